//===- State.cpp - What is known on one path ------------------------------===//

#include "Flow/Values/State.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace unify {
namespace {

/// Past these a state forgets the oldest that it knows, so that the cost of a
/// step does not grow with the length of the function.
constexpr size_t MaxFacts = 64, MaxCells = 96, MaxRegisters = 128,
                 MaxOthers = 32;

size_t positionOf(const std::vector<Facts> &Known, AtomId Id) {
  const Facts *All = Known.data();
  size_t Low = 0;
  for (size_t High = Known.size(); Low != High;) {
    const size_t Middle = (Low + High) / 2;
    if (All[Middle].About < Id)
      Low = Middle + 1;
    else
      High = Middle;
  }
  return Low;
}

/// The atoms that a state can still come upon.
class LiveAtoms {
public:
  explicit LiveAtoms(const AtomTable &Atoms) : Atoms(Atoms) {}

  bool add(AtomId Id) {
    const Atom &One = Atoms[Id];
    if (One.IsInput || !Held.insert(Id).second)
      return false;
    add(One.A.Base);
    add(One.B.Base);
    return true;
  }
  /// What is made of live atoms can be worked out again.
  bool contains(AtomId Id) const {
    const Atom &One = Atoms[Id];
    if (One.IsInput || Held.contains(Id))
      return true;
    return One.Is >= Atom::Sort::Content && contains(One.A.Base) &&
           contains(One.B.Base);
  }

private:
  const AtomTable &Atoms;
  SmallDenseSet<uint32_t, 64> Held;
};

template <class T> void keepLast(std::vector<T> &All, size_t Count) {
  if (All.size() > Count)
    All.erase(All.begin(), All.end() - Count);
}

} // namespace

Value State::get(uint32_t Number) const {
  if (Number == 0)
    return {};
  const Register *First = Registers.data();
  for (const Register *R = First + Registers.size(); R != First;)
    if ((--R)->Number == Number)
      return R->Holds;
  return Atoms->fresh();
}

void State::set(uint32_t Number, Value V, Drift Moved) {
  if (Number == 0)
    return;
  Register *All = Registers.data();
  size_t I = Registers.size();
  while (I != 0 && All[I - 1].Number > Number)
    --I;
  if (I != 0 && All[I - 1].Number == Number)
    All[I - 1] = {Number, Moved, V};
  else if (I == Registers.size())
    Registers.push_back({Number, Moved, V});
  else
    Registers.insert(Registers.begin() + I, {Number, Moved, V});
}

const Facts *State::find(AtomId Id) const {
  const size_t I = positionOf(Known, Id);
  return I != Known.size() && Known.data()[I].About == Id ? Known.data() + I
                                                          : nullptr;
}

Facts &State::edit(AtomId Id) {
  const size_t I = positionOf(Known, Id);
  if (I == Known.size() || Known.data()[I].About != Id)
    Known.insert(Known.begin() + I, {Id});
  return Known.data()[I];
}

bool State::mayBeValid(const Facts &About) const {
  return About.Within.High > (About.Is == Resource::Descriptor ? 2 : 0);
}

bool State::owns(AtomId Id) const {
  const Facts *About = find(Id);
  return About && About->Holder == Custody::Owned && mayBeValid(*About);
}

uint32_t State::births() const {
  uint32_t Bits = Births;
  for (size_t I = 0; I != Known.size() && Bits != 0; ++I)
    if (const Facts &One = Known[I];
        !mayBeValid(One) &&
        (One.Holder == Custody::Owned || One.Holder == Custody::Released ||
         One.Lenders != 0))
      Bits &= ~(1U << One.Birth);
  return Bits;
}

Lock *State::lockAt(Value Address) {
  for (Lock &One : Locks)
    if (One.Address == Address)
      return &One;
  return nullptr;
}

SmallVector<AtomId, 16> State::reachable(ArrayRef<AtomId> From) const {
  SmallVector<AtomId, 16> Found(From);
  for (size_t Before = ~size_t{0}; Before != Found.size();) {
    Before = Found.size();
    for (const Cell &One : Cells) {
      const AtomId Holder = (*Atoms)[One.Base].Root;
      const AtomId Held = Atoms->rootOf(One.Holds);
      const Atom &Object = (*Atoms)[Holder];
      if (!One.IsFill && !(*Atoms)[Held].IsInput &&
          !is_contained(Found, Held) &&
          (Object.IsInput || is_contained(Found, Holder)))
        Found.push_back(Held);
    }
  }
  return Found;
}

void State::enforceLimits() {
  for (; Registers.size() > MaxRegisters; Registers.erase(Registers.begin()))
    escape(Registers.front().Holds, Custody::Gone, /*MayWrite=*/true);
  for (unsigned Left = 8; Cells.size() > MaxCells && Left != 0; --Left) {
    const AtomId Base = Cells[Cells.size() / 2].Base;
    escapeContents((*Atoms)[Base].Root);
    havoc({Base, Range::Min});
  }
  keepLast(Cells, 2 * MaxCells);
  if (Known.size() > MaxFacts) {
    // What has escaped takes along all that it leads to.
    SmallVector<AtomId, 16> Implied;
    for (const Facts &One : Known)
      if (const Atom &Own = (*Atoms)[One.About];
          One.Holder >= Custody::Lent && Own.Is == Atom::Sort::Content &&
          holderOf(Own.A.Base) >= Custody::Lent)
        Implied.push_back(One.About);
    erase_if(Known, [&](const Facts &One) {
      return binary_search(Implied, One.About);
    });
  }
  if (Known.size() > MaxFacts) {
    size_t Excess = Known.size() - (MaxFacts * 3 / 4);
    const auto IsAtHand = [&](AtomId Id) {
      return any_of(Registers,
                    [&](const Register &One) { return One.Holds.Base == Id; });
    };
    // What lies far from the parameters is least likely to be tested again.
    for (const unsigned Nearest : {4, 3, 0})
      erase_if(Known, [&](const Facts &One) {
        const Atom &Own = (*Atoms)[One.About];
        return Excess != 0 && One.Holder == Custody::Untouched &&
               Own.Is != Atom::Sort::Parameter && !IsAtHand(One.About) &&
               (Nearest == 0 || (Own.IsInput && Own.Depth >= Nearest)) &&
               (--Excess, true);
      });
    // The parameters come first, and what becomes of them matters most.
    Known.resize(std::min(Known.size(), 2 * MaxFacts));
  }
  keepLast(Locks, MaxOthers);
  keepLast(Events, MaxOthers);
}

void State::prune(function_ref<bool(uint32_t)> IsNeeded) {
  LiveAtoms Live(*Atoms);
  Register *Kept = Registers.data();
  for (const Register &One : Registers)
    if (IsNeeded(One.Number)) {
      Live.add(One.Holds.Base);
      *Kept++ = One;
    }
  Registers.resize(Kept - Registers.data());
  for (const Lock &One : Locks)
    Live.add(One.Address.Base);
  for (const Event &One : Events)
    for (const Value V : One.Values)
      Live.add(V.Base);
  Births = births();
  // What is lost stays, until an exit shows it to be a leak.
  for (Facts &One : Known) {
    if (One.Holder == Custody::Owned && !mayBeValid(One)) {
      IsStarved |= One.Is == Resource::Memory;
      One = {One.About, One.Within};
      discardObject(One.About);
    } else if (One.Holder == Custody::Owned ||
               (One.Is != Resource::None && One.Lenders != 0)) {
      Live.add(One.About);
    }
    if (One.Extent.Base != ZeroAtom)
      Live.add(One.Extent.Base);
  }
  for (bool Grew = true; Grew;) {
    Grew = false;
    for (const Cell &One : Cells)
      if (One.Holds.Base > UndefinedAtom && Live.contains(One.Base))
        Grew |= Live.add(One.Holds.Base);
  }
  erase_if(Cells, [&](const Cell &One) { return !Live.contains(One.Base); });
  erase_if(Known, [&](const Facts &One) { return !Live.contains(One.About); });
  erase_if(Feeds, [&](const Feed &One) { return !Live.contains(One.To.Base); });
  enforceLimits();
}

} // namespace unify
