//===- Fixes.h - The fixes of a whole run -----------------------*- C++ -*-===//

#ifndef UNIFY_REPORT_FIXES_H
#define UNIFY_REPORT_FIXES_H

#include "Report/Change.h"
#include "Rules/Finding.h"

#include <vector>

namespace unify {

/// Runs combineFixes on sorted \p Findings, once those that are suppressed are
/// gone, and returns what their fixes then do to each file.
std::vector<FileChange> planFixes(llvm::MutableArrayRef<Finding> Findings);

/// The same, with the changed lines formatted. See formatFixes.
llvm::Expected<std::vector<FileChange>>
planFixes(llvm::MutableArrayRef<Finding> Findings,
          llvm::function_ref<llvm::StringRef(llvm::StringRef Path)> StyleOf);

/// Writes YAML for clang-apply-replacements, after planFixes. \p Path is
/// replaced in one step.
llvm::Error exportFixes(llvm::StringRef Path, llvm::ArrayRef<Finding> Findings);

} // namespace unify

#endif // UNIFY_REPORT_FIXES_H
