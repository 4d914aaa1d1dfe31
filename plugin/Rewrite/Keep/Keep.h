//===- Keep.h - What the user wrote, and a pattern does not see -*- C++ -*-===//
//
// These steps take filled pieces, and give them what a pattern does not see:
// spellings, specifiers, braces, spacing and comments. A step that makes a part
// of the code differ from the template says so, through Draft::respell.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_REWRITE_KEEP_KEEP_H
#define UNIFY_REWRITE_KEEP_KEEP_H

#include "Rewrite/Draft/Draft.h"

namespace unify {

/// Those of the names and literals that both pattern and template have.
llvm::Error keepSpellings(Draft &D);
/// Those that do more than group, as in `(max)(a, b)`.
llvm::Error keepParentheses(Draft &D);
/// Sees that `T x();` and `T(x);` declare no function and no `x`.
llvm::Error avoidMisreading(Draft &D);
/// Carries over the specifiers and the `else` that the pattern is silent on.
llvm::Error keepOmitted(Draft &D);
/// Those around a body, and the comma that ends a braced list.
llvm::Error keepBraces(Draft &D);
/// Gives each item a line, within braces of the code that do so.
llvm::Error breakItems(Draft &D);
/// What lies between two pieces that were neighbours in the code.
llvm::Error keepGaps(Draft &D);
/// Those before bound code, if the line would be long without them.
llvm::Error keepLineBreaks(Draft &D);
llvm::Error keepComments(Draft &D);

} // namespace unify

#endif // UNIFY_REWRITE_KEEP_KEEP_H
