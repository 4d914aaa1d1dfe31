//===- PathGlob.h - Globs as git reads them ---------------------*- C++ -*-===//

#ifndef UNIFY_SUPPORT_PATHGLOB_H
#define UNIFY_SUPPORT_PATHGLOB_H

#include "llvm/ADT/StringRef.h"

namespace unify {

/// Whether \p Glob, with `*`, `?` and `[...]`, matches one name of a path.
bool globMatchesName(llvm::StringRef Glob, llvm::StringRef Name);

/// Whether \p Glob matches all of the relative \p Path, name by name. `**`
/// stands for any number of names; at the end, for at least one.
bool globMatchesPath(llvm::StringRef Glob, llvm::StringRef Path);

} // namespace unify

#endif // UNIFY_SUPPORT_PATHGLOB_H
