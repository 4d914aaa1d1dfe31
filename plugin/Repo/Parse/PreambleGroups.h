//===- PreambleGroups.h - Units that begin alike ----------------*- C++ -*-===//

#ifndef UNIFY_REPO_PARSE_PREAMBLEGROUPS_H
#define UNIFY_REPO_PARSE_PREAMBLEGROUPS_H

#include "Repo/Build/Unit.h"

namespace unify {

/// Units that are likely to be able to share a preamble. SharedPreamble decides
/// whether they can.
struct PreambleGroup {
  /// Indices of the units, in order.
  std::vector<size_t> Members;
  /// What they all include first.
  Words Includes;
};

/// No group has only one member, and no unit is in two.
std::vector<PreambleGroup> groupByPreamble(llvm::ArrayRef<const Unit *> Units);

} // namespace unify

#endif // UNIFY_REPO_PARSE_PREAMBLEGROUPS_H
