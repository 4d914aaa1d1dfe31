//===- FileMap.h - A file in pieces, found without parsing ------*- C++ -*-===//
//
// One quick pass over the bytes, so that only the pieces which a search needs
// are lexed and parsed. A cut that is missed costs only time.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_PATTERN_TEXT_FILEMAP_H
#define UNIFY_PATTERN_TEXT_FILEMAP_H

#include "Term/Tree.h"

#include <vector>

namespace unify {

/// Its spans count the bytes of the file from 1.
struct FileMap {
  struct Directive {
    Span Where;
    llvm::StringRef Keyword;
    /// It is `#if 0`, whose text need not be code.
    bool IsOff = false;

    bool opens() const { return Keyword.starts_with("if"); }
    bool turns() const { return Keyword.starts_with("el"); }
    bool closes() const { return Keyword == "endif"; }
  };

  /// One or more top-level declarations, or a namespace or `extern "C"` block.
  struct Piece {
    Span Where;
    /// For a block, the place after its `{`.
    uint32_t Inside = 0;
    /// The index of the first piece that is not within it.
    uint32_t Next = 0;
  };

  /// \p Text must have a NUL after it.
  explicit FileMap(llvm::StringRef Text);

  llvm::StringRef textOf(Span S) const {
    return Text.slice(S.Begin - 1, S.End - 1);
  }
  llvm::ArrayRef<Directive> directivesIn(Span S) const;
  /// The text from the #if, #elif or #else before \p At to the next of them.
  Span stretchAround(uint32_t At) const;

  llvm::StringRef Text;
  std::vector<Directive> Directives;
  std::vector<Piece> Pieces;
  /// Where the directives of conditionals begin.
  std::vector<uint32_t> Turns;
};

} // namespace unify

#endif // UNIFY_PATTERN_TEXT_FILEMAP_H
