//===- Tokens.cpp - What the text of code says without a parse ------------===//

#include "Rewrite/Syntax/Tokens.h"

#include "clang/Basic/LangOptions.h"
#include "clang/Lex/Lexer.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {
namespace {

const clang::LangOptions &newestLanguage() {
  static const clang::LangOptions Options = [] {
    clang::LangOptions O;
    O.CPlusPlus = O.CPlusPlus11 = O.CPlusPlus14 = O.CPlusPlus17 = true;
    O.CPlusPlus20 = O.LineComment = O.DollarIdents = true;
    O.RawStringLiterals = true;
    return O;
  }();
  return Options;
}

TextToken::Sort sortOf(const clang::Token &T) {
  if (T.is(clang::tok::raw_identifier))
    return TextToken::Word;
  if (T.is(clang::tok::numeric_constant))
    return TextToken::Number;
  if (T.is(clang::tok::comment))
    return TextToken::Comment;
  if (T.is(clang::tok::hash))
    return TextToken::Directive;
  return T.isLiteral() ? TextToken::Quoted : TextToken::Punctuation;
}

/// The tokens of \p Code that no brackets enclose, the brackets aside.
std::vector<TextToken> outermostTokens(StringRef Code, StringRef Brackets) {
  std::vector<TextToken> Tokens = tokenize(Code);
  int Depth = 0;
  llvm::erase_if(Tokens, [&](const TextToken &T) {
    const int Step = Brackets.contains(T.Text.front()) ? T.nesting() : 0;
    Depth += Step;
    return Depth > 0 || Step != 0;
  });
  return Tokens;
}

bool endsWithNumber(StringRef Code) {
  size_t Begin = Code.size();
  while (Begin != 0 && isWordCharacter(Code[Begin - 1]))
    --Begin;
  if (Begin == Code.size())
    return Code.size() > 1 && Code.back() == '.' &&
           endsWithNumber(Code.drop_back().take_back());
  return isDigit(Code[Begin]);
}

size_t lineStart(StringRef Text, size_t Offset) {
  return Text.take_front(Offset).find_last_of("\r\n") + 1;
}

} // namespace

int TextToken::nesting() const {
  if (Is != Punctuation)
    return 0;
  if (StringRef("([{").contains(Text.front()))
    return 1;
  return StringRef(")]}").contains(Text.front()) ? -1 : 0;
}

std::vector<TextToken> tokenize(StringRef Text, uint32_t Offset) {
  // The lexer needs a null byte at the end.
  const std::string Copy = Text.str();
  clang::Lexer Lexer({}, newestLanguage(), Copy.data(), Copy.data(),
                     Copy.data() + Copy.size());
  Lexer.SetCommentRetentionState(true);
  std::vector<TextToken> Tokens;
  for (clang::Token T; Lexer.LexFromRawLexer(T), T.isNot(clang::tok::eof);) {
    const uint32_t End = Lexer.getBufferLocation() - Copy.data();
    uint32_t Begin = End - T.getLength();
    // The lexer counts a line continuation as part of the next token.
    while (Begin + 1 < End && Text[Begin] == '\\' && isSpace(Text[Begin + 1]))
      Begin = std::min<size_t>(Text.find_first_not_of(" \t\r\n", Begin + 1),
                               End - 1);
    TextToken::Sort Is = sortOf(T);
    if (Is == TextToken::Word && !Tokens.empty() && Tokens.back().Text == "#") {
      Is = TextToken::Directive;
      Begin = Tokens.back().Where.Begin - Offset;
      Tokens.pop_back();
    }
    Tokens.push_back(
        {Is, Text.slice(Begin, End), {Begin + Offset, End + Offset}});
  }
  return Tokens;
}

IfDepth IfDepth::of(ArrayRef<TextToken> Tokens) {
  IfDepth Depth;
  for (const TextToken &T : Tokens) {
    if (T.Is != TextToken::Directive)
      continue;
    const StringRef Name = T.Text.drop_front().ltrim();
    if (Name.starts_with("el") || Name == "endif")
      Depth.Lowest = std::min(Depth.Lowest, Depth.Change - 1);
    Depth.Change += Name.starts_with("if") - (Name == "endif");
  }
  return Depth;
}

bool haveSameTokens(StringRef A, StringRef B) {
  const auto Spellings = [](StringRef Code) {
    std::vector<StringRef> Result;
    for (const TextToken &T : tokenize(Code))
      if (T.Is != TextToken::Comment)
        Result.push_back(T.Text);
    return Result;
  };
  return Spellings(A) == Spellings(B);
}

bool isWordCharacter(char C) {
  return isAlnum(C) || C == '_' || C == '$' || !isASCII(C);
}

bool wouldFuse(StringRef Left, StringRef Right) {
  Left.consume_front("\xEF\xBB\xBF");
  if (Left.empty() || Right.empty())
    return false;
  const char L = Left.back(), R = Right.front();
  const auto IsQuote = [](char C) { return C == '"' || C == '\''; };
  if (isWordCharacter(R) && (isWordCharacter(L) || IsQuote(L)))
    return true;
  if ((isWordCharacter(L) && IsQuote(R)) || (L == '.' && isDigit(R)))
    return true;
  if (endsWithNumber(Left) &&
      (R == '.' || isWordCharacter(R) ||
       (StringRef("eEpP").contains(L) && (R == '+' || R == '-'))))
    return true;
  // `>>` and `<::` mean the two tokens where they are meant to. The end of a
  // comment begins nothing.
  static constexpr StringRef Pairs[] = {
      "++", "--", "&&", "||", "<<", "::", "..", "//", "/*", "->",
      ".*", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<=",
      ">=", "==", "!=", "<%", "%>", "%:", ":>", "[["};
  const char Pair[] = {L, R};
  return !Left.ends_with("*/") && is_contained(Pairs, StringRef(Pair, 2));
}

std::string unpairedBrackets(StringRef Code) {
  std::string Unpaired;
  for (const TextToken &T : tokenize(Code)) {
    const std::string Pair =
        (StringRef(Unpaired).take_back() + T.Text.take_front()).str();
    if (T.nesting() < 0 && is_contained({"()", "[]", "{}"}, StringRef(Pair)))
      Unpaired.pop_back();
    else if (T.nesting() != 0)
      Unpaired += T.Text;
  }
  return Unpaired;
}

unsigned countBareCommas(StringRef Code) {
  return count_if(outermostTokens(Code, "()"),
                  [](const TextToken &T) { return T.Text == ","; });
}

bool hasBareComma(StringRef Code) { return countBareCommas(Code) != 0; }

bool hasBareGreater(StringRef Code) {
  // Those that close the arguments of a template pair up, and follow no space.
  int Open = 0;
  return any_of(outermostTokens(Code, "()[]{}"), [&](const TextToken &T) {
    Open += T.Text == "<" ? 1 : 0;
    if (T.Text != ">" && T.Text != ">>")
      return false;
    Open -= static_cast<int>(T.Text.size());
    return Open < 0 || isSpace(Code[T.Where.Begin - 1]);
  });
}

bool hasBareWord(StringRef Code, StringRef Word) {
  return any_of(outermostTokens(Code, "()[]{}"),
                [&](const TextToken &T) { return T.Text == Word; });
}

StringRef indentationAt(StringRef Text, size_t Offset) {
  // No line that people indent is this long, and one that is has many matches.
  constexpr size_t MaxLine = 4096;
  const size_t From = Offset - std::min(Offset, MaxLine);
  const size_t Start = lineStart(Text.drop_front(From), Offset - From);
  if (Start == 0 && From != 0)
    return "";
  return Text.drop_front(From + Start).take_while([](char C) {
    return C == ' ' || C == '\t';
  });
}

StringRef outerIndentation(StringRef Text, size_t Offset) {
  const StringRef Own = indentationAt(Text, Offset);
  constexpr unsigned MaxLines = 200;
  for (unsigned I = 0; I != MaxLines; ++I) {
    Offset = Text.take_front(Offset).find_last_of("\r\n");
    if (Offset == StringRef::npos)
      break;
    const StringRef Indent = indentationAt(Text, Offset);
    const char First = *Indent.end();
    if (Indent.size() < Own.size() && !isSpace(First) && First != '#')
      return Indent;
  }
  return Own;
}

std::string indentationStep(StringRef Text, size_t Offset) {
  const StringRef Own = indentationAt(Text, Offset);
  if (Own.starts_with("\t"))
    return "\t";
  const StringRef Step = Own.drop_front(outerIndentation(Text, Offset).size());
  return Step.empty() ? "  " : Step.str();
}

bool startsLine(StringRef Text, size_t Offset) {
  StringRef Before = Text.take_front(Offset).rtrim(" \t");
  Before.consume_front("\xEF\xBB\xBF");
  return Before.empty() || Before.back() == '\n' || Before.back() == '\r';
}

size_t endOfLogicalLine(StringRef Text, size_t Offset) {
  size_t End = Text.find('\n', Offset);
  while (End != StringRef::npos &&
         Text.take_front(End).rtrim('\r').ends_with("\\"))
    End = Text.find('\n', End + 1);
  return std::min(End, Text.size());
}

bool isMultiline(StringRef Text) {
  return Text.find_first_of("\r\n") != StringRef::npos;
}

std::string reindent(StringRef Code, StringRef Old, StringRef New) {
  if (Old == New)
    return Code.str();
  std::string Result;
  size_t Copied = 0, Gap = 0;
  for (const TextToken &T : tokenize(Code)) {
    // White space may change between tokens, and within comments.
    const size_t End = T.Is == TextToken::Comment ? T.Where.End : T.Where.Begin;
    for (size_t I = Gap; I != End; ++I) {
      const StringRef Line = Code.drop_front(I + 1);
      const StringRef Content = Line.ltrim(" \t");
      if ((Code[I] != '\n' && Code[I] != '\r') || !Line.starts_with(Old) ||
          Content.empty() || StringRef("\r\n#").contains(Content.front()))
        continue;
      Result += Code.slice(Copied, I + 1);
      Result += New;
      Copied = I + 1 + Old.size();
    }
    Gap = T.Where.End;
  }
  return Result += Code.drop_front(Copied);
}

} // namespace unify
