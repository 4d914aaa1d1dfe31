//===- Explorer.cpp - Running a routine on symbolic values ----------------===//
//
// A loop is run once as it is, and once with its counters widened to any later
// value; then its test is run a last time. While its laps take no guess, as in
// `for (i = 0; i < 4; i++) a[i] = 0`, they are simply run.
//
//===----------------------------------------------------------------------===//

#include "Flow/Explore/Explorer.h"

#include "Flow/Explore/Endings.h"

#include "llvm/ADT/STLExtras.h"

#include <map>

using namespace llvm;

namespace unify {
namespace {

using Sort = Footstep::Sort;

/// The states kept apart at one place, and once the routine has had its share
/// of work: so many steps of states for each instruction.
constexpr size_t MaxStates = 8, MaxStatesInHaste = 4, WorkPerInstruction = 30;
constexpr unsigned MaxExactLaps = 32;
/// The body of a loop within so many others is run only once.
constexpr unsigned MaxRepeatedDepth = 3;
constexpr uint32_t PruneInterval = 48;

struct Loop {
  /// Its last jump back.
  uint32_t End = 0;
  unsigned Depth = 0;
  /// Whether its test comes first, and a label tells where the body begins.
  bool HasBody = false;
  /// Whether it takes an element of some array.
  bool Indexes = false;

  unsigned ExactLaps = 0, WideLaps = 0;
  size_t GuessesBefore = 0, WritesBefore = 0;
};

/// The jumps of a routine, and how long its registers are needed.
struct Layout {
  explicit Layout(ArrayRef<Instruction> Body);

  std::vector<uint32_t> Labels, FirstUse, LastUse;
  /// By the position of their heads.
  std::map<uint32_t, Loop> Loops;
};

Layout::Layout(ArrayRef<Instruction> Body) {
  const auto Grown = [](std::vector<uint32_t> &All, size_t I,
                        uint32_t With) -> uint32_t & {
    if (I >= All.size())
      All.resize(I + 64, With);
    return All[I];
  };
  const uint32_t Count = Body.size();
  uint32_t LastIndex = 0;
  for (uint32_t At = 0; At != Count; ++At) {
    const Instruction &I = Body[At];
    if (I.Code == Opcode::Index)
      LastIndex = At;
    if (I.Code >= Opcode::Label && I.Code <= Opcode::Branch) {
      uint32_t &Target = Grown(Labels, I.Number, Count);
      if (I.Code == Opcode::Label)
        Target = At;
      else if (Target < At)
        Loops[Target] = {.End = At, .Indexes = LastIndex > Target};
    }
    for (const uint32_t Number : {I.To, I.A, I.B}) {
      uint32_t &First = Grown(FirstUse, Number, Count);
      First = First < At ? First : At;
      Grown(LastUse, Number, 0) = At;
    }
  }
  for (const Instruction &I : Body)
    if (I.Code == Opcode::Label && I.Extra != 0)
      if (const auto It = Loops.find(Labels[I.Extra]); It != Loops.end())
        It->second.HasBody = true;
  SmallVector<uint32_t> Open;
  for (auto &[Head, One] : Loops) {
    while (!Open.empty() && Open.back() < Head)
      Open.pop_back();
    One.Depth = Open.size();
    Open.push_back(One.End);
  }
  // What is set before a loop and used in it is needed on every lap.
  for (size_t Number = 1; Number < LastUse.size() && !Loops.empty(); ++Number)
    for (auto It = Loops.upper_bound(FirstUse[Number]);
         It != Loops.end() && It->first <= LastUse[Number]; ++It)
      LastUse[Number] = std::max(LastUse[Number], It->second.End);
}

/// The laps that are not run may have dealt with any element of a local array.
void giveUpElements(State &S) {
  SmallVector<Value, 4> Held;
  for (const Cell &One : S.Cells)
    if (const Atom &Object = (*S.Atoms)[One.Base];
        Object.Is == Atom::Sort::Local && !Object.IsSpecial && !One.IsFill &&
        Object.Extent > One.End - One.Begin && S.owns(One.Holds.Base))
      Held.push_back(One.Holds);
  for (const Value V : Held)
    S.escape(V);
}

class Explorer {
public:
  Explorer(const RoutineContext &Around, AtomTable &Atoms, Track &Paths,
           Recording *Watcher)
      : Around(Around), Body(Paths.Body), Atoms(Atoms), Paths(Paths),
        Watcher(Watcher), Shape(Body), Judge(Paths),
        Steps(Around, Atoms, Paths, Judge, Shape.LastUse), Results(Paths) {
    Atoms.RuleChannels = Around.Channels;
    Steps.Happened = Watcher ? &Watcher->Events : nullptr;
  }

  Exploration run() &&;

private:
  bool isInHaste() const {
    return Work > 5'000 + WorkPerInstruction * Body.size();
  }
  void prune(State &S, uint32_t Next) const {
    const uint32_t *First = Shape.FirstUse.data(), *Last = Shape.LastUse.data();
    S.prune([=](uint32_t Number) {
      return First[Number] < Next && Last[Number] >= Next;
    });
  }
  void reduce(std::vector<State> &States);
  void giveUp(std::vector<State> &States);
  void send(State S, uint32_t Label);
  void arrive();
  void branch(State S);
  void leave(State S);
  void execute();
  void watch(State &S);
  bool repeat();

  const RoutineContext &Around;
  const ArrayRef<Instruction> Body;
  AtomTable &Atoms;
  Track &Paths;
  Recording *Watcher;
  Layout Shape;
  Verdicts Judge;
  Transfer Steps;
  Endings Results;

  uint32_t At = 0, LastPruned = 0;
  std::vector<State> Current, Next;
  /// The states that wait at an instruction, and at the end of a loop.
  std::map<uint32_t, std::vector<State>> Waiting, Returning;
  bool IsRepeating = false;
  size_t Round = 0, Work = 0, Guesses = 0;
};

void Explorer::reduce(std::vector<State> &States) {
  unify::reduce(States, isInHaste() ? MaxStatesInHaste : MaxStates, 0,
                [&](FootstepId A, FootstepId B) {
                  return Paths.add({Sort::Merge, A, At, B});
                });
}

void Explorer::giveUp(std::vector<State> &States) {
  for (State &S : States)
    Paths.extend(S, Sort::End, At);
  States.clear();
}

void Explorer::send(State S, uint32_t Label) {
  const uint32_t Target = Shape.Labels[Label];
  if (Target == Body.size())
    return;
  prune(S, Target);
  std::vector<State> &Queue =
      Target > At ? Waiting[Target] : Returning[Shape.Loops[Target].End];
  Queue.push_back(std::move(S));
  if (Queue.size() > 4 * MaxStates)
    reduce(Queue);
}

/// Takes up the states that have jumped to here.
void Explorer::arrive() {
  const Instruction &I = Body[At];
  const bool IsAwaited = !Waiting.empty() && Waiting.begin()->first == At;
  if (IsAwaited ||
      (At - LastPruned >= PruneInterval && I.Code != Opcode::Argument &&
       I.Code != Opcode::Call && I.Code != Opcode::Mark)) {
    for (State &S : Current)
      prune(S, At);
    LastPruned = At;
  }
  if (IsAwaited) {
    llvm::move(Waiting.begin()->second, std::back_inserter(Current));
    Waiting.erase(Waiting.begin());
    reduce(Current);
  }
  if (I.Code != Opcode::Label)
    return;
  if (const auto It = Shape.Loops.find(At); It != Shape.Loops.end()) {
    Loop &Own = It->second;
    if (!std::exchange(IsRepeating, false)) {
      Own.ExactLaps = Own.WideLaps = 0;
      Own.WritesBefore = Steps.Written.size();
    }
    Own.GuessesBefore = Guesses;
  }
  if (I.Extra != 0)
    if (const auto It = Shape.Loops.find(Shape.Labels[I.Extra]);
        It != Shape.Loops.end() && It->second.WideLaps == 2)
      giveUp(Current);
}

void Explorer::branch(State S) {
  const Instruction &I = Body[At];
  const bool JumpsIf = !I.has(Instruction::IsNegated);
  const Value Condition = S.get(I.A);
  const Range Known = S.rangeOf(Condition);
  const Atom Test = Atoms[Condition.Base];
  const AtomId Tested =
      Test.isComparison() ? std::max(Test.A.Base, Test.B.Base) : Condition.Base;
  const Facts *About = S.find(Tested);
  const uint32_t Denies =
      About && (About->Flags & Facts::IsVerdict) != 0 && !Known.isSingle()
          ? 1U << About->Birth
          : 0;
  const auto Take = [&](State &Way, bool Truth) {
    if (!Way.assume(Condition, Truth))
      return false;
    // An assertion sets a bound that need not be reached.
    if (I.has(Instruction::IsFromMacro) && !I.has(Instruction::IsWeak) &&
        Way.find(Tested))
      Way.edit(Tested).Flags &= ~Facts::IsBounded;
    Paths.extend(Way, Truth == JumpsIf ? Sort::Jumps : Sort::Falls, At,
                 Way.births());
    Paths.last().Denies = Denies;
    if (Truth == JumpsIf)
      send(std::move(Way), I.Number);
    else
      Next.push_back(std::move(Way));
    return true;
  };
  if (Known.is(0) || !Known.contains(0)) {
    Take(S, !Known.is(0));
    return;
  }
  State Other = S;
  const bool MayBeTrue = Take(Other, true), MayBeFalse = Take(S, false);
  Guesses += MayBeTrue && MayBeFalse;
}

void Explorer::leave(State S) {
  const Instruction &I = Body[At];
  if (I.Code == Opcode::Stop)
    return Paths.extend(S, Sort::End, At);
  const Value Result = S.get(I.A);
  if (I.Code == Opcode::Return)
    Steps.step(At, S);
  if (Watcher)
    watch(S);
  Paths.extend(S, Sort::Exit, At, S.births());
  if ((Around.Flags & Routine::IsMain) == 0)
    Judge.atExit(S, At, Result);
  if (I.Code == Opcode::Return)
    Results.add(std::move(S), Result);
}

void Explorer::watch(State &S) {
  const Instruction &I = Body[At];
  if (I.Code == Opcode::Mark)
    return;
  Sighting Seen{S.get(I.To != 0                 ? I.To
                      : I.Code == Opcode::Store ? I.B
                      : I.Code == Opcode::Call  ? 0
                                                : I.A)};
  Seen.Within = S.rangeOf(Seen.Holds);
  Seen.WasUndefined = std::exchange(Steps.MetUndefined, false);
  const auto AddOrigins = [&](Value Of, std::optional<int64_t> Member) {
    S.forEachOrigin(Of, Around.Channels, [&](AtomId From, uint32_t Channels) {
      Seen.Origins.push_back({From, Channels, Member});
    });
  };
  if (Around.Channels != 0) {
    AddOrigins(Seen.Holds, std::nullopt);
    for (const Cell &One : S.Cells)
      if (I.Code == Opcode::Argument && One.Base == Seen.Holds.Base &&
          !One.IsFill)
        AddOrigins(One.Holds, One.Begin - Seen.Holds.Offset);
  }
  Paths.extend(S, Sort::Passes, At, Watcher->Sightings.size());
  Watcher->Sightings.push_back(std::move(Seen));
}

void Explorer::execute() {
  const Instruction &I = Body[At];
  const size_t Count = Current.size();
  Work += Count;
  Judge.noteVisits(At, Count);
  ++Round;
  if (I.Code == Opcode::Label || (I.Code == Opcode::Argument && !Watcher))
    return;
  if (I.Code < Opcode::Label && I.Code != Opcode::Call) {
    erase_if(Current, [&](State &S) {
      Atoms.beginStep(Round);

      if (!Steps.step(At, S))
        return true;
      if (Watcher)
        watch(S);
      return false;
    });
    return;
  }
  for (State &S : Current) {
    Atoms.beginStep(Round);
    if (I.Code == Opcode::Call) {
      Steps.call(At, std::move(S), Next);
    } else if (I.Code == Opcode::Branch) {
      branch(std::move(S));
    } else if (I.Code == Opcode::Jump) {
      if (I.has(Instruction::IsQuiet | Instruction::IsWeak))
        Paths.extend(S, Sort::Jumps, At, S.births());
      if (Watcher && !I.has(Instruction::IsImplicit))
        watch(S);
      send(std::move(S), I.Number);
    } else {
      leave(std::move(S));
    }
  }
  Current.clear();
  std::swap(Current, Next);
  if (I.Code != Opcode::Call)
    return;
  if (Watcher)
    for (State &S : Current)
      watch(S);
  if (Current.size() > Count) {
    ++Guesses;
    for (State &S : Current)
      prune(S, At + 1);
    LastPruned = At;
    reduce(Current);
  }
}

/// Goes back to the head of the loop that ends here, if it has a lap left.
bool Explorer::repeat() {
  const auto It = Returning.find(At);
  if (It == Returning.end())
    return false;
  std::vector<State> Back = std::move(It->second);
  Returning.erase(It);
  const uint32_t Head = Shape.Labels[Body[At].Number];
  Loop &Own = Shape.Loops[Head];
  const bool IsHurried = isInHaste() || Own.Depth >= MaxRepeatedDepth;
  if (Own.WideLaps == 0 && (Around.Flags & Routine::IsMain) == 0)
    for (const State &S : Back)
      Judge.afterLap(S, Head);
  if (Own.WideLaps == 0 && !IsHurried && Guesses == Own.GuessesBefore &&
      Own.ExactLaps < MaxExactLaps && Back.size() <= 2) {
    ++Own.ExactLaps;
  } else {
    const bool IsFirst = Own.WideLaps == 0;
    Own.WideLaps += IsHurried && IsFirst ? 2 : 1;
    if (Own.WideLaps > (Own.HasBody ? 2 : 1)) {
      giveUp(Back);
      return false;
    }
    for (State &S : Back) {
      widen(S, ArrayRef(Steps.Written).drop_front(Own.WritesBefore), IsFirst);
      if (Own.Indexes)
        giveUpElements(S);
    }
  }
  reduce(Back);
  if (!Current.empty())
    llvm::move(Current, std::back_inserter(Waiting[At + 1]));
  Current = std::move(Back);
  LastPruned = At = Head;
  return IsRepeating = true;
}

Exploration Explorer::run() && {
  Current.emplace_back(Atoms);
  while (At < Body.size()) {
    arrive();
    execute();
    if (repeat())
      continue;
    ++At;
    if (!Current.empty())
      continue;
    const auto Loop = Returning.lower_bound(At);
    At =
        std::min<size_t>(Waiting.empty() ? Body.size() : Waiting.begin()->first,
                         Loop == Returning.end() ? Body.size() : Loop->first);
  }
  SmallVector<Value> Blamed;
  Exploration Result;
  Result.Faults = Judge.decide(Blamed);
  Result.Effects = std::move(Results).summarize(Blamed);
  // That every path is at fault says nothing of what the function should do.
  if (Result.Effects.Endings.empty() && Judge.hasSuspicions())
    Result.Effects = {};
  return Result;
}

} // namespace

Exploration explore(ArrayRef<Instruction> Body, const RoutineContext &Around) {
  AtomTable Atoms;
  Track Paths(Body, Around.Key);
  return Explorer(Around, Atoms, Paths, nullptr).run();
}

Recording::Recording(std::vector<Instruction> Instructions,
                     const RoutineContext &Around)
    : Body(std::move(Instructions)), Paths(Body, Around.Key) {
  Explorer(Around, Atoms, Paths, this).run();
}

} // namespace unify
