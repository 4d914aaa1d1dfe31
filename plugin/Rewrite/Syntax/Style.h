//===- Style.h - What clang-format's settings ask for -----------*- C++ -*-===//

#ifndef UNIFY_REWRITE_SYNTAX_STYLE_H
#define UNIFY_REWRITE_SYNTAX_STYLE_H

#include "Rewrite/Syntax/Tokens.h"

#include "llvm/Support/Error.h"

namespace unify {

/// The width of lines that the `.clang-format` of \p Path gives, or else 80.
/// Where it sets no limit this is 0, and clang-format keeps all line breaks.
unsigned columnLimitOf(llvm::StringRef Path);

/// Refuses a \p Style that is not `none`, `file`, `file:PATH`, the name of one
/// of clang-format's own styles, or `{KEY: VALUE, ...}`.
llvm::Error checkStyle(llvm::StringRef Style);

struct Respacing {
  ByteRange Where;
  std::string Text;
};

/// How clang-format changes the lines that \p Ranges touch in \p Code, which is
/// the text of \p Path. In order.
llvm::Expected<std::vector<Respacing>>
formatRanges(llvm::StringRef Style, llvm::StringRef Path, llvm::StringRef Code,
             llvm::ArrayRef<ByteRange> Ranges);

} // namespace unify

#endif // UNIFY_REWRITE_SYNTAX_STYLE_H
