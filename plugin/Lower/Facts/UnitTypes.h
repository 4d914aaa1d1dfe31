//===- UnitTypes.h - Identities that hold across units ----------*- C++ -*-===//

#ifndef UNIFY_LOWER_FACTS_UNITTYPES_H
#define UNIFY_LOWER_FACTS_UNITTYPES_H

#include "Support/Recursion.h"

#include "clang/AST/ASTContext.h"

namespace unify {

/// The same in every run, which llvm::hash_combine does not promise.
uint64_t combineHashes(llvm::ArrayRef<uint64_t> Parts);

/// The spelling of a name that is an identifier or an operator.
std::string nameText(clang::DeclarationName Name);

/// The fingerprints of the types of a unit.
class UnitTypes {
public:
  UnitTypes(clang::ASTContext &Context,
            llvm::ArrayRef<clang::SourceLocation> Counted)
      : Context(Context), Counted(Counted) {}

  /// The name of \p D, less any `__COUNTER__` that a macro pasted onto a local.
  /// That number differs from unit to unit, and so would the trees of headers.
  llvm::StringRef stableName(const clang::NamedDecl *D) const;

  uint64_t fingerprint(clang::QualType Type);

  clang::ASTContext &Context;
  StackGuard Recurse;

private:
  uint64_t hashCanonical(const clang::Type *Type);
  uint64_t hashDeclaration(const clang::NamedDecl *D);
  uint64_t hashArguments(llvm::ArrayRef<clang::TemplateArgument> Arguments);

  llvm::ArrayRef<clang::SourceLocation> Counted;
  llvm::DenseMap<const void *, uint64_t> Hashes;
};

} // namespace unify

#endif // UNIFY_LOWER_FACTS_UNITTYPES_H
