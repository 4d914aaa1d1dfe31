//===- Faults.h - Errors as findings, for an editor to show -----*- C++ -*-===//

#ifndef UNIFY_DRIVER_EDITING_FAULTS_H
#define UNIFY_DRIVER_EDITING_FAULTS_H

#include "Driver/Run.h"

namespace unify {

/// A finding with no rule. It marks the rest of the line if \p Message begins
/// `FILE:LINE:COLUMN: ` with the path of \p File, and else the first line.
Finding faultIn(const SourceFile &File, llvm::StringRef Message,
                Severity Level);

/// The errors of the settings or rules at the real \p Path, were they \p Text,
/// and the examples that fail. Other YAML has none. \p Text must outlive the
/// result, and a null byte must follow it.
Outcome checkRuleFile(llvm::StringRef Path, llvm::StringRef Text,
                      const RuleChoice &Choice);

} // namespace unify

#endif // UNIFY_DRIVER_EDITING_FAULTS_H
