//===- Verdicts.cpp - From suspicions to faults ---------------------------===//

#include "Flow/Explore/Verdicts.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace unify {
namespace {

using Sort = Footstep::Sort;
using Says = Waypoint::Says;

/// A longer path shows only its two ends.
constexpr size_t MaxWaypoints = 24;
/// How far back from a fault its cause is looked for.
constexpr unsigned MaxDistance = 256;

bool isAboutValue(FaultKind Is) {
  return Is >= FaultKind::InvalidFree && Is <= FaultKind::Truncation;
}

bool isMismatch(FaultKind Is) {
  return Is >= FaultKind::ArrayDeletedAsObject &&
         Is <= FaultKind::MallocDeleted;
}

bool isEdge(const Footstep &One) {
  return One.Is == Sort::Falls || One.Is == Sort::Jumps ||
         One.Is == Sort::ReturnsNothing;
}

uint64_t edgeOf(const Footstep &One) {
  return (uint64_t{One.Step} << 8) | static_cast<unsigned>(One.Is);
}

Says originOf(FaultKind Is) {
  if (Is <= FaultKind::Overwritten || isMismatch(Is))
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

/// The global, or the function with no arguments, that the branch at \p Step
/// tests. 0 if it tests something else.
int64_t flagTestedAt(ArrayRef<Instruction> Body, uint32_t Step) {
  using enum Opcode;
  if (Body[Step].Code != Branch)
    return 0;
  while (Step != 0 && is_contained({Constant, Convert, Equal, Less, Load},
                                   Body[--Step].Code))
    ;
  const Instruction &I = Body[Step];
  const bool HasArguments = Step != 0 && Body[Step - 1].Code == Argument;
  return I.Code == Global || (I.Code == Call && I.A == 0 && !HasArguments)
             ? I.Number
             : 0;
}

/// Whether a pointer is stored just before the exit at \p Step.
bool endsWithStore(ArrayRef<Instruction> Body, uint32_t Step) {
  while (Step != 0 && Body[--Step].Code < Opcode::Label &&
         Body[Step].Code != Opcode::Call)
    if (Body[Step].Code == Opcode::Store &&
        Body[Step].has(Instruction::IsPointer))
      return true;
  return false;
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
    while (Id != 0 && !isEdge(Paths[Id]))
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
  if (needsTwoFlags(At, Lost.Changed))
    return;
  // A macro that returns is most often an assertion, unless memory has run out.
  const bool IsHabit = Lost.Is == Resource::Memory && isInMacro(At);
  if (IsHabit && !At.IsStarved)
    return;
  // Once is enough for a habit, and for a loss in a loop, which all exits show.
  if (IsHabit || isOfEarlierLap(Lost.Changed, At.Last)) {
    const uint32_t Birth = Paths[Lost.Changed].Step;
    if (is_contained(ToldOnce, Birth))
      return;
    ToldOnce.push_back(Birth);
  }
  const FaultKind Is = Lost.Is == Resource::Stream ? FaultKind::StreamLeak
                       : Lost.Is == Resource::Descriptor
                           ? FaultKind::DescriptorLeak
                           : FaultKind::MemoryLeak;
  suspect({Is, At.Step, Paths[Lost.Changed].Other, At.Last, Lost.Changed});
}

void Verdicts::atExit(const State &S, uint32_t Step, Value Result) {
  const Instruction &I = Paths.Body[Step];
  const Range R = S.rangeOf(Result);
  const bool IsFailure =
      I.Code == Opcode::Throw ||
      (I.has(Instruction::IsPointer) ? R.is(0) : R.Low < 0 && !R.contains(0));
  const Exit At{Step, S.Last, signOf(R), IsFailure, S.IsStarved};
  HasExit = true;
  if (IsFailure)
    Failures.push_back(S.Last);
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
    // What is handed over last, or is built lap by lap, is meant for the
    // caller.
    if (IsFailure && One.Holder == Custody::Owned &&
        any_of(S.Cells, IsOutParameter) && !endsWithStore(Paths.Body, Step) &&
        !isOfEarlierLap(One.Changed, S.Last))
      LeftBehind.push_back({At, One});
    if (IsPart || is_contained(Kept, One.About))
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
        none_of(S.Cells, Holds))
      LostInLoops.push_back({FaultKind::Overwritten, Birth.Step, Birth.Other,
                             S.Last, One.Changed});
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

void Verdicts::judgeLeftovers() {
  const auto LeadsToFailure = [&](FootstepId Site) {
    return any_of(Failures, [&](FootstepId Id) {
      while (Id > Paths[Site].Parent)
        Id = Paths[Id].Parent;
      return Id == Paths[Site].Parent;
    });
  };
  for (const Loan &One : LeftBehind)
    if (any_of(Releases, [&](std::pair<FootstepId, FootstepId> Release) {
          return Paths[Release.first].Step == Paths[One.Lent.Changed].Step &&
                 LeadsToFailure(Release.second);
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

std::optional<FootstepId>
Verdicts::pointOfNoReturn(const Suspicion &One) const {
  std::optional<FootstepId> Earliest;
  FootstepId Id = One.Last;
  for (unsigned Left = MaxDistance; !Survives[Id] && Left != 0;
       Id = Paths[Id].Parent, --Left) {
    const Footstep &Own = Paths[Id];
    const Instruction &I = Paths.Body[Own.Step];
    if (Id == 0)
      return Id;

    // A branch of an earlier lap says too little, as a list may have moved on.
    if (!isEdge(Own) || Edges.lookup(edgeOf(Own)) || Own.Step > One.Step)
      continue;
    const bool IsPassive =
        (I.has(Instruction::IsWeak) && Unharmed[One.Step] > 0) ||
        (Own.Is != Sort::Jumps && I.has(Instruction::IsQuiet));
    const bool IsChosen =
        Own.Is == Sort::ReturnsNothing
            ? One.Is == FaultKind::NullDereference && One.IsOfConstant
            : !IsPassive &&
                  !I.has(Instruction::IsImplicit | Instruction::IsFromMacro);
    if (IsChosen)
      Earliest = Id;
  }
  return Earliest;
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
  judgeLeftovers();
  judgeLocks(Blamed);
  if (Suspicions.empty())
    return {};
  for (const Suspicion &One : Suspicions)
    Unharmed[One.Step] -= isAboutValue(One.Is);
  Survives = Paths.survivors();
  for (FootstepId Id = 1; Id != Paths.size(); ++Id)
    if (isEdge(Paths[Id]))
      Edges[edgeOf(Paths[Id])] |= Survives[Id];

  std::vector<Fault> Faults;
  DenseSet<std::tuple<uint32_t, uint32_t, uint32_t>> Told;
  for (const Suspicion &One : Suspicions) {
    const std::tuple Key(static_cast<uint32_t>(One.Is), One.Step, One.Subject);
    if (Told.contains(Key))
      continue;
    const std::optional<FootstepId> From =
        isAboutValue(One.Is) && !One.IsCertain ? pointOfNoReturn(One)
                                               : One.Origin;
    if (!From)
      continue;
    Told.insert(Key);
    Faults.push_back(describe(One, *From));
  }
  return Faults;
}

} // namespace unify
