//===- Value.h - Comparing constants ----------------------------*- C++ -*-===//
//
// A comparison is a pattern made of numbers, variables and operators, in which
// `$_` is the number under test. It ignores the types of C: nothing wraps
// round, and -1 is less than 0U.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_MATCH_CONDITIONS_VALUE_H
#define UNIFY_MATCH_CONDITIONS_VALUE_H

#include "Pattern/Pattern.h"

namespace unify {

/// Reads "> $n", "0" or "($_ & 4) != 0". A fault is a PatternError.
llvm::Expected<Pattern> parseComparison(llvm::StringRef Text);

using VariableLookup =
    llvm::function_ref<std::optional<Term>(llvm::StringRef Name)>;

/// Whether \p Code is a constant whose value is known.
bool hasValue(Term Code);

/// False also if \p Code, or that of a variable, is not a constant.
bool valueSatisfies(const Pattern &Comparison, Term Code,
                    VariableLookup Lookup);
bool numberSatisfies(const Pattern &Comparison, int64_t Number,
                     VariableLookup Lookup);

} // namespace unify

#endif // UNIFY_MATCH_CONDITIONS_VALUE_H
