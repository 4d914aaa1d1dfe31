//===- Subsumption.cpp - One pattern that covers another ------------------===//

#include "Rules/Audit/Subsumption.h"

namespace unify {
namespace {

/// The level of the specific pattern.
constexpr int Fixed = 1;

using Equation = std::pair<Term, Term>;

Reduction require(Equations<Term> &Out, std::initializer_list<Equation> Needed,
                  bool MoreWays = false) {
  Out.insert(Out.end(), Needed);
  return {true, MoreWays};
}

/// Whether there is sure to be exactly one term where \p T stands.
bool isOneTerm(Term T) {
  return !T.is(Kind::None, Kind::Omitted, Kind::Run, Kind::Global);
}

Reduction reduceList(Term A, Term B, unsigned Way, Equations<Term> &Out) {
  if (A.size() != 0 && A[0].is(Kind::Run)) {
    const unsigned Length = A.size() == 1 ? B.size() : Way;
    return require(
        Out,
        {{A[0][0], B.slice(0, Length)}, {A.dropFront(1), B.dropFront(Length)}},
        Length != B.size());
  }
  if (A.size() == 0 || B.size() == 0)
    return {A.size() == B.size()};
  return require(Out, {{A[0], B[0]}, {A.dropFront(1), B.dropFront(1)}});
}

Reduction reduceSubset(Term A, Term B, unsigned Way, Equations<Term> &Out) {
  if (A.size() == 0)
    return {true};
  if (A[0].is(Kind::Run))
    return require(Out, {{A[0][0], B}, {A.dropFront(1), B}});
  if (!B.is(Kind::Set) || B.size() == 0)
    return {};
  return require(Out, {{A[0], B[Way]}, {A.dropFront(1), B}},
                 Way + 1 != B.size());
}

/// For terms of different kinds, where \p A leaves out what \p B says.
Reduction reduceUnlike(Term A, Term B, Equations<Term> &Out) {
  if (B.is(Kind::Typed) ||
      (A.is(Kind::Name, Kind::Qualified) && B.is(Kind::TemplateId)))
    return require(Out, {{A, B[0]}});
  if (A.is(Kind::Name) && B.is(Kind::Qualified))
    return require(Out, {{A, B[1]}});
  // A body is the same with and without braces.
  if (!A.parent().is(Kind::If, Kind::While, Kind::Do, Kind::For, Kind::RangeFor,
                     Kind::Switch))
    return {};
  if (A.is(Kind::Block) && B.role() == Role::Stmt && !B.is(Kind::Empty))
    return require(Out, {{A[0], B.alone()}});
  if (B.is(Kind::Block))
    return require(Out, {{A.alone(), B[0]}});
  return {};
}

} // namespace

std::optional<VarRef> Subsumption::Domain::getVar(const Term &T) const {
  return isGround(T) ? std::nullopt : Theory::getVar(T);
}

bool Subsumption::Domain::isGround(const Term &T) { return T.level() == Fixed; }

bool Subsumption::Domain::canBind(const Term &, const Term &Value) {
  return isOneTerm(Value);
}

Reduction Subsumption::Domain::reduce(Term A, Term B, unsigned Way,
                                      Equations<Term> &Out) {
  // These met through a repeated variable, and two gaps may be filled apart.
  if (isGround(A)) {
    if (A.is(Kind::Typed) || B.is(Kind::Typed))
      return require(
          Out, {{A.is(Kind::Typed) ? A[0] : A, B.is(Kind::Typed) ? B[0] : B}});
    return A.is(Kind::Wildcard, Kind::Omitted) ? Reduction()
                                               : decompose(*this, A, B, Out);
  }
  if (A.is(Kind::Omitted, Kind::Wildcard))
    return {A.is(Kind::Omitted) || isOneTerm(B)};
  // One reading may cover all those of B, or each may need another.
  if (A.is(Kind::Choice) && Way != A.size())
    return require(Out, {{A[Way], B}},
                   Way + 1 != A.size() || B.is(Kind::Choice));
  if (B.is(Kind::Choice)) {
    for (const Term Reading : B.subterms())
      Out.emplace_back(A, Reading);
    return {true};
  }
  if (A.is(Kind::Typed) && B.is(Kind::Typed))
    return require(Out, {{A[0], B}, {A[1], B[1]}});
  if (A.isSequence() && B.isSequence())
    return reduceList(A, B, Way, Out);
  if (A.is(Kind::Set))
    return reduceSubset(A, B, Way, Out);
  if (A.kind() != B.kind())
    return reduceUnlike(A, B, Out);
  if (A.is(Kind::Var) && A.slot("initializer").is(Kind::Omitted)) {
    for (const unsigned I : llvm::seq(A.size()))
      Out.emplace_back(A[I], B[I]);
    return {true};
  }
  return decompose(*this, A, B, Out);
}

bool Subsumption::solve(Term General, Term Specific, Accept Next) {
  const auto Bound = [&](Term Hole) -> std::optional<Term> {
    const std::optional<VarRef> Var = OneWay.getVar(Hole);
    return Var ? Solver.lookup(*Var) : std::nullopt;
  };
  Solver.limitSteps(MaxAuditSteps);
  return Solver.solve(General.atLevel(0), Specific.atLevel(Fixed),
                      [&] { return Next(Bound); });
}

} // namespace unify
