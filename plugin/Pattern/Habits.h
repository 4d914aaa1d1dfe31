//===- Habits.h - What users of other tools may have meant ------*- C++ -*-===//
//
// Semgrep and Coccinelle write some things otherwise. Where a pattern is
// refused or finds nothing, these say how to write them here.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_PATTERN_HABITS_H
#define UNIFY_PATTERN_HABITS_H

#include "Pattern/Pattern.h"

namespace unify {

/// One sentence for each habit that shows in \p Text, which need not parse.
std::vector<std::string> adviceOnText(llvm::StringRef Text);

/// The same, and for those that show only in the terms.
std::vector<std::string> adviceOn(const Pattern &P);

/// Patterns that \p P is easily written for: `$_.size()` for `size()`, and
/// `$p->next` for `$p.next`. They are worth naming only if they match.
std::vector<Pattern> neighboursOf(const Pattern &P);

} // namespace unify

#endif // UNIFY_PATTERN_HABITS_H
