//===- Track.h - The paths that an exploration has taken --------*- C++ -*-===//

#ifndef UNIFY_FLOW_EXPLORE_TRACK_H
#define UNIFY_FLOW_EXPLORE_TRACK_H

#include "Flow/Summary.h"

namespace unify {

/// A point on some paths. Its parents come before it in the track.
struct Footstep {
  enum class Sort : uint8_t {
    Start,
    /// A branch is not taken, or is. Other is State::births.
    Falls,
    Jumps,
    /// A call returns in one of several ways.
    Returns,
    /// The same, with a null that the caller must expect.
    ReturnsNothing,
    /// Other is a second parent.
    Merge,
    /// Something is wrong here, and what follows is as if it were not.
    Fault,
    /// The path is over, with no fault: it returns, stops or is given up.
    End,
    /// The function returns or throws. Other is State::births.
    Exit,
    /// No part of a path: a place for facts to refer to. Other is the
    /// instruction that gives the value concerned.
    Site,
    // Only in a watched exploration. Other indexes its sightings, or events.
    Passes,
    Happens,
  };

  Sort Is = Sort::Start;
  FootstepId Parent = 0;
  uint32_t Step = 0, Other = 0;
  /// The stop that says what happens within the call at Step.
  const Summary *Callee = nullptr;
  FootstepId Within = 0;
  /// For a branch on a Facts::IsVerdict, the bit of that call's birth.
  uint32_t Denies = 0;

  bool isEdge() const {
    return Is == Sort::Falls || Is == Sort::Jumps || Is == Sort::ReturnsNothing;
  }
};

class Track {
public:
  Track(llvm::ArrayRef<Instruction> Body, uint64_t Routine)
      : Body(Body), Routine(Routine), Steps(1) {}

  const Footstep &operator[](FootstepId Id) const { return Steps[Id]; }
  FootstepId size() const { return Steps.size(); }
  Footstep &last() { return Steps.back(); }
  FootstepId add(Footstep New) {
    Steps.push_back(New);
    return Steps.size() - 1;
  }
  /// Adds a footstep to the path of \p S.
  void extend(State &S, Footstep::Sort Is, uint32_t Step, uint32_t Other = 0) {
    S.Last = add({Is, S.Last, Step, Other});
  }

  /// The bit of State::Births for what is acquired at \p Step.
  uint8_t birthAt(uint32_t Step) {
    return Births.try_emplace(Step, Births.size() % 32).first->second;
  }

  /// Adds the calls that lead to \p Site, and then \p What happens there.
  void describeSite(FootstepId Site, Waypoint::Says What,
                    std::vector<Waypoint> &Into) const;
  /// Adds what a reader would wonder about at \p Id, if anything.
  void describeStep(FootstepId Id, std::vector<Waypoint> &Into) const;
  /// Likewise for one path to \p Last, from where \p First was made.
  void describePath(FootstepId First, FootstepId Last,
                    std::vector<Waypoint> &Into) const;

  const llvm::ArrayRef<Instruction> Body;
  const uint64_t Routine;

private:
  std::vector<Footstep> Steps;
  llvm::SmallDenseMap<uint32_t, uint8_t> Births;
};

} // namespace unify

#endif // UNIFY_FLOW_EXPLORE_TRACK_H
