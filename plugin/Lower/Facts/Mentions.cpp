//===- Mentions.cpp - What names mean where no term says ------------------===//

#include "Lower/Facts/Mentions.h"

#include "Lower/ClangVersion.h"

#include "clang/AST/RecursiveASTVisitor.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Lex/Lexer.h"
#include "llvm/ADT/SetVector.h"

using namespace clang;

namespace unify {
namespace {

/// Finds references by the place of their name, which an instance shares with
/// its template.
class References : public RecursiveASTVisitor<References> {
public:
  explicit References(Deducer &Known) : Known(Known) {}

  bool shouldVisitTemplateInstantiations() const { return true; }

  bool TraverseDecl(Decl *D) {
    // An instance of a system's template may be of a user's specialization.
    if (D &&
        !isa<TranslationUnitDecl, NamespaceDecl, LinkageSpecDecl,
             ClassTemplateDecl>(D) &&
        Known.isInSystemHeader(placeOfCode(D)))
      return true;
    return Recurse([&] { return RecursiveASTVisitor::TraverseDecl(D); });
  }

  bool VisitLambdaExpr(LambdaExpr *E) {
    if (FunctionTemplateDecl *Generic = E->getDependentCallOperator())
      for (FunctionDecl *Instance : Generic->specializations())
        TraverseStmt(Instance->getBody());
    return true;
  }
  bool VisitCXXMethodDecl(CXXMethodDecl *D) {
    // Only an instance overrides the methods of a dependent base.
    if (D->size_overridden_methods() != 0 && D->getIdentifier() &&
        D->getInstantiatedFromMemberFunction())
      Known.symbol(D);
    return true;
  }

  bool VisitDeclRefExpr(DeclRefExpr *E) {
    return resolved(E->getLocation(), E->getDecl());
  }
  bool VisitMemberExpr(MemberExpr *E) {
    return resolved(E->getMemberLoc(), E->getMemberDecl());
  }
  bool VisitTypeLoc(TypeLoc TL) {
    const std::optional<compat::TypeName> Name = compat::typeName(TL, {});
    if (!Name)
      return true;
    return !Name->Decl || isa<UnresolvedUsingTypenameDecl>(Name->Decl)
               ? open(Name->Loc)
               : resolved(Name->Loc, Name->Decl);
  }
  bool VisitDesignatedInitExpr(DesignatedInitExpr *E) {
    for (const DesignatedInitExpr::Designator &Step : E->designators())
      if (Step.isFieldDesignator())
        Step.getFieldDecl() ? resolved(Step.getFieldLoc(), Step.getFieldDecl())
                            : open(Step.getFieldLoc());
    return true;
  }
  bool VisitOffsetOfExpr(OffsetOfExpr *E) {
    for (unsigned I = 0; I != E->getNumComponents(); ++I)
      if (const OffsetOfNode &Step = E->getComponent(I);
          Step.getKind() == OffsetOfNode::Field)
        resolved(Step.getEndLoc(), Step.getField());
      else if (Step.getKind() == OffsetOfNode::Identifier)
        open(Step.getEndLoc());
    return true;
  }
  bool VisitUsingDecl(UsingDecl *D) {
    Known.mentionTargets(D);
    return true;
  }

  bool VisitOverloadExpr(OverloadExpr *E) {
    for (const NamedDecl *Candidate : E->decls())
      if (Candidate->getIdentifier() &&
          !isa<UnresolvedUsingValueDecl>(Candidate))
        Known.mention(Known.candidate(Candidate), E->getNameLoc());
    return open(E->getNameLoc());
  }
  bool VisitDependentScopeDeclRefExpr(DependentScopeDeclRefExpr *E) {
    return open(E->getLocation());
  }
  bool VisitCXXDependentScopeMemberExpr(CXXDependentScopeMemberExpr *E) {
    return open(E->getMemberLoc());
  }
  bool TraverseNestedNameSpecifierLoc(NestedNameSpecifierLoc Qualifier) {
    if (Qualifier && compat::scopeName(Qualifier).Identifier)
      open(Qualifier.getLocalBeginLoc());
    return RecursiveASTVisitor::TraverseNestedNameSpecifierLoc(Qualifier);
  }

  llvm::SetVector<std::pair<SourceLocation, const NamedDecl *>> Resolved;
  llvm::DenseSet<SourceLocation> Open;

private:
  static SourceLocation placeOfCode(const Decl *D) {
    const auto *Class = dyn_cast<ClassTemplateSpecializationDecl>(D);
    const Decl *Pattern =
        Class ? Class->getTemplateInstantiationPattern() : nullptr;
    return (Pattern ? Pattern : D)->getLocation();
  }
  bool resolved(SourceLocation At, const NamedDecl *D) {
    if (At.isValid() && D->getIdentifier() && !D->isTemplateParameter())
      Resolved.insert({At, D});
    return true;
  }
  bool open(SourceLocation At) {
    if (At.isValid())
      Open.insert(At);
    return true;
  }

  Deducer &Known;
  StackGuard Recurse;
};

} // namespace

bool Deducer::isInSystemHeader(SourceLocation At) const {
  const SourceManager &SM = Files.SM;
  return At.isValid() && SM.isInSystemHeader(At) &&
         Files.isSystemHeader(SM.getFileID(SM.getExpansionLoc(At)));
}

SymbolId Deducer::candidate(const NamedDecl *D) {
  const SymbolId One = symbol(D);
  SymbolId &Id = Candidates[One];
  if (Id == 0) {
    Symbol Copy = Out.Symbols[One];
    Copy.Flags &= ~Resolved;
    Id = Out.Symbols.push(Copy);
  }
  return Id;
}

void Deducer::noteName(SymbolId Id, SourceLocation At, bool IsInMacroBody) {
  if (!WithLinks)
    return;
  const Symbol Named = Out.Symbols[Id];
  if (Named.Flags & IsSystem)
    outline(Id);
  if (!IsInMacroBody || !(Named.Flags & Resolved))
    return;
  // Clang places a name that it made up at some other token.
  const StringRef Text = Out.text(Named.Text);
  const char *Token = Files.SM.getCharacterData(At);
  if (strncmp(Token + strspn(Token, "\\\r\n"), Text.data(), Text.size()) == 0)
    mention(Id, At);
}

void Deducer::mention(SymbolId Id, SourceLocation At) {
  if (!WithLinks || At.isInvalid())
    return;
  const SourceManager &SM = Files.SM;
  auto Place = SM.getDecomposedSpellingLoc(At);
  if (At.isMacroID() && (!SM.getFileEntryRefForID(Place.first) ||
                         isInSystemHeader(SM.getSpellingLoc(At))))
    Place = SM.getDecomposedExpansionLoc(At);
  const Mention New{Unit.hashContents(Place.first), Place.second, Id};
  const Symbol &Meant = Out.Symbols[Id];
  if (Mentioned
          .insert({New.File + New.Offset,
                   Meant.Identity ^ (Meant.Flags & Resolved)})
          .second)
    Out.Mentions.push(New);
}

void Deducer::mentionTargets(const UsingDecl *D) {
  if (!WithLinks)
    return;
  const SourceLocation At = D->getNameInfo().getLoc();
  if (D->getIdentifier()) {
    for (const UsingShadowDecl *Shadow : D->shadows())
      mention(symbol(Shadow), At);
    return;
  }
  // The constructors of a base go by the name that is written for the base.
  if (D->getDeclName().getNameKind() == DeclarationName::CXXConstructorName)
    if (const TypeLoc Base = compat::scopeName(D->getQualifierLoc()).Type)
      if (const auto Name = compat::typeName(Base, {});
          Name && Name->Decl && Name->Decl->getIdentifier() &&
          StringRef(Files.SM.getCharacterData(At),
                    Lexer::MeasureTokenLength(Files.SM.getSpellingLoc(At),
                                              Files.SM, Files.Language)) ==
              Name->Decl->getName())
        mention(symbol(Name->Decl), At);
}

void mentionArguments(const Attr *A, Deducer &Known) {
  References Found(Known);
  Found.TraverseAttr(const_cast<Attr *>(A));
  if (const auto *Cleanup = dyn_cast<CleanupAttr>(A))
    Found.Resolved.insert(
        {compat::argumentLoc(Cleanup), Cleanup->getFunctionDecl()});
  for (const auto &[At, D] : Found.Resolved)
    Known.mention(Known.symbol(D), At);
}

void mentionInstances(ASTContext &Context, Deducer &Known) {
  References Found(Known);
  Found.TraverseAST(Context);
  for (const auto &[At, D] : Found.Resolved)
    if (Found.Open.contains(At))
      Known.mention(Known.symbol(D), At);
}

} // namespace unify
