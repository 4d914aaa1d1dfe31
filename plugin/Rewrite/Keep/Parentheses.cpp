//===- Parentheses.cpp - Those that do more than group --------------------===//
//
// `(f)(x)` calls no macro and no function that only `x` leads to, `&(S::m)` is
// no pointer to a member, and `decltype((x))` is a reference.
//
//===----------------------------------------------------------------------===//

#include "Rewrite/Keep/Keep.h"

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

/// A macro may need them, as `LOG(("%d", n))` and `NONNULL((1))` do.
void keepAroundArguments(Draft &D, Term Call) {
  const auto Enclosing = [&](ByteRange Range) -> std::optional<ByteRange> {
    const ArrayRef<TextToken> Before = D.Old.tokensIn({0, Range.Begin});
    const ArrayRef<TextToken> After = D.Old.tokensIn({Range.End, ~0U});
    if (Before.size() < 2 || After.empty() || Before.back().Text != "(" ||
        After.front().Text != ")" ||
        !is_contained({"(", ","}, Before.drop_back().back().Text))
      return std::nullopt;
    return ByteRange{Before.back().Where.Begin, After.front().Where.End};
  };
  for (const Placed &P : D.New->terms()) {
    if (!P.Self.is(Kind::Variable) || P.Self.has(Parenthesized) ||
        !P.isIn(Kind::List) || !P.Parent->isIn(Kind::Call) ||
        nameIn(D, P.Parent->parent()).text() != nameIn(D, Call).text())
      continue;
    const auto It = D.pieceOf(P.Self);
    if (It != D.Result.Pieces.end() && It->Kept &&
        any_of(Call[1].subterms(), [&](Term Argument) {
          const std::optional<ByteRange> Own = D.Old.rangeOf(Argument);
          return Own && D.Old.balanced(*Own) == *It->Kept;
        }))
      if (const std::optional<ByteRange> Wider = Enclosing(*It->Kept)) {
        It->Kept = Wider;
        It->Form = {};
      }
  }
}

} // namespace

Error keepParentheses(Draft &D) {
  if (!D.New)
    return Error::success();
  SmallVector<Term> Done;
  for (const auto &[Said, Code] : D.Parts.Inner) {
    if (Code.is(Kind::Call) && Code.has(AsWritten) &&
        none_of(Said[1].subterms(), hasParentheses))
      keepAroundArguments(D, Code);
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
        D.doubt("parentheses would change the type that "
                "'decltype(auto)' gives");
      if (Had && !hasParentheses(Operand))
        D.parenthesize(Operand);
    }
  }
  return Error::success();
}

} // namespace unify
