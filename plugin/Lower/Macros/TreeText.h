//===- TreeText.h - The text of a tree that is being made -------*- C++ -*-===//

#ifndef UNIFY_LOWER_MACROS_TREETEXT_H
#define UNIFY_LOWER_MACROS_TREETEXT_H

#include "Pattern/Written.h"
#include "Term/Tree.h"

#include <vector>

namespace unify {

/// Calls are numbered in the order in which they begin.
using CallId = int;
inline constexpr CallId NoCall = -1;

struct MacroCall {
  Span Where;
  /// The call in whose arguments it is written.
  CallId Parent;
};

/// The files of a tree and the macro calls in them, addressed by span.
class TreeText {
public:
  explicit TreeText(const Tree &Of) : Of(Of) {}

  /// Both are added in order.
  void addFile(llvm::StringRef Contents) { Files.push_back(Contents); }
  void addCall(Span Where) { Calls.push_back({Where, callAround(Where)}); }

  llvm::ArrayRef<MacroCall> calls() const { return Calls; }
  const MacroCall &call(CallId Id) const { return Calls[Id]; }
  /// The first call that begins at \p Offset or later; may be one past the
  /// last.
  CallId firstCallFrom(uint32_t Offset) const;
  /// The innermost call that contains \p Where.
  CallId callAround(Span Where) const;

  /// The text of a file from or up to \p Offset.
  llvm::StringRef from(uint32_t Offset) const;
  llvm::StringRef upTo(uint32_t Offset) const;
  WrittenText written(Span Where) const;

  /// Where the next token from \p Offset on begins.
  uint32_t nextToken(uint32_t Offset) const;
  /// The end of \p Token if it comes next; else \p Offset.
  uint32_t past(uint32_t Offset, char Token) const;
  /// The start of \p Token if it comes just before; else \p Offset.
  uint32_t before(uint32_t Offset, char Token) const;
  /// The end of a declarator, which the AST does not give: it may have
  /// attributes and macros after \p Offset.
  uint32_t declaratorEnd(uint32_t Offset) const;

private:
  llvm::StringRef contents(const FileInfo &File) const {
    return Files[&File - Of.Files.all().begin()];
  }

  const Tree &Of;
  std::vector<llvm::StringRef> Files;
  std::vector<MacroCall> Calls;
};

} // namespace unify

#endif // UNIFY_LOWER_MACROS_TREETEXT_H
