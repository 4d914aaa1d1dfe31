//===- GitCheckout.h - What git knows of a checkout -------------*- C++ -*-===//

#ifndef UNIFY_REPO_FILES_GITCHECKOUT_H
#define UNIFY_REPO_FILES_GITCHECKOUT_H

#include "Repo/Files/GitIgnore.h"
#include "Repo/Files/GitIndex.h"

#include <optional>
#include <string>

namespace unify {

/// A repository's own checkout, a linked worktree or a submodule.
class GitCheckout {
public:
  /// \p Top is the folder that has `.git`. \p Read must outlive this.
  GitCheckout(llvm::StringRef Top, FileReader Read);

  /// The user's and the repository's rules, which `.gitignore` files override.
  GitIgnore excludes() const;
  /// Whether the absolute \p Path, or anything below it, is tracked.
  bool tracks(llvm::StringRef Path);

  /// The variables that say where the user's configuration is, as one text.
  static std::string environment();

private:
  /// The folder that a one-line \p File names, or \p Otherwise.
  std::string follow(llvm::StringRef Folder, llvm::StringRef File,
                     llvm::StringRef Otherwise) const;
  void readConfig(llvm::StringRef Path, unsigned Depth = 0);
  bool isIncluded(llvm::StringRef Section, llvm::StringRef Folder) const;

  std::string Top;
  FileReader Read;
  /// The folder of this checkout's index, and the one that worktrees share.
  std::string Own, Common;
  std::string ExcludesFile;
  size_t HashBytes = 20;
  std::optional<GitIndex> Index;
};

} // namespace unify

#endif // UNIFY_REPO_FILES_GITCHECKOUT_H
