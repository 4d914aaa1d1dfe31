//===- FixLoops.h - Fixes that never settle ---------------------*- C++ -*-===//

#ifndef UNIFY_RULES_AUDIT_FIXLOOPS_H
#define UNIFY_RULES_AUDIT_FIXLOOPS_H

#include "Rules/Audit/Audit.h"

namespace unify {

/// Each pattern whose fix can lead back to it is in at least one of these.
std::vector<Conflict> findFixLoops(llvm::ArrayRef<Rule> Rules);

/// Whether there is a language that both rules are for.
inline bool shareLanguage(const Rule &A, const Rule &B) {
  return !A.Lang || !B.Lang || A.Lang == B.Lang;
}

} // namespace unify

#endif // UNIFY_RULES_AUDIT_FIXLOOPS_H
