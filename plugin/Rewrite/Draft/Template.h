//===- Template.h - The text of a rewrite, parsed ---------------*- C++ -*-===//

#ifndef UNIFY_REWRITE_DRAFT_TEMPLATE_H
#define UNIFY_REWRITE_DRAFT_TEMPLATE_H

#include "Pattern/Pattern.h"
#include "Rewrite/Emit/Splice.h"

namespace unify {

/// A variable in a template.
struct Hole {
  std::string Name;
  ByteRange Where;
  /// Is part of a longer name, as in `get_$x` and `${x}_size`.
  bool IsGlued = false;
};

struct Template {
  /// See Rewrite::parse.
  static llvm::Expected<Template> parse(llvm::StringRef Text,
                                        llvm::ArrayRef<std::string> Bound);

  /// Only splits \p Text, which may be that of a pattern, into its pieces.
  static Template scan(llvm::StringRef Text);

  std::string Text;
  /// Nothing if the template has no code.
  std::optional<Pattern> Parsed;
  std::vector<Hole> Holes;
  /// One for each token, comment and hole, with the template's own spacing.
  std::vector<Piece> Pieces;
};

} // namespace unify

#endif // UNIFY_REWRITE_DRAFT_TEMPLATE_H
