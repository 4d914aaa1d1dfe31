//===- Precedence.cpp - Where parentheses are needed ----------------------===//

#include "Term/Print/Precedence.h"

using namespace llvm;

namespace unify {

std::optional<Precedence> binaryPrecedence(StringRef Operator) {
  using enum Precedence;
  static constexpr std::pair<StringRef, Precedence> Table[] = {
      {",", Comma},          {"=", Assignment},       {"+=", Assignment},
      {"-=", Assignment},    {"*=", Assignment},      {"/=", Assignment},
      {"%=", Assignment},    {"&=", Assignment},      {"|=", Assignment},
      {"^=", Assignment},    {"<<=", Assignment},     {">>=", Assignment},
      {"||", LogicalOr},     {"&&", LogicalAnd},      {"|", BitOr},
      {"^", BitXor},         {"&", BitAnd},           {"==", Equality},
      {"!=", Equality},      {"<", Relational},       {">", Relational},
      {"<=", Relational},    {">=", Relational},      {"<=>", Spaceship},
      {"<<", Shift},         {">>", Shift},           {"+", Additive},
      {"-", Additive},       {"*", Multiplicative},   {"/", Multiplicative},
      {"%", Multiplicative}, {".*", PointerToMember}, {"->*", PointerToMember}};
  for (const auto &[Spelling, Level] : Table)
    if (Spelling == Operator)
      return Level;
  return std::nullopt;
}

Precedence precedenceOf(Term T) {
  switch (T.kind()) {
  case Kind::Macro:
    return T[1].has(GroupedByMacro) ? Precedence::Postfix : precedenceOf(T[1]);
  case Kind::Name:
    // Anything may be passed for the parameter of a macro.
    return T.symbol()->Flags & IsMacroParameter ? Precedence::Assignment
                                                : Precedence::Postfix;
  case Kind::Choice:
    return precedenceOf(T[0]);
  case Kind::Binary:
    return binaryPrecedence(T.text()).value_or(Precedence::Comma);
  case Kind::Conditional:
    return Precedence::Conditional;
  case Kind::Throw:
    return Precedence::Assignment;
  case Kind::Prefix:
    return T.text() == "co_yield" ? Precedence::Assignment : Precedence::Unary;
  case Kind::Cast:
    return T[1].is(Kind::Braces) ? Precedence::Postfix : Precedence::Unary;
  case Kind::Query:
    return T.text() == "sizeof" || T.text() == "alignof" ? Precedence::Unary
                                                         : Precedence::Postfix;
  case Kind::New:
    return Precedence::Unary;
  default:
    return Precedence::Postfix;
  }
}

static Precedence neededByBinary(Term Parent, unsigned Index) {
  const Precedence Own = precedenceOf(Parent);
  if (Own == Precedence::Assignment)
    return Index == 0 ? Precedence::LogicalOr : Own;
  return Index == 0 ? Own : Precedence(static_cast<unsigned>(Own) + 1);
}

Precedence precedenceNeeded(Term Parent, unsigned Index) {
  switch (Parent.kind()) {
  case Kind::Binary:
    return neededByBinary(Parent, Index);
  case Kind::Conditional:
    // C wants a conditional expression after the colon; C++ takes any.
    return Index == 0   ? Precedence::LogicalOr
           : Index == 1 ? Precedence::Comma
                        : Precedence::Conditional;
  case Kind::Call:
  case Kind::Member:
  case Kind::Subscript:
  case Kind::Postfix:
    return Index == 0 ? Precedence::Postfix : Precedence::Comma;
  case Kind::Prefix:
    return precedenceOf(Parent);
  case Kind::Cast:
    return Index == 1 ? Precedence::Unary : Precedence::Comma;
  case Kind::Fold:
    return Precedence::Unary;
  case Kind::List:
    // A `>` would end the template arguments, and so would `>>`.
    return Parent.parent().is(Kind::TemplateId) &&
                   Parent[Index].is(Kind::Binary) &&
                   Parent[Index].text().contains('>')
               ? Precedence::Additive
               : Precedence::Assignment;
  case Kind::Template:
    return Precedence::LogicalOr;
  case Kind::Case:
  case Kind::Interval:
  case Kind::Enumerator:
  case Kind::Concept:
    return Precedence::Conditional;
  case Kind::Array:
  case Kind::Association:
  case Kind::Capture:
  case Kind::Designated:
  case Kind::Generic:
  case Kind::Pack:
  case Kind::Param:
  case Kind::Throw:
  case Kind::Var:
    return Precedence::Assignment;
  default:
    return Precedence::Comma;
  }
}

} // namespace unify
