//===- Verdicts.h - From suspicions to faults -------------------*- C++ -*-===//
//
// Some faults need more than a path.
//
//  - A bad value or a loss needs Evidence. The end of a loop is evidence of a
//    bad value only if there is no other way to the fault.
//  - What a callee puts in a struct counts as leaked only if the function sees
//    to it on some other path.
//  - Global flags are often related, so a leak does not count if one flag leads
//    to the resource and another past its release.
//  - A lock counts as left held if another exit of the same sort releases it.
//  - A resource that was lent to unknown code counts as leaked on a failure if
//    the function releases it, after the same loans, when it succeeds.
//  - So does one that a lack of memory leaves in an out-parameter, if the
//    function has made it, and releases it on another path.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_FLOW_EXPLORE_VERDICTS_H
#define UNIFY_FLOW_EXPLORE_VERDICTS_H

#include "Flow/Explore/Track.h"

#include "Flow/Values/Join.h"
#include "llvm/ADT/DenseSet.h"

#include <map>

namespace unify {

struct Suspicion {
  FaultKind Is;
  uint32_t Step, Subject;
  /// The end of its path; where its story begins; its place in a callee.
  FootstepId Last = 0, Origin = 0, Use = 0;
  /// Whether the bad value was written in the code, rather than tested for.
  bool IsOfConstant = false;
  /// Whether a path is evidence enough, whatever its kind.
  bool IsCertain = false;
  /// It is not told of, but does not speak against others.
  bool IsExcused = false;
  /// See Facts::IsMember and State::IsStarved.
  bool IsMember = false, IsStarved = false;
  /// Of those with one kind and cause only the first is told of. It is an atom,
  /// or the step of Origin.
  std::optional<uint64_t> Cause;
};

/// The bit of Facts::Lenders for a constructor, which returns no verdict.
inline constexpr uint64_t ConstructorLender = uint64_t{1} << 63;

class Verdicts {
public:
  explicit Verdicts(Track &Paths) : Paths(Paths), Unharmed(Paths.Body.size()) {}

  void suspect(const Suspicion &One) { Suspicions.push_back(One); }
  /// So many states come to \p Step.
  void noteVisits(uint32_t Step, size_t Count) { Unharmed[Step] += Count; }
  Suspicion &last() { return Suspicions.back(); }
  bool hasSuspicions() const { return !Suspicions.empty(); }
  /// Looks for what \p S leaves undone when it exits at \p Step.
  void atExit(const State &S, uint32_t Step, Value Result);
  /// Looks for what \p S has lost in the loop that begins at \p Head.
  void afterLap(const State &S, uint32_t Head);
  /// What was acquired at \p Birth is released.
  void noteRelease(FootstepId Birth) {
    ReleasedBirths.insert(Paths[Birth].Step);
  }
  void noteUnlockAfterDoubt(Value Address) { Doubted.push_back(Address); }

  /// \p Blamed gets the locks that were left held by mistake.
  std::vector<Fault> decide(llvm::SmallVectorImpl<Value> &Blamed);

private:
  struct Exit {
    uint32_t Step;
    FootstepId Last;
    Sign Result;
    bool IsFailure, IsStarved;
  };
  struct Loan {
    Exit At;
    Facts Lent;
  };

  void suspectLeak(const Exit &At, const Facts &Lost);
  bool isInMacro(const Exit &At) const;
  bool needsTwoFlags(const Exit &At, FootstepId Birth) const;
  bool isOfEarlierLap(FootstepId Birth, FootstepId Now) const;
  void judgeLoans();
  void judgeLocks(llvm::SmallVectorImpl<Value> &Blamed);
  bool isChosen(FootstepId Id, const Suspicion &One) const;
  std::vector<std::optional<FootstepId>> weigh() const;
  Fault describe(const Suspicion &One, FootstepId From) const;

  Track &Paths;
  std::vector<Suspicion> Suspicions;
  /// For each instruction, the states that came there less those at fault.
  std::vector<int32_t> Unharmed;
  /// These count only in a function with no exit at which to tell of them.
  std::vector<Suspicion> LostInLoops;
  bool HasExit = false;
  std::vector<Loan> Loans, Returned, LeftBehind;
  llvm::SmallDenseSet<uint32_t> ReleasedBirths;
  std::vector<std::pair<Exit, Lock>> LocksAtExits;
  std::vector<Value> Doubted;
};

} // namespace unify

#endif // UNIFY_FLOW_EXPLORE_VERDICTS_H
