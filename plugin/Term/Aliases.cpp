//===- Aliases.cpp - What the typedefs of a unit stand for ----------------===//

#include "Term/Aliases.h"

#include "llvm/Support/xxhash.h"

#include <algorithm>

namespace unify {

uint64_t AliasEntry::hashName(llvm::StringRef Spelling) {
  return llvm::xxh3_64bits(Spelling);
}

AliasTable aliasesNamed(AliasTable Table, uint64_t NameHash) {
  const auto [Begin, End] =
      std::equal_range(Table.begin(), Table.end(), AliasEntry{NameHash, 0},
                       [](const AliasEntry &A, const AliasEntry &B) {
                         return A.NameHash < B.NameHash;
                       });
  return {Begin, End};
}

} // namespace unify
