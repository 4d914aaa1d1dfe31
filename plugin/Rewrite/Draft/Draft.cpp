//===- Draft.cpp - One match on its way to a splice -----------------------===//

#include "Rewrite/Draft/Draft.h"

#include "Term/Display.h"

using namespace llvm;

namespace unify {

Draft::PieceIterator Draft::pieceAt(uint32_t Offset) {
  return find_if(Result.Pieces, [&](const Piece &P) {
    return P.Origin && P.Origin->End > Offset;
  });
}

Draft::PieceIterator Draft::piecePast(uint32_t Offset) {
  return find_if(reverse(Result.Pieces),
                 [&](const Piece &P) {
                   return P.Origin && P.Origin->End <= Offset;
                 })
      .base();
}

Draft::PieceIterator Draft::pieceOf(Term T) {
  return pieceAt(TemplateText.rangeOf(T).value_or(ByteRange()).Begin);
}

Draft::PieceIterator Draft::pieceAfter(Term T) {
  return piecePast(TemplateText.rangeOf(T).value_or(TemplateText.range()).End);
}

Draft::PieceIterator Draft::closingBrace(Term T) {
  const auto First = pieceOf(T);
  auto Last = pieceAfter(T);
  if (First < Last && Last[-1].Text == ";")
    --Last;
  return First + 1 < Last && Last[-1].Text == "}" ? Last - 1
                                                  : Result.Pieces.end();
}

const Placeholder *Draft::placeholderOf(Term T) const {
  const std::optional<ByteRange> Range = TemplateText.rangeOf(T);
  if (!Range || !T.is(Kind::Variable))
    return nullptr;
  const auto It = find_if(With.Placeholders, [&](const Placeholder &H) {
    return H.Where.overlaps(*Range);
  });
  return It == With.Placeholders.end() ? nullptr : &*It;
}

Piece Draft::keep(ByteRange Range) const {
  const StringRef Before = Old.text().take_front(Range.Begin);
  return {Before.drop_front(Before.rtrim().size()).str(), "", Range};
}

bool Draft::keeps(ByteRange Range) const {
  return any_of(Result.Pieces, [&](const Piece &P) {
    return P.Kept && P.Kept->contains(Range);
  });
}

void Draft::respell(Term T) {
  if (const std::optional<ByteRange> Range = TemplateText.rangeOf(T))
    Respelled.push_back(*Range);
}

void Draft::doubt(const Twine &Reason) {
  if (Result.Doubt.empty())
    Result.Doubt = Reason.str();
}

void Draft::parenthesize(Term T) {
  Result.Pieces.insert(pieceAfter(T), {"", ")"});
  const auto First = pieceOf(T);
  Result.Pieces.insert(First, {std::exchange(First->Space, ""), "("});
}

Term Draft::valueOf(Term T) const {
  if (!T.tree().isPattern())
    return T;
  T = New->resolve(T);
  return T.is(Kind::Variable) ? boundCode(Solution, T.text()).value_or(T) : T;
}

Term Draft::statementsOf(Term T) const {
  const Term Value = valueOf(T.is(Kind::ExprStmt) ? T[0] : T);
  return Value.tree().isPattern() ? Term() : wholeStatement(Value);
}

bool Draft::declaresConstructor() const {
  const Term Root = Parts.Root;
  return New->root().is(Kind::Call) && Root.is(Kind::Function) &&
         !Root.slot("result") &&
         valueOf(New->root()[0]).lastName().text() ==
             Root.slot("name").lastName().text();
}

bool Draft::followsSizeof() const {
  return Old.text().take_front(Old.range().Begin).rtrim().ends_with("sizeof");
}

std::string Draft::lineBreak(uint32_t Offset) const {
  return (Result.File->lineEnding(Result.File->lineOf(Old.range().Begin)) +
          indentationAt(Old.text(), Offset))
      .str();
}

std::string quoted(StringRef Code) { return "'" + abbreviate(Code) + "'"; }

Error wouldLose(StringRef Code) {
  return createStringError("it would lose " + quoted(Code) +
                           ", which the pattern does not mention");
}

Error surveyContext(Draft &D) {
  SyntaxContext &Place = D.Result.Place;
  Place = contextAround(D.Code);
  // An `else` that dangled before may go on doing so.
  Place.IsAfterIf =
      Place.IsAfterIf && !hasBareWord(D.Old.textOf(D.Code), "else");
  if (D.followsSizeof())
    Place.Needs = Precedence::Unary;
  for (const Alignment::Pair &Use : D.Parts.Variables)
    if (const std::optional<ByteRange> Range = D.Old.rangeOf(Use.InCode))
      D.Result.Variables.push_back(D.Old.balanced(*Range));
  if (D.With.IsVerbatim || (D.Code.isList() && !isStatement(D.Code)))
    D.respellAll();
  return Error::success();
}

} // namespace unify
