//===- Track.cpp - The paths that an exploration has taken ----------------===//

#include "Flow/Explore/Track.h"

#include <algorithm>

namespace unify {

void Track::describeSite(FootstepId Site, Waypoint::Says What,
                         std::vector<Waypoint> &Into) const {
  const Footstep &Own = Steps[Site];
  Into.push_back({Routine, Own.Step});
  for (FootstepId Id = Own.Callee ? Own.Within : 0; Id != 0;
       Id = Own.Callee->Stops[Id].Next)
    Into.push_back({Own.Callee->Stops[Id].Routine, Own.Callee->Stops[Id].Step});
  Into.back().What = What;
}

void Track::describeStep(FootstepId Id, std::vector<Waypoint> &Into) const {
  using enum Footstep::Sort;
  const Footstep &Own = Steps[Id];
  const Instruction &I = Body[Own.Step];
  if (Own.Is == ReturnsNothing)
    return describeSite(Id, Waypoint::Says::Returns, Into);
  if ((Own.Is != Falls && Own.Is != Jumps) ||
      I.has(Instruction::IsImplicit | Instruction::IsFromMacro))
    return;
  const bool Truth = (Own.Is == Jumps) != I.has(Instruction::IsNegated);
  if (!I.has(Instruction::IsQuiet))
    Into.push_back({Routine, Own.Step,
                    Truth ? Waypoint::Says::IsTrue : Waypoint::Says::IsFalse});
  else if (Own.Is == Jumps)
    Into.push_back({Routine, Own.Step, Waypoint::Says::Chooses});
}

void Track::describePath(FootstepId First, FootstepId Last,
                         std::vector<Waypoint> &Into) const {
  std::vector<FootstepId> Passed;
  for (FootstepId Id = Last; Id != 0 && Id >= First; Id = Steps[Id].Parent)
    Passed.push_back(Id);
  std::reverse(Passed.begin(), Passed.end());
  for (const FootstepId Id : Passed)
    describeStep(Id, Into);
}

} // namespace unify
