//===- UnitTypes.h - Identities that hold across units ----------*- C++ -*-===//

#ifndef UNIFY_LOWER_FACTS_UNITTYPES_H
#define UNIFY_LOWER_FACTS_UNITTYPES_H

#include "Support/ProjectRoot.h"
#include "Support/Recursion.h"

#include "clang/AST/ASTContext.h"

namespace unify {

/// The same in every run, which llvm::hash_combine does not promise.
uint64_t combineHashes(llvm::ArrayRef<uint64_t> Parts);

/// The spelling of a name that is an identifier or an operator.
std::string nameText(clang::DeclarationName Name);

/// The declaration that users think of a name as referring to.
const clang::NamedDecl *referent(const clang::NamedDecl *D);

/// The fingerprints of the types of a unit, and the identities of its symbols.
class UnitTypes {
public:
  UnitTypes(clang::ASTContext &Context,
            llvm::ArrayRef<clang::SourceLocation> Counted, llvm::StringRef Root)
      : Context(Context), Counted(Counted), Root(Root) {}

  /// The name of \p D, less any `__COUNTER__` that a macro pasted onto a local.
  /// That number differs from unit to unit, and so would the trees of headers.
  llvm::StringRef stableName(const clang::NamedDecl *D) const;

  uint64_t fingerprint(clang::QualType Type);

  // Identity.cpp
  /// See Symbol::Identity.
  uint64_t identity(const clang::NamedDecl *D);
  /// See FileInfo::Hash.
  uint64_t hashContents(clang::FileID File);

  clang::ASTContext &Context;
  StackGuard Recurse;

private:
  uint64_t hashCanonical(const clang::Type *Type);
  uint64_t hashDeclaration(const clang::NamedDecl *D);
  uint64_t hashArguments(llvm::ArrayRef<clang::TemplateArgument> Arguments);

  uint64_t identityOfNew(const clang::NamedDecl *D);
  uint64_t identityOfScope(const clang::DeclContext *Scope);
  uint64_t identityOfFile(clang::FileID File);
  uint64_t identityOfPlace(clang::SourceLocation FileLoc);
  uint64_t hashSignature(const clang::FunctionDecl *D);

  llvm::ArrayRef<clang::SourceLocation> Counted;
  const ProjectRoot Root;
  llvm::DenseMap<const void *, uint64_t> Hashes, Identities;
  llvm::DenseMap<clang::FileID, uint64_t> Contents, Paths;
};

} // namespace unify

#endif // UNIFY_LOWER_FACTS_UNITTYPES_H
