//===- Render.h - A splice as text ------------------------------*- C++ -*-===//

#ifndef UNIFY_REWRITE_EMIT_RENDER_H
#define UNIFY_REWRITE_EMIT_RENDER_H

#include "Rewrite/Draft/Splice.h"
#include "Rewrite/Emit/Rope.h"

namespace unify {

/// Nested matches can double a replacement at each level.
inline constexpr size_t MaxReplacementBytes = 16 << 20;

/// The text of a splice, before it is fitted to the code around it.
struct Rendering {
  const Splice *Of;
  Rope Text;
  Shape Form;
  /// How many of its lines follow the one that the match's last line became.
  size_t LinesAfter = 0;
  /// Only white space follows a `//` comment at its end.
  bool EndsInComment = false;
};

/// \p Inner are the splices within kept code, in order, and are used up.
/// Nothing if the text would be longer than MaxReplacementBytes.
std::optional<Rendering> render(const Splice &S,
                                llvm::MutableArrayRef<Rendering> Inner = {});
/// The same, with what \p CodeOf gives in place of each kept piece.
std::optional<Rendering>
renderWith(const Splice &S,
           llvm::function_ref<Rendering(const Piece &)> CodeOf);

/// New text that is ready for its place in a file.
struct Fitted {
  ByteRange Where;
  Rope Text;

  /// One edit, or two around long code that can stay where it is. None if
  /// nothing changes.
  std::vector<Edit> edits(const SourceFile &File) const;
};

/// Fits \p R to its place. It takes white space beside the splice where that
/// looks better, but stays within \p Limits.
Fitted fit(Rendering R, ByteRange Limits = {0, ~0U});

} // namespace unify

#endif // UNIFY_REWRITE_EMIT_RENDER_H
