//===- TypeAliases.h - What the other names of a unit stand for -*- C++ -*-===//
//
// `${n: size_t}` matches any `unsigned long`, and `std::strlen` any `::strlen`.
// So a search needs the typedefs, using-declarations and namespace aliases of
// the whole unit. They stay out of the trees, which lets units share a
// header's.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_TERM_TYPEALIASES_H
#define UNIFY_TERM_TYPEALIASES_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

#include <compare>
#include <cstdint>
#include <optional>

namespace unify {

/// One way to name an alias: `string`, `std::string` or `::std::string`.
struct AliasEntry {
  uint64_t NameHash;
  /// The TypeInfo::Fingerprint of a type, or else see fullNameOf.
  uint64_t Meaning;

  static uint64_t hashName(llvm::StringRef Spelling);
  friend auto operator<=>(const AliasEntry &, const AliasEntry &) = default;
};

/// Sorted. Any part of a table that has the names a pattern asks for will do.
using AliasTable = llvm::ArrayRef<AliasEntry>;

/// The entries of \p Table for one name.
AliasTable aliasesNamed(AliasTable Table, uint64_t NameHash);

class Term;
/// The hash of a name in a pattern; nothing unless it is only words and `::`.
std::optional<uint64_t> aliasNameOf(Term Name);
/// The hash of the full name, such as `::std::vector`, of what a name in code
/// refers to; nothing if it has none.
std::optional<uint64_t> fullNameOf(Term Name);

} // namespace unify

#endif // UNIFY_TERM_TYPEALIASES_H
