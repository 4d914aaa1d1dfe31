//===- Deduced.cpp - What the compiler knows of names and types -----------===//

#include "Lower/Facts/Deduced.h"

#include "Lower/ClangVersion.h"
#include "Term/Spelling.h"

#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace unify {
namespace {

bool hasInternalLinkage(const NamedDecl *D) {
  if (D->isInAnonymousNamespace())
    return !D->getParentFunctionOrMethod() && !D->isTemplateParameter();
  return isa<FunctionDecl, VarDecl>(D) && !D->isCXXClassMember() &&
         D->getFormalLinkage() == Linkage::Internal;
}

uint32_t flagsOf(const NamedDecl *D) {
  uint32_t Flags = Resolved;
  const auto Set = [&](SymbolFlag Flag, bool Holds) {
    if (Holds)
      Flags |= Flag;
  };
  if (const auto *Value = dyn_cast<ValueDecl>(D);
      Value && !Value->getType().isNull())
    Set(IsReference, Value->getType()->isReferenceType());
  const auto *Binding = dyn_cast<BindingDecl>(D);
  if (const auto *Var = dyn_cast_or_null<VarDecl>(
          Binding ? Binding->getDecomposedDecl() : D)) {
    Flags |= Var->hasLocalStorage() ? IsLocal : IsGlobal;
    Set(IsReference,
        !Var->getType().isNull() && Var->getType()->isReferenceType());
  }
  if (const auto *Param = dyn_cast<ParmVarDecl>(D)) {
    Flags |= IsParameter;
    Set(IsArrayParameter, Param->getOriginalType()->isArrayType());
  } else if (const auto *Field = dyn_cast<FieldDecl>(D)) {
    Flags |= IsField;
    Set(IsBitField, Field->isBitField());
  } else if (const auto *Function = dyn_cast<FunctionDecl>(D)) {
    const auto *Method = dyn_cast<CXXMethodDecl>(D);
    Flags |= IsFunction;
    Set(IsNoReturn, Function->getMostRecentDecl()->isNoReturn());
    Set(IsVirtual, Method && Method->isVirtual());
    Set(IsConstMethod, Method && Method->isConst());
  }
  const AccessSpecifier Access = D->getAccess();
  Set(IsPublic,
      Access == AS_public || (Access == AS_none && isa<FieldDecl>(D)));
  Set(IsProtected, Access == AS_protected);
  Set(IsPrivate, Access == AS_private);
  Set(IsInternal, !(Flags & IsLocal) && hasInternalLinkage(D));
  Set(IsEnumerator, isa<EnumConstantDecl>(D));
  Set(IsTypeParameter, isa<TemplateTypeParmDecl>(D));
  return Flags;
}

uint32_t traitsOf(QualType Type, const ASTContext &Context) {
  uint32_t Traits = 0;
  const auto Set = [&](TypeTrait Trait, bool Holds) {
    if (Holds)
      Traits |= Trait;
  };
  Type = Type.getNonReferenceType().getCanonicalType();
  const bool Integral = Type->isIntegerType() && !Type->isEnumeralType();
  Set(IsInteger, Integral);
  Set(IsUnsigned,
      Integral && Type->isUnsignedIntegerType() && !Type->isBooleanType());
  Set(IsFloating, Type->isRealFloatingType());
  Set(IsBool, Type->isBooleanType());
  Set(IsEnum, Type->isEnumeralType());
  Set(IsPointer, Type->isPointerType());
  Set(IsArray, Type->isArrayType());
  Set(IsRecord, Type->isRecordType());
  Set(IsConst, Type.isConstQualified());
  Set(IsVolatile, Type.isVolatileQualified());
  Set(IsDependent, Type->isDependentType());
  if (!Context.getLangOpts().CPlusPlus) {
    Set(IsTriviallyCopyable, !Type->isVoidType() && !Type->isFunctionType());
    return Traits;
  }
  if (Type->isDependentType() || Type->isIncompleteType() ||
      Type->isFunctionType() || Type->isUndeducedType())
    return Traits;
  const CXXRecordDecl *Class = Type->getAsCXXRecordDecl();
  Set(IsPolymorphic, Class && Class->isPolymorphic());
  return Traits |
         (Type.isTriviallyCopyableType(Context) ? IsTriviallyCopyable
                                                : IsNotTriviallyCopyable);
}

/// For `C<T>`, where T is not yet known, the class of the primary template.
const CXXRecordDecl *classOrTemplateOf(QualType Type) {
  if (const CXXRecordDecl *Class = Type->getAsCXXRecordDecl())
    return Class;
  const auto *Id =
      dyn_cast<TemplateSpecializationType>(Type.getCanonicalType());
  const auto *Template = dyn_cast_or_null<ClassTemplateDecl>(
      Id ? Id->getTemplateName().getAsTemplateDecl() : nullptr);
  return Template ? Template->getTemplatedDecl() : nullptr;
}

} // namespace

std::string builtinText(const BuiltinType *Type, const ASTContext &Context) {
  return Type->isBooleanType()
             ? "bool"
             : Type->getName(Context.getPrintingPolicy()).str();
}

std::string qualifierText(Qualifiers Q) {
  const auto If = [](bool Holds, unsigned Bit) { return Holds ? Bit : 0; };
  return qualifierText(If(Q.hasConst(), ConstQualifier) |
                       If(Q.hasVolatile(), VolatileQualifier) |
                       If(Q.hasRestrict(), RestrictQualifier));
}

NodeId Deducer::add(Kind K, ArrayRef<NodeId> Subterms, StringRef Text) {
  const NodeId Id = Out.as(Role::Type, Out.addText(K, Text, Subterms));
  Out.edit(Id).Flags = Deduced;
  return Id;
}

NodeId Deducer::name(SymbolId Symbol) {
  const NodeId Id = add(Kind::Name);
  Out.edit(Id).Value = Symbol;
  return Id;
}

NodeId Deducer::scope(const DeclContext *Context) {
  if (Context->isFunctionOrMethod() ||
      (!Context->isTranslationUnit() && !Unit.Context.getLangOpts().CPlusPlus))
    return 0;
  if (const auto It = Scopes.find(Context); It != Scopes.end())
    return It->second;
  const auto *Named = dyn_cast<NamedDecl>(Context);
  NodeId Id = 0;
  if (Context->isTranslationUnit()) {
    Id = add(Kind::Global);
  } else if (!Named || !Named->getIdentifier()) {
    Id = scope(Context->getParent());
  } else if (const auto *Class =
                 dyn_cast<ClassTemplateSpecializationDecl>(Named)) {
    Id = templateId(Class, Class->getTemplateArgs().asArray());
  } else {
    Id = name(symbol(Named));
    // The name of an inline namespace or a plain enum may be left out.
    if (Context->isInlineNamespace() || Context->isTransparentContext())
      if (const NodeId Outer = scope(Context->getParent()))
        Id = add(Kind::Choice, {Id, Outer});
  }
  return Scopes[Context] = Id;
}

SymbolId Deducer::symbol(const NamedDecl *D) {
  D = referent(D);
  const auto [Entry, IsNew] = Symbols.try_emplace(D, Out.Symbols.size());
  const SymbolId Id = Entry->second;
  if (!IsNew)
    return Id;
  const auto *Tag = dyn_cast<TagDecl>(D);
  const NamedDecl *Named = Tag && Tag->getTypedefNameForAnonDecl()
                               ? Tag->getTypedefNameForAnonDecl()
                               : D;
  const TextId Text =
      Named->getIdentifier() ? Out.intern(Unit.stableName(Named))
      : Named->getDeclName() ? Out.intern(nameText(Named->getDeclName()))
                             : Out.intern("(unnamed)");
  Out.Symbols.push(
      {.Identity = Unit.identity(D), .Text = Text, .Flags = flagsOf(D)});
  if (!D->isTemplateParameter() && !isa<ParmVarDecl>(D)) {
    const NodeId Scope = scope(D->getDeclContext());
    Out.Symbols.edit(Id).Scope = Scope;
  }
  if (!(Out.Symbols[Id].Flags & IsLocal) && isSystem(D)) {
    Out.Symbols.edit(Id).Flags |= IsSystem;
    if (WithLinks)
      Unoutlined[Id] = D;
  }
  if (const auto *Method = dyn_cast<CXXMethodDecl>(D);
      WithLinks && Method && Method->size_overridden_methods() != 0)
    addOverrides(Id, Method);
  return Id;
}

SymbolId Deducer::overloads(const NamedDecl *D) {
  if (const SymbolId Known = Overloads.lookup(D))
    return Known;
  const SymbolId One = symbol(D);
  Symbol Any = Out.Symbols[One];
  Any.Identity = 0;
  Any.Flags &= IsFunction;
  return Overloads[D] = Out.Symbols.push(Any);
}

void Deducer::addArguments(ArrayRef<TemplateArgument> Arguments,
                           SmallVectorImpl<NodeId> &To) {
  for (const TemplateArgument &Argument : Arguments) {
    const TemplateArgument::ArgKind Sort = Argument.getKind();
    std::optional<llvm::APSInt> Value;
    const Expr *E =
        Sort == TemplateArgument::Expression ? Argument.getAsExpr() : nullptr;
    if (Sort == TemplateArgument::Integral)
      Value = Argument.getAsIntegral();
    else if (E && !E->isValueDependent())
      Value = E->getIntegerConstantExpr(Unit.Context);
    const auto *Reference =
        dyn_cast_or_null<DeclRefExpr>(E ? E->IgnoreParenImpCasts() : nullptr);

    if (Sort == TemplateArgument::Pack) {
      addArguments(Argument.pack_elements(), To);
    } else if (Sort == TemplateArgument::Type) {
      To.push_back(term(Argument.getAsType()));
    } else if (Value && (E ? E->getType() : Argument.getIntegralType())
                            ->isBooleanType()) {
      To.push_back(name(Out.spelling(Value->isZero() ? "false" : "true")));
    } else if (Value) {
      const bool IsNegative = Value->isNegative();
      const NodeId Digits =
          add(Kind::Integer, {},
              toString(IsNegative ? -*Value : *Value, 10, false));
      To.push_back(IsNegative ? add(Kind::Prefix, Digits, "-") : Digits);
    } else if (Reference) {
      To.push_back(name(symbol(Reference->getDecl())));
    } else if (Sort == TemplateArgument::Template &&
               Argument.getAsTemplate().getAsTemplateDecl()) {
      To.push_back(name(symbol(Argument.getAsTemplate().getAsTemplateDecl())));
    } else {
      To.push_back(name(Out.spelling("(value)")));
    }
  }
}

NodeId Deducer::templateId(const NamedDecl *Template,
                           ArrayRef<TemplateArgument> Arguments) {
  const NodeId Name = name(symbol(Template));
  SmallVector<NodeId> Items;
  addArguments(Arguments, Items);
  return add(Kind::TemplateId, {Name, add(Kind::List, Items)});
}

NodeId Deducer::tag(const TagDecl *D) {
  if (const auto *Class = dyn_cast<ClassTemplateSpecializationDecl>(D))
    return templateId(Class, Class->getTemplateArgs().asArray());
  const NodeId Name = name(symbol(D));
  return Unit.Context.getLangOpts().CPlusPlus
             ? Name
             : add(Kind::Tagged, Name, D->getKindName());
}

NodeId Deducer::signature(const FunctionType *Type) {
  const NodeId Result = term(Type->getReturnType());
  SmallVector<NodeId> Parameters, Specifiers;
  const NodeId Nothing = add(Kind::Set);
  if (const auto *Prototype = dyn_cast<FunctionProtoType>(Type)) {
    for (const QualType Parameter : Prototype->param_types())
      Parameters.push_back(add(Kind::Param, {Nothing, term(Parameter), 0, 0}));
    if (Prototype->isVariadic())
      Parameters.push_back(add(Kind::Ellipsis));
    if (Prototype->isConst())
      Specifiers.push_back(add(Kind::Specifier, NodeId{0}, "const"));
    if (isNoexceptExceptionSpec(Prototype->getExceptionSpecType()) &&
        Prototype->isNothrow())
      Specifiers.push_back(add(Kind::Specifier, NodeId{0}, "noexcept"));
  }
  return add(Kind::Signature,
             {Result, add(Kind::List, Parameters), add(Kind::Set, Specifiers)});
}

NodeId Deducer::termOfUnqualified(const Type *T) {
  if (const auto *Builtin = dyn_cast<BuiltinType>(T))
    return name(Out.spelling(builtinText(Builtin, Unit.Context)));
  if (const auto *Typedef = dyn_cast<TypedefType>(T))
    return add(Kind::Alias,
               {name(symbol(Typedef->getDecl())), term(Typedef->desugar())});
  if (isa<TagType, InjectedClassNameType>(T))
    return tag(T->getAsTagDecl());
  if (isa<PointerType>(T))
    return add(Kind::Pointer, term(T->getPointeeType()), "*");
  if (isa<ReferenceType>(T))
    return add(Kind::Pointer, term(T->getPointeeType()),
               isa<LValueReferenceType>(T) ? "&" : "&&");
  if (const auto *Member = dyn_cast<MemberPointerType>(T))
    return add(Kind::MemberPointer,
               {term(T->getPointeeType()),
                term(QualType(compat::scopeOf(Member), 0))});
  if (const auto *Function = dyn_cast<FunctionType>(T))
    return signature(Function);
  if (const auto *Array = dyn_cast<ArrayType>(T)) {
    const auto *Sized = dyn_cast<ConstantArrayType>(T);
    return add(Kind::Array, {term(Array->getElementType()),
                             Sized ? add(Kind::Integer, {},
                                         llvm::utostr(Sized->getLimitedSize()))
                                   : 0});
  }
  if (const auto *Parameter = dyn_cast<TemplateTypeParmType>(T);
      Parameter && Parameter->getDecl())
    return name(symbol(Parameter->getDecl()));
  if (const auto *Pack = dyn_cast<PackExpansionType>(T))
    return add(Kind::Pack, term(Pack->getPattern()));
  if (const auto *Dependent = dyn_cast<DependentNameType>(T))
    return add(Kind::Qualified,
               {term(QualType(compat::scopeOf(Dependent), 0)),
                name(Out.spelling(Dependent->getIdentifier()->getName()))});
  const QualType Desugared = T->getLocallyUnqualifiedSingleStepDesugaredType();
  const bool IsSugar = Desugared.getTypePtr() != T;
  if (const auto *Id = dyn_cast<TemplateSpecializationType>(T))
    if (const TemplateDecl *Template =
            Id->getTemplateName().getAsTemplateDecl()) {
      const NodeId Written = templateId(Template, Id->template_arguments());
      return IsSugar ? add(Kind::Alias, {Written, term(Desugared)}) : Written;
    }
  if (IsSugar)
    return 0;
  return name(Out.spelling(
      QualType(T, 0).getAsString(Unit.Context.getPrintingPolicy())));
}

NodeId Deducer::term(QualType Type) {
  const TypeId Id = type(Type);
  return Id != 0 && Out.Types[Id].Term != 0 ? Out.Types[Id].Term
                                            : name(Out.spelling("(unknown)"));
}

/// The types within a term are entered already, so this goes only a few deep.
uint64_t Deducer::shapeOf(NodeId Id) const {
  const Node &Own = Out.Nodes[Id];
  if (Id == 0 || Own.Type != 0)
    return Id;
  SmallVector<uint64_t> Parts{static_cast<uint64_t>(Own.TheKind), Own.Value};
  for (const NodeId Sub : Out.edges(Id))
    Parts.push_back(shapeOf(Sub));
  return combineHashes(Parts);
}

TypeId Deducer::addType(QualType Type) {
  const SplitQualType Split = Type.split();
  const QualType Unqualified(Split.Ty, 0);
  const std::string Qualifiers = qualifierText(Split.Quals);
  if (Qualifiers.empty() && Type != Unqualified)
    return type(Unqualified);
  const auto Entered = [&] { return Out.Types.size() + Out.Symbols.size(); };
  const uint32_t FirstNode = Out.Nodes.size(), EnteredBefore = Entered();
  const NodeId Term = Qualifiers.empty()
                          ? termOfUnqualified(Split.Ty)
                          : add(Kind::Cv, term(Unqualified), Qualifiers);
  if (Term == 0)
    return type(Split.Ty->getLocallyUnqualifiedSingleStepDesugaredType());

  const auto [Twin, IsNew] = Alike.try_emplace(
      {Unit.fingerprint(Type), shapeOf(Term)}, Out.Types.size());
  if (!IsNew) {
    // Unless a new type or symbol refers to the new terms, nothing does.
    if (Entered() == EnteredBefore)
      Out.dropFrom(FirstNode);
    return Twin->second;
  }

  // Entered now, as its base classes may refer to it.
  const TypeId Id = Out.Types.push({.Fingerprint = Unit.fingerprint(Type),
                                    .Term = Term,
                                    .Traits = traitsOf(Type, Unit.Context)});
  Types[Type.getAsOpaquePtr()] = Id;
  Out.edit(Term).Type = Id;
  QualType Bare = Type.getNonReferenceType();
  Bare = Bare->isArrayType() ? Bare : Bare.getUnqualifiedType();
  const TypeId BareId = Bare == Type ? Id : type(Bare);
  Out.Types.edit(Id).Bare = BareId;

  const CXXRecordDecl *Class = classOrTemplateOf(Bare);
  if (Class && Class->hasDefinition() && Class->getNumBases() != 0) {
    SmallVector<NodeId> Bases;
    for (const CXXBaseSpecifier &Base : Class->bases())
      Bases.push_back(term(Base.getType()));
    const NodeId List = add(Kind::List, Bases);
    Out.Types.edit(Id).Bases = List;
  }
  return Id;
}

TypeId Deducer::type(QualType Type) {
  if (Type.isNull())
    return 0;
  if (const auto It = Types.find(Type.getAsOpaquePtr()); It != Types.end())
    return It->second;
  if (Type->isPlaceholderType() ||
      Type->isSpecificBuiltinType(BuiltinType::Dependent))
    return 0;
  const TypeId Id = Unit.Recurse([&] { return addType(Type); });
  return Types[Type.getAsOpaquePtr()] = Id;
}

} // namespace unify
