//===- Endings.cpp - From the states at exits to a summary ----------------===//

#include "Flow/Explore/Endings.h"
#include "Flow/Explore/Idioms.h"

#include "Flow/Values/Join.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace unify {
namespace {

constexpr size_t MaxEndings = 6;
/// The cells that an ending may write, and the calls that a path may go into.
constexpr size_t MaxEffects = 32, MaxStops = 6;
constexpr unsigned MaxConditionDepth = 3;
constexpr uint32_t ResultRegister = 1;

/// Copies states into a summary, with only the atoms that they need.
class Exporter {
public:
  Exporter(const Track &Paths, const AtomTable &Atoms, Summary &Out)
      : Paths(Paths), Atoms(Atoms), Out(Out) {
    Out.Stops.emplace_back();
    atom(ZeroAtom);
    atom(UndefinedAtom);
  }

  void add(const State &S) {
    const Value Result = S.get(ResultRegister);
    Ending New{value(Result), 0, 0, stop(S.Last)};
    New.Flags =
        (S.HasCalledUnknown ? Ending::HasCalledUnknown : 0) |
        (S.IsStarved ? Ending::IsStarved : 0) |
        (findsNothing(S, Result) ? Ending::FindsNothing : 0) |
        (endsInHandler(Paths.Body, Paths[S.Last].Step) ? Ending::MayNotReturn
                                                       : 0);
    for (Facts One : S.Known) {
      if (isReleasedFarDown(One))
        One.Holder = Custody::Gone;
      if (!Atoms[One.About].IsInput && (One.Flags & Facts::IsDereferenced) != 0)
        One.Within = S.rangeOf({One.About});
      One.About = atom(One.About);
      One.Extent = value(One.Extent);
      One.Lenders = One.Birth = 0;
      One.Flags &= ~(Facts::IsBounded | Facts::IsHearsay | Facts::IsUnmoved |
                     Facts::IsStored | Facts::IsVerdict);
      One.Changed = One.Holder < Custody::Lent ? stop(One.Changed) : 0;
      One.Used = Out.Atoms[One.About].IsInput ? stop(One.Used) : 0;
      New.Known.push_back(One);
    }
    for (const Cell &One : S.Cells)
      New.Cells.push_back(
          {atom(One.Base), One.Begin, One.End, value(One.Holds), One.IsFill});
    for (Lock One : S.Locks) {
      One.Address = value(One.Address);
      One.Changed = stop(One.Changed);
      New.Locks.push_back(One);
    }
    for (const Feed &One : S.Feeds)
      New.Feeds.push_back({value(One.To), atom(One.From), One.Channels});
    for (Event One : S.Events) {
      for (Value &V : One.Values)
        V = value(V);
      One.Where = stop(One.Where);
      New.Events.push_back(One);
    }
    // Small numbers, so that an edit that changes no effect changes no summary.
    const uint64_t Duties = dutiesOf(S);
    if (!is_contained(DistinctDuties, Duties))
      DistinctDuties.push_back(Duties);
    New.Duties = find(DistinctDuties, Duties) - DistinctDuties.begin();
    Out.Endings.push_back(std::move(New));
  }

private:
  bool findsNothing(const State &S, Value Result) const {
    using enum Footstep::Sort;
    FootstepId Id = S.Last;
    while (Paths[Id].Is == Merge)
      Id = Paths[Id].Parent;
    if (Result != Value() || S.IsStarved ||
        !Paths.Body[Paths[Id].Step].has(Instruction::IsPointer))
      return false;
    do
      Id = Paths[Id].Parent;
    while (Paths[Id].Is == Merge || Paths[Id].Is >= Passes);
    const Instruction &Last = Paths.Body[Paths[Id].Step];
    return Paths[Id].Is == Jumps && Last.Code == Opcode::Branch &&
           Last.has(Instruction::IsWeak) && !searchesTable(Paths.Body);
  }

  /// A member that is released so far down has most likely been replaced, by a
  /// write that was lost on the way up.
  bool isReleasedFarDown(const Facts &One) const {
    if (One.Holder != Custody::Released ||
        Atoms[One.About].Is != Atom::Sort::Content)
      return false;
    std::vector<Waypoint> Chain;
    Paths.describeSite(One.Changed, {}, Chain);
    return Chain.size() >= MaxStops - 1;
  }

  Value value(Value V) { return {atom(V.Base), V.Offset}; }

  AtomId atom(AtomId Id) {
    if (const auto It = Numbers.find(Id); It != Numbers.end())
      return It->second;
    Atom Own = Atoms[Id];
    if (Own.Is >= Atom::Sort::Content) {
      Own.A = value(Own.A);
      Own.B = value(Own.B);
    }
    Own.Root = Own.Root == Id ? Out.Atoms.size() : atom(Own.Root);
    if (Own.Is == Atom::Sort::Fresh || Own.Is == Atom::Sort::Local)
      Own.Number = 0;
    else if (Own.Is == Atom::Sort::Source)
      Own.Number = stop(Own.Number);
    Out.Atoms.push_back(Own);
    return Numbers[Id] = Out.Atoms.size() - 1;
  }

  FootstepId stop(FootstepId Id) {
    while (Paths[Id].Is == Footstep::Sort::Merge)
      Id = Paths[Id].Parent;
    if (Id == 0)
      return 0;
    const auto [Entry, IsNew] = Stops.try_emplace(Id, Out.Stops.size());
    if (!IsNew)
      return Entry->second;
    std::vector<Waypoint> Chain;
    Paths.describeSite(Id, {}, Chain);
    if (Chain.size() > MaxStops)
      Chain.erase(Chain.begin() + MaxStops - 1, Chain.end() - 1);
    for (const Waypoint &One : Chain)
      Out.Stops.push_back({One.Routine, One.Step,
                           static_cast<FootstepId>(Out.Stops.size() + 1)});
    Out.Stops.back().Next = 0;
    return Entry->second;
  }

  const Track &Paths;
  const AtomTable &Atoms;
  Summary &Out;
  DenseMap<AtomId, AtomId> Numbers;
  DenseMap<FootstepId, FootstepId> Stops;
  SmallVector<uint64_t> DistinctDuties;
};

void keepOnlyResult(State &S) {
  S.prune([](uint32_t Number) { return Number == ResultRegister; });
}

/// What a failing function leaves behind is seldom for its caller to release.
void giveUpResources(State &S) {
  SmallVector<AtomId, 4> Left;
  for (const Facts &One : S.Known)
    if (One.Holder == Custody::Owned && S.mayBeValid(One))
      Left.push_back(One.About);
  for (const AtomId Id : Left)
    S.escape({Id});
}

/// Says of an input with many cells only that it was written to.
void limitEffects(State &S) {
  const AtomTable &Atoms = *S.Atoms;
  // Where unknown code has written, one more unknown value says nothing new.
  erase_if(S.Cells, [&](const Cell &One) {
    const Facts *Object = S.find(One.Base);
    return Object && (Object->Flags & Facts::IsClobbered) != 0 &&
           One.Begin != 0 && Atoms[One.Holds.Base].Is == Atom::Sort::Fresh &&
           S.holderOf(One.Holds.Base) != Custody::Owned;
  });
  // Nor does a caller need the details of what lies far from its arguments.
  SmallVector<AtomId, 4> Far;
  for (const Cell &One : S.Cells)
    if (const Atom &Object = Atoms[One.Base];
        Object.IsInput && Object.Depth > 2 && !is_contained(Far, Object.Root))
      Far.push_back(Object.Root);
  for (const AtomId Root : Far) {
    S.escape({Root}, Custody::Gone, /*MayWrite=*/true);
    S.discardObject(Root);
  }
  while (S.Cells.size() > MaxEffects) {
    const AtomId Root = Atoms[S.Cells.back().Base].Root;
    S.escape({Root}, Custody::Gone, /*MayWrite=*/true);
    S.HasCalledUnknown = true;
    S.discardObject(Root);
  }
  // The pointer to what was released may have been replaced by a lost write.
  for (Facts &One : S.Known)
    for (AtomId Id = One.About; One.Holder == Custody::Released &&
                                Atoms[Id].Is >= Atom::Sort::Content;)
      if (S.holderOf(Id = Atoms[Id].A.Base) >= Custody::Lent ||
          (Atoms[Id].Is == Atom::Sort::Global && S.HasCalledUnknown))
        One.Holder = Custody::Gone;
  // A caller seldom knows what lies far from its arguments.
  erase_if(S.Known, [&](const Facts &One) {
    const Atom &Own = Atoms[One.About];
    return Own.IsInput && Own.Depth > MaxConditionDepth &&
           One.Holder == Custody::Untouched &&
           (One.Flags & ~Facts::OnAllPaths & ~Facts::IsHearsay) == 0 &&
           One.Cleaned == 0;
  });
}

} // namespace

void Endings::add(State S, Value Result) {
  AtomTable &Atoms = *S.Atoms;
  // After a join, `return file != NULL` would no longer tell of the file.
  if (Atoms[Result.Base].isComparison() && Result.Offset == 0 &&
      any_of(S.Known, [&](const Facts &One) { return S.owns(One.About); })) {
    for (const bool Truth : {false, true})
      if (State Way = S; Way.assume(Result, Truth))
        add(std::move(Way), Value::of(Truth));
    return;
  }
  const Instruction &Exit = Paths.Body[Paths[S.Last].Step];
  const auto IsLocal = [&](Value V) {
    return Atoms[Atoms.rootOf(V)].Is == Atom::Sort::Local;
  };
  const auto Dangling = [&] {
    const Value New = Atoms.fresh(AddressType);
    S.edit(New.Base) = {.About = New.Base,
                        .Within = {1},
                        .Changed = S.Last,
                        .Holder = Custody::Released,
                        .Is = Resource::Frame};
    return New;
  };
  if (Result.isUndefined())
    Result = Atoms.fresh();
  else if (IsLocal(Result) && Exit.has(Instruction::IsPointer))
    Result = Dangling();
  // A member that still points to a local is seldom used again.
  for (Cell &One : S.Cells)
    if (IsLocal(One.Holds) && One.Holds.Base != Result.Base)
      One.Holds = One.Begin == 0 && !One.IsFill &&
                          Atoms[One.Base].Is == Atom::Sort::Parameter
                      ? Dangling()
                      : Atoms.fresh();
  S.Registers.clear();
  S.set(ResultRegister, Result = S.simplified(Result));

  const SmallVector<AtomId, 16> Kept = S.reachable(Atoms.rootOf(Result));
  for (Facts &One : S.Known) {
    One.Lenders = 0;
    if (One.Holder == Custody::Owned && S.mayBeValid(One) &&
        !is_contained(Kept, One.About))
      One.Holder = Custody::Gone;
  }
  if (Exit.has(Instruction::IsPointer) ? Result == Value()
                                       : S.rangeOf(Result).High < 0)
    giveUpResources(S);

  const auto IsSeen = [&](Value V) {
    return Atoms[V.Base].IsInput || is_contained(Kept, Atoms.rootOf(V));
  };
  erase_if(S.Locks, [&](const Lock &One) {
    return !IsSeen(One.Address) ||
           (One.IsDoubted && One.IsHeld != One.WasTakenFirst);
  });
  erase_if(S.Events, [&](const Event &One) {
    const auto IsTold = [&](Value V) { return !V.isConstant() && IsSeen(V); };
    return none_of(One.Values, IsTold) &&
           !all_of(One.Values, std::mem_fn(&Value::isConstant));
  });
  // A write at an unknown index has disturbed its array, which is kept.
  erase_if(S.Cells, [&](const Cell &One) {
    return Atoms[One.Base].Root != One.Base && !Atoms[One.Base].IsInput;
  });
  keepOnlyResult(S);
  if (!Exit.has(Instruction::IsPointer)) {
    const Range R = S.rangeOf(Result);
    HasZero |= R.is(0);
    HasPositiveError |= S.IsStarved && R.Low > 0;
  }
  limitEffects(S);
  All.push_back(std::move(S));
  if (All.size() > 8 * MaxEndings)
    reduceTo(2 * MaxEndings);
}

void Endings::reduceTo(size_t Limit) {
  reduce(All, Limit, ResultRegister, [&](FootstepId A, FootstepId B) {
    return Paths.add({Footstep::Sort::Merge, A, Paths[A].Step, B});
  });
}

Summary Endings::summarize(ArrayRef<Value> Blamed) && {
  Summary Result{true};
  if (All.empty())
    return Result;
  for (State &S : All) {
    erase_if(S.Locks, [&](const Lock &One) {
      return is_contained(Blamed, One.Address);
    });
    if (HasZero && HasPositiveError &&
        !S.rangeOf(S.get(ResultRegister)).contains(0))
      giveUpResources(S);
  }
  reduceTo(MaxEndings);
  Exporter Out(Paths, *All.front().Atoms, Result);
  for (State &S : All) {
    keepOnlyResult(S);
    limitEffects(S);
    Out.add(S);
  }
  return Result;
}

} // namespace unify
