//===- Equivalents.h - The usual other spellings of a pattern ---*- C++ -*-===//

#ifndef UNIFY_PATTERN_EQUIVALENTS_H
#define UNIFY_PATTERN_EQUIVALENTS_H

#include "Term/TreeBuilder.h"

namespace unify {

/// The texts of a Guarded term. Its code must be an integer, enumerator or
/// pointer, but no comparison; Tested code is used as a truth value, too.
inline constexpr llvm::StringLiteral ExactGuard = "exact",
                                     TestedGuard = "tested";

/// The pattern \p Root, with a Choice of its spellings for each term that has
/// several. The written spelling comes first.
NodeId addEquivalents(TreeBuilder &Out, NodeId Root);

/// Whether a match may lack \p Word although the pattern has it.
bool hasOtherSpelling(llvm::StringRef Word);

} // namespace unify

#endif // UNIFY_PATTERN_EQUIVALENTS_H
