//===- TextTypes.cpp - The types of a tree that is read by text -----------===//

#include "Pattern/Text/TextTypes.h"

#include "Term/Spelling.h"

#include "llvm/Support/xxhash.h"

using namespace llvm;

namespace unify {

TextTypes::TextTypes(TreeBuilder &Out, const Tree *Compiled)
    : Out(Out), Compiled(Compiled) {
  if (Compiled)
    for (const TypeInfo &Type : Compiled->Types.all().drop_front())
      Fingerprints[shapeHash(Term(*Compiled, Type.Term))] = Type.Fingerprint;
}

/// Equal for Deduced terms of either tree that are one type after typedefs.
uint64_t TextTypes::shapeHash(Term T) {
  while (T.is(Kind::Alias, Kind::Tagged, Kind::Choice))
    T = T[T.size() - 1];
  if (!T || T.is(Kind::Global))
    return 0;
  if (const uint64_t Known = Shapes.lookup({&T.tree(), T.id()}))
    return Known;
  SmallVector<uint64_t> Parts{static_cast<uint64_t>(T.kind()),
                              xxh3_64bits(T.text())};
  const auto Add = [&](Term Sub) {
    Parts.push_back(Recurse([&] { return shapeHash(Sub); }));
  };
  for_each(T.subterms(), Add);
  if (T.is(Kind::Name))
    Add(T.at(T.symbol()->Scope));
  // The top bit is left clear for DenseMap.
  return Shapes[{&T.tree(), T.id()}] =
             xxh3_64bits({reinterpret_cast<const uint8_t *>(Parts.data()),
                          Parts.size_in_bytes()}) >>
             1;
}

NodeId TextTypes::add(Kind K, ArrayRef<NodeId> Subterms, StringRef Text) {
  const NodeId Id = Out.as(Role::Type, Out.addText(K, Text, Subterms));
  Out.edit(Id).Flags = Deduced;
  return Id;
}

NodeId TextTypes::name(SymbolId Symbol) {
  const NodeId Id = add(Kind::Name);
  Out.edit(Id).Value = Symbol;
  return Id;
}

NodeId TextTypes::global() {
  return Global ? Global : Global = add(Kind::Global);
}

TypeId TextTypes::enter(NodeId Id, uint32_t Traits, TypeId Bare) {
  const uint64_t Shape = shapeHash(Out[Id]);
  const auto Known = Fingerprints.find(Shape);
  for (const Term Sub : Out[Id].subterms())
    if (const TypeInfo *Part = Sub.typeInfo())
      Traits |= Part->Traits & HasUnknown;
  return Out.edit(Id).Type = Out.Types.push(
             {.Fingerprint =
                  Known == Fingerprints.end() ? Shape : Known->second,
              .Term = Id,
              .Bare = Bare ? Bare : Out.Types.size(),
              .Traits = Traits});
}

TypeId TextTypes::builtin(StringRef Name) {
  TypeId &Id = Builtins[Name];
  if (Id != 0)
    return Id;
  uint32_t Traits = IsInteger;
  if (Name == "void" || Name.starts_with("_Complex"))
    Traits = 0;
  else if (Name.ends_with("float") || Name.ends_with("double"))
    Traits = IsFloating;
  else if (Name == "bool")
    Traits |= IsBool;
  else if (Name.starts_with("unsigned") ||
           (Name.starts_with("char") && Name != "char"))
    Traits |= IsUnsigned;
  return Id = enter(name(Out.spelling(Name)), Traits);
}

TypeId TextTypes::pointer(TypeId To, StringRef Sigil) {
  if (To == 0)
    return 0;
  if (Sigil != "*")
    return enter(add(Kind::Pointer, termOf(To), Sigil), Out.Types[To].Traits,
                 bare(To));
  TypeId &Id = Pointers[To];
  return Id ? Id : Id = enter(add(Kind::Pointer, termOf(To), "*"), IsPointer);
}

TypeId TextTypes::array(TypeId Element, StringRef Size) {
  if (Element == 0)
    return 0;
  const NodeId Bound = Size.empty() ? name(Out.spelling("(value)"))
                                    : add(Kind::Integer, {}, Size);
  return enter(add(Kind::Array, {termOf(Element), Bound}),
               IsArray | (Out.Types[Element].Traits & IsConst) |
                   (Size.empty() ? HasUnknown : 0));
}

TypeId TextTypes::qualified(TypeId Type, unsigned Qualifiers) {
  if (Type == 0 || Qualifiers == 0)
    return Type;
  return enter(add(Kind::Cv, termOf(Type), qualifierText(Qualifiers)),
               Out.Types[Type].Traits |
                   (Qualifiers & ConstQualifier ? IsConst : 0) |
                   (Qualifiers & VolatileQualifier ? IsVolatile : 0),
               bare(Type));
}

TypeId TextTypes::signature(TypeId Result, ArrayRef<TypeId> Parameters) {
  if (Result == 0)
    return 0;
  const NodeId Nothing = add(Kind::Set);
  SmallVector<NodeId> Items;
  for (const TypeId Type : Parameters)
    Items.push_back(Type ? add(Kind::Param, {Nothing, termOf(Type), 0, 0})
                         : add(Kind::Ellipsis));
  return enter(
      add(Kind::Signature, {termOf(Result), add(Kind::List, Items), Nothing}),
      0);
}

TypeId TextTypes::alias(SymbolId Name, TypeId Meaning) {
  if (Meaning == 0)
    return unknown(Out[name(Name)]);
  return enter(add(Kind::Alias, {name(Name), termOf(Meaning)}),
               Out.Types[Meaning].Traits,
               bare(Meaning) == Meaning ? 0 : bare(Meaning));
}

TypeId TextTypes::tag(SymbolId Name, StringRef Key) {
  const NodeId Id = name(Name);
  return enter(Out.Lang == Language::C ? add(Kind::Tagged, Id, Key) : Id,
               Key.starts_with("enum") ? IsEnum : IsRecord);
}

/// A Deduced copy of a written name or constant, or the type that it denotes.
NodeId TextTypes::spell(Term Written) {
  if (Written.role() == Role::Type && Written.typeInfo())
    return Written.typeInfo()->Term;
  if (Written.is(Kind::Name))
    return name(Written.node().Value);
  SmallVector<NodeId> Subterms;
  for (const Term Sub : Written.subterms())
    Subterms.push_back(Sub ? Recurse([&] { return spell(Sub); }) : 0);
  return add(Written.kind(), Subterms, Written.text().str());
}

TypeId TextTypes::unknown(Term Name) {
  return enter(Name.isName() ? spell(Name) : name(Out.spelling("(unknown)")),
               IsUnknown | HasUnknown);
}

TypeId TextTypes::instance(Term Name, Term Arguments) {
  // Default arguments are not known, so two such types may yet be one.
  return enter(add(Kind::TemplateId, {spell(Name), spell(Arguments)}),
               IsRecord | HasUnknown);
}

NodeId TextTypes::copy(Term T) {
  if (const NodeId Known = Copies.lookup(T.id()); Known || !T)
    return Known;
  SmallVector<NodeId> Subterms;
  for (const Term Sub : T.subterms())
    Subterms.push_back(Recurse([&] { return copy(Sub); }));
  const NodeId Id = T.is(Kind::Name) ? name(import(*T.symbol()))
                                     : add(T.kind(), Subterms, T.text());
  Copies[T.id()] = Id;
  if (const TypeInfo *Info = T.typeInfo()) {
    const TypeInfo &Bare = Compiled->Types[Info->Bare];
    const TypeId Own =
        enter(Id, Info->Traits, &Bare == Info ? 0 : import(Bare));
    Out.Types.edit(Own).Fingerprint = Info->Fingerprint;
  }
  return Id;
}

TypeId TextTypes::import(const TypeInfo &Type) {
  return Out.Nodes[copy(Term(*Compiled, Type.Term))].Type;
}

SymbolId TextTypes::import(const Symbol &Name) {
  if (const SymbolId Known = Symbols.lookup(&Name))
    return Known;
  const SymbolId Id = Symbols[&Name] =
      Out.Symbols.push({.Identity = Name.Identity,
                        .Text = Out.intern(Compiled->text(Name.Text)),
                        .Flags = Name.Flags});
  const NodeId Scope = copy(Term(*Compiled, Name.Scope));
  Out.Symbols.edit(Id).Scope = Scope;
  return Id;
}

Term TextTypes::shape(TypeId Type) const {
  Term T = Out[Out.Types[bare(Type)].Term];
  while (T.is(Kind::Alias, Kind::Cv))
    T = T[T.size() - 1];
  return T;
}

TypeId TextTypes::withoutReference(TypeId Type) const {
  const Term T = Out[Out.Types[Type].Term];
  return T.is(Kind::Pointer) && T.text() != "*" ? T[0].node().Type : Type;
}

TypeId TextTypes::element(TypeId Type) const {
  const Term T = shape(Type);
  return T.is(Kind::Pointer, Kind::Array) ? T[0].node().Type : 0;
}

TypeId TextTypes::decayed(TypeId Type) {
  if (shape(Type).is(Kind::Signature))
    return pointer(Type);
  return traits(Type) & IsArray ? pointer(element(Type)) : bare(Type);
}

TypeId TextTypes::common(TypeId A, TypeId B) {
  static constexpr StringRef Ranks[] = {
      "int",           "unsigned int",      "long",
      "unsigned long", "long long",         "unsigned long long",
      "__int128",      "unsigned __int128", "float",
      "double",        "long double"};
  if (!(traits(A) & (IsInteger | IsFloating)) ||
      !(traits(B) & (IsInteger | IsFloating)))
    return 0;
  // What is not listed is promoted to int.
  const auto Rank = [&](TypeId Type) {
    return (find(Ranks, shape(Type).text()) - Ranks) % std::size(Ranks);
  };
  return builtin(Ranks[std::max(Rank(A), Rank(B))]);
}

} // namespace unify
