//===- GlobFilter.h - The files that -g leaves ------------------*- C++ -*-===//

#ifndef UNIFY_REPO_FILES_GLOBFILTER_H
#define UNIFY_REPO_FILES_GLOBFILTER_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <string>
#include <vector>

namespace unify {

/// Globs as ripgrep reads them: each is a line of a .gitignore that may have
/// `{a,b}` in it, `!` leaves out, and the last that matches decides.
class GlobFilter {
public:
  llvm::Error add(llvm::StringRef Glob);

  bool empty() const { return Globs.empty(); }
  /// Whether to take the file at the relative \p Path.
  bool admits(llvm::StringRef Path) const;

private:
  struct Entry {
    std::string Glob;
    bool LeavesOut, OnlyFolders;
  };

  const Entry *lastMatch(llvm::StringRef Path, bool IsFolder) const;

  std::vector<Entry> Globs;
};

} // namespace unify

#endif // UNIFY_REPO_FILES_GLOBFILTER_H
