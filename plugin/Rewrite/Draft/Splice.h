//===- Splice.h - A replacement made of new text and kept code --*- C++ -*-===//
//
// A splice refers to the code that it keeps and does not copy it. So another
// fix can change that code, and parentheses and braces are decided only then.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_REWRITE_DRAFT_SPLICE_H
#define UNIFY_REWRITE_DRAFT_SPLICE_H

#include "Rewrite/Fix.h"
#include "Rewrite/Syntax/SyntaxContext.h"
#include "Rewrite/Syntax/Tokens.h"

#include <optional>
#include <string>
#include <vector>

namespace unify {

/// The place in the old code that a piece takes. Of several pieces that replace
/// some code together, the first has its beginning and the last its end.
struct Anchor {
  std::optional<uint32_t> Begin, End;
  /// The pattern has the same there, so the piece is that code.
  bool IsSame = false;
  /// The pattern has the same there, but the code does without.
  bool IsUnwritten = false;
  /// It is one word in place of another.
  bool IsRenamed = false;
  /// It replaces a variable, whose code may have gone elsewhere.
  bool Displaces = false;
  /// The template has other spacing before it than the pattern.
  bool IsRespaced = false;

  static Anchor of(ByteRange Same) { return {Same.Begin, Same.End, true}; }
};

struct Piece {
  /// The white space before it.
  std::string Space;
  std::string Text;
  /// Code within the splice that stands for Text.
  std::optional<ByteRange> Kept;
  Shape Form;
  SyntaxContext Place;
  /// Is all of the replacement, or one of its outermost statements.
  bool IsOutermost = false;
  /// Joins the piece before it into one name, or into `[[`.
  bool IsGlued = false;
  /// Where it stands in the template, unless a step added it.
  std::optional<ByteRange> Origin;
  Anchor Old;
  /// If not 0, it is shared with the unchanged pieces that it was written with.
  unsigned Stretch = 0;
  bool KeepsIndentation = false;
};

struct Splice {
  const SourceFile *File = nullptr;
  ByteRange Where;
  std::vector<Piece> Pieces;
  /// That of the pieces which are not outermost.
  Shape Form;
  SyntaxContext Place;
  /// Is the statement that a label needs, so it cannot just vanish.
  bool MustRemain = false;
  /// The code of variables, kept or not, where a fix conflicts with nothing.
  std::vector<ByteRange> Variables;
  /// Why it may change what the code does, as a clause.
  std::string Doubt;
  /// Of splices with one range, those with lower numbers hold the others.
  int Layer = 0;
  /// It adds items beside the code, so it cannot go where that code goes.
  bool ExtendsList = false;
  /// What it does if it is applied alone, and the headers that it needs.
  std::vector<Edit> Edits, Includes;
};

} // namespace unify

#endif // UNIFY_REWRITE_DRAFT_SPLICE_H
