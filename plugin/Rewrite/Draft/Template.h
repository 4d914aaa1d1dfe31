//===- Template.h - The text of a rewrite, parsed ---------------*- C++ -*-===//

#ifndef UNIFY_REWRITE_DRAFT_TEMPLATE_H
#define UNIFY_REWRITE_DRAFT_TEMPLATE_H

#include "Pattern/Pattern.h"
#include "Rewrite/Draft/Splice.h"

namespace unify {

/// A variable in a template.
struct Placeholder {
  std::string Name;
  ByteRange Where;
  /// Is part of a longer name, as in `get_$x` and `${x}_size`.
  bool IsGlued = false;
};

struct Template {
  /// See Rewrite::addEdit.
  static llvm::Expected<Template> parse(llvm::StringRef Text,
                                        llvm::ArrayRef<std::string> Bound);

  /// The same, but all that is taken for code is the variable \p Kept.
  static llvm::Expected<Template>
  parseVerbatim(llvm::StringRef Text, llvm::ArrayRef<std::string> Bound,
                llvm::StringRef Kept);
  /// Only splits \p Text, which may be that of a pattern, into its pieces.
  static Template scan(llvm::StringRef Text);

  std::string Text;
  /// Nothing if the template has no code.
  std::optional<Pattern> Parsed;
  std::vector<Placeholder> Placeholders;
  /// One for each token, comment and placeholder, with the template's own
  /// spacing.
  std::vector<Piece> Pieces;
  /// It is words or items beside its one variable, which are not parsed.
  bool IsVerbatim = false;
  /// It is parsed only if the directive is all of it.
  bool HasDirective = false;
};

} // namespace unify

#endif // UNIFY_REWRITE_DRAFT_TEMPLATE_H
