//===- Passage.cpp - Terms beside the text they were made from ------------===//

#include "Rewrite/Syntax/Passage.h"

using namespace llvm;

namespace unify {
namespace {

/// Far enough for any attributes, without being quadratic.
constexpr size_t MaxList = 1024;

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

    const StringRef Before = Text.take_front(Begin).take_back(MaxList);
    if (const size_t Open = Before.rfind("[[");
        Open != StringRef::npos && !Before.substr(Open).contains("]]") &&
        Text.substr(Begin, MaxList).split("[[").first.contains("]]"))
      Begin -= Before.size() - Open;
  }
  return Begin;
}

bool isParameter(Term T) {
  return T.expanded().is(Kind::Param) && T.parent().is(Kind::List) &&
         T.parent().parent().is(Kind::Function, Kind::Lambda, Kind::Signature);
}

/// Back over the macros before a parameter, if its list goes on before them.
uint32_t beginOfParameter(StringRef Text, uint32_t Begin) {
  StringRef Before = Text.take_front(Begin).take_back(MaxList);
  const size_t Offset = Begin - Before.size();
  for (size_t Found = Begin;; Found = Offset + Before.size()) {
    Before = Before.rtrim();
    if (Before.ends_with("(") || Before.ends_with(","))
      return Found;
    for (int Depth = 0; Before.ends_with(")") || (Depth > 0 && !Before.empty());
         Before = Before.drop_back())
      Depth += (Before.back() == ')' ? 1 : 0) - (Before.back() == '(' ? 1 : 0);
    const size_t Size = Before.size();
    while (!Before.empty() && isWordCharacter(Before.back()))
      Before = Before.drop_back();
    // The word may end a comment or a directive on an earlier line.
    const StringRef Line = Before.substr(Before.find_last_of("\r\n") + 1);
    if (Before.size() == Size || Line.contains("//") || Line.contains('#'))
      return Begin;
  }
}

/// On over the attributes and macros after a parameter, up to the next one.
uint32_t endOfParameter(StringRef Text, ByteRange Own) {
  const StringRef Next = Text.drop_front(Own.End).ltrim();
  if (Next.starts_with(",") ||
      (Next.starts_with(")") && !Next.starts_with("))")))
    return Own.End;
  int Depth = 0;
  uint32_t End = Own.End;
  for (const TextToken &T :
       tokenize(Text.slice(Own.Begin, Own.End + MaxList), Own.Begin)) {
    if (T.Where.Begin >= Own.End && Depth <= 0 &&
        (T.Text == "," || T.Text == ")"))
      return End;
    if (T.Where.Begin >= Own.End &&
        (T.Is == TextToken::Directive || T.Text == ";"))
      break;
    Depth += T.nesting();
    End = T.Is == TextToken::Comment ? End : std::max(End, T.Where.End);
  }
  return Own.End;
}

} // namespace

ByteRange extentOf(Term T, StringRef Text, uint32_t Base) {
  ByteRange Own{beginOf(T, Text, Base), T.span().End - Base};
  if (T.tree().isPattern() || (T.isList() && T.size() == 0))
    return Own;
  const Term First = T.isList() ? T[0] : T;
  const Term Last = T.isList() ? T[T.size() - 1] : T;
  if (isParameter(First))
    Own.Begin = beginOfParameter(Text, Own.Begin);
  if (isParameter(Last))
    Own.End = endOfParameter(Text, Own);
  if (const StringRef Next = Text.drop_front(Own.End).ltrim(" \t");
      Last.role() == Role::Stmt && !Last.has(FromMacroBody) &&
      Next.starts_with(";") && !StringRef(";}:").contains(Text[Own.End - 1]))
    Own.End = Text.size() - Next.size() + 1;
  return Own;
}

Passage::Passage(StringRef Text, uint32_t Base, ByteRange Where,
                 ArrayRef<ByteRange> Unread)
    : Text(Text), Base(Base), Where(Where) {
  uint32_t Done = Where.Begin;
  const auto LexUpTo = [&](uint32_t End) {
    for (const TextToken &T : tokenize(slice({Done, End}), Done))
      (T.Is == TextToken::Comment ? Comments : Tokens).push_back(T);
  };
  for (const ByteRange R : Unread) {
    LexUpTo(R.Begin);
    Tokens.push_back({TextToken::Word, slice(R), R});
    Done = R.End;
  }
  LexUpTo(Where.End);
}

std::optional<ByteRange> Passage::rangeOf(Term T) const {
  if (!T || !T.span() ||
      !Span{Where.Begin + Base, Where.End + Base}.contains(T.span()))
    return std::nullopt;
  const ByteRange Own = extentOf(T, Text, Base);
  return ByteRange{std::max(Where.Begin, Own.Begin),
                   std::min(Where.End, Own.End)};
}

std::optional<ByteRange> Passage::rangeInFile(Term T) const {
  const Span File{Base, static_cast<uint32_t>(Base + Text.size())};
  if (!T || !T.span() || !File.contains(T.span()))
    return std::nullopt;
  return extentOf(T, Text, Base);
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

std::vector<TextToken> Passage::activeTokens(const Tree &Code,
                                             ByteRange R) const {
  std::vector<TextToken> Active;
  size_t DirectiveEnd = 0;
  for (const TextToken &T : tokensIn(R)) {
    if (T.Is == TextToken::Directive)
      DirectiveEnd = endOfLogicalLine(Text, T.Where.End);
    if (T.Where.Begin >= DirectiveEnd && !isInactive(Code, T.Where))
      Active.push_back(T);
  }
  return Active;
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
