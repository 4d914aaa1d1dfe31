//===- Order.h - The order in which to try conditions -----------*- C++ -*-===//
//
// The order is worked out from what the conditions say, and never from where
// they stand in their list. That is why it cannot change a rule's findings, nor
// which of several solutions a finding shows.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_MATCH_CONDITIONS_ORDER_H
#define UNIFY_MATCH_CONDITIONS_ORDER_H

#include "Match/Conditions/Condition.h"

#include "llvm/ADT/DenseMap.h"

#include <map>
#include <set>

namespace unify {

using VariableSet = std::set<std::string>;

/// What a condition does with variables.
struct Modes {
  /// These must be bound before it. Each comes with a Condition::Origin.
  std::map<std::string, const void *> Needs;
  /// These mean something else if unbound, so what binds them must come first.
  VariableSet Awaits;
  /// In every solution, and in some.
  VariableSet Binds, MayBind;
  /// The origin of a condition that, with others, awaits itself.
  const void *Deadlock = nullptr;
};

/// What matching one of \p Alternatives does.
Modes modesOf(llvm::ArrayRef<Pattern> Alternatives);

class ConditionOrder {
public:
  /// Orders the bodies of \p Helpers, which use no others.
  explicit ConditionOrder(llvm::ArrayRef<Helper *> Helpers);

  /// Orders the operands in \p Root, which will start with \p Bound, and sets
  /// each Condition::Once, and the Key of those with operands. Each value of
  /// the variables in \p Wanted is a solution of its own.
  Modes order(Condition &Root, const VariableSet &Bound,
              const VariableSet &Wanted = {}) const;

  /// Those of its body. What it needs, parameters aside, is never bound.
  const Modes &modes(const Helper &H) const { return Known.at(&H); }

private:
  Modes analyse(Condition &C, const VariableSet &Bound) const;
  Modes analyseAll(Condition &C, VariableSet Bound) const;
  Modes analyseUse(const Condition &C) const;
  void markOnce(Condition &C, VariableSet Bound,
                const VariableSet &ReadLater) const;

  llvm::DenseMap<const Helper *, Modes> Known;
};

} // namespace unify

#endif // UNIFY_MATCH_CONDITIONS_ORDER_H
