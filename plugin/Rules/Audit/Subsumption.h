//===- Subsumption.h - One pattern that covers another ----------*- C++ -*-===//

#ifndef UNIFY_RULES_AUDIT_SUBSUMPTION_H
#define UNIFY_RULES_AUDIT_SUBSUMPTION_H

#include "Match/Theory.h"
#include "Rules/Audit/Instance.h"

namespace unify {

/// Proves that a pattern matches all that another does. It unifies the two with
/// the variables and gaps of the second held fixed, so a yes is always right.
class Subsumption {
public:
  using Accept = llvm::function_ref<bool(InstanceBuilder::Lookup Bound)>;

  /// Calls \p Next for each proof until it returns true, and says if it did.
  /// The variables of \p General are at level 0.
  bool solve(Term General, Term Specific, Accept Next);
  bool holds(Term General, Term Specific) {
    return solve(General, Specific, [](auto) { return true; });
  }

private:
  struct Domain : Theory {
    std::optional<VarRef> getVar(const Term &T) const;
    static bool isGround(const Term &T);
    static bool canBind(const Term &Variable, const Term &Value);
    Reduction reduce(Term A, Term B, unsigned Way, Equations<Term> &Out);
  };

  Domain OneWay;
  Unifier<Domain> Solver{OneWay};
};

} // namespace unify

#endif // UNIFY_RULES_AUDIT_SUBSUMPTION_H
