//===- Head.cpp - The words around a declaration's type and name ----------===//

#include "Rewrite/Syntax/Head.h"

#include "Term/Spelling.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {
namespace {

using Tokens = ArrayRef<TextToken>;

StringRef keyOf(StringRef Word) {
  static constexpr std::pair<StringRef, StringRef> Synonyms[] = {
      {"__inline", "inline"},
      {"__inline__", "inline"},
      {"_Thread_local", "thread_local"},
      {"__thread", "thread_local"},
      {"__restrict", "restrict"},
      {"__restrict__", "restrict"},
      {"_Noreturn", "noreturn"},
      {"_Alignas", "alignas"},
      {"struct", "class"},
      {"(", "="},
      {"{", "="}};
  for (const auto &[Spelling, Key] : Synonyms)
    if (Spelling == Word)
      return Key;
  return Word;
}

bool isQualifier(StringRef Key) {
  return is_contained({"const", "volatile", "restrict"}, Key);
}

bool isSpecifier(StringRef Key) {
  return is_contained({"consteval", "constexpr", "constinit", "explicit",
                       "extern", "friend", "inline", "mutable", "register",
                       "static", "thread_local", "typedef", "virtual"},
                      Key);
}

unsigned rankOf(StringRef Key, HeadWord::Zone In) {
  static constexpr StringRef Leading[] = {
      "class",
      "[ alignas",
      "MACRO",
      "extern friend mutable static virtual",
      "inline thread_local",
      "consteval constexpr constinit",
      "explicit",
      "const volatile restrict typename"};
  static constexpr StringRef Trailing[] = {
      "const",
      "volatile restrict",
      "& &&",
      "noexcept throw",
      "[",
      "MACRO",
      "->",
      "override final requires asm __asm__",
      "__attribute__",
      ":",
      "="};
  const ArrayRef<StringRef> Order =
      In == HeadWord::AfterName ? ArrayRef(Trailing) : ArrayRef(Leading);
  const StringRef *Found = find_if(Order, [&](StringRef Keys) {
    return is_contained(split(Keys, ' '), Key);
  });
  return (Found == Order.end() ? find(Order, "MACRO") : Found) - Order.begin();
}

ByteRange spanOf(Tokens Run) {
  return {Run.front().Where.Begin, Run.back().Where.End};
}

/// The first token, and all up to its partner if it is a bracket.
size_t groupLength(Tokens Rest) {
  size_t Length = 0;
  for (int Depth = 0; Length != Rest.size() && (Length == 0 || Depth > 0);)
    Depth += Rest[Length++].nesting();
  return Length;
}

/// The first token, and all before the next of \p Ends outside brackets.
size_t lengthUpTo(Tokens Rest, ArrayRef<StringRef> Ends) {
  size_t Length = groupLength(Rest);
  while (Length != Rest.size() && !is_contained(Ends, Rest[Length].Text))
    Length += groupLength(Rest.drop_front(Length));
  return Length;
}

size_t wordLength(Tokens Rest) {
  const StringRef First = Rest.front().Text;
  if (First == "=")
    return Rest.size();
  if (First == "->")
    return lengthUpTo(Rest,
                      {"override", "final", "requires", "__attribute__", "="});
  if (First == ":" || First == "requires")
    return lengthUpTo(Rest, {"=", ":"});
  if (Rest.size() > 1 && Rest[0].Is == TextToken::Word && Rest[1].Text == "(")
    return 1 + groupLength(Rest.drop_front());
  return First == "extern" && Rest.size() > 1 && Rest[1].Is == TextToken::Quoted
             ? 2
             : groupLength(Rest);
}

/// What is between the brackets, if \p Word is a list of attributes.
Tokens attributesIn(Tokens Word) {
  if (Word.size() > 5 && Word[0].Text == "__attribute__")
    return Word.drop_front(3).drop_back(2);
  if (Word.size() < 5 || Word[0].Text != "[" || Word[1].Text != "[")
    return {};
  const bool HasPrefix = Word.size() > 7 && Word[2].Text == "using";
  return Word.drop_front(HasPrefix ? 5 : 2).drop_back(2);
}

void addWord(Tokens Word, HeadWord::Zone In, std::vector<HeadWord> &To) {
  const ByteRange Whole = spanOf(Word);
  Tokens Rest = attributesIn(Word);
  if (Rest.empty()) {
    const StringRef Key = keyOf(Word[0].Text);
    // `extern "C"` precedes even attributes.
    const bool IsLinkage = Key == "extern" && Word.size() > 1;
    To.push_back({Key, In, IsLinkage ? 0 : rankOf(Key, In), Whole, Whole,
                  Word.size() > 1});
  }
  while (!Rest.empty()) {
    const Tokens Item = Rest.take_front(lengthUpTo(Rest, {","}));
    Rest = Rest.drop_front(std::min(Rest.size(), Item.size() + 1));
    const Tokens Name =
        Item.take_until([](const TextToken &T) { return T.Text == "("; });
    if (!Name.empty())
      To.push_back({plainAttributeName(Name.back().Text), In,
                    rankOf(Word[0].Text, In), spanOf(Item), Whole,
                    Name.size() != Item.size()});
  }
}

void addWords(Tokens Rest, HeadWord::Zone In, std::vector<HeadWord> &To) {
  while (!Rest.empty()) {
    const Tokens Word = Rest.take_front(wordLength(Rest));
    Rest = Rest.drop_front(Word.size());
    if (Word[0].Is != TextToken::Directive)
      addWord(Word, In, To);
  }
}

Head headOfIf(Tokens All) {
  Head Result;
  const Tokens Words = All.drop_front().take_while([](const TextToken &T) {
    return T.Is == TextToken::Word || T.Text == "!";
  });
  for (const TextToken &T : Words)
    addWord(T, HeadWord::BeforeName, Result.Words);
  Result.Type = All.front().Where;
  Result.Name = All[std::min(Words.size() + 1, All.size() - 1)].Where;
  Result.Tail = {Result.Name.End, Result.Name.End};
  return Result;
}

/// \p Name with the parentheses of `int (max)(int, int)`, if it has them.
ByteRange withParentheses(const Passage &Text, ByteRange Name) {
  const Tokens Before = Text.tokensIn({Text.range().Begin, Name.Begin});
  const Tokens After = Text.tokensIn({Name.End, Text.range().End});
  return !Before.empty() && !After.empty() && Before.back().Text == "(" &&
                 After.front().Text == ")"
             ? ByteRange{Before.back().Where.Begin, After.front().Where.End}
             : Name;
}

ByteRange tailOf(const Passage &Text, Term Of, ByteRange Rest,
                 uint32_t TypeEnd) {
  if (const Tokens After = Text.tokensIn(Rest).drop_until(
          [](const TextToken &T) { return T.Text == "("; });
      Of.is(Kind::Function, Kind::Call) && !After.empty())
    Rest.Begin = After[groupLength(After) - 1].Where.End;
  Rest.Begin = std::max(Rest.Begin, TypeEnd);
  if (Of.is(Kind::Function) && !Of.slot("body").is(Kind::Specifier))
    Rest.End =
        Text.rangeOf(Of.slot("body")).value_or(ByteRange{Rest.End}).Begin;
  for (const TextToken &T : Text.tokensIn(Rest))
    if ((T.Text == ";" && T.Where.End == Rest.End) ||
        (T.Text == "{" && Of.is(Kind::Record, Kind::Enum)))
      return {Rest.Begin, T.Where.Begin};
  return Rest;
}

} // namespace

bool HeadWord::isClause() const {
  return is_contained({"=", ":", "->", "requires"}, Key);
}

bool HeadWord::isTrailingMacro() const {
  return In == AfterName && Rank == rankOf("MACRO", In);
}

bool HeadWord::isKeyword() const { return isSpecifier(Key); }

bool HeadWord::qualifiesType() const {
  return In != AfterName && !isAttribute() && isQualifier(Key);
}

Term typeOf(Term Declaration) {
  if (Declaration.is(Kind::Function))
    return Declaration.slot("result");
  return Declaration.is(Kind::Var, Kind::Param, Kind::Typedef)
             ? Declaration.slot("type")
             : Declaration.at(0);
}

Term nameOf(Term Declaration) {
  return Declaration.is(Kind::Call) ? Declaration[0] : Declaration.slot("name");
}

SmallVector<TextToken> strayWords(const Passage &Text, Term Type) {
  SmallVector<TextToken> Found;
  const std::optional<ByteRange> Range = Text.rangeOf(Type);
  if (!Range || Type.role() != Role::Type)
    return Found;
  int Depth = 0;
  for (const TextToken &T : Text.tokensIn(*Range))
    if ((Depth += T.nesting()) == 0 &&
        (isSpecifier(keyOf(T.Text)) ||
         (Type.is(Kind::Name) && isQualifier(T.Text))))
      Found.push_back(T);
  return Found;
}

std::optional<Head> Head::read(const Passage &Text, Term Of, Term OwnType) {
  const std::optional<ByteRange> Whole = Text.rangeOf(Of);
  if (!Whole)
    return std::nullopt;
  if (Of.is(Kind::If))
    return headOfIf(Text.tokensIn(*Whole));
  std::optional<ByteRange> Name = Text.rangeOf(nameOf(Of));
  if (!Name)
    return std::nullopt;
  Name = withParentheses(Text, *Name);

  Head Result{{}, {Name->Begin, Name->Begin}, *Name, {}};
  const Tokens Front = Text.tokensIn({Whole->Begin, Name->Begin});
  const std::optional<ByteRange> Type = Text.rangeOf(OwnType);
  if (Type && Type->Begin < Name->Begin)
    Result.Type = *Type;
  else if (const TextToken *Keyword = find_if(
               Front,
               [](const TextToken &T) {
                 return is_contained(
                     {"auto", "class", "enum", "struct", "union"}, T.Text);
               });
           Keyword != Front.end())
    Result.Type = Keyword->Where;
  Result.Tail = tailOf(Text, Of, {Name->End, Whole->End}, Result.Type.End);

  addWords(Text.tokensIn({Whole->Begin, Result.Type.Begin}),
           HeadWord::BeforeType, Result.Words);
  for (const TextToken &T : strayWords(Text, OwnType))
    if (Result.Type.contains(T.Where))
      addWord(T, HeadWord::BeforeType, Result.Words);
  addWords(Text.tokensIn({Result.Type.End, Name->Begin}), HeadWord::BeforeName,
           Result.Words);
  addWords(Text.tokensIn(Result.Tail), HeadWord::AfterName, Result.Words);
  return Result;
}

const HeadWord *Head::find(StringRef Key) const {
  const auto It = find_if(Words, [&](const HeadWord &W) {
    return W.Key == Key && !W.qualifiesType();
  });
  return It == Words.end() ? nullptr : &*It;
}

} // namespace unify
