//===- Memory.cpp - The contents of objects -------------------------------===//
//
// Two objects with different roots are taken not to overlap.
//
// Unknown code is taken to change no more than it must. What this function has
// written, or has found to be null or freed, becomes unknown. Other contents
// keep their atoms, so that `x->lock` is the same lock before and after.
//
//===----------------------------------------------------------------------===//

#include "Flow/Values/State.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace unify {

std::pair<size_t, size_t> State::overlapping(AtomId Base, int64_t Begin,
                                             int64_t End) const {
  const Cell *All = Cells.data();
  const size_t Count = Cells.size();
  size_t First = 0;
  for (size_t High = Count; First != High;) {
    const size_t Middle = (First + High) / 2;
    if (All[Middle].Base < Base ||
        (All[Middle].Base == Base && All[Middle].End <= Begin))
      First = Middle + 1;
    else
      High = Middle;
  }
  size_t Past = First;
  while (Past != Count && All[Past].Base == Base && All[Past].Begin < End)
    ++Past;
  return {First, Past};
}

void State::put(Cell New) {
  const auto [First, Past] = overlapping(New.Base, New.Begin, New.End);
  Cell Parts[3];
  size_t Count = 0;
  // What is left of a value that is partly overwritten is unknown.
  const auto Keep = [&](Cell Old, int64_t Begin, int64_t End) {
    const bool IsZero = Old.Holds == Value();
    Parts[Count++] = {Old.Base, Begin, End,
                      Old.IsFill || IsZero ? Old.Holds : Atoms->fresh(), true};
  };
  if (First != Past && Cells[First].Begin < New.Begin)
    Keep(Cells[First], Cells[First].Begin, New.Begin);
  Parts[Count++] = New;
  if (First != Past && Cells[Past - 1].End > New.End)
    Keep(Cells[Past - 1], New.End, Cells[Past - 1].End);
  if (Count == Past - First) {
    std::copy_n(Parts, Count, Cells.data() + First);
    return;
  }
  Cells.insert(Cells.erase(Cells.begin() + First, Cells.begin() + Past), Parts,
               Parts + Count);
}

bool State::isForeign(AtomId Root) const {
  const Atom &Object = (*Atoms)[Root];
  if (Object.Is == Atom::Sort::Local)
    return false;
  if (!Object.IsInput)
    return holderOf(Root) != Custody::Owned;
  AtomId Start = Root;
  while ((*Atoms)[Start].Is >= Atom::Sort::Content)
    Start = (*Atoms)[Start].A.Base;
  return (*Atoms)[Start].Is != Atom::Sort::Parameter;
}

Value State::load(Value Address, ScalarType Type) {
  const AtomId Root = Atoms->rootOf(Address);
  if (Root <= UndefinedAtom || Type.Size == 0)
    return Atoms->fresh(Type);
  const int64_t End = endOf(Address.Offset, Type.Size);
  auto [First, Past] = overlapping(Address.Base, Address.Offset, End);
  if (First + 1 == Past && Cells[First].Begin <= Address.Offset &&
      Cells[First].End >= End) {
    const Cell &Only = Cells[First];
    if (Only.Holds == Value() || Only.Holds.isUndefined())
      return Only.Holds;
    if (Only.IsFill)
      return Atoms->content(Only.Holds.plus(Address.Offset), Type);
    if (Only.End - Only.Begin == Type.Size)
      return Only.Holds.isConstant() ? Value::of(Type.wrap(Only.Holds.Offset))
                                     : Only.Holds;
  }
  if (First != Past)
    return Atoms->fresh(Type);

  Value Result = Atoms->content(Address, Type);
  bool IsMurky = (*Atoms)[Root].IsInput && !(*Atoms)[Result.Base].IsInput;
  if (const Atom Element = (*Atoms)[Address.Base]; Element.is(Opcode::Index)) {
    const int64_t Begin =
        Element.A.Base == Root ? Element.A.Offset : Range::Min;
    std::tie(First, Past) = overlapping(
        Root, Begin, endOf(Begin, Element.A.Base == Root ? Element.Extent : 0));
    if (First + 1 == Past && Cells[First].Holds.isUndefined() &&
        Cells[First].Begin == Range::Min && Cells[First].End == Range::Max)
      return {UndefinedAtom};
    // An element may be any that was written.
    if (First != Past) {
      IsMurky = true;
      Result = Atoms->fresh(Type);
      put({Address.Base, Address.Offset, End, Result});
    }
  }
  if (IsMurky && (Type.IsPointer || (Type.Size == 4 && Type.IsSigned)))
    escapeContents(Root);
  return Result;
}

/// A write at an unknown index may have hit any element.
void State::disturbArray(Value Element, unsigned Size) {
  Atom Step = (*Atoms)[Element.Base];
  while ((*Atoms)[Step.A.Base].is(Opcode::Index))
    Step = (*Atoms)[Step.A.Base];
  if (Size == 1 && Step.Extent == 0)
    return scribble(Step.A);
  // A pointer can be moved back, but an array member ends where it does.
  const Atom &Object = (*Atoms)[Step.Root];
  const bool IsWhole = Step.Extent == 0 && !Object.IsInput && !Object.IsSpecial;
  havoc(IsWhole ? Value{Step.Root, Range::Min} : Step.A, Step.Extent);
}

void State::store(Value Address, unsigned Size, Value V, Drift Moved) {
  const AtomId Root = Atoms->rootOf(Address);
  if (Root != Address.Base || isForeign(Root))
    escape(V);
  else if ((*Atoms)[Root].Is != Atom::Sort::Local && owns(V.Base))
    edit(V.Base).Flags |= Facts::IsStored;
  if (Root <= UndefinedAtom)
    return;
  if (Root != Address.Base)
    disturbArray(Address, Size);
  put({Address.Base, Address.Offset, endOf(Address.Offset, Size), V, false,
       Moved});
}

void State::fill(Value Address, int64_t Size, Value With) {
  const AtomId Root = Atoms->rootOf(Address);
  if (Root <= UndefinedAtom)
    return;
  if (Root != Address.Base)
    disturbArray(Address, 0);
  put({Address.Base, Address.Offset, endOf(Address.Offset, Size), With, true});
}

void State::copy(Value To, const State &Source, Value From, int64_t Size) {
  const AtomId Root = Atoms->rootOf(From);
  if (Size <= 0 || Root != From.Base || Root <= UndefinedAtom) {
    if (Root > UndefinedAtom)
      escapeContents(Root);
    return havoc(To, Size);
  }
  const int64_t End = endOf(From.Offset, Size);
  const auto [First, Past] = Source.overlapping(Root, From.Offset, End);
  const SmallVector<Cell, 8> Parts(
      ArrayRef(Source.Cells).slice(First, Past - First));
  const AtomId Target = Atoms->rootOf(To);
  if (Target != To.Base || isForeign(Target))
    escapeContents(Root);
  fill(To, Size, From.plus(-To.Offset));
  if (Target <= UndefinedAtom)
    return;
  const int64_t Shift = To.Offset - From.Offset;
  for (Cell Part : Parts) {
    if (!Part.IsFill && (Part.Begin < From.Offset || Part.End > End))
      Part = {Root, Part.Begin, Part.End, Atoms->fresh(), true};
    if (Part.IsFill && Part.Holds.Base > UndefinedAtom)
      Part.Holds = Part.Holds.plus(-Shift);
    put({To.Base, std::max(Part.Begin, From.Offset) + Shift,
         std::min(Part.End, End) + Shift, Part.Holds, Part.IsFill});
  }
}

void State::havoc(Value Address, int64_t Size) {
  const AtomId Root = Atoms->rootOf(Address);
  if (Root <= UndefinedAtom)
    return;
  if (Root != Address.Base)
    return disturbArray(Address, 0);
  const int64_t End = endOf(Address.Offset, Size);
  const auto [First, Past] = overlapping(Root, Address.Offset, End);
  SmallVector<Value, 8> Lost;
  for (const Cell &One : ArrayRef(Cells).slice(First, Past - First))
    if (!One.IsFill)
      Lost.push_back(One.Holds);
  erase_if(Cells, [&](const Cell &One) {
    return One.Base != Root && (*Atoms)[One.Base].Root == Root;
  });
  put({Root, Address.Offset, End, Atoms->fresh(), true});
  for (const Value V : Lost)
    escape(V);
}

void State::scribble(Value Address) {
  const AtomId Root = Atoms->rootOf(Address);
  if (Root <= UndefinedAtom || (*Atoms)[Root].Is == Atom::Sort::Literal)
    return;
  const int64_t Begin = Root == Address.Base ? Address.Offset : Range::Min;
  erase_if(Cells, [&](const Cell &One) {
    return One.Base != Root && (*Atoms)[One.Base].Root == Root &&
           One.End - One.Begin == 1;
  });
  const auto [First, Past] = overlapping(Root, Begin, Range::Max);
  const SmallVector<Cell, 8> Old(Cells.begin() + First, Cells.begin() + Past);
  const Value Seed = Atoms->fresh();
  // In a struct the text ends before the next member that is known.
  const bool IsRecord = (*Atoms)[Root].IsSpecial || (*Atoms)[Root].IsInput;
  for (const Cell &One : Old) {
    if (One.IsFill ? One.Holds.Base <= UndefinedAtom || One.Begin <= Begin
                   : One.End - One.Begin == 1)
      put({Root, std::max(One.Begin, Begin), One.End, Seed, true});
    else if (IsRecord && !One.IsFill && Root == Address.Base)
      break;
  }
  if (Root == Address.Base && (Old.empty() || Old.front().Begin > Begin))
    put({Root, Begin, Begin + 1, Seed, true});
  if ((*Atoms)[Root].IsInput && (Root != Address.Base || Begin == 0))
    edit(Root).Flags |= Facts::IsScribbled;
}

void State::discardObject(AtomId Root) {
  erase_if(Cells,
           [&](const Cell &One) { return (*Atoms)[One.Base].Root == Root; });
}

void State::unstore(Value V) {
  if (owns(V.Base))
    edit(V.Base).Flags &= ~Facts::IsStored;
}

void State::forgetWrites(AtomId Root) {
  const Value Seed = Atoms->fresh();
  if (const Atom &Object = (*Atoms)[Root];
      Object.Is == Atom::Sort::Local ||
      (!Object.IsInput && find(Root) && find(Root)->Is != Resource::None)) {
    discardObject(Root);
    return put({Root, Range::Min, Range::Max, Seed, true});
  }
  for (Cell &One : Cells)
    if (Atoms->descends(One.Base, Root) &&
        (One.IsFill ? One.Holds.Base <= UndefinedAtom
                    : (*Atoms)[One.Holds.Base].Is != Atom::Sort::Fresh ||
                          find(One.Holds.Base)))
      One = {One.Base, One.Begin, One.End, Atoms->fresh(), true};
  for (const Facts &One : Known) {
    const Atom Read = (*Atoms)[One.About];
    if (Read.Is != Atom::Sort::Content ||
        !(One.Holder == Custody::Released ||
          (Read.Type.IsPointer && One.Within.is(0))) ||
        !Atoms->descends(Read.A.Base, Root))
      continue;
    const int64_t End = endOf(Read.A.Offset, Read.Type.Size);
    if (const auto [First, Past] = overlapping(Read.A.Base, Read.A.Offset, End);
        First == Past)
      put({Read.A.Base, Read.A.Offset, End, Atoms->fresh(), true});
  }
}

void State::escape(Value V, Custody To, bool MayWrite, uint64_t Lender) {
  if (V.Base <= UndefinedAtom)
    return;
  SmallVector<AtomId, 8> Roots{Atoms->rootOf(V)};
  for (size_t I = 0; I != Roots.size(); ++I) {
    const AtomId Root = Roots[I];
    const Atom Object = (*Atoms)[Root];
    // An int can be a descriptor, and a wide argument a pointer in disguise.
    const bool MayBeResource =
        Object.Type.Size == 0 || Object.Type.IsPointer ||
        (Object.Type.Size == 4 && Object.Type.IsSigned) ||
        (Object.Type.Size == 8 && Object.Is == Atom::Sort::Parameter);
    if (Root <= UndefinedAtom || !MayBeResource ||
        Object.Is == Atom::Sort::Operation ||
        Object.Is == Atom::Sort::Literal || Object.Is == Atom::Sort::Function)
      continue;
    bool HasCells = false;
    const size_t FirstPart = Roots.size();
    for (const Cell &One : Cells) {
      if (One.Base < Root || !Atoms->descends(One.Base, Root))
        continue;
      HasCells = true;
      const AtomId Held = Atoms->rootOf(One.Holds);
      if (One.IsFill && (*Atoms)[Held].IsInput && Held != ZeroAtom)
        edit(Held).Flags |= Facts::IsRummaged;
      else if (!One.IsFill && !is_contained(Roots, Held))
        Roots.push_back(Held);
    }
    const bool IsLocal = Object.Is == Atom::Sort::Local;
    const bool Writes = Object.Type.Size != 4 &&
                        (MayWrite || (To == Custody::Gone ? IsLocal : I != 0));
    // The parts of a resource are now out of sight, even when it is released.
    if (Writes && !IsLocal && !Object.IsInput)
      for (const AtomId Part : drop_begin(Roots, FirstPart))
        if (const Facts *About = find(Part); About &&
                                             About->Is != Resource::None &&
                                             About->Holder != Custody::Released)
          edit(Part).Is = Resource::None;
    if (Writes)
      forgetWrites(Root);
    else if (HasCells && To == Custody::Gone && !Object.IsInput)
      for (Cell &One : Cells)
        if (One.Base == Root && One.Holds.isUndefined())
          One = {Root, One.Begin, One.End, Atoms->fresh(), true};
    for (Lock &One : Locks)
      One.IsDoubted |= Atoms->descends(One.Address.Base, Root);
    if (Object.Is == Atom::Sort::Global ||
        (!Object.IsInput && !IsLocal && !find(Root)))
      continue;
    Facts &About = edit(Root);
    if (About.Holder == Custody::Released)
      continue;
    // Whatever a callee may have done, a later release shows that it did not.
    const bool IsLoan = Lender != 0 && About.Is != Resource::None;
    About.Holder = std::max(About.Holder, IsLoan ? Custody::Lent : To);
    if (About.Holder == Custody::Gone)
      About.Is = Resource::None;
    About.Lenders = About.Is == Resource::None ? 0 : About.Lenders | Lender;
    if (Writes && Object.IsInput)
      About.Flags |= Facts::IsClobbered;
  }
}

void State::escapeContents(AtomId Root, uint64_t Lender) {
  if (Root <= UndefinedAtom)
    return;
  SmallVector<Value, 8> Held;
  for (const Cell &One : Cells)
    if ((*Atoms)[One.Base].Root == Root && One.Holds.Base > UndefinedAtom) {
      const AtomId Inner = Atoms->rootOf(One.Holds);
      if (!One.IsFill && Inner != Root)
        Held.push_back(One.Holds);
      else if (One.IsFill && (*Atoms)[Inner].IsInput)
        edit(Inner).Flags |= Facts::IsRummaged;
    }
  for (const Value V : Held)
    escape(V, Custody::Gone, false, Lender);
  if ((*Atoms)[Root].IsInput && !(*Atoms)[Root].isStatic())
    edit(Root).Flags |= Facts::IsRummaged;
}

void State::clobberWorld() {
  HasCalledUnknown = true;
  SmallVector<AtomId, 8> Roots;
  const auto AddGlobal = [&](AtomId Id) {
    while ((*Atoms)[Id].Is >= Atom::Sort::Content)
      Id = (*Atoms)[Id].A.Base;
    if ((*Atoms)[Id].Is == Atom::Sort::Global && !is_contained(Roots, Id))
      Roots.push_back(Id);
  };
  for (const Cell &One : Cells)
    AddGlobal(One.Base);
  for (const Facts &One : Known)
    if (One.Holder == Custody::Released || One.Within.is(0))
      AddGlobal(One.About);
  for (const AtomId Root : Roots)
    forgetWrites(Root);
  Roots.clear();
  for (const Facts &One : Known)
    if (One.Holder == Custody::Gone &&
        (*Atoms)[One.About].Is == Atom::Sort::Local)
      Roots.push_back(One.About);
  for (const AtomId Root : Roots)
    escape({Root});
}

} // namespace unify
