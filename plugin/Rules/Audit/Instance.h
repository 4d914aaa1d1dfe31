//===- Instance.h - Patterns with their bindings filled in ------*- C++ -*-===//

#ifndef UNIFY_RULES_AUDIT_INSTANCE_H
#define UNIFY_RULES_AUDIT_INSTANCE_H

#include "Term/TreeBuilder.h"

#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringSet.h"

#include <map>

namespace unify {

/// Of one unification of patterns.
inline constexpr size_t MaxAuditSteps = 100'000;

/// Makes terms that read as a user would write them: the items of a list
/// variable stand in its list, and variables of different levels get different
/// names. The terms live as long as it does.
class InstanceBuilder {
public:
  /// What a variable or wildcard is bound to, if anything.
  using Lookup = llvm::function_ref<std::optional<Term>(Term Hole)>;

  /// \p T with its bindings, in the likeliest reading of what is ambiguous.
  Term instantiate(Term T, Lookup Bound) { return Out[copy(T, Bound)]; }

  /// Of two instances that unify, one that says all that either says.
  Term merge(Term A, Term B) { return Out[mergeNodes(A, B)]; }

  /// Repeated variables can make an instance exponentially large. If this says
  /// so, the terms are cut short.
  bool tooLarge() const { return Size > MaxSize; }

private:
  static constexpr unsigned MaxSize = 20'000, MaxDepth = 1000;

  NodeId copy(Term T, Lookup Bound);
  void copyItems(Term List, Lookup Bound, llvm::SmallVectorImpl<NodeId> &Into);
  NodeId mergeNodes(Term A, Term B);
  NodeId like(Term T, llvm::ArrayRef<NodeId> Subterms);
  llvm::StringRef nameOf(Term Variable);

  TreeBuilder Out{Language::Pattern};
  std::map<std::pair<int, std::string>, llvm::StringRef> Names;
  llvm::StringSet<> Taken;
  unsigned Size = 0, Depth = 0;
};

} // namespace unify

#endif // UNIFY_RULES_AUDIT_INSTANCE_H
