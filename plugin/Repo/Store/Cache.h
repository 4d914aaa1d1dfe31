//===- Cache.h - Checked bytes, stored by key -------------------*- C++ -*-===//

#ifndef UNIFY_REPO_STORE_CACHE_H
#define UNIFY_REPO_STORE_CACHE_H

#include "Repo/Store/Bytes.h"

#include "llvm/ADT/STLFunctionalExtras.h"

#include <map>
#include <optional>
#include <string>

namespace unify {

/// A folder of entries that processes share without locks. Nothing here fails:
/// an entry that is damaged, or that another build wrote, is a miss.
class Cache {
public:
  static constexpr uint64_t DefaultLimit = uint64_t{5} << 30;
  /// $CLANG_UNIFY_CACHE_DIR, or a folder among the user's caches.
  static std::string defaultFolder();

  /// With no \p Folder, it has only what it is told to hold.
  explicit Cache(llvm::StringRef Folder);
  Cache(const Cache &) = delete;
  ~Cache();

  /// The result lies in \p Into. Threads may load at the same time.
  std::optional<llvm::StringRef> load(const Digest &Key, Buffer &Into) const;
  /// Returns whether the entry is now in the folder.
  bool store(const Digest &Key, llvm::StringRef Bytes);
  /// Makes an entry loadable for as long as this object lives.
  void hold(const Digest &Key, llvm::StringRef Bytes);

  /// Runs \p Update, if possible while no other process runs one.
  void exclusively(llvm::function_ref<void()> Update);
  /// Removes the entries used longest ago, if enough was stored to look.
  void trim(uint64_t Limit);

  bool hasFolder() const { return !Folder.empty(); }
  /// How many bytes were stored.
  uint64_t Growth = 0;

private:
  struct HeldEntry {
    /// Where it is in the spill file, unless that had no room for it.
    uint64_t Offset = 0, Size = 0;
    std::string InMemory;
  };

  std::string pathOf(const Digest &Key) const;
  void createFolder();

  std::string Folder;
  uint64_t Build = 0;
  bool Created = false;

  std::map<Digest, HeldEntry> Held;
  /// A file with no name, which keeps held entries out of memory.
  int Spill = -1;
  uint64_t SpillSize = 0;
};

} // namespace unify

#endif // UNIFY_REPO_STORE_CACHE_H
