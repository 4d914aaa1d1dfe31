//===- Scopes.h - What the declarations of a file make known ----*- C++ -*-===//

#ifndef UNIFY_PATTERN_TEXT_SCOPES_H
#define UNIFY_PATTERN_TEXT_SCOPES_H

#include "Pattern/Text/FileMap.h"
#include "Pattern/Text/TextTypes.h"

#include <map>

namespace unify {

/// What a name stands for.
struct Entity {
  enum Sort : uint8_t { Value, Type, Namespace };

  SymbolId Symbol = 0;
  TypeId Of = 0;
  Sort Is = Value;
  /// For a namespace, its scope.
  uint32_t Members = 0;
  /// If the name has several types, as in two #if branches: where this holds.
  std::optional<Span> OnlyWithin;

  explicit operator bool() const { return Symbol != 0; }
};

/// Falls back on the compiled tree of the file, which has seen the headers.
class Scopes {
public:
  using ScopeId = uint32_t;
  enum class Sort : uint8_t { Namespace, Class, Block };
  static constexpr ScopeId Global = 1;

  /// \p Compiled may be null.
  Scopes(TreeBuilder &Out, TextTypes &Types, const FileMap &File,
         const Tree *Compiled);

  /// \p Name is that of a namespace or class, if it has one.
  ScopeId open(Sort Is, SymbolId Name = 0);
  Sort sort() const { return All[Current].Is; }
  void addBase(ScopeId Base) { All[Current].Bases.push_back(Base); }
  /// The scope of the members of a class, which is made if there is none.
  ScopeId openClass(TypeId Class, SymbolId Name);
  /// 0 if the file does not define the class.
  ScopeId membersOf(TypeId Class) const;
  /// The type of `this`, less the pointer.
  TypeId currentClass() const;

  /// Declares \p Name in the current scope, or finds it there again. A tag of C
  /// is apart from the other names.
  Entity &declare(Term Name, uint32_t Flags, Entity::Sort Is,
                  bool IsTag = false);
  /// Gives \p Declared the type that a declaration at \p Name says it has.
  void setType(Entity &Declared, Term Name, TypeId Type);
  /// What Clang gave the declaration of \p Name, or 0.
  TypeId compiledType(Term Name);

  Entity find(Term Name, bool IsTag = false);
  /// Looks only in \p In and its bases.
  Entity findIn(ScopeId In, Term Name, bool IsTag = false) const;
  Entity findMember(TypeId Class, Term Name);
  /// A qualified name, if the compiled code spells it so too.
  Entity findCompiled(Term Name, bool IsTag = false);

  ScopeId Current = Global;

private:
  struct Scope {
    ScopeId Parent;
    Sort Is;
    NodeId Name;
    TypeId Class = 0;
    llvm::SmallVector<ScopeId, 1> Bases;
  };
  using Key = std::pair<ScopeId, TextId>;

  Key keyOf(ScopeId In, Term Name, bool IsTag) const;
  void learn(Term Compiled);
  Entity import(Term Compiled);

  TreeBuilder &Out;
  TextTypes &Types;
  const FileMap &File;
  std::vector<Scope> All;
  llvm::DenseMap<Key, Entity> Names;
  /// By the fingerprint of the class.
  llvm::DenseMap<uint64_t, ScopeId> Classes;

  // Of the compiled tree. None marks a name with several meanings.
  llvm::DenseMap<uint32_t, Term> DeclaredAt;
  llvm::StringMap<Term> CompiledNames;
  std::map<std::pair<uint64_t, llvm::StringRef>, Term> CompiledFields;
};

} // namespace unify

#endif // UNIFY_PATTERN_TEXT_SCOPES_H
