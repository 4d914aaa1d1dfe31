//===- Braces.cpp - Braces and commas that a pattern does not see ---------===//

#include "Rewrite/Draft.h"

using namespace llvm;

namespace unify {
namespace {

Piece unchanged(const Draft &D, const TextToken &T) {
  Piece Result{D.keep(T.Where).Space, T.Text.str()};
  Result.Old = Seat::of(T.Where);
  return Result;
}

/// `{ $s; }` adds no braces to a body that has them.
void dropSecondBraces(Draft &D, Term Block) {
  const SmallVector<Term> Items = D.New->items(D.New->resolve(Block[0]));
  if (Items.size() != 1)
    return;
  const Term Value =
      D.valueOf(Items[0].is(Kind::ExprStmt) ? Items[0][0] : Items[0]);
  const auto First = D.pieceOf(Block);
  if (Value.tree().isPattern() || !Value.is(Kind::Block) || Value.has(Inert) ||
      !slotAround(Value).IsBody || D.pieceAfter(Block) - First != 3 ||
      !First[1].Kept)
    return;
  First[1].Space = First->Space;
  First[1].Old.IsRespaced = false;
  D.Result.Pieces.erase(D.Result.Pieces.erase(First) + 1);
}

/// The braces of the code that the pattern has not, if they follow \p Head.
Term blockAfter(const Draft &D, const Piece &Head) {
  for (const Term Block : D.Parts.Unbraced)
    if (const std::optional<ByteRange> Range = D.Old.rangeOf(Block);
        Range && Head.Old.IsSame && *Head.Old.End <= Range->Begin &&
        D.activeTokens({*Head.Old.End, Range->Begin}).empty())
      return Block;
  return {};
}

void keepAroundBody(Draft &D, Term Body) {
  std::vector<Piece> &Pieces = D.Result.Pieces;
  auto First = D.pieceOf(Body), Last = D.pieceAfter(Body);
  if (First == Pieces.begin() || First >= Last)
    return;
  const Term Block = blockAfter(D, First[-1]);
  const std::vector<TextToken> Old =
      D.activeTokens(D.Old.rangeOf(Block).value_or(ByteRange()));
  if (Old.size() < 3 || Old.front().Text != "{" || Old.back().Text != "}")
    return;
  if (Body.is(Kind::Block)) {
    First->Old = Seat::of(Old.front().Where);
    Last[-1].Old = Seat::of(Old.back().Where);
    return;
  }
  if (D.valueOf(Body.is(Kind::ExprStmt) ? Body[0] : Body).is(Kind::Block))
    return;
  if (Last != Pieces.end() && Last->Text == ";")
    ++Last;
  First->Place.IsBody = false;
  if (!First->Old.IsSame)
    First->Old.Begin = Old[1].Where.Begin;
  if (!Last[-1].Old.IsSame)
    Last[-1].Old.End = Old.end()[-2].Where.End;
  const auto Open = First - Pieces.begin();
  Pieces.insert(Last, unchanged(D, Old.back()));
  Pieces.insert(Pieces.begin() + Open, unchanged(D, Old.front()));
}

/// \p Close ends a list of initializers or enumerators.
void keepTrailingComma(Draft &D, Draft::PieceIterator Close) {
  if (!Close->Old.IsSame || Close[-1].Text == "{" || Close[-1].Text == ",")
    return;
  const std::vector<TextToken> Before = D.activeTokens({0, *Close->Old.Begin});
  const ArrayRef<TextToken> Said = D.PatternText.tokens();
  const auto IsTrailing = [](const TextToken &A, const TextToken &B) {
    return A.Text == "," && B.Text == "}";
  };
  if (Before.size() < 2 || Before.back().Text != "," ||
      std::adjacent_find(Said.begin(), Said.end(), IsTrailing) != Said.end())
    return;
  // After a new item it is a new comma, and the old one's comment is not its.
  const bool FollowsOld = Close[-1].Old.End == Before.end()[-2].Where.End;
  D.Result.Pieces.insert(Close, FollowsOld ? unchanged(D, Before.back())
                                           : Piece{"", ","});
}

} // namespace

Error keepBraces(Draft &D) {
  if (!D.New)
    return Error::success();
  for (const Placed &P : D.New->terms()) {
    if (P.Place.IsBody)
      keepAroundBody(D, P.Self);
    if (P.Self.is(Kind::Block) && P.Parent)
      dropSecondBraces(D, P.Self);
    if (P.Self.is(Kind::Braces, Kind::Enum))
      if (const auto Close = D.closingBrace(P.Self);
          Close != D.Result.Pieces.end())
        keepTrailingComma(D, Close);
  }
  return Error::success();
}

} // namespace unify
