//===- Splice.h - A replacement made of new text and kept code --*- C++ -*-===//
//
// A splice refers to the code that it keeps and does not copy it. So another
// fix can change that code, and parentheses and braces are decided only then.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_REWRITE_EMIT_SPLICE_H
#define UNIFY_REWRITE_EMIT_SPLICE_H

#include "Rewrite/Fix.h"
#include "Rewrite/Syntax/Slot.h"
#include "Rewrite/Syntax/Tokens.h"

#include <optional>
#include <string>
#include <vector>

namespace unify {

/// Nested matches can double a replacement at each level.
inline constexpr size_t MaxReplacementBytes = 16 << 20;

/// The place in the old code that a piece takes. Of several pieces that replace
/// some code together, the first has its beginning and the last its end.
struct Seat {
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

  static Seat of(ByteRange Same) { return {Same.Begin, Same.End, true}; }
};

struct Piece {
  /// The white space before it.
  std::string Space;
  std::string Text;
  /// Code within the splice that stands for Text.
  std::optional<ByteRange> Kept;
  Shape Form;
  Slot Place;
  /// Is all of the replacement, or one of its outermost statements.
  bool IsOutermost = false;
  /// Joins the piece before it into one name, or into `[[`.
  bool IsGlued = false;
  /// Where it stands in the template; for a piece added later, nowhere.
  ByteRange Origin;
  Seat Old;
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
  Slot Place;
  /// Is the statement that a label needs, so it cannot just vanish.
  bool MustRemain = false;
  /// The code of variables, kept or not, where a fix conflicts with nothing.
  std::vector<ByteRange> Bound;
  std::vector<Edit> Includes;
};

/// The text of a splice, before it is fitted to the code around it.
struct Rendering {
  const Splice *Of;
  std::string Text;
  Shape Form;
  /// How many of its lines follow the one that the match's last line became.
  size_t LinesAfter = 0;
};

/// \p Inner are the splices within kept code, in order. Nothing if the text
/// would be longer than MaxReplacementBytes.
std::optional<Rendering> render(const Splice &S,
                                llvm::ArrayRef<Rendering> Inner = {});

/// Fits \p R to its place. The edit takes white space beside the splice where
/// that looks better, but stays within \p Limits.
Edit fit(const Rendering &R, ByteRange Limits);

/// One level of indentation, as the code near \p Offset has it.
std::string indentationStep(llvm::StringRef Text, size_t Offset);

} // namespace unify

#endif // UNIFY_REWRITE_EMIT_SPLICE_H
