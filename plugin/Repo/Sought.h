//===- Sought.h - What a run is after, as far as words tell -----*- C++ -*-===//

#ifndef UNIFY_REPO_SOUGHT_H
#define UNIFY_REPO_SOUGHT_H

#include "Lower/Macros/Sites.h"

namespace unify {

struct Sought {
  /// Sorted. Every match has one; if that cannot be said, there are none.
  std::vector<Trigger> Triggers;
  /// Whether the same tokens give the same findings in any unit.
  bool IsSyntactic = false;
};

} // namespace unify

#endif // UNIFY_REPO_SOUGHT_H
