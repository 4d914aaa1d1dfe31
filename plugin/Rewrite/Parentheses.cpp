//===- Parentheses.cpp - Those that do more than group --------------------===//
//
// `(f)(x)` calls no macro and no function that only `x` leads to, `&(S::m)` is
// no pointer to a member, and `decltype((x))` is a reference.
//
//===----------------------------------------------------------------------===//

#include "Rewrite/Draft.h"

using namespace llvm;

namespace unify {
namespace {

bool isDecltypeAuto(Term Type) {
  return Type.is(Kind::Query) && Type[0].text() == "auto";
}

/// Whether the operand of \p Code, as it is written, gives a `decltype(auto)`
/// its type.
bool givesType(Term Code) {
  if (Code.is(Kind::Var))
    return isDecltypeAuto(Code.slot("type"));
  if (!Code.is(Kind::Jump) || Code.text() != "return")
    return false;
  while (Code && !Code.is(Kind::Function, Kind::Lambda))
    Code = Code.parent();
  return Code && isDecltypeAuto(Code.slot("result"));
}

Term operandOf(Term T) {
  return T.is(Kind::Var) ? T.slot("initializer") : T[0];
}

/// The name or member that the operand of \p T is, or None.
Term nameIn(const Draft &D, Term T) {
  const Term Operand = D.valueOf(operandOf(T)).expanded();
  return (Operand.is(Kind::Member) ? D.valueOf(Operand[1]) : Operand)
      .lastName();
}

bool hasParentheses(Term T) {
  return T.has(Parenthesized) && !T.has(FromMacroBody);
}

/// Whether parentheses around the operand of \p Code would change its meaning.
bool isSensitive(Term Code) {
  if (Code.is(Kind::Query))
    return Code.text() == "decltype";
  if (Code.is(Kind::Prefix))
    return Code.text() == "&" && Code[0].is(Kind::Qualified);
  return Code.is(Kind::Call);
}

} // namespace

Error keepParentheses(Draft &D) {
  if (!D.New)
    return Error::success();
  SmallVector<Term> Done;
  for (const auto &[Said, Code] : D.Parts.Inner) {
    const bool GivesType = givesType(Code);
    if (!GivesType && !isSensitive(Code))
      continue;
    const bool Had = hasParentheses(operandOf(Code));
    // A pattern that has them and a template that has none mean to remove them.
    if (!GivesType && (!Had || hasParentheses(operandOf(Said))))
      continue;
    const StringRef Name = nameIn(D, Code).text();
    for (const Placed &P : D.New->terms()) {
      if (Name.empty() || P.Self.kind() != Code.kind() ||
          P.Self.text() != Code.text() || nameIn(D, P.Self).text() != Name ||
          is_contained(Done, P.Self) ||
          (Code.is(Kind::Var) &&
           !isDecltypeAuto(D.valueOf(P.Self.slot("type")))))
        continue;
      Done.push_back(P.Self);
      const Term Operand = D.New->resolve(operandOf(P.Self));
      if (!Had && hasParentheses(Operand))
        return createStringError("parentheses would change the type that "
                                 "'decltype(auto)' gives");
      if (Had && !hasParentheses(Operand))
        D.parenthesize(Operand);
    }
  }
  return Error::success();
}

} // namespace unify
