//===- Precedence.h - Where parentheses are needed --------------*- C++ -*-===//

#ifndef UNIFY_TERM_PRINT_PRECEDENCE_H
#define UNIFY_TERM_PRINT_PRECEDENCE_H

#include "Term/Term.h"

namespace unify {

/// How tightly an expression holds together, loosest first.
enum class Precedence : uint8_t {
  Comma,
  Assignment,
  Conditional,
  LogicalOr,
  LogicalAnd,
  BitOr,
  BitXor,
  BitAnd,
  Equality,
  Relational,
  Spaceship,
  Shift,
  Additive,
  Multiplicative,
  PointerToMember,
  Unary,
  Postfix,
};

/// Nothing if \p Operator is not a binary operator.
std::optional<Precedence> binaryPrecedence(llvm::StringRef Operator);

/// That of \p T without any parentheses around it. A macro call is as loose as
/// its expansion.
Precedence precedenceOf(Term T);

/// The loosest that may stand as subterm \p Index of \p Parent without
/// parentheses.
Precedence precedenceNeeded(Term Parent, unsigned Index);

} // namespace unify

#endif // UNIFY_TERM_PRINT_PRECEDENCE_H
