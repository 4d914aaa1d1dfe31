//===- Declarators.cpp - Variables and functions to terms -----------------===//

#include "Lower/Syntax/Lowering.h"

#include "Lower/Facts/Mentions.h"
#include "Term/Spelling.h"

#include "clang/AST/Attr.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace unify {

bool isWrittenIn(StringRef Word, SourceRange Range, const SourceManager &SM) {
  const auto [File, Begin] =
      SM.getDecomposedLoc(SM.getFileLoc(Range.getBegin()));
  const auto [LastFile, End] =
      SM.getDecomposedLoc(SM.getFileLoc(Range.getEnd()));
  // A macro may hold it, and is likely to be named for it.
  return File == LastFile &&
         SM.getBufferData(File).slice(Begin, End).contains_insensitive(Word);
}

namespace {

/// The `extern "C"` that stands before \p D without braces.
const LinkageSpecDecl *linkageOf(const Decl *D) {
  const auto *Linkage = dyn_cast<LinkageSpecDecl>(D->getLexicalDeclContext());
  return Linkage && !Linkage->hasBraces() && !isa<ParmVarDecl>(D) ? Linkage
                                                                  : nullptr;
}

/// The type that \p D has, or defines. Null if there is none.
QualType typeOf(const Decl *D) {
  if (const auto *Value = dyn_cast<ValueDecl>(D))
    return Value->getType();
  const auto *Tag = dyn_cast<TagDecl>(D);
  return Tag && Tag->isThisDeclarationADefinition()
             ? D->getASTContext().getTypeDeclType(cast<TypeDecl>(D))
             : QualType();
}

SmallVector<StringRef, 4> keywordsOf(const Decl *D) {
  SmallVector<StringRef, 4> Words;
  const auto Add = [&](StringRef Word, bool Written) {
    if (Written)
      Words.push_back(Word);
  };
  const auto AddStorage = [&](StorageClass Storage) {
    if (Storage != SC_None)
      Words.push_back(VarDecl::getStorageClassSpecifierString(Storage));
  };
  if (const auto *Var = dyn_cast<VarDecl>(D)) {
    const auto *Param = dyn_cast<ParmVarDecl>(D);
    AddStorage(Var->getStorageClass());
    Add("thread_local", Var->getTSCSpec() != TSCS_unspecified);
    Add("inline", Var->isInlineSpecified());
    Add("constexpr", Var->isConstexpr());
    Add("this", Param && Param->isExplicitObjectParameter());
  } else if (const auto *Function = dyn_cast<FunctionDecl>(D)) {
    // Clang makes a member `static` where it is defined, and operator new too.
    if (!isa<CXXMethodDecl>(D) || !Function->isOutOfLine())
      AddStorage(Function->getStorageClass());
    Add("friend", Function->getFriendObjectKind() != Decl::FOK_None);
    Add("inline", Function->isInlineSpecified());
    Add("virtual", Function->isVirtualAsWritten());
    // A defaulted function is made constexpr if it can be.
    Add("constexpr",
        Function->isConstexprSpecified() &&
            (!Function->isDefaulted() ||
             isWrittenIn("constexpr",
                         {Function->getBeginLoc(), Function->getLocation()},
                         D->getASTContext().getSourceManager())));
    Add("consteval", Function->isConsteval());
    Add("= 0", Function->isPureVirtual());
  } else if (const auto *Field = dyn_cast<FieldDecl>(D)) {
    Add("mutable", Field->isMutable());
  }
  return Words;
}

} // namespace

NodeId Lowering::specifier(StringRef Text, NodeId Operand) {
  return make(Kind::Specifier, Operand, {}, Text);
}

NodeId Lowering::attribute(const Attr *A) {
  const Tokens Own{A->getLocation(), A->getRange().getEnd()};
  if (isa<OverrideAttr, FinalAttr, ConstInitAttr>(A) && A->isKeywordAttribute())
    return make(Kind::Specifier, NodeId{0}, Own, A->getSpelling());
  StringRef Name = plainAttributeName(
      A->getAttrName() ? A->getAttrName()->getName() : A->getSpelling());
  Name = isa<C11NoReturnAttr>(A) ? "noreturn"
         : Name == "_Alignas"    ? "alignas"
                                 : Name;
  NodeId Arguments = 0;
  if (const auto *Aligned = dyn_cast<AlignedAttr>(A)) {
    const NodeId Value = Aligned->isAlignmentExpr()
                             ? expression(Aligned->getAlignmentExpr())
                             : type(Aligned->getAlignmentType());
    Arguments = Value ? list(Value) : 0;
  } else if (const auto *Assume = dyn_cast<CXXAssumeAttr>(A)) {
    Arguments = list(unevaluated(Assume->getAssumption()));
  } else if (Own.Anchor != Own.Last) {
    if (Options.Symbols)
      mentionArguments(A, Known);
    // Each attribute keeps its arguments in its own way, so they are read
    // again.
    const auto [File, Begin] = SM.getDecomposedSpellingLoc(Own.Anchor);
    const auto [LastFile, Last] = SM.getDecomposedSpellingLoc(Own.Last);
    const StringRef Text =
        File == LastFile ? SM.getBufferData(File).slice(Begin, Last + 1) : "";
    if (Text.ends_with(")") && Text.contains('('))
      Arguments = Written.parseArguments(Text.substr(Text.find('(')));
  }
  return make(Kind::Attribute, {word(Name, Own.Anchor), Arguments}, Own);
}

void Lowering::addAttributes(ArrayRef<const Attr *> Attributes, Nodes &To) {
  for (const Attr *A : Attributes)
    if (!A->isImplicit() && !A->isInherited() && !isa<AsmLabelAttr>(A) &&
        A->getLocation().isValid() &&
        A->getSyntax() != AttributeCommonInfo::AS_Pragma)
      To.push_back(attribute(A));
}

Lowering::Nodes Lowering::specifiers(const Decl *D) {
  Nodes All;
  if (const LinkageSpecDecl *Linkage = linkageOf(D)) {
    const bool IsC = Linkage->getLanguage() == LinkageSpecLanguageIDs::C;
    All.push_back(specifier(
        "extern", part(make(Kind::String, {}, {}, IsC ? "\"C\"" : "\"C++\""))));
  }
  for (const StringRef Word : keywordsOf(D))
    All.push_back(specifier(Word));
  if (D->hasAttrs())
    addAttributes(D->getAttrs(), All);
  return All;
}

NodeId Lowering::declaredName(const NamedDecl *D) {
  if (!D->getDeclName() || D->isImplicit())
    return 0;
  const auto *Function = dyn_cast<FunctionDecl>(D);
  NodeId Name = Function ? name(Function->getNameInfo(), Known.symbol(D))
                         : name(Known.symbol(D), D->getLocation());
  if (const auto *Declarator = dyn_cast<DeclaratorDecl>(D))
    Name = qualified(Declarator->getQualifierLoc(), Name);
  else if (const auto *Tag = dyn_cast<TagDecl>(D))
    Name = qualified(Tag->getQualifierLoc(), Name);
  if (Function)
    Name = templateId(Name, Function->getTemplateSpecializationArgsAsWritten());
  else if (const auto *Class = dyn_cast<ClassTemplateSpecializationDecl>(D))
    Name = templateId(Name, Class->getTemplateArgsAsWritten());
  else if (const auto *Var = dyn_cast<VarTemplateSpecializationDecl>(D))
    Name = templateId(Name, Var->getTemplateArgsAsWritten());
  // So that `${x: T}` may stand for the name and its uses alike.
  const TypeId Type = Known.type(typeOf(D));
  Out.edit(Name).Type = Type;
  return Name;
}

NodeId Lowering::declaredType(const TypeSourceInfo *Info, const NamedDecl *D) {
  NodeId Id = type(Info);
  // `constexpr` brings a `const` that is not written.
  if (const auto *Var = dyn_cast<VarDecl>(D); Var && Var->isConstexpr() &&
                                              Out[Id].has(Scattered) &&
                                              Out[Id].text() == "const")
    Id = Out[Id][0].id();
  // The `int` that old C lets one leave out is placed at the name.
  if (D->getDeclName() && Out[Id].text() == "int" &&
      Info->getTypeLoc().getBeginLoc() == D->getLocation())
    setSpan(Id, {});
  return markScattered(Id, D);
}

/// Clang leaves the `auto` of a written type open, and has the answer only in
/// the type of the declaration.
void Lowering::noteDeduction(NodeId Written, QualType Deduced) {
  if (Written == 0 || Deduced.isNull() || !Deduced->getContainedDeducedType())
    return;
  for (Term T = Out[Written]; !Deduced.isNull(); T = T[0]) {
    const TypeId Type = Known.type(Deduced);
    Out.edit(T.id()).Type = Type;
    if (!T.is(Kind::Cv, Kind::Pointer))
      return;
    Deduced = T.is(Kind::Cv) ? Deduced.getLocalUnqualifiedType()
                             : Deduced->getPointeeType();
  }
}

/// Marks the types that have the declared name in the middle of their text.
NodeId Lowering::markScattered(NodeId Id, const NamedDecl *D) {
  if (!D->getDeclName() ||
      !Out[Id].is(Kind::Pointer, Kind::Array, Kind::Signature,
                  Kind::MemberPointer, Kind::Cv))
    return Id;
  const Span Name = Places.start(D->getLocation()).Where;
  for (Term T = Out[Id];
       T.role() == Role::Type && T.size() != 0 && T.span().contains(Name);
       T = T[0])
    flag(T.id(), Scattered);
  return Id;
}

NodeId Lowering::declare(Kind K, const Decl *D, ArrayRef<NodeId> Subterms,
                         StringRef Text) {
  Loc First = D->getBeginLoc();
  if (const LinkageSpecDecl *Linkage = linkageOf(D))
    First = Linkage->getBeginLoc();
  else if (const auto *Declarator = dyn_cast<DeclaratorDecl>(D))
    First = Declarator->getInnerLocStart();
  else if (const auto *Tag = dyn_cast<TagDecl>(D))
    First = Tag->getInnerLocStart();
  const Loc Last = isa<FunctionDecl, TagDecl>(D) || Subterms.back() == 0
                       ? D->getEndLoc()
                       : Loc();
  const auto *Named = dyn_cast<NamedDecl>(D);
  const Loc Anchor = Named && Named->getDeclName() ? D->getLocation() : First;
  const NodeId Id = make(K, Subterms, {Anchor, Last, First});
  Out.edit(Id).Value = Out.intern(Text);
  // As in Clang, attributes in brackets come before a declaration.
  const Span Whole = Out.Nodes[Id].Where;
  const Site Start = Places.start(First);
  if (D->hasAttrs() && Start.Call == outer(Id).Call &&
      Whole.contains(Start.Where))
    setSpan(Id, {Start.Where.Begin, Whole.End});
  const TypeId Type = Known.type(typeOf(D));
  Out.edit(Id).Type = Type;
  return Id;
}

NodeId Lowering::variable(const VarDecl *D) {
  const NodeId Specs = set(specifiers(D));
  const NodeId Type = declaredType(D->getTypeSourceInfo(), D);
  noteDeduction(Type, D->getType());
  NodeId Name = declaredName(D);
  if (const auto *Decomposition = dyn_cast<DecompositionDecl>(D)) {
    Nodes Names;
    for (const BindingDecl *Binding : Decomposition->bindings())
      Names.push_back(declaredName(Binding));
    Name = make(Kind::Bindings, list(Names), {D->getLocation()});
    if (const Span Where = Out.Nodes[Name].Where)
      setSpan(Name, {Where.Begin, Places.text().past(Where.End, ']')});
  }
  const NodeId Value = initializer(D);
  const NodeId Id =
      declare(Kind::Var, D, {Specs, Type, Name, 0, Value},
              Value != 0 && D->getInitStyle() == VarDecl::CInit ? "=" : "");
  // Clang ends the variable of a range-based `for` at the colon.
  if (const Span Where = Out.Nodes[Id].Where;
      D->isCXXForRangeDecl() && Where.contains(Out[Name].span()) &&
      !Out[Id].has(FromMacroBody) && outer(Name).Call == outer(Id).Call)
    setSpan(Id, {Where.Begin,
                 std::max(Out[Name].span().End, Out[Type].span().End)});
  return Id;
}

NodeId Lowering::field(const FieldDecl *D) {
  const NodeId Specs = set(specifiers(D));
  const NodeId Type = declaredType(D->getTypeSourceInfo(), D);
  const NodeId Name = declaredName(D);
  const NodeId Width = expression(D->getBitWidth());
  const Expr *Init = D->getInClassInitializer();
  const bool IsList = D->getInClassInitStyle() == ICIS_ListInit;
  const NodeId Value = Init && IsList ? directInitializer(Init, /*IsList=*/true)
                                      : expression(Init);
  return declare(Kind::Var, D, {Specs, Type, Name, Width, Value},
                 Value != 0 && !IsList ? "=" : "");
}

NodeId Lowering::parameter(const DeclaratorDecl *D, NodeId Default) {
  const NodeId Specs = set(specifiers(D));
  NodeId Type = declaredType(D->getTypeSourceInfo(), D);
  if (const auto *Value = dyn_cast<NonTypeTemplateParmDecl>(D);
      Value && Value->isParameterPack() && !Out[Type].is(Kind::Pack))
    Type = Out.as(Role::Type, make(Kind::Pack, Type));
  const NodeId Id =
      make(Kind::Param, {Specs, Type, declaredName(D), Default},
           {D->getDeclName() ? D->getLocation() : D->getBeginLoc(),
            {},
            D->getBeginLoc()});
  const TypeId Declared = Known.type(D->getType());
  Out.edit(Id).Type = Declared;
  return Id;
}

NodeId Lowering::function(const FunctionDecl *D) {
  Nodes Specs = specifiers(D);
  const FunctionTypeLoc Signature = D->getFunctionTypeLoc();
  // A typedef gives the type, so it is written as a variable is.
  if (!Signature && !D->doesThisDeclarationHaveABody())
    return declare(
        Kind::Var, D,
        {set(Specs), type(D->getTypeSourceInfo()), declaredName(D), 0, 0});

  if (const ExplicitSpecifier Explicit = ExplicitSpecifier::getFromDecl(D);
      Explicit.isSpecified() && D->isFirstDecl())
    Specs.push_back(specifier("explicit", expression(Explicit.getExpr())));
  if (Signature && Signature.getTypePtr()->getNoReturnAttr())
    Specs.push_back(make(Kind::Attribute, {word("noreturn", {}), 0}));
  NodeId Result = 0;
  if (Signature &&
      !isa<CXXConstructorDecl, CXXDestructorDecl, CXXConversionDecl>(D))
    Result = markScattered(type(Signature.getReturnLoc()), D);
  // The `int` of old C may be left out.
  if (Out[Result].text() == "int" &&
      (!Out[Result].span() ||
       Signature.getReturnLoc().getBeginLoc() == D->getLocation()))
    Result = 0;
  noteDeduction(Result, D->getReturnType());
  const NodeId Name = declaredName(D);

  Nodes Parameters;
  for (const ParmVarDecl *Param : D->parameters())
    Parameters.push_back(declaration(Param));
  if (D->isVariadic())
    Parameters.push_back(ellipsis(Signature));
  if (Signature)
    addFunctionQualifiers(Signature, Specs);
  if (const Expr *Clause = compat::requiresClause(D))
    Specs.push_back(specifier("requires", unevaluated(Clause)));

  const auto *Constructor = dyn_cast<CXXConstructorDecl>(D);
  const NodeId Initializers =
      Constructor ? memberInitializers(Constructor) : set({});
  const Stmt *Code = nullptr;
  NodeId Body = 0;
  if (D->isDeletedAsWritten() && !D->isExplicitlyDefaulted()) {
    Body = specifier("delete");
  } else if (D->isExplicitlyDefaulted()) {
    Body = specifier("default");
  } else if (D->doesThisDeclarationHaveABody()) {
    Code = D->getBody();
    Body = statement(Code);
  }
  const NodeId Id =
      declare(Kind::Function, D,
              {set(Specs), Result, Name, list(Parameters), Initializers, Body});
  Out.edit(Id).Flags &= ~SideEffects;
  if (isa<CXXConstructorDecl, CXXDestructorDecl, CXXConversionDecl>(D))
    standsFor(Id, D);
  if (Code)
    Functions.push_back({D, Code, Id});
  return Id;
}

} // namespace unify
