//===- Types.h - Where a type can be written --------------------*- C++ -*-===//

#ifndef UNIFY_REWRITE_SYNTAX_TYPES_H
#define UNIFY_REWRITE_SYNTAX_TYPES_H

#include "Rewrite/Syntax/SyntaxContext.h"

namespace unify {

/// Whether \p Type needs no declarator: no `*`, `&`, `[]` or `()`.
bool isPlain(Term Type);

/// Whether \p Type is written around a name, as that of `int a[2]` is.
bool surroundsName(Term Type);

/// Whether \p Type, written as \p Text, is more than a name. Such a type cannot
/// be called: `unsigned int(x)` is no cast.
bool isCompound(Term Type, llvm::StringRef Text);

/// Whether only a name can be the type that is subterm \p Index of \p Parent.
bool needsName(Term Parent, unsigned Index);

/// Whether `(T)(x)` can be written for a `T(x)` that stands in \p Place.
bool canBeCast(unsigned Arguments, const SyntaxContext &Place);

} // namespace unify

#endif // UNIFY_REWRITE_SYNTAX_TYPES_H
