//===- GitIndex.cpp - The files that git tracks ---------------------------===//
//
// The format is that of gitformat-index(5), in versions 2 to 4.
//
//===----------------------------------------------------------------------===//

#include "Repo/Files/GitIndex.h"
#include "Support/FileNames.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Endian.h"
#include "llvm/Support/StringSaver.h"

using namespace llvm;
using support::endian::read32be;

namespace unify {

/// Takes a number of 7 bits a byte, in which each further byte also adds one.
static size_t takeNumber(StringRef &Bytes) {
  size_t Number = 0;
  while (!Bytes.empty()) {
    const uint8_t Byte = Bytes.front();
    Bytes = Bytes.drop_front();
    Number = Number << 7 | (Byte & 127);
    if (Byte < 128)
      break;
    ++Number;
  }
  return Number;
}

GitIndex::GitIndex(StringRef GitFolder, size_t HashBytes, FileReader Read)
    : HashBytes(HashBytes) {
  // A split index has most entries in a second file. Those of them that it
  // deletes still count here, which at worst has an ignored file searched.
  for (StringRef Rest = addEntries(Read(joinPath(GitFolder, "index")));
       Rest.size() >= 8 + HashBytes;
       Rest = Rest.substr(size_t{8} + read32be(Rest.data() + 4)))
    if (Rest.starts_with("link"))
      addEntries(Read(
          joinPath(GitFolder, "sharedindex." + toHex(Rest.substr(8, HashBytes),
                                                     /*LowerCase=*/true))));
  if (Files.size() > 1)
    sort(Names);
}

StringRef GitIndex::addEntries(std::unique_ptr<MemoryBuffer> File) {
  constexpr size_t HeaderBytes = 12, StatusBytes = 40;
  constexpr uint8_t HasMoreFlags = 0x40;
  if (!File || File->getBufferSize() < HeaderBytes ||
      !File->getBuffer().starts_with("DIRC"))
    return "";
  StringRef Rest = Files.emplace_back(std::move(File))->getBuffer();
  const bool SharesPrefixes = read32be(Rest.data() + 4) == 4;
  uint32_t Count = read32be(Rest.data() + 8);
  Rest = Rest.drop_front(HeaderBytes);

  const size_t FlagsAt = StatusBytes + HashBytes;
  for (StringRef Name; Count != 0 && Rest.size() > FlagsAt; --Count) {
    const size_t NameAt = FlagsAt + (Rest[FlagsAt] & HasMoreFlags ? 4 : 2);
    if (SharesPrefixes) {
      Rest = Rest.substr(NameAt);
      const StringRef Shared =
          Name.drop_back(std::min(takeNumber(Rest), Name.size()));
      std::tie(Name, Rest) = Rest.split('\0');
      Name = StringSaver(Memory).save(Shared + Name);
    } else {
      Name = Rest.slice(NameAt, Rest.find('\0', NameAt));
      Rest = Rest.substr(alignTo(NameAt + Name.size() + 1, 8));
    }
    Names.push_back(Name);
  }
  return Rest;
}

bool GitIndex::has(StringRef Path) const {
  const std::string Folder = joinPath(Path, "");
  const auto Below = lower_bound(Names, StringRef(Folder));
  return binary_search(Names, Path) ||
         (Below != Names.end() && Below->starts_with(Folder));
}

} // namespace unify
