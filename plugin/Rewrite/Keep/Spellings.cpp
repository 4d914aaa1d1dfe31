//===- Spellings.cpp - Names and literals as the code has them ------------===//
//
// `f` matches `ns::f` and `1` matches `1UL`. Where the template says the same
// as the pattern, it means the same.
//
//===----------------------------------------------------------------------===//

#include "Rewrite/Check/Numbers.h"
#include "Rewrite/Draft/Draft.h"
#include "Rewrite/Syntax/Head.h"

using namespace llvm;

namespace unify {
namespace {

using Pair = Alignment::Pair;

bool isName(Term T) { return T.is(Kind::Name, Kind::Qualified); }

bool hasFlag(Term Name, uint32_t Flags) {
  const Symbol *S = Name.symbol();
  return S && (S->Flags & Flags) != 0;
}

/// The same word is another name in each of these places.
enum class Use : uint8_t { Free, Member, Declared };

Use useOf(Term Code) {
  while (Code.parent().is(Kind::TemplateId) && Code.parent()[0] == Code)
    Code = Code.parent();
  if (Code.role() != Role::Part)
    return Use::Free;
  if (Code.parent().is(Kind::Member))
    return Use::Member;
  return Code.parent().role() == Role::Decl ? Use::Declared : Use::Free;
}

/// The term of the template that \p P is an operand or an argument of.
const Placed *contextOf(const Placed &P) {
  return P.isIn(Kind::List) ? P.Parent->Parent : P.Parent;
}

bool isUsedAs(const Placed &P, Use Wanted) {
  if (P.isIn(Kind::TemplateId) && P.Index == 0)
    return isUsedAs(*P.Parent, Wanted);
  if (P.isIn(Kind::Member) && P.Index == 1)
    return Wanted == Use::Member ||
           (Wanted == Use::Free && P.parent()[0].text() == "this");
  const bool IsDeclared = P.Parent && P.parent().role() == Role::Decl &&
                          slotName(P.parent().kind(), P.Index) == "name";
  return Wanted == (IsDeclared ? Use::Declared : Use::Free);
}

/// How alike the places of a word in the pattern and in the template are.
enum class Likeness : uint8_t { Code, Operator, Word };

bool isLike(const Draft &D, Term Said, const Placed &P, Likeness Wanted) {
  if (Wanted == Likeness::Word)
    return true;
  // Parents come first, so the last one around it is the nearest.
  const auto Around = find_if(reverse(D.Parts.Inner), [&](const Pair &Inner) {
    return Inner.InPattern.span().contains(Said.span());
  });
  if (!contextOf(P) || Around == D.Parts.Inner.rend())
    return false;
  const Term Old = Around->InPattern, New = contextOf(P)->Self;
  return Wanted == Likeness::Code
             ? haveSameTokens(D.PatternText.textOf(Old),
                              D.TemplateText.textOf(New))
             : Old.kind() == New.kind() && Old.text() == New.text();
}

/// The leaves of the pattern that say what \p P says.
SmallVector<Pair> leavesLike(const Draft &D, const Placed &P) {
  const StringRef Said = D.TemplateText.textOf(P.Self);
  SmallVector<Pair> Found;
  for (const Pair &Leaf : D.Parts.Leaves)
    if (D.PatternText.textOf(Leaf.InPattern) == Said &&
        isUsedAs(P, useOf(Leaf.InCode)))
      Found.push_back(Leaf);
  return Found;
}

/// A template that is one word alone asks for that spelling.
bool takesSpelling(const Placed &P) {
  return P.Parent && !P.isIn(Kind::Attribute) &&
         !(P.isIn(Kind::Qualified) && P.Index != 0) &&
         (isName(P.Self) || isNumber(P.Self) ||
          P.Self.is(Kind::Character, Kind::String));
}

void keepSpelling(Draft &D, const Placed &P, Term Code) {
  const std::optional<ByteRange> Range = D.Old.rangeOf(Code);
  const auto First = D.pieceOf(P.Self), Last = D.pieceAfter(P.Self);
  if (!Range || !hasOwnText(Code) || !D.Result.Where.contains(*Range) ||
      First >= Last || First->Kept || !strayWords(D.Old, Code).empty())
    return;
  // A scope that the code leaves out does no harm, unless it stops a virtual
  // call.
  const StringRef Said = D.TemplateText.textOf(P.Self);
  const StringRef Own = D.Old.slice(*Range);
  if (Own == Said || (P.Self.is(Kind::Qualified) && !Own.ends_with(Said) &&
                      !hasFlag(Code, IsVirtual)))
    return;
  First->Kept = Range;
  First->Text.clear();
  D.Result.Pieces.erase(First + 1, Last);
}

bool isKept(const Draft &D, Term Code) {
  const std::optional<ByteRange> Range = D.Old.rangeOf(Code);
  return !Range || D.keeps(*Range) ||
         any_of(D.Result.Pieces, [&](const Piece &P) {
           return P.Kept && D.Old.slice(*P.Kept) == D.Old.slice(*Range);
         });
}

/// Whether \p Name is `Class::function`, or may be once its scope is known.
bool namesMemberFunction(Term Name) {
  while (Name.is(Kind::TemplateId))
    Name = Name[0];
  return Name.is(Kind::Qualified) && Name.role() != Role::Type &&
         (Name[0].role() == Role::Type || Name[0].typeInfo() ||
          Name[0].is(Kind::TemplateId)) &&
         (hasFlag(Name, IsFunction) || !hasFlag(Name, Resolved));
}

/// A new name needs no scope of the old one's, unless that chose a member.
bool needsScope(const Draft &D, const Pair &Leaf) {
  return useOf(Leaf.InCode) != Use::Free || hasFlag(Leaf.InCode, IsField) ||
         namesMemberFunction(Leaf.InCode) ||
         any_of(D.New->terms(), [&](const Placed &P) {
           return takesSpelling(P) && P.Self.is(Kind::Name) &&
                  P.Self.text() == Leaf.InPattern.text() &&
                  isUsedAs(P, Use::Free);
         });
}

} // namespace

Error keepSpellings(Draft &D) {
  if (!D.New)
    return Error::success();
  SmallVector<std::pair<const Placed *, SmallVector<Pair>>> Open;
  for (const Placed &P : D.New->terms())
    if (takesSpelling(P))
      Open.emplace_back(&P, leavesLike(D, P));

  for (const Likeness Wanted :
       {Likeness::Code, Likeness::Operator, Likeness::Word})
    for (auto &[P, Leaves] : Open) {
      SmallVector<Term> Like;
      for (const Pair &Leaf : Leaves)
        if (isLike(D, Leaf.InPattern, *P, Wanted))
          Like.push_back(Leaf.InCode);
      if (Like.empty())
        continue;
      Leaves.clear();
      if (!all_equal(map_range(Like, [&](Term T) { return D.Old.textOf(T); })))
        continue;
      // The last `1` of `(1 << $n) - 1` is the template's own.
      const auto It = find_if(Like, [&](Term T) {
        return isName(P->Self) || Wanted != Likeness::Word ||
               !D.keeps(D.Old.rangeOf(T).value_or(ByteRange()));
      });
      if (It != Like.end())
        keepSpelling(D, *P, *It);
    }
  return Error::success();
}

Error checkSpellings(Draft &D) {
  if (!D.New)
    return Error::success();
  for (const Pair &Leaf : D.Parts.Leaves) {
    if (isKept(D, Leaf.InCode))
      continue;
    if (const std::optional<ByteRange> Scope = D.Old.scopeOf(Leaf.InCode);
        Scope && Leaf.InPattern.is(Kind::Name) && !D.keeps(*Scope) &&
        D.Result.Where.contains(*Scope) && needsScope(D, Leaf))
      return wouldLose(D.Old.slice(*Scope));
    if (isNumber(Leaf.InCode) && losesType(D, Leaf))
      return createStringError("it would lose the type of " +
                               quoted(D.Old.textOf(Leaf.InCode)));
  }
  return Error::success();
}

} // namespace unify
