//===- Overlap.h - Code that several patterns match -------------*- C++ -*-===//

#ifndef UNIFY_RULES_AUDIT_OVERLAP_H
#define UNIFY_RULES_AUDIT_OVERLAP_H

#include "Match/Theory.h"
#include "Rules/Audit/Instance.h"
#include "Rules/Rule.h"

namespace unify {

/// Unifies patterns, which must have been renamed apart by Term::atLevel.
class Overlaps {
public:
  using Problem = std::span<const std::pair<Term, Term>>;
  using Accept = llvm::function_ref<bool(InstanceBuilder::Lookup Bound)>;

  /// Calls \p Next for each unifier until it returns true, and says if it did.
  bool solve(Problem Equal, Accept Next);
  /// Within solve: whether the bindings at \p Level rule out an `is` of \p R.
  bool contradicts(const Rule &R, int Level);
  /// Whether the last solve may have missed a unifier.
  bool gaveUp() const { return Unsure; }

private:
  /// A witness must show what a wildcard met, so here each is a variable.
  struct Domain : Theory {
    std::optional<VarRef> getVar(const Term &T) const;
    bool canBind(const Term &Variable, const Term &Value) const;
    Reduction reduce(Term A, Term B, unsigned Way, Equations<Term> &Out);

    /// Whether two lists have met that both have list variables.
    bool RunsMet = false;
    /// Makes each use of a list variable a variable of its own.
    bool SeparateRuns = false;
  };

  bool Unsure = false;
  Domain Patterns;
  Unifier<Domain> Solver{Patterns};
};

} // namespace unify

#endif // UNIFY_RULES_AUDIT_OVERLAP_H
