//===- TextTypes.h - The types of a tree that is read by text ---*- C++ -*-===//
//
// They have the form of the compiler's, and its fingerprints where the compiled
// tree of the file has them too. So the matcher treats both alike.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_PATTERN_TEXT_TEXTTYPES_H
#define UNIFY_PATTERN_TEXT_TEXTTYPES_H

#include "Support/Recursion.h"
#include "Term/TreeBuilder.h"

namespace unify {

/// A TypeId of 0 is a type that is not known, and so is any that is made of it.
class TextTypes {
public:
  /// \p Compiled may be null.
  TextTypes(TreeBuilder &Out, const Tree *Compiled);

  TypeId builtin(llvm::StringRef Name);
  /// \p Sigil is "*", "&" or "&&".
  TypeId pointer(TypeId To, llvm::StringRef Sigil = "*");
  /// \p Size is "" if it is not known.
  TypeId array(TypeId Element, llvm::StringRef Size);
  TypeId qualified(TypeId Type, unsigned Qualifiers);
  TypeId signature(TypeId Result, llvm::ArrayRef<TypeId> Parameters);
  TypeId alias(SymbolId Name, TypeId Meaning);
  /// \p Key is "struct", "enum" and so on.
  TypeId tag(SymbolId Name, llvm::StringRef Key);
  /// A type of which only the written name is known.
  TypeId unknown(Term Name);
  /// A class template with the types of \p Arguments, which have been read.
  TypeId instance(Term Name, Term Arguments);

  /// These take terms and symbols of the compiled tree.
  TypeId import(const TypeInfo &Type);
  SymbolId import(const Symbol &Name);

  /// A Deduced term for the name of a scope.
  NodeId name(SymbolId Symbol);
  NodeId global();

  uint32_t traits(TypeId Type) const { return Out.Types[bare(Type)].Traits; }
  TypeId bare(TypeId Type) const { return Out.Types[Type].Bare; }
  /// Its term, past typedefs, references and qualifiers.
  Term shape(TypeId Type) const;
  TypeId withoutReference(TypeId Type) const;
  /// What a pointer points to, or an array holds.
  TypeId element(TypeId Type) const;
  /// The type that a value has once it is read: an array is then a pointer.
  TypeId decayed(TypeId Type);
  /// That of an arithmetic operator's result.
  TypeId common(TypeId A, TypeId B);

private:
  NodeId add(Kind K, llvm::ArrayRef<NodeId> Subterms = {},
             llvm::StringRef Text = "");
  NodeId termOf(TypeId Type) { return Out.Types[Type].Term; }
  TypeId enter(NodeId Term, uint32_t Traits, TypeId Bare = 0);
  NodeId copy(Term T);
  NodeId spell(Term Written);
  uint64_t shapeHash(Term T);

  TreeBuilder &Out;
  const Tree *Compiled;
  StackGuard Recurse;
  NodeId Global = 0;
  llvm::StringMap<TypeId> Builtins;
  llvm::DenseMap<TypeId, TypeId> Pointers;
  /// The compiler's fingerprints, by shapeHash.
  llvm::DenseMap<uint64_t, uint64_t> Fingerprints;
  llvm::DenseMap<std::pair<const Tree *, NodeId>, uint64_t> Shapes;
  /// What has been imported.
  llvm::DenseMap<NodeId, NodeId> Copies;
  llvm::DenseMap<const Symbol *, SymbolId> Symbols;
};

} // namespace unify

#endif // UNIFY_PATTERN_TEXT_TEXTTYPES_H
