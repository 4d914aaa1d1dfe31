//===- Spellings.cpp - Names and literals as the code has them ------------===//
//
// `f` matches `ns::f` and `1` matches `1UL`. Where the template says the same
// as the pattern, it means the same.
//
//===----------------------------------------------------------------------===//

#include "Rewrite/Keep/Keep.h"
#include "Rewrite/Syntax/Head.h"
#include "Rewrite/Syntax/Names.h"

using namespace llvm;

namespace unify {
namespace {

using Pair = Alignment::Pair;

/// The term of the template that \p P is an operand or an argument of.
const Placed *contextOf(const Placed &P) {
  return P.isIn(Kind::List) ? P.Parent->Parent : P.Parent;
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
        isUsedAs(P, roleOfName(Leaf.InCode)))
      Found.push_back(Leaf);
  return Found;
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
  D.respell(P.Self);
  First->Kept = Range;
  First->Text.clear();
  D.Result.Pieces.erase(First + 1, Last);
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
        return P->Self.is(Kind::Name, Kind::Qualified) ||
               Wanted != Likeness::Word ||
               !D.keeps(D.Old.rangeOf(T).value_or(ByteRange()));
      });
      if (It != Like.end())
        keepSpelling(D, *P, *It);
    }
  return Error::success();
}

} // namespace unify
