//===- Rope.h - Text that is joined without being copied --------*- C++ -*-===//
//
// Matches can nest thousands deep, and each level holds all the text below it.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_REWRITE_EMIT_ROPE_H
#define UNIFY_REWRITE_EMIT_ROPE_H

#include "Rewrite/Syntax/Tokens.h"
#include "Term/Source.h"

#include <list>
#include <string>

namespace unify {

class Rope {
public:
  Rope() = default;
  Rope(std::string Text);
  /// Refers to \p Range of \p File, which must outlive it.
  Rope(const SourceFile &File, ByteRange Range);

  size_t size() const { return Size; }
  bool empty() const { return Size == 0; }
  size_t lineBreaks() const { return Breaks; }
  /// Enough of either end to tell whether tokens would fuse there.
  llvm::StringRef front() const { return empty() ? "" : Parts.front().text(); }
  llvm::StringRef back() const { return empty() ? "" : Parts.back().text(); }
  std::string str() const;

  Rope &operator+=(Rope Other);
  /// Appends \p Other, after a space if two tokens would otherwise become one.
  void appendApart(Rope Other);
  /// Removes the white space at both ends.
  void trim();

  struct Division {
    std::string Before;
    llvm::StringRef Shared;
    std::string After;
  };
  /// The longest part that is not a copy of its file's text, and the rest.
  Division aroundLongestShared() const;

private:
  struct Part {
    llvm::StringRef Shared;
    std::string Own;

    llvm::StringRef text() const { return Own.empty() ? Shared : Own; }
  };

  /// None is empty.
  std::list<Part> Parts;
  size_t Size = 0, Breaks = 0;
};

} // namespace unify

#endif // UNIFY_REWRITE_EMIT_ROPE_H
