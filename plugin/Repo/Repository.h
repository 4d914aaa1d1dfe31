//===- Repository.h - From paths to trees -----------------------*- C++ -*-===//
//
// Finds the units that paths stand for, takes their trees from the cache or
// from Clang, and shows each distinct tree once.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_REPO_REPOSITORY_H
#define UNIFY_REPO_REPOSITORY_H

#include "Term/Aliases.h"
#include "Term/Tree.h"

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/Error.h"

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace unify {

/// Which code to look at, and how it is compiled.
struct RepoOptions {
  /// With none, the current folder, or all of the database if one is named.
  std::vector<std::string> Paths;
  /// A database or its folder. With none, one is looked for.
  std::string Database;
  /// Flags to use instead of any database.
  std::optional<std::vector<std::string>> Flags;
  std::vector<std::string> ExtraFlags;
  /// Also look at files that the database does not use.
  bool AllFiles = false;
  /// Is given real paths.
  std::function<bool(llvm::StringRef Path)> Excludes;

  /// 0 for one a core.
  unsigned Jobs = 0;
  /// Shard counts from 1.
  unsigned Shard = 1, Shards = 1;

  bool UseCache = true;
  /// Empty and 0 for the defaults.
  std::string CacheFolder;
  uint64_t CacheBytes = 0;

  /// Is told of each unit that Clang has finished.
  std::function<void(size_t Done, size_t Total)> Progress;
};

/// The trees of one file: one for each way in which units compile it.
struct FileTerms {
  struct Variant {
    Tree Terms;
    std::vector<AliasEntry> Aliases;
    /// What Terms points into.
    std::shared_ptr<const void> Storage;
  };
  /// Never empty. The file is one of Tree::Files, and nearly always the first.
  std::vector<Variant> Variants;
  std::string RealPath;
  /// Why the trees may be incomplete, such as an error in the code.
  std::vector<std::string> Problems;
};

/// Loads \p Path as a search would. RepoOptions::Paths is not read.
llvm::Expected<FileTerms> loadFile(llvm::StringRef Path, RepoOptions Options);

} // namespace unify

#endif // UNIFY_REPO_REPOSITORY_H
