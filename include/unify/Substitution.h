//===- Substitution.h - Maps from variables to terms ------------*- C++ -*-===//
//
// Nothing here recurses, and each shared subterm is visited once.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_SUBSTITUTION_H
#define UNIFY_SUBSTITUTION_H

#include "unify/Concepts.h"

#include <map>
#include <set>
#include <unordered_map>
#include <unordered_set>
#include <vector>

namespace unify {

/// Maps some variables to terms, and every other variable to itself.
template <Substitutable D>
using Substitution = std::map<LogicalVar, typename D::Term>;

namespace detail {

/// Copies terms with their variables replaced, and keeps their sharing.
template <Substitutable D> class Replacer {
  using Term = typename D::Term;

public:
  /// With \p Repeat, the variables of a replacement are replaced in turn.
  Replacer(D &Domain, std::function<std::optional<Term>(VarRef)> Replacement,
           bool Repeat = false)
      : Domain(Domain), Replacement(std::move(Replacement)), Repeat(Repeat) {}

  Term operator()(const Term &Root) {
    std::vector<Term> Stack{Root};
    while (!Stack.empty()) {
      const Term Top = Stack.back();
      if (find(Top)) {
        Stack.pop_back();
        continue;
      }
      if (std::optional<Term> New = tryReplace(Top, Stack))
        Done.emplace(Domain.identity(Top), std::pair(Top, *New));
    }
    return *find(Root);
  }

private:
  const Term *find(const Term &T) {
    auto It = Done.find(Domain.identity(T));
    return It == Done.end() ? nullptr : &It->second.second;
  }

  /// The copy of \p T, or nothing if \p Needed must be copied first.
  std::optional<Term> tryReplace(const Term &T, std::vector<Term> &Needed) {
    if (std::optional<VarRef> Var = Domain.getVar(T)) {
      std::optional<Term> Value = Replacement(*Var);
      if (!Value || !Repeat)
        return Value.value_or(T);
      if (const Term *New = find(*Value))
        return *New;
      Needed.push_back(*Value);
      return std::nullopt;
    }
    auto &&Old = Domain.subterms(T);
    std::vector<Term> New;
    bool Changed = false;
    for (std::size_t I = 0; I != Old.size(); ++I) {
      if (const Term *Sub = find(Old[I])) {
        Changed |= !(Domain.identity(*Sub) == Domain.identity(Old[I]));
        New.push_back(*Sub);
      } else {
        Needed.push_back(Old[I]);
      }
    }
    if (New.size() != Old.size())
      return std::nullopt;
    return Changed ? Term(Domain.withSubterms(T, New)) : T;
  }

  D &Domain;
  std::function<std::optional<Term>(VarRef)> Replacement;
  bool Repeat;
  /// The old term is held too, so that its identity is not reused.
  std::unordered_map<IdentityOf<D>, std::pair<Term, Term>> Done;
};

template <Substitutable D>
Replacer<D> replacerFor(D &Domain, const Substitution<D> &S) {
  return {Domain, [&S](VarRef Var) -> std::optional<typename D::Term> {
            auto It = S.find(LogicalVar(Var));
            if (It == S.end())
              return std::nullopt;
            return It->second;
          }};
}

} // namespace detail

/// The substitution that changes nothing.
template <Substitutable D> Substitution<D> nullSubst() { return {}; }

/// The substitution that replaces only \p Var.
template <Substitutable D>
Substitution<D> singleSubst(LogicalVar Var, typename D::Term Value) {
  Substitution<D> S;
  S.emplace(std::move(Var), std::move(Value));
  return S;
}

/// \p T with all its variables replaced at once, as \p S says.
template <Substitutable D>
typename D::Term apply(D &Domain, const Substitution<D> &S,
                       const typename D::Term &T) {
  return detail::replacerFor(Domain, S)(T);
}

/// The substitution that applies \p Inner and then \p Outer.
template <Substitutable D>
Substitution<D> compose(D &Domain, const Substitution<D> &Outer,
                        const Substitution<D> &Inner) {
  Substitution<D> Result = Outer;
  detail::Replacer<D> ApplyOuter = detail::replacerFor(Domain, Outer);
  for (const auto &[Var, Value] : Inner)
    Result.insert_or_assign(Var, ApplyOuter(Value));
  return Result;
}

/// The variables of \p T, each once, from left to right.
template <Substitutable D>
std::vector<LogicalVar> varsIn(D &Domain, const typename D::Term &T) {
  std::vector<LogicalVar> Vars;
  std::set<LogicalVar> Listed;
  std::unordered_set<detail::IdentityOf<D>> Visited;
  std::vector<typename D::Term> Stack{T};
  while (!Stack.empty()) {
    const typename D::Term Top = Stack.back();
    Stack.pop_back();
    if (!Visited.insert(Domain.identity(Top)).second)
      continue;
    if (std::optional<VarRef> Var = Domain.getVar(Top)) {
      if (Listed.emplace(*Var).second)
        Vars.emplace_back(*Var);
      continue;
    }
    auto &&Subterms = Domain.subterms(Top);
    for (std::size_t I = Subterms.size(); I != 0; --I)
      Stack.push_back(Subterms[I - 1]);
  }
  return Vars;
}

/// \p T with every variable moved to \p Level. Terms renamed to different
/// levels have no variable in common.
template <Substitutable D>
typename D::Term renameVars(D &Domain, int Level, const typename D::Term &T) {
  return detail::Replacer<D>(
      Domain, [&](VarRef Var) -> std::optional<typename D::Term> {
        return Domain.toTerm(VarRef{Level, Var.Name});
      })(T);
}

} // namespace unify

#endif // UNIFY_SUBSTITUTION_H
