//===- FixReader.h - A rule's fix, edits and includes -----------*- C++ -*-===//

#ifndef UNIFY_RULES_LOAD_FIXREADER_H
#define UNIFY_RULES_LOAD_FIXREADER_H

#include "Rules/Load/ConditionReader.h"

namespace unify {

/// Nothing if the rule \p Document has no fix. \p Known is what its match and
/// its conditions bind.
std::optional<Rewrite> readFix(const YamlNode &Document, const Modes &Known);

} // namespace unify

#endif // UNIFY_RULES_LOAD_FIXREADER_H
