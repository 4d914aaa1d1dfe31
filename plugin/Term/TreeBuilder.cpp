//===- TreeBuilder.cpp - Making terms -------------------------------------===//

#include "Term/TreeBuilder.h"

#include "Term/Index.h"

#include "llvm/ADT/SmallVector.h"

using namespace llvm;

namespace unify {

TreeBuilder::TreeBuilder(Language Of) {
  Lang = Of;
  TextStarts.append({0, 0});
  Symbols.push({});
  Types.push({});
  add(Kind::None);
}

NodeId TreeBuilder::addWithValue(Kind K, uint32_t Value,
                                 ArrayRef<NodeId> Subterms, Span Where) {
  const uint32_t FirstEdge = Edges.size();
  for (const NodeId Subterm : Subterms)
    Edges.push(Subterm);
  return Nodes.push({.TheKind = K,
                     .TheRole = info(K).UsualRole,
                     .Value = Value,
                     .FirstEdge = FirstEdge,
                     .Where = Where});
}

TextId TreeBuilder::intern(StringRef Text) {
  if (Text.empty())
    return 0;
  const auto [Entry, IsNew] = TextIds.try_emplace(Text, TextStarts.size() - 1);
  if (IsNew) {
    Chars.append({Entry->getKeyData(), Text.size()});
    TextStarts.push(Chars.size());
  }
  return Entry->second;
}

SymbolId TreeBuilder::spelling(StringRef Text) {
  const TextId Id = intern(Text);
  const auto [Entry, IsNew] = Spellings.try_emplace(Id, Symbols.size());
  if (IsNew)
    Symbols.push({.Text = Id});
  return Entry->second;
}

NodeId TreeBuilder::importNode(Term T, ArrayRef<NodeId> Subterms) {
  const NodeId Id = T.is(Kind::Name) ? addName(T.text())
                                     : addText(T.kind(), T.text(), Subterms);
  for (const NodeId Sub : Subterms)
    if (Sub != 0)
      edit(Sub).Parent = Id;
  if (T.is(Kind::Variable))
    edit(Id).Type = T.node().Type + T.level();
  return as(T.role(), Id);
}

NodeId TreeBuilder::import(Term T) {
  const auto Find = [this](Term Sub) -> std::optional<NodeId> {
    if (Sub.is(Kind::None) || (&Sub.tree() == this && Sub == (*this)[Sub.id()]))
      return Sub.id();
    const auto It = Imported.find(Sub);
    return It == Imported.end() ? std::nullopt : std::optional(It->second);
  };
  SmallVector<Term> Stack{T};
  while (!Stack.empty()) {
    const Term Top = Stack.back();
    if (Find(Top)) {
      Stack.pop_back();
      continue;
    }
    SmallVector<NodeId> Subterms;
    for (const Term Sub : Top.subterms()) {
      if (const std::optional<NodeId> Id = Find(Sub))
        Subterms.push_back(*Id);
      else
        Stack.push_back(Sub);
    }
    if (Subterms.size() == Top.size())
      Imported.emplace(Top, importNode(Top, Subterms));
  }
  return Find(T).value_or(0);
}

BitVector TreeBuilder::setParents() {
  BitVector Seen(Nodes.size());
  Seen.set(0);
  // A shared term gets the parent by which it is reached first.
  SmallVector<std::pair<NodeId, NodeId>> Stack{{Root, 0}};
  while (!Stack.empty()) {
    const auto [Id, Parent] = Stack.pop_back_val();
    if (Seen.test(Id))
      continue;
    Seen.set(Id);
    edit(Id).Parent = Parent;
    for (const NodeId Sub : reverse(edges(Id)))
      Stack.emplace_back(Sub, Id);
    if (Nodes[Id].TheKind == Kind::Macro)
      Stack.emplace_back(edges(Id)[1], Id);
  }
  return Seen;
}

Tree TreeBuilder::finish(NodeId TheRoot) && {
  Root = TheRoot;
  const BitVector Reached = setParents();
  if (!isPattern()) {
    Index.append(buildIndex(*this, Reached));
    std::vector<uint32_t> Hashes;
    for (const Symbol &S : Symbols.all())
      Hashes.push_back(hashName(text(S.Text)));
    llvm::sort(Hashes);
    Hashes.erase(llvm::unique(Hashes), Hashes.end());
    NameHashes.append(Hashes);
  }
  return std::move(*this);
}

} // namespace unify
