//===- Interactive.h - Asking before each fix -------------------*- C++ -*-===//

#ifndef UNIFY_HOSTS_TOOL_INTERACTIVE_H
#define UNIFY_HOSTS_TOOL_INTERACTIVE_H

#include "Driver/Outcome.h"
#include "Hosts/Tool/Reporter.h"

namespace unify {

/// Shows each fix, reads the answer from stdin as `git add -p` does, and takes
/// the fixes that are declined from their findings.
void askAboutFixes(Outcome &Done, const Reporter &Output, llvm::StringRef Base);

} // namespace unify

#endif // UNIFY_HOSTS_TOOL_INTERACTIVE_H
