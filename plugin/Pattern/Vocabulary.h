//===- Vocabulary.h - What must be spelt for a pattern to match -*- C++ -*-===//

#ifndef UNIFY_PATTERN_VOCABULARY_H
#define UNIFY_PATTERN_VOCABULARY_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringRef.h"

#include <string>
#include <vector>

namespace unify {

inline bool isWordByte(char C) {
  return static_cast<unsigned char>((C | 0x20) - 'a') < 26 ||
         static_cast<unsigned char>(C - '0') < 10 || C == '_' || (C & 0x80);
}

/// Visits each run of the characters of identifiers in \p Text.
void forEachWord(llvm::StringRef Text,
                 llvm::function_ref<void(llvm::StringRef)> Visit);

/// Whether \p Text has \p Word, which may be an operator, and not only as a
/// part of a longer name. `__packed__` counts as `packed`.
bool holdsWord(llvm::StringRef Text, llvm::StringRef Word);

/// Whether a backslash and a line break stand within a name or an operator,
/// which holdsWord then misses.
bool splitsWord(llvm::StringRef Text);

/// Visits each word of \p Text that wordsRequiredBy might give, headers aside.
void forEachRequirable(llvm::StringRef Text,
                       llvm::function_ref<void(llvm::StringRef)> Visit);

/// Names, keywords and operators that any text has which the pattern
/// \p PatternText matches, macros aside. The rarest come first.
std::vector<std::string> wordsRequiredBy(llvm::StringRef PatternText);

} // namespace unify

#endif // UNIFY_PATTERN_VOCABULARY_H
