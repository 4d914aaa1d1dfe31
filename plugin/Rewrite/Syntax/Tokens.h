//===- Tokens.h - What the text of code says without a parse ----*- C++ -*-===//

#ifndef UNIFY_REWRITE_SYNTAX_TOKENS_H
#define UNIFY_REWRITE_SYNTAX_TOKENS_H

#include "Term/Tree.h"

#include <string>
#include <vector>

namespace unify {

/// Offsets into one text, from 0.
using ByteRange = Span;

struct TextToken {
  enum Sort : uint8_t { Word, Number, Quoted, Punctuation, Comment, Directive };

  Sort Is;
  /// Of a directive, the `#` and its name.
  llvm::StringRef Text;
  ByteRange Where;

  bool isLineComment() const { return Is == Comment && Text[1] == '/'; }
  /// 1 for an opening bracket, -1 for a closing one, otherwise 0.
  int nesting() const;
};

/// Lexes \p Text, which stands at \p Offset, keeping comments.
std::vector<TextToken> tokenize(llvm::StringRef Text, uint32_t Offset = 0);

/// What some tokens do to the depth of `#if`, and how many they need open.
struct IfDepth {
  int Change = 0, Lowest = 0;

  static IfDepth of(llvm::ArrayRef<TextToken> Tokens);
  friend bool operator==(IfDepth, IfDepth) = default;
};

/// Whether each `#if` in \p Tokens has its `#else` and `#endif` there too.
inline bool hasWholeConditionals(llvm::ArrayRef<TextToken> Tokens) {
  return IfDepth::of(Tokens) == IfDepth();
}

/// Whether two texts differ only in spacing and comments.
bool haveSameTokens(llvm::StringRef A, llvm::StringRef B);

bool isWordCharacter(char C);

/// Whether two tokens would become one if the texts were joined.
bool wouldFuse(llvm::StringRef Left, llvm::StringRef Right);

/// The brackets of \p Code that have no partner in it.
std::string unpairedBrackets(llvm::StringRef Code);
/// How many commas would part it as arguments of a macro.
unsigned countBareCommas(llvm::StringRef Code);
/// Whether a comma would split \p Code as the argument of a macro.
bool hasBareComma(llvm::StringRef Code);
/// Whether a `>` would end \p Code as a template argument.
bool hasBareGreater(llvm::StringRef Code);
/// Whether \p Code has \p Word outside all brackets.
bool hasBareWord(llvm::StringRef Code, llvm::StringRef Word);

/// The white space that begins the line of \p Offset.
llvm::StringRef indentationAt(llvm::StringRef Text, size_t Offset);
/// That of the nearest line before \p Offset that has less.
llvm::StringRef outerIndentation(llvm::StringRef Text, size_t Offset);
/// One level of indentation, as the code near \p Offset has it.
std::string indentationStep(llvm::StringRef Text, size_t Offset);
/// Whether only white space precedes \p Offset on its line.
bool startsLine(llvm::StringRef Text, size_t Offset);
/// The end of the line of \p Offset, and of those that a `\` joins to it.
size_t endOfLogicalLine(llvm::StringRef Text, size_t Offset);
bool isMultiline(llvm::StringRef Text);

/// \p Code with \p New for \p Old at the start of each line but the first.
/// Lines within a literal and directives stay as they are.
std::string reindent(llvm::StringRef Code, llvm::StringRef Old,
                     llvm::StringRef New);

} // namespace unify

#endif // UNIFY_REWRITE_SYNTAX_TOKENS_H
