//===- Branches.h - The ways through the #if branches of code ---*- C++ -*-===//

#ifndef UNIFY_PATTERN_TEXT_BRANCHES_H
#define UNIFY_PATTERN_TEXT_BRANCHES_H

#include "Pattern/Text/FileMap.h"

namespace unify {

/// Stretches of text, in order and free of directives, to be read as one.
using Configuration = llvm::SmallVector<Span, 1>;

/// Readings of \p Piece that between them hold all its text. Each of the first
/// few takes one branch of every #if, as a compiler would. A branch that is
/// left after those is read alone, which keeps the time linear.
llvm::SmallVector<Configuration, 1> configurationsOf(const FileMap &File,
                                                     Span Piece);

} // namespace unify

#endif // UNIFY_PATTERN_TEXT_BRANCHES_H
