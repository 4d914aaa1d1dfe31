//===- Evidence.cpp - Whether a fault is bound to happen ------------------===//

#include "Flow/Explore/Evidence.h"

using namespace llvm;

namespace unify {

using Sort = Footstep::Sort;

static uint64_t edgeOf(const Footstep &One) {
  return (uint64_t{One.Step} << 8) | static_cast<unsigned>(One.Is);
}

Evidence Evidence::ofValue(const Track &Paths, ArrayRef<FootstepId> Faults) {
  return {Paths, Faults, std::nullopt};
}

Evidence Evidence::ofLoss(const Track &Paths, ArrayRef<FootstepId> Faults,
                          uint8_t Birth) {
  return {Paths, Faults, Birth};
}

Evidence::Evidence(const Track &Paths, ArrayRef<FootstepId> Faults,
                   std::optional<uint8_t> Birth)
    : Paths(Paths), Birth(Birth), Survives(Paths.size()) {
  std::vector<bool> IsFault(Paths.size()), GoesOn(Paths.size());
  for (const FootstepId Id : Faults)
    IsFault[Id] = true;
  // A call that is at fault in one of its ways is so in those joined with it.
  for (FootstepId Id = 1; Birth && Id != Paths.size(); ++Id)
    if (const Footstep &Own = Paths[Id]; Own.Is == Sort::Merge)
      for (const FootstepId Before : {Own.Parent, Own.Other})
        IsFault[Id] =
            IsFault[Id] || (IsFault[Before] && Paths[Before].Step == Own.Step);
  for (FootstepId Id = Paths.size(); --Id != 0;) {
    const Footstep &Own = Paths[Id];
    if (Own.Is == Sort::Site)
      continue;
    const bool Counts = !Birth || (Own.Other >> *Birth) % 2 != 0;
    const bool Ends = Birth ? Own.Is == Sort::Exit && Counts : !GoesOn[Id];
    Survives[Id] = !IsFault[Id] && (Ends || Survives[Id]);
    for (const FootstepId Before :
         {Own.Parent, Own.Is == Sort::Merge ? Own.Other : Own.Parent}) {
      GoesOn[Before] = true;
      Survives[Before] = Survives[Before] || Survives[Id];
    }
    if (Survives[Id] && Own.isEdge() && Counts)
      SoundEdges.insert(edgeOf(Own));
  }
}

std::optional<FootstepId>
Evidence::pointOfNoReturn(FootstepId Fault,
                          function_ref<bool(FootstepId)> IsChosen) const {
  constexpr unsigned MaxDistance = 256;
  std::optional<FootstepId> Earliest;
  FootstepId Id = Fault;
  for (unsigned Left = MaxDistance; !Survives[Id] && Left != 0;
       Id = Paths[Id].Parent, --Left) {
    if (Id == 0)
      return Id;
    if (Paths.Body[Paths[Id].Step].has(Instruction::IsUnlikely))
      break;
    if (SoundEdges.contains(edgeOf(Paths[Id])))
      continue;
    // The caller knows better than a summary what the callee's result means.
    if (Birth && (Paths[Id].Denies >> *Birth) % 2 != 0 &&
        Survives[Paths[Id].Parent])
      return std::nullopt;
    if (IsChosen(Id))
      Earliest = Id;
  }
  return Earliest;
}

} // namespace unify
