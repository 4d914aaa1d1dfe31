//===- Transfer.cpp - What an instruction does to a state -----------------===//

#include "Flow/Explore/Transfer.h"
#include "Support/Packing.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/MathExtras.h"

using namespace llvm;

namespace unify {
namespace {

/// A lower address is a null pointer plus the offset of a member.
constexpr int64_t NullPage = 4096;
/// In place of a step, a Blame may hold a register, as it is dear to find where
/// that was set and nearly always needless.
constexpr uint32_t OfRegister = 1U << 31;

bool overflows(Opcode Code, int64_t A, int64_t B, ScalarType Type) {
  int64_t Exact = 0;
  const bool Wraps = Code == Opcode::Add        ? AddOverflow(A, B, Exact)
                     : Code == Opcode::Subtract ? SubOverflow(A, B, Exact)
                                                : MulOverflow(A, B, Exact);
  return Wraps || Type.wrap(Exact) != Exact;
}

Drift driftOf(const Instruction &I, Value Old, Value New) {
  if (!I.has(Instruction::Steps))
    return Drift::None;
  if (I.has(Instruction::IsPointer))
    return Drift::Along;
  if (Old.Base != New.Base)
    return Drift::Other;
  if (New == Old.plus(1))
    return Drift::ByOne;
  return New.Offset > Old.Offset ? Drift::Up : Drift::Down;
}

/// The instruction before \p Step that gives the pointer behind \p Register.
uint32_t definitionOf(ArrayRef<Instruction> Body, uint32_t Step,
                      uint32_t Register) {
  for (uint32_t I = Step; I-- != 0 && Step - I < 1000;) {
    if (Body[I].To != Register)
      continue;
    if (Body[I].Code != Opcode::Offset && Body[I].Code != Opcode::Index)
      return I;
    Register = Body[I].A;
  }
  return Step;
}

} // namespace

Transfer::Blame Transfer::blame(uint32_t Register) const {
  return {Register | OfRegister};
}

FootstepId Transfer::site(const State &S, Blame Of) {
  if ((Of.Subject & OfRegister) != 0)
    Of.Subject = definitionOf(Body, At, Of.Subject & ~OfRegister);
  return Paths.add(
      {Footstep::Sort::Site, S.Last, At, Of.Subject, Of.Callee, Of.Within});
}

void Transfer::suspect(State &S, FaultKind Is, Blame Of, FootstepId Origin,
                       bool IsOfConstant) {
  const FootstepId Here = site(S, Of);
  Paths.extend(S, Footstep::Sort::Fault, At);
  Judge.suspect({Is, At, Paths[Here].Other, S.Last, Origin,
                 Of.Callee ? Here : 0, IsOfConstant});
}

Value Transfer::checkDefined(State &S, Value V, Blame Of, ScalarType Type) {
  if (!V.isUndefined())
    return V;
  MetUndefined = true;
  if (!current().has(Instruction::IsQuiet))
    suspect(S, FaultKind::Uninitialized, Of);
  return Atoms.fresh(Type);
}

/// Callers are told of the uses of a parameter, and of what it points to.
bool Transfer::isNearInput(AtomId Id) const {
  const Atom &Own = Atoms[Id];
  return Own.IsInput && !Own.isStatic() && Own.Depth <= 2;
}

bool Transfer::isNull(const State &S, Value Address) const {
  const AtomId Root = Atoms.rootOf(Address);
  if (Root != ZeroAtom)
    return S.rangeOf({Root}).is(0) ||
           (Root != Address.Base && S.rangeOf({Address.Base}).is(0));
  while (!Address.isConstant())
    Address = Atoms[Address.Base].A;
  return Address.Offset >= 0 && Address.Offset < NullPage;
}

/// Leaves it to the callers to check what is done here to the input \p Id.
void Transfer::require(State &S, AtomId Id, Facts::Flag Use, Blame Of) {
  const FootstepId Here = site(S, {At, Of.Callee, Of.Within});
  Facts &Input = S.edit(Id);
  Input.Flags |= Use;
  Input.Used = Here;
}

void Transfer::checkAlive(State &S, Value V, Blame Of) {
  const AtomId Root = Atoms.rootOf(V);
  if (Root <= UndefinedAtom)
    return;
  const Facts *About = S.find(Root);
  if (About && About->Holder == Custody::Released && S.mayBeValid(*About)) {
    suspect(S,
            About->Is == Resource::Memory  ? FaultKind::UseAfterFree
            : About->Is == Resource::Frame ? FaultKind::UseAfterScope
                                           : FaultKind::UseAfterClose,
            Of, About->Changed);
    Judge.last().Cause = Paths[About->Changed].Step;
    // Once is enough.
    S.edit(Root) = {
        .About = Root, .Within = About->Within, .Holder = Custody::Gone};
  } else if (isNearInput(Root) && !(About && About->Used != 0)) {
    require(S, Root, Facts::IsUsed, Of);
  }
}

void Transfer::checkBounds(State &S, Value Address, Value Size, Blame Of,
                           FaultKind Is) {
  const AtomId Root = Atoms.rootOf(Address);
  const Value Extent = S.extentOf(Root);
  if (Extent == Value() && !isNearInput(Root))
    return;
  Size = S.simplified(Size);
  Value Start = Value::of(Address.Offset);
  if (const Atom &Element = Atoms[Address.Base]; Root != Address.Base) {
    if (Element.A.Base != Root)
      return;
    Start = Element.B.plus(Element.A.Offset).plus(Address.Offset);
  }
  if (Size == Value() || S.countsFreely(Start) ||
      !(Start.isConstant() || Size.isConstant()))
    return;
  const Value End =
      Start.isConstant() ? Size.plus(Start.Offset) : Start.plus(Size.Offset);
  if (Extent == Value()) {
    // The caller knows how large it is. A loop may well end before its bound.
    if (End.isConstant() && Size.Offset > 0) {
      int64_t &Needed = S.edit(Root).Extent.Offset;
      Needed = std::max(Needed, End.Offset);
    }
    return;
  }
  const bool IsPast =
      End.Base == Extent.Base
          ? End.Offset > Extent.Offset
          : Extent.isConstant() && S.rangeOf(End).Low > Extent.Offset;
  if (IsPast || S.rangeOf(Start).High < 0) {
    suspect(S, Is, Of);
    // A size that a callee has worked out is one cause, however many the uses.
    if (const Facts *About = S.find(Root);
        About && Paths[About->Changed].Callee)
      Judge.last().Cause = Root;
    return;
  }
  if (!Extent.isConstant())
    return;
  if (S.reachedMaximum(End, /*OnlyOfCounter=*/true) > Extent.Offset) {
    suspect(S, Is, Of);
    Judge.last().IsCertain = true;
  } else if (Is == FaultKind::BufferOverflow &&
             S.rangeOf(Size).High >= INT32_MAX && !S.find(Size.Base)) {
    checkOutside(S, Size, FaultKind::OutsideSize, Of);
  }
}

void Transfer::checkIndex(State &S) {
  const Instruction &I = current();
  const Value Position = S.get(I.A);
  const Range R = S.rangeOf(Position);
  const Facts *About = S.find(Position.Base);
  if ((About && (About->Flags & Facts::IsHearsay) != 0) ||
      S.countsFreely(Position))
    return;
  if (R.Low >= I.Number || R.High < 0) {
    suspect(S, FaultKind::OutOfBounds, blame(I.B));
    // The access that follows is the same fault.
    return S.set(I.A, Atoms.fresh());
  }
  // A counter gets to its bound. Another index may, if the test is one off.
  if (S.reachedMaximum(Position, /*OnlyOfCounter=*/true) >= I.Number ||
      (Position.Offset == 0 &&
       S.reachedMaximum(Position, /*OnlyOfCounter=*/false) == I.Number)) {
    suspect(S, FaultKind::OutOfBounds, blame(I.B));
    Judge.last().IsCertain = true;
    S.narrow(Position, {Range::Min, I.Number - 1});
  } else if (!S.Feeds.empty() && S.isUnchecked(Position)) {
    checkOutside(S, Position, FaultKind::OutsideSize, blame(I.B));
  }
  if (Position.Offset == 0 &&
      Atoms[Position.Base].Is == Atom::Sort::Parameter) {
    require(S, Position.Base, Facts::IsIndex, {At});
    S.edit(Position.Base).Extent = Value::of(I.Number);
  }
}

void Transfer::checkDivisor(State &S, Value V, Blame Of) {
  const Facts *About = S.find(V.Base);
  if (S.rangeOf(V).is(0)) {
    if (!About || (About->Flags & Facts::IsHearsay) == 0)
      suspect(S, FaultKind::DivisionByZero, Of);
  } else if (!V.isConstant() && V.Offset == 0 && Atoms[V.Base].IsInput) {
    require(S, V.Base, Facts::IsDivisor, Of);
  }
}

void Transfer::checkOutside(State &S, Value V, FaultKind Is, Blame Of) {
  SmallVector<AtomId, 4> Origins;
  S.forEachOrigin(V, OutsideChannel,
                  [&](AtomId Id, uint32_t) { Origins.push_back(Id); });
  for (const AtomId Id : Origins) {
    if (Atoms[Id].Is == Atom::Sort::Source) {
      const FootstepId Origin = Atoms[Id].Number;
      Of.Subject = Paths[Origin].Other;
      suspect(S, Is, Of, Origin);
    } else if (Is != FaultKind::OutsideSize) {
      require(S, Id,
              Is == FaultKind::OutsideCommand ? Facts::ReachesShell
                                              : Facts::ReachesFormat,
              Of);
    }
  }
}

bool Transfer::access(State &S, Value Address, Value Size, Blame Of,
                      FaultKind Overrun) {
  const AtomId Root = Atoms.rootOf(Address);
  if (Root == UndefinedAtom) {
    suspect(S, FaultKind::Uninitialized, Of);
    return false;
  }
  if (isNull(S, Address)) {
    const Facts *About = S.find(Root);
    if (About && (About->Flags & Facts::IsHearsay) != 0)
      return false;
    suspect(S, FaultKind::NullDereference, Of, 0, Root == ZeroAtom);
    if (Root != ZeroAtom)
      Judge.last().Cause = Root;
    return false;
  }
  if (Root == ZeroAtom)
    return true;
  checkAlive(S, Address, Of);
  if (isNearInput(Root) || (!Atoms[Root].isStatic() && S.find(Root)))
    S.edit(Root).Flags |= Facts::IsDereferenced;
  checkBounds(S, Address, Size, Of, Overrun);
  return true;
}

/// \p Old has just been overwritten.
void Transfer::overwrite(State &S, Value Old, Blame Of) {
  const AtomId Root = Atoms.rootOf(Old);
  if (Root <= UndefinedAtom || !S.owns(Root))
    return;
  SmallVector<AtomId, 16> Held;
  for (const Register &One : S.Registers)
    if (LastUse[One.Number] > At || One.Number == current().To)
      Held.push_back(Atoms.rootOf(One.Holds));
  if (current().Code == Opcode::Store)
    Held.push_back(Atoms.rootOf(S.get(current().A)));
  if (is_contained(S.reachable(Held), Root))
    return;
  // `p = realloc(p, n)` has a rule of its own, and stepping loses nothing.
  const Facts Lost = *S.find(Root);
  if ((Lost.Flags & (Facts::IsUnmoved | Facts::IsStored)) == 0 &&
      !current().has(Instruction::Steps) &&
      (Around.Flags & Routine::IsMain) == 0)
    suspect(S, FaultKind::Overwritten, Of, Lost.Changed);
  S.escape(Old);
}

void Transfer::assign(State &S) {
  const Instruction &I = current();
  const Value Old = S.get(I.To), New = S.get(I.A);
  S.set(I.To, New, driftOf(I, Old, New));
  overwrite(S, Old, {At});
}

/// What an earlier lap has freed it has most likely taken off its list as well,
/// by a way that cannot be followed.
Value Transfer::load(State &S, Value Address, ScalarType Type) {
  const Value V = S.load(Address, Type);
  const Facts *About = Type.Size >= 4 ? S.find(V.Base) : nullptr;
  if (!About || About->Holder != Custody::Released ||
      Paths[About->Changed].Step < At ||
      Atoms[Atoms.rootOf(Address)].Is == Atom::Sort::Local)
    return V;
  const Value Other = Atoms.unique(Type);
  S.store(Address, Type.Size, Other);
  return Other;
}

void Transfer::noteWrite(Value Address) {
  const AtomId Root = Atoms.rootOf(Address);
  if (!Atoms[Root].IsInput && (Written.empty() || Written.back() != Root))
    Written.push_back(Root);
}

bool Transfer::store(State &S) {
  const Instruction &I = current();
  const Value Address = S.get(I.A), New = S.get(I.B);
  if (!access(S, Address, Value::of(I.Size), blame(I.A)))
    return false;
  const bool MatterOld =
      I.has(Instruction::Steps | Instruction::IsPointer) || I.Size == 4;
  const Value Old = MatterOld && Atoms.rootOf(Address) == Address.Base
                        ? S.load(Address, ScalarType::of(I))
                        : Value{UndefinedAtom};
  S.store(Address, I.Size, New, driftOf(I, Old, New));
  if (Old != New)
    S.unstore(Old);
  noteWrite(Address);
  if (I.Size == 1 || Atoms.rootOf(Address) != Address.Base)
    S.inherit(Address, New);
  overwrite(S, Old, {At});
  return true;
}

void Transfer::calculate(State &S) {
  using enum Opcode;
  const Instruction &I = current();
  const ScalarType Type = ScalarType::of(I);
  const Value A = S.get(I.A), B = S.get(I.B);
  if (I.Code == Divide || I.Code == Remainder) {
    checkDivisor(S, B, blame(I.B));
  } else if (I.Code == ShiftLeft || I.Code == ShiftRight) {
    if (const Range Count = S.rangeOf(B);
        Count.High < 0 || Count.Low >= I.Size * 8)
      suspect(S, FaultKind::OversizedShift, blame(I.B));
  } else if (I.Code <= Multiply && Type.IsSigned && I.Size >= 4 &&
             A.isConstant() && B.isConstant() &&
             overflows(I.Code, A.Offset, B.Offset, Type)) {
    suspect(S, FaultKind::Overflow, {At});
  }
  Value Result = S.calculate(I.Code, A, B, Type);
  if (I.has(Instruction::IsNegated))
    Result = S.calculate(Equal, Result, {}, WideType);
  S.set(I.To, Result);
}

void Transfer::convert(State &S) {
  const Instruction &I = current();
  const ScalarType Type = ScalarType::of(I);
  const Value V = S.get(I.A);
  // Bits that fit, signed or not, are meant; the compiler warns of a literal.
  if (I.has(Instruction::IsImplicit) && Type.IsSigned && I.Size < 8 &&
      V.isConstant() && !isIntN(I.Size * 8, V.Offset) &&
      !isUIntN(I.Size * 8, V.Offset) && Body[At - 1].Code != Opcode::Constant)
    suspect(S, FaultKind::Truncation, {At});
  S.set(I.To, S.convert(V, Type));
}

Value Transfer::source(State &S, Blame Of) {
  return Atoms.add({.Number = site(S, Of), .Is = Atom::Sort::Source});
}

void Transfer::happen(State &S, Event New, Blame Of) {
  New.Where = site(S, Of);
  S.Events.push_back(New);
  if (!Happened)
    return;
  Paths.extend(S, Footstep::Sort::Happens, At, Happened->size());
  Happened->push_back(New);
}

void Transfer::mark(State &S) {
  const Instruction &I = current();
  gatherArguments(S);
  if (MarkRole(I.Size) == MarkRole::Event) {
    Event New{static_cast<uint32_t>(I.Number)};
    for (const auto [To, From] : zip(New.Values, Arguments))
      To = From.Is;
    return happen(S, New, {At});
  }
  // A source or a cleaner acts on its result, and on what it is given to fill
  // or to check.
  SmallVector<Value, 4> Values{S.get(I.A)};
  for (const Argument &One : Arguments)
    Values.push_back(One.Is);
  for (const Value V : Values) {
    if (V.Base <= UndefinedAtom)
      continue;
    if (MarkRole(I.Size) == MarkRole::Source)
      S.addFeed(V, source(S, {At}).Base, I.Extra);
    else
      S.edit(Atoms.rootOf(V)).Cleaned |= I.Extra;
  }
}

bool Transfer::step(uint32_t Step, State &S) {
  using enum Opcode;
  using Sort = Atom::Sort;
  At = Step;
  const Instruction &I = current();
  const auto Name = [&](Sort Is, ScalarType Type) {
    S.set(I.To, Atoms.add({.Number = I.Number,
                           .Extent = I.Extra,
                           .Is = Is,
                           .Type = Type,
                           .IsSpecial = I.has(Instruction::IsText |
                                              Instruction::IsRecord)}));
    return true;
  };
  const auto Give = [&](Value V) {
    S.set(I.To, V);
    return true;
  };
  switch (I.Code) {
  case Constant:
    return Give(Value::of(I.Number));
  case Unknown:
    return Give(Atoms.fresh(ScalarType::of(I)));
  case Undefined:
    return Give({UndefinedAtom});
  case Parameter:
    Name(Sort::Parameter, ScalarType::of(I));
    if ((Around.Flags & Routine::IsMain) != 0 && I.Number != 0)
      S.addFeed(S.get(I.To), source(S, {At}).Base, OutsideChannel);
    return true;
  case Copy:
    if (!S.get(I.A).isUndefined())
      return Give(S.get(I.A));
    S.set(I.A, checkDefined(S, S.get(I.A), {At}, ScalarType::of(I)));
    if (!I.has(Instruction::IsQuiet))
      Judge.last().Cause = I.A;
    return Give(S.get(I.A));
  case Assign:
    assign(S);
    return true;
  case Local:
    return Name(Sort::Local, AddressType);
  case Global:
    return Name(Sort::Global, AddressType);
  case Literal:
    return Name(Sort::Literal, AddressType);
  case Function:
    return Name(Sort::Function, AddressType);
  case Offset:
    return Give(S.get(I.A).plus(I.Number));
  case Index:
    return Give(S.index(
        S.get(I.A),
        S.calculate(Multiply, S.get(I.B), Value::of(I.Number), WideType),
        I.Extra));
  case Declare:
  case Expire: {
    // A jump may have passed the declaration by.
    const AtomId Object = S.get(I.A).Base;
    if (Atoms[Object].Is != Sort::Local)
      return true;
    S.discardObject(Object);
    if (I.Code == Expire) {
      const FootstepId Here = site(S, {At});
      S.edit(Object) = {.About = Object,
                        .Changed = Here,
                        .Holder = Custody::Released,
                        .Is = Resource::Frame};
      return true;
    }
    erase_if(S.Known, [&](const Facts &One) { return One.About == Object; });
    erase_if(S.Feeds, [&](const Feed &One) { return One.To.Base == Object; });
    S.fill({Object, Range::Min}, 0, {UndefinedAtom});
    return true;
  }
  case CheckIndex:
    checkIndex(S);
    return true;
  case Load: {
    const Value Address = S.get(I.A);
    if (!access(S, Address, Value::of(I.Size), blame(I.A)))
      return false;
    const ScalarType Type = ScalarType::of(I);
    Value V = load(S, Address, Type);
    if (V.isUndefined()) {
      V = checkDefined(S, V, {At}, Type);
      // Once is enough, as for a variable.
      if (!I.has(Instruction::IsQuiet)) {
        S.store(Address, I.Size, V);
        Judge.last().Cause = mix(Address.Base, Address.Offset);
      }
    }
    if (Address.Offset == 0 && Atoms[Address.Base].Is == Sort::Parameter &&
        V.Offset == 0 && Atoms[V.Base].A == Address &&
        !I.has(Instruction::IsQuiet) && !S.find(V.Base))
      require(S, V.Base, Facts::IsRead, {At});
    if (!S.Feeds.empty() && !Atoms[V.Base].IsInput &&
        (I.Size == 1 || Atoms.rootOf(Address) != Address.Base ||
         Atoms[V.Base].Is == Sort::Content))
      S.inherit(V, Address);
    return Give(V);
  }
  case Store:
    return store(S);
  case CopyBytes:
    if (!access(S, S.get(I.B), Value::of(I.Number), blame(I.B)) ||
        !access(S, S.get(I.A), Value::of(I.Number), blame(I.A)))
      return false;
    S.copy(S.get(I.A), S, S.get(I.B), I.Number);
    noteWrite(S.get(I.A));
    return true;
  case Clear:
    if (I.has(Instruction::IsQuiet) || I.Number == 0)
      S.havoc(S.get(I.A), I.Number);
    else
      S.fill(S.get(I.A), I.Number, {});
    return true;
  case Escape:
    if (I.has(Instruction::IsQuiet)) {
      S.escapeContents(Atoms.rootOf(S.get(I.A)));
    } else {
      forgetLock(S, S.get(I.A));
      S.escape(S.get(I.A), Custody::Gone, /*MayWrite=*/true);
    }
    return true;
  case Convert:
    convert(S);
    return true;
  case Opcode::Argument:
    return true;
  case Mark:
    mark(S);
    return true;
  case Return:
    // The callers of an internal function show whether they use it.
    if (I.has(Instruction::IsPointer) &&
        (Around.Flags & Routine::IsInternal) == 0 &&
        Atoms[Atoms.rootOf(S.get(I.A))].Is != Sort::Local &&
        S.holderOf(Atoms.rootOf(S.get(I.A))) == Custody::Released)
      checkAlive(S, S.get(I.A), blame(I.A));
    return true;
  default:
    calculate(S);
    return true;
  }
}

} // namespace unify
