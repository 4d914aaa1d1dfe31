//===- Identity.cpp - One number for a symbol in every unit ---------------===//
//
// An identity is a hash of what a linker would go by: the name, the scopes
// around it and, in C++, the parameters. What other files cannot name has its
// file added, and what is local has its place. Clang's USR says much the same,
// but it is a string made anew for each symbol, and it takes all files of one
// name for one. Here each scope and type is hashed once.
//
//===----------------------------------------------------------------------===//

#include "Lower/Facts/UnitTypes.h"

#include "Lower/ClangVersion.h"

#include "clang/AST/DeclTemplate.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/Support/xxhash.h"

using namespace clang;

namespace unify {

const NamedDecl *referent(const NamedDecl *D) {
  if (const auto *Shadow = dyn_cast<UsingShadowDecl>(D))
    D = Shadow->getTargetDecl();
  if (const auto *Function = dyn_cast<FunctionDecl>(D);
      Function && Function->getPrimaryTemplate())
    D = Function->getPrimaryTemplate();
  else if (const auto *Class = dyn_cast<ClassTemplateSpecializationDecl>(D))
    D = Class->getSpecializedTemplate();
  else if (const auto *Var = dyn_cast<VarTemplateSpecializationDecl>(D))
    D = Var->getSpecializedTemplate();
  else if (const auto *Field = dyn_cast<IndirectFieldDecl>(D))
    D = Field->getAnonField();
  if (const auto *Template = dyn_cast<TemplateDecl>(D);
      Template && Template->getTemplatedDecl())
    D = Template->getTemplatedDecl();
  return cast<NamedDecl>(D->getCanonicalDecl());
}

/// The function as it is written in a class template, if \p D is an instance.
static const FunctionDecl *asWritten(const FunctionDecl *D) {
  while (true) {
    const FunctionTemplateDecl *Template = D->getDescribedFunctionTemplate();
    const FunctionDecl *From = D->getInstantiatedFromMemberFunction();
    if (Template && Template->getInstantiatedFromMemberTemplate())
      From = Template->getInstantiatedFromMemberTemplate()->getTemplatedDecl();
    if (!From)
      return D->getCanonicalDecl();
    D = From;
  }
}

/// The declaration whose file tells \p D from its namesakes in other files.
/// Null if those are the same symbol.
static const Decl *ownerOf(const NamedDecl *D, const SourceManager &SM) {
  const auto *Function = dyn_cast<FunctionDecl>(D);
  if (isa<NamespaceDecl>(D))
    return nullptr;
  if (Function || isa<VarDecl>(D)) {
    if (D->isExternallyVisible())
      return nullptr;
    return Function && Function->getDefinition() ? Function->getDefinition()
                                                 : D;
  }
  if (D->isInAnonymousNamespace())
    return D;
  const auto *Tag = dyn_cast<TagDecl>(D);
  if (Tag && (D->getLangOpts().CPlusPlus || !Tag->getDefinition()))
    return nullptr;
  // Several headers may each declare one type, so their names do not count.
  const auto IsInMainFile = [&](const Decl *One) {
    return SM.isWrittenInMainFile(SM.getExpansionLoc(One->getLocation()));
  };
  return llvm::all_of(D->redecls(), IsInMainFile) ? D : nullptr;
}

uint64_t UnitTypes::hashContents(FileID File) {
  const auto [Entry, IsNew] = Contents.try_emplace(File);
  if (IsNew)
    Entry->second = llvm::xxh3_64bits(
        Context.getSourceManager().getBufferOrFake(File).getBuffer());
  return Entry->second;
}

/// It outlasts an edit of the file, and so do the summaries of its functions.
uint64_t UnitTypes::identityOfFile(FileID File) {
  const SourceManager &SM = Context.getSourceManager();
  const auto [Known, IsNew] = Paths.try_emplace(File);
  if (const auto Entry = SM.getFileEntryRefForID(File); Entry && IsNew)
    Known->second = llvm::xxh3_64bits(
        Root.hide(SM.getFileManager().getCanonicalName(*Entry)));
  return Known->second;
}

uint64_t UnitTypes::identityOfPlace(SourceLocation FileLoc) {
  const auto [File, Offset] =
      Context.getSourceManager().getDecomposedLoc(FileLoc);
  return identityOfFile(File) + Offset;
}

uint64_t UnitTypes::hashSignature(const FunctionDecl *D) {
  SmallVector<uint64_t> Parts;
  const auto AddConstraint = [&](const Expr *Constraint) {
    if (!Constraint)
      return;
    std::string Text;
    llvm::raw_string_ostream OS(Text);
    Constraint->printPretty(OS, nullptr, Context.getPrintingPolicy());
    Parts.push_back(llvm::xxh3_64bits(Text));
  };
  if (const auto *Type = D->getType()->getAs<FunctionProtoType>()) {
    Parts.append({Type->isVariadic(), Type->getRefQualifier(),
                  Type->getMethodQuals().getCVRQualifiers()});
    for (const QualType Parameter : Type->param_types())
      Parts.push_back(fingerprint(Parameter.getUnqualifiedType()));
  }
  AddConstraint(compat::requiresClause(D));
  if (const TemplateParameterList *List = D->getDescribedTemplateParams()) {
    Parts.push_back(fingerprint(D->getDeclaredReturnType()));
    AddConstraint(List->getRequiresClause());
    for (const NamedDecl *Parameter : *List) {
      const auto *Value = dyn_cast<NonTypeTemplateParmDecl>(Parameter);
      Parts.push_back(Value ? fingerprint(Value->getType())
                            : Parameter->isParameterPack());
      if (const auto *Type = dyn_cast<TemplateTypeParmDecl>(Parameter);
          Type && Type->getTypeConstraint())
        AddConstraint(
            Type->getTypeConstraint()->getImmediatelyDeclaredConstraint());
    }
  }
  return combineHashes(Parts);
}

uint64_t UnitTypes::identityOfScope(const DeclContext *Scope) {
  if (Scope->isTranslationUnit())
    return 0;
  const auto *Record = dyn_cast<RecordDecl>(Scope);
  if (!isa<NamedDecl>(Scope) || Scope->isTransparentContext() ||
      (Record && Record->isAnonymousStructOrUnion() &&
       Record->getParent()->isRecord()))
    return identityOfScope(Scope->getParent());
  const auto *Class = dyn_cast<ClassTemplateSpecializationDecl>(Scope);
  if (!Class)
    return identity(cast<NamedDecl>(Scope));
  // A specialization has members of its own, and an instance has not.
  if (!Class->isExplicitSpecialization())
    Class = dyn_cast_or_null<ClassTemplateSpecializationDecl>(
        Class->getTemplateInstantiationPattern());
  const uint64_t Template = identity(cast<NamedDecl>(Scope));
  return Class ? Template + hashArguments(Class->getTemplateArgs().asArray())
               : Template;
}

uint64_t UnitTypes::identityOfNew(const NamedDecl *D) {
  const SourceManager &SM = Context.getSourceManager();
  const auto *Function = dyn_cast<FunctionDecl>(D);
  if (Function)
    D = Function = asWritten(Function);
  const auto *Var = dyn_cast<VarDecl>(D);
  const auto *Tag = dyn_cast<TagDecl>(D);
  const NamedDecl *Named = Tag && Tag->getTypedefNameForAnonDecl()
                               ? Tag->getTypedefNameForAnonDecl()
                               : D;
  const uint64_t Name = Named->getIdentifier()
                            ? llvm::xxh3_64bits(stableName(Named))
                        : isa<CXXConstructorDecl, CXXDestructorDecl>(D)
                            ? D->getDeclName().getNameKind()
                            : llvm::xxh3_64bits(nameText(Named->getDeclName()));
  // A tag may have the name of a function or a typedef beside it.
  SmallVector<uint64_t, 5> Parts{Name, Tag != nullptr};

  const DeclContext *Scope = D->getDeclContext();
  const bool IsLocal = (Scope->getRedeclContext()->isFunctionOrMethod() &&
                        !D->isLocalExternDecl()) ||
                       isa<ParmVarDecl>(D) || D->isTemplateParameter();
  if (IsLocal || (!Named->getDeclName() && !isa<NamespaceDecl>(D))) {
    const uint64_t Spelt =
        Var && Var->hasLocalStorage() && D->getLocation().isMacroID()
            ? identityOfFile(SM.getFileID(SM.getSpellingLoc(D->getLocation())))
            : 0;
    Parts.push_back(identityOfPlace(Spelt ? SM.getSpellingLoc(D->getLocation())
                                          : SM.getFileLoc(D->getLocation())));
    return combineHashes(Parts);
  }
  if ((Function && Function->isExternC()) || (Var && Var->isExternC()))
    Scope = Context.getTranslationUnitDecl();
  else if (Function && (Context.getLangOpts().CPlusPlus) && !Function->isMain())
    Parts.push_back(hashSignature(Function));
  if (D->isLocalExternDecl())
    Scope = Scope->getEnclosingNamespaceContext();
  Parts.push_back(identityOfScope(Scope));
  if (Scope->getRedeclContext()->isFileContext())
    if (const Decl *Owner = ownerOf(D, SM))
      Parts.push_back(identityOfFile(
          SM.getFileID(SM.getExpansionLoc(Owner->getLocation()))));
  return combineHashes(Parts);
}

uint64_t UnitTypes::identity(const NamedDecl *D) {
  D = referent(D);
  if (const uint64_t Known = Identities.lookup(D))
    return Known;
  // With its top bit clear, it is none of the keys that a DenseMap reserves.
  const uint64_t Hash = Recurse([&] { return identityOfNew(D); }) >> 1 | 1;
  return Identities[D] = Hash;
}

} // namespace unify
