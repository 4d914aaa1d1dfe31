//===- TargetParts.cpp - Barriers that a target spells --------------------===//

#include "Match/Paths/TargetParts.h"

#include "Term/Print/Print.h"

using namespace llvm;

namespace unify {
namespace {

/// The term that holds \p T as a subterm, and \p T with what is wrapped round
/// it there.
std::pair<Term, Term> stepOut(Term T) {
  while (T.parent().is(Kind::Macro, Kind::Choice, Kind::Typed))
    T = T.parent();
  return {T.parent(), T};
}

size_t indexOf(Term Sub, Term Parent) {
  const auto All = Parent.subterms();
  return find(All, Sub) - All.begin();
}

/// The code that stands to \p Code as the whole of a pattern does to its
/// \p Part. None if there is none.
Term wholeAround(Term Code, Term Part) {
  for (;;) {
    const auto [Outer, Inner] = stepOut(Part);
    if (!Outer)
      return Code;
    const auto [OuterCode, InnerCode] = stepOut(Code);
    // A list variable moves the items after it.
    const bool Floats = any_of(Outer.subterms(), [&](Term T) {
      return Outer.isList() && T.is(Kind::Run);
    });
    if (Outer.kind() != OuterCode.kind() ||
        (!Floats && indexOf(Inner, Outer) != indexOf(InnerCode, OuterCode)))
      return Code.at(0);
    Part = Outer;
    Code = OuterCode;
  }
}

} // namespace

bool TargetParts::postpone(const Pattern &Barrier, Term Place) {
  const Term Wanted = Barrier.readings().front();
  const auto Try = [&](const Pattern &Target, Term Part) {
    if (Part.kind() != Wanted.kind() || Part.text() != Wanted.text() ||
        toCode(Part) != toCode(Wanted))
      return false;
    const Term Whole = wholeAround(Place, Part);
    // A statement that holds others was met when the path entered it.
    if (Whole == Place ||
        (Whole.role() != Role::Expr &&
         !Whole.is(Kind::ExprStmt, Kind::Jump, Kind::Var)) ||
        !Match.match(Target, Level, Whole, [](Term) { return true; }))
      return false;
    Due.insert(Whole.id());
    return true;
  };
  return any_of(Targets, [&](const Pattern &Target) {
    return walk(Target.root(), [&](Term Part) {
      return Try(Target, Part) ? Walk::Stop : Walk::Enter;
    });
  });
}

} // namespace unify
