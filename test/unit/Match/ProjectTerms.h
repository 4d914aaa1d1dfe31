//===- ProjectTerms.h - Our own terms, as the laws build them ---*- C++ -*-===//

#ifndef UNIFY_TEST_UNIT_MATCH_PROJECTTERMS_H
#define UNIFY_TEST_UNIT_MATCH_PROJECTTERMS_H

#include "Match/Theory.h"

namespace unify::test {

/// The theory that searches code, with `f(a, b)` as a call and `a` as a name.
class ProjectTerms : public Theory {
public:
  Term make(const std::string &Operator,
            const std::vector<Term> &Operands = {}) {
    const Term Name = Shapes[Shapes.addName(Operator)];
    if (Operands.empty())
      return Name;
    const Term Arguments = withSubterms(Shapes[List], Operands);
    return withSubterms(Shapes[Call], std::vector{Name, Arguments});
  }
  std::string name(Term T) const {
    return (T.is(Kind::Call) ? T.slot("callee") : T).text().str();
  }
  std::vector<Term> operands(Term T) const {
    if (!T.is(Kind::Call))
      return {};
    const auto Arguments = T.slot("arguments").subterms();
    return {Arguments.begin(), Arguments.end()};
  }

private:
  TreeBuilder Shapes{Language::Pattern};
  NodeId List = Shapes.add(Kind::List);
  NodeId Call = Shapes.add(Kind::Call, {0, 0});
};

} // namespace unify::test

#endif // UNIFY_TEST_UNIT_MATCH_PROJECTTERMS_H
