//===- Unification.h - The most general unifier of patterns -----*- C++ -*-===//

#ifndef UNIFY_RULES_AUDIT_UNIFICATION_H
#define UNIFY_RULES_AUDIT_UNIFICATION_H

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <optional>
#include <string>
#include <vector>

namespace unify {

struct Unification {
  /// The most general code that both patterns match.
  std::string Common;
  /// Names, without `$`, and their values.
  std::vector<std::pair<std::string, std::string>> Bindings;
};

/// Nothing if they do not unify. With \p Apart they share no variables.
llvm::Expected<std::optional<Unification>>
unifyPatterns(llvm::StringRef Left, llvm::StringRef Right, bool Apart);

} // namespace unify

#endif // UNIFY_RULES_AUDIT_UNIFICATION_H
