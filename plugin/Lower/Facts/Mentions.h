//===- Mentions.h - What names mean where no term says ----------*- C++ -*-===//

#ifndef UNIFY_LOWER_FACTS_MENTIONS_H
#define UNIFY_LOWER_FACTS_MENTIONS_H

#include "Lower/Facts/Deduced.h"

namespace unify {

/// Mentions the names in the arguments of \p A, whose terms are only text.
void mentionArguments(const clang::Attr *A, Deducer &Known);

/// Mentions what the names that templates leave open come to mean in the
/// instances of a unit, and the overloads that each may stand for.
void mentionInstances(clang::ASTContext &Context, Deducer &Known);

} // namespace unify

#endif // UNIFY_LOWER_FACTS_MENTIONS_H
