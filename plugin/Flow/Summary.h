//===- Summary.h - What a function does for its callers ---------*- C++ -*-===//
//
// A summary is a few of the states in which the function returns, cut down to
// what a caller can see. Their inputs are logical variables, which a call binds
// to its own values, and their other atoms are renamed apart at each call.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_FLOW_SUMMARY_H
#define UNIFY_FLOW_SUMMARY_H

#include "Flow/Fault.h"
#include "Flow/Values/State.h"

#include <string>

namespace unify {

/// One way to return. Its footsteps are indices into Summary::Stops.
struct Ending {
  enum Flag : uint32_t {
    HasCalledUnknown = 1,
    IsStarved = 2,
    /// It returns null because a loop has found nothing.
    FindsNothing = 4,
    /// The last that it does is to call through a pointer.
    MayNotReturn = 8,
  };

  Value Result;
  /// See dutiesOf.
  uint64_t Duties = 0;
  uint32_t Flags = 0;
  FootstepId Where = 0;
  std::vector<Facts> Known;
  std::vector<Cell> Cells;
  std::vector<Lock> Locks;
  std::vector<Feed> Feeds;
  std::vector<Event> Events;
};

/// An instruction and, if that is a call, the stop within the callee.
struct Stop {
  uint64_t Routine = 0;
  uint32_t Step = 0;
  FootstepId Next = 0;
};

struct Summary {
  /// If so and there are no endings, the function never returns.
  bool IsKnown = false;
  std::vector<Atom> Atoms;
  std::vector<Stop> Stops;
  std::vector<Ending> Endings;

  std::string pack() const;
  static Summary unpack(llvm::StringRef Bytes);
};

std::string packFaults(llvm::ArrayRef<Fault> Faults);
std::vector<Fault> unpackFaults(llvm::StringRef Bytes);

} // namespace unify

#endif // UNIFY_FLOW_SUMMARY_H
