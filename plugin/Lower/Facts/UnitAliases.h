//===- UnitAliases.h - Filling a unit's alias table -------------*- C++ -*-===//

#ifndef UNIFY_LOWER_FACTS_UNITALIASES_H
#define UNIFY_LOWER_FACTS_UNITALIASES_H

#include "Lower/Facts/UnitTypes.h"
#include "Term/TypeAliases.h"

#include <vector>

namespace unify {

/// The table of the whole unit, system headers included, but for what is
/// declared in functions.
std::vector<AliasEntry> collectAliases(UnitTypes &Types);

} // namespace unify

#endif // UNIFY_LOWER_FACTS_UNITALIASES_H
