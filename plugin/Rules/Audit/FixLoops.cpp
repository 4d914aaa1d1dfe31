//===- FixLoops.cpp - Fixes that never settle -----------------------------===//
//
// A pattern feeds another if a part of its fix unifies with that one. Solving
// the equations round a cycle of these gives code that goes round it once. The
// loop is proved if rewriting that code really gives an instance of it again.
//
//===----------------------------------------------------------------------===//

#include "Rules/Audit/FixLoops.h"

#include "Rules/Audit/Overlap.h"
#include "Rules/Audit/Subsumption.h"
#include "Term/Print/Print.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/StringMap.h"

#include <set>

using namespace llvm;

namespace unify {
namespace {

/// How surely one pattern feeds another.
enum Strength : uint8_t { Always, Sometimes, OnCondition, Strengths };

/// One reading of a pattern of a rule that has a fix.
struct Step {
  const Rule *Owner;
  Term Match;
  /// The terms that the fix writes, as opposed to those that it moves.
  std::vector<Term> Written;
  /// The steps that it feeds at least so surely.
  std::array<BitVector, Strengths> Feeds;
};

std::vector<Term> writtenBy(const Pattern &Fix) {
  std::vector<Term> Written;
  walk(Fix.root(), [&](Term T) {
    if ((T.role() != Role::Part || is_contained(Fix.readings(), T)) &&
        !T.is(Kind::Variable, Kind::Choice))
      Written.push_back(T);
    return Walk::Enter;
  });
  return Written;
}

/// Whether the fix makes any code smaller, so that it cannot go on for ever.
bool shrinks(const Step &S) {
  const Rewrite &Edits = *S.Owner->Replacement;
  if (!Edits.onlyReplacesMatch())
    return false;
  // The count of all terms is under "".
  StringMap<int> Growth;
  const auto Count = [&](Term Root, int Sign) {
    walk(Root, [&](Term T) {
      if (!T.is(Kind::Choice, Kind::Run))
        Growth[T.is(Kind::Variable) ? T.text() : ""] += Sign;
      return Walk::Enter;
    });
  };
  Count(S.Match, -1);
  Count(Edits.templates().front()->readings().front(), 1);
  return Growth[""] < 0 &&
         all_of(Growth, [](const auto &Entry) { return Entry.second <= 0; });
}

class LoopFinder {
public:
  explicit LoopFinder(ArrayRef<Rule> Rules);
  std::vector<Conflict> run();

private:
  using Cycle = std::vector<unsigned>;

  /// The part of the fix of \p From that most surely feeds \p To.
  std::pair<Term, Strength> link(const Step &From, const Step &To);
  Cycle shortestCycle(unsigned Start, Strength AtLeast) const;
  std::optional<Conflict> examine(const Cycle &Round);
  bool comesBack(Term Start, const Cycle &Round, ArrayRef<Term> Links);

  std::vector<Step> Steps;
  Overlaps Unify;
  Subsumption Covers;
};

LoopFinder::LoopFinder(ArrayRef<Rule> Rules) {
  for (const Rule &R : Rules) {
    if (!R.Replacement || R.Replacement->templates().empty())
      continue;
    std::vector<Term> Written;
    for (const Pattern *Fix : R.Replacement->templates())
      append_range(Written, writtenBy(*Fix));
    for (const Pattern &P : R.Match)
      for (const Term Reading : P.readings()) {
        Step &Own = Steps.emplace_back(Step{&R, Reading, Written});
        // The match outlasts insertions, and only a condition could see them.
        if (R.Replacement->onlyInserts() && !R.Where)
          Own.Written.push_back(Reading);
      }
  }
  for (Step &From : Steps) {
    From.Feeds.fill(BitVector(Steps.size()));
    for (const auto &[I, To] : enumerate(Steps))
      for (BitVector &Fed : drop_begin(From.Feeds, link(From, To).second))
        Fed.set(I);
  }
}

std::pair<Term, Strength> LoopFinder::link(const Step &From, const Step &To) {
  std::pair Best(Term(), Strengths);
  if (!shareLanguage(*From.Owner, *To.Owner))
    return Best;
  for (const Term Part : From.Written) {
    const std::pair<Term, Term> Equal[] = {{Part, To.Match.atLevel(1)}};
    if (!Unify.solve(Equal, [](auto) { return true; }) && !Unify.gaveUp())
      continue;
    const Strength Own = From.Owner->Where || To.Owner->Where ? OnCondition
                         : Covers.holds(To.Match, Part)       ? Always
                                                              : Sometimes;
    if (Own < Best.second)
      Best = {Part, Own};
  }
  return Best;
}

LoopFinder::Cycle LoopFinder::shortestCycle(unsigned Start,
                                            Strength AtLeast) const {
  std::vector<unsigned> Queue{Start}, Before(Steps.size());
  BitVector Unseen(Steps.size(), true), New;
  for (size_t Next = 0; Next != Queue.size(); ++Next) {
    const unsigned At = Queue[Next];
    if (Steps[At].Feeds[AtLeast][Start]) {
      Cycle Round{At};
      while (Round.back() != Start)
        Round.push_back(Before[Round.back()]);
      std::reverse(Round.begin(), Round.end());
      return Round;
    }
    New = Steps[At].Feeds[AtLeast];
    New &= Unseen;
    Unseen.reset(New);
    for (const unsigned Fed : New.set_bits()) {
      Before[Fed] = At;
      Queue.push_back(Fed);
    }
  }
  return {};
}

std::optional<Conflict> LoopFinder::examine(const Cycle &Round) {
  const Term First = Steps[Round.front()].Match;
  Conflict Loop{.Is = Conflict::Sort::FixLoop, .Witness = toCode(First)};
  std::vector<Term> Links;
  Equations<Term> Chain;
  bool Conditional = false;
  for (const auto [I, Index] : enumerate(Round)) {
    const Step &From = Steps[Index], &To = Steps[Round[(I + 1) % Round.size()]];
    if (!all_of(Loop.Rules,
                [&](const Rule *R) { return shareLanguage(*R, *From.Owner); }))
      return std::nullopt;
    Loop.Rules.push_back(From.Owner);
    Conditional |= From.Owner->Where != nullptr;
    Links.push_back(link(From, To).first);
    const int Level = static_cast<int>(I);
    Chain.emplace_back(To.Match.atLevel(Level + 1),
                       Links.back().atLevel(Level));
  }

  bool Possible = false;
  Loop.Definite = Unify.solve(Chain, [&](InstanceBuilder::Lookup Bound) {
    InstanceBuilder Builder;
    const Term Start = Builder.instantiate(First, Bound);
    const bool Proved =
        !Conditional && !Builder.tooLarge() && comesBack(Start, Round, Links);
    if ((Proved || !Possible) && !Builder.tooLarge())
      Loop.Witness = toCode(Start);
    Possible = true;
    return Proved;
  });
  const bool Ends =
      all_of(Round, [&](unsigned I) { return shrinks(Steps[I]); });
  if (Loop.Definite || ((Possible || Unify.gaveUp()) && !Ends))
    return Loop;
  return std::nullopt;
}

bool LoopFinder::comesBack(Term Start, const Cycle &Round,
                           ArrayRef<Term> Links) {
  std::unique_ptr<InstanceBuilder> Holder;
  Term Code = Start;
  for (const auto [Index, Link] : zip_equal(Round, Links)) {
    auto Builder = std::make_unique<InstanceBuilder>();
    const Term Part = Link;
    if (!Covers.solve(Steps[Index].Match, Code,
                      [&](InstanceBuilder::Lookup Bound) {
                        Code = Builder->instantiate(Part, Bound);
                        return true;
                      }) ||
        Builder->tooLarge())
      return false;
    Holder = std::move(Builder);
  }
  return Covers.holds(Start, Code);
}

std::vector<Conflict> LoopFinder::run() {
  std::vector<Conflict> Loops;
  BitVector Reported(Steps.size());
  std::set<std::set<const Rule *>> Seen;
  // The proved loops first, so that no doubtful one stands in for them.
  for (const bool Proved : {true, false})
    for (const Strength AtLeast : {Always, Sometimes, OnCondition})
      for (unsigned Start = 0; Start != Steps.size(); ++Start) {
        const Cycle Round =
            Reported[Start] ? Cycle() : shortestCycle(Start, AtLeast);
        std::optional<Conflict> Loop =
            Round.empty() ? std::nullopt : examine(Round);
        if (!Loop || Loop->Definite != Proved)
          continue;
        for (const unsigned Member : Round)
          Reported.set(Member);
        if (Seen.emplace(Loop->Rules.begin(), Loop->Rules.end()).second)
          Loops.push_back(std::move(*Loop));
      }
  return Loops;
}

} // namespace

std::vector<Conflict> findFixLoops(ArrayRef<Rule> Rules) {
  return LoopFinder(Rules).run();
}

} // namespace unify
