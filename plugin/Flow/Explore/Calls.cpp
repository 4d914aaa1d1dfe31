//===- Calls.cpp - What calls have in common ------------------------------===//

#include "Flow/Explore/Idioms.h"
#include "Flow/Explore/Transfer.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace unify {

void Transfer::gatherArguments(const State &S) {
  uint32_t First = At;
  while (First != 0 && Body[First - 1].Code == Opcode::Argument)
    --First;
  Arguments.clear();
  for (uint32_t I = First; I != At; ++I)
    Arguments.push_back({S.get(Body[I].A), &Body[I], I});
}

Value Transfer::acquire(State &S, Resource Is, Value Size, Value Contents,
                        Blame Of) {
  const bool IsNumber = Is == Resource::Descriptor;
  const Value New = Atoms.fresh(IsNumber ? ScalarType{4, true} : AddressType);
  const FootstepId Here = site(S, Of);
  S.Births |= 1U << Paths.birthAt(At);
  S.edit(New.Base) = {.About = New.Base,
                      .Within = {IsNumber ? -1 : 0},
                      .Extent = Size.isUndefined() ? Value() : Size,
                      .Changed = Here,
                      .Holder = Custody::Owned,
                      .Is = Is,
                      .Birth = Paths.birthAt(At)};
  if (Contents.Base <= UndefinedAtom && !IsNumber)
    S.fill({New.Base, Range::Min}, 0, Contents);
  return New;
}

void Transfer::noteVerdict(State &S, Value Result) {
  if (Result.Base <= UndefinedAtom || Atoms[Result.Base].Type.IsPointer)
    return;
  Facts &About = S.edit(Result.Base);
  About.Flags |= Facts::IsVerdict;
  About.Birth = Paths.birthAt(At);
}

static FaultKind mismatchOf(uint16_t Allocation, uint16_t Release) {
  if (Allocation == Facts::OfMalloc)
    return FaultKind::MallocDeleted;
  if (Release == Facts::OfMalloc)
    return FaultKind::NewFreed;
  return Release == Facts::OfNew ? FaultKind::ArrayDeletedAsObject
                                 : FaultKind::ObjectDeletedAsArray;
}

void Transfer::release(State &S, Value V, Resource Is, Blame Of,
                       uint16_t Family) {
  const AtomId Root = Atoms.rootOf(V);
  if (Root <= UndefinedAtom || (Is != Resource::Descriptor && isNull(S, V)))
    return;
  const bool IsWhole = V == Value{Root};
  if (Is == Resource::Memory &&
      (Atoms[Root].isStatic() || (V.Base == Root && !IsWhole && S.owns(Root))))
    suspect(S, FaultKind::InvalidFree, Of);
  if (!IsWhole || Atoms[Root].isStatic())
    return S.escape(V);
  const Facts Before = S.find(Root) ? *S.find(Root) : Facts{Root};
  if (Before.Within.High < 0)
    return;
  if (Before.Holder == Custody::Released)
    suspect(S,
            Is == Resource::Memory ? FaultKind::DoubleFree
                                   : FaultKind::UseAfterClose,
            Of, Before.Changed);
  else if (const uint16_t Own = Before.Flags & Facts::Family;
           Own != 0 && Family != 0 && Own != Family)
    suspect(S, mismatchOf(Own, Family), Of, Before.Changed);
  // What it holds is lost only if all that it holds is known.
  if (Before.Holder != Custody::Owned && !Atoms[Root].IsInput)
    S.escapeContents(Root);
  for (const Cell &Part : S.Cells)
    if (Part.Base == Root && !Part.IsFill)
      S.unstore(Part.Holds);
  S.discardObject(Root);
  const FootstepId Here = site(S, Of);
  if (Before.Holder == Custody::Owned)
    Judge.noteRelease(Before.Changed);
  Facts &After = S.edit(Root);
  After.Holder =
      Before.Holder == Custody::Released ? Custody::Gone : Custody::Released;
  After.Is = Is;
  After.Flags = (After.Flags & ~Facts::Family) | Family;
  After.Changed = Here;
  After.Birth = Paths.birthAt(At);
  S.Births |= 1U << After.Birth;
  if (Before.Lenders != 0)
    After.Used = Before.Changed;
}

void Transfer::lock(State &S, Value Address, Blame Of, bool IsShared) {
  Lock *Own = S.lockAt(Address);
  if (!Own)
    Own =
        &S.Locks.emplace_back(Lock{.Address = Address, .WasTakenFirst = true});
  else if (Own->IsHeld && !Own->IsDoubted && !IsShared && !Own->IsShared)
    suspect(S, FaultKind::DoubleLock, Of, Own->Changed);
  IsShared |= Own->IsHeld && Own->IsShared;
  *Own = {Address, site(S, Of), true, Own->WasTakenFirst, false, IsShared};
}

void Transfer::unlock(State &S, Value Address, Blame Of) {
  Lock *Own = S.lockAt(Address);
  if (!Own) {
    // It may be one that is held, under a name that could not be followed.
    for (Lock &Other : S.Locks)
      if (Other.IsHeld &&
          !(Atoms[Other.Address.Base].IsInput && Atoms[Address.Base].IsInput))
        Other = Lock::unknown(Other.Address);
    Own = &S.Locks.emplace_back(Lock{Address});
  } else if (Own->IsDoubted) {
    Judge.noteUnlockAfterDoubt(Address);
    // If it may have been taken here, callers are not told that it is released.
    if (Own->Changed == 0)
      return;
  } else if (!Own->IsHeld && !Own->IsShared) {
    suspect(S, FaultKind::DoubleUnlock, Of, Own->Changed);
  }
  *Own = {Address, site(S, Of),  false, Own->WasTakenFirst,
          false,   Own->IsShared};
}

void Transfer::forgetLock(State &S, Value Address) {
  if (Lock *Own = S.lockAt(Address))
    *Own = Lock::unknown(Address);
}

uint64_t Transfer::lender() const {
  return current().has(Instruction::Constructs) ? ConstructorLender
                                                : uint64_t{1} << (At % 63);
}

void Transfer::lend(State &S, const Argument &Given) {
  const bool MayWrite =
      Given.has(Instruction::IsPointer) && !Given.has(Instruction::IsReadOnly);
  forgetLock(S, Given.Is);
  S.escape(Given.Is, Custody::Lent, MayWrite, lender());
  if (!MayWrite || Atoms[Atoms.rootOf(Given.Is)].Is == Atom::Sort::Local)
    return;
  if (Given.has(Instruction::IsText))
    S.scribble(Given.Is);
  else if (!Given.has(Instruction::IsRecord) && Given.Passed->Extra != 0)
    S.havoc(Given.Is, Given.Passed->Extra);
}

/// A handler of errors that is called through a pointer often jumps away. So if
/// the call ends a branch, not all paths along that come to what follows.
void Transfer::mayNotReturn(const State &S) {
  if (isLastInBranch(Body, At))
    Paths.add({Footstep::Sort::End, S.Last, At});
}

void Transfer::callUnknown(State S, std::vector<State> &Into) {
  const Instruction &I = current();
  if (I.has(Instruction::MayStop))
    return Paths.extend(S, Footstep::Sort::End, At);
  if (I.A != 0)
    mayNotReturn(S);
  Value Size = Value::of(1);
  bool HasSize = false;
  const Value Result = Atoms.fresh(ScalarType::of(I));
  for (const Argument &One : Arguments) {
    if (One.has(Instruction::IsNonNull) && One.has(Instruction::IsPointer) &&
        !access(S, One.Is, {}, {One.Step}))
      return;
    if (One.has(Instruction::IsText) && !One.has(Instruction::IsBorrowed) &&
        S.holderOf(Atoms.rootOf(One.Is)) == Custody::Released)
      checkAlive(S, One.Is, {One.Step});
    if (One.has(Instruction::IsSize)) {
      Size = S.calculate(Opcode::Multiply, Size, One.Is, WideType);
      HasSize = true;
    }
    if (Around.Channels != 0)
      S.derive(Result, One.Is, Around.Channels);
  }
  for (const Argument &One : Arguments) {
    if (One.has(Instruction::IsTaken))
      release(S, One.Is, Resource::Memory, {One.Step});
    else if (!One.has(Instruction::IsBorrowed))
      lend(S, One);
    if (Around.Channels != 0 && One.has(Instruction::IsText) &&
        !One.has(Instruction::IsReadOnly))
      S.derive(One.Is, Result, Around.Channels);
    if (One.has(Instruction::IsPointer) && !One.has(Instruction::IsText))
      for (Lock &Held : S.Locks)
        Held.IsDoubted = true;
  }
  S.clobberWorld();
  Value Given = Result;
  if (I.has(Instruction::Allocates) && I.has(Instruction::IsPointer))
    Given =
        acquire(S, Resource::Memory, HasSize ? Size : Value(), Result, {At});
  if (I.has(Instruction::IsNonNull))
    S.assume(Given, true);
  S.set(I.To, Given);
  Into.push_back(std::move(S));
}

void Transfer::call(uint32_t Step, State S, std::vector<State> &Into) {
  At = Step;
  const Instruction &I = current();
  gatherArguments(S);
  for (const Argument &One : Arguments) {
    if (One.has(Instruction::IsPointer))
      noteWrite(One.Is);
    if (One.has(Instruction::IsFormatted))
      checkAlive(S, One.Is, {One.Step});
  }
  Callee Named{static_cast<uint64_t>(I.Number), I.Extra,
               I.has(Instruction::IsHook)};
  if (I.A != 0) {
    const Value Pointer = S.get(I.A);
    if (Pointer == Value())
      return suspect(S, FaultKind::NullDereference, blame(I.A), 0, true);
    if (const Atom &Held = Atoms[Pointer.Base]; Held.Is == Atom::Sort::Function)
      Named = {static_cast<uint64_t>(Held.Number), Held.Extent};
  }
  const CallTarget Target = Around.Resolve(Named);
  if (Target.Library && Arguments.size() >= Target.Library->Needs)
    return callLibrary(*Target.Library, std::move(S), Into);
  if (!Target.Body || !Target.Body->IsKnown)
    return callUnknown(std::move(S), Into);
  // What a function does with its variable arguments is not followed.
  for (const Argument &One : Arguments)
    if (One.has(Instruction::IsImplicit))
      lend(S, One);
  callSummary(*Target.Body, std::move(S), Into);
}

} // namespace unify
