//===- PathSearch.h - Searching along control flow --------------*- C++ -*-===//

#ifndef UNIFY_MATCH_PATHS_PATHSEARCH_H
#define UNIFY_MATCH_PATHS_PATHSEARCH_H

#include "Match/Matcher.h"

#include <memory>
#include <string>
#include <vector>

namespace unify {

/// One `reaches` or `reached-from` test.
struct PathQuery {
  /// Whether to go against the flow, as `reached-from` does.
  bool Backward = false;
  /// Where a path may end: at a match of any of these,
  llvm::ArrayRef<Pattern> Targets;
  /// or at `exit` (`entry`, going backward).
  bool ToBoundary = false;
  /// A variable of these that is unbound, and is in no target, is bound afresh
  /// at each place.
  llvm::ArrayRef<Pattern> Without, Assuming;
  /// If set, says of each term that a path meets whether it too is a barrier.
  llvm::function_ref<bool(Term Place)> IsBarrier;
  /// The level of the variables in all the patterns.
  int Level = 0;
};

/// A place on a path, and what happens there: "'!p' is false".
struct PathNote {
  Term At;
  std::string Text;
  /// In place of At, for code that may be in another tree: bytes of a file.
  std::string File = "";
  uint32_t Begin = 0, End = 0;
};

/// Gives a shortest path, in the order in which the program runs: one end, the
/// branches and jumps taken, and the other end. Every term has a span.
using Witness = llvm::function_ref<std::vector<PathNote>()>;

/// Finds paths in the functions of one tree, on one thread. Cheap to make.
class PathFinder {
public:
  /// Is given where the path ends. For `exit` that is the return, the throw or
  /// the closing brace, and for `entry` the opening brace. The witness can be
  /// asked for until this call returns.
  using Found = llvm::function_ref<bool(Term Code, Witness Path)>;

  PathFinder(const Tree &Code, Matcher &Match);
  ~PathFinder();

  /// Calls \p Next, as a Matcher does, for each end of a path from \p From, the
  /// nearest first. \p Next may find further paths. No path leaves a term that
  /// is unevaluated or outside any function.
  bool find(const PathQuery &Query, Term From, Found Next);

  /// The first function that find was asked about and that has no graph, or
  /// None. Its findings are unknown, which the user must be told.
  Term unanalysed() const;

private:
  struct State;
  std::unique_ptr<State> Self;
};

} // namespace unify

#endif // UNIFY_MATCH_PATHS_PATHSEARCH_H
