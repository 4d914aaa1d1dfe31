//===- Passage.h - Terms beside the text they were made from ----*- C++ -*-===//

#ifndef UNIFY_REWRITE_SYNTAX_PASSAGE_H
#define UNIFY_REWRITE_SYNTAX_PASSAGE_H

#include "Rewrite/Syntax/Tokens.h"
#include "Term/Term.h"

namespace unify {

/// Where \p T is in \p Text, whose first byte is \p Base in spans. Unlike its
/// span, this has the `[[...]]` before a declaration, the macros and attributes
/// around a parameter, and the `;` after a macro's call that is a statement.
ByteRange extentOf(Term T, llvm::StringRef Text, uint32_t Base);

/// A pattern, or a match in its file.
class Passage {
public:
  /// The first byte of \p Text is \p Base in spans. Only \p Where is lexed,
  /// and each of \p Unread, which are in order, is taken for one word.
  Passage(llvm::StringRef Text, uint32_t Base, ByteRange Where,
          llvm::ArrayRef<ByteRange> Unread = {});
  /// Another part of the same text.
  Passage around(ByteRange Other) const { return {Text, Base, Other}; }
  static Passage ofPattern(llvm::StringRef Text) {
    return {Text, 1, {0, static_cast<uint32_t>(Text.size())}};
  }

  /// All of the file.
  llvm::StringRef text() const { return Text; }
  ByteRange range() const { return Where; }
  llvm::StringRef slice(ByteRange R) const {
    return Text.slice(R.Begin, R.End);
  }

  /// Nothing unless \p T is written within range().
  std::optional<ByteRange> rangeOf(Term T) const;
  /// Nothing unless \p T is written within text().
  std::optional<ByteRange> rangeInFile(Term T) const;
  llvm::StringRef textOf(Term T) const;
  /// The `a::b::` of \p Name, if it is qualified.
  std::optional<ByteRange> scopeOf(Term Name) const;

  /// Without the comments.
  llvm::ArrayRef<TextToken> tokens() const { return Tokens; }
  llvm::ArrayRef<TextToken> tokensIn(ByteRange R) const;
  llvm::ArrayRef<TextToken> comments() const { return Comments; }

  /// Those of \p R, without directives and what they make inactive in \p Code.
  std::vector<TextToken> activeTokens(const Tree &Code, ByteRange R) const;

  /// \p R with the parentheses that are opened or closed within it.
  ByteRange balanced(ByteRange R) const;

private:
  bool isInactive(const Tree &Code, ByteRange R) const;

  llvm::StringRef Text;
  uint32_t Base;
  ByteRange Where;
  std::vector<TextToken> Tokens, Comments;
};

} // namespace unify

#endif // UNIFY_REWRITE_SYNTAX_PASSAGE_H
