//===- Omissions.cpp - Keeping what the pattern is silent on --------------===//
//
// `int $x = 0` matches `static int a = 0`. What is not carried over here,
// checkNothingLost finds.
//
//===----------------------------------------------------------------------===//

#include "Rewrite/Keep/Keep.h"
#include "Rewrite/Keep/Specifiers.h"

using namespace llvm;

namespace unify {
namespace {

using Pair = Alignment::Pair;

/// Dependent names need the `typename` and `template` that patterns leave out.
void keepDisambiguators(Draft &D) {
  std::vector<Piece> &Pieces = D.Result.Pieces;
  const auto IsAccess = [](StringRef Text) {
    return Text == "." || Text == "->" || Text == "::";
  };
  const ArrayRef<TextToken> Tokens = D.Old.tokensIn(D.Result.Where);
  for (size_t I = 0; I + 1 < Tokens.size(); ++I) {
    const TextToken &Word = Tokens[I];
    if ((Word.Text != "typename" && Word.Text != "template") ||
        D.keeps(Word.Where))
      continue;
    if (Word.Text == "template" && I != 0 && IsAccess(Tokens[I - 1].Text)) {
      D.Removed.push_back(Word.Where);
      for (auto It = Pieces.begin() + 1; It < Pieces.end(); ++It)
        if (IsAccess(It[-1].Text) && It->Text != "template" &&
            (It->Kept ? It->Kept->Begin == Tokens[I + 1].Where.Begin
                      : It + 1 != Pieces.end() && It[1].Text == "<")) {
          It = Pieces.insert(It, {It->Space, "template"}) + 1;
          It->Space = " ";
        }
    } else if (Word.Text == "typename" && I == 0 && !Pieces.empty()) {
      D.Removed.push_back(Word.Where);
      D.respellAll();
      Term Name = D.New->root();
      if (Name.is(Kind::Var, Kind::Param))
        Name = D.New->resolve(Name.slot("type"));
      while (Name.is(Kind::TemplateId, Kind::Pointer))
        Name = D.New->resolve(Name[0]);
      if (Name.is(Kind::Qualified) &&
          D.TemplateText.textOf(Name).contains('$') &&
          Pieces.front().Text != "typename") {
        Pieces.front().Space = " ";
        Pieces.insert(Pieces.begin(), {"", "typename"});
      }
    }
  }
}

/// An `else` stays with its `if` when that keeps its condition or its branch.
void keepElse(Draft &D, const Pair &If, Term New) {
  const Term Else = If.InCode.slot("else");
  const auto Stays = [&](StringRef Part) {
    const auto Text = [&](const Passage &W, Term T) {
      return W.textOf(T.slot(Part)).rtrim(';');
    };
    return haveSameTokens(Text(D.PatternText, If.InPattern),
                          Text(D.TemplateText, New));
  };
  const std::optional<ByteRange> Then = D.Old.rangeOf(If.InCode.slot("then"));
  const std::optional<ByteRange> Last = D.Old.rangeOf(Else);
  if (!Then || !Last || D.keeps(*Last) ||
      !is_contained(D.Parts.Omitted, Else) || !New.is(Kind::If) ||
      D.TemplateText.rangeOf(New.slot("else")) ||
      !(Stays("condition") || Stays("then")))
    return;
  const ArrayRef<TextToken> Between = D.Old.tokensIn({Then->End, Last->Begin});
  if (Between.size() != 1)
    return;

  // The `else` must not go to an `if` within the new branch.
  const Term Branch = D.New->resolve(New.slot("then"));
  std::vector<Piece> &Pieces = D.Result.Pieces;
  auto End = New == D.New->root() ? Pieces.end() : D.pieceAfter(New);
  if (End != Pieces.end() && End->Text == ";")
    ++End;
  End = Pieces.insert(End, D.keep({Between.front().Where.Begin, Last->End}));
  if (hasBareWord(D.TemplateText.textOf(Branch), "if")) {
    Pieces.insert(End, {" ", "}"});
    Pieces.insert(D.pieceOf(Branch), {" ", "{"});

  } else {
    D.pieceAfter(Branch)[-1].Place.IsBeforeElse = true;
  }
}

/// The term of the template that takes the place of \p P.
Term counterpart(const Draft &D, const Pair &P, bool IsRoot) {
  if (IsRoot && D.New->root().kind() == P.InCode.kind())
    return D.New->root();
  if (IsRoot && D.declaresConstructor())
    return D.New->root();
  const StringRef Key = P.InCode.is(Kind::If) ? "condition" : "name";
  const StringRef Name = D.PatternText.textOf(P.InPattern.slot(Key));
  for (const Placed &Own : D.New->terms())
    if (Own.Self.kind() == P.InCode.kind() && !Name.empty() &&
        D.TemplateText.textOf(Own.Self.slot(Key)) == Name)
      return Own.Self;
  return {};
}

} // namespace

Error keepOmitted(Draft &D) {
  if (!D.New)
    return Error::success();
  for (const Pair &P : D.Parts.Inner) {
    const bool IsRoot = P.InCode == D.Parts.Root;
    const Term New =
        P.InCode.is(Kind::Var, Kind::Param, Kind::Function, Kind::Record,
                    Kind::Enum, Kind::Typedef, Kind::If)
            ? counterpart(D, P, IsRoot)
            : Term();
    if (!New)
      continue;
    if (P.InCode.is(Kind::If))
      keepElse(D, P, New);
    if (Error Failure = mergeSpecifiers(D, P, New))
      return Failure;
  }
  keepDisambiguators(D);
  return Error::success();
}

} // namespace unify
