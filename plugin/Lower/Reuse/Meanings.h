//===- Meanings.h - What the names of a unit of C stand for -----*- C++ -*-===//

#ifndef UNIFY_LOWER_REUSE_MEANINGS_H
#define UNIFY_LOWER_REUSE_MEANINGS_H

#include "Lower/Facts/UnitTypes.h"
#include "Lower/Places.h"
#include "Lower/Reuse/Expansions.h"
#include "Lower/Reuse/Precedents.h"

namespace unify {

/// Makes the precedents of a unit's headers, and tells whether others hold.
class Meanings {
public:
  /// A file, with its top-level declarations.
  struct Header {
    clang::FileID File;
    llvm::ArrayRef<const clang::Decl *> TopLevel;
  };

  Meanings(const UnitFiles &Files, UnitTypes &Types, const Expansions &Macros);

  /// \p Terms, in which \p Named are the symbols, were made from \p From.
  Precedent describe(Header From, const Tree &Terms,
                     llvm::ArrayRef<const clang::Decl *> Named);
  bool holds(const Precedent &Earlier, Header For);

private:
  struct Declared {
    const clang::NamedDecl *D;
    /// That of the top-level declaration which it is, or is within.
    uint32_t Position;
    /// For each of the name's aspects; 0 until it is needed.
    uint32_t Own = 0, Layout = 0;
  };

  void enter(const clang::Decl *D, uint32_t Position);
  uint64_t textOf(Header Of) const;
  uint32_t endOf(Header Of) const;
  /// 0 if nothing is so called, up to the position \p End.
  uint32_t meaningOf(uint32_t Name, Header In, uint32_t End);
  uint64_t hashDeclaration(const clang::NamedDecl *D);
  uint64_t hashLayout(const clang::TagDecl *Definition);
  uint64_t hashType(clang::QualType Type);
  uint64_t hashNewType(const clang::Type *Type);

  const UnitFiles &Files;
  UnitTypes &Types;
  const Expansions &Macros;
  llvm::DenseMap<const clang::Decl *, uint32_t> Positions;
  llvm::DenseMap<uint64_t, llvm::SmallVector<Declared, 1>> ByName;
  llvm::DenseMap<const clang::Type *, uint64_t> TypeHashes;
};

} // namespace unify

#endif // UNIFY_LOWER_REUSE_MEANINGS_H
