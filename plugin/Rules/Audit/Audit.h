//===- Audit.h - How rules bear on one another ------------------*- C++ -*-===//

#ifndef UNIFY_RULES_AUDIT_AUDIT_H
#define UNIFY_RULES_AUDIT_AUDIT_H

#include "Rules/Rule.h"

#include <string>
#include <vector>

namespace unify {

struct Conflict {
  enum class Sort : uint8_t { Duplicate, Subsumes, Overlap, FixLoop };

  Sort Is;
  /// The more general rule comes first. In a loop, each feeds the next, and the
  /// last feeds the first.
  std::vector<const Rule *> Rules;
  /// A pattern for code that shows it.
  std::string Witness;
  /// Whether it is proved. Otherwise it has only not been ruled out.
  bool Definite = false;

  bool isFault() const { return Definite && Is != Sort::Overlap; }
};

/// At most one conflict for each pair of \p Rules, then the loops.
std::vector<Conflict> audit(llvm::ArrayRef<Rule> Rules);

} // namespace unify

#endif // UNIFY_RULES_AUDIT_AUDIT_H
