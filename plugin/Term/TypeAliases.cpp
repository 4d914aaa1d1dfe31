//===- TypeAliases.cpp - What the other names of a unit stand for ---------===//

#include "Term/TypeAliases.h"

#include "Term/Term.h"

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

std::optional<uint64_t> aliasNameOf(Term Name) {
  constexpr unsigned MaxScopes = 16;
  std::string Tail;
  for (unsigned I = 0; I != MaxScopes && Name.is(Kind::Qualified); ++I) {
    if (!Name[1].is(Kind::Name))
      return std::nullopt;
    Tail.insert(0, "::" + Name[1].text().str());
    Name = Name[0];
  }
  if (!Name.is(Kind::Name, Kind::Global))
    return std::nullopt;
  return AliasEntry::hashName(Name.text().str() + Tail);
}

std::optional<uint64_t> fullNameOf(Term Name) {
  std::string Full;
  while (const Symbol *S = Name.symbol()) {
    Full.insert(0, "::" + Name.tree().text(S->Text).str());
    Name = Name.at(S->Scope);
    // The second choice leaves out a scope that need not be written.
    while (Name.is(Kind::Choice))
      Name = Name[1];
  }
  if (!Name.is(Kind::Global))
    return std::nullopt;
  return AliasEntry::hashName(Full);
}

} // namespace unify
