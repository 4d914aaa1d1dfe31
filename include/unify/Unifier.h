//===- Unifier.h - Unification with backtracking ----------------*- C++ -*-===//
//
// Besides what `Unifiable` asks for, a domain may define any of these:
//
//   Reduction reduce(A, B, unsigned Way, Equations<Term> &Out)
//     Replaces `decompose`, for terms that can be equal in several ways (a
//     list variable may take runs of any length). Appends to `Out` what must
//     hold for A and B to be equal in way number `Way`, counting from 0.
//   bool canBind(Variable, Value)
//     Refuses some values to a variable. Such a pair goes to `reduce`.
//   bool isGround(T)
//     Promises that T has no variables, which spares the occurs check.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_UNIFIER_H
#define UNIFY_UNIFIER_H

#include "unify/Concepts.h"
#include "unify/Substitution.h"
#include "unify/detail/Trail.h"

#include <algorithm>
#include <limits>
#include <unordered_set>
#include <vector>

namespace unify {

template <class Term> using Equations = std::vector<std::pair<Term, Term>>;

/// The result of trying one way for two terms to be equal.
struct Reduction {
  /// This way works if the equations it gave do.
  bool Possible = false;
  /// The next way is worth trying.
  bool MoreWays = false;
};

/// Plain unification's one way: the same operator, and equal subterms.
template <Unifiable D>
Reduction decompose(D &Domain, const typename D::Term &A,
                    const typename D::Term &B,
                    Equations<typename D::Term> &Out) {
  if (!Domain.sameKind(A, B))
    return {};
  auto &&Left = Domain.subterms(A);
  auto &&Right = Domain.subterms(B);
  if (Left.size() != Right.size())
    return {};
  for (std::size_t I = 0; I != Left.size(); ++I)
    Out.emplace_back(Left[I], Right[I]);
  return {.Possible = true};
}

/// Solves equations between terms, one solution at a time. It does not recurse,
/// and it keeps its memory between calls, so a short attempt allocates nothing.
template <Unifiable D> class Unifier {
public:
  using Term = typename D::Term;

  explicit Unifier(D &Domain) : Domain(Domain), Bindings(Domain) {}

  /// Calls \p Accept for each solution of \p Problem until it returns true, and
  /// says whether it did. The solution's bindings hold during that call only.
  /// \p Accept may call `solve` again, which extends them.
  template <std::predicate F>
  bool solve(std::span<const std::pair<Term, Term>> Problem, F &&Accept) {
    const Mark Start = mark();
    const std::size_t OuterChoices = Choices.size();
    std::size_t Next = push(Problem, NoGoal);
    unsigned Way = 0;
    bool Accepted = false;
    while (!Accepted && !outOfSteps()) {
      if (Next == NoGoal) {
        Accepted = Accept();
      } else if (step(Next, std::exchange(Way, 0), Start)) {
        continue;
      }
      if (Choices.size() == OuterChoices)
        break;
      Next = Choices.back().Goal;
      Way = Choices.back().Way;
      undo(Choices.back().Before);
      Choices.pop_back();
    }
    Choices.resize(OuterChoices);
    undo(Start);
    return Accepted;
  }

  template <std::predicate F>
  bool solve(const Term &A, const Term &B, F &&Accept) {
    const std::pair<Term, Term> Problem[] = {{A, B}};
    return solve(Problem, std::forward<F>(Accept));
  }

  /// What \p Var is bound to, which may be or contain a bound variable.
  std::optional<Term> lookup(VarRef Var) const {
    if (const Term *Value = Bindings.find(Var))
      return *Value;
    return std::nullopt;
  }

  /// The current bindings, as an idempotent substitution.
  Substitution<D> substitution() const {
    detail::Replacer<D> Resolve(
        Domain, [this](VarRef Var) { return lookup(Var); }, /*Repeat=*/true);
    Substitution<D> Result;
    for (std::size_t I = 0; I != Bindings.size(); ++I) {
      LogicalVar Var(Bindings.var(I));
      Result.emplace(std::move(Var), Resolve(Bindings.value(I)));
    }
    return Result;
  }

  /// Allows \p Count more steps. Past them, `solve` finds nothing.
  void limitSteps(std::size_t Count) {
    Steps = 0;
    MaxSteps = Count;
  }
  bool outOfSteps() const { return Steps > MaxSteps; }

private:
  static constexpr std::size_t NoGoal = std::numeric_limits<std::size_t>::max();
  static constexpr std::size_t NoChoice = NoGoal;
  /// Only attempts with more goals than this pay for remembering equations.
  static constexpr std::size_t ShortAttempt = 512;

  /// A cell of a linked list, whose tails the open choices share.
  struct Goal {
    Term A, B;
    std::size_t Next;
    /// If set, this is no equation but the end of that choice's equations.
    std::size_t Closes = NoChoice;
  };
  struct Mark {
    std::size_t Goals, Bindings, Seen;
  };
  struct Choice {
    std::size_t Goal;
    unsigned Way;
    Mark Before;
  };

  Mark mark() const { return {Goals.size(), Bindings.size(), Seen.size()}; }

  void undo(const Mark &To) {
    Goals.erase(Goals.begin() + static_cast<std::ptrdiff_t>(To.Goals),
                Goals.end());
    Bindings.truncate(To.Bindings);
    Seen.truncate(To.Seen);
  }

  std::size_t push(std::span<const std::pair<Term, Term>> New,
                   std::size_t Next) {
    for (auto It = New.rbegin(); It != New.rend(); ++It) {
      Goals.push_back({It->first, It->second, Next});
      Next = Goals.size() - 1;
    }
    return Next;
  }

  Term walk(Term T) const {
    while (std::optional<VarRef> Var = Domain.getVar(T)) {
      const Term *Value = Bindings.find(*Var);
      if (!Value)
        break;
      T = *Value;
    }
    return T;
  }

  /// Works on the goal \p Next and moves it on. False means: backtrack.
  bool step(std::size_t &Next, unsigned Way, const Mark &Start) {
    ++Steps;
    const std::size_t Current = std::exchange(Next, Goals[Next].Next);
    if (const std::size_t Closed = Goals[Current].Closes; Closed != NoChoice) {
      // A way that bound nothing is the most general, so the rest add nothing.
      if (Choices[Closed].Before.Bindings == Bindings.size())
        Choices.resize(Closed);
      return true;
    }

    const Term A = walk(Goals[Current].A), B = walk(Goals[Current].B);
    const std::optional<VarRef> VarA = Domain.getVar(A);
    const std::optional<VarRef> VarB = Domain.getVar(B);
    if (VarA && VarA == VarB)
      return true;
    if (VarA && canBind(A, B))
      return bind(A, *VarA, B);
    if (VarB && canBind(B, A))
      return bind(B, *VarB, A);
    if (Domain.identity(A) == Domain.identity(B))
      return true;
    // Shared subterms pose the same equation exponentially often.
    if (Way == 0 && Goals.size() - Start.Goals > ShortAttempt &&
        !Seen.insert({Domain.identity(A), Domain.identity(B)}))
      return true;

    Reduced.clear();
    const Reduction Result = reduce(A, B, Way);
    if (Result.MoreWays) {
      Choices.push_back({Current, Way + 1, mark()});
      Goals.push_back({A, B, Next, Choices.size() - 1});
      Next = Goals.size() - 1;
    }
    if (Result.Possible)
      Next = push(Reduced, Next);
    return Result.Possible;
  }

  Reduction reduce(const Term &A, const Term &B, unsigned Way) {
    if constexpr (requires { Domain.reduce(A, B, Way, Reduced); })
      return Domain.reduce(A, B, Way, Reduced);
    else if (Domain.getVar(A) || Domain.getVar(B))
      return {};
    else
      return decompose(Domain, A, B, Reduced);
  }

  bool canBind(const Term &Variable, const Term &Value) const {
    if constexpr (requires { Domain.canBind(Variable, Value); })
      return Domain.canBind(Variable, Value);
    else
      return true;
  }

  bool bind(const Term &Variable, VarRef Var, const Term &Value) {
    if (occurs(Var, Value))
      return false;
    Bindings.add(Variable, Value);
    return true;
  }

  bool isGround(const Term &T) const {
    if constexpr (requires { Domain.isGround(T); })
      return Domain.isGround(T);
    else
      return false;
  }

  bool occurs(VarRef Var, const Term &In) {
    if (isGround(In))
      return false;
    std::unordered_set<detail::IdentityOf<D>> Visited;
    std::size_t Visits = 0;
    Unvisited.assign(1, In);
    while (!Unvisited.empty()) {
      const Term T = walk(Unvisited.back());
      Unvisited.pop_back();
      if (std::optional<VarRef>(Domain.getVar(T)) == Var)
        return true;
      if (isGround(T) || (++Visits > ShortAttempt &&
                          !Visited.insert(Domain.identity(T)).second))
        continue;
      auto &&Subterms = Domain.subterms(T);
      for (std::size_t I = 0; I != Subterms.size(); ++I)
        Unvisited.push_back(Subterms[I]);
    }
    return false;
  }

  D &Domain;
  detail::BindingTrail<D> Bindings;
  detail::PairTrail<detail::IdentityOf<D>> Seen;
  std::vector<Goal> Goals;
  std::vector<Choice> Choices;
  Equations<Term> Reduced;
  std::vector<Term> Unvisited;
  std::size_t Steps = 0, MaxSteps = std::numeric_limits<std::size_t>::max();
};

/// The most general unifiers of two lists of terms, item by item. There is at
/// most one unless the domain defines `reduce`.
template <Unifiable D>
std::vector<Substitution<D>>
listUnify(D &Domain, std::span<const typename D::Term> Left,
          std::span<const typename D::Term> Right) {
  std::vector<Substitution<D>> Solutions;
  if (Left.size() != Right.size())
    return Solutions;
  Equations<typename D::Term> Problem;
  for (std::size_t I = 0; I != Left.size(); ++I)
    Problem.emplace_back(Left[I], Right[I]);
  Unifier<D> Solver(Domain);
  Solver.solve(Problem, [&] {
    Solutions.push_back(Solver.substitution());
    return false;
  });
  return Solutions;
}

/// The most general unifiers of \p A and \p B: none if they do not unify.
template <Unifiable D>
std::vector<Substitution<D>> mgu(D &Domain, const typename D::Term &A,
                                 const typename D::Term &B) {
  return listUnify(Domain, std::span(&A, 1), std::span(&B, 1));
}

} // namespace unify

#endif // UNIFY_UNIFIER_H
