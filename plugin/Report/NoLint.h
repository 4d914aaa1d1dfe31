//===- NoLint.h - Suppression by comments -----------------------*- C++ -*-===//

#ifndef UNIFY_REPORT_NOLINT_H
#define UNIFY_REPORT_NOLINT_H

#include "Rules/Finding.h"

#include <vector>

namespace unify {

/// Removes the findings of rules in \p Code that clang-tidy's suppression
/// comments cover under the name `unify-ID`. The error lists the ends of blocks
/// that have no partner, in files with findings; \p Findings is filtered all
/// the same.
llvm::Error dropSuppressed(const Tree &Code, std::vector<Finding> &Findings,
                           Sources &Files);

/// Adds a comment that suppresses \p F, which is in \p File.
Edit suppressionOf(const Finding &F, const SourceFile &File);

} // namespace unify

#endif // UNIFY_REPORT_NOLINT_H
