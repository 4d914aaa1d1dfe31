//===- Written.h - Terms for code as it is written --------------*- C++ -*-===//
//
// The AST has no node for a macro call. So the text of a call, and of whatever
// it tears apart, is read by the pattern parser; a pattern of the same text
// then has the same terms. The parts that Clang did parse keep theirs.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_PATTERN_WRITTEN_H
#define UNIFY_PATTERN_WRITTEN_H

#include "Pattern/Token.h"
#include "Term/TreeBuilder.h"

#include "llvm/ADT/DenseMap.h"

namespace unify {

struct WrittenText {
  /// A whole file, with a NUL after it, and the span at which it begins.
  llvm::StringRef File;
  uint32_t Base = 1;
  Span Where;
  /// Terms to use for their spans, which are in order and do not overlap.
  llvm::SmallVector<NodeId> Lowered;
  /// Resolved names, by where they begin.
  llvm::SmallDenseMap<uint32_t, NodeId, 8> Names = decltype(Names)();
};

class WrittenParser {
public:
  explicit WrittenParser(TreeBuilder &Code) : Code(Code) {}

  /// Terms that are AsWritten and Inert, or 0 if the text makes no sense.
  NodeId parse(const WrittenText &Text);
  /// The List in the parentheses that \p Text begins with. It has no spans.
  NodeId parseArguments(llvm::StringRef Text);

private:
  std::vector<Token> tokens(const WrittenText &Text, LexOptions Options) const;
  NodeId parse(const WrittenText &Text, bool AsArguments);
  NodeId copy(Term Root, const WrittenText &Text, bool KeepSpans);

  TreeBuilder &Code;
  /// Takes the readings that come to nothing.
  std::optional<TreeBuilder> Scratch;
};

} // namespace unify

#endif // UNIFY_PATTERN_WRITTEN_H
