//===- GitIndex.h - The files that git tracks -------------------*- C++ -*-===//

#ifndef UNIFY_REPO_FILES_GITINDEX_H
#define UNIFY_REPO_FILES_GITINDEX_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/Allocator.h"
#include "llvm/Support/MemoryBuffer.h"

#include <memory>
#include <vector>

namespace unify {

/// Gives the contents of a file, or null.
using FileReader =
    llvm::function_ref<std::unique_ptr<llvm::MemoryBuffer>(llvm::StringRef)>;

/// The names in git's index. It is read here, as git may not be installed, and
/// would run programs that the checkout's configuration names.
class GitIndex {
public:
  /// \p HashBytes is the size of an object's name. Of a damaged index, the
  /// entries before the damage count.
  GitIndex(llvm::StringRef GitFolder, size_t HashBytes, FileReader Read);

  /// Whether \p Path, from the top of the checkout, or anything below it is
  /// tracked.
  bool has(llvm::StringRef Path) const;

private:
  /// Returns the extensions, which follow the entries.
  llvm::StringRef addEntries(std::unique_ptr<llvm::MemoryBuffer> File);

  size_t HashBytes;
  std::vector<std::unique_ptr<llvm::MemoryBuffer>> Files;
  llvm::BumpPtrAllocator Memory;
  /// Sorted.
  std::vector<llvm::StringRef> Names;
};

} // namespace unify

#endif // UNIFY_REPO_FILES_GITINDEX_H
