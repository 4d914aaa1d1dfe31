//===- ReplacedTypes.cpp - A type in place of a type ----------------------===//

#include "Rewrite/Fill/Fill.h"
#include "Rewrite/Syntax/Head.h"
#include "Rewrite/Syntax/Types.h"

using namespace llvm;

namespace unify {
namespace {

/// A type is no single piece of text in `int a[2]`, and in `int *a, b`.
bool isInterwoven(Term Old, Term New) {
  const Term Parent = Old.parent();
  const bool IsShared = Parent.has(SharesNext) || Parent.has(SharesPrevious);
  return Old.has(Scattered) || (IsShared && !isPlain(Old)) ||
         (!isPlain(New) && (IsShared || Parent.is(Kind::Cv)));
}

/// Whether a name or more of a declarator follows \p Type.
bool precedesDeclarator(Term Type) {
  const Term Parent = Type.parent();
  return !isPlain(Parent) ||
         (Parent.is(Kind::Var, Kind::Param, Kind::Function, Kind::Typedef) &&
          Parent.slot("name").span().Begin >= Type.span().End);
}

/// `const T` in place of the `S` of `const S` needs no `const` of its own.
void dropRepeatedQualifiers(Draft &D) {
  std::vector<Piece> &Pieces = D.Result.Pieces;
  const Term Root = D.New->root(), Around = D.Code.parent();
  if (!Around.is(Kind::Cv) || !Root.is(Kind::Cv))
    return;
  D.respellAll();
  const auto IsRepeated = [&](const Piece &P) {
    return is_contained({"const", "volatile"}, StringRef(P.Text)) &&
           Around.text().contains(P.Text);
  };
  while (IsRepeated(Pieces.back()))
    Pieces.pop_back();
  Pieces.erase(Pieces.begin(), find_if_not(Pieces, IsRepeated));
}

/// The `const` of `unsigned const int` goes before the new type.
void keepStrayWords(Draft &D) {
  std::vector<Piece> &Pieces = D.Result.Pieces;
  const SmallVector<TextToken> Words = strayWords(D.Old, D.Code);
  for (const TextToken &Word : reverse(Words))
    if (!D.keeps(Word.Where)) {
      D.respellAll();
      Pieces.front().Space = " ";
      Pieces.insert(Pieces.begin(), {"", "", Word.Where});
    }
}

} // namespace

Error fitType(Draft &D) {
  if (D.Code.role() != Role::Type || !D.New)
    return Error::success();
  Term New = D.New->root();
  std::string Text = D.TemplateText.textOf(New).str();
  if (New.is(Kind::Variable)) {
    New = D.Solution.lookup(New.text()).value_or(New);
    if (Error Failure = D.Files.text(New).moveInto(Text))
      return Failure;
  }
  if (isInterwoven(D.Code, New))
    return createStringError("the type is interwoven with its declaration");
  dropRepeatedQualifiers(D);
  keepStrayWords(D);
  if (!isCompound(New, Text))
    return Error::success();

  const Term Parent = D.Code.parent();
  const bool IsFirst = Parent.size() != 0 && Parent[0] == D.Code;
  const bool IsCalled = IsFirst && Parent.is(Kind::Call);
  if (needsName(Parent, IsFirst ? 0 : 1) ||
      (surroundsName(New) && precedesDeclarator(D.Code)) ||
      (IsCalled && (!canBeCast(Parent[1].size(), contextAround(Parent)) ||
                    D.followsSizeof())))
    return createStringError("the type " + quoted(Text) +
                             " cannot be written in place of " +
                             quoted(D.Old.textOf(D.Code)));
  if (IsCalled) {
    D.respellAll();
    D.Result.Form = {true, Precedence::Comma};
    D.Result.Place.Needs = Precedence::Postfix;
  }
  return Error::success();
}

} // namespace unify
