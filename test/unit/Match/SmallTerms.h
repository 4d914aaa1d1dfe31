//===- SmallTerms.h - The least that a term type needs ----------*- C++ -*-===//

#ifndef UNIFY_TEST_UNIT_MATCH_SMALLTERMS_H
#define UNIFY_TEST_UNIT_MATCH_SMALLTERMS_H

#include "unify/Concepts.h"

#include <deque>
#include <vector>

namespace unify::test {

/// A variable, or an operator with any number of operands.
class SmallTerms {
public:
  struct Node {
    std::string Name;
    /// Set for a variable.
    std::optional<int> Level;
    std::vector<const Node *> Operands;
  };
  using Term = const Node *;

  Term make(std::string Operator, std::vector<Term> Operands = {}) {
    return &Nodes.emplace_back(
        Node{std::move(Operator), std::nullopt, std::move(Operands)});
  }
  std::string name(Term T) const { return T->Name; }
  std::vector<Term> operands(Term T) const { return T->Operands; }

  Term toTerm(VarRef Var) {
    return &Nodes.emplace_back(Node{std::string(Var.Name), Var.Level, {}});
  }
  std::optional<VarRef> getVar(Term T) const {
    if (!T->Level)
      return std::nullopt;
    return VarRef{*T->Level, T->Name};
  }
  const std::vector<Term> &subterms(Term T) const { return T->Operands; }
  Term withSubterms(Term T, std::span<const Term> Subterms) {
    return make(T->Name, {Subterms.begin(), Subterms.end()});
  }
  Term identity(Term T) const { return T; }
  bool sameKind(Term A, Term B) const {
    return !A->Level && !B->Level && A->Name == B->Name;
  }

private:
  std::deque<Node> Nodes;
};

} // namespace unify::test

#endif // UNIFY_TEST_UNIT_MATCH_SMALLTERMS_H
