//===- Draft.h - One match on its way to a splice ---------------*- C++ -*-===//
//
// A draft begins as the pieces of the template. Each step of Pipeline.cpp works
// on them, and its error is the reason to withhold the fix.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_REWRITE_DRAFT_DRAFT_H
#define UNIFY_REWRITE_DRAFT_DRAFT_H

#include "Rewrite/Draft/Alignment.h"
#include "Rewrite/Draft/Template.h"
#include "Rewrite/Syntax/Passage.h"
#include "Rewrite/Syntax/Reading.h"
#include "Rewrite/Syntax/TreeFacts.h"

namespace unify {

struct Draft {
  using PieceIterator = std::vector<Piece>::iterator;

  // What is given, and no step changes.
  Matcher &Solution;
  Sources &Files;
  TreeFacts &Facts;

  /// What is replaced, and its text.
  Term Code;
  Passage Old;

  const Pattern &Matched;
  Passage PatternText;
  const Alignment &Parts;

  const Template &With;
  Passage TemplateText;
  /// Null if the template has no code.
  const Reading *New;
  bool MayDropEffects;

  // What the steps make.
  Splice Result;
  /// The code that the tokens of the pattern stand for.
  std::vector<ByteRange> Spoken;
  /// Words of the code that are left out on purpose.
  std::vector<ByteRange> Removed;
  /// Parts of the template that the new code says in another way.
  std::vector<ByteRange> Respelled;

  /// Tells checkByParsing not to compare \p T of the template with the code.
  void respell(Term T);
  void respellAll() { Respelled.push_back(TemplateText.range()); }
  /// Only the first doubt is told.
  void doubt(const llvm::Twine &Reason);

  /// Just past the last piece that ends by \p Offset of the template.
  PieceIterator piecePast(uint32_t Offset);
  /// The first piece from \p Offset of the template on.
  PieceIterator pieceAt(uint32_t Offset);
  /// The same for where \p T begins, and for just past its end.
  PieceIterator pieceOf(Term T);
  PieceIterator pieceAfter(Term T);
  /// The `}` that ends \p T of the template, or the end of the pieces.
  PieceIterator closingBrace(Term T);
  /// The placeholder that \p T of the template is, if any.
  const Placeholder *placeholderOf(Term T) const;
  /// A piece that keeps \p Range of the code, with the spacing before it.
  Piece keep(ByteRange Range) const;
  bool keeps(ByteRange Range) const;
  std::vector<TextToken> activeTokens(ByteRange Range) const {
    return Old.activeTokens(Code.tree(), Range);
  }
  /// Puts the pieces of \p T of the template in parentheses.
  void parenthesize(Term T);
  /// The code of \p T of the template if it is a variable, and else \p T.
  Term valueOf(Term T) const;
  /// The code of \p T if it is `$s` or `$s;` for whole statements, or null.
  Term statementsOf(Term T) const;
  /// Whether the template reads as a call, but names the matched constructor.
  bool declaresConstructor() const;
  bool followsSizeof() const;
  /// A line ending, and the indentation of the match.
  std::string lineBreak() const { return lineBreak(Old.range().Begin); }
  /// The same for the line of \p Offset.
  std::string lineBreak(uint32_t Offset) const;
};

/// "'x + 1'", for a reason.
std::string quoted(llvm::StringRef Code);

llvm::Error wouldLose(llvm::StringRef Code);
// The first steps. They leave the pieces as they are, but for their anchors.

/// Notes what the place of the match asks of its replacement.
llvm::Error surveyContext(Draft &D);
/// Adds what the macros around the match ask, and refuses to edit their bodies.
llvm::Error surveyMacros(Draft &D);
llvm::Error findAnchors(Draft &D);

} // namespace unify

#endif // UNIFY_REWRITE_DRAFT_DRAFT_H
