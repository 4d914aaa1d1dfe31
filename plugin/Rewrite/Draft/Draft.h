//===- Draft.h - One match on its way to a splice ---------------*- C++ -*-===//
//
// A draft begins as the pieces of the template. Each step below works on them,
// and its error is the reason to withhold the fix.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_REWRITE_DRAFT_DRAFT_H
#define UNIFY_REWRITE_DRAFT_DRAFT_H

#include "Rewrite/Draft/Alignment.h"
#include "Rewrite/Draft/Template.h"
#include "Rewrite/Syntax/Passage.h"
#include "Rewrite/Syntax/Reading.h"

namespace unify {

struct Draft {
  using PieceIterator = std::vector<Piece>::iterator;

  Matcher &Solution;
  Sources &Files;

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

  Splice Result;
  /// The code that the tokens of the pattern stand for.
  std::vector<ByteRange> Spoken;

  /// Just past the last piece that ends by \p Offset of the template.
  PieceIterator piecePast(uint32_t Offset);
  /// The first piece from \p Offset of the template on.
  PieceIterator pieceAt(uint32_t Offset);
  /// The same for where \p T begins, and for just past its end.
  PieceIterator pieceOf(Term T);
  PieceIterator pieceAfter(Term T);
  /// The `}` that ends \p T of the template, or the end of the pieces.
  PieceIterator closingBrace(Term T);
  /// The hole that \p T of the template is, if any.
  const Hole *holeOf(Term T) const;
  /// A piece that keeps \p Range of the code, with the spacing before it.
  Piece keep(ByteRange Range) const;
  bool keeps(ByteRange Range) const;
  /// Those of the code, without directives and what they make inactive.
  std::vector<TextToken> activeTokens(ByteRange Range) const;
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
/// Whether running \p Root where it stands may have an effect. An unevaluated
/// operand or a definition has none, whatever it holds.
bool causesSideEffects(Term Root);

llvm::Error checkMacros(Draft &D);
llvm::Error checkSideEffects(Draft &D);
llvm::Error findSeats(Draft &D);
/// Puts the template's lines under the match, or breaks it as the match is.
llvm::Error layOut(Draft &D);
llvm::Error fillHoles(Draft &D);
/// Sees to the semicolon or the body that ends the match, to labels, and to
/// declarators that share a type with it.
llvm::Error fitStatement(Draft &D);
/// Sees that a type which replaces another can be written in its place.
llvm::Error fitType(Draft &D);
/// Those of the names and literals that both pattern and template have.
llvm::Error keepSpellings(Draft &D);
/// Those that do more than group, as in `(max)(a, b)`.
llvm::Error keepParentheses(Draft &D);
/// Sees that `T x();` and `T(x);` declare no function and no `x`.
llvm::Error avoidMisreading(Draft &D);
/// Carries over the specifiers and the `else` that the pattern is silent on.
llvm::Error keepOmitted(Draft &D);
/// Those around a body, and the comma that ends a braced list.
llvm::Error keepBraces(Draft &D);
/// Gives each item a line, within braces of the code that do so.
llvm::Error breakItems(Draft &D);
llvm::Error keepGaps(Draft &D);
/// A spelling that is not kept must not have meant more than the pattern's.
llvm::Error checkSpellings(Draft &D);
llvm::Error checkNothingLost(Draft &D);
/// Those before bound code, if the line would be long without them.
llvm::Error keepLineBreaks(Draft &D);
llvm::Error keepComments(Draft &D);

} // namespace unify

#endif // UNIFY_REWRITE_DRAFT_DRAFT_H
