//===- Outline.cpp - The code around a match, cut down for parsing --------===//

#include "Rewrite/Check/Outline.h"

using namespace llvm;

namespace unify {
namespace {

/// Shorter code is parsed as it is.
constexpr uint32_t LongCode = 96;
/// Far enough to see whose an `else` is, without being quadratic in a sum.
constexpr unsigned MaxOperators = 3, MaxLevels = 48, MaxNeighbours = 64;

StringRef textAfter(const Draft &D, ByteRange Range) {
  return D.Old.text().drop_front(Range.End).ltrim();
}

/// Where \p T is in the file of the match, if it is written there as a whole.
std::optional<ByteRange> placeOf(const Draft &D, Term T) {
  return hasOwnText(T) ? D.Old.rangeInFile(T) : std::nullopt;
}

/// The item of a block, a class or a file that holds the match. If that is far
/// away, then as much of it as decides how the match is read.
Term frameOf(const Draft &D) {
  Term Frame = D.Code;
  Term T = D.Code.isRun() ? D.Code[0] : D.Code;
  for (unsigned Level = 0, Operators = 0; Level != MaxLevels; ++Level) {
    const Term Parent = T.parent();
    const std::optional<ByteRange> Own = placeOf(D, Level == 0 ? D.Code : T);
    const bool IsPartial =
        Own && (textAfter(D, *Own).starts_with(")") ||
                (textAfter(D, *Own).starts_with(",") && !T.has(SharesNext)));
    const bool IsClause =
        Parent.parent().is(Kind::For, Kind::RangeFor, Kind::If, Kind::Switch);
    if (!Parent ||
        Parent.size() > (Parent.is(Kind::Items) ? ~0U : MaxNeighbours) ||
        (Parent.is(Kind::Items) && Own && !IsPartial && !IsClause &&
         !Parent.parent().has(Inert)) ||
        (Parent.is(Kind::Binary) && ++Operators > MaxOperators))
      break;
    T = Parent;
    const std::optional<ByteRange> Range = placeOf(D, T);
    if (Range && D.Old.text()[Range->Begin] == '#')
      break;
    if (Range && Range->contains(D.Result.Where) && !T.isList() &&
        (isStatement(T) || T.role() == Role::Expr))
      Frame = T;
  }
  return Frame;
}

ItemScope scopeOf(Term Item) {
  Term Parent = Item.parent();
  while (Parent.is(Kind::Items, Kind::Macro, Kind::Choice, Kind::Run,
                   Kind::Template))
    Parent = Parent.parent();
  if (Parent.is(Kind::Record))
    return ItemScope::Class;
  return Parent.is(Kind::File, Kind::Namespace, Kind::Linkage)
             ? ItemScope::Namespace
             : ItemScope::Function;
}

} // namespace

Outline::Outline(const Draft &D) : D(D) {
  const Term Frame = frameOf(D);
  Whole = Frame == D.Code ? D.Old.range() : *placeOf(D, Frame);
  IsItem = isStatement(Frame);
  // A declarator after a comma needs a type of its own.
  if (IsItem)
    Opening =
        !Frame.isRun() && Frame.has(SharesPrevious) &&
                D.Old.text().take_front(Whole.Begin).rtrim().ends_with(",")
            ? "{ int "
            : "{ ";
  Scope = scopeOf(Frame.isRun() ? Frame[0] : Frame);

  const auto AddSeams = [&](std::optional<ByteRange> Range) {
    if (Range)
      Seams.insert(Seams.end(), {Range->Begin, Range->End});
  };
  AddSeams(D.Result.Where);
  for (const Piece &P : D.Result.Pieces)
    AddSeams(P.Kept);
  for (const Placeholder &H : D.With.Placeholders)
    AddSeams(D.Old.rangeOf(D.Solution.lookup(H.Name).value_or(Term())));
  llvm::sort(Seams);
  findFolds(Frame);
}

size_t Outline::seamsIn(uint32_t Begin, uint32_t End) const {
  return upper_bound(Seams, End) - lower_bound(Seams, Begin);
}

/// What may stand for \p T, if no seam is within it.
std::optional<StringRef> Outline::foldOf(Term T, ByteRange Range) const {
  const StringRef Own = D.Old.slice(Range);
  if (Own.size() < 2 || T.isList() || seamsIn(Range.Begin + 1, Range.End - 1))
    return std::nullopt;
  if (T.is(Kind::Block, Kind::Braces) && Own.starts_with("{") &&
      Own.ends_with("}"))
    return "{}";
  const bool Begins = seamsIn(Range.Begin, Range.Begin);
  const bool Ends = seamsIn(Range.End, Range.End);
  const bool IsStatement = isStatement(T) && !T.has(SharesNext) &&
                           !T.has(SharesPrevious) &&
                           (Own.ends_with(";") || Own.ends_with("}"));
  if (IsStatement && !Begins && !Ends && T.parent().is(Kind::Items) &&
      !T.parent().parent().has(Inert))
    return "";
  // Kept code is seen at least as far as its outermost operator.
  if (Own.size() < LongCode || (Begins && Ends))
    return std::nullopt;
  if (IsStatement && T.role() == Role::Stmt && contextAround(T).IsBody)
    return "folded;";
  if (T.role() == Role::Expr && !T.has(AsWritten) &&
      !T.expanded().is(Kind::String, Kind::Pack, Kind::Braces))
    return "folded";
  return std::nullopt;
}

void Outline::findFolds(Term Root) {
  walk(Root, [&](Term T) {
    const std::optional<ByteRange> Range = placeOf(D, T);
    const std::optional<StringRef> Text =
        Range && T != Root ? foldOf(T, *Range) : std::nullopt;
    if (Text)
      Folds.push_back({*Range, *Text});
    // Code that an edit only adjoins is read as far as the edit could reach.
    return Text || T.has(Deduced) ? Walk::Skip : Walk::Enter;
  });
  // A macro may use an argument twice, and in another order.
  llvm::sort(Folds, [](const Fold &A, const Fold &B) {
    return std::pair(A.Where.Begin, B.Where.End) <
           std::pair(B.Where.Begin, A.Where.End);
  });
}

std::string Outline::activeText(ByteRange Range) const {
  const StringRef Own = D.Old.slice(Range);
  if (!Own.contains('#'))
    return Own.str();
  std::string Result(Own.size(), ' ');
  for (const TextToken &T :
       D.Old.around(Range).activeTokens(D.Code.tree(), Range))
    Result.replace(T.Where.Begin - Range.Begin, T.Text.size(), T.Text);
  return Result;
}

std::string Outline::text(ByteRange Range) const {
  std::string Result;
  uint32_t Done = Range.Begin;
  for (const Fold &F : make_range(
           partition_point(Folds,
                           [&](const Fold &F) { return F.Where.Begin < Done; }),
           Folds.end())) {
    if (F.Where.Begin >= Range.End)
      break;
    if (F.Where.Begin < Done || F.Where.End > Range.End)
      continue;
    Result += activeText({Done, F.Where.Begin});
    if (wouldFuse(Result, F.Text))
      Result += ' ';
    Result += F.Text;
    Done = F.Where.End;
    if (wouldFuse(F.Text, D.Old.text().drop_front(Done)))
      Result += ' ';
  }
  return Result + activeText({Done, Range.End});
}

std::string Outline::before(ByteRange Range) const {
  return Opening.str() +
         text({std::min(Whole.Begin, Range.Begin), Range.Begin});
}

std::string Outline::after(ByteRange Range) const {
  std::string Result = text({Range.End, std::max(Whole.End, Range.End)});
  if (!IsItem)
    return Result;
  // An item after it shows whether it has ended.
  return Result + (textAfter(D, Whole).starts_with(",") ? ";" : "") +
         "\nstatic_assert(true); }";
}

} // namespace unify
