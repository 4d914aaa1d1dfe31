//===- FlowSearch.h - What rules ask about values ---------------*- C++ -*-===//

#ifndef UNIFY_MATCH_VALUES_FLOWSEARCH_H
#define UNIFY_MATCH_VALUES_FLOWSEARCH_H

#include "Flow/Fault.h"
#include "Match/Conditions/Condition.h"
#include "Match/Paths/PathSearch.h"

#include <memory>

namespace unify {

class FlowStudy;

/// Answers for one tree, on one thread. As a Matcher does, each function calls
/// `Next` for each solution, and returns true once that has said to stop.
class FlowSearch {
public:
  /// With no \p Study nothing is found.
  FlowSearch(const Tree &Code, Matcher &Match, const FlowStudy *Study);
  ~FlowSearch();

  /// \p Subject is the code that the fault is about, such as the pointer.
  void forEachFault(
      FaultKind Is,
      llvm::function_ref<void(Term At, Term Subject, Witness Path)> Next);

  bool mayBe(const Condition &C, int Level, Term Subject,
             PathFinder::Found Next);
  /// \p Next is given the source or, if that is in another function, the call
  /// or the parameter through which its value comes.
  bool flowsFrom(const Condition &C, int Level, Term Subject,
                 PathFinder::Found Next);

  /// Finds the calls that do what \p P says. True from \p Next ends nothing.
  void searchCalls(const Pattern &P, Matcher::Found Next);
  /// As PathFinder::find, by values. Nothing if \p From has no instruction.
  std::optional<bool> findPath(const PathQuery &Query, Term From,
                               PathFinder::Found Next);

  /// The functions that were asked about, and are too large to explore.
  llvm::ArrayRef<Term> tooLarge() const;

  struct Context;

private:
  std::unique_ptr<Context> Self;
};

} // namespace unify

#endif // UNIFY_MATCH_VALUES_FLOWSEARCH_H
