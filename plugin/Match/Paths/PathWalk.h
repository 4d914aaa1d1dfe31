//===- PathWalk.h - One breadth-first walk over a function ------*- C++ -*-===//

#ifndef UNIFY_MATCH_PATHS_PATHWALK_H
#define UNIFY_MATCH_PATHS_PATHWALK_H

#include "Flow/PathGraph.h"
#include "Match/Paths/PathFacts.h"
#include "Match/Paths/PathSearch.h"

#include "llvm/ADT/DenseSet.h"

namespace unify {

/// Patterns to be tried at the places of a function.
class PlacePatterns {
public:
  PlacePatterns(Matcher &Match, llvm::ArrayRef<const Pattern *> Patterns,
                int Level, Term Function, bool Backward);

  /// Calls \p Next for each match that a path meets at \p Place: the term
  /// itself, or a sequence of statements that it begins (ends, going backward).
  bool match(Term Place,
             llvm::function_ref<bool(const Pattern &, Term Code)> Next) const;
  bool matches(Term Place) const {
    return match(Place, [](const Pattern &, Term) { return true; });
  }

private:
  Matcher &Match;
  llvm::ArrayRef<const Pattern *> Patterns;
  int Level;
  llvm::DenseMap<NodeId, llvm::SmallVector<std::pair<const Pattern *, Term>, 1>>
      Sequences;
};

/// Meets each term that some allowed path from a start passes, once.
class PathWalk {
public:
  struct Limits {
    bool Backward;
    llvm::function_ref<bool(Term Place)> IsBarrier;
    const Assumptions &Assumed;
    /// After a change that this sees, nothing is assumed any more.
    const Watch &AssumedAbout;
    /// A change that this sees ends a path. May be null.
    const Watch *Sought;
    /// If this block is round the start, no path leaves it.
    Term Within;
  };
  /// Returns true to end the walk. A barrier is met, and then ends its path.
  using Visitor = llvm::function_ref<bool(Term)>;

  PathWalk(const PathGraph &Graph, Term From, const Limits &Allowed);

  /// Either visitor may be null. \p AtBoundary is given what PathSearch.h says.
  bool run(Visitor AtPlace, Visitor AtBoundary);

  /// The path to \p End, which a visitor is being given.
  std::vector<PathNote> witness(Term End) const;

private:
  enum Phase : uint8_t { InStart, Assuming, Unassuming, Phases };

  struct Visit {
    PathGraph::Arc Via;
    Phase In;
    /// The visit before, or this one if it is the first.
    uint32_t Previous;
  };

  void follow(PathGraph::Step From, Phase In);
  bool blocks(PathGraph::Step S);
  bool isInBarrier(Term T);
  bool meet(Term Place);
  bool belongsToStart(Term Step) const;

  const PathGraph &Graph;
  const Term From;
  const Limits &Allowed;
  Visitor AtPlace;
  bool Stopped = false, AtEnd = false;

  llvm::SmallDenseSet<PathGraph::Step, 4> Start;
  llvm::SmallDenseSet<NodeId, 16> AroundStart;
  /// The queue, which keeps what it has served for the witness.
  llvm::SmallVector<Visit, 32> Visits;
  uint32_t Current = 0;
  llvm::SmallDenseSet<uint64_t, 64> Seen;
  /// Whether a step is a barrier, and whether a term lies in one.
  llvm::SmallDenseMap<PathGraph::Step, bool, 64> Blocking;
  llvm::SmallDenseMap<NodeId, bool, 64> InBarrier;
};

} // namespace unify

#endif // UNIFY_MATCH_PATHS_PATHWALK_H
