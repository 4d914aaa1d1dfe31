//===- ClangVersion.h - What differs between Clang versions -----*- C++ -*-===//

#ifndef UNIFY_LOWER_CLANGVERSION_H
#define UNIFY_LOWER_CLANGVERSION_H

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/AST/NestedNameSpecifier.h"
#include "clang/AST/Stmt.h"
#include "clang/AST/TypeLoc.h"
#include "clang/Basic/Version.h"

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

/// The last part of a qualifier: a namespace, a type or a dependent name, or
/// none of them for `::`.
struct ScopeName {
  clang::NestedNameSpecifierLoc Prefix;
  const clang::NamedDecl *Namespace = nullptr;
  /// Includes what precedes it if there is no Prefix.
  clang::TypeLoc Type;
  const clang::IdentifierInfo *Identifier = nullptr;
};

inline llvm::StringRef tagOf(clang::ElaboratedTypeKeyword Keyword) {
  return clang::TypeWithKeyword::KeywordIsTagTypeKind(Keyword)
             ? clang::TypeWithKeyword::getKeywordName(Keyword)
             : "";
}

template <class TemplateLoc>
TypeName withArguments(TypeName Name, TemplateLoc Loc) {
  Name.RAngle = Loc.getRAngleLoc();
  for (unsigned I = 0; I != Loc.getNumArgs(); ++I)
    Name.Arguments.push_back(Loc.getArgLoc(I));
  return Name;
}

#if CLANG_VERSION_MAJOR >= 22

inline const clang::IdentifierInfo *identifierOf(clang::TemplateName Name) {
  const clang::DependentTemplateName *Dependent =
      Name.getAsDependentTemplateName();
  return Dependent ? Dependent->getName().getIdentifier() : nullptr;
}

/// \p Prefix is that of a ScopeName.
inline std::optional<TypeName> typeName(clang::TypeLoc TL,
                                        clang::NestedNameSpecifierLoc Prefix) {
  using namespace clang;
  const auto Named = [](auto Loc, SourceLocation At, const NamedDecl *Decl) {
    return TypeName{.Keyword = Loc.getElaboratedKeywordLoc(),
                    .Qualifier = Loc.getQualifierLoc(),
                    .Loc = At,
                    .Decl = Decl,
                    .Tag = tagOf(Loc.getTypePtr()->getKeyword())};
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
  if (const auto Loc = TL.getAs<TemplateSpecializationTypeLoc>())
    return withArguments(Templated(Loc), Loc);
  return std::nullopt;
}

/// Whether \p TL is what the specifiers of a declaration say, with no `*`, `[]`
/// or the like.
inline bool isInnermost(clang::TypeLoc TL) { return !TL.getNextTypeLoc(); }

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

/// Invalid if it is not known.
inline clang::SourceLocation argumentLoc(const clang::CleanupAttr *A) {
  return A->getArgLoc();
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

#else // Clang 19. An ElaboratedType holds the keyword and qualifier of a name.

inline const clang::IdentifierInfo *identifierOf(clang::TemplateName Name) {
  const clang::DependentTemplateName *Dependent =
      Name.getAsDependentTemplateName();
  return Dependent && Dependent->isIdentifier() ? Dependent->getIdentifier()
                                                : nullptr;
}

inline std::optional<TypeName> typeName(clang::TypeLoc TL,
                                        clang::NestedNameSpecifierLoc Prefix) {
  using namespace clang;
  TypeName Result{.Qualifier = Prefix};
  const auto Elaborate = [&](auto Loc) {
    Result.Keyword = Loc.getElaboratedKeywordLoc();
    Result.Tag = tagOf(Loc.getTypePtr()->getKeyword());
    if (Loc.getQualifierLoc())
      Result.Qualifier = Loc.getQualifierLoc();
  };
  const auto Named = [&](SourceLocation At, const NamedDecl *Decl,
                         const IdentifierInfo *Identifier = nullptr) {
    Result.Loc = At;
    Result.Decl = Decl;
    Result.Identifier = Identifier;
    return Result;
  };
  const auto Templated = [&](auto Loc) {
    const TemplateName Name = Loc.getTypePtr()->getTemplateName();
    return Named(Loc.getTemplateNameLoc(), Name.getAsTemplateDecl(),
                 identifierOf(Name));
  };
  if (const auto Loc = TL.getAs<ElaboratedTypeLoc>()) {
    Elaborate(Loc);
    TL = Loc.getNamedTypeLoc().getUnqualifiedLoc();
  }
  if (const auto Loc = TL.getAs<TypedefTypeLoc>())
    return Named(Loc.getNameLoc(), Loc.getTypedefNameDecl());
  if (const auto Loc = TL.getAs<UsingTypeLoc>())
    return Named(Loc.getNameLoc(), Loc.getFoundDecl());
  if (const auto Loc = TL.getAs<UnresolvedUsingTypeLoc>())
    return Named(Loc.getNameLoc(), Loc.getDecl());
  if (const auto Loc = TL.getAs<DeducedTemplateSpecializationTypeLoc>())
    return Templated(Loc);
  if (const auto Loc = TL.getAs<TemplateTypeParmTypeLoc>())
    return Named(Loc.getNameLoc(), Loc.getDecl());
  if (const auto Loc = TL.getAs<InjectedClassNameTypeLoc>())
    return Named(Loc.getNameLoc(), Loc.getDecl());
  if (const auto Loc = TL.getAs<TagTypeLoc>()) {
    Result.Defined = Loc.isDefinition() ? Loc.getDecl() : nullptr;
    return Named(Loc.getNameLoc(), Loc.getDecl());
  }
  if (const auto Loc = TL.getAs<DependentNameTypeLoc>()) {
    Elaborate(Loc);
    return Named(Loc.getNameLoc(), nullptr, Loc.getTypePtr()->getIdentifier());
  }
  if (const auto Loc = TL.getAs<TemplateSpecializationTypeLoc>())
    return withArguments(Templated(Loc), Loc);
  if (const auto Loc = TL.getAs<DependentTemplateSpecializationTypeLoc>()) {
    Elaborate(Loc);
    return withArguments(Named(Loc.getTemplateNameLoc(), nullptr,
                               Loc.getTypePtr()->getIdentifier()),
                         Loc);
  }
  return std::nullopt;
}

inline bool isInnermost(clang::TypeLoc TL) {
  return TL.getAs<clang::ElaboratedTypeLoc>() || !TL.getNextTypeLoc();
}

inline ScopeName scopeName(clang::NestedNameSpecifierLoc Qualifier) {
  const clang::NestedNameSpecifier *Last = Qualifier.getNestedNameSpecifier();
  const clang::NamedDecl *Alias = Last->getAsNamespaceAlias();
  return {.Prefix = Qualifier.getPrefix(),
          .Namespace = Alias ? Alias : Last->getAsNamespace(),
          .Type = Qualifier.getTypeLoc(),
          .Identifier = Last->getAsIdentifier()};
}

inline clang::TypeLoc classOf(clang::MemberPointerTypeLoc Loc) {
  return Loc.getClassTInfo() ? Loc.getClassTInfo()->getTypeLoc()
                             : clang::TypeLoc();
}

inline const clang::Type *scopeOf(const clang::MemberPointerType *T) {
  return T->getClass();
}
inline const clang::Type *scopeOf(const clang::DependentNameType *T) {
  return T->getQualifier()->getAsType();
}

inline const clang::Expr *requiresClause(const clang::FunctionDecl *D) {
  return D->getTrailingRequiresClause();
}

/// The argument's own place is not kept.
inline clang::SourceLocation argumentLoc(const clang::CleanupAttr *A) {
  return A->getLocation();
}

inline const clang::Expr *asmText(const clang::GCCAsmStmt *S) {
  return S->getAsmString();
}
inline const clang::Expr *asmText(const clang::FileScopeAsmDecl *D) {
  return D->getAsmString();
}
inline const clang::Expr *asmConstraint(const clang::GCCAsmStmt *S,
                                        unsigned I) {
  return I < S->getNumOutputs()
             ? S->getOutputConstraintLiteral(I)
             : S->getInputConstraintLiteral(I - S->getNumOutputs());
}
inline const clang::Expr *asmClobber(const clang::GCCAsmStmt *S, unsigned I) {
  return S->getClobberStringLiteral(I);
}

#endif

} // namespace unify::compat

#endif // UNIFY_LOWER_CLANGVERSION_H
