//===- Evidence.h - Whether a fault is bound to happen ----------*- C++ -*-===//
//
// One path that goes wrong often cannot be taken, for a reason that lies
// outside the function. But if a branch that the programmer wrote always leads
// to the fault, either that branch is dead or the code is wrong.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_FLOW_EXPLORE_EVIDENCE_H
#define UNIFY_FLOW_EXPLORE_EVIDENCE_H

#include "Flow/Explore/Track.h"

#include "llvm/ADT/DenseSet.h"

#include <optional>

namespace unify {

/// What the paths of a track say of some faults that are alike. A path that
/// goes wrong in another way speaks against them, as a sound one does.
class Evidence {
public:
  /// For bad values, which show at the footsteps \p Faults.
  static Evidence ofValue(const Track &Paths,
                          llvm::ArrayRef<FootstepId> Faults);
  /// For the loss of what has the Facts::Birth \p Birth. Only the paths count
  /// that have acquired it, and that return.
  static Evidence ofLoss(const Track &Paths, llvm::ArrayRef<FootstepId> Faults,
                         uint8_t Birth);

  bool hasSoundPath() const { return Survives[0]; }

  /// The earliest footstep after which \p Fault is bound to happen, and for
  /// which \p IsChosen holds. It is 0 if all paths from the start go wrong.
  std::optional<FootstepId>
  pointOfNoReturn(FootstepId Fault,
                  llvm::function_ref<bool(FootstepId)> IsChosen) const;

private:
  Evidence(const Track &Paths, llvm::ArrayRef<FootstepId> Faults,
           std::optional<uint8_t> Birth);

  const Track &Paths;
  std::optional<uint8_t> Birth;
  /// Whether some path from each footstep ends without one of the faults.
  std::vector<bool> Survives;
  /// The branches along which one does, whichever way it came there.
  llvm::DenseSet<uint64_t> SoundEdges;
};

} // namespace unify

#endif // UNIFY_FLOW_EXPLORE_EVIDENCE_H
