//===- Audit.cpp - How rules bear on one another --------------------------===//

#include "Rules/Audit/Audit.h"

#include "Rules/Audit/FixLoops.h"
#include "Rules/Audit/Overlap.h"
#include "Rules/Audit/Subsumption.h"
#include "Rules/Message.h"
#include "Term/Print/Print.h"

#include "llvm/ADT/StringMap.h"

#include <set>

using namespace llvm;

namespace unify {
namespace {

using Renaming = function_ref<std::string(StringRef Name)>;

/// What the conditions of \p R say, with their variables renamed.
std::set<std::string> conditionsOf(const Rule &R, Renaming Rename) {
  std::set<std::string> Keys;
  if (!R.Where)
    return Keys;
  for (const Condition &C : R.Where->Operands) {
    std::string Key = C.Key;
    for (size_t I = Key.find("${"); I != std::string::npos;
         I = Key.find("${", I))
      Key.replace(I, 2, "{$");
    Keys.insert(expandMessage(Key, [&](StringRef Name) {
      return "$" + (Name == "_" ? Name.str() : Rename(Name));
    }));
  }
  return Keys;
}

/// The variables of \p R that only its conditions bind.
std::vector<std::string> addedVariables(const Rule &R) {
  std::vector<std::string> Added = R.Variables;
  for (const Pattern &P : R.Match)
    erase_if(Added,
             [&](StringRef Name) { return is_contained(P.variables(), Name); });
  return Added;
}

/// The name of the variable that \p T is no more than; "" if there is none.
StringRef variableIn(Term T) {
  while (T.is(Kind::Typed, Kind::Run) || (T.isRun() && T.size() == 1))
    T = T[0];
  return T.is(Kind::Variable) ? T.text() : "";
}

/// Whether the conditions of \p Specific include those of \p General, whose
/// \p Reading is bound to the other's pattern.
bool conditionsFollow(const Rule &General, Term Reading, const Rule &Specific,
                      InstanceBuilder::Lookup Bound) {
  StringMap<std::string> Shared, Own;
  walk(Reading, [&](Term T) {
    if (const std::optional<Term> Value = Bound(T))
      Shared[T.text()] = variableIn(*Value);
    return Walk::Enter;
  });
  for (const auto &[From, To] :
       zip(addedVariables(General), addedVariables(Specific)))
    Own[From] = To;

  bool HasOwn = false;
  const std::set<std::string> Needed =
      conditionsOf(General, [&](StringRef Name) -> std::string {
        if (const auto It = Shared.find(Name); It != Shared.end())
          return It->second;
        HasOwn = true;
        if (const auto It = Own.find(Name); It != Own.end())
          return It->second;
        return is_contained(Specific.Variables, Name) ? "" : Name.str();
      });
  const std::set<std::string> Given =
      conditionsOf(Specific, [](StringRef Name) { return Name.str(); });
  // One more condition could bind a variable that a `not` leaves free.
  return HasOwn ? Needed == Given
                : std::includes(Given.begin(), Given.end(), Needed.begin(),
                                Needed.end());
}

/// The part of \p Reading to hold against \p Other: `f(x);` is a match of
/// `f(x)`.
Term facing(Term Reading, Term Other) {
  return Reading.is(Kind::ExprStmt) && Other.role() == Role::Expr ? Reading[0]
                                                                  : Reading;
}

class PairAuditor {
public:
  std::optional<Conflict> compare(const Rule &A, const Rule &B);

private:
  enum class Cover : uint8_t { No, PatternsOnly, Yes };

  Cover covers(const Rule &General, const Rule &Specific);
  Cover covers(const Rule &General, const Rule &Specific, Term Reading);
  bool findWitness(const Rule &First, Term A, const Rule &Second, Term B,
                   std::optional<Conflict> &Best);

  Overlaps Unify;
  Subsumption Covers;
};

/// Updates \p Best if the readings \p A and \p B overlap. True if that is
/// proved.
bool PairAuditor::findWitness(const Rule &First, Term A, const Rule &Second,
                              Term B, std::optional<Conflict> &Best) {
  // Variables of the second are bound first, so the first gives the names.
  const std::pair<Term, Term> Equal[] = {{B.atLevel(1), A}};
  const bool Proved = Unify.solve(Equal, [&](InstanceBuilder::Lookup Bound) {
    if (Unify.contradicts(First, 0) || Unify.contradicts(Second, 1))
      return false;
    InstanceBuilder Builder;
    const Term Left = Builder.instantiate(A, Bound);
    const Term Right = Builder.instantiate(B.atLevel(1), Bound);
    const Term Both = Builder.tooLarge() ? A : Builder.merge(Left, Right);
    for (const Term Witness : {Both, Builder.tooLarge() ? B : Right})
      if (Covers.holds(A, Witness) && Covers.holds(B, Witness)) {
        Best = {.Witness = toCode(Witness), .Definite = true};
        return true;
      }
    if (!Best)
      Best = {.Witness = toCode(Both)};
    return false;
  });
  if (!Best && Unify.gaveUp())
    Best = {.Witness = toCode(A)};
  return Proved;
}

PairAuditor::Cover PairAuditor::covers(const Rule &General,
                                       const Rule &Specific, Term Reading) {
  Cover Best = Cover::No;
  for (const Pattern &P : General.Match)
    for (const Term Own : P.readings())
      if (Covers.solve(Own, facing(Reading, Own),
                       [&](InstanceBuilder::Lookup Bound) {
                         Best = Cover::PatternsOnly;
                         return !General.Where ||
                                conditionsFollow(General, Own, Specific, Bound);
                       }))
        return Cover::Yes;
  return Best;
}

PairAuditor::Cover PairAuditor::covers(const Rule &General,
                                       const Rule &Specific) {
  if ((General.Lang && General.Lang != Specific.Lang) ||
      (!General.Standards.empty() && General.Standards != Specific.Standards) ||
      General.Macros < Specific.Macros || General.Deep != Specific.Deep ||
      General.Fault != Specific.Fault ||
      General.SolveTemplates < Specific.SolveTemplates)
    return Cover::No;
  Cover Worst = Cover::Yes;
  for (const Pattern &P : Specific.Match)
    for (const Term Reading : P.readings())
      if (Worst != Cover::No)
        Worst = std::min(Worst, covers(General, Specific, Reading));
  return Worst;
}

std::optional<Conflict> PairAuditor::compare(const Rule &A, const Rule &B) {
  std::optional<Conflict> Found;
  const auto AnyReading = [](const Rule &R, auto Try) {
    return any_of(R.Match,
                  [&](const Pattern &P) { return any_of(P.readings(), Try); });
  };
  if (shareLanguage(A, B))
    AnyReading(A, [&](Term Left) {
      return AnyReading(B, [&](Term Right) {
        return findWitness(A, facing(Left, Right), B, facing(Right, Left),
                           Found);
      });
    });
  if (!Found)
    return Found;

  const Cover Down = covers(A, B), Up = covers(B, A);
  Found->Rules = {&A, &B};
  if (Up > Down)
    Found->Rules = {&B, &A};
  if (std::max(Down, Up) == Cover::No) {
    Found->Is = Conflict::Sort::Overlap;
    Found->Definite &= !A.Where && !B.Where;
  } else {
    Found->Is =
        Down == Up ? Conflict::Sort::Duplicate : Conflict::Sort::Subsumes;
    // What is covered is a witness itself.
    if (!Found->Definite)
      Found->Witness = toCode(Found->Rules[1]->Match.front().root());
    Found->Definite = std::max(Down, Up) == Cover::Yes;
  }
  return Found;
}

} // namespace

std::vector<Conflict> audit(ArrayRef<Rule> Rules) {
  std::vector<Conflict> Conflicts;
  PairAuditor Pairs;
  for (const auto &[I, A] : enumerate(Rules))
    for (const Rule &B : Rules.drop_front(I + 1))
      if (std::optional<Conflict> Found = Pairs.compare(A, B))
        Conflicts.push_back(std::move(*Found));
  append_range(Conflicts, findFixLoops(Rules));
  return Conflicts;
}

} // namespace unify
