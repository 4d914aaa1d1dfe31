//===- Resolver.h - Names and types for parsed text -------------*- C++ -*-===//
//
// Walks what the parser made, in the order of the file, and gives its terms the
// symbols, types, roles and flags that the lowering would, as far as it knows
// them.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_PATTERN_TEXT_RESOLVER_H
#define UNIFY_PATTERN_TEXT_RESOLVER_H

#include "Pattern/Text/Scopes.h"
#include "Term/TypeAliases.h"

namespace unify {

class Resolver {
public:
  /// \p Compiled may be null.
  Resolver(TreeBuilder &Out, const FileMap &File, const Tree *Compiled);

  /// Takes a statement, a declaration, an expression or a list of them.
  void resolve(NodeId Id) { visit(Out[Id]); }
  /// Calls \p Inside within the scope of a Namespace or Linkage term.
  void within(NodeId Block, llvm::function_ref<void()> Inside);

  /// The file's typedefs, and those of the standard headers.
  std::vector<AliasEntry> Aliases;
  /// The Opaque terms that it met.
  std::vector<NodeId> Unread;

private:
  // ResolveDeclarations.cpp
  /// Returns its type, and sets it in the term.
  TypeId visit(Term T);
  TypeId visitAs(Role Is, Term T, llvm::function_ref<TypeId()> Work);
  void visitSubterms(Term T);
  void inScope(Scopes::Sort Is, llvm::function_ref<void()> Inside);
  bool declaration(Term T, TypeId &Type);
  TypeId declare(Term Name, TypeId Type, uint32_t Flags,
                 Entity::Sort Is = Entity::Value);
  TypeId variable(Term T);
  TypeId parameter(Term T);
  TypeId function(Term T);
  void functionBody(Term T);
  TypeId record(Term T, bool IsItem);
  void directive(Term T);
  void specifiers(Term Set);

  // ResolveNames.cpp
  TypeId type(Term T);
  TypeId namedType(Term T);
  TypeId standardType(Term Name);
  Entity lookUp(Term Name, bool IsTag = false);
  Scopes::ScopeId scopeNamed(Term Name);
  void bind(Term Name, SymbolId Symbol);
  void makePart(Term Name);

  // ResolveExpressions.cpp
  TypeId expression(Term T);
  TypeId name(Term T);
  TypeId literal(Term T);
  TypeId member(Term T);
  TypeId unary(Term T);
  TypeId binary(Term T);
  TypeId call(Term T);
  TypeId truth();
  bool isPlain(TypeId Type) const;
  void flag(Term T, NodeFlag Flag) { Out.edit(T.id()).Flags |= Flag; }

  TreeBuilder &Out;
  const FileMap &File;
  TextTypes Types;
  Scopes Names;
  StackGuard Recurse;
  /// The readings of a Choice share their parts.
  llvm::BitVector Visited;
  bool IsUnevaluated = false;
  /// The methods of the classes under way, whose bodies see all the members.
  std::vector<std::pair<Term, Scopes::ScopeId>> *Methods = nullptr;
  llvm::StringMap<TypeId> Standard;
};

} // namespace unify

#endif // UNIFY_PATTERN_TEXT_RESOLVER_H
