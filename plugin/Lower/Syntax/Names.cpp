//===- Names.cpp - Names and types as they are written --------------------===//

#include "Lower/Syntax/Lowering.h"

#include "Term/Spelling.h"

#include "clang/Basic/CharInfo.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace unify {

NodeId Lowering::name(SymbolId Symbol, Loc At, Loc Last) {
  const NodeId Id = make(Kind::Name, {}, {At, Last.isValid() ? Last : At});
  Out.edit(Id).Value = Symbol;
  Known.noteName(Symbol, At, Out[Id].has(FromMacroBody));
  return part(Id);
}

/// \p Symbol is 0 for a name that is not resolved.
NodeId Lowering::name(const DeclarationNameInfo &Info, SymbolId Symbol) {
  const DeclarationName Name = Info.getName();
  const auto Class = [&] {
    if (const TypeSourceInfo *Type = Info.getNamedTypeInfo())
      return part(type(Type));
    const CXXRecordDecl *Record = Name.getCXXNameType()->getAsCXXRecordDecl();
    const Loc At = Info.getLoc();
    return Record ? name(Known.symbol(Record), At)
                  : word(Name.getAsString(), At);
  };
  switch (Name.getNameKind()) {
  case DeclarationName::CXXConstructorName:
    return Class();
  case DeclarationName::CXXDestructorName:
    return make(Kind::Destructor, Class(), {Info.getLoc()});
  case DeclarationName::CXXConversionFunctionName:
    return make(Kind::Conversion, type(Info.getNamedTypeInfo()),
                {Info.getLoc()});
  case DeclarationName::CXXDeductionGuideName:
    return name(Known.symbol(Name.getCXXDeductionGuideTemplate()),
                Info.getLoc());
  default:
    break;
  }
  const NodeId Id = name(Symbol ? Symbol : Out.spelling(nameText(Name)),
                         Info.getLoc(), Info.getEndLoc());
  // A last token that begins with `>` was taken to be just that.
  if (StringRef Rest = Out[Id].text(); Rest.consume_front("operator>") &&
                                       Out[Id].span() &&
                                       !Out[Id].has(FromMacroBody))
    setSpan(Id, {Out[Id].span().Begin,
                 Out[Id].span().End + static_cast<uint32_t>(Rest.size())});
  return Id;
}

NodeId Lowering::scope(NestedNameSpecifierLoc Qualifier) {
  const compat::ScopeName Last = compat::scopeName(Qualifier);
  if (Last.Namespace)
    return qualified(Last.Prefix, name(Known.symbol(Last.Namespace),
                                       Qualifier.getLocalBeginLoc()));
  if (Last.Type)
    return type(Last.Type, Last.Prefix);
  if (Last.Identifier)
    return Out.as(Role::Type, namedType({.Qualifier = Last.Prefix,
                                         .Loc = Qualifier.getLocalBeginLoc(),
                                         .Identifier = Last.Identifier}));
  return make(Kind::Global, {}, {Qualifier.getBeginLoc()});
}

NodeId Lowering::qualified(NestedNameSpecifierLoc Qualifier, NodeId Name) {
  if (!Qualifier || Name == 0)
    return Name;
  return placeAsName(
      part(make(Kind::Qualified, {scope(Qualifier), part(Name)})), Name);
}

NodeId Lowering::templateArgument(const TemplateArgumentLoc &Argument) {
  const TemplateArgument &Value = Argument.getArgument();
  switch (Value.getKind()) {
  case TemplateArgument::Type:
    return type(Argument.getTypeSourceInfo());
  case TemplateArgument::Expression:
    return expression(Argument.getSourceExpression());
  case TemplateArgument::Template:
  case TemplateArgument::TemplateExpansion: {
    const TemplateName Template = Value.getAsTemplateOrTemplatePattern();
    const NodeId Name =
        namedType({.Qualifier = Argument.getTemplateQualifierLoc(),
                   .Loc = Argument.getTemplateNameLoc(),
                   .Decl = Template.getAsTemplateDecl(),
                   .Identifier = compat::identifierOf(Template)});
    const Loc Dots = Argument.getTemplateEllipsisLoc();
    Out.as(Role::Type, Name);
    return Dots.isValid() ? make(Kind::Pack, Name, {Dots, Dots}) : Name;
  }
  default:
    return make(Kind::Opaque, {},
                {Argument.getLocation(), Argument.getSourceRange().getEnd()},
                "TemplateArgument");
  }
}

NodeId Lowering::templateId(NodeId Name,
                            ArrayRef<TemplateArgumentLoc> Arguments,
                            Loc RAngle) {
  if (RAngle.isInvalid())
    return Name;
  Nodes Items;
  for (const TemplateArgumentLoc &Argument : Arguments)
    Items.push_back(templateArgument(Argument));
  return part(
      make(Kind::TemplateId, {part(Name), list(Items)}, {.Last = RAngle}));
}

NodeId Lowering::templateId(NodeId Name,
                            const ASTTemplateArgumentListInfo *Arguments) {
  return Arguments ? templateId(Name, Arguments->arguments(),
                                Arguments->getRAngleLoc())
                   : Name;
}

NodeId Lowering::conceptName(const ConceptReference *Concept) {
  const NodeId Name = name(Known.symbol(Concept->getNamedConcept()),
                           Concept->getConceptNameLoc());
  return Out.as(
      Role::Type,
      templateId(qualified(Concept->getNestedNameSpecifierLoc(), Name),
                 Concept->getTemplateArgsAsWritten()));
}

NodeId Lowering::autoType(Loc At, bool IsDecltype,
                          const ConceptReference *Concept) {
  const NodeId Constraint = Concept ? conceptName(Concept) : 0;
  NodeId Id = word("auto", At);
  if (IsDecltype)
    Id = make(Kind::Query, Id, {At}, "decltype");
  return Constraint ? make(Kind::Constrained, {Constraint, Id}) : Id;
}

NodeId Lowering::namedType(const compat::TypeName &Name) {
  if (Name.Defined)
    return from(tag(Name.Defined), Name.Defined);
  // The parameter that stands for the `auto` of an abbreviated template.
  if (const auto *Invented = dyn_cast_or_null<TemplateTypeParmDecl>(Name.Decl);
      Invented && Invented->isImplicit()) {
    const TypeConstraint *Constraint = Invented->getTypeConstraint();
    return autoType(Name.Loc, false,
                    Constraint ? Constraint->getConceptReference() : nullptr);
  }
  // Only an instance knows what `using typename Base<T>::type` brings in.
  NodeId Id =
      isa_and_nonnull<UnresolvedUsingTypenameDecl>(Name.Decl)
          ? name(Known.overloads(Name.Decl), Name.Loc)
      : Name.Decl
          ? name(Known.symbol(Name.Decl), Name.Loc)
          : word(Name.Identifier ? Name.Identifier->getName() : "", Name.Loc);
  // Clang adds the default arguments of a template that is itself a parameter.
  const auto IsWritten = [&](const TemplateArgumentLoc &Argument) {
    return !isa_and_nonnull<TemplateTemplateParmDecl>(Name.Decl) ||
           (Argument.getLocation().isValid() &&
            SM.isBeforeInTranslationUnit(Name.Loc, Argument.getLocation()));
  };
  Id = templateId(qualified(Name.Qualifier, Id),
                  ArrayRef(Name.Arguments).take_while(IsWritten), Name.RAngle);
  if (!Name.Tag.empty())
    return make(Kind::Tagged, Id, {Name.Keyword}, Name.Tag);
  if (Name.Keyword.isValid())
    setSite(Id, Places.join(outer(Id), Places.start(Name.Keyword)));
  return Id;
}

/// The AST does not say where a qualifier is, so it is looked for in the text.
NodeId Lowering::qualifiedType(QualifiedTypeLoc TL) {
  const NodeId Inner = type(TL.getUnqualifiedLoc());
  const std::string Text = qualifierText(TL.getType().getLocalQualifiers());
  if (Text.empty() || Inner == 0)
    return Inner;
  const NodeId Id = make(Kind::Cv, Inner, {}, Text);
  Span Where = Out.Nodes[Id].Where;
  unsigned Missing = qualifiersIn(Text);
  const auto Takes = [&](StringRef Word) {
    const unsigned Found = qualifiersIn(Word) & Missing;
    if (Found == 0 || Word.trim('_') != qualifierText(Found))
      return false;
    Missing &= ~Found;
    return true;
  };
  const auto IsLetter = [](char C) { return isAsciiIdentifierContinue(C); };
  while (Where && Missing != 0) {
    const uint32_t Next = Places.text().nextToken(Where.End);
    const StringRef After = Places.text().from(Next).take_while(IsLetter);
    const StringRef Head = Places.text().upTo(Where.Begin);
    StringRef Before = Head.rtrim();
    Before = Before.take_back(
        Before.end() -
        llvm::find_if_not(llvm::reverse(Before), IsLetter).base());
    if (Takes(After))
      Where.End = Next + After.size();
    else if (Takes(Before))
      Where.Begin -= Head.end() - Before.begin();
    else
      break;
  }
  if (Where != Out.Nodes[Id].Where)
    Out.edit(Id).Flags &= ~FromMacroBody;
  setSpan(Id, Where);
  return Missing != 0 && !Out[Id].has(FromMacroBody) ? flag(Id, Scattered) : Id;
}

/// Clang keeps its place in the type, which other functions share. So it is
/// looked for before the closing parenthesis. \p TL may be null.
NodeId Lowering::ellipsis(FunctionTypeLoc TL) {
  Loc At = TL ? TL.getRParenLoc() : Loc();
  if (At.isValid()) {
    const unsigned Length = SM.getDecomposedLoc(At).second;
    const char *End = SM.getCharacterData(At);
    StringRef Before = StringRef(End - Length, Length).rtrim(" \t\r\n\\");
    while (!Before.empty() && !Before.ends_with("...")) {
      const size_t Line = Before.rfind('\n') + 1;
      const size_t Comment =
          Before.ends_with("*/") ? Before.rfind("/*") : Before.find("//", Line);
      Before = Before.take_front(Comment == StringRef::npos ? 0 : Comment)
                   .rtrim(" \t\r\n\\");
    }
    if (!Before.empty())
      At = At.getLocWithOffset(static_cast<int>(Before.end() - 3 - End));
  }
  return make(Kind::Ellipsis, {}, {At, At});
}

NodeId Lowering::parameters(FunctionTypeLoc TL) {
  Nodes All;
  for (const ParmVarDecl *Param : TL.getParams())
    if (Param)
      All.push_back(declaration(Param));
  if (const auto *Prototype = dyn_cast<FunctionProtoType>(TL.getTypePtr());
      Prototype && Prototype->isVariadic())
    All.push_back(ellipsis(TL));
  return list(All);
}

void Lowering::addFunctionQualifiers(FunctionTypeLoc TL, Nodes &To) {
  const auto *Prototype = dyn_cast<FunctionProtoType>(TL.getTypePtr());
  if (!Prototype)
    return;
  for (const StringRef Word : {"const", "volatile", "restrict"})
    if (qualifiersIn(qualifierText(Prototype->getMethodQuals())) &
        qualifiersIn(Word))
      To.push_back(specifier(Word));
  if (Prototype->getRefQualifier() != RQ_None)
    To.push_back(
        specifier(Prototype->getRefQualifier() == RQ_LValue ? "&" : "&&"));
  if (TL.getExceptionSpecRange().isInvalid())
    return;
  if (!Prototype->hasDynamicExceptionSpec()) {
    To.push_back(
        specifier("noexcept", unevaluated(Prototype->getNoexceptExpr())));
    return;
  }
  Nodes Thrown;
  for (const QualType Exception : Prototype->exceptions())
    Thrown.push_back(Out.Types[Known.type(Exception)].Term);
  To.push_back(specifier("throw", list(Thrown)));
}

NodeId Lowering::unusualType(TypeLoc TL) {
  const SourceRange Range = TL.getLocalSourceRange();
  const Tokens Own{Range.getBegin(), Range.getEnd()};
  const auto Applied = [&](StringRef Keyword, NodeId Argument) {
    return make(Kind::Call, {word(Keyword, Own.Anchor), list(Argument)}, Own);
  };
  const auto TypeOf = [](auto Loc) {
    return Loc.getTypePtr()->getKind() == TypeOfKind::Unqualified
               ? "typeof_unqual"
               : "typeof";
  };
  if (const auto Decltype = TL.getAs<DecltypeTypeLoc>())
    return make(Kind::Query, unevaluated(Decltype.getUnderlyingExpr()), Own,
                "decltype");
  if (const auto Of = TL.getAs<TypeOfExprTypeLoc>())
    return make(Kind::Query, unevaluated(Of.getUnderlyingExpr()), Own,
                TypeOf(Of));
  if (const auto Of = TL.getAs<TypeOfTypeLoc>())
    return make(Kind::Query, type(Of.getUnmodifiedTInfo()), Own, TypeOf(Of));
  if (const auto Atomic = TL.getAs<AtomicTypeLoc>())
    return Applied("_Atomic", type(Atomic.getValueLoc()));
  if (const auto Transform = TL.getAs<UnaryTransformTypeLoc>())
    return Applied(spellingAt(Own.Anchor),
                   type(Transform.getUnderlyingTInfo()));
  if (const auto Bits = TL.getAs<BitIntTypeLoc>()) {
    const std::string Width = llvm::utostr(Bits.getTypePtr()->getNumBits());
    const NodeId Id = Applied("_BitInt", make(Kind::Integer, {}, {}, Width));
    // The AST does not say where these three begin and end.
    return flag(Bits.getTypePtr()->isSigned()
                    ? Id
                    : make(Kind::Concat, {word("unsigned int", {}), part(Id)}),
                Scattered);
  }
  if (const auto Vector = TL.getAs<VectorTypeLoc>())
    return flag(
        word(Vector.getTypePtr()->getElementType().getAsString(), Own.Anchor),
        Scattered);
  if (TL.getAs<ComplexTypeLoc>())
    return flag(word(TL.getType().getAsString(), Own.Anchor), Scattered);
  // Attributes and adjustments are not part of a type as it is matched.
  if (const TypeLoc Inner = TL.getNextTypeLoc())
    return type(Inner);
  return make(Kind::Opaque, {}, Own, TL.getTypePtr()->getTypeClassName());
}

NodeId Lowering::typeOfClass(TypeLoc TL, NestedNameSpecifierLoc Prefix) {
  if (const auto Qualified = TL.getAs<QualifiedTypeLoc>())
    return qualifiedType(Qualified);
  if (const auto Builtin = TL.getAs<BuiltinTypeLoc>()) {
    const SourceRange Range = Builtin.getLocalSourceRange();
    return word(builtinText(Builtin.getTypePtr(), Context), Range.getBegin(),
                Range.getEnd());
  }
  if (const std::optional<compat::TypeName> Name = compat::typeName(TL, Prefix))
    return namedType(*Name);
  const Loc Last = TL.getLocalSourceRange().getEnd();
  const Tokens Own{Last, Last};
  if (const auto Pointer = TL.getAs<PointerTypeLoc>())
    return make(Kind::Pointer, type(Pointer.getPointeeLoc()), Own, "*");
  if (const auto Reference = TL.getAs<ReferenceTypeLoc>())
    return make(Kind::Pointer, type(Reference.getPointeeLoc()), Own,
                Reference.getTypePtr()->isSpelledAsLValue() ? "&" : "&&");
  if (const auto Member = TL.getAs<MemberPointerTypeLoc>())
    return make(Kind::MemberPointer,
                {type(Member.getPointeeLoc()), type(compat::classOf(Member))},
                Own);
  if (const auto Array = TL.getAs<ArrayTypeLoc>())
    return make(Kind::Array,
                {type(Array.getElementLoc()), expression(Array.getSizeExpr())},
                Own);
  if (const auto Pack = TL.getAs<PackExpansionTypeLoc>())
    return make(Kind::Pack, type(Pack.getPatternLoc()), Own);
  if (const auto Function = TL.getAs<FunctionTypeLoc>()) {
    const NodeId Result = type(Function.getReturnLoc());
    const NodeId Parameters = parameters(Function);
    Nodes Specs;
    addFunctionQualifiers(Function, Specs);
    return make(Kind::Signature, {Result, Parameters, set(Specs)},
                {Function.getRParenLoc(), Last});
  }
  if (const auto Auto = TL.getAs<AutoTypeLoc>()) {
    const NodeId Id = autoType(Auto.getNameLoc(), Auto.isDecltypeAuto(),
                               Auto.getConceptReference());
    if (Auto.isDecltypeAuto())
      setSite(Id, Places.join(outer(Id), Places.token(Last)));
    return Id;
  }
  return unusualType(TL);
}

NodeId Lowering::type(TypeLoc TL, NestedNameSpecifierLoc Prefix) {
  if (!TL)
    return 0;
  const bool IsShared = SharedTypeBegin.isValid() &&
                        compat::isInnermost(TL.getUnqualifiedLoc()) &&
                        TL.getBeginLoc() == SharedTypeBegin;
  if (const NodeId Id =
          IsShared ? SharedTypes.lookup(TL.getType().getAsOpaquePtr()) : 0)
    return Id;
  const NodeId Id = Types.Recurse([&] { return typeOfClass(TL, Prefix); });
  if (Id == 0)
    return 0;
  if (IsShared)
    SharedTypes[TL.getType().getAsOpaquePtr()] = Id;
  if (Out[Id].role() != Role::Decl)
    Out.as(Role::Type, Id);
  if (Out[Id].size() != 0 && Out[Id][0].has(Scattered))
    flag(Id, Scattered);
  const TypeId Denoted = Known.type(TL.getType());
  Out.edit(Id).Type = Denoted;
  if (Options.Origins)
    Origins.push_back({Id, Origin::Sort::TypeLoc, TL.getType().getAsOpaquePtr(),
                       TL.getOpaqueData()});
  return Id;
}

NodeId Lowering::type(const TypeSourceInfo *Info) {
  return Info ? type(Info->getTypeLoc()) : 0;
}

} // namespace unify
