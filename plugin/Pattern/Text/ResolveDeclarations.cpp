//===- ResolveDeclarations.cpp - The walk, and what it declares -----------===//

#include "Pattern/Text/Resolver.h"

#include "Term/Spelling.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace unify {

static bool hasSpecifier(Term Declaration, StringRef Word) {
  return any_of(Declaration.slot("specifiers").subterms(), [&](Term One) {
    return One.is(Kind::Specifier) && One.text() == Word;
  });
}

TypeId Resolver::visitAs(Role Is, Term T, function_ref<TypeId()> Work) {
  if (Visited.size() <= T.id())
    Visited.resize(Out.Nodes.size());
  if (!T || Visited.test(T.id()))
    return T.node().Type;
  Visited.set(T.id());
  Out.as(Is, T.id());
  const TypeId Type = Recurse(Work);

  uint16_t Flags = T.node().Flags;
  for (const Term Sub : T.subterms())
    if (!T.is(Kind::Lambda))
      Flags |= Sub.node().Flags & SideEffects;
  Node &Own = Out.edit(T.id());
  Own.Flags = IsUnevaluated ? (Flags & ~SideEffects) | Unevaluated : Flags;
  return Own.Type = Type;
}

void Resolver::visitSubterms(Term T) {
  for (const Term Sub : T.subterms())
    visit(Sub);
}

void Resolver::inScope(Scopes::Sort Is, function_ref<void()> Inside) {
  const SaveAndRestore Outer(Names.Current);
  Names.open(Is);
  Inside();
}

TypeId Resolver::visit(Term T) {
  if (T.role() == Role::Type)
    return type(T);
  return visitAs(T.role(), T, [&]() -> TypeId {
    if (T.is(Kind::Opaque))
      Unread.push_back(T.id());
    if (TypeId Type = 0; declaration(T, Type))
      return Type;
    switch (T.kind()) {
    case Kind::Block:
    case Kind::If:
    case Kind::Switch:
    case Kind::While:
    case Kind::For:
    case Kind::RangeFor:
    case Kind::Catch:
    case Kind::Lambda:
    case Kind::Requires:
      inScope(Scopes::Sort::Block, [&] { visitSubterms(T); });
      return 0;
    case Kind::Label:
    case Kind::AtField:
    case Kind::Using:
      makePart(T[0]);
      return 0;
    case Kind::Jump:
      T.text() == "goto" && T[0].isName() ? makePart(T[0]) : visitSubterms(T);
      return 0;
    case Kind::Attribute:
    case Kind::MemberInit:
      makePart(T[0]);
      visit(T[1]);
      return 0;
    case Kind::Base:
      type(T[1]);
      return 0;
    default:
      return expression(T);
    }
  });
}

bool Resolver::declaration(Term T, TypeId &Type) {
  switch (T.kind()) {
  case Kind::Var:
    Type = variable(T);
    break;
  case Kind::Param:
    Type = parameter(T);
    break;
  case Kind::Function:
    Type = function(T);
    break;
  case Kind::Record:
  case Kind::Enum:
    Type = record(T, /*IsItem=*/true);
    break;
  case Kind::Typedef:
  case Kind::TypeAlias:
    specifiers(T.slot("specifiers"));
    Type = declare(T.slot("name"), type(T.slot("type")), 0, Entity::Type);
    break;
  case Kind::TypeParam:
    makePart(T[0]);
    type(T[2]);
    declare(T[1], 0, IsTypeParameter, Entity::Type);
    break;
  case Kind::Namespace:
  case Kind::Linkage:
    within(T.id(), [&] { visit(T.slot("items")); });
    break;
  case Kind::Directive:
    directive(T);
    break;
  default:
    return false;
  }
  return true;
}

/// Returns the type, as the compiler has it if it saw the declaration.
TypeId Resolver::declare(Term Name, TypeId Type, uint32_t Flags,
                         Entity::Sort Is) {
  makePart(Name);
  if (Name.is(Kind::Bindings))
    for (const Term One : Name[0].subterms())
      declare(One, 0, Flags);
  if (!Name.is(Kind::Name))
    return Type;
  if (const TypeId Compiled = Names.compiledType(Name))
    Type = Compiled;
  Entity &Declared = Names.declare(Name, Flags, Is);
  bind(Name, Declared.Symbol);
  Names.setType(Declared, Name,
                Is == Entity::Type ? Types.alias(Declared.Symbol, Type) : Type);
  if (Is == Entity::Type && Type != 0)
    Aliases.push_back(
        {AliasEntry::hashName(Name.text()), Out.Types[Type].Fingerprint});
  return Type;
}

/// The words among them are macros, not uses of names.
void Resolver::specifiers(Term Set) {
  for (const Term One : Set.subterms())
    if (One.is(Kind::Name))
      makePart(One);
  visit(Set);
}

TypeId Resolver::variable(Term T) {
  specifiers(T.slot("specifiers"));
  const Term Written = T.slot("type"), Value = T.slot("initializer");
  TypeId Type = type(Written);
  visit(T.slot("width"));
  if (Written.text() == "auto" && T.text() == "=")
    Type = Types.decayed(visit(Value));
  if (hasSpecifier(T, "constexpr"))
    Type = Types.qualified(Type, ConstQualifier);

  const bool IsStatic = hasSpecifier(T, "static") || hasSpecifier(T, "extern");
  uint32_t Flags = IsStatic || Names.sort() == Scopes::Sort::Namespace
                       ? IsGlobal
                   : Names.sort() == Scopes::Sort::Class ? IsField
                                                         : IsLocal;
  if (T.slot("width"))
    Flags |= IsBitField;
  if (Written.is(Kind::Pointer) && Written.text() != "*")
    Flags |= IsReference;
  Type = declare(T.slot("name"), Type, Flags);
  visit(Value);
  return Type;
}

TypeId Resolver::parameter(Term T) {
  specifiers(T.slot("specifiers"));
  const Term Written = T.slot("type");
  TypeId Type = type(Written);
  uint32_t Flags = IsLocal | IsParameter;
  if (Types.withoutReference(Type) != Type) {
    Flags |= IsReference;
  } else if (Types.shape(Type).is(Kind::Array, Kind::Signature)) {
    Flags |= Types.traits(Type) & IsArray ? IsArrayParameter : 0;
    Type = Types.decayed(Type);
  }
  visit(T.slot("default"));
  // A parameter of a template is no variable of the scope around it.
  if (Names.sort() != Scopes::Sort::Block)
    return makePart(T.slot("name")), Type;
  return declare(T.slot("name"), Type, Flags);
}

TypeId Resolver::function(Term T) {
  specifiers(T.slot("specifiers"));
  const Term Name = T.slot("name");
  const TypeId Result = type(T.slot("result"));
  const SaveAndRestore Outer(Names.Current);
  if (Name.is(Kind::Qualified)) {
    lookUp(Name);
    if (const Scopes::ScopeId Home = scopeNamed(Name[0]))
      Names.Current = Home;
  }
  const Scopes::ScopeId Home = Names.Current;
  const Scopes::ScopeId Own = Names.open(Scopes::Sort::Block);
  visit(T.slot("parameters"));
  const auto Parameters = to_vector(map_range(
      T.slot("parameters").subterms(), [](Term P) { return P.node().Type; }));

  Names.Current = Home;
  TypeId Type = Types.signature(Result, Parameters);
  // A constructor must not hide its class.
  if (T.slot("result") || Out.Lang == Language::C)
    Type = declare(Name, Type,
                   IsFunction | (hasSpecifier(T, "virtual") ? IsVirtual : 0));
  makePart(Name);
  Names.Current = Own;
  if (Methods)
    Methods->emplace_back(T, Own);
  else
    functionBody(T);
  return Type;
}

void Resolver::functionBody(Term T) {
  visit(T.slot("initializers"));
  visit(T.slot("body"));
}

TypeId Resolver::record(Term T, bool IsItem) {
  const Term Name = T.slot("name"), Members = T[3];
  const std::string Key = T.text().str();
  specifiers(T.slot("specifiers"));
  makePart(Name);
  SymbolId Symbol = 0;
  TypeId Type = 0;
  if (Name.is(Kind::Name)) {
    Entity &Declared = Names.declare(Name, 0, Entity::Type, /*IsTag=*/true);
    bind(Name, Symbol = Declared.Symbol);
    Type = Declared.Of ? Declared.Of : Declared.Of = Types.tag(Symbol, Key);
  } else {
    Symbol = Out.spelling("(unnamed)");
    Type = Types.tag(Symbol, Key);
    Out.Types.edit(Type).Fingerprint += 2 * uint64_t{T.span().Begin};
  }

  const SaveAndRestore Outer(Names.Current);
  if (T.is(Kind::Enum)) {
    type(T.slot("underlying"));
    if (Key != "enum")
      Names.openClass(Type, Symbol);
    for (const Term One : Members.subterms())
      if (One.is(Kind::Enumerator))
        declare(One[0], Out.Lang == Language::C ? Types.builtin("int") : Type,
                IsEnumerator);
    visit(Members);
    return Type;
  }

  visit(T.slot("bases"));
  // The members of an anonymous union are those of what is around it.
  if (Name || !IsItem || Names.sort() != Scopes::Sort::Class)
    Names.openClass(Type, Symbol);
  for (const Term Base : T.slot("bases").subterms())
    if (Base.is(Kind::Base))
      if (const Scopes::ScopeId Known = Names.membersOf(Base[1].node().Type))
        Names.addBase(Known);
  std::vector<std::pair<Term, Scopes::ScopeId>> Own;
  {
    const SaveAndRestore Defer(Methods, Methods ? Methods : &Own);
    visit(Members);
  }
  for (const auto &[Method, Scope] : Own) {
    Names.Current = Scope;
    functionBody(Method);
  }
  return Type;
}

void Resolver::within(NodeId Block, function_ref<void()> Inside) {
  const SaveAndRestore Outer(Names.Current);
  SmallVector<Term, 2> Path;
  if (Out[Block].is(Kind::Namespace)) {
    Term Name = Out[Block].slot("name");
    makePart(Name);
    for (; Name.is(Kind::Qualified); Name = Name[0])
      Path.push_back(Name[1]);
    Path.push_back(Name);
  }
  for (const Term Name : reverse(Path)) {
    if (!Name.is(Kind::Name))
      continue;
    Entity &Declared = Names.declare(Name, 0, Entity::Namespace);
    bind(Name, Declared.Symbol);
    if (Declared.Members == 0)
      Declared.Members = Names.open(Scopes::Sort::Namespace, Declared.Symbol);
    Names.Current = Declared.Members;
  }
  Inside();
}

void Resolver::directive(Term T) {
  makePart(T.slot("name"));
  inScope(Scopes::Sort::Block, [&] {
    for (Term Name : T.slot("parameters").subterms()) {
      makePart(Name);
      Name = Name.is(Kind::Pack) ? Name[0] : Name;
      if (Name.is(Kind::Ellipsis))
        Name = Out[Out.addName("__VA_ARGS__")];
      // It is not Resolved: nothing is known of what is passed for it.
      Entity &Declared = Names.declare(Name, 0, Entity::Value);
      Out.Symbols.edit(Declared.Symbol).Flags = IsMacroParameter;
    }
    visit(T.slot("body"));
  });
}

} // namespace unify
