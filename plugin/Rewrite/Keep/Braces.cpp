//===- Braces.cpp - Braces and commas that a pattern does not see ---------===//

#include "Rewrite/Keep/Keep.h"

using namespace llvm;

namespace unify {
namespace {

Piece unchanged(const Draft &D, const TextToken &T) {
  Piece Result{D.keep(T.Where).Space, T.Text.str()};
  Result.Old = Anchor::of(T.Where);
  return Result;
}

bool isKeptElse(Draft &D, Draft::PieceIterator It) {
  return It != D.Result.Pieces.end() && It->Kept && !It->Origin &&
         D.Old.slice(*It->Kept).starts_with("else");
}

/// `{ $s; }` adds no braces to a body that has them, nor to one that the
/// pattern's `{ $s; }` matched without.
bool dropNeedlessBraces(Draft &D, const Placed &Block) {
  const SmallVector<Term> Items = D.New->items(D.New->resolve(Block.Self[0]));
  if (Items.size() != 1)
    return false;
  const Term Value =
      D.valueOf(Items[0].is(Kind::ExprStmt) ? Items[0][0] : Items[0]);
  const auto Open = D.pieceOf(Block.Self), Close = D.closingBrace(Block.Self);
  if (Value.tree().isPattern() || Close == D.Result.Pieces.end() ||
      !Open[1].Kept)
    return false;
  Piece &Body = Open[1];
  const bool HasOwn =
      Value.is(Kind::Block) && !Value.has(Inert) && contextAround(Value).IsBody;
  const bool HadNone =
      Block.Place.IsBody && Open->Old.IsUnwritten && Body.Old.IsSame &&
      Open[-1].Old.IsSame &&
      D.activeTokens({*Open[-1].Old.End, *Body.Old.Begin}).empty();
  if (!HasOwn && !HadNone)
    return false;
  if (isStatement(Value)) {
    Body.Place = Block.Place;
    Body.Place.IsBeforeElse |= isKeptElse(D, Close + 1);
  }
  Body.Space = Open->Space;
  Body.Old.IsRespaced = false;
  D.Result.Pieces.erase(Close);
  D.Result.Pieces.erase(Open);
  return true;
}

/// Where a new `{` ends a line, an `else` follows its `}` on the same line.
void joinElse(Draft &D, Term Block) {
  const auto Close = D.closingBrace(Block);
  if (Close == D.Result.Pieces.end() || Close->Old.IsSame ||
      !isKeptElse(D, Close + 1) || !isMultiline(Close->Space) ||
      isMultiline(D.pieceOf(Block)->Space))
    return;
  Close->Old = {};
  Close[1].Space = " ";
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
    First->Old = Anchor::of(Old.front().Where);
    Last[-1].Old = Anchor::of(Old.back().Where);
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

/// The block of the match that holds just \p Statements, unless a piece already
/// stands for its braces.
std::optional<ByteRange> freeBlockAround(const Draft &D, Term Statements) {
  const bool IsRun = Statements.isList();
  const Term List = (IsRun ? Statements[0] : Statements).parent();
  const Term Block = List.parent();
  if (!Block.is(Kind::Block) || Block.has(Inert) || !hasOwnText(Block) ||
      List.size() != (IsRun ? Statements.size() : 1))
    return std::nullopt;
  const std::optional<ByteRange> Range = D.Old.rangeOf(Block);
  const auto IsOpening = [&](const Piece &P) {
    return P.Text == "{" && P.Old.Begin == Range->Begin;
  };
  return Range && D.Result.Where.contains(*Range) &&
                 none_of(D.Result.Pieces, IsOpening)
             ? Range
             : std::nullopt;
}

/// Bound code that is to lose its braces keeps them if it needs some anyway.
/// Otherwise an `else` that followed them begins a line, if the code does.
void unbraceBody(Draft &D, Term Body) {
  const Term Value = D.statementsOf(Body);
  const auto It = D.pieceOf(Body), End = D.Result.Pieces.end();
  if (!Value || It == End || !It->Kept)
    return;
  const std::optional<ByteRange> Block = freeBlockAround(D, Value);
  if (!Block)
    return;
  if (wrapFor([&] { return D.Old.slice(*It->Kept).str(); }, It->Form,
              It->Place) == Wrap::Braces) {
    It->Space = D.keep(*Block).Space;
    It->Kept = Block;
    It->Form = {.Statements = 1};
    return;
  }
  const auto Next = It + (It + 1 != End && It[1].Text == ";" ? 2 : 1);
  if (isMultiline(It->Space) && isKeptElse(D, Next))
    Next->Space = D.lineBreak();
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
    if (P.Place.IsBody) {
      keepAroundBody(D, P.Self);
      unbraceBody(D, P.Self);
    }
    if (P.Self.is(Kind::Block) && P.Parent && !dropNeedlessBraces(D, P))
      joinElse(D, P.Self);
    if (P.Self.is(Kind::Braces, Kind::Enum))
      if (const auto Close = D.closingBrace(P.Self);
          Close != D.Result.Pieces.end())
        keepTrailingComma(D, Close);
  }
  return Error::success();
}

} // namespace unify
