//===- Decidable.h - What text alone can tell -------------------*- C++ -*-===//

#ifndef UNIFY_MATCH_CONDITIONS_DECIDABLE_H
#define UNIFY_MATCH_CONDITIONS_DECIDABLE_H

#include "Match/Conditions/Condition.h"
#include "Match/Conditions/Value.h"

namespace unify {

/// Whether a tree that was read by text has the facts by which to try \p C on
/// \p Subject. A test that is not listed there needs the compiler.
bool isDecidable(const Condition &C, Term Subject, VariableLookup Lookup);

/// Whether code that text does not show may make \p C hold, although it found
/// no solution.
bool mayHoldUnseen(const Condition &C, Term Subject);

} // namespace unify

#endif // UNIFY_MATCH_CONDITIONS_DECIDABLE_H
