//===- Likeness.h - Fine points of when code is the same --------*- C++ -*-===//

#ifndef UNIFY_MATCH_LIKENESS_H
#define UNIFY_MATCH_LIKENESS_H

#include "Term/Term.h"

namespace unify {

/// Whether \p Code has the form and the place that the Guarded term \p Guard
/// asks for.
bool suitsGuard(Term Guard, Term Code);

/// Whether it has the type that every guard asks for. Nothing if it was read by
/// text, and that does not tell.
std::optional<bool> hasExactType(Term Code);

/// Whether two operations of code work on numbers of different types, as
/// `1 << n` and `1LL << n` do. The numbers alone would count as the same.
bool differInLiteralType(Term A, Term B);

/// The names of the locals that \p Code itself declares.
llvm::SmallVector<Term, 1> localsDeclaredBy(Term Code);

} // namespace unify

#endif // UNIFY_MATCH_LIKENESS_H
