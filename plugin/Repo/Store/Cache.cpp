//===- Cache.cpp - Checked bytes, stored by key ---------------------------===//
//
// An entry is a file: its bytes, then a checksum of them and of its key.
//
// Checking all of a large entry would be much of a search's time. So one that
// has been found whole is sealed: the fraction of its modification time is set
// to a hash of it. A write, a copy or a restart breaks the seal, and the entry
// is then checked again.
//
//===----------------------------------------------------------------------===//

#include "Repo/Store/Cache.h"
#include "Repo/Store/BuildId.h"

#include "llvm/Support/CachePruning.h"
#include "llvm/Support/Endian.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/raw_ostream.h"

#include <bit>
#include <fcntl.h>
#include <numeric>
#include <sys/stat.h>
#include <unistd.h>

using namespace llvm;

namespace unify {
namespace {

/// pruneCache removes no file whose name begins otherwise.
constexpr StringLiteral EntryPrefix = "/llvmcache-";

/// An entry of more bytes is mapped and sealed.
constexpr off_t Large = 256 << 10;

/// Several times as fast as LLVM's xxh3, which matters as a search may check
/// all of the cache. No step loses information, so a change to one word always
/// shows.
uint64_t checksum(const Digest &Key, StringRef Bytes) {
  const auto Mix = [](uint64_t Sum, uint64_t Word) {
    return std::rotl((Sum ^ Word) * 0x9E3779B97F4A7C15, 29);
  };
  std::array<uint64_t, 8> Sums = {Key[0], Key[1], Bytes.size()};
  for (; Bytes.size() >= sizeof(Sums); Bytes = Bytes.drop_front(sizeof(Sums))) {
    // The processor does not look ahead across pages.
    __builtin_prefetch(Bytes.substr(2048).data());
    for (size_t Lane = 0; Lane < Sums.size(); ++Lane)
      Sums[Lane] =
          Mix(Sums[Lane], support::endian::read64le(Bytes.data() + 8 * Lane));
  }
  return std::accumulate(Sums.begin(), Sums.end(), xxh3_64bits(Bytes), Mix);
}

bool readAt(int File, uint64_t Offset, MutableArrayRef<char> Into) {
  while (!Into.empty()) {
    const ssize_t Count = pread(File, Into.data(), Into.size(), Offset);
    if (Count <= 0)
      return false;
    Into = Into.drop_front(Count);
    Offset += Count;
  }
  return true;
}

/// It is never 0, which file systems with coarse times would always give.
long sealOf(const struct stat &Status, const Digest &Key, uint64_t Checksum) {
  // After a crash, a file may lack what was written to it just before.
  static const uint64_t Boot = [] {
    const auto Id =
        MemoryBuffer::getFileAsStream("/proc/sys/kernel/random/boot_id");
    return Id ? xxh3_64bits((*Id)->getBuffer()) : getpid();
  }();
  const std::string Parts =
      utostr(Status.st_ino) + ' ' + utostr(Status.st_size);
  return 1 +
         (checksum({Key[0] + Boot, Key[1] + Checksum}, Parts) % 999'999'999);
}

void seal(int File, const Digest &Key, uint64_t Checksum) {
  struct stat Status;
  if (fstat(File, &Status) != 0 || Status.st_size <= Large)
    return;
  const timespec Times[] = {
      {0, UTIME_OMIT}, {Status.st_mtim.tv_sec, sealOf(Status, Key, Checksum)}};
  futimens(File, Times);
}

std::optional<StringRef> readAll(int File, const struct stat &Status,
                                 Buffer &Into) {
  // Mapping spares the fresh pages that a large entry would need. On a network
  // it is not safe, as another machine may replace the file.
  if (Status.st_size > Large && sys::fs::is_local(File))
    return Into.map(File, Status.st_size);
  const MutableArrayRef<char> Bytes = Into.reset(Status.st_size);
  if (!readAt(File, 0, Bytes))
    return std::nullopt;
  return StringRef(Bytes.data(), Bytes.size());
}

std::optional<StringRef> readEntry(int File, const Digest &Key, Buffer &Into) {
  struct stat Status;
  if (fstat(File, &Status) != 0)
    return std::nullopt;
  const StringRef All = readAll(File, Status, Into).value_or("");
  if (All.size() < sizeof(uint64_t))
    return std::nullopt;
  const StringRef Bytes = All.drop_back(sizeof(uint64_t));
  const auto Sum =
      ByteReader({Bytes.end(), sizeof(uint64_t)}).value<uint64_t>();
  if (Status.st_size > Large &&
      Status.st_mtim.tv_nsec == sealOf(Status, Key, Sum))
    return Bytes;
  if (Sum != checksum(Key, Bytes))
    return std::nullopt;
  seal(File, Key, Sum);
  return Bytes;
}

bool writeAt(int File, uint64_t Offset, StringRef Bytes) {
  while (!Bytes.empty()) {
    const ssize_t Count = pwrite(File, Bytes.data(), Bytes.size(), Offset);
    if (Count <= 0)
      return false;
    Bytes = Bytes.drop_front(Count);
    Offset += Count;
  }
  return true;
}

int createNamelessFile() {
  int File = -1;
  SmallString<128> Path;
  if (sys::fs::createTemporaryFile("clang-unify", "", File, Path))
    return -1;
  unlink(Path.c_str());
  return File;
}

} // namespace

std::string Cache::defaultFolder() {
  if (auto Named = sys::Process::GetEnv("CLANG_UNIFY_CACHE_DIR"))
    return *Named;
  SmallString<128> Caches;
  return sys::path::cache_directory(Caches) ? (Caches + "/clang-unify").str()
                                            : "";
}

Cache::Cache(StringRef Folder)
    : Folder(Folder), Build(hasFolder() ? identifyBuild() : 0) {}

Cache::~Cache() {
  if (Spill >= 0)
    close(Spill);
}

std::string Cache::pathOf(const Digest &Key) const {
  return (Folder + EntryPrefix + Twine::utohexstr(Build) + "-" +
          Twine::utohexstr(Key[0]) + "-" + Twine::utohexstr(Key[1]))
      .str();
}

std::optional<StringRef> Cache::load(const Digest &Key, Buffer &Into) const {
  if (const auto Found = Held.find(Key); Found != Held.end()) {
    const HeldEntry &Entry = Found->second;
    const MutableArrayRef<char> Bytes = Into.reset(Entry.Size);
    if (Entry.InMemory.size() == Entry.Size)
      copy(Entry.InMemory, Bytes.begin());
    else if (!readAt(Spill, Entry.Offset, Bytes))
      return std::nullopt;
    return StringRef(Bytes.data(), Bytes.size());
  }

  const int File = hasFolder() ? open(pathOf(Key).c_str(), O_RDONLY) : -1;
  if (File < 0)
    return std::nullopt;
  const std::optional<StringRef> Bytes = readEntry(File, Key, Into);
  close(File);
  return Bytes;
}

void Cache::createFolder() {
  if (std::exchange(Created, true) ||
      sys::fs::create_directories(Folder, /*IgnoreExisting=*/false))
    return;
  // Tells backup tools, and our own walk, to pass this folder by.
  const int Tag = creat((Folder + "/CACHEDIR.TAG").c_str(), 0666);
  writeAt(Tag, 0, "Signature: 8a477f597d28d172789f06886806bc55\n");
  close(Tag);
}

bool Cache::store(const Digest &Key, StringRef Bytes) {
  if (!hasFolder())
    return false;
  createFolder();
  const std::string Path = pathOf(Key);
  const std::string Draft = Path + "." + utostr(getpid()) + "." +
                            utohexstr(sys::Process::GetRandomNumber());
  const int File = open(Draft.c_str(), O_WRONLY | O_CREAT | O_EXCL, 0666);
  if (File < 0)
    return false;
  const uint64_t Sum = checksum(Key, Bytes);
  ByteWriter End;
  End.value(Sum);
  const bool Written =
      writeAt(File, 0, Bytes) && writeAt(File, Bytes.size(), End.Bytes);
  seal(File, Key, Sum);
  if (close(File) != 0 || !Written || sys::fs::rename(Draft, Path)) {
    unlink(Draft.c_str());
    return false;
  }
  Growth += Bytes.size();
  return true;
}

void Cache::hold(const Digest &Key, StringRef Bytes) {
  if (Held.empty())
    Spill = createNamelessFile();
  const auto [Entry, IsNew] =
      Held.try_emplace(Key, HeldEntry{SpillSize, Bytes.size()});
  if (!IsNew)
    return;
  if (writeAt(Spill, SpillSize, Bytes))
    SpillSize += Bytes.size();
  else
    Entry->second.InMemory = Bytes;
}

void Cache::exclusively(function_ref<void()> Update) {
  createFolder();
  const int Lock = open((Folder + "/lock").c_str(), O_RDWR | O_CREAT, 0666);
  // Without the lock, the worst outcome is that a unit is parsed again.
  std::ignore = sys::fs::tryLockFile(Lock, std::chrono::seconds(2));
  Update();
  close(Lock);
}

void Cache::trim(uint64_t Limit) {
  using namespace std::chrono;
  if (Growth == 0)
    return;
  CachePruningPolicy Policy;
  Policy.MaxSizeBytes = Limit;
  Policy.Expiration = days(30);
  // Pruning looks at every entry, which a small edit should not wait for.
  Policy.Interval = Growth > Limit / 1024 ? minutes(0) : minutes(5);
  pruneCache(Folder, Policy);
  Growth = 0;
}

} // namespace unify
