//===- ResolveNames.cpp - Written names and types -------------------------===//

#include "Pattern/Text/Resolver.h"

#include "Term/Spelling.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace unify {

/// Nearly every file takes these from a header. They are as on 64-bit Linux.
static constexpr std::pair<StringRef, StringRef> StandardTypedefs[] = {
    {"size_t", "unsigned long"},    {"ssize_t", "long"},
    {"ptrdiff_t", "long"},          {"intptr_t", "long"},
    {"uintptr_t", "unsigned long"}, {"int8_t", "signed char"},
    {"uint8_t", "unsigned char"},   {"int16_t", "short"},
    {"uint16_t", "unsigned short"}, {"int32_t", "int"},
    {"uint32_t", "unsigned int"},   {"int64_t", "long"},
    {"uint64_t", "unsigned long"},  {"bool", "bool"}};

Resolver::Resolver(TreeBuilder &Out, const FileMap &File, const Tree *Compiled)
    : Out(Out), File(File), Types(Out, Compiled),
      Names(Out, Types, File, Compiled) {
  for (const auto &[Name, Meaning] : StandardTypedefs) {
    const TypeId Type = Types.builtin(Meaning);
    Standard[Name] =
        Name == Meaning ? Type : Types.alias(Out.spelling(Name), Type);
    for (const StringRef Scope : {"", "std::"})
      Aliases.push_back({AliasEntry::hashName((Scope + Name).str()),
                         Out.Types[Type].Fingerprint});
  }
}

TypeId Resolver::standardType(Term Name) {
  if (Name.is(Kind::Qualified) && Name[0].text() == "std")
    Name = Name[1];
  return Name.is(Kind::Name) ? Standard.lookup(Name.text()) : 0;
}

void Resolver::bind(Term Name, SymbolId Symbol) {
  if (const Term Last = Name.lastName(); Last && Symbol != 0)
    Out.edit(Last.id()).Value = Symbol;
}

/// Keeps a name that is declared, or that is a part of another, from being a
/// match by itself.
void Resolver::makePart(Term Name) {
  if (!Name.isName() && !Name.is(Kind::Destructor, Kind::Bindings, Kind::List,
                                 Kind::Pack, Kind::Tokens)) {
    visit(Name);
    return;
  }
  visitAs(Role::Part, Name, [&] {
    for (const unsigned I : seq(Name.size()))
      if (Name.is(Kind::TemplateId) && I == 1)
        visit(Name[I]);
      else
        makePart(Name[I]);
    return TypeId{0};
  });
}

Scopes::ScopeId Resolver::scopeNamed(Term Name) {
  if (Name.is(Kind::Global))
    return Scopes::Global;
  const Entity Found = Recurse([&] { return lookUp(Name); });
  return Found.Members ? Found.Members : Names.membersOf(Found.Of);
}

/// Also binds the name, and makes parts of its parts.
Entity Resolver::lookUp(Term Name, bool IsTag) {
  Entity Found;
  if (Name.is(Kind::Name)) {
    Found = Names.find(Name, IsTag);
  } else if (Name.is(Kind::TemplateId)) {
    Found = lookUp(Name[0], IsTag);
    makePart(Name[0]);
    visit(Name[1]);
  } else if (Name.is(Kind::Qualified)) {
    if (const Scopes::ScopeId In = scopeNamed(Name[0]);
        In && Name[1].is(Kind::Name))
      Found = Names.findIn(In, Name[1], IsTag);
    if (!Found && !Name[0].is(Kind::Qualified))
      Found = Names.findCompiled(Name, IsTag);
    makePart(Name[0]);
    makePart(Name[1]);
  }
  bind(Name, Found.Symbol);
  return Found;
}

TypeId Resolver::namedType(Term T) {
  const bool IsTag = T.is(Kind::Tagged);
  const Term Name = IsTag ? T[0] : T;
  const Entity Found = lookUp(Name, IsTag);
  if (IsTag)
    makePart(Name);
  if (Name.is(Kind::TemplateId))
    return Name[0].lastName().text().ends_with("_t") ||
                   (Found && !(Types.traits(Found.Of) & IsRecord))
               ? Types.unknown(Name)
               : Types.instance(Name[0], Name[1]);
  if (Found.Is == Entity::Type && Found.Of != 0)
    return Found.Of;
  if (IsTag && Name.is(Kind::Name))
    return Types.tag(Name.node().Value, T.text().str());
  const TypeId Known = Found ? 0 : standardType(Name);
  return Known ? Known : Types.unknown(Name);
}

TypeId Resolver::type(Term T) {
  // The parser gives only the built-in names this role.
  const bool IsBuiltin = T.is(Kind::Name) && T.role() == Role::Type;
  const bool KeepsRole =
      T.is(Kind::Record, Kind::Enum, Kind::Call, Kind::Choice, Kind::Opaque);
  return visitAs(KeepsRole ? T.role() : Role::Type, T, [&]() -> TypeId {
    if (IsBuiltin)
      return Types.builtin(T.text().str());
    if (T.isName())
      return T.text() == "auto" ? Types.unknown(T) : namedType(T);
    switch (T.kind()) {
    case Kind::Cv:
      return Types.qualified(type(T[0]), qualifiersIn(T.text()));
    case Kind::Pointer: {
      const TypeId To = type(T[0]);
      return Types.pointer(To, T.text().str());
    }
    case Kind::Array: {
      const TypeId Element = type(T[0]);
      visit(T[1]);
      return Types.array(Element,
                         T[1].is(Kind::Integer) ? T[1].text().str() : "");
    }
    case Kind::Signature: {
      const TypeId Result = type(T[0]);
      inScope(Scopes::Sort::Block, [&] { visit(T[1]); });
      specifiers(T[2]);
      return Types.signature(
          Result, to_vector(map_range(T[1].subterms(),
                                      [](Term P) { return P.node().Type; })));
    }
    case Kind::Record:
    case Kind::Enum:
      return record(T, /*IsItem=*/false);
    case Kind::Query: {
      const SaveAndRestore Within(IsUnevaluated, true);
      const TypeId Operand = visit(T[0]);
      return Operand ? Operand : Types.unknown(T);
    }
    case Kind::Concat:
      for (const Term Macro : drop_end(T.subterms()))
        makePart(Macro);
      return type(T[T.size() - 1]);
    case Kind::Pack:
    case Kind::MemberPointer:
    case Kind::Constrained:
      for (const Term Sub : T.subterms())
        type(Sub);
      return Types.unknown(T);
    default:
      visitSubterms(T);
      return T.is(Kind::Call) ? Types.unknown(T) : 0;
    }
  });
}

} // namespace unify
