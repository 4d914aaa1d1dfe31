//===- Mismatch.h - Why a pattern does not match ----------------*- C++ -*-===//

#ifndef UNIFY_MATCH_MISMATCH_H
#define UNIFY_MATCH_MISMATCH_H

#include "Term/Term.h"
#include "Term/TypeAliases.h"

#include <optional>
#include <string>

namespace unify {

/// The place at which the attempt that got farthest into a pattern failed.
struct Mismatch {
  /// In the text of the pattern, as a span counts.
  uint32_t Offset = 0;
  /// The two that differ. Wanted is code if it is what a variable holds.
  Term Wanted, Found;
  /// The last part of the pattern that was read, and the code opposite it.
  Term PatternPart, CodePart;
};

/// Nothing if \p Reading matches \p Code.
std::optional<Mismatch> findMismatch(Term Reading, Term Code,
                                     AliasTable Aliases);

/// A sentence. \p Text gives the text of a term, be it pattern or code.
std::string describe(const Mismatch &M,
                     llvm::function_ref<std::string(Term)> Text);

} // namespace unify

#endif // UNIFY_MATCH_MISMATCH_H
