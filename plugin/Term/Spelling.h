//===- Spelling.h - One spelling for each value -----------------*- C++ -*-===//
//
// Literals and qualifiers are compared as text, so the pattern parser and the
// lowering both spell them through here.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_TERM_SPELLING_H
#define UNIFY_TERM_SPELLING_H

#include "Term/Kind.h"

#include "llvm/ADT/ArrayRef.h"

#include <optional>
#include <string>

namespace unify {

struct Number {
  /// Integer or Floating.
  Kind TheKind;
  std::string Value;
  /// A user-defined suffix, or "i". Those that only choose a type are dropped.
  std::string Suffix;
};

/// Nothing if \p Token is no number.
std::optional<Number> readNumber(llvm::StringRef Token);

/// A string or character literal. \p Units are bytes if \p Prefix is "" or
/// "u8", and code points otherwise.
std::string quoteLiteral(llvm::StringRef Prefix, char Quote,
                         llvm::ArrayRef<uint32_t> Units);

enum Qualifier : uint8_t {
  ConstQualifier = 1 << 0,
  VolatileQualifier = 1 << 1,
  RestrictQualifier = 1 << 2,
};

std::string qualifierText(unsigned Qualifiers);
unsigned qualifiersIn(llvm::StringRef Text);

/// `noreturn` for `__noreturn__`.
llvm::StringRef plainAttributeName(llvm::StringRef Name);

} // namespace unify

#endif // UNIFY_TERM_SPELLING_H
