//===- Declarations.cpp - Classes, scopes and templates to terms ----------===//

#include "Lower/Syntax/Lowering.h"

#include "clang/AST/DeclFriend.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace unify {
namespace {

/// Whether \p D is an item of its scope, rather than made up or a part of
/// another.
bool isItem(const Decl *D) {
  if (D->isImplicit() || isa<EmptyDecl, LabelDecl, BindingDecl, ParmVarDecl,
                             BlockDecl, CapturedDecl>(D))
    return false;
  if (const auto *Class = dyn_cast<ClassTemplateSpecializationDecl>(D))
    return Class->isExplicitInstantiationOrSpecialization();
  if (const auto *Var = dyn_cast<VarTemplateSpecializationDecl>(D))
    return Var->isExplicitSpecialization();
  const auto *Tag = dyn_cast<TagDecl>(D);
  return !Tag || Tag->isFreeStanding();
}

const TypeSourceInfo *typeInfoOf(const Decl *D) {
  if (const auto *Declarator = dyn_cast<DeclaratorDecl>(D))
    return Declarator->getTypeSourceInfo();
  const auto *Typedef = dyn_cast<TypedefDecl>(D);
  return Typedef ? Typedef->getTypeSourceInfo() : nullptr;
}

bool shareSpecifiers(const Decl *A, const Decl *B) {
  return typeInfoOf(A) && typeInfoOf(B) && A->getBeginLoc() == B->getBeginLoc();
}

/// Where the type that precedes the declarator of \p D begins.
SourceLocation baseTypeBegin(const Decl *D) {
  TypeLoc TL = typeInfoOf(D)->getTypeLoc();
  while (!compat::isInnermost(TL))
    TL = TL.getNextTypeLoc();
  return TL.getBeginLoc();
}

/// The declaration within a template or `friend`, or \p D itself.
const Decl *innermost(const Decl *D) {
  if (const auto *Friend = dyn_cast<FriendDecl>(D);
      Friend && Friend->getFriendDecl())
    D = Friend->getFriendDecl();
  const auto *Template = dyn_cast<TemplateDecl>(D);
  return Template && Template->getTemplatedDecl() ? Template->getTemplatedDecl()
                                                  : D;
}

} // namespace

void Lowering::addDeclarations(ArrayRef<const Decl *> Given, Nodes &To,
                               bool Terminated) {
  SmallVector<const Decl *> All;
  for (const Decl *D : Given) {
    const auto *Linkage = dyn_cast<LinkageSpecDecl>(D);
    if ((Linkage && !Linkage->hasBraces()) || isa<ExportDecl>(D))
      llvm::copy_if(cast<DeclContext>(D)->decls(), std::back_inserter(All),
                    isItem);
    else if (isItem(D))
      All.push_back(D);
  }
  const llvm::SaveAndRestore OuterBegin(SharedTypeBegin, Loc());
  const llvm::SaveAndRestore OuterTypes(SharedTypes);
  bool Follows = false;
  for (const auto [I, D] : llvm::enumerate(All)) {
    const bool Leads = I + 1 != All.size() && shareSpecifiers(D, All[I + 1]);
    if (!Follows) {
      SharedTypeBegin = Leads ? baseTypeBegin(D) : Loc();
      SharedTypes.clear();
    }
    const Decl *Inner = innermost(D);
    NodeId Id = declaration(Inner);
    if (Id == 0)
      continue;
    if (Follows && !To.empty()) {
      flag(Id, SharesPrevious);
      const Span Before = Out.Nodes[To.back()].Where, Own = Out.Nodes[Id].Where;
      const uint32_t Comma = Before ? Places.text().past(Before.End, ',') : 0;
      if (Comma != Before.End && Own.Begin < Comma && Comma < Own.End)
        setSpan(Id, {Places.text().nextToken(Comma), Own.End});
      for (Term T = Out[Id][1];
           T.is(Kind::Pointer, Kind::Array, Kind::Signature, Kind::Cv) &&
           T.span().End > Comma;
           T = T[0])
        flag(T.id(), Scattered);
    }
    if (isa<FriendDecl>(D) && isa<TagDecl>(Inner))
      Id = make(Kind::Friend,
                make(Kind::Tagged, Out[Id][1].id(), {Inner->getBeginLoc()},
                     cast<TagDecl>(Inner)->getKindName()),
                {cast<FriendDecl>(D)->getFriendLoc()});
    if (Terminated)
      finishDeclaration(Id, Inner, Leads);
    To.push_back(withTemplates(Leads ? flag(Id, SharesNext) : Id, D));
    Follows = Leads;
  }
}

/// Takes in what the AST leaves out at the end: attributes and the semicolon.
void Lowering::finishDeclaration(NodeId Id, const Decl *D, bool Leads) {
  const Term T = Out[Id];
  const Span Where = T.span();
  if (!Where || T.is(Kind::Namespace, Kind::Linkage, Kind::Label) ||
      (T.is(Kind::Function) && T.slot("body").is(Kind::Block, Kind::Try)))
    return;
  if (Places.text().past(Where.End, ';') == Where.End &&
      D->getEndLoc().isFileID())
    setSpan(Id, {Where.Begin, Places.text().declaratorEnd(Where.End)});
  if (!Leads)
    terminate(Id);
}

NodeId Lowering::templated(const TemplateParameterList *Parameters,
                           NodeId Inner) {
  // An abbreviated template has no `template <>`.
  if (!Parameters || Parameters->getTemplateLoc().isInvalid())
    return Inner;
  return make(Kind::Template,
              {templateParameters(Parameters->asArray()),
               unevaluated(Parameters->getRequiresClause()), Inner},
              {Parameters->getTemplateLoc()});
}

NodeId Lowering::withTemplates(NodeId Id, const Decl *D) {
  const Decl *Inner = innermost(D);
  const auto AddOuter = [&](const auto *Of) {
    for (unsigned I = Of->getNumTemplateParameterLists(); I-- != 0;)
      Id = templated(Of->getTemplateParameterList(I), Id);
  };
  if (const auto *Class = dyn_cast<ClassTemplateSpecializationDecl>(D);
      Class && !Class->isExplicitSpecialization()) {
    const Loc Extern = Class->getExternKeywordLoc();
    return make(Kind::Instantiation, Id,
                {Class->getTemplateKeywordLoc(), {}, Extern},
                Extern.isValid() ? "extern template" : "template");
  }
  const auto *Concept = dyn_cast<ConceptDecl>(D);
  Id = templated(Concept ? Concept->getTemplateParameters()
                         : Inner->getDescribedTemplateParams(),
                 Id);
  if (const auto *Declarator = dyn_cast<DeclaratorDecl>(Inner))
    AddOuter(Declarator);
  else if (const auto *Tag = dyn_cast<TagDecl>(Inner))
    AddOuter(Tag);
  return Out[Id].is(Kind::Template) ? from(Id, D) : Id;
}

NodeId Lowering::typeParameter(const TemplateTypeParmDecl *D) {
  const TypeConstraint *Constraint = D->getTypeConstraint();
  NodeId Sort = Constraint ? conceptName(Constraint->getConceptReference())
                           : word("typename", D->getBeginLoc());
  if (D->isParameterPack())
    Sort = part(make(Kind::Pack, Sort));
  const NodeId Default =
      D->hasDefaultArgument() && !D->defaultArgumentWasInherited()
          ? templateArgument(D->getDefaultArgument())
          : 0;
  // `Concept T` cannot be told from `Type value` by its text.
  if (Constraint)
    return part(make(Kind::Param, {set({}), Sort, declaredName(D), Default}));
  return make(Kind::TypeParam, {Sort, declaredName(D), Default});
}

NodeId Lowering::templateParameters(ArrayRef<const NamedDecl *> All) {
  const auto DefaultOf = [&](const auto *D) {
    return D->hasDefaultArgument() && !D->defaultArgumentWasInherited()
               ? templateArgument(D->getDefaultArgument())
               : 0;
  };
  Nodes Items;
  for (const NamedDecl *D : All) {
    if (D->isImplicit())
      continue;
    if (const auto *Type = dyn_cast<TemplateTypeParmDecl>(D)) {
      Items.push_back(typeParameter(Type));
    } else if (const auto *Value = dyn_cast<NonTypeTemplateParmDecl>(D)) {
      Items.push_back(parameter(Value, DefaultOf(Value)));
    } else {
      const auto *Template = cast<TemplateTemplateParmDecl>(D);
      NodeId Sort = part(
          templated(Template->getTemplateParameters(), word("typename", {})));
      if (Template->isParameterPack())
        Sort = part(make(Kind::Pack, Sort));
      Items.push_back(
          make(Kind::TypeParam, {Sort, declaredName(D), DefaultOf(Template)}));
    }
  }
  return list(Items);
}

NodeId Lowering::conceptDefinition(const ConceptDecl *D) {
  const NodeId Id = make(
      Kind::Concept, {declaredName(D), unevaluated(D->getConstraintExpr())});
  if (const Span Where = Out.Nodes[Id].Where) {
    const StringRef All = Places.text().upTo(Where.Begin);
    if (StringRef Head = All.rtrim(); Head.consume_back("concept"))
      setSpan(Id,
              {static_cast<uint32_t>(Where.Begin - All.size() + Head.size()),
               Where.End});
  }
  return Id;
}

NodeId Lowering::members(const DeclContext *Scope, SourceRange Braces) {
  SmallVector<const Decl *> Own(Scope->decls());
  if (!Scope->isRecord()) {
    const FileID File = fileOf(cast<Decl>(Scope), SM);
    llvm::erase_if(Own, [&](const Decl *D) { return fileOf(D, SM) != File; });
  }
  Nodes All;
  addDeclarations(Own, All);
  return items(All, Braces);
}

NodeId Lowering::bases(const CXXRecordDecl *D) {
  Nodes All;
  for (const CXXBaseSpecifier &Base : D->bases()) {
    Nodes Specs;
    if (Base.getAccessSpecifierAsWritten() != AS_none)
      Specs.push_back(
          specifier(getAccessSpelling(Base.getAccessSpecifierAsWritten())));
    if (Base.isVirtual())
      Specs.push_back(specifier("virtual"));
    All.push_back(make(Kind::Base, {set(Specs), type(Base.getTypeSourceInfo())},
                       {Base.getBeginLoc()}));
    if (Base.isPackExpansion())
      All.back() = part(make(Kind::Pack, All.back(),
                             {Base.getEllipsisLoc(), Base.getEllipsisLoc()}));
  }
  return set(All);
}

NodeId Lowering::enumerators(const EnumDecl *D) {
  Nodes All;
  for (const EnumConstantDecl *Constant : D->enumerators())
    All.push_back(
        from(make(Kind::Enumerator, {declaredName(Constant),
                                     expression(Constant->getInitExpr())}),
             Constant));
  return list(All);
}

NodeId Lowering::tag(const TagDecl *D) {
  const NodeId Specs = set(specifiers(D));
  const NodeId Name = declaredName(D);
  const bool HasBody =
      D->isThisDeclarationADefinition() && D->getBraceRange().isValid();
  if (const auto *Enum = dyn_cast<EnumDecl>(D))
    return declare(Kind::Enum, D,
                   {Specs, Name, type(Enum->getIntegerTypeSourceInfo()),
                    HasBody ? enumerators(Enum) : 0},
                   Enum->isScoped() ? "enum class" : "enum");
  const auto *Class = dyn_cast<CXXRecordDecl>(D);
  return declare(Kind::Record, D,
                 {Specs, Name, HasBody && Class ? bases(Class) : set({}),
                  HasBody ? members(D, D->getBraceRange()) : 0},
                 D->getKindName());
}

NodeId Lowering::usingDeclaration(const Decl *D) {
  const auto Using = [&](StringRef Keywords, NodeId Name) {
    return make(Kind::Using, Name, {D->getBeginLoc()}, Keywords);
  };
  const auto Member = [&](const auto *Of, SymbolId Symbol) {
    const DeclarationNameInfo Info = Of->getNameInfo();
    NodeId Name = 0;
    // The constructors of a base go by whatever name is written.
    if (Info.getName().getNameKind() == DeclarationName::CXXConstructorName)
      Name = word(spellingAt(Info.getLoc()), Info.getLoc());
    return qualified(Of->getQualifierLoc(), Name ? Name : name(Info, Symbol));
  };
  if (const auto *Name = dyn_cast<UsingDecl>(D)) {
    Known.mentionTargets(Name);
    return Using("using",
                 Member(Name, Name->shadow_size() == 0
                                  ? 0
                                  : Known.overloads(*Name->shadow_begin())));
  }
  if (const auto *Name = dyn_cast<UnresolvedUsingTypenameDecl>(D))
    return Using("using", Member(Name, 0));
  if (const auto *Name = dyn_cast<UnresolvedUsingValueDecl>(D)) {
    const NodeId Id = Member(Name, 0);
    const Loc Dots = Name->getEllipsisLoc();
    return Using("using", Dots.isValid()
                              ? part(make(Kind::Pack, Id, {Dots, Dots}))
                              : Id);
  }
  if (const auto *Directive = dyn_cast<UsingDirectiveDecl>(D))
    return Using(
        "using namespace",
        qualified(
            Directive->getQualifierLoc(),
            name(Known.symbol(Directive->getNominatedNamespaceAsWritten()),
                 Directive->getIdentLocation())));
  if (const auto *Enum = dyn_cast<UsingEnumDecl>(D)) {
    const Term Type = Out[type(Enum->getEnumType())];
    return Using("using enum", (Type.is(Kind::Tagged) ? Type[0] : Type).id());
  }
  if (const auto *Alias = dyn_cast<NamespaceAliasDecl>(D))
    return make(Kind::NamespaceAlias,
                {declaredName(Alias),
                 qualified(Alias->getQualifierLoc(),
                           name(Known.symbol(Alias->getAliasedNamespace()),
                                Alias->getTargetNameLoc()))},
                {D->getBeginLoc()});
  return Out.as(Role::Decl,
                make(Kind::Opaque, {}, {D->getBeginLoc(), D->getEndLoc()},
                     D->getDeclKindName()));
}

NodeId Lowering::scopeDeclaration(const Decl *D) {
  const Tokens Own{D->getBeginLoc(), D->getEndLoc()};
  if (const auto *Linkage = dyn_cast<LinkageSpecDecl>(D)) {
    const bool IsC = Linkage->getLanguage() == LinkageSpecLanguageIDs::C;
    const NodeId Language =
        part(make(Kind::String, {}, {D->getLocation(), D->getLocation()},
                  IsC ? "\"C\"" : "\"C++\""));
    return make(Kind::Linkage,
                {Language, members(Linkage, D->getSourceRange())}, Own);
  }
  const auto *Namespace = cast<NamespaceDecl>(D);
  const NodeId Specs =
      Namespace->isInline() ? set(specifier("inline")) : set({});
  NodeId Name = declaredName(Namespace);
  // `namespace a::b` is one declaration to those who write it.
  while (!Namespace->decls_empty()) {
    const auto *Inner = dyn_cast<NamespaceDecl>(*Namespace->decls_begin());
    if (!Inner || !Inner->isNested())
      break;
    Name = part(make(Kind::Qualified, {Name, declaredName(Inner)}));
    Namespace = Inner;
  }
  const NodeId Items = members(Namespace, D->getSourceRange());
  const Span Whole = Out.Nodes[Items].Where, Named = Out.Nodes[Name].Where;
  if (Named && Whole.contains(Named) && !Out[Name].has(FromMacroBody) &&
      outer(Name).Call == outer(Items).Call)
    setSpan(Items, {Named.End, Whole.End});
  return make(Kind::Namespace, {Specs, Name, Items}, Own);
}

NodeId Lowering::declaration(const Decl *D) {
  const auto Lower = [&]() -> NodeId {
    if (const auto *Param = dyn_cast<ParmVarDecl>(D)) {
      const bool HasDefault = Param->hasDefaultArg() &&
                              !Param->hasInheritedDefaultArg() &&
                              !Param->hasUnparsedDefaultArg() &&
                              !Param->hasUninstantiatedDefaultArg();
      return parameter(Param,
                       HasDefault ? expression(Param->getDefaultArg()) : 0);
    }
    if (const auto *Var = dyn_cast<VarDecl>(D))
      return variable(Var);
    if (const auto *Field = dyn_cast<FieldDecl>(D))
      return field(Field);
    if (const auto *Function = dyn_cast<FunctionDecl>(D))
      return function(Function);
    if (const auto *Tag = dyn_cast<TagDecl>(D))
      return tag(Tag);
    if (const auto *Typedef = dyn_cast<TypedefNameDecl>(D)) {
      const NodeId Specs = set(specifiers(D));
      const NodeId Type = declaredType(Typedef->getTypeSourceInfo(), Typedef);
      const NodeId Name = declaredName(Typedef);
      return isa<TypedefDecl>(D)
                 ? declare(Kind::Typedef, D, {Specs, Type, Name})
                 : declare(Kind::TypeAlias, D, {Specs, Name, Type});
    }
    if (const auto *Access = dyn_cast<AccessSpecDecl>(D))
      return make(Kind::Label,
                  word(getAccessSpelling(D->getAccess()), D->getLocation()),
                  {D->getLocation(), Access->getColonLoc()});
    if (const auto *Assert = dyn_cast<StaticAssertDecl>(D))
      return make(
          Kind::StaticAssert,
          list(expressions({Assert->getAssertExpr(), Assert->getMessage()})),
          {D->getLocation(), Assert->getRParenLoc()});
    if (const auto *Friend = dyn_cast<FriendDecl>(D))
      return make(Kind::Friend, type(Friend->getFriendType()),
                  {Friend->getFriendLoc()});
    if (const auto *Concept = dyn_cast<ConceptDecl>(D))
      return conceptDefinition(Concept);
    if (const auto *Asm = dyn_cast<FileScopeAsmDecl>(D))
      return make(Kind::Asm,
                  {set({}), expression(compat::asmText(Asm)), list({}),
                   list({}), list({}), list({})},
                  {D->getBeginLoc(), D->getEndLoc()});
    return isa<NamespaceDecl, LinkageSpecDecl>(D) ? scopeDeclaration(D)
                                                  : usingDeclaration(D);
  };
  return from(Types.Recurse(Lower), D);
}

} // namespace unify
