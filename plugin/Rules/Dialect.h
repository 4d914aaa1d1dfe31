//===- Dialect.h - A language and one of its standards ----------*- C++ -*-===//

#ifndef UNIFY_RULES_DIALECT_H
#define UNIFY_RULES_DIALECT_H

#include "Term/Tree.h"

#include <optional>
#include <string>
#include <vector>

namespace unify {

struct Dialect {
  Language Lang;
  /// See Tree::Standard.
  uint32_t Standard;

  static Dialect of(const Tree &Code) { return {Code.Lang, Code.Standard}; }
  /// Reads `c11` or `c++20`.
  static std::optional<Dialect> parse(llvm::StringRef Name);
  /// "C11" or "C++20".
  std::string str() const;

  friend auto operator<=>(const Dialect &, const Dialect &) = default;
};

/// Those that a rule is for.
struct Dialects {
  /// Nothing for both C and C++.
  std::optional<Language> Lang;
  /// The least standard of each language that has one.
  std::vector<Dialect> Least;

  bool has(Dialect One) const;
  bool isLimited() const { return Lang || !Least.empty(); }
};

} // namespace unify

#endif // UNIFY_RULES_DIALECT_H
