//===- Change.h - Edits to files and diffs ----------------------*- C++ -*-===//

#ifndef UNIFY_REPORT_CHANGE_H
#define UNIFY_REPORT_CHANGE_H

#include "Rewrite/Fix.h"

#include <string>
#include <vector>

namespace unify {

/// All the edits to one file, in order.
struct FileChange {
  const SourceFile *File;
  std::vector<Edit> Edits;

  std::string newText() const;

  /// Writes a unified diff that calls the file \p Name.
  void writeDiff(llvm::raw_ostream &OS, llvm::StringRef Name) const;

  /// Replaces the file in one step, unless it changed since it was read.
  llvm::Error save() const;
};

/// What \p Fixes, which combineFixes has seen, do to each file, by path.
std::vector<FileChange> changesOf(llvm::ArrayRef<Fix *> Fixes);

/// Makes \p Text the contents of \p Path, which is whole at any moment. Keeps
/// symbolic links, permissions and, if it may, the owner.
llvm::Error replaceFile(llvm::StringRef Path, llvm::StringRef Text);

} // namespace unify

#endif // UNIFY_REPORT_CHANGE_H
