//===- Numbers.h - When the type of a number matters ------------*- C++ -*-===//

#ifndef UNIFY_REWRITE_CHECK_NUMBERS_H
#define UNIFY_REWRITE_CHECK_NUMBERS_H

#include "Rewrite/Draft/Draft.h"

namespace unify {

inline bool isNumber(Term T) { return T.is(Kind::Integer, Kind::Floating); }

/// Whether \p Number, which the draft does not keep, has another suffix than in
/// the pattern, and the code around it may depend on that.
bool losesType(const Draft &D, const Alignment::Pair &Number);

} // namespace unify

#endif // UNIFY_REWRITE_CHECK_NUMBERS_H
