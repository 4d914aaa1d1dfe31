//===- Scopes.cpp - What the declarations of a file make known ------------===//

#include "Pattern/Text/Scopes.h"

#include "Term/Print/Print.h"

using namespace llvm;

namespace unify {

/// Blocks nest and classes derive without limit, but a lookup must stay cheap.
static constexpr unsigned MaxScopesSearched = 300;

Scopes::Scopes(TreeBuilder &Out, TextTypes &Types, const FileMap &File,
               const Tree *Compiled)
    : Out(Out), Types(Types), File(File),
      All(2, Scope{0, Sort::Namespace, Types.global()}) {
  if (Compiled)
    walk(Term::rootOf(*Compiled), [&](Term T) {
      learn(T);
      return Walk::Enter;
    });
}

void Scopes::learn(Term T) {
  const TypeInfo *Info = T.typeInfo();
  if (!Info || T.has(FromMacroBody))
    return;
  const auto Keep = [&](auto Inserted) {
    Term &Known = Inserted.first->second;
    if (Known && (Known.typeInfo()->Fingerprint != Info->Fingerprint ||
                  Known.symbol() != T.symbol()))
      Known = T.at(0);
  };
  if (T.is(Kind::Var, Kind::Param, Kind::Function, Kind::Typedef)) {
    if (const Span Name = T.slot("name").span();
        Name && &T.tree().fileOf(Name) == &T.tree().Files[0])
      DeclaredAt[Name.Begin] = T;
  } else if (T.is(Kind::Member)) {
    Term Class = T[0].expanded().bareType();
    while (Class.is(Kind::Alias, Kind::Cv) ||
           (T.text() == "->" && Class.is(Kind::Pointer, Kind::Array)))
      Class = Class[Class.is(Kind::Alias) ? 1 : 0];
    if (Class.typeInfo() && T[1].symbol())
      Keep(CompiledFields.try_emplace(
          {Class.typeInfo()->Fingerprint, T[1].lastName().text()}, T));
  } else if (T.is(Kind::Name, Kind::Qualified, Kind::Tagged) &&
             T.role() != Role::Part && T.symbol() &&
             (T.symbol()->Flags &
              (Resolved | IsLocal | IsField | IsTypeParameter)) == Resolved) {
    Keep(CompiledNames.try_emplace(
        T.is(Kind::Tagged) ? "tag " + toCode(T[0]) : toCode(T), T));
  }
}

Entity Scopes::import(Term T) {
  if (!T)
    return {};
  return {Types.import(*(T.is(Kind::Member) ? T[1] : T).symbol()),
          Types.import(*T.typeInfo()),
          T.role() == Role::Type ? Entity::Type : Entity::Value};
}

Entity Scopes::findCompiled(Term Name, bool IsTag) {
  if (CompiledNames.empty())
    return {};
  return import(CompiledNames.lookup((IsTag ? "tag " : "") + toCode(Name)));
}

TypeId Scopes::compiledType(Term Name) {
  const Term Declaration = DeclaredAt.lookup(Name.span().Begin);
  return Declaration ? Types.import(*Declaration.typeInfo()) : 0;
}

Scopes::ScopeId Scopes::open(Sort Is, SymbolId Name) {
  const NodeId Outer = Is == Sort::Block ? 0 : All[Current].Name;
  All.push_back({Current, Is,
                 Name && Out.Lang != Language::C ? Types.name(Name) : Outer});
  return Current = All.size() - 1;
}

Scopes::ScopeId Scopes::openClass(TypeId Class, SymbolId Name) {
  if (const ScopeId Known = membersOf(Class);
      Known && All[Known].Parent == Current)
    return Current = Known;
  All[open(Sort::Class, Name)].Class = Class;
  return Classes[Out.Types[Class].Fingerprint >> 1] = Current;
}

Scopes::ScopeId Scopes::membersOf(TypeId Class) const {
  return Classes.lookup(Out.Types[Types.bare(Class)].Fingerprint >> 1);
}

TypeId Scopes::currentClass() const {
  ScopeId In = Current;
  for (unsigned I = 0; In != 0 && I != MaxScopesSearched && !All[In].Class; ++I)
    In = All[In].Parent;
  return All[In].Class;
}

Scopes::Key Scopes::keyOf(ScopeId In, Term Name, bool IsTag) const {
  return {In, (2 * Name.symbol()->Text) + (IsTag && Out.Lang == Language::C)};
}

Entity &Scopes::declare(Term Name, uint32_t Flags, Entity::Sort Is,
                        bool IsTag) {
  // C has no nested types.
  ScopeId In = Current;
  while (Out.Lang == Language::C && All[In].Is == Sort::Class &&
         !(Flags & IsField))
    In = All[In].Parent;
  Entity &Declared = Names[keyOf(In, Name, IsTag)];
  if (!Declared || Declared.Is != Is)
    Declared = {Out.Symbols.push({.Text = Name.symbol()->Text,
                                  .Scope = All[In].Name,
                                  .Flags = Flags | Resolved}),
                0, Is};
  return Declared;
}

void Scopes::setType(Entity &Declared, Term Name, TypeId Type) {
  if (Declared.OnlyWithin ||
      (Declared.Of != 0 &&
       Out.Types[Declared.Of].Fingerprint != Out.Types[Type].Fingerprint)) {
    const bool IsOverload = Out.Lang != Language::C &&
                            (Out.Symbols[Declared.Symbol].Flags & IsFunction);
    Declared.OnlyWithin =
        IsOverload ? Span() : File.stretchAround(Name.span().Begin);
  }
  Declared.Of = Type;
}

Entity Scopes::findIn(ScopeId In, Term Name, bool IsTag) const {
  SmallVector<ScopeId, 4> Open{In};
  for (size_t I = 0; I != Open.size() && I != MaxScopesSearched; ++I) {
    const auto It = Names.find(keyOf(Open[I], Name, IsTag));
    if (It == Names.end()) {
      append_range(Open, All[Open[I]].Bases);
      continue;
    }
    Entity Found = It->second;
    if (Found.OnlyWithin && !Found.OnlyWithin->contains(Name.span()))
      Found.Of = 0;
    return Found;
  }
  return {};
}

Entity Scopes::find(Term Name, bool IsTag) {
  Entity Found;
  ScopeId In = Current;
  for (unsigned I = 0; !Found && In != 0 && I != MaxScopesSearched; ++I) {
    // In C a field is not in scope, not even within its own struct.
    if (Out.Lang != Language::C || All[In].Is != Sort::Class)
      Found = findIn(In, Name, IsTag);
    In = All[In].Parent;
  }
  return Found ? Found : findCompiled(Name, IsTag);
}

Entity Scopes::findMember(TypeId Class, Term Name) {
  if (const ScopeId In = membersOf(Class))
    if (const Entity Found = findIn(In, Name))
      return Found;
  const auto It = CompiledFields.find(
      {Out.Types[Types.bare(Class)].Fingerprint, Name.text()});
  return It == CompiledFields.end() ? Entity() : import(It->second);
}

} // namespace unify
