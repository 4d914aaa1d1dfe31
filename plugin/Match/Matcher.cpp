//===- Matcher.cpp - Unifying patterns with code --------------------------===//

#include "Match/Matcher.h"

#include "Match/Theory.h"
#include "Term/Index.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace unify {

struct Matcher::State {
  State(const Tree &Code, AliasTable Aliases)
      : Code(Code), Domain(Aliases), Solver(Domain) {
    Solver.limitSteps(MaxMatchSteps);
  }

  bool solve(Term A, Term B, Continuation Next, Term OpenEnd = {}) {
    const SaveAndRestore Open(Domain.OpenEnd, OpenEnd);
    return Solver.solve(A, B, Next);
  }

  /// The term that a user knows \p Matched as: the call, if it is one's text.
  static Term reported(Term Matched) {
    Term Top = Matched;
    while (Top.parent().is(Kind::Choice))
      Top = Top.parent();
    const Term Around = Top.parent();
    return Around.is(Kind::Macro) && Around[0] == Top ? Around : Matched;
  }

  /// Matches a sequence against the first items of \p Items.
  bool matchPrefix(Term Sequence, Term Items, Found Next) {
    const auto Report = [&] {
      const unsigned Length = Items.size() - Domain.Unmatched.size();
      return Length != 0 && Next(Items.slice(0, Length));
    };
    return solve(Sequence, Items, Report, Sequence.dropFront(Sequence.size()));
  }

  /// The items at which \p Sequence may begin.
  static auto starts(Term Sequence, Term Items) {
    const bool FromFirst =
        Sequence[0].is(Kind::Run) && Sequence[0][0].is(Kind::Variable);
    return seq(FromFirst ? std::min(1U, Items.size()) : Items.size());
  }

  bool matchAt(Term Reading, KeyRange Keys, Term At, Found Next) {
    if (At.is(Kind::Macro))
      return matchAt(Reading, Keys, At[0], Next) ||
             matchAt(Reading, Keys, At[1], Next);
    if (At.is(Kind::Choice))
      return any_of(At.subterms(),
                    [&](Term T) { return matchAt(Reading, Keys, T, Next); });
    if (Reading.is(Kind::Items) != At.is(Kind::Items))
      return false;
    if (At.is(Kind::Items))
      return any_of(starts(Reading, At), [&](unsigned I) {
        return matchPrefix(Reading, At.dropFront(I), Next);
      });
    return isIndexedUnder(At, Keys) &&
           solve(Reading, At, [&] { return Next(reported(At)); });
  }

  /// Tries each place in \p At. Returns the one that ran out of steps.
  Term searchAt(Term Reading, Term At, Found Next) {
    if (Reading.is(Kind::Items) != At.is(Kind::Items))
      return {};
    if (!At.is(Kind::Items)) {
      Solver.limitSteps(MaxMatchSteps);
      solve(Reading, At, [&] { return Next(reported(At)); });
      return Solver.outOfSteps() ? At : Term();
    }
    for (const unsigned I : starts(Reading, At)) {
      if (!At[I].isMatchRoot())
        continue;
      Solver.limitSteps(MaxMatchSteps);
      matchPrefix(Reading, At.dropFront(I), Next);
      if (Solver.outOfSteps())
        return At[I];
    }
    return {};
  }

  const Tree &Code;
  Theory Domain;
  Unifier<Theory> Solver;
};

Matcher::Matcher(const Tree &Code, AliasTable Aliases)
    : Self(std::make_unique<State>(Code, Aliases)) {}

Matcher::~Matcher() = default;

Term Matcher::search(const Pattern &P, Found Next) {
  for (const auto [Reading, Keys] : zip_equal(P.readings(), P.keys()))
    for (const IndexEntry Entry : lookUp(Self->Code, Keys))
      if (const Term Stuck =
              Self->searchAt(Reading, Term(Self->Code, Entry.Node), Next))
        return Stuck;
  return Term(Self->Code, 0);
}

bool Matcher::match(const Pattern &P, int Level, Term Code, Found Next) {
  return any_of(P.readings(), [&](Term Reading) {
    Term Subject = Code;
    if (Reading.is(Kind::Items) && Code.is(Kind::Block))
      Subject = Code[0];
    else if (Reading.is(Kind::Items) && !Code.is(Kind::Items, Kind::List))
      Subject = Code.alone();
    else if (Code.isRun() && Code.size() == 1 && !Reading.is(Kind::Items))
      Subject = Code[0];
    // An expression stands for the statement that is made of it.
    if (Subject.is(Kind::ExprStmt) && Reading.role() == Role::Expr &&
        !Reading.is(Kind::Variable, Kind::Wildcard))
      Subject = Subject[0];
    return unify(Reading.atLevel(Level), Subject, [&] { return Next(Code); });
  });
}

bool Matcher::matchAnew(const Pattern &P, Term Code, Found Next) {
  Self->Solver.limitSteps(MaxMatchSteps);
  return match(P, 0, Code, Next);
}

bool Matcher::matchAt(const Pattern &P, int Level, Term Code, Found Next) {
  for (const auto [Reading, Keys] : zip_equal(P.readings(), P.keys()))
    if (Self->matchAt(Reading.atLevel(Level), Keys, Code, Next))
      return true;
  return false;
}

bool Matcher::matchType(const Pattern &P, int Level, Term Code,
                        Continuation Next) {
  return Code.typeInfo() &&
         unify(P.root().atLevel(Level), Code.bareType(), Next);
}

bool Matcher::unify(Term A, Term B, Continuation Next) {
  return Self->solve(A, B, Next);
}

std::optional<Term> Matcher::lookup(StringRef Name, int Level) const {
  std::optional<Term> Value = Self->Solver.lookup({Level, Name});
  while (Value && Value->is(Kind::Variable))
    Value = Self->Solver.lookup(Self->Domain.getVar(*Value).value_or(VarRef()));
  return Value;
}

bool Matcher::assume(const Twine &Question, Continuation Next) {
  const auto [Variable, Value] = Self->Domain.assume(Question);
  return unify(Variable, Value, Next);
}

std::vector<std::string> Matcher::undecided() const {
  std::vector<std::string> Questions;
  if (Self->Domain.hasAssumed())
    for (const auto &[Var, Value] : Self->Solver.substitution())
      if (Theory::isAssumption(Var.Level))
        Questions.push_back(Var.Name);
  return Questions;
}

void Matcher::solveTemplates(bool Enable) {
  Self->Domain.SolveTemplates = Enable;
}

std::vector<std::pair<StringRef, Term>> Matcher::templateArguments() const {
  std::vector<std::pair<StringRef, Term>> Arguments;
  if (!Self->Domain.SolveTemplates)
    return Arguments;
  // The levels count down, and the parameters should come as they are declared.
  const Substitution<Theory> Bindings = Self->Solver.substitution();
  for (const auto &[Var, Value] : reverse(Bindings))
    if (Var.Level < 0 && Value.text() != Var.Name)
      Arguments.emplace_back(
          Self->Code.text(Self->Code.Symbols[-Var.Level].Text), Value);
  return Arguments;
}

void Matcher::renewSteps() { Self->Solver.limitSteps(MaxMatchSteps); }

bool Matcher::outOfSteps() const { return Self->Solver.outOfSteps(); }

} // namespace unify
