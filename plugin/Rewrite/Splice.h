//===- Splice.h - A replacement made of new text and kept code --*- C++ -*-===//
//
// A splice refers to the code that it keeps and does not copy it. So another
// fix can change that code, and parentheses and braces are decided only then.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_REWRITE_SPLICE_H
#define UNIFY_REWRITE_SPLICE_H

#include "Rewrite/Fix.h"
#include "Rewrite/Slot.h"
#include "Rewrite/Tokens.h"

#include <optional>
#include <string>
#include <vector>

namespace unify {

/// Nested matches can double a replacement at each level.
inline constexpr size_t MaxReplacementBytes = 16 << 20;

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

#endif // UNIFY_REWRITE_SPLICE_H
