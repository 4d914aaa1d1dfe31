//===- LibraryCall.cpp - A call of a function in Library.def --------------===//

#include "Flow/Explore/Transfer.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace unify {

class Transfer::LibraryCall {
public:
  LibraryCall(Transfer &Owner, State &S, std::vector<State> &Failures)
      : Owner(Owner), Atoms(Owner.Atoms), S(S), Failures(Failures),
        Result(Atoms.fresh(ScalarType::of(Owner.current()))) {}

  /// False if the call does not return.
  bool perform(const LibraryAction &Action);
  Value result() const { return Result; }

private:
  using Verb = LibraryAction::Verb;

  const Argument &argument(unsigned N) const {
    static const Argument Absent;
    return N == 0 || N > Owner.Arguments.size() ? Absent
                                                : Owner.Arguments[N - 1];
  }

  Blame blame(unsigned N) const {
    return {N == 0 ? Owner.At : argument(N).Step};
  }
  uint32_t channels() const { return Owner.Around.Channels | OutsideChannel; }

  Value product(unsigned A, unsigned B) {
    return S.simplified(B == 0 ? argument(A).Is
                               : S.calculate(Opcode::Multiply, argument(A).Is,
                                             argument(B).Is, WideType));
  }

  /// The size is zero where the function takes none.
  bool touch(unsigned N, Value Size, bool IsSized, bool MayBeNull) {
    const Value Address = argument(N).Is;
    const bool IsOptional =
        MayBeNull || (IsSized && S.rangeOf(Size).contains(0));
    // A text has at least its terminator.
    if (!IsSized && Size == Value() && argument(N).has(Instruction::IsText))
      Size = Value::of(!MayBeNull);
    if (!IsOptional)
      return Owner.access(S, Address, Size, blame(N),
                          FaultKind::BufferOverflow);
    if (Atoms.rootOf(Address) > UndefinedAtom && !Owner.isNull(S, Address)) {
      Owner.checkAlive(S, Address, blame(N));
      if (!Atoms[Atoms.rootOf(Address)].IsInput ||
          Atoms[Atoms.rootOf(Address)].isStatic())
        Owner.checkBounds(S, Address, Size, blame(N),
                          FaultKind::BufferOverflow);
    }
    return true;
  }

  bool read(unsigned N, Value Size, bool IsSized, bool MayBeNull) {
    if (!touch(N, Size, IsSized, MayBeNull))
      return false;
    if (!IsSized && !MayBeNull && argument(N).has(Instruction::IsText))
      Owner.checkDefined(S, S.load(argument(N).Is, {1, true}), blame(N), {});
    return true;
  }

  void change(const Argument &Target, Value Size) {
    if (Owner.isNull(S, Target.Is))
      return;
    if (Size.isConstant() && Size.Offset > 0)
      S.havoc(Target.Is, Size.Offset);
    else if (Target.has(Instruction::IsText))
      S.scribble(Target.Is);
    else
      S.havoc(Target.Is,
              Size == Value() && Target.Passed ? Target.Passed->Extra : 0);
  }

  bool copy(unsigned To, unsigned From, Value Size) {
    if (!touch(From, Size, true, false) || !touch(To, Size, true, false))
      return false;
    const bool IsText = argument(To).has(Instruction::IsText) &&
                        argument(From).has(Instruction::IsText);
    if (Size != Value() && IsText)
      change(argument(To), Size);
    else if (Size != Value())
      S.copy(argument(To).Is, S, argument(From).Is,
             Size.isConstant() ? Size.Offset : 0);
    if (IsText || !S.Feeds.empty() || Owner.Around.Channels != 0)
      S.derive(argument(To).Is, argument(From).Is, channels());
    return true;
  }

  /// That of a literal, or else zero.
  int64_t textSize(Value Text) const {
    const Atom &Base = Atoms[Text.Base];
    return Base.Is == Atom::Sort::Literal && Base.IsSpecial && Text.Offset == 0
               ? Base.Extent
               : 0;
  }

  /// What the format \p N makes goes to the buffer \p To.
  void format(unsigned N, unsigned To) {
    Owner.checkOutside(S, argument(N).Is, FaultKind::OutsideFormat, blame(N));
    if (To == 0)
      return;
    const Value Buffer = Provided.value_or(argument(To).Is);
    S.clearFeeds(Buffer);
    for (const Argument &One : drop_begin(Owner.Arguments, N - 1))
      S.derive(Buffer, One.Is,
               One.has(Instruction::IsText) ? channels()
                                            : Owner.Around.Channels);
  }

  void scan(unsigned Format, unsigned From) {
    for (const Argument &One : drop_begin(Owner.Arguments, Format)) {
      change(One, {});
      const Value Filled = One.has(Instruction::IsText) || One.Passed->Extra > 8
                               ? One.Is
                               : Atoms.fresh();
      if (Filled != One.Is && One.Passed->Extra != 0)
        S.store(One.Is, One.Passed->Extra, Filled);
      if (From != 0)
        S.derive(Filled, argument(From).Is, channels());
      else
        S.addFeed(Filled, Owner.source(S, {One.Step}).Base, OutsideChannel);
    }
  }

  Value allocate(Value Size, Value Contents, Blame Of) {
    const Value New = Owner.acquire(S, Resource::Memory, Size, Contents, Of);
    S.edit(New.Base).Flags |= Family;
    return New;
  }

  /// It is like a local variable, but each call makes another.
  Value allocateOnStack(Value Size) {
    const bool IsKnown = Size.isConstant() && isUInt<31>(Size.Offset);
    const Value New =
        Atoms.add({.Number = -static_cast<int64_t>(Atoms.fresh().Base),
                   .Extent = IsKnown ? static_cast<uint32_t>(Size.Offset) : 0,
                   .Is = Atom::Sort::Local,
                   .Type = AddressType});
    S.fill({New.Base, Range::Min}, 0, {UndefinedAtom});
    return New;
  }

  /// A copy of the state, in which the call fails with such a result.
  State &fail(Range With) {
    State &Other = Failures.emplace_back(S);
    const Value Given = With.isSingle() ? Value::of(With.Low) : Result;
    Other.narrow(Given, With);
    Other.set(Owner.current().To, Given);
    return Other;
  }

  bool provide(unsigned N, bool GivesLength) {
    if (!touch(N, {}, false, false))
      return false;
    if (Owner.current().To != 0) {
      State &Other = fail(GivesLength ? Range::only(-1) : Range::allBut(0));
      Other.havoc(argument(N).Is, argument(N).Passed->Extra);
      Other.IsStarved = true;
    }
    Provided = allocate({}, Result, blame(N));
    S.assume(*Provided, true);
    S.store(argument(N).Is, std::clamp(argument(N).Passed->Extra, 4U, 8U),
            *Provided);
    Result = GivesLength ? Result : Value();
    Owner.noteVerdict(S, Result);
    return S.narrow(Result, {0});
  }

  void resize(unsigned N, Value Size) {
    const Value Old = argument(N).Is;
    const bool IsNew = Owner.isNull(S, Old);
    if (!IsNew) {
      State &Other = fail(Range::only(0));
      Other.IsStarved = true;
      if (Other.owns(Old.Base))
        Other.edit(Old.Base).Flags |= Facts::IsUnmoved;
      S.escapeContents(Atoms.rootOf(Old));
    }
    Result = allocate(Size, IsNew ? Value{UndefinedAtom} : Result, blame(0));
    if (IsNew)
      return;
    S.assume(Result, true);
    if (!S.Feeds.empty())
      S.derive(Result, Old, channels());
    Owner.release(S, Old, Resource::Memory, blame(N), Family);
  }

  void tryLock(unsigned N, bool IsTrueIfTaken) {
    fail(IsTrueIfTaken ? Range::only(0) : Range::allBut(0));
    // To try a lock that is held is no fault.
    if (Lock *Own = S.lockAt(argument(N).Is))
      Own->IsDoubted = true;
    Owner.lock(S, argument(N).Is, blame(N), /*IsShared=*/false);
    Result = Value::of(IsTrueIfTaken);
  }

  Transfer &Owner;
  AtomTable &Atoms;
  State &S;
  std::vector<State> &Failures;
  Value Result;
  std::optional<Value> Provided;
  uint16_t Family = 0;
};

bool Transfer::LibraryCall::perform(const LibraryAction &Action) {
  const auto [Does, A, B, C] = Action;
  const Value First = argument(A).Is;
  switch (Does) {
  case Verb::Read:
  case Verb::MayRead:
    return read(A, product(B, C), B != 0, Does == Verb::MayRead);
  case Verb::Write:
  case Verb::MayWrite:
    if (!touch(A, product(B, C), B != 0, Does == Verb::MayWrite))
      return false;
    change(argument(A), product(B, C));
    return true;
  case Verb::Copy:
    return copy(A, B, product(C, 0));
  case Verb::Set: {
    const Value Size = product(C, 0);
    if (!touch(A, Size, true, false))
      return false;
    S.clearFeeds(First);
    if (Size.isConstant() && Size.Offset > 0 && argument(B).Is == Value())
      S.fill(First, Size.Offset, {});
    else if (Size != Value() && argument(B).Is == Value() &&
             First.Offset == 0 && Size == S.extentOf(First.Base))
      S.fill(First, 0, {});
    else if (Size != Value())
      change(argument(A), Size);
    return true;
  }
  case Verb::CopyText:
    if (!read(B, {}, false, false) ||
        !touch(A, Value::of(textSize(argument(B).Is)), false, false))
      return false;
    S.clearFeeds(First);
    [[fallthrough]];
  case Verb::Append:
    Owner.checkAlive(S, First, blame(A));
    S.scribble(First);
    S.derive(First, argument(B).Is, channels());
    return true;
  case Verb::Format:
    format(A, B);
    return true;
  case Verb::Scan:
    scan(A, B);
    return true;
  case Verb::Shell:
    Owner.checkOutside(S, First, FaultKind::OutsideCommand, blame(A));
    return true;
  case Verb::Outside:
    S.addFeed(A == 0 ? Result : First, Owner.source(S, blame(A)).Base,
              OutsideChannel);
    return true;
  case Verb::Derive:
    S.derive(Result, First, channels());
    return true;
  case Verb::Vet:
    if (Atoms.rootOf(First) > UndefinedAtom && !S.Feeds.empty())
      S.edit(Atoms.rootOf(First)).Cleaned |= OutsideChannel;
    return true;
  case Verb::Use:
    Owner.checkAlive(S, First, blame(A));
    return true;
  case Verb::Keep:
    if (!argument(A).has(Instruction::IsPointer))
      S.escape(First);
    else
      Owner.lend(S, argument(A));
    return true;
  case Verb::Memory:
  case Verb::Zeroed:
    Result =
        allocate(product(A, B),
                 {Does == Verb::Memory ? UndefinedAtom : ZeroAtom}, blame(0));
    return true;
  case Verb::Filled:
    Result = allocate({}, Result, blame(0));
    return true;
  case Verb::Frame:
    Result = allocateOnStack(product(A, 0));
    return true;
  case Verb::Malloc:
  case Verb::New:
  case Verb::NewArray:
    Family = Does == Verb::Malloc ? Facts::OfMalloc
             : Does == Verb::New  ? Facts::OfNew
                                  : Facts::OfNewArray;
    return true;
  case Verb::Stream:
  case Verb::Descriptor:
    Result = Owner.acquire(
        S, Does == Verb::Stream ? Resource::Stream : Resource::Descriptor, {},
        Result, blame(0));
    return true;
  case Verb::Sure:
    return S.assume(Result, true);
  case Verb::Provide:
    return provide(A, B != 0);
  case Verb::Resize:
    resize(A, product(B, C));
    return true;
  case Verb::Free:
    Owner.release(S, First, Resource::Memory, blame(A), Family);
    return true;
  case Verb::Close:
    Owner.release(S, First,
                  argument(A).has(Instruction::IsPointer)
                      ? Resource::Stream
                      : Resource::Descriptor,
                  blame(A));
    return true;
  case Verb::Same:
    Result = First;
    return true;
  case Verb::Inside:
    if (!First.isConstant())
      Result = S.index(First, Result);
    return true;
  case Verb::Length:
    Result = textSize(First) != 0 ? Value::of(textSize(First) - 1) : Result;
    S.derive(Result, First, Owner.Around.Channels);
    return S.narrow(Result, {0});
  case Verb::Zero:
    Result = {};
    return true;
  case Verb::Sum:
  case Verb::Product:
    S.store(argument(C).Is, std::clamp(argument(C).Passed->Extra, 1U, 8U),
            S.calculate(Does == Verb::Sum ? Opcode::Add : Opcode::Multiply,
                        First, argument(B).Is, WideType));
    Result = {};
    return true;
  case Verb::Quit:
    if (S.assume(First, false))
      return true;
    Owner.Paths.extend(S, Footstep::Sort::End, Owner.At);
    return false;
  case Verb::Lock:
  case Verb::Share:
    Owner.checkAlive(S, First, blame(A));
    Owner.lock(S, First, blame(A), Does == Verb::Share);
    return true;
  case Verb::TryLock:
    tryLock(A, B != 0);
    return true;
  case Verb::Unlock:
    Owner.checkAlive(S, First, blame(A));
    Owner.unlock(S, First, blame(A));
    return true;
  case Verb::Renew:
    Owner.forgetLock(S, First);
    if (!argument(A).has(Instruction::IsPointer) &&
        S.holderOf(First.Base) == Custody::Released)
      S.edit(First.Base) = {.About = First.Base, .Holder = Custody::Gone};
    return true;
  }
  llvm_unreachable("unknown verb");
}

void Transfer::callLibrary(const LibraryFunction &Model, State S,
                           std::vector<State> &Into) {
  std::vector<State> Failures;
  LibraryCall Call(*this, S, Failures);
  if (all_of(Model.Actions,
             [&](const LibraryAction &One) { return Call.perform(One); })) {
    S.set(current().To, Call.result());
    Into.push_back(std::move(S));
  }
  for (State &Other : Failures) {
    Paths.extend(Other, Footstep::Sort::Returns, At);
    Into.push_back(std::move(Other));
  }
}

} // namespace unify
