//===- Expectation.h - What the code must read as after a fix ---*- C++ -*-===//

#ifndef UNIFY_REWRITE_CHECK_EXPECTATION_H
#define UNIFY_REWRITE_CHECK_EXPECTATION_H

#include "Rewrite/Draft/Draft.h"

namespace unify {

/// A pattern for the code around a fix: the terms of \p Old that hold the match
/// at \p Match, with \p Seed in its place. Nothing if no terms of \p Old are
/// just the match.
///
/// The seed is the template, null for a deletion, or the pattern that matched.
/// Each placeholder of the template becomes a variable of its own, whose name
/// is its index. The variables of the pattern become wildcards.
std::optional<Tree> withSeed(const Draft &D, const Pattern *Seed,
                             const Pattern &Old, Span Match);

/// From the first token of \p T to its last, whichever way it is read.
Span writtenSpan(Term T);

} // namespace unify

#endif // UNIFY_REWRITE_CHECK_EXPECTATION_H
