//===- SummaryCall.cpp - A call of a function that has a summary ----------===//
//
// The inputs of the summary are bound to the caller's values, and its other
// atoms are renamed apart. Each ending whose conditions can hold then gives a
// state. Those that the caller cannot tell apart by the result are joined: what
// the callee does only sometimes, such as to free when a count reaches zero, is
// then not known to have happened.
//
//===----------------------------------------------------------------------===//

#include "Flow/Explore/Idioms.h"
#include "Flow/Explore/Transfer.h"

#include "Support/Packing.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace unify {

class Transfer::SummaryCall {
public:
  SummaryCall(Transfer &Owner, const Summary &Callee, State &Before)
      : Owner(Owner), Atoms(Owner.Atoms), Callee(Callee), Before(Before) {}

  void run(std::vector<State> &Into);

private:
  struct Way {
    const Ending *Taken;
    State After;
  };

  Value operator()(Value Own) const {
    const Value Base = Bound[Own.Base];
    return Base.isUndefined() ? Base : Base.plus(Own.Offset);
  }
  bool isInput(AtomId Own) const { return Callee.Atoms[Own].IsInput; }
  /// Points at the argument through which the callee finds its atom \p Own.
  Blame blame(AtomId Own, FootstepId Within) const {
    while (Callee.Atoms[Own].Is >= Atom::Sort::Content)
      Own = Callee.Atoms[Own].A.Base;
    const Atom &Start = Callee.Atoms[Own];
    const bool IsPassed =
        Start.Is == Atom::Sort::Parameter &&
        static_cast<size_t>(Start.Number) < Owner.Arguments.size();
    return {IsPassed ? Owner.Arguments[Start.Number].Step : Owner.At, &Callee,
            Within};
  }

  Value bind(const Atom &Own);
  bool mayApply(const Ending &One) const;
  bool assumeConditions(const Ending &One, State &S) const;
  bool isCommon(const Facts &Need, uint32_t Flag) const;
  uint16_t familyOf(const Facts &Released) const;
  Value neededSize(const Facts &Need) const;
  Custody custodyIn(const Ending &One, AtomId Own) const;
  bool differInResult(const Ending &A, const Ending &B) const;
  bool isMember(const Cell &Place) const;
  bool isOptional(const Ending &One, const Cell &Place) const;
  bool isSurelyReleased(const Ending &One, AtomId Own) const;
  bool isDroppedByDesign() const;
  bool mayKeepResult() const;
  bool isKeyOpen() const;
  void distrust(const Ending &One, State &S);
  bool checkNeeds(const Ending &One, State &S);
  void handOver(const Ending &One, State &S);
  void acquire(const Ending &One, State &S);
  void write(const Ending &One, State &S);
  void lockAndUnlock(const Ending &One, State &S);
  void forgetLinksTo(State &S, Value Object) const;
  void finish(const Ending &One, State &S);
  void giveUpLost(State &S, Value Result) const;

  Transfer &Owner;
  AtomTable &Atoms;
  const Summary &Callee;
  State &Before;
  /// The value of each of the summary's atoms.
  SmallVector<Value, 32> Bound;
  SmallVector<Way, 4> Ways;
};

Value Transfer::SummaryCall::bind(const Atom &Own) {
  using Sort = Atom::Sort;
  switch (Own.Is) {
  case Sort::Zero:
    return {};
  case Sort::Undefined:
    return {UndefinedAtom};
  case Sort::Parameter:
    return static_cast<size_t>(Own.Number) < Owner.Arguments.size()
               ? Owner.Arguments[Own.Number].Is
               : Atoms.fresh(Own.Type);
  case Sort::Global:
  case Sort::Function:
  case Sort::Literal:
    return Atoms.add(Own);
  case Sort::Local: {
    // A struct that is returned.
    Atom Result = Own;
    Result.Number = -static_cast<int64_t>(Atoms.fresh().Base);
    return Atoms.add(Result);
  }
  case Sort::Fresh:
    return Atoms.fresh(Own.Type);
  case Sort::Source:
    return Owner.source(
        Before, {Owner.At, &Callee, static_cast<FootstepId>(Own.Number)});
  case Sort::Content:
    if (Own.IsInput)
      return Owner.load(Before, (*this)(Own.A), Own.Type);
    return isInput(Callee.Atoms[Own.A.Base].Root)
               ? Atoms.fresh(Own.Type)
               : Atoms.content((*this)(Own.A), Own.Type);
  case Sort::Operation:
    return Own.is(Opcode::Index)
               ? Before.index((*this)(Own.A), (*this)(Own.B), Own.Extent)
               : Before.calculate(Own.Code, (*this)(Own.A), (*this)(Own.B),
                                  Own.Type);
  }
  llvm_unreachable("unknown sort of atom");
}

/// A first look, which needs no copy of the state.
bool Transfer::SummaryCall::mayApply(const Ending &One) const {
  return all_of(One.Known, [&](const Facts &Need) {
    const Value V = Bound[Need.About];
    return !V.isConstant() || Need.Within.contains(V.Offset);
  });
}

bool Transfer::SummaryCall::assumeConditions(const Ending &One,
                                             State &S) const {
  for (const Facts &Need : One.Known) {
    const Value V = Bound[Need.About];
    if (Need.Within == Range() || V.Base <= UndefinedAtom)
      continue;
    const Range Was = S.rangeOf(V);
    if (!S.narrow(V, Need.Within))
      return false;
    if (isInput(Need.About) && S.find(V.Base) && S.rangeOf(V) != Was &&
        !(S.rangeOf(V).Hole == 0 && Was.Low == S.rangeOf(V).Low))
      S.edit(V.Base).Flags |= Facts::IsHearsay;
  }
  return true;
}

/// Whether every way that the call may take has \p Flag for the same atom.
bool Transfer::SummaryCall::isCommon(const Facts &Need, uint32_t Flag) const {
  return all_of(Ways, [&](const Way &Other) {
    return any_of(Other.Taken->Known, [&](const Facts &Own) {
      return Own.About == Need.About && (Own.Flags & Flag) != 0;
    });
  });
}

/// 0 if the call may release it in several ways.
uint16_t Transfer::SummaryCall::familyOf(const Facts &Released) const {
  uint16_t Family = Released.Flags & Facts::Family;
  for (const Way &Other : Ways)
    for (const Facts &Own : Other.Taken->Known)
      if (Own.About == Released.About && Own.Holder == Custody::Released)
        Family &= Own.Flags;
  return Family;
}

/// The bytes of an input that the call uses, whichever way it takes.
Value Transfer::SummaryCall::neededSize(const Facts &Need) const {
  int64_t Least = Need.Extent.isConstant() ? Need.Extent.Offset : 0;
  for (const Way &Other : Ways) {
    const auto Own = find_if(Other.Taken->Known, [&](const Facts &One) {
      return One.About == Need.About;
    });
    Least = std::min(Least,
                     Own == Other.Taken->Known.end() ? 0 : Own->Extent.Offset);
  }
  return Value::of(Least);
}

bool Transfer::SummaryCall::checkNeeds(const Ending &One, State &S) {
  for (const Facts &Need : One.Known) {
    if (Need.Flags == 0 || !isInput(Need.About))
      continue;
    const Value V = Bound[Need.About];
    // Unknown code may have filled it in before the callee used it.
    if (const Atom &Read = Callee.Atoms[Need.About];
        Read.Is == Atom::Sort::Content &&
        ((V.Base <= UndefinedAtom &&
          (One.Flags & Ending::HasCalledUnknown) != 0) ||
         (V != Value() && custodyIn(One, Read.A.Base) >= Custody::Lent)))
      continue;
    const Blame Of = blame(Need.About, Need.Used);
    if ((Need.Flags & Facts::IsDereferenced) != 0) {
      const bool IsBad = V.isUndefined() || Owner.isNull(S, V);
      if (IsBad && !isCommon(Need, Facts::IsDereferenced))
        return false;
      if (!Owner.access(S, V, neededSize(Need), Of))
        return false;
    } else if ((Need.Flags & Facts::IsUsed) != 0) {
      Owner.checkAlive(S, V, Of);
    }
    if ((Need.Flags & Facts::IsDivisor) != 0 &&
        isCommon(Need, Facts::IsDivisor))
      Owner.checkDivisor(S, V, Of);
    if ((Need.Flags & Facts::IsRead) != 0 && V.isUndefined() &&
        isCommon(Need, Facts::IsRead))
      Owner.suspect(S, FaultKind::Uninitialized, Of);
    if ((Need.Flags & Facts::IsIndex) != 0 && V.isConstant() &&
        Need.Extent != Value() &&
        (V.Offset < 0 || V.Offset >= Need.Extent.Offset) &&
        isCommon(Need, Facts::IsIndex))
      Owner.suspect(S, FaultKind::OutOfBounds, {Owner.At, &Callee, Need.Used});
    if ((Need.Flags & Facts::ReachesShell) != 0)
      Owner.checkOutside(S, V, FaultKind::OutsideCommand, Of);
    if ((Need.Flags & Facts::ReachesFormat) != 0)
      Owner.checkOutside(S, V, FaultKind::OutsideFormat, Of);
  }
  return true;
}

/// What becomes of the input \p Own. Owned means that it is stored or returned.
Custody Transfer::SummaryCall::custodyIn(const Ending &One, AtomId Own) const {
  for (const Facts &Done : One.Known)
    if (Done.About == Own && Done.Holder != Custody::Untouched)
      return Done.Holder;
  const bool IsMoved =
      One.Result.Base == Own || any_of(One.Cells, [&](const Cell &Place) {
        return !Place.IsFill && Place.Holds.Base == Own;
      });
  return IsMoved ? Custody::Owned : Custody::Untouched;
}

bool Transfer::SummaryCall::differInResult(const Ending &A,
                                           const Ending &B) const {
  const auto ResultOf = [&](const Ending &One) {
    Range Within = Before.rangeOf((*this)(One.Result));
    for (const Facts &Own : One.Known)
      if (Own.About == One.Result.Base)
        Within = Own.Within.plus(One.Result.Offset).intersection(Within);
    return Within;
  };
  return ResultOf(A).intersection(ResultOf(B)).isEmpty();
}

/// Whether \p Place is no variable of the caller's, but a part of something.
bool Transfer::SummaryCall::isMember(const Cell &Place) const {
  const Atom &Object = Callee.Atoms[Place.Base];
  return Object.Is != Atom::Sort::Parameter ||
         (static_cast<size_t>(Object.Number) < Owner.Arguments.size() &&
          Owner.Arguments[Object.Number].has(Instruction::IsRecord));
}

/// Whether the call may give the same result and leave no resource at \p Place.
/// Something else then tells the caller which it is.
bool Transfer::SummaryCall::isOptional(const Ending &One,
                                       const Cell &Place) const {
  return any_of(Ways, [&](const Way &Other) {
    const auto IsTwin = [&](const Cell &Own) {
      return Own.Base == Place.Base && Own.Begin == Place.Begin &&
             !Own.IsFill &&
             Callee.Atoms[Own.Holds.Base].Is == Atom::Sort::Fresh;
    };
    return !differInResult(One, *Other.Taken) &&
           (Other.Taken->Flags & Ending::IsStarved) == 0 &&
           none_of(Other.Taken->Cells, IsTwin);
  });
}

/// Whether every way that the result does not tell from \p One releases \p Own.
bool Transfer::SummaryCall::isSurelyReleased(const Ending &One,
                                             AtomId Own) const {
  return all_of(Ways, [&](const Way &Other) {
    const auto IsVoid = [&](const Facts &Done) {
      return Done.About == Own && Done.Within.High <= 0;
    };
    return custodyIn(*Other.Taken, Own) == Custody::Released ||
           any_of(Other.Taken->Known, IsVoid) ||
           (Owner.current().To != 0 && differInResult(*Other.Taken, One));
  });
}

/// A callee that may return its argument makes a new one only for a null, which
/// a caller that drops the result does not give it.
bool Transfer::SummaryCall::isDroppedByDesign() const {
  return Owner.current().To == 0 &&
         any_of(Callee.Endings, [&](const Ending &One) {
           return !One.Result.isConstant() && isInput(One.Result.Base);
         });
}

/// Whether some way of the call returns what a caller must not release: a fixed
/// text, or a new object that it has put elsewhere too, as under a parent.
bool Transfer::SummaryCall::mayKeepResult() const {
  return any_of(Ways, [&](const Way &Other) {
    const AtomId Own = Other.Taken->Result.Base;
    const auto IsGone = [&](const Facts &Done) {
      return Done.About == Own && Done.Holder == Custody::Gone;
    };
    const auto IsHolder = [&](const Cell &Place) {
      return Place.Holds.Base == Own && isInput(Place.Base) && isMember(Place);
    };
    if (Callee.Atoms[Own].Is != Atom::Sort::Fresh)
      return Callee.Atoms[Own].Is == Atom::Sort::Literal;
    return any_of(Other.Taken->Known, IsGone) ||
           any_of(Other.Taken->Cells, IsHolder);
  });
}

/// Whether the call looks in something for a key that the caller was given, or
/// for a plain number. Of a key that it has read or counted, it knows more.
bool Transfer::SummaryCall::isKeyOpen() const {
  return Owner.Arguments.size() > 1 &&
         all_of(drop_begin(Owner.Arguments), [&](const Argument &One) {
           return Atoms[One.Is.Base].Is == Atom::Sort::Parameter ||
                  (One.Is.isConstant() &&
                   variableBehind(Owner.Body, One.Step) == 0);
         });
}

/// A callee that takes a resource over in some way seldom leaves it in another,
/// unless it fails. More often that way rests on a test that cannot be true,
/// such as whether a buffer with memory has no capacity.
void Transfer::SummaryCall::distrust(const Ending &One, State &S) {
  const bool Fails = S.rangeOf((*this)(One.Result)).High < 0;
  for (const auto [Own, V] : enumerate(Bound)) {
    if (!isInput(Own) || !S.owns(V.Base) ||
        custodyIn(One, Own) != Custody::Untouched)
      continue;
    if (any_of(Callee.Endings, [&](const Ending &Other) {
          const Custody Then = custodyIn(Other, Own);
          return Then == Custody::Released || Then == Custody::Gone
                     ? !Fails || (One.Flags & Ending::IsStarved) == 0
                     : Then == Custody::Owned && !Fails;
        }))
      S.escape(V, Custody::Gone, false, Owner.lender());
  }
}

/// What unknown code has done to the inputs, within the callee.
void Transfer::SummaryCall::handOver(const Ending &One, State &S) {
  for (const Facts &Done : One.Known) {
    const Value V = Bound[Done.About];
    if (!isInput(Done.About) || V.Base <= UndefinedAtom)
      continue;
    const bool Writes = (Done.Flags & Facts::IsClobbered) != 0;
    if (Done.Holder >= Custody::Lent) {
      if (Done.Holder == Custody::Lent &&
          Atoms[V.Base].Is == Atom::Sort::Global)
        Owner.forgetLock(S, V);
      S.escape(V, Done.Holder, Writes, Owner.lender());
    } else if (Writes) {
      S.havoc(V);
    }
    if ((Done.Flags & Facts::IsRummaged) != 0)
      S.escapeContents(Atoms.rootOf(V), Owner.lender());
    if ((Done.Flags & Facts::IsScribbled) != 0)
      S.scribble(V);
  }
  if ((One.Flags & Ending::HasCalledUnknown) != 0)
    S.clobberWorld();
}

void Transfer::SummaryCall::acquire(const Ending &One, State &S) {
  for (const Facts &New : One.Known) {
    const Value V = Bound[New.About];
    if (New.Cleaned != 0 && Atoms.rootOf(V) > UndefinedAtom)
      S.edit(Atoms.rootOf(V)).Cleaned |= New.Cleaned;
    if (Callee.Atoms[New.About].Is != Atom::Sort::Fresh ||
        (New.Holder != Custody::Owned && New.Holder != Custody::Released))
      continue;
    const auto Holder = find_if(One.Cells, [&](const Cell &Place) {
      return Place.Holds.Base == New.About && isInput(Place.Base);
    });
    const bool IsResult = One.Result.Base == New.About;
    if (IsResult ? isDroppedByDesign()
                 : New.Holder == Custody::Released &&
                       !isSurelyReleased(One, New.About))
      continue;
    const FootstepId Here = Owner.site(
        S,
        blame(Holder == One.Cells.end() || IsResult ? ZeroAtom : Holder->Base,
              New.Changed));
    Facts &Own = S.edit(V.Base);
    Own.Extent =
        (*this)(New.Extent).isUndefined() ? Value() : (*this)(New.Extent);
    Own.Changed = Here;
    Own.Holder = New.Holder;
    Own.Is = New.Is;
    Own.Flags |= New.Flags & (Facts::Family | Facts::IsMember);
    Own.Birth = Owner.Paths.birthAt(Owner.At);
    S.Births |= 1U << Own.Birth;
    if (IsResult && Holder == One.Cells.end() && Own.Holder == Custody::Owned &&
        mayKeepResult())
      Own.Holder = Custody::Gone;
    if (IsResult || Holder == One.Cells.end())
      continue;
    if (isMember(*Holder))
      Own.Flags |= Facts::IsMember;
    else if (Own.Holder == Custody::Owned && isOptional(One, *Holder))
      Own.Holder = Custody::Gone;
    Owner.noteVerdict(S, (*this)(One.Result));
  }
}

void Transfer::SummaryCall::write(const Ending &One, State &S) {
  for (const Cell &Own : One.Cells) {
    const Value Base = Bound[Own.Base], V = (*this)(Own.Holds);
    if (Base.isUndefined())
      continue;
    const bool IsWhole = Own.Begin < Range::Min / 4;
    const Value Address =
        IsWhole ? Value{Base.Base, Own.Begin} : Base.plus(Own.Begin);
    const int64_t Size = Own.End == Range::Max ? 0
                         : IsWhole             ? -1
                                               : Own.End - Own.Begin;
    if (Size < 0)
      continue;
    if (!Own.IsFill)
      S.store(Address, Size, V);
    else if (Own.Holds.Base <= UndefinedAtom)
      S.fill(Address, Size, Own.Holds);
    else if (isInput(Own.Holds.Base) && !IsWhole)
      S.copy(Address, Before, V.plus(Own.Begin), Size);
    else if (Size == 1)
      S.scribble(Address);
    else
      S.havoc(IsWhole && isInput(Own.Base) ? Base : Address, Size);
  }
  for (const Feed &Own : One.Feeds) {
    const Value From = Bound[Own.From];
    if (Atoms[From.Base].Is == Atom::Sort::Source)
      S.addFeed((*this)(Own.To), From.Base, Own.Channels);
    else
      S.derive((*this)(Own.To), From, Own.Channels);
  }
}

void Transfer::SummaryCall::lockAndUnlock(const Ending &One, State &S) {
  for (const Lock &Done : One.Locks) {
    const Value Address = (*this)(Done.Address);
    const Blame Of = blame(Done.Address.Base, Done.Changed);
    const bool IsBalanced = Done.IsHeld == !Done.WasTakenFirst;
    Lock *Own = S.lockAt(Address);
    if (Own && (Done.IsDoubted || Ways.size() != 1))
      Own->IsDoubted = true;
    if (Done.Changed == 0) {
      if (Own)
        *Own = Lock::unknown(Address);
      else
        S.Locks.push_back(Lock::unknown(Address));
    } else if (IsBalanced && Own && Own->IsHeld) {
      if (Done.WasTakenFirst && !Own->IsDoubted && !Own->IsShared &&
          !Done.IsShared)
        Owner.suspect(S, FaultKind::DoubleLock, Of, Own->Changed);
    } else if (IsBalanced && !Done.WasTakenFirst) {
      Owner.unlock(S, Address, Of);
      Owner.lock(S, Address, Of, Done.IsShared);
    } else if (Done.IsHeld) {
      Owner.lock(S, Address, Of, Done.IsShared);
    } else if (!IsBalanced) {
      Owner.unlock(S, Address, Of);
    }
  }
}

/// A callee that does more than to free \p Object may take it off a list, by a
/// way that cannot be followed.
void Transfer::SummaryCall::forgetLinksTo(State &S, Value Object) const {
  if (const Atom Read = Atoms[Object.Base];
      Read.Is == Atom::Sort::Content && S.load(Read.A, Read.Type) == Object)
    S.store(Read.A, Read.Type.Size, Atoms.fresh(Read.Type));
  for (Cell &One : S.Cells)
    if (!One.IsFill && One.Holds == Object && !Object.isConstant() &&
        Atoms[One.Base].Is != Atom::Sort::Local)
      One.Holds = Atoms.fresh(AddressType);
}

void Transfer::SummaryCall::finish(const Ending &One, State &S) {
  for (const Facts &Done : One.Known) {
    if (Done.Holder != Custody::Released || !isInput(Done.About))
      continue;
    if (Callee.Atoms[Done.About].Is == Atom::Sort::Parameter &&
        ((One.Flags & Ending::HasCalledUnknown) != 0 || !One.Cells.empty()))
      forgetLinksTo(S, Bound[Done.About]);
    if (isSurelyReleased(One, Done.About))
      Owner.release(S, Bound[Done.About], Done.Is,
                    blame(Done.About, Done.Changed), familyOf(Done));
    else
      S.escape(Bound[Done.About]);
  }
  for (Event Own : One.Events) {
    for (Value &V : Own.Values)
      V = (*this)(V);
    Owner.happen(S, Own, {Owner.At, &Callee, Own.Where});
  }
  S.IsStarved |= (One.Flags & Ending::IsStarved) != 0;
  const Value Result = (*this)(One.Result);
  S.set(Owner.current().To, Result.isUndefined() ? Atoms.fresh() : Result);
}

/// A summary leaves things out, so a resource that goes missing in the call is
/// not taken for lost. Two losses are plain to see: that of a pointer variable
/// which is overwritten, and of the parts of what a mere wrapper frees.
void Transfer::SummaryCall::giveUpLost(State &S, Value Result) const {
  const bool LooksInside = any_of(Callee.Atoms, [](const Atom &Own) {
    return Own.Is == Atom::Sort::Content;
  });
  SmallVector<AtomId, 4> Lost;
  for (const Facts &One : S.Known) {
    if (One.Holder != Custody::Owned)
      continue;
    const auto Holds = [&](const auto &Place) {
      return Atoms.rootOf(Place.Holds) == One.About;
    };
    const auto Former = find_if(Before.Cells, Holds);
    if (any_of(S.Cells, Holds) || any_of(S.Registers, Holds) ||
        Atoms.rootOf(Result) == One.About)
      continue;
    if (Former == Before.Cells.end()) {
      if (!Before.find(One.About))
        Lost.push_back(One.About);
    } else if (const Atom &Object = Atoms[Former->Base];
               Object.Is == Atom::Sort::Local ? Object.IsSpecial
                                              : LooksInside) {
      Lost.push_back(One.About);
    }
  }
  for (const AtomId Id : Lost)
    S.escape({Id});
}

void Transfer::SummaryCall::run(std::vector<State> &Into) {
  for (const Atom &Own : Callee.Atoms)
    Bound.push_back(bind(Own));
  for (const Ending &One : Callee.Endings)
    if (mayApply(One))
      if (State S = Before; assumeConditions(One, S))
        Ways.push_back({&One, std::move(S)});
  if (Ways.empty())
    return Owner.Paths.extend(Before, Footstep::Sort::End, Owner.At);

  struct Group {
    uint64_t Key;
    Way *First;
    bool FindsNothing;
  };
  SmallVector<Group, 4> Groups;
  const auto Merge = [&](FootstepId A, FootstepId B) {
    return A == B ? A
                  : Owner.Paths.add({Footstep::Sort::Merge, A, Owner.At, B});
  };
  for (Way &One : Ways) {
    const Ending &Taken = *One.Taken;
    State &S = One.After;
    if (!checkNeeds(Taken, S))
      continue;
    if ((Taken.Flags & Ending::MayNotReturn) != 0)
      Owner.mayNotReturn(S);
    distrust(Taken, S);
    handOver(Taken, S);
    acquire(Taken, S);
    write(Taken, S);
    lockAndUnlock(Taken, S);
    finish(Taken, S);
    giveUpLost(S, (*this)(Taken.Result));
    const Range Result = S.rangeOf(S.get(Owner.current().To));
    const uint64_t Key =
        mix(mix(Taken.Duties, static_cast<uint64_t>(signOf(Result))),
            Result.isSingle() ? Result.Low : 0);
    const bool FindsNothing =
        (Taken.Flags & Ending::FindsNothing) != 0 && isKeyOpen();
    Group *Own = find_if(Groups, [&](const Group &G) { return G.Key == Key; });
    if (Own == Groups.end())
      Groups.push_back({Key, &One, FindsNothing});
    else
      join(Own->First->After, std::move(S), Merge);
  }
  for (const Group &One : Groups) {
    State &S = One.First->After;
    if (Groups.size() != 1)
      S.Last = Owner.Paths.add(
          {One.FindsNothing ? Footstep::Sort::ReturnsNothing
                            : Footstep::Sort::Returns,
           S.Last, Owner.At, 0, &Callee, One.First->Taken->Where});
    Into.push_back(std::move(S));
  }
}

void Transfer::callSummary(const Summary &Callee, State S,
                           std::vector<State> &Into) {
  SummaryCall(*this, Callee, S).run(Into);
}

} // namespace unify
