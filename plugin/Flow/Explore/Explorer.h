//===- Explorer.h - Running a routine on symbolic values --------*- C++ -*-===//
//
// The solver. It takes the instructions in order, each with all the states that
// get there, so a routine costs its length times a bounded number of states.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_FLOW_EXPLORE_EXPLORER_H
#define UNIFY_FLOW_EXPLORE_EXPLORER_H

#include "Flow/Explore/Transfer.h"

#include <memory>

namespace unify {

/// A longer routine is not explored.
inline constexpr size_t MaxInstructions = 500'000;

struct Exploration {
  Summary Effects;
  std::vector<Fault> Faults;
};

Exploration explore(llvm::ArrayRef<Instruction> Body,
                    const RoutineContext &Around);

/// A value that an instruction has given or passed, on some path.
struct Sighting {
  struct Origin {
    /// A Source, or an input.
    AtomId From;
    uint32_t Channels;
    /// For an argument: it is that of the member at this offset.
    std::optional<int64_t> Member;
  };

  Value Holds;
  Range Within;
  bool WasUndefined = false;
  llvm::SmallVector<Origin, 0> Origins;
};

/// An exploration with every step on its track, for rules to ask about.
struct Recording {
  Recording(std::vector<Instruction> Instructions,
            const RoutineContext &Around);

  const std::vector<Instruction> Body;
  AtomTable Atoms;
  Track Paths;
  std::vector<Sighting> Sightings;
  std::vector<Event> Events;
};

} // namespace unify

#endif // UNIFY_FLOW_EXPLORE_EXPLORER_H
