//===- ChangedLines.h - What differs from a git revision --------*- C++ -*-===//

#ifndef UNIFY_REPO_FILES_CHANGEDLINES_H
#define UNIFY_REPO_FILES_CHANGEDLINES_H

#include "Term/Source.h"

#include <map>

namespace unify {

/// The lines of working trees that a revision lacks. It asks the `git` command.
class ChangedLines {
public:
  /// Compares the checkouts that hold \p Paths, and their submodules, with
  /// \p Revision. `A...` stands for where HEAD branched from `A`.
  static llvm::Expected<ChangedLines> since(llvm::StringRef Revision,
                                            llvm::ArrayRef<std::string> Paths);

  /// Real paths, sorted.
  std::vector<std::string> files() const;

  /// Whether a line of \p Where is new, or one was removed from within it.
  bool touch(const Place &Where, const SourceFile &File);

private:
  struct Difference {
    bool IsUntracked = false;
    /// Sorted. 2N stands for the new line N, and 2N + 1 for a gap after it.
    std::vector<unsigned> Marks;
    /// The offset of each "\n", once needed: git ends a line at nothing else.
    std::vector<uint32_t> LineEnds;
  };

  llvm::Error addCheckout(llvm::StringRef Top, llvm::StringRef Base);
  void addDiff(llvm::StringRef Top, llvm::StringRef Diff);

  std::map<std::string, Difference, std::less<>> ByFile;
};

} // namespace unify

#endif // UNIFY_REPO_FILES_CHANGEDLINES_H
