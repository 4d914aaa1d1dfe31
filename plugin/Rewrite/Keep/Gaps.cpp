//===- Gaps.cpp - What lies between the tokens that stay ------------------===//
//
// Two pieces whose anchors are next to each other get what the code has between
// them: white space, comments, directives and words that a pattern may omit.
//
//===----------------------------------------------------------------------===//

#include "Rewrite/Keep/Keep.h"

using namespace llvm;

namespace unify {
namespace {

class GapKeeper {
public:
  explicit GapKeeper(Draft &D)
      : D(D), Pieces(D.Result.Pieces),
        AddsLines(any_of(D.With.Pieces, [&](const Piece &P) {
          const auto Own = D.pieceAt(P.Origin->Begin);
          return isMultiline(P.Space) && Own != Pieces.end() && !Own->Old.Begin;
        })) {}

  void run() {
    settleAnchors();
    unsigned Stretch = 1;
    for (size_t I = 0; I != Pieces.size(); ++I) {
      const bool Follows = I != 0 && Pieces[I - 1].Old.IsSame;
      const std::optional<ByteRange> Gap =
          I == 0 ? std::nullopt : gapBetween(Pieces[I - 1], Pieces[I]);
      if (I != 0 && !(Gap && Follows))
        ++Stretch;
      if (Gap)
        I += fill(I, *Gap, Stretch);
      Piece &P = Pieces[I];
      if (!P.Old.IsSame)
        continue;
      P.Stretch = Stretch;
      P.KeepsIndentation = Gap || (I != 0 && keepIndentation(P));
    }
    joinEnds();
  }

private:
  /// Other steps have added pieces, and widened some.
  void settleAnchors() {
    for (Piece &P : Pieces) {
      if (P.Kept && P.Old.IsSame &&
          P.Kept->contains({*P.Old.Begin, *P.Old.End})) {
        P.Old.Begin = P.Kept->Begin;
        P.Old.End = P.Kept->End;
      } else if (P.Kept && !P.Origin) {
        P.Old = Anchor::of(*P.Kept);
        P.Old.IsRespaced = true;
      }
    }
    const TextToken &End = D.Old.tokens().back();
    if (Piece &Last = Pieces.back(); Last.Text == ";" && End.Text == ";" &&
                                     !Last.Old.End && !D.keeps(End.Where))
      Last.Old = Anchor::of(End.Where);
  }

  /// Whether \p Words are such as the `mutable` of a lambda, the attributes
  /// after a class or before a body, or the first clause of an `if`, and \p
  /// Left is still part of one.
  bool areOmitted(ArrayRef<TextToken> Words, const Piece &Left) const {
    const ByteRange Range{Words.front().Where.Begin, Words.back().Where.End};
    const auto Overlaps = [&](ByteRange R) { return R.overlaps(Range); };
    if (any_of(D.Spoken, Overlaps) || any_of(D.Result.Variables, Overlaps) ||
        any_of(D.Removed, Overlaps) || any_of(Words, [&](const TextToken &T) {
          return D.keeps(T.Where) ||
                 (T.Is == TextToken::Word &&
                  any_of(D.PatternText.tokens(),
                         [&](const TextToken &S) { return S.Text == T.Text; }));
        }))
      return false;
    const auto IsItem = [&](Term T) {
      return T.parent().is(Kind::Items) &&
             T.parent().parent().is(Kind::Block) &&
             Overlaps(D.Old.rangeOf(T).value_or(ByteRange()));
    };
    // Parents come first, so the last one around it is the nearest.
    Term Old, New;
    for (const Alignment::Pair &P : D.Parts.Inner)
      if (const std::optional<ByteRange> Own = D.Old.rangeOf(P.InCode);
          Own && Own->contains({*Left.Old.Begin, *Left.Old.End}))
        Old = P.InCode;
    for (const Placed &P : D.New->terms())
      if (const std::optional<ByteRange> Own = D.TemplateText.rangeOf(P.Self);
          Own && Left.Origin && Own->contains(*Left.Origin))
        New = P.Self;
    return Old && New && Old.kind() == New.kind() &&
           (Old.is(Kind::Record, Kind::Enum, Kind::Lambda) ||
            (Old.role() == Role::Stmt &&
             (Words.front().Text == "[" || Words.back().Text == ";") &&
             none_of(D.Parts.Omitted, IsItem)));
  }

  /// Whether a statement began at \p Offset of the code, and \p P begins none.
  bool isNoLongerStatement(const Piece &P, uint32_t Offset) const {
    const auto Began = [&](const Alignment::Pair &Part) {
      return isStatement(Part.InCode) &&
             D.Old.rangeOf(Part.InCode).value_or(ByteRange{~0U}).Begin ==
                 Offset;
    };
    const auto Begins = [&](const Placed &Own) {
      return (Own.Place.IsBody || Own.isIn(Kind::Items) ||
              isStatement(D.valueOf(Own.Self))) &&
             D.TemplateText.rangeOf(Own.Self).value_or(ByteRange{~0U}).Begin ==
                 P.Origin->Begin;
    };
    return P.Origin && !isMultiline(P.Space) && any_of(D.Parts.Inner, Began) &&
           none_of(D.New->terms(), Begins);
  }

  /// The code that is to stand between two pieces, if any.
  std::optional<ByteRange> gapBetween(const Piece &Left,
                                      const Piece &Right) const {
    if (!Left.Old.End || !Right.Old.Begin || *Left.Old.End > *Right.Old.Begin ||
        Right.IsGlued)
      return std::nullopt;
    ByteRange Gap{*Left.Old.End, *Right.Old.Begin};
    const bool IsSame = Left.Old.IsSame && Right.Old.IsSame;
    const std::vector<TextToken> Tokens = D.activeTokens(Gap);
    ArrayRef<TextToken> Words = Tokens;
    // Parentheses are decided anew.
    for (; !Words.empty() && Words.front().Text == ")";
         Words = Words.drop_front())
      Gap.Begin = Words.front().Where.End;
    for (; !Words.empty() && Words.back().Text == "(";
         Words = Words.drop_back())
      Gap.End = Words.back().Where.Begin;
    if (!Words.empty())
      return Left.Old.IsSame && (Right.Old.IsSame || Right.Old.IsRenamed) &&
                     Words.size() == Tokens.size() && areOmitted(Words, Left)
                 ? std::optional(Gap)
                 : std::nullopt;

    const StringRef Text = D.Old.slice(Gap);
    const bool IsBlank = Text.trim().empty();
    if ((AddsLines && isMultiline(Right.Space)) ||
        (IsBlank && isNoLongerStatement(Right, Gap.End)))
      return std::nullopt;
    if (IsBlank && !isMultiline(Text))
      return (Left.Old.IsSame || Left.Old.IsRenamed) &&
                     (Right.Old.IsSame || Right.Old.IsRenamed) &&
                     Tokens.empty() && !Right.Old.IsRespaced
                 ? std::optional(Gap)
                 : std::nullopt;
    // A comment or a directive goes along with the code of a variable.
    const auto HasTaken = [&](const Piece &P) {
      return P.Kept && P.Kept->overlaps(Gap);
    };
    if (!IsBlank &&
        (Left.Old.Displaces || Right.Old.Displaces || any_of(Pieces, HasTaken)))
      return std::nullopt;
    // `a\n+ b` says nothing about `a.add(b)`.
    if (!IsSame && Right.Old.IsRespaced && Right.Space.empty())
      return std::nullopt;
    return Gap;
  }

  /// Puts \p Gap before piece \p I. Returns the number of pieces that it takes.
  unsigned fill(size_t I, ByteRange Gap, unsigned Stretch) {
    const StringRef Text = D.Old.slice(Gap);
    const std::vector<TextToken> Tokens = tokenize(Text, Gap.Begin);
    if (Tokens.empty()) {
      Pieces[I].Space = Text;
      return 0;
    }
    const ByteRange Kept{Tokens.front().Where.Begin, Tokens.back().Where.End};
    Pieces[I].Space = D.Old.slice({Kept.End, Gap.End});
    Piece Filling{D.Old.slice({Gap.Begin, Kept.Begin}).str(), "", Kept};
    Filling.Stretch = Stretch;
    Pieces.insert(Pieces.begin() + I, std::move(Filling));
    return 1;
  }

  /// Beside new code, \p P may still begin a line as it did, or still not.
  bool keepIndentation(Piece &P) const {
    if (AddsLines ||
        isMultiline(P.Space) != startsLine(D.Old.text(), *P.Old.Begin))
      return false;
    if (isMultiline(P.Space))
      P.Space = D.lineBreak(*P.Old.Begin);
    return true;
  }

  /// An `#if` may enclose all that changes.
  void joinEnds() {
    const unsigned First = Pieces.front().Stretch, Last = Pieces.back().Stretch;
    if (First == 0 || Last == 0 ||
        Pieces.front().Old.Begin != D.Result.Where.Begin ||
        Pieces.back().Old.End != D.Result.Where.End)
      return;
    for (Piece &P : Pieces)
      if (P.Stretch == Last)
        P.Stretch = First;
  }

  Draft &D;
  std::vector<Piece> &Pieces;
  /// A template that adds lines lays out all of its lines, so that they agree.
  bool AddsLines;
};

} // namespace

Error keepGaps(Draft &D) {
  if (D.New && !D.Result.Pieces.empty())
    GapKeeper(D).run();
  return Error::success();
}

} // namespace unify
