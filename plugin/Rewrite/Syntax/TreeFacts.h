//===- TreeFacts.h - What many fixes ask of one tree ------------*- C++ -*-===//
//
// Each answer would take time in the size of the tree or the file, so it is
// worked out once.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_REWRITE_SYNTAX_TREEFACTS_H
#define UNIFY_REWRITE_SYNTAX_TREEFACTS_H

#include "Rewrite/Syntax/Tokens.h"
#include "Term/Source.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringMap.h"

namespace unify {

class TreeFacts {
public:
  explicit TreeFacts(const Tree &Code) : Code(Code) {}

  /// Whether a Macro term is among those around \p T.
  bool isInMacro(Term T);
  /// Whether the compiler took \p Name for a function somewhere.
  bool isFunction(llvm::StringRef Name) { return usesOf(Name).AsFunction; }
  bool isType(llvm::StringRef Name) { return usesOf(Name).AsType; }
  bool mayHaveDirective(const SourceFile &File, ByteRange Range);
  /// That of the `.clang-format` of \p File, or else 80.
  unsigned columnLimit(const SourceFile &File);

private:
  struct Uses {
    bool AsFunction = false, AsType = false;
  };
  Uses usesOf(llvm::StringRef Name);

  const Tree &Code;
  llvm::DenseMap<NodeId, bool> InMacro;
  std::optional<llvm::StringMap<Uses>> Names;
  /// The offset of each `#`.
  llvm::DenseMap<const SourceFile *, std::vector<uint32_t>> Hashes;
  llvm::DenseMap<const SourceFile *, unsigned> ColumnLimits;
};

} // namespace unify

#endif // UNIFY_REWRITE_SYNTAX_TREEFACTS_H
