//===- Head.h - The words around a declaration's type and name --*- C++ -*-===//
//
// Most specifiers have no span in terms, and a macro that expands to nothing
// has no term. So they are found in the text, of code and patterns alike.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_REWRITE_SYNTAX_HEAD_H
#define UNIFY_REWRITE_SYNTAX_HEAD_H

#include "Rewrite/Syntax/Passage.h"

namespace unify {

/// A specifier, an attribute or a macro with its arguments, or a clause such as
/// `= 0` and `: Base`.
struct HeadWord {
  enum Zone : uint8_t { BeforeType, BeforeName, AfterName };

  /// The same for all its spellings. That of any initializer is `=`.
  llvm::StringRef Key;
  Zone In = BeforeType;
  /// Words of one zone may be written in the order of their ranks.
  unsigned Rank = 0;
  ByteRange Where;
  /// An attribute's `[[...]]`, which it may share. For others, Where.
  ByteRange Group;
  bool HasArguments = false;

  bool isAttribute() const { return Group != Where; }
  bool isClause() const;
  /// Whether it is no word that the grammar has after a name.
  bool isTrailingMacro() const;
  /// Whether it is a specifier that can stand among the words of a type.
  bool isKeyword() const;
  /// Whether it is part of the type, unlike the `const` of a member function.
  bool qualifiesType() const;
};

/// Of a variable, a parameter, a function, a class, an enumeration or an `if`.
struct Head {
  /// \p OwnType is the type or the result of \p Of. Nothing if the name is not
  /// written in \p Text.
  static std::optional<Head> read(const Passage &Text, Term Of, Term OwnType);

  const HeadWord *find(llvm::StringRef Key) const;

  /// In order.
  std::vector<HeadWord> Words;
  /// The type before the name, the `auto` that stands for one, or the keyword.
  ByteRange Type;
  ByteRange Name;
  /// From past the parameters or the array bounds, up to the body or the `;`.
  ByteRange Tail;
};

/// What \p Declaration declares. A constructor in a template may be a Call.
Term nameOf(Term Declaration);
/// Its type, or the result of a function. None if it has neither.
Term typeOf(Term Declaration);

/// The words amid \p Type that are no part of it, as in `unsigned const int`
/// and `int static *`.
llvm::SmallVector<TextToken> strayWords(const Passage &Text, Term Type);

} // namespace unify

#endif // UNIFY_REWRITE_SYNTAX_HEAD_H
