//===- Regex.h - The regular expressions of rules ---------------*- C++ -*-===//

#ifndef UNIFY_RULES_LOAD_REGEX_H
#define UNIFY_RULES_LOAD_REGEX_H

#include "llvm/Support/Error.h"
#include "llvm/Support/Regex.h"

namespace unify {

/// POSIX's extended syntax, and the additions that people take for granted:
/// `\d \w \s \D \W \S \b \n \t`, `(?:`, and a leading `(?i)`. Others, which
/// LLVM would silently read as plain letters, are a PatternError.
llvm::Expected<llvm::Regex> compileRegex(llvm::StringRef Text);

} // namespace unify

#endif // UNIFY_RULES_LOAD_REGEX_H
