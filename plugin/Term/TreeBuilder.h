//===- TreeBuilder.h - Making terms -----------------------------*- C++ -*-===//

#ifndef UNIFY_TERM_TREEBUILDER_H
#define UNIFY_TERM_TREEBUILDER_H

#include "Term/Term.h"
#include "Term/Tree.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Allocator.h"

#include <unordered_map>

namespace unify {

/// A tree that grows. Terms of it stay valid; references into its tables do
/// not.
class TreeBuilder : public Tree {
public:
  explicit TreeBuilder(Language Of);

  Term operator[](NodeId Id) const { return {*this, Id}; }

  /// \p Subterms must not point into this tree.
  NodeId add(Kind K, llvm::ArrayRef<NodeId> Subterms = {}, Span Where = {}) {
    return addWithValue(K, 0, Subterms, Where);
  }
  NodeId addText(Kind K, llvm::StringRef Text,
                 llvm::ArrayRef<NodeId> Subterms = {}, Span Where = {}) {
    return addWithValue(K, intern(Text), Subterms, Where);
  }
  /// A name that is only a spelling.
  NodeId addName(llvm::StringRef Spelling, Span Where = {}) {
    return addWithValue(Kind::Name, spelling(Spelling), {}, Where);
  }
  NodeId addWithValue(Kind K, uint32_t Value, llvm::ArrayRef<NodeId> Subterms,
                      Span Where);

  /// Takes back \p First and all the terms added since.
  void dropFrom(NodeId First) {
    Edges.truncate(Nodes[First].FirstEdge);
    Nodes.truncate(First);
  }

  Node &edit(NodeId Id) { return Nodes.edit(Id); }
  void setSubterm(NodeId Id, unsigned Index, NodeId Subterm) {
    Edges.edit(Nodes[Id].FirstEdge + Index) = Subterm;
  }
  /// Sets the role of \p Id, unless it is None, and returns it.
  NodeId as(Role R, NodeId Id) {
    if (Id != 0)
      edit(Id).TheRole = R;
    return Id;
  }

  TextId intern(llvm::StringRef Text);
  /// The unresolved symbol that is spelt \p Text.
  SymbolId spelling(llvm::StringRef Text);

  /// Copies \p T from any tree, without its types, spans and resolutions.
  NodeId import(Term T);

  /// Sets the parents and builds the indices.
  Tree finish(NodeId TheRoot) &&;

private:
  NodeId importNode(Term T, llvm::ArrayRef<NodeId> Subterms);
  /// Returns the nodes that can be reached from the root.
  llvm::BitVector setParents();

  llvm::StringMap<TextId, llvm::BumpPtrAllocator> TextIds;
  llvm::DenseMap<TextId, SymbolId> Spellings;
  std::unordered_map<Term, NodeId> Imported;
};

} // namespace unify

#endif // UNIFY_TERM_TREEBUILDER_H
