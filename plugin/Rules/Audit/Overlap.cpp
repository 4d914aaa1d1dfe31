//===- Overlap.cpp - Code that several patterns match ---------------------===//

#include "Rules/Audit/Overlap.h"

#include "llvm/Support/SaveAndRestore.h"

namespace unify {

std::optional<VarRef> Overlaps::Domain::getVar(const Term &T) const {
  if (!T.is(Kind::Wildcard) &&
      !(SeparateRuns && T.is(Kind::Variable) && T.parent().is(Kind::Run)))
    return Theory::getVar(T);
  // The bytes of its node make a name that no other variable has.
  return VarRef{~T.level(),
                {reinterpret_cast<const char *>(&T.node()), sizeof(Node)}};
}

bool Overlaps::Domain::canBind(const Term &Variable, const Term &Value) const {
  if (Value.is(Kind::Typed))
    return getVar(Value[0]) != getVar(Variable);
  return Value.is(Kind::Wildcard) || Theory::canBind(Variable, Value);
}

Reduction Overlaps::Domain::reduce(Term A, Term B, unsigned Way,
                                   Equations<Term> &Out) {
  const auto HasRun = [](Term List) {
    return List.is(Kind::List, Kind::Items) &&
           llvm::any_of(List.subterms(),
                        [](Term T) { return T.is(Kind::Run); });
  };
  RunsMet = RunsMet || (HasRun(A) && HasRun(B));
  const Reduction Result = Theory::reduce(A, B, Way, Out);
  // What one pattern omits says nothing of a variable in the other.
  llvm::erase_if(Out, [](const std::pair<Term, Term> &Both) {
    return Both.first.is(Kind::Omitted) || Both.second.is(Kind::Omitted);
  });
  return Result;
}

bool Overlaps::solve(Problem Equal, Accept Next) {
  const auto Bound = [&](Term Hole) {
    return Solver.lookup(Patterns.getVar(Hole).value_or(VarRef()));
  };
  Solver.limitSteps(MaxAuditSteps);
  Patterns.RunsMet = false;
  bool Any = false;
  const bool Accepted = Solver.solve(Equal, [&] {
    Any = true;
    return Next(Bound);
  });
  // The theory never splits a list variable, as a repeated one may need.
  const llvm::SaveAndRestore Loosely(Patterns.SeparateRuns, true);
  Unsure =
      (!Any && Patterns.RunsMet && Solver.solve(Equal, [] { return true; })) ||
      Solver.outOfSteps();
  return Accepted;
}

bool Overlaps::contradicts(const Rule &R, int Level) {
  return R.Where && llvm::any_of(R.Where->Operands, [&](const Condition &C) {
           const std::optional<Term> Subject =
               C.Is == Test::Is ? Solver.lookup({Level, C.On}) : std::nullopt;
           return Subject && Subject->role() == Role::Expr &&
                  llvm::none_of(C.Patterns, [&](const Pattern &P) {
                    return Solver.solve(P.root().atLevel(Level), *Subject,
                                        [] { return true; });
                  });
         });
}

} // namespace unify
