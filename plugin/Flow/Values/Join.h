//===- Join.h - Fewer states for the same paths -----------------*- C++ -*-===//

#ifndef UNIFY_FLOW_VALUES_JOIN_H
#define UNIFY_FLOW_VALUES_JOIN_H

#include "Flow/Values/State.h"

namespace unify {

/// Is told of two paths that become one, and gives the footstep for that.
using OnMerge = llvm::function_ref<FootstepId(FootstepId, FootstepId)>;

/// Leaves in \p Into what the two agree on. A resource about which they differ
/// is given up, so that neither a leak nor a second release is seen in it.
void join(State &Into, State Other, OnMerge Merge);

/// Merges equal states, and then joins the most alike until at most \p Limit
/// are left. If \p Result is a register, its sign is the last thing given up.
void reduce(std::vector<State> &States, size_t Limit, uint32_t Result,
            OnMerge Merge);

/// Lets what a loop steps have any later value, and makes unknown the rest of
/// the objects that it has \p Written to.
void widen(State &S, llvm::ArrayRef<AtomId> Written, bool IsFirst);

/// What callers tell results apart by.
enum class Sign : uint8_t { Negative, Zero, NonZero, Unknown };
Sign signOf(Range R);

/// A hash of where the state keeps what it owns, and of its events.
uint64_t dutiesOf(const State &S);

} // namespace unify

#endif // UNIFY_FLOW_VALUES_JOIN_H
