//===- Format.h - Running clang-format on what fixes change -----*- C++ -*-===//

#ifndef UNIFY_REWRITE_FORMAT_H
#define UNIFY_REWRITE_FORMAT_H

#include "Rewrite/Fix.h"

namespace unify {

/// Adds to \p Fixes, which combineFixes has seen, what clang-format does to the
/// lines that they change. \p StyleOf is given the path of a file; see
/// checkStyle for what it returns.
llvm::Error
formatFixes(llvm::ArrayRef<Fix *> Fixes,
            llvm::function_ref<llvm::StringRef(llvm::StringRef Path)> StyleOf);

} // namespace unify

#endif // UNIFY_REWRITE_FORMAT_H
