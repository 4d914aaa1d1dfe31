//===- Verdicts.cpp - From suspicions to faults ---------------------------===//

#include "Flow/Explore/Verdicts.h"
#include "Flow/Explore/Evidence.h"
#include "Flow/Explore/Idioms.h"

#include "llvm/ADT/SmallVectorExtras.h"

#include <map>
#include <set>

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace unify {
namespace {

using Sort = Footstep::Sort;
using Says = Waypoint::Says;

/// A longer path shows only its two ends.
constexpr size_t MaxWaypoints = 24;
bool isAboutValue(FaultKind Is) {
  return Is >= FaultKind::InvalidFree && Is <= FaultKind::Truncation;
}

bool isLoss(FaultKind Is) { return Is <= FaultKind::Overwritten; }

bool followsRelease(FaultKind Is) {
  return Is >= FaultKind::UseAfterFree && Is <= FaultKind::UseAfterClose;
}

bool isMismatch(FaultKind Is) {
  return Is >= FaultKind::ArrayDeletedAsObject &&
         Is <= FaultKind::MallocDeleted;
}

Says originOf(FaultKind Is) {
  if (isLoss(Is) || isMismatch(Is))
    return Says::Acquires;
  if (Is >= FaultKind::OutsideCommand)
    return Says::ComesIn;
  if (Is == FaultKind::DoubleUnlock)
    return Says::Unlocks;
  return Is >= FaultKind::LockHeld ? Says::Locks : Says::Releases;
}

Says endOf(FaultKind Is) {
  switch (Is) {
  case FaultKind::MemoryLeak:
  case FaultKind::StreamLeak:
  case FaultKind::DescriptorLeak:
  case FaultKind::LockHeld:
    return Says::Leaves;
  case FaultKind::Overwritten:
    return Says::Ends;
  case FaultKind::DoubleFree:
  case FaultKind::InvalidFree:
    return Says::Releases;
  case FaultKind::DoubleLock:
    return Says::Locks;
  case FaultKind::DoubleUnlock:
    return Says::Unlocks;
  default:
    return isMismatch(Is) ? Says::Releases : Says::Uses;
  }
}

} // namespace

bool Verdicts::isOfEarlierLap(FootstepId Birth, FootstepId Now) const {
  for (; Now > Birth; Now = Paths[Now].Parent)
    if (Paths[Now].Step < Paths[Birth].Step)
      return true;
  return false;
}

/// Whether \p Birth is under one flag, and the exit needs another or skips a
/// second test of it. Flags mostly agree, in ways that cannot be seen.
bool Verdicts::needsTwoFlags(const Exit &At, FootstepId Birth) const {
  const auto LastFlag = [&](FootstepId Id) {
    while (Id != 0 && !Paths[Id].isEdge())
      Id = Paths[Id].Parent;
    return std::pair(Id == 0 ? 0 : flagTestedAt(Paths.Body, Paths[Id].Step),
                     Paths[Id].Is == Sort::Falls);
  };
  const auto [First, IsUnderFirst] = LastFlag(Birth);
  const auto [Second, IsUnderSecond] = LastFlag(At.Last);
  return First != 0 && Second != 0 && IsUnderFirst &&
         (First != Second || !IsUnderSecond);
}

bool Verdicts::isInMacro(const Exit &At) const {
  FootstepId Id = At.Last;
  while (Id != 0 && Paths[Id].Is != Sort::Falls && Paths[Id].Is != Sort::Jumps)
    Id = Paths[Id].Parent;
  const Instruction &Test = Paths.Body[Paths[Id].Step];
  return Test.has(Instruction::IsFromMacro) &&
         Paths.Body[At.Step].Where.contains(Test.Where);
}

void Verdicts::suspectLeak(const Exit &At, const Facts &Lost) {
  const FaultKind Is = Lost.Is == Resource::Stream ? FaultKind::StreamLeak
                       : Lost.Is == Resource::Descriptor
                           ? FaultKind::DescriptorLeak
                           : FaultKind::MemoryLeak;
  suspect({Is, At.Step, Paths[Lost.Changed].Other, At.Last, Lost.Changed});
  // A macro that returns is most often an assertion, unless memory has run out.
  const bool IsHabit = Lost.Is == Resource::Memory && isInMacro(At);
  last().IsExcused =
      needsTwoFlags(At, Lost.Changed) || (IsHabit && !At.IsStarved);
  // Once is enough for a habit, and for a loss in a loop, which all exits show.
  if (IsHabit || isOfEarlierLap(Lost.Changed, At.Last))
    last().Cause = Paths[Lost.Changed].Step;
  last().IsStarved = At.IsStarved;
  last().IsMember = (Lost.Flags & Facts::IsMember) != 0;
}

void Verdicts::atExit(const State &S, uint32_t Step, Value Result) {
  const Instruction &I = Paths.Body[Step];
  const Range R = S.rangeOf(Result);
  const bool IsFailure =
      I.Code == Opcode::Throw ||
      (I.has(Instruction::IsPointer) ? R.is(0) : R.Low < 0 && !R.contains(0));
  const bool IsStarved = S.IsStarved || any_of(S.Known, [&](const Facts &One) {
                           return One.Holder == Custody::Owned &&
                                  One.Is == Resource::Memory &&
                                  !S.mayBeValid(One);
                         });
  const Exit At{Step, S.Last, signOf(R), IsFailure, IsStarved};
  HasExit = true;
  for (const Lock &One : S.Locks)
    if (One.WasTakenFirst)
      LocksAtExits.emplace_back(At, One);

  SmallVector<AtomId, 16> Kept;
  for (const Facts &One : S.Known) {
    if (One.Holder == Custody::Released && One.Lenders != 0 && !IsFailure)
      Returned.push_back({At, One});
    if (One.Is == Resource::None || !S.mayBeValid(One) ||
        (One.Holder != Custody::Owned && One.Holder != Custody::Lent))
      continue;
    if (Kept.empty())
      Kept = S.reachable(S.Atoms->rootOf(Result));
    // The parts of a leak are not told of one by one.
    const bool IsPart = any_of(S.Cells, [&](const Cell &Holder) {
      return !Holder.IsFill && Holder.Holds.Base == One.About &&
             Holder.Base != One.About && S.owns(Holder.Base);
    });
    const auto IsOutParameter = [&](const Cell &Holder) {
      return !Holder.IsFill && Holder.Holds.Base == One.About &&
             Holder.Begin == 0 &&
             (*S.Atoms)[Holder.Base].Is == Atom::Sort::Parameter;
    };
    if (IsFailure && IsStarved && One.Holder == Custody::Owned &&
        any_of(S.Cells, IsOutParameter) && !Paths[One.Changed].Callee &&
        !isOfEarlierLap(One.Changed, S.Last))
      LeftBehind.push_back({At, One});
    if (IsPart || (One.Flags & Facts::IsStored) != 0 ||
        is_contained(Kept, One.About))
      continue;
    if (One.Holder == Custody::Owned)
      suspectLeak(At, One);
    else if (One.Lenders != 0)
      Loans.push_back({At, One});
  }
}

void Verdicts::afterLap(const State &S, uint32_t Head) {
  for (const Facts &One : S.Known) {
    const auto Holds = [&](const auto &Place) {
      return S.Atoms->rootOf(Place.Holds) == One.About;
    };
    const Footstep &Birth = Paths[One.Changed];
    if (One.Holder == Custody::Owned && S.mayBeValid(One) &&
        Birth.Step > Head && none_of(S.Registers, Holds) &&
        none_of(S.Cells, Holds) && (One.Flags & Facts::IsStored) == 0)
      LostInLoops.push_back({FaultKind::Overwritten, Birth.Step, Birth.Other,
                             S.Last, One.Changed, false, /*IsCertain=*/true});
  }
}

void Verdicts::judgeLoans() {
  for (const Loan &One : Loans)
    if (any_of(Returned, [&](const Loan &Other) {
          // A released resource keeps the place of its birth in Used.
          return Paths[Other.Lent.Used].Step == Paths[One.Lent.Changed].Step &&
                 (One.Lent.Lenders & ~Other.Lent.Lenders) == 0 &&
                 One.At.Step < Paths[Other.Lent.Changed].Step &&
                 (One.At.IsFailure || One.Lent.Lenders == ConstructorLender);
        }))
      suspectLeak(One.At, One.Lent);
}

void Verdicts::judgeLocks(SmallVectorImpl<Value> &Blamed) {
  for (const auto &[At, Held] : LocksAtExits) {
    if (!Held.IsHeld || needsTwoFlags(At, Held.Changed) ||
        (Held.IsDoubted && !is_contained(Doubted, Held.Address)))
      continue;
    if (none_of(LocksAtExits, [&](const std::pair<Exit, Lock> &Other) {
          return Other.second.Address == Held.Address && !Other.second.IsHeld &&
                 (Other.first.Result == At.Result ||
                  (At.IsFailure && !Other.first.IsFailure));
        }))
      continue;
    suspect({FaultKind::LockHeld, At.Step, Paths[Held.Changed].Other, At.Last,
             Held.Changed});
    Blamed.push_back(Held.Address);
  }
}

/// Whether the edge \p Id, which always leads to \p One, shows a fault.
bool Verdicts::isChosen(FootstepId Id, const Suspicion &One) const {
  const Footstep &Own = Paths[Id];
  const Instruction &I = Paths.Body[Own.Step];
  if (!isAboutValue(One.Is))
    return Id < One.Origin || Own.Step == Paths[One.Origin].Step ||
           (Own.isEdge() &&
            !(I.Code == Opcode::Branch && I.has(Instruction::IsImplicit)) &&
            !(Own.Is == Sort::Jumps && guardsResult(Paths.Body, Own.Step))) ||
           (Own.Is == Sort::Returns && One.IsStarved);
  // A branch of an earlier lap says too little, as a list may have moved on.
  if (!Own.isEdge() || Own.Step > One.Step)
    return false;
  if (Own.Is == Sort::ReturnsNothing)
    return One.Is == FaultKind::NullDereference && One.IsOfConstant &&
           !wasAskedBefore(Paths.Body, Own.Step);
  const bool IsPassive =
      (I.has(Instruction::IsWeak) && Unharmed[One.Step] > 0) ||
      (Own.Is != Sort::Jumps && I.has(Instruction::IsQuiet));
  return !IsPassive &&
         !I.has(Instruction::IsImplicit | Instruction::IsFromMacro);
}

/// For each suspicion that has evidence enough, where its story begins.
std::vector<std::optional<FootstepId>> Verdicts::weigh() const {
  std::vector<std::optional<FootstepId>> Starts(Suspicions.size());
  // Faults are alike if they are about one variable, or follow from one step.
  std::map<std::tuple<bool, uint32_t, FaultKind>, std::vector<size_t>> Groups;
  for (const auto [Index, One] : enumerate(Suspicions)) {
    Starts[Index] = One.Origin;
    if (isLoss(One.Is) || followsRelease(One.Is))
      Groups[{true, Paths[One.Origin].Step, {}}].push_back(Index);
    else if (isAboutValue(One.Is))
      Groups[{false, variableAt(Paths.Body, One.Subject), One.Is}].push_back(
          Index);
  }
  // Each group costs a pass over the track.
  constexpr size_t MaxGroups = 64;
  for (const auto &[Key, Members] : make_range(
           Groups.begin(),
           std::next(Groups.begin(), std::min(Groups.size(), MaxGroups)))) {
    const auto [AreLosses, Birth, Is] = Key;
    const auto Faults = map_to_vector(
        Members, [&](size_t Index) { return Suspicions[Index].Last; });
    const Evidence Shown =
        AreLosses ? Evidence::ofLoss(Paths, Faults, Paths.birthAt(Birth))
                  : Evidence::ofValue(Paths, Faults);
    for (const size_t Index : Members) {
      const Suspicion &One = Suspicions[Index];
      if (One.IsCertain)
        continue;
      const std::optional<FootstepId> Point = Shown.pointOfNoReturn(
          One.Last, [&](FootstepId Id) { return isChosen(Id, One); });
      if (One.IsMember && !Shown.hasSoundPath())
        Starts[Index] = std::nullopt;
      else if (!Point || !AreLosses)
        Starts[Index] = Point;
    }
  }
  return Starts;
}

Fault Verdicts::describe(const Suspicion &One, FootstepId From) const {
  Fault Result{One.Is, One.Step, One.Subject};
  std::vector<Waypoint> &Path = Result.Path;
  if (One.Origin != 0)
    Paths.describeSite(One.Origin, originOf(One.Is), Path);
  std::vector<Waypoint> Way;
  Paths.describePath(From, One.Last, Way);
  if (Way.size() > MaxWaypoints)
    Way.erase(Way.begin() + (MaxWaypoints / 2), Way.end() - (MaxWaypoints / 2));
  append_range(Path, Way);
  if (One.Use != 0)
    Paths.describeSite(One.Use, endOf(One.Is), Path);
  else if (!Path.empty())
    Path.push_back({Paths.Routine, One.Step, endOf(One.Is)});
  return Result;
}

std::vector<Fault> Verdicts::decide(SmallVectorImpl<Value> &Blamed) {
  if (!HasExit)
    append_range(Suspicions, LostInLoops);
  judgeLoans();
  for (const Loan &One : LeftBehind)
    if (ReleasedBirths.contains(Paths[One.Lent.Changed].Step))
      suspectLeak(One.At, One.Lent);
  judgeLocks(Blamed);
  for (const Suspicion &One : Suspicions)
    Unharmed[One.Step] -= isAboutValue(One.Is);

  std::vector<Fault> Faults;
  std::set<std::tuple<FaultKind, uint32_t, uint32_t>> Places;
  std::set<std::pair<FaultKind, uint64_t>> Causes;
  for (const auto &[One, Start] : zip_equal(Suspicions, weigh())) {
    if (!Start || One.IsExcused ||
        Places.contains({One.Is, One.Step, One.Subject}))
      continue;
    if (One.Cause && !Causes.emplace(One.Is, *One.Cause).second)
      continue;
    Places.emplace(One.Is, One.Step, One.Subject);
    Faults.push_back(describe(One, *Start));
  }
  return Faults;
}
} // namespace unify
