//===- Join.cpp - Fewer states for the same paths -------------------------===//

#include "Flow/Values/Join.h"

#include "Support/Packing.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace unify {
namespace {

uint64_t mix(uint64_t Seed, Value V) {
  return unify::mix(Seed, (V.Base << 40) + V.Offset);
}
using unify::mix;

bool isSame(const Cell &A, const Cell &B) {
  return A.Base == B.Base && A.Begin == B.Begin && A.End == B.End &&
         A.Holds == B.Holds && A.IsFill == B.IsFill;
}

bool isBefore(const Cell &A, const Cell &B) {
  return A.Base != B.Base ? A.Base < B.Base : A.Begin < B.Begin;
}

/// The cells of each that the other does not have.
SmallVector<Cell, 8> differences(const State &A, const State &B) {
  SmallVector<Cell, 8> Found;
  const Cell *I = A.Cells.data(), *EndA = I + A.Cells.size();
  const Cell *J = B.Cells.data(), *EndB = J + B.Cells.size();
  while (I != EndA || J != EndB) {
    if (I != EndA && J != EndB && isSame(*I, *J))
      ++I, ++J;
    else
      Found.push_back(J == EndB || (I != EndA && isBefore(*I, *J)) ? *I++
                                                                   : *J++);
  }
  return Found;
}

void rename(State &S, AtomId Old, AtomId New) {
  const auto Rename = [&](AtomId &Id) { Id = Id == Old ? New : Id; };
  for (Register &One : S.Registers)
    Rename(One.Holds.Base);
  for (Cell &One : S.Cells) {
    Rename(One.Base);
    Rename(One.Holds.Base);
  }
  for (Feed &One : S.Feeds)
    Rename(One.To.Base);
  for (Lock &One : S.Locks)
    Rename(One.Address.Base);
  sort(S.Cells, isBefore);
  Facts Moved = std::exchange(S.edit(Old), {Old});
  Moved.About = New;
  S.edit(New) = Moved;
}

/// Gives one name to two resources that the states keep in the same place.
void pairResources(const State &A, State &B) {
  const auto Pair = [&](Value OfA, Value OfB) {
    if (OfA.Base == OfB.Base || OfA.Offset != OfB.Offset || !A.owns(OfA.Base) ||
        !B.owns(OfB.Base) || A.find(OfB.Base) || B.find(OfA.Base))
      return false;
    rename(B, OfB.Base, OfA.Base);
    return true;
  };
  for (const Register &One : A.Registers)
    if (A.owns(One.Holds.Base))
      Pair(One.Holds, B.get(One.Number));
  for (bool Again = true; std::exchange(Again, false);)
    for (const Cell &One : A.Cells) {
      if (One.IsFill || !A.owns(One.Holds.Base))
        continue;
      const auto Twin = lower_bound(B.Cells, One, isBefore);
      if (Twin != B.Cells.end() && !isBefore(One, *Twin) && !Twin->IsFill)
        Again |= Pair(One.Holds, Twin->Holds);
    }
}

class Joiner {
public:
  Joiner(State &A, State &B) : A(A), B(B), Atoms(*A.Atoms) {}

  void run() {
    pairResources(A, B);
    SmallVector<Facts, 4> Followed;
    for (const State *S : {&A, &B})
      for (const Facts &One : S->Known)
        if ((One.Holder == Custody::Owned || One.Holder == Custody::Released) &&
            One.Is != Resource::Frame && S->mayBeValid(One))
          Followed.push_back(One);
    joinRegisters();
    joinCells();
    joinFacts();
    joinLocks();
    for (const Feed &One : B.Feeds)
      A.addFeed(One.To, One.From, One.Channels);
    if (B.Events.size() > A.Events.size())
      A.Events = B.Events;
    A.HasCalledUnknown |= B.HasCalledUnknown;
    A.IsStarved |= B.IsStarved;
    A.Births |= B.Births;
    for (const Facts &One : Followed)
      if (A.holderOf(One.About) != One.Holder)
        A.Births &= ~(1U << One.Birth);
  }

private:
  /// An atom that is one of the two.
  Value either(Value OfA, Value OfB) {
    if (OfA == OfB)
      return OfA;
    for (const auto &[First, Second, Both] : Made)
      if (First == OfA && Second == OfB)
        return Both;
    // Where a pointer is null, it is as good as its value on the other path.
    if (OfB == Value() && B.simplified(OfA) == OfB)
      return OfA;
    if (OfA == Value() && A.simplified(OfB) == OfA)
      return OfB;
    const Value Both = Atoms.unique(Atoms[std::max(OfA.Base, OfB.Base)].Type);
    const Range Within = A.rangeOf(OfA).hull(B.rangeOf(OfB));
    for (const auto &[S, Own] : {std::pair(&A, OfA), {&B, OfB}}) {
      if (Within != Range())
        S->edit(Both.Base).Within = Within;
      S->inherit(Both, Own);
      S->escape(Own);
    }
    Made.emplace_back(OfA, OfB, Both);
    return Both;
  }

  void joinRegisters() {
    std::vector<Register> Both;
    size_t J = 0;
    for (const Register &One : A.Registers) {
      while (J != B.Registers.size() && B.Registers[J].Number < One.Number)
        B.escape(B.Registers[J++].Holds);
      if (J == B.Registers.size() || B.Registers[J].Number != One.Number) {
        A.escape(One.Holds);
        continue;
      }
      const Register &Twin = B.Registers[J++];
      Both.push_back({One.Number,
                      One.Moved == Drift::None ? Twin.Moved : One.Moved,
                      either(One.Holds, Twin.Holds)});
    }
    A.Registers = std::move(Both);
  }

  /// An object that only one path has made needs no agreement.
  bool isPrivate(const State &Other, AtomId Base) const {
    return Atoms[Base].Is == Atom::Sort::Fresh && Other.rangeOf({Base}).is(0);
  }

  void joinCells() {
    const Cell *Done = nullptr;
    for (const Cell &One : differences(A, B)) {
      if (One.IsFill || (Done && !isBefore(*Done, One)) ||
          isPrivate(A, One.Base) || isPrivate(B, One.Base) ||
          Atoms[One.Base].Root != One.Base)
        continue;
      Done = &One;
      const Value Address{One.Base, One.Begin};
      ScalarType Type = Atoms[One.Holds.Base].Type;
      if (Type.Size != One.End - One.Begin)
        Type = {static_cast<uint8_t>(One.End - One.Begin), true,
                One.End - One.Begin == 8};
      const Value OfA = A.load(Address, Type), OfB = B.load(Address, Type);
      const Cell Both{One.Base,         One.Begin, One.End,
                      either(OfA, OfB), false,     One.Moved};
      A.put(Both);
      B.put(Both);
    }
    // The values agree now, so what is left are fills and indexed elements.
    const Value Seed = Atoms.unique();
    for (const Cell &One : differences(A, B)) {
      if (isPrivate(B, One.Base))
        continue;
      if (Atoms[One.Base].Root != One.Base) {
        erase_if(A.Cells, [&](const Cell &Own) { return isSame(Own, One); });
        continue;
      }
      if (One.IsFill && !One.Holds.isConstant() &&
          Atoms[One.Holds.Base].IsInput)
        A.escapeContents(Atoms.rootOf(One.Holds));
      else if (!One.IsFill)
        A.escape(One.Holds);
      A.put({One.Base, One.Begin, One.End, Seed.plus(One.Base << 32), true});
    }
    // Pieces of one fill are put together again.
    size_t Kept = 0;
    for (const Cell &One : A.Cells) {
      Cell *Last = Kept == 0 ? nullptr : &A.Cells[Kept - 1];
      if (Last && Last->IsFill && One.IsFill && Last->Base == One.Base &&
          Last->End == One.Begin && Last->Holds == One.Holds)
        Last->End = One.End;
      else
        A.Cells[Kept++] = One;
    }
    A.Cells.resize(Kept);
  }

  Facts joined(const Facts &OfA, const Facts &OfB) const {
    if (OfA.Within == OfB.Within && OfA.Flags == OfB.Flags &&
        OfA.Holder == OfB.Holder && OfA.Extent == OfB.Extent &&
        OfA.Lenders == OfB.Lenders && OfA.Cleaned == OfB.Cleaned)
      return OfA;
    const Range InA = OfA.Within, InB = OfB.Within;
    // Nothing is done to a null pointer, which says nothing against the other.
    const bool IsVoidA = InA.High <= 0 && InA.Low >= -1 && InB != InA;
    const bool IsVoidB = InB.High <= 0 && InB.Low >= -1 && InB != InA;
    Facts Both =
        IsVoidA || (OfA.Holder == Custody::Untouched && !IsVoidB) ? OfB : OfA;
    Both.Within = OfA.Within.hull(OfB.Within);
    Both.Flags = (OfA.Flags & OfB.Flags) |
                 ((OfA.Flags | OfB.Flags) & ~Facts::OnAllPaths);
    if (InA.High != InB.High)
      Both.Flags &= ~Facts::IsBounded;
    Both.Used = OfA.Used ? OfA.Used : OfB.Used;
    Both.Cleaned = OfA.Cleaned & OfB.Cleaned;
    if (OfA.Extent != OfB.Extent &&
        (Atoms[Both.About].IsInput || !(IsVoidA || IsVoidB)))
      Both.Extent = {};
    if (IsVoidA || IsVoidB) {
      Both.Flags |= (IsVoidA ? OfB : OfA).Flags & Facts::Family;
      return Both;
    }
    Both.Lenders = OfA.Lenders | OfB.Lenders;
    if (OfA.Holder == OfB.Holder)
      return Both;
    const auto [Less, More] = std::minmax(OfA.Holder, OfB.Holder);
    const bool IsOnlyLent =
        More == Custody::Lent && Less != Custody::Released && OfA.Is == OfB.Is;
    Both.Holder = IsOnlyLent ? Custody::Lent : Custody::Gone;
    if (!IsOnlyLent) {
      Both.Is = Resource::None;
      Both.Lenders = 0;
    }
    return Both;
  }

  void joinFacts() {
    std::vector<Facts> Both;
    SmallVector<AtomId, 4> GivenUp;
    for (size_t I = 0, J = 0; I != A.Known.size() || J != B.Known.size();) {
      const AtomId NextA = I == A.Known.size() ? ~AtomId{0} : A.Known[I].About;
      const AtomId NextB = J == B.Known.size() ? ~AtomId{0} : B.Known[J].About;
      const Facts Nothing{std::min(NextA, NextB)};
      const Facts &OfA = NextA <= NextB ? A.Known[I++] : Nothing;
      const Facts &OfB = NextB <= NextA ? B.Known[J++] : Nothing;
      const Facts One = joined(OfA, OfB);
      if (One.Holder == Custody::Gone && OfA.Holder != Custody::Gone)
        GivenUp.push_back(One.About);
      if (One.Within != Range() || One.Flags != 0 || One.Cleaned != 0 ||
          One.Holder != Custody::Untouched || One.Extent != Value())
        Both.push_back(One);
    }
    A.Known = std::move(Both);
    for (const AtomId Id : GivenUp)
      A.escape({Id});
  }

  void joinLocks() {
    std::vector<Lock> Both;
    const auto Add = [&](Lock One, const Lock *Twin) {
      // One that was taken and released is as if it had not been touched.
      const bool Agree = Twin ? Twin->IsHeld == One.IsHeld &&
                                    Twin->WasTakenFirst == One.WasTakenFirst
                              : One.IsHeld != One.WasTakenFirst;
      One.IsDoubted |= !Twin || Twin->IsDoubted;
      Both.push_back(Agree ? One : Lock::unknown(One.Address));
    };
    for (const Lock &One : A.Locks)
      Add(One, B.lockAt(One.Address));
    for (const Lock &One : B.Locks)
      if (!A.lockAt(One.Address))
        Add(One, nullptr);
    A.Locks = std::move(Both);
  }

  State &A, &B;
  AtomTable &Atoms;
  SmallVector<std::tuple<Value, Value, Value>, 4> Made;
};

/// How alike states must be to be joined, from most to least.
enum class Likeness : uint8_t {
  Same,
  ButForFacts,
  Constants,
  Signs,
  Duties,
  Any
};

uint64_t keyOf(const State &S, Likeness Level, uint32_t Result) {
  uint64_t Key = 0;
  if (Result != 0)
    Key = static_cast<uint64_t>(signOf(S.rangeOf(S.get(Result))));
  if (Level == Likeness::Any)
    return Key;
  Key = mix(Key, dutiesOf(S));
  for (const Lock &One : S.Locks)
    if (One.IsHeld == One.WasTakenFirst || Level < Likeness::Signs)
      Key +=
          mix(One.IsHeld + (One.IsDoubted && Level == Likeness::Same ? 2 : 0),
              One.Address);
  if (Level == Likeness::Duties)
    return Key;
  for (const Facts &One : S.Known) {
    if (One.Holder == Custody::Released)
      Key = mix(Key, One.About);
    if (Level == Likeness::Same)
      Key = mix(
          mix(mix(mix(Key, One.Extent), Value{One.About, One.Within.Low}),
              One.Within.High ^ (static_cast<uint64_t>(One.Within.Hole) * 3)),
          (uint64_t{One.Cleaned} << 32) + (One.Flags << 8) +
              static_cast<unsigned>(One.Holder));
  }
  for (const Register &One : S.Registers) {
    if (Level <= Likeness::ButForFacts ||
        (Level == Likeness::Constants && One.Holds.Base <= UndefinedAtom))
      Key = mix(Key + One.Number, One.Holds);
    else if (!(*S.Atoms)[One.Holds.Base].IsInput || One.Holds.isConstant())
      Key = mix(Key + One.Number,
                static_cast<uint64_t>(signOf(S.rangeOf(One.Holds))));
  }
  if (Level <= Likeness::ButForFacts)
    for (const Cell &One : S.Cells)
      Key = mix(mix(Key, Value{One.Base, One.Begin ^ (One.End << 20)}),
                One.Holds);
  if (Level == Likeness::Same)
    for (const Feed &One : S.Feeds)
      Key += mix(One.From + (One.Channels << 32), One.To);
  return Key;
}

} // namespace

Sign signOf(Range R) {
  if (R.High < 0)
    return Sign::Negative;
  if (R.is(0))
    return Sign::Zero;
  return R.contains(0) ? Sign::Unknown : Sign::NonZero;
}

uint64_t dutiesOf(const State &S) {
  uint64_t Key = 0;
  for (const Event &One : S.Events)
    Key = mix(Key + One.Pattern + 1, One.Values[0]);
  SmallVector<AtomId, 8> Owned;
  for (const Facts &One : S.Known)
    if ((One.Holder == Custody::Owned ||
         (One.Holder == Custody::Lent && One.Lenders != 0)) &&
        S.mayBeValid(One))
      Owned.push_back(One.About);
  if (Owned.empty())
    return Key;
  SmallVector<AtomId, 8> Placed;
  for (const Register &One : S.Registers)
    if (is_contained(Owned, One.Holds.Base)) {
      Key += mix(0, uint64_t{One.Number});
      Placed.push_back(One.Holds.Base);
    }
  // The parts of a resource go with it.
  for (const Cell &One : S.Cells)
    if (!One.IsFill && is_contained(Owned, One.Holds.Base)) {
      Key += is_contained(Owned, One.Base) ? 0
                                           : mix(1, Value{One.Base, One.Begin});
      Placed.push_back(One.Holds.Base);
    }
  for (const AtomId Id : Owned)
    Key += is_contained(Placed, Id) ? 0 : mix(2, Id);
  return Key;
}

void join(State &Into, State Other, OnMerge Merge) {
  Into.Atoms->beginUniqueStep();
  Joiner(Into, Other).run();
  Into.Last = Merge(Into.Last, Other.Last);
}

void reduce(std::vector<State> &States, size_t Limit, uint32_t Result,
            OnMerge Merge) {
  for (unsigned Level = 0; Level <= static_cast<unsigned>(Likeness::Any);
       ++Level) {
    if (States.size() <= (Level == 0 ? 1 : Limit))
      return;
    SmallDenseMap<uint64_t, size_t, 32> ByKey;
    size_t Kept = 0, Left = States.size();
    for (State &S : States) {
      const bool IsCrowded = Level == 0 || Left > Limit;
      const auto [Twin, IsNew] = ByKey.try_emplace(
          IsCrowded ? keyOf(S, Likeness(Level), Result) >> 1 : Kept, Kept);
      if (IsNew || !IsCrowded) {
        if (&S != &States[Kept])
          States[Kept] = std::move(S);
        ++Kept;
        continue;
      }
      --Left;
      State &Into = States[Twin->second];
      if (Level != 0) {
        join(Into, std::move(S), Merge);
        continue;
      }
      Into.Last = Merge(Into.Last, S.Last);
      Into.HasCalledUnknown |= S.HasCalledUnknown;
      Into.IsStarved |= S.IsStarved;
      Into.Births |= S.Births;
    }
    States.resize(Kept);
  }
}

void widen(State &S, ArrayRef<AtomId> Written, bool IsFirst) {
  AtomTable &Atoms = *S.Atoms;
  const auto Widen = [&](Value &V, Drift &Own) {
    const Drift Moved = std::exchange(Own, Drift::None);
    // What was widened a lap ago is general enough.
    if (Moved == Drift::None || !IsFirst)
      return;
    if (Moved == Drift::Along) {
      V = S.index(V, Atoms.unique());
      return;
    }
    const Range Now = S.rangeOf(V);
    const Value Later = Atoms.unique(WideType, Moved == Drift::ByOne);
    if (Moved != Drift::Other)
      S.narrow(Later, Moved == Drift::Down ? Range{Range::Min, Now.High}
                                           : Range{Now.Low});
    S.inherit(Later, V);
    V = Later;
  };
  for (Register &One : S.Registers)
    Widen(One.Holds, One.Moved);
  for (Cell &One : S.Cells) {
    Widen(One.Holds, One.Moved);
    if (One.IsFill && One.Holds.Base <= UndefinedAtom &&
        is_contained(Written, One.Base))
      One.Holds = Atoms.unique();
  }
}

} // namespace unify
