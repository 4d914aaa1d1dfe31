//===- Order.cpp - The order in which to try conditions -------------------===//

#include "Match/Conditions/Order.h"

#include "Match/Project/ProjectIndex.h"
#include "llvm/ADT/SetOperations.h"
#include "llvm/ADT/SetVector.h"

using namespace llvm;

namespace unify {
namespace {

void addVariables(VariableSet &Into, ArrayRef<Pattern> Patterns) {
  for (const Pattern &P : Patterns)
    Into.insert(P.variables().begin(), P.variables().end());
}

void addMentions(VariableSet &Into, const Condition &C) {
  for (const std::string &Name : {C.On, C.As})
    if (!Name.empty())
      Into.insert(Name);
  Into.insert(C.Arguments.begin(), C.Arguments.end());
  addVariables(Into, C.Patterns);
  addVariables(Into, C.Without);
  addVariables(Into, C.Assuming);
  for (const Condition &Operand : C.Operands)
    addMentions(Into, Operand);
}

/// Adds to \p Into all of \p Other but what it is sure to bind.
void absorb(Modes &Into, const Modes &Other) {
  Into.Needs.insert(Other.Needs.begin(), Other.Needs.end());
  set_union(Into.Awaits, Other.Awaits);
  set_union(Into.MayBind, Other.MayBind);
  if (!Into.Deadlock)
    Into.Deadlock = Other.Deadlock;
}

/// \p Barriers are the modes of its operands.
Modes analyseLeaf(const Condition &C, ArrayRef<Modes> Barriers) {
  Modes M = modesOf(C.Patterns);
  for (Modes Barrier : Barriers) {
    set_union(Barrier.Awaits, std::exchange(Barrier.MayBind, {}));
    absorb(M, Barrier);
  }
  VariableSet Needed;
  if (C.Is == Test::Value || C.Is == Test::Count || C.Is == Test::MayBe ||
      C.Is == Test::ResultUsed)
    Needed = std::exchange(M, {}).MayBind;
  if (C.Is == Test::Anywhere)
    for (const Pattern &P : C.Patterns)
      if (meansUse(P))
        addVariables(Needed, P);
  addVariables(M.Awaits, C.Without);
  addVariables(Needed, C.Assuming);
  // Along a path, these two see what the target binds.
  if (C.Is == Test::Reaches || C.Is == Test::ReachedFrom) {
    set_subtract(M.Awaits, M.MayBind);
    set_subtract(Needed, M.MayBind);
  }
  // A source may lie in another function, whose code cannot be bound.
  if (C.ToBoundary || C.Is == Test::FlowsFrom)
    M.Binds.clear();
  for (const std::string &Name : Needed)
    M.Needs.emplace(Name, C.Origin);
  return M;
}

/// Sorts the operands of \p C, and their \p Parts with them, by what they say.
void sortOperands(Condition &C, std::vector<Modes> &Parts) {
  std::vector<std::pair<Condition, Modes>> Both;
  for (auto &&[Operand, Part] : zip_equal(C.Operands, Parts))
    Both.emplace_back(std::move(Operand), std::move(Part));
  stable_sort(Both, [](const auto &A, const auto &B) {
    return std::tie(A.first.Is, A.first.Key) <
           std::tie(B.first.Is, B.first.Key);
  });
  C.Key = C.Is == Test::All ? "all" : C.Is == Test::Any ? "any" : "not";
  if (!C.On.empty())
    C.Key += " on $" + C.On;
  if (!C.As.empty())
    C.Key += " as $" + C.As;
  for (auto &&[Operand, Part, Sorted] : zip_equal(C.Operands, Parts, Both)) {
    std::tie(Operand, Part) = std::move(Sorted);
    C.Key += " (" + Operand.Key + ")";
  }
}

} // namespace

Modes modesOf(ArrayRef<Pattern> Alternatives) {
  Modes M;
  addVariables(M.MayBind, Alternatives);
  M.Binds = M.MayBind;
  for (const Pattern &P : Alternatives)
    std::erase_if(M.Binds, [&](const std::string &Name) {
      return !is_contained(P.variables(), Name);
    });
  return M;
}

ConditionOrder::ConditionOrder(ArrayRef<Helper *> Helpers) {
  // Helpers may recurse, so assume the best of each, and give that up bit by
  // bit until nothing changes.
  DenseMap<const Helper *, SetVector<Helper *>> Users;
  for (Helper *H : Helpers) {
    const VariableSet All(H->Parameters.begin(), H->Parameters.end());
    Known[H] = {.Binds = All, .MayBind = All};
    SmallVector<const Condition *> Stack{&H->Body};
    while (!Stack.empty()) {
      const Condition *C = Stack.pop_back_val();
      append_range(Stack, make_pointer_range(C->Operands));
      if (C->Callee)
        Users[C->Callee].insert(H);
    }
  }
  SetVector<Helper *> Stale(Helpers.begin(), Helpers.end());
  while (!Stale.empty()) {
    Helper *H = Stale.pop_back_val();
    const Modes New = analyse(H->Body, {});
    Modes &Old = Known[H];
    const auto Sizes = [&] {
      return std::tuple(Old.Needs.size(), Old.Awaits.size(), Old.Binds.size(),
                        Old.MayBind.size());
    };
    const auto Before = Sizes();
    Old.Needs.insert(New.Needs.begin(), New.Needs.end());
    set_union(Old.Awaits, New.Awaits);
    Old.Binds = set_intersection(Old.Binds, New.Binds);
    Old.MayBind = set_intersection(Old.MayBind, New.MayBind);
    Old.Deadlock = New.Deadlock;
    if (Sizes() != Before)
      Stale.insert(Users[H].begin(), Users[H].end());
  }
  for (Helper *H : Helpers)
    markOnce(H->Body, {}, {H->Parameters.begin(), H->Parameters.end()});
}

Modes ConditionOrder::order(Condition &Root, const VariableSet &Bound,
                            const VariableSet &Wanted) const {
  Modes M = analyse(Root, Bound);
  markOnce(Root, Bound, Wanted);
  return M;
}

Modes ConditionOrder::analyse(Condition &C, const VariableSet &Bound) const {
  Modes M;
  if (C.Is == Test::All) {
    M = analyseAll(C, Bound);
  } else if (C.Is == Test::Use) {
    M = analyseUse(C);
  } else if (C.Is == Test::Any || C.Is == Test::Not) {
    std::vector<Modes> Parts;
    for (Condition &Operand : C.Operands)
      absorb(M, Parts.emplace_back(analyse(Operand, Bound)));
    sortOperands(C, Parts);
    if (C.Is == Test::Not)
      set_union(M.Awaits, std::exchange(M.MayBind, {}));
    M.Binds = M.MayBind;
    for (const Modes &Part : Parts)
      M.Binds = set_intersection(M.Binds, Part.Binds);
  } else {
    std::vector<Modes> Barriers;
    for (Condition &Operand : C.Operands)
      Barriers.push_back(analyse(Operand, Bound));
    M = analyseLeaf(C, Barriers);
  }

  if (!C.On.empty())
    M.Needs.emplace(C.On, C.Origin);
  if (!C.As.empty()) {
    M.Binds.insert(C.As);
    M.MayBind.insert(C.As);
  }
  for (const std::string &Name : make_first_range(M.Needs)) {
    M.Binds.erase(Name);
    M.MayBind.erase(Name);
  }
  std::erase_if(M.Needs,
                [&](const auto &Need) { return Bound.contains(Need.first); });
  return M;
}

Modes ConditionOrder::analyseAll(Condition &C, VariableSet Bound) const {
  std::vector<Modes> Parts;
  std::map<std::string, size_t> Binders;
  for (Condition &Operand : C.Operands)
    for (const std::string &Name :
         Parts.emplace_back(analyse(Operand, Bound)).MayBind)
      ++Binders[Name];
  sortOperands(C, Parts);

  enum Readiness : uint8_t { Ready, NeedsOutside, NeedsOther, AwaitsOther };
  const auto ReadinessOf = [&](const Modes &Part) {
    for (const std::string &Name : Part.Awaits)
      if (!Bound.contains(Name) && Binders[Name] > Part.MayBind.count(Name))
        return AwaitsOther;
    Readiness Result = Ready;
    for (const std::string &Name : make_first_range(Part.Needs))
      if (!Bound.contains(Name))
        Result = std::max(Result, Binders[Name] ? NeedsOther : NeedsOutside);
    return Result;
  };

  Modes M;
  for (size_t Next = 0; Next != Parts.size(); ++Next) {
    const auto Rest = drop_begin(Parts, Next);
    const auto Best = min_element(Rest, [&](const Modes &A, const Modes &B) {
      return ReadinessOf(A) < ReadinessOf(B);
    });
    const auto Operand = C.Operands.begin() + (Best - Parts.begin());
    if (ReadinessOf(*Best) == AwaitsOther)
      Best->Deadlock = Operand->Origin;
    std::rotate(drop_begin(C.Operands, Next).begin(), Operand, Operand + 1);
    std::rotate(Rest.begin(), Best, Best + 1);

    Modes &Part = Parts[Next];
    set_subtract(Part.Awaits, Bound);
    std::erase_if(Part.Needs,
                  [&](const auto &Need) { return Bound.contains(Need.first); });
    absorb(M, Part);
    set_union(M.Binds, Part.Binds);
    set_union(Bound, Part.Binds);
    set_union(Bound, make_first_range(Part.Needs));
    for (const std::string &Name : Part.MayBind)
      --Binders[Name];
  }
  return M;
}

Modes ConditionOrder::analyseUse(const Condition &C) const {
  const Modes &Callee = modes(*C.Callee);
  Modes M;
  for (const auto &[Parameter, Argument] :
       zip_equal(C.Callee->Parameters, C.Arguments)) {
    if (Callee.Needs.contains(Parameter))
      M.Needs.emplace(Argument, C.Origin);
    if (Argument == "_")
      continue;
    for (const auto Set : {&Modes::Awaits, &Modes::Binds, &Modes::MayBind})
      if ((Callee.*Set).contains(Parameter))
        (M.*Set).insert(Argument);
  }
  return M;
}

void ConditionOrder::markOnce(Condition &C, VariableSet Bound,
                              const VariableSet &ReadLater) const {
  // Analysing a copy leaves the order as it is.
  const auto ModesOf = [&](Condition Copy) { return analyse(Copy, Bound); };
  const VariableSet Wanted = set_difference(ReadLater, Bound);
  C.Once =
      Wanted.empty() || set_intersection(ModesOf(C).MayBind, Wanted).empty();
  for (auto [I, Operand] : enumerate(C.Operands)) {
    const bool Binds = C.Is == Test::All || C.Is == Test::Any;
    VariableSet Later = Binds ? ReadLater : VariableSet();
    if (!C.As.empty())
      Later.insert(C.As);
    if (C.Is == Test::All)
      for (const Condition &Next : drop_begin(C.Operands, I + 1))
        addMentions(Later, Next);
    markOnce(Operand, Bound, Later);
    if (C.Is == Test::All && I + 1 != C.Operands.size())
      set_union(Bound, ModesOf(Operand).Binds);
  }
}

} // namespace unify
