//===- Check.h - Reasons to withhold a fix ----------------------*- C++ -*-===//
//
// These steps take the finished pieces, and change none. An error means that
// the new code would be broken or would lose something. A doubt means that it
// is sound code, but may not do what the old code did.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_REWRITE_CHECK_CHECK_H
#define UNIFY_REWRITE_CHECK_CHECK_H

#include "Rewrite/Draft/Draft.h"

namespace unify {

/// Bound code must run as often as before.
llvm::Error checkSideEffects(Draft &D);
/// A spelling that is not kept must not have meant more than the pattern's.
llvm::Error checkSpellings(Draft &D);
/// All of the match is kept, or is spoken of by the pattern.
llvm::Error checkNothingLost(Draft &D);
/// The new text, parsed where it is to stand, must be the template with each
/// variable's code in its place, and what is around it must read as before.
llvm::Error checkByParsing(Draft &D);

/// Whether running \p Root where it stands may have an effect. An unevaluated
/// operand or a definition has none, whatever it holds.
bool causesSideEffects(Term Root);

} // namespace unify

#endif // UNIFY_REWRITE_CHECK_CHECK_H
