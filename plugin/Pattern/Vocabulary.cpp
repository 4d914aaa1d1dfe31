//===- Vocabulary.cpp - What must be spelt for a pattern to match ---------===//

#include "Pattern/Vocabulary.h"

#include "Pattern/Token.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <cstring>

using namespace llvm;

namespace unify {

void forEachWord(StringRef Text, function_ref<void(StringRef)> Visit) {
  for (const char *At = Text.begin(), *End = Text.end(); At != End;) {
    const char *Begin = std::find_if(At, End, isWordByte);
    At = std::find_if_not(Begin, End, isWordByte);
    if (Begin != At)
      Visit(StringRef(Begin, At - Begin));
  }
}

/// Looks first at two bytes of \p Word, in blocks that compile to vector code.
/// That is several times as fast as memmem.
static size_t findQuickly(StringRef Text, StringRef Word, size_t From) {
  constexpr size_t Block = 64;
  const size_t Last = Word.size() - 1;
  const char Front = Word.front(), Back = Word.back();
  for (; From + Last + Block <= Text.size(); From += Block) {
    const char *At = Text.data() + From;
    uint8_t Hits = 0;
    for (size_t I = 0; I != Block; ++I)
      Hits |= (At[I] == Front) & (At[I + Last] == Back);
    for (size_t I = 0; Hits && I != Block; ++I)
      if (At[I] == Front && memcmp(At + I, Word.data(), Word.size()) == 0)
        return From + I;
  }
  return Text.find(Word, From);
}

bool holdsWord(StringRef Text, StringRef Word) {
  for (size_t At = 0; (At = findQuickly(Text, Word, At)) != StringRef::npos;
       ++At) {
    const StringRef Before = Text.take_front(At);
    const StringRef After = Text.drop_front(At + Word.size());
    if (!isWordByte(Word.front()) ||
        (Before.ends_with("__") && After.starts_with("__")) ||
        ((Before.empty() || !isWordByte(Before.back())) &&
         (After.empty() || !isWordByte(After.front()))))
      return true;
  }
  return false;
}

bool splitsWord(StringRef Text) {
  const auto IsOperator = [](char C) { return StringRef("=<>+-").contains(C); };
  for (size_t At = 0; (At = Text.find('\\', At + 1)) != StringRef::npos;) {
    StringRef After = Text.drop_front(At + 1);
    if ((After.consume_front("\n") || After.consume_front("\r\n")) &&
        !After.empty() &&
        ((isWordByte(Text[At - 1]) && isWordByte(After[0])) ||
         (IsOperator(Text[At - 1]) && IsOperator(After[0]))))
      return true;
  }
  return false;
}

/// Those that are rare enough to be worth a look, and have no other spelling.
static constexpr StringRef Operators[] = {"==", "->", "++", "--",
                                          "+=", "-=", "<<", "?"};

void forEachRequirable(StringRef Text, function_ref<void(StringRef)> Visit) {
  if (splitsWord(Text)) {
    std::string Joined;
    for (const StringRef Line : split(Text, '\n'))
      Joined += Line.rtrim('\r').ends_with("\\")
                    ? Line.rtrim('\r').drop_back().str()
                    : (Line + " ").str();
    return forEachRequirable(Joined, Visit);
  }
  forEachWord(Text, [&](StringRef Word) {
    if (!isDigit(Word.front()))
      Visit(Word);
    if (Word.size() > 4 && Word.consume_front("__") && Word.consume_back("__"))
      Visit(Word);
  });
  for (const StringRef Operator : Operators)
    if (holdsWord(Text, Operator))
      Visit(Operator);
}

/// Whether code can neither spell \p T in another way nor leave it out.
static bool hasOneSpelling(const Token &T) {
  static constexpr StringLiteral Keywords =
      "if else switch case while do for break continue return goto sizeof new "
      "delete throw try catch static_cast const_cast dynamic_cast "
      "reinterpret_cast";
  if (T.Is == Token::Word)
    return T.Text != "noreturn";
  return T.Is == Token::HeaderName || is_contained(Operators, T.Text) ||
         (T.Is == Token::Keyword && holdsWord(Keywords, T.Text));
}

std::vector<std::string> wordsRequiredBy(StringRef PatternText) {
  const std::string Text = PatternText.str();
  std::vector<Token> Tokens;
  lex(Text, 0, Text.size(), 1, {}, Tokens);
  SmallVector<StringRef> Words;
  unsigned InVariable = 0;
  for (const auto [I, T] : enumerate(Tokens)) {
    InVariable += T.Text == "${";
    InVariable -= T.Text == "}" && InVariable != 0;
    // Code may leave out a scope, with all its template arguments.
    if (I + 1 != Tokens.size() && Tokens[I + 1].Text == "::") {
      if (T.Is == Token::Punctuation && is_contained({">", ")"}, T.Text))
        Words.clear();
    } else if (InVariable == 0 && hasOneSpelling(T) &&
               !is_contained(Words, T.Text)) {
      Words.push_back(T.Text);
    }
  }
  stable_sort(Words,
              [](StringRef A, StringRef B) { return A.size() > B.size(); });
  return {Words.begin(), Words.end()};
}

} // namespace unify
