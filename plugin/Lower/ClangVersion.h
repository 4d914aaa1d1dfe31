//===- ClangVersion.h - What differs between Clang versions -----*- C++ -*-===//

#ifndef UNIFY_LOWER_CLANGVERSION_H
#define UNIFY_LOWER_CLANGVERSION_H

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/AST/NestedNameSpecifier.h"
#include "clang/AST/Stmt.h"
#include "clang/AST/TypeLoc.h"

#include <optional>

namespace unify::compat {

/// A type that is written as a name.
struct TypeName {
  /// `struct`, `typename` or the like.
  clang::SourceLocation Keyword;
  clang::NestedNameSpecifierLoc Qualifier;
  clang::SourceLocation Loc;
  /// A dependent name has only its identifier.
  const clang::NamedDecl *Decl = nullptr;
  const clang::IdentifierInfo *Identifier = nullptr;
  /// `struct`, `enum` or the like, if that is the keyword.
  llvm::StringRef Tag;
  /// The class or enum that is defined here.
  const clang::TagDecl *Defined = nullptr;
  /// The `>` of a template-id.
  clang::SourceLocation RAngle;
  llvm::SmallVector<clang::TemplateArgumentLoc, 2> Arguments;
};

/// The last part of a qualifier: a namespace or a type, or neither for `::`.
struct ScopeName {
  clang::NestedNameSpecifierLoc Prefix;
  const clang::NamedDecl *Namespace = nullptr;
  /// Includes what precedes it if there is no Prefix.
  clang::TypeLoc Type;
};

inline const clang::IdentifierInfo *identifierOf(clang::TemplateName Name) {
  const clang::DependentTemplateName *Dependent =
      Name.getAsDependentTemplateName();
  return Dependent ? Dependent->getName().getIdentifier() : nullptr;
}

inline std::optional<TypeName> typeName(clang::TypeLoc TL) {
  using namespace clang;
  const auto Named = [](auto Loc, SourceLocation At, const NamedDecl *Decl) {
    const ElaboratedTypeKeyword Keyword = Loc.getTypePtr()->getKeyword();
    return TypeName{.Keyword = Loc.getElaboratedKeywordLoc(),
                    .Qualifier = Loc.getQualifierLoc(),
                    .Loc = At,
                    .Decl = Decl,
                    .Tag = TypeWithKeyword::KeywordIsTagTypeKind(Keyword)
                               ? TypeWithKeyword::getKeywordName(Keyword)
                               : ""};
  };
  const auto Templated = [&](auto Loc) {
    const TemplateName Name = Loc.getTypePtr()->getTemplateName();
    TypeName Result =
        Named(Loc, Loc.getTemplateNameLoc(), Name.getAsTemplateDecl());
    Result.Identifier = identifierOf(Name);
    return Result;
  };
  if (const auto Loc = TL.getAs<TypedefTypeLoc>())
    return Named(Loc, Loc.getNameLoc(), Loc.getDecl());
  if (const auto Loc = TL.getAs<UsingTypeLoc>())
    return Named(Loc, Loc.getNameLoc(), Loc.getDecl());
  if (const auto Loc = TL.getAs<UnresolvedUsingTypeLoc>())
    return Named(Loc, Loc.getNameLoc(), Loc.getDecl());
  if (const auto Loc = TL.getAs<DeducedTemplateSpecializationTypeLoc>())
    return Templated(Loc);
  if (const auto Loc = TL.getAs<TemplateTypeParmTypeLoc>())
    return TypeName{.Loc = Loc.getNameLoc(), .Decl = Loc.getDecl()};
  if (const auto Loc = TL.getAs<TagTypeLoc>()) {
    TypeName Result = Named(Loc, Loc.getNameLoc(), Loc.getDecl());
    Result.Defined = Loc.isDefinition() ? Loc.getDecl() : nullptr;
    return Result;
  }
  if (const auto Loc = TL.getAs<DependentNameTypeLoc>()) {
    TypeName Result = Named(Loc, Loc.getNameLoc(), nullptr);
    Result.Identifier = Loc.getTypePtr()->getIdentifier();
    return Result;
  }
  if (const auto Loc = TL.getAs<TemplateSpecializationTypeLoc>()) {
    TypeName Result = Templated(Loc);
    Result.RAngle = Loc.getRAngleLoc();
    for (unsigned I = 0; I != Loc.getNumArgs(); ++I)
      Result.Arguments.push_back(Loc.getArgLoc(I));
    return Result;
  }
  return std::nullopt;
}

inline ScopeName scopeName(clang::NestedNameSpecifierLoc Qualifier) {
  if (const auto [Namespace, Prefix] = Qualifier.getAsNamespaceAndPrefix();
      Namespace)
    return {.Prefix = Prefix, .Namespace = Namespace};
  return {.Type = Qualifier.getAsTypeLoc()};
}

/// The class of a pointer to member, as written.
inline clang::TypeLoc classOf(clang::MemberPointerTypeLoc Loc) {
  return Loc.getQualifierLoc().getAsTypeLoc();
}

/// These two are null if the scope is no type.
inline const clang::Type *scopeOf(const clang::MemberPointerType *T) {
  return T->getQualifier().getKind() == clang::NestedNameSpecifier::Kind::Type
             ? T->getQualifier().getAsType()
             : nullptr;
}
inline const clang::Type *scopeOf(const clang::DependentNameType *T) {
  return T->getQualifier().getKind() == clang::NestedNameSpecifier::Kind::Type
             ? T->getQualifier().getAsType()
             : nullptr;
}

inline const clang::Expr *requiresClause(const clang::FunctionDecl *D) {
  return D->getTrailingRequiresClause().ConstraintExpr;
}

inline const clang::Expr *asmText(const clang::GCCAsmStmt *S) {
  return S->getAsmStringExpr();
}
inline const clang::Expr *asmText(const clang::FileScopeAsmDecl *D) {
  return D->getAsmStringExpr();
}
/// Counts the outputs first.
inline const clang::Expr *asmConstraint(const clang::GCCAsmStmt *S,
                                        unsigned I) {
  return I < S->getNumOutputs()
             ? S->getOutputConstraintExpr(I)
             : S->getInputConstraintExpr(I - S->getNumOutputs());
}
inline const clang::Expr *asmClobber(const clang::GCCAsmStmt *S, unsigned I) {
  return S->getClobberExpr(I);
}

} // namespace unify::compat

#endif // UNIFY_LOWER_CLANGVERSION_H
