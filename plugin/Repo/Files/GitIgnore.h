//===- GitIgnore.h - The rules of .gitignore files --------------*- C++ -*-===//

#ifndef UNIFY_REPO_FILES_GITIGNORE_H
#define UNIFY_REPO_FILES_GITIGNORE_H

#include "llvm/ADT/StringRef.h"

#include <string>
#include <vector>

namespace unify {

/// The rules in force at one point of a walk, the innermost last.
class GitIgnore {
public:
  /// Adds the rules in \p Text, which apply below the absolute \p Folder.
  void add(llvm::StringRef Folder, llvm::StringRef Text);

  size_t size() const { return Rules.size(); }
  /// Drops all but the first \p Size rules.
  void truncate(size_t Size) { Rules.resize(Size); }

  /// Only \p Path itself is judged, and not the folders on the way to it.
  bool ignores(llvm::StringRef Path, bool IsFolder) const;

private:
  struct Rule {
    std::string Glob;
    /// What any match begins and ends with. Few paths get past these.
    std::string Start, End;
    /// How much of a path is the folder of the rule's file, with its slash.
    size_t Prefix = 0;
    bool IsNegated = false, IsAnchored = false, OnlyFolders = false;
  };

  std::vector<Rule> Rules;
};

} // namespace unify

#endif // UNIFY_REPO_FILES_GITIGNORE_H
