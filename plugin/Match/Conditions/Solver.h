//===- Solver.h - Finding how conditions hold -------------------*- C++ -*-===//

#ifndef UNIFY_MATCH_CONDITIONS_SOLVER_H
#define UNIFY_MATCH_CONDITIONS_SOLVER_H

#include "Match/Conditions/Condition.h"
#include "Match/Matcher.h"
#include "Match/Paths/PathSearch.h"
#include "Match/Values/FlowSearch.h"
#include "Support/Recursion.h"
#include "Term/Source.h"
#include "Term/TreeBuilder.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringMap.h"

namespace unify {

class ProjectIndex;

/// How many conditions may be under way at once. This bounds recursion.
inline constexpr unsigned MaxOpenConditions = 10'000;
/// How many conditions may be tried for one solution of a rule's pattern.
inline constexpr size_t MaxConditionTries = 5'000'000;

enum class Truth : uint8_t { False, Undecided, True };

/// Solves conditions about one tree, on one thread. Like a Matcher, it calls
/// `Next` for each solution, and returns true once that has said to stop.
///
/// A test that cannot be decided has a solution, with Matcher::assume in it.
class ConditionSolver {
public:
  using Continuation = Matcher::Continuation;

  ConditionSolver(const Tree &Code, Matcher &Match, Sources &Files)
      : Code(Code), Match(Match), Files(Files), Paths(Code, Match) {}

  /// Lets conditions look beyond the tree. \p Index must outlive the solver.
  void lookInto(const ProjectIndex *Index) { Project = Index; }

  /// \p C must have been put in order. With \p Exhaustive, Condition::Once is
  /// not trusted: it knows nothing of the parameters of templates.
  bool solve(const Condition &C, Term Matched, bool Exhaustive,
             Continuation Next);

  /// The paths that the current solution rests on. If `as` names the ends of
  /// some, the others are side conditions, and are left out.
  llvm::ArrayRef<Witness> witnesses() const {
    return NamedPaths.empty() ? OtherPaths : NamedPaths;
  }

  /// Says that the current solution was reported. The paths that it rests on go
  /// no further, so more solutions are the first place on other paths.
  void endPaths() { ++Reported; }

  /// Why solve gave up, which it does by returning true; "" if it did not.
  std::string takeFailure() { return std::exchange(Failure, {}); }

  /// Lets tests ask \p Search, which must outlive the solver, about values. If
  /// \p IsDeep, path tests go by values too.
  void followValues(FlowSearch &Search, bool IsDeep) {
    Values = &Search;
    Deep = IsDeep;
  }

  /// See PathFinder.
  Term unanalysed() const { return Paths.unanalysed(); }

private:
  using Found = Matcher::Found;

  /// The subject of a condition, and the level of its variables.
  struct Scope {
    Term Subject;
    int Level;
  };
  /// A use of a helper whose arguments were all bound.
  struct Call {
    const Helper *Callee;
    llvm::SmallVector<Term, 4> Values;
    friend bool operator==(const Call &, const Call &) = default;
  };

  bool solve(const Condition &C, Scope In, Continuation Next);
  bool test(const Condition &C, Scope In, Found Next);
  bool all(llvm::ArrayRef<Condition> Rest, Scope In, Continuation Next);
  bool use(const Condition &C, Scope In, Continuation Next);
  bool is(const Condition &C, Scope In, Found Next);
  bool has(const Condition &C, Scope In, Found Next);
  bool inside(const Condition &C, Scope In, Found Next);
  bool derives(const Condition &C, Scope In, Found Next);
  bool followPaths(const Condition &C, Scope In, Found Next);
  bool matchesRegex(const Condition &C, Term Subject);
  bool matchAny(llvm::ArrayRef<Pattern> Patterns, int Level, Term At,
                Found Next);
  bool isBarrier(const Condition &C, int Level, Term At, bool &IsUnsure);
  Truth anyOperand(const Condition &C, int Level, Term At);
  Truth truthOf(llvm::function_ref<bool(Continuation)> Solve);
  bool assumeIf(bool IsUnsure, Continuation Next);

  // Project/SymbolTests.cpp
  bool declaration(const Condition &C, Scope In, Found Next);
  bool declarationOf(const Condition &C, const Symbol &Target, Scope In,
                     Found Next);
  bool overrides(const Condition &C, Scope In, Found Next);
  bool convertedTo(const Condition &C, Scope In, Found Next);
  bool anywhere(const Condition &C, Scope In, Found Next);
  Truth isUsed(const Condition &C, Term Value) const;
  bool resultIsUsed(const Condition &C, Scope In);
  static bool isInFile(const Condition &C, Term Subject);
  bool isInChosenFile(const Condition &C, Term Other) const;

  bool giveUp(const llvm::Twine &Why);
  bool gaveUp() const { return !Failure.empty() || Match.outOfSteps(); }
  std::optional<Term> lookup(llvm::StringRef Name, int Level) const;
  Term variable(llvm::StringRef Name, int Level);

  const Tree &Code;
  Matcher &Match;
  Sources &Files;
  PathFinder Paths;
  FlowSearch *Values = nullptr;
  bool Deep = false;
  const ProjectIndex *Project = nullptr;

  std::optional<TreeBuilder> Variables;
  llvm::StringMap<NodeId> VariableIds;
  /// The declarations of each symbol, in the trees that have been asked for
  /// any.
  llvm::DenseMap<const Symbol *, llvm::SmallVector<NodeId, 1>> Declarations;
  llvm::SmallPtrSet<const Tree *, 1> Indexed;
  /// Regular expressions are slow, and names come up again and again.
  llvm::DenseMap<const Condition *, llvm::StringMap<bool>> NamesMatched;

  llvm::SmallVector<Witness> NamedPaths, OtherPaths;
  /// The match, and what `as` has bound.
  llvm::SmallVector<Term> Named;
  /// Those that the current condition is a part of.
  llvm::SmallVector<const Call *> Calls;
  StackGuard Guard;
  int LastLevel = 0;
  unsigned Open = 0;
  size_t Tries = 0, Reported = 0;
  bool TrustOnce = true;
  std::string Failure;
};

} // namespace unify

#endif // UNIFY_MATCH_CONDITIONS_SOLVER_H
