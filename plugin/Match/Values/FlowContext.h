//===- FlowContext.h - What the parts of a FlowSearch share -----*- C++ -*-===//

#ifndef UNIFY_MATCH_VALUES_FLOWCONTEXT_H
#define UNIFY_MATCH_VALUES_FLOWCONTEXT_H

#include "Match/Values/FlowSearch.h"
#include "Match/Values/FlowStudy.h"
#include "Match/Values/TermSteps.h"

#include <map>

namespace unify {

/// A recording, with the indices that searches need.
struct RecordedRoutine {
  RecordedRoutine(const Program &All, const Program::Definition &Own);

  const Sighting &sighting(FootstepId Id) const {
    return Run->Sightings[Run->Paths[Id].Other];
  }
  /// The footsteps at which \p T has just been evaluated.
  llvm::ArrayRef<FootstepId> footstepsOf(Term T) const;

  const Program::Definition &Own;
  const std::unique_ptr<Recording> Run;
  const TermSteps Steps;
  /// By instruction, and by footstep.
  std::vector<llvm::SmallVector<FootstepId, 2>> Passing, Children;
};

struct FlowSearch::Context {
  /// An event that a rule's pattern has matched, and the values that it gave.
  struct Met {
    Term At;
    FootstepId Where;
    int Level;
    llvm::SmallVector<std::pair<llvm::StringRef, Value>, 2> Values;
  };

  const Program &program() const { return Study->program(); }
  llvm::ArrayRef<const Program::Definition *> definitions();
  /// False if it is too large, which is then noted.
  bool isExplored(const Program::Definition &Own);
  const RecordedRoutine &record(const Program::Definition &Own);
  /// Null if \p T is in no routine.
  const RecordedRoutine *recordAround(Term T);
  Term functionOf(const Program::Definition &Own) const {
    return {Code, Own.Code.Node};
  }
  /// Waypoints about \p Own are placed by its own instructions.
  std::vector<PathNote> notesOf(llvm::ArrayRef<Waypoint> Path,
                                const Program::Definition &Own) const;

  const Tree &Code;
  Matcher &Match;
  const FlowStudy *Study;

  std::optional<std::vector<const Program::Definition *>> Definitions;
  std::optional<std::vector<std::pair<const Program::Definition *, Fault>>>
      Faults;
  std::map<const Program::Definition *, RecordedRoutine> Recorded;
  llvm::SmallVector<Met> Events;
  std::vector<Term> TooLarge;
};

} // namespace unify

#endif // UNIFY_MATCH_VALUES_FLOWCONTEXT_H
