//===- Token.h - The tokens of a pattern ------------------------*- C++ -*-===//

#ifndef UNIFY_PATTERN_TOKEN_H
#define UNIFY_PATTERN_TOKEN_H

#include "Term/Tree.h"

#include <vector>

namespace unify {

struct Token {
  enum Sort : uint8_t {
    End,
    Word,
    /// `$x` or `$_`.
    Variable,
    /// `$$$` or `$$$x`.
    ListVariable,
    Number,
    Character,
    String,
    /// `<a.h>` or `"a.h"`, after #include.
    HeaderName,
    Punctuation,
    Keyword,
    /// The keywords that may begin a declaration, by what they say in it.
    BuiltinType,
    TypeKeyword,
    Qualifier,
    Specifier,
    /// Code around a macro call that Clang has parsed already.
    Lowered,
    Invalid,
  };

  /// Other spellings, such as `and` and `__const`, are replaced by the usual.
  /// That of a Lowered token runs on to the end of its file.
  llvm::StringRef Text;
  Span Where;
  Sort Is = End;
  bool StartsLine = false;
  /// The columns of white space at the start of its line.
  uint16_t Indent = 0;
  /// For a bracket, the index of the other one.
  unsigned Partner = 0;
  /// For a Lowered token, its term.
  NodeId Node = 0;
  Kind NodeKind = Kind::None;
  Role NodeRole = Role::Part;
  bool StartsParagraph = false;
};

struct LexOptions {
  /// Whether `new`, `class` and the like are keywords.
  bool Cxx = true;
  /// Whether `$` begins a variable.
  bool Pattern = true;
  /// Whether the text is a part of a file that is read without Clang. If it is
  /// neither that nor a pattern, its directives are skipped.
  bool File = false;
};

/// Appends the tokens of bytes \p From to \p To of \p Text, which has a NUL at
/// its end and begins at \p Base. A `>` is always a token of its own.
void lex(llvm::StringRef Text, size_t From, size_t To, uint32_t Base,
         LexOptions Options, std::vector<Token> &Tokens);

/// The one spelling of adjacent string literals, or of a character literal,
/// and any user-defined suffix.
std::pair<std::string, llvm::StringRef>
literalText(llvm::ArrayRef<Token> Parts);

} // namespace unify

#endif // UNIFY_PATTERN_TOKEN_H
