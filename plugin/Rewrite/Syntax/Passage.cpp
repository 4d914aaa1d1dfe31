//===- Passage.cpp - Terms beside the text they were made from ------------===//

#include "Rewrite/Syntax/Passage.h"

using namespace llvm;

namespace unify {

uint32_t beginOf(Term T, StringRef Text, uint32_t Base) {
  const uint32_t Own = T.span().Begin - Base;
  if ((T.isRun() || T.is(Kind::List)) && T.size() != 0)
    T = T[0];
  T = T.expanded();
  if (T.tree().isPattern() || T.has(SharesPrevious) ||
      !T.is(Kind::Var, Kind::Param, Kind::Function, Kind::Typedef))
    return Own;
  uint32_t Begin = Own;
  for (const Term Item : T.slot("specifiers").subterms()) {
    if (!Item.is(Kind::Attribute) || Item.span().Begin < Base ||
        Item.span().Begin - Base > Begin)
      continue;
    Begin = Item.span().Begin - Base;
    // Far enough for any list of attributes, without being quadratic.
    constexpr size_t MaxList = 1024;
    const StringRef Before = Text.take_front(Begin).take_back(MaxList);
    if (const size_t Open = Before.rfind("[[");
        Open != StringRef::npos && !Before.substr(Open).contains("]]") &&
        Text.substr(Begin, MaxList).split("[[").first.contains("]]"))
      Begin -= Before.size() - Open;
  }
  return Begin;
}

Passage::Passage(StringRef Text, uint32_t Base, ByteRange Where)
    : Text(Text), Base(Base), Where(Where) {
  for (const TextToken &T : tokenize(slice(Where), Where.Begin))
    (T.Is == TextToken::Comment ? Comments : Tokens).push_back(T);
}

std::optional<ByteRange> Passage::rangeOf(Term T) const {
  if (!T)
    return std::nullopt;
  const Span S = T.span();
  if (!S || !Span{Where.Begin + Base, Where.End + Base}.contains(S))
    return std::nullopt;
  return ByteRange{std::max(Where.Begin, beginOf(T, Text, Base)), S.End - Base};
}

StringRef Passage::textOf(Term T) const {
  return slice(rangeOf(T).value_or(ByteRange()));
}

std::optional<ByteRange> Passage::scopeOf(Term Name) const {
  if (Name && Name.is(Kind::TemplateId, Kind::Tagged))
    Name = Name[0];
  const std::optional<ByteRange> Whole = rangeOf(Name);
  if (!Whole || !Name.is(Kind::Qualified))
    return std::nullopt;
  return ByteRange{Whole->Begin, rangeOf(Name[1]).value_or(*Whole).Begin};
}

ArrayRef<TextToken> Passage::tokensIn(ByteRange R) const {
  const auto From = [&](uint32_t Offset) {
    return partition_point(
        tokens(), [&](const TextToken &T) { return T.Where.Begin < Offset; });
  };
  return {From(R.Begin), From(std::max(R.Begin, R.End))};
}

bool Passage::isInactive(const Tree &Code, ByteRange R) const {
  const ArrayRef<Span> Skipped = Code.Inactive.all();
  const Span *Next =
      partition_point(Skipped, [&](Span S) { return S.End <= R.Begin + Base; });
  return Next != Skipped.end() && Next->Begin <= R.Begin + Base;
}

ByteRange Passage::balanced(ByteRange R) const {
  const ArrayRef<TextToken> Within = tokensIn(R);
  int Depth = 0, Lowest = 0;
  for (const TextToken &T : Within)
    Lowest = std::min(Lowest, Depth += T.nesting());
  const TextToken *First = Within.begin(), *Last = Within.end();
  for (int I = Lowest; I < 0 && First != tokens().begin(); ++I)
    if ((--First)->Text == "(")
      R.Begin = First->Where.Begin;
  for (int I = Lowest; I < Depth && Last != tokens().end(); ++I, ++Last)
    if (Last->Text == ")")
      R.End = Last->Where.End;
  return R;
}

} // namespace unify
