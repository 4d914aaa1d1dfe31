//===- FileView.h - A file in scope, and what Clang made of it --*- C++ -*-===//

#ifndef UNIFY_REPO_FILEVIEW_H
#define UNIFY_REPO_FILEVIEW_H

#include "Repo/Store/Bytes.h"
#include "Repo/Store/NameFilter.h"
#include "Term/TypeAliases.h"

#include <memory>

namespace unify {

/// It lasts as long as its Repository.
struct FileView {
  /// One way in which units compile the file.
  struct Variant {
    /// Changes with anything in the tree, and so with the file.
    Digest Key;
    NameFilter Filter;
    /// The alias table of a unit that has it.
    Digest Aliases;
    /// Whether such a unit compiled without errors.
    bool IsComplete;
  };

  llvm::StringRef Path;
  /// Whether a unit has it. It lacks variants if Clang could not even begin.
  bool IsBuilt = false;
  llvm::SmallVector<Variant, 1> Variants;

  bool hasErrors() const {
    return IsBuilt &&
           (Variants.empty() ||
            !llvm::all_of(Variants, std::mem_fn(&Variant::IsComplete)));
  }
};

} // namespace unify

#endif // UNIFY_REPO_FILEVIEW_H
