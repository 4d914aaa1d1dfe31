//===- Anchors.cpp - Which code each piece of a template stands for -------===//
//
// The tokens of the pattern are found in the code, and compared with those of
// the template as by `diff`.
//
//===----------------------------------------------------------------------===//

#include "Rewrite/Draft/Draft.h"
#include "Support/Subsequence.h"

using namespace llvm;

namespace unify {
namespace {

/// A token or a variable, of the pattern or of the template.
struct Unit {
  /// Of a variable, its name.
  StringRef Text;
  StringRef Space;
  ByteRange Where;
  bool IsVariable = false;
  /// The lists and bodies around it. Code that changes its depth is not in its
  /// old place.
  unsigned Depth = 0;
  /// What a unit of the pattern matched.
  std::optional<ByteRange> Code;

  bool isLike(const Unit &Other) const {
    return Text == Other.Text && IsVariable == Other.IsVariable &&
           Depth == Other.Depth;
  }
  int nesting() const {
    return IsVariable ? 0 : TextToken{TextToken::Punctuation, Text}.nesting();
  }
};

using Units = MutableArrayRef<Unit>;

Units unitsOf(Units All, const Passage &Text, Term T) {
  const ByteRange Range = Text.rangeOf(T).value_or(ByteRange());
  return {partition_point(
              All, [&](const Unit &U) { return U.Where.End <= Range.Begin; }),
          partition_point(
              All, [&](const Unit &U) { return U.Where.Begin < Range.End; })};
}

std::vector<Unit> split(const Template &T, const Passage &Text,
                        const Reading &Terms) {
  std::vector<Unit> Result;
  auto H = T.Placeholders.begin();
  for (const Piece &P : T.Pieces) {
    const bool IsPlaceholder =
        H != T.Placeholders.end() && H->Where == P.Origin;
    Result.push_back({IsPlaceholder ? H++->Name : P.Text, P.Space, *P.Origin,
                      IsPlaceholder});
  }
  for (const Placed &P : Terms.terms())
    if ((P.isIn(Kind::List, Kind::Items) && P.Parent->Parent) ||
        (P.Place.IsBody && !P.Self.is(Kind::Block)))
      for (Unit &U : unitsOf(Result, Text, P.Self))
        ++U.Depth;
  return Result;
}

/// Finds the variables, names and literals of the pattern, as far as the code
/// has them in the same order.
void findTerms(const Draft &D, Units Said) {
  for (const auto *Pairs : {&D.Parts.Variables, &D.Parts.Leaves})
    for (const auto &[InPattern, InCode] : *Pairs)
      if (const std::optional<ByteRange> Range = D.Old.rangeOf(InCode))
        for (Unit &U : unitsOf(Said, D.PatternText, InPattern))
          U.Code = D.Old.balanced(*Range);
  ByteRange Last;
  for (Unit &U : Said) {
    if (U.Code && *U.Code != Last && U.Code->Begin < Last.End)
      U.Code.reset();
    Last = U.Code.value_or(Last);
  }
}

/// The bracket that closes the first of \p Rest, or their end.
template <class Range> auto *partnerIn(Range Rest) {
  int Depth = 0;
  return find_if(Rest,
                 [&](const auto &T) { return (Depth += T.nesting()) == 0; });
}

/// Where the code of the first of \p Rest that has been found begins.
uint32_t limitOf(Units Rest) {
  const Unit *Next = find_if(Rest, [](const Unit &U) { return U.Code; });
  return Next == Rest.end() ? ~0U : Next->Code->Begin;
}

/// Takes the first of \p Code for the first of \p Said, and so their partners.
bool pairUp(Units Said, ArrayRef<TextToken> Code) {
  if (Said.front().Text != Code.front().Text)
    return false;
  Unit *Own = partnerIn(Said);
  const TextToken *Other = partnerIn(Code);
  if (Own == Said.end() || Other == Code.end() ||
      limitOf({Own, Said.end()}) < Other->Where.End ||
      std::any_of(Said.begin(), Own, [&](const Unit &U) {
        return U.Code && U.Code->End > Other->Where.Begin;
      }))
    return false;
  Said.front().Code = Code.front().Where;
  Own->Code = Other->Where;
  return true;
}

/// Finds the keywords and the punctuation between the terms.
void findTokens(const Draft &D, Units Said) {
  std::vector<TextToken> Free;
  uint32_t Done = 0;
  for (const Unit &U : Said)
    if (U.Code) {
      append_range(Free, D.activeTokens({Done, U.Code->Begin}));
      Done = U.Code->End;
    }
  append_range(Free, D.activeTokens({Done, D.Old.range().End}));

  ArrayRef<TextToken> Rest = Free;
  for (size_t I = 0; I != Said.size(); ++I) {
    const Unit &U = Said[I];
    if (!U.Code && !U.IsVariable && U.nesting() >= 0) {
      const uint32_t Limit = limitOf(Said.drop_front(I));
      // That of `$s;` is next, or is part of the statement.
      const bool IsOptional = U.Text == ";" && I != 0 && Said[I - 1].IsVariable;
      ArrayRef<TextToken> From = Rest;
      while (!From.empty() && From.front().Where.Begin < Limit &&
             !pairUp(Said.drop_front(I), From) &&
             (!IsOptional || From.front().Text == ")"))
        From = From.drop_front();
    }
    if (U.Code)
      Rest = Rest.drop_while(
          [&](const TextToken &T) { return T.Where.Begin < U.Code->End; });
  }
}

bool separates(const Unit &U) {
  return U.nesting() != 0 || U.Text == "," || U.Text == ";";
}

/// Tokens that are only added or only removed, as the `&` of `&x`, have no
/// anchor of their own. They change the neighbour that they belong to.
void widenChanges(std::vector<IndexPair> &Common, Units Old, Units New) {
  for (size_t K = 0; K + 1 < Common.size(); ++K) {
    const auto [Left, Right] = std::pair(Common[K], Common[K + 1]);
    const bool IsAdded = Right.first == Left.first + 1;
    if (IsAdded == (Right.second == Left.second + 1))
      continue;
    const Units Around =
        IsAdded ? New.slice(Left.second, Right.second - Left.second + 1)
                : Old.slice(Left.first, Right.first - Left.first + 1);
    const auto EndsItem = [](const Unit &U) {
      return is_contained({",", ";", "{", "}"}, U.Text);
    };
    const bool IsLabel =
        Around.end()[-2].Text == ":" &&
        none_of(Around, [](const Unit &U) { return U.Text == "?"; });
    if (IsLabel || EndsItem(Around[1]) || EndsItem(Around.end()[-2]))
      continue;
    const bool IsPrefix =
        !separates(Around.back()) &&
        (separates(Around.front()) || Around.back().Space.empty());
    if (IsPrefix || !separates(Around.front()))
      Common.erase(Common.begin() + K + (IsPrefix ? 1 : 0));
  }
}

/// Anchors \p New, the pieces of \p Wanted, where \p Old of the pattern are.
void anchor(MutableArrayRef<Piece> New, Units Wanted, Units Old, bool IsSame) {
  if (New.empty() || Old.empty())
    return;
  Anchor &First = New.front().Old, &Last = New.back().Old;
  for (const Unit &U : Old)
    if (U.Code) {
      First.Begin = First.Begin.value_or(U.Code->Begin);
      Last.End = U.Code->End;
    }
  First.IsSame = IsSame && First.Begin;
  First.IsUnwritten = IsSame && !First.Begin;
  First.IsRenamed = New.size() == 1 && Old.size() == 1 && !Old[0].IsVariable &&
                    isWordCharacter(Old[0].Text.front()) &&
                    isWordCharacter(New[0].Text.front()) && !IsSame;
  First.Displaces = Last.Displaces = any_of(Old, [&](const Unit &U) {
    return U.IsVariable && none_of(Wanted, [&](const Unit &Own) {
             return Own.IsVariable && Own.Text == U.Text;
           });
  });
  const StringRef Said = Old.front().Space, Own = New.front().Space;
  First.IsRespaced =
      Said.empty() != Own.empty() || isMultiline(Said) != isMultiline(Own);
}

} // namespace

Error findAnchors(Draft &D) {
  if (!D.New)
    return Error::success();
  const Template Scanned = Template::scan(D.Matched.text());
  std::vector<Unit> Said =
      split(Scanned, D.PatternText, Reading(D.Matched, D.Code, D.Solution));
  std::vector<Unit> Wanted = split(D.With, D.TemplateText, *D.New);
  findTerms(D, Said);
  findTokens(D, Said);
  for (const Unit &U : Said)
    if (U.Code)
      D.Spoken.push_back(*U.Code);

  std::vector<IndexPair> Common =
      commonSubsequence(Said.size(), Wanted.size(), [&](size_t A, size_t B) {
        return Said[A].isLike(Wanted[B]);
      });
  widenChanges(Common, Said, Wanted);
  size_t I = 0, J = 0;
  const auto AnchorUpTo = [&](size_t InOld, size_t InNew, bool IsSame) {
    anchor(MutableArrayRef(D.Result.Pieces).slice(J, InNew - J),
           Units(Wanted).slice(J, InNew - J), Units(Said).slice(I, InOld - I),
           IsSame);
    I = InOld;
    J = InNew;
  };
  for (const auto &[InOld, InNew] : Common) {
    AnchorUpTo(InOld, InNew, /*IsSame=*/false);
    AnchorUpTo(InOld + 1, InNew + 1, /*IsSame=*/true);
  }
  AnchorUpTo(Said.size(), Wanted.size(), /*IsSame=*/false);
  return Error::success();
}

} // namespace unify
