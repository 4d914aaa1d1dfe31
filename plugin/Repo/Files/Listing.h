//===- Listing.h - The C and C++ files of a folder --------------*- C++ -*-===//

#ifndef UNIFY_REPO_FILES_LISTING_H
#define UNIFY_REPO_FILES_LISTING_H

#include "Repo/Store/Cache.h"
#include "Repo/Store/Input.h"

#include "llvm/ADT/StringMap.h"

#include <vector>

namespace unify {

/// What a walk of a folder found. Each list is sorted.
struct Listing {
  /// Sources and headers, from the folder.
  auto files() const { return llvm::drop_begin(llvm::split(Files, '\0')); }

  /// Each after a null byte. There may be too many to make a list of on each
  /// run.
  llvm::StringRef Files;
  /// The real paths of further ones that symbolic links lead to.
  std::vector<llvm::StringRef> Linked;
  /// What is ignored, hidden or a build tree, from the folder.
  std::vector<llvm::StringRef> Skipped;
  /// Why some folders could not be read.
  std::vector<llvm::StringRef> Problems;
  /// The real paths of the folders that have a .clang-unify.yaml.
  std::vector<llvm::StringRef> Configured;
  /// The folders, and the files of git's, that were read.
  std::vector<Input> Inputs;

  /// Whether \p Path, from the folder, is skipped or lies in what is.
  bool skips(llvm::StringRef Path) const;
};

/// Whether the real path \p Folder is, or lies in, a folder that git ignores.
bool isIgnoredByGit(llvm::StringRef Folder);

/// Walks each folder once. The walk of a large one is kept in the cache.
class Listings {
public:
  Listings(Cache &Store, unsigned Threads) : Store(Store), Threads(Threads) {}

  /// \p Folder is a real path.
  const Listing &of(llvm::StringRef Folder);

  /// The folders in \p Project from which `#include "Name"` finds a file.
  /// \p Asked is set to the Input::Headers that stands for the answer.
  std::vector<std::string> foldersWith(llvm::StringRef Project,
                                       llvm::StringRef Name, Input &Asked);
  bool stillHolds(const Input &Headers);

private:
  struct Entry {
    Buffer Bytes;
    Listing Found;
  };

  bool load(const Digest &Key, Entry &Into);

  Cache &Store;
  unsigned Threads;
  llvm::StringMap<Entry> Known;
  llvm::StringMap<std::vector<std::string>> Answers;
};

} // namespace unify

#endif // UNIFY_REPO_FILES_LISTING_H
