//===- Logic.cpp - Where truth values are made and used -------------------===//

#include "Term/Logic.h"

using namespace llvm;

namespace unify {

static bool isLogical(Term T) {
  return T.is(Kind::Binary, Kind::Prefix) &&
         (T.text() == "!" || T.text() == "||" ||
          (T.text() == "&&" && T.is(Kind::Binary)));
}

bool takesTruthValue(Term Parent, unsigned Index) {
  // In `a ?: b` the value of a is the result.
  if (Parent.is(Kind::Conditional))
    return Index == 0 && Parent.slot("then");
  if (Parent.is(Kind::If, Kind::While, Kind::Do, Kind::For))
    return Index == slotIndex(Parent.kind(), "condition");
  return isLogical(Parent);
}

bool givesTruthValue(Term T) {
  return isLogical(T) ||
         (T.is(Kind::Binary) &&
          is_contained({"==", "!=", "<", "<=", ">", ">="}, T.text()));
}

} // namespace unify
