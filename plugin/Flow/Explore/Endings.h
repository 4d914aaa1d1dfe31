//===- Endings.h - From the states at exits to a summary --------*- C++ -*-===//

#ifndef UNIFY_FLOW_EXPLORE_ENDINGS_H
#define UNIFY_FLOW_EXPLORE_ENDINGS_H

#include "Flow/Explore/Track.h"

namespace unify {

/// Gathers the states in which a routine returns.
class Endings {
public:
  explicit Endings(Track &Paths) : Paths(Paths) {}

  /// \p S has just taken its last footstep, at a return.
  void add(State S, Value Result);
  /// Callers are not told of the \p Blamed locks, or they would be blamed too.
  Summary summarize(llvm::ArrayRef<Value> Blamed) &&;

private:
  void reduceTo(size_t Limit);

  Track &Paths;
  std::vector<State> All;
  /// If it returns 0 somewhere, and a positive number where memory has run
  /// out, then every result but 0 is a failure.
  bool HasZero = false, HasPositiveError = false;
};

} // namespace unify

#endif // UNIFY_FLOW_EXPLORE_ENDINGS_H
