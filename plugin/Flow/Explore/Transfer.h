//===- Transfer.h - What an instruction does to a state ---------*- C++ -*-===//
//
// The transfer function. It knows nothing of branches or of the order in which
// paths are explored.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_FLOW_EXPLORE_TRANSFER_H
#define UNIFY_FLOW_EXPLORE_TRANSFER_H

#include "Flow/Explore/Library.h"
#include "Flow/Explore/Verdicts.h"

namespace unify {

/// What is known of a callee; perhaps nothing.
struct CallTarget {
  const Summary *Body = nullptr;
  const LibraryFunction *Library = nullptr;
};

/// What the exploration of a routine needs from the program around it.
struct RoutineContext {
  /// The routine's key, and its Routine::Flags.
  uint64_t Key = 0;
  uint32_t Flags = 0;
  llvm::function_ref<CallTarget(const Callee &)> Resolve;
  /// The channels of rules, along which all calls pass their arguments on.
  uint32_t Channels = 0;
};

/// What an Opcode::Mark stands for, in its Size. Its A is the value of the
/// match, its arguments are those of the variables, and its Extra is a channel.
enum class MarkRole : uint8_t { Event, Source, Cleaner };

class Transfer {
public:
  Transfer(const RoutineContext &Around, AtomTable &Atoms, Track &Paths,
           Verdicts &Judge, llvm::ArrayRef<uint32_t> LastUse)
      : Around(Around), Body(Paths.Body), Atoms(Atoms), Paths(Paths),
        Judge(Judge), LastUse(LastUse) {}

  /// For what is neither a call nor a jump. False if the path ends there.
  bool step(uint32_t Step, State &S);
  /// Adds the states in which the call at \p Step may return.
  void call(uint32_t Step, State S, std::vector<State> &Into);

  /// The objects that may have been written to, in order.
  std::vector<AtomId> Written;
  /// If set, every event is put here and on the track.
  std::vector<Event> *Happened = nullptr;
  /// Is set when a read has found no value, and has made one up.
  bool MetUndefined = false;

private:
  /// What to point at, should a value turn out bad.
  struct Blame {
    /// The instruction that gives it.
    uint32_t Subject;
    const Summary *Callee = nullptr;
    FootstepId Within = 0;
  };
  struct Argument {
    Value Is;
    const Instruction *Passed = nullptr;
    uint32_t Step = 0;

    bool has(uint32_t AnyOf) const { return Passed && Passed->has(AnyOf); }
  };

  // Transfer.cpp
  const Instruction &current() const { return Body[At]; }
  Blame blame(uint32_t Register) const;
  FootstepId site(const State &S, Blame Of);
  void suspect(State &S, FaultKind Is, Blame Of, FootstepId Origin = 0,
               bool IsOfConstant = false);
  Value checkDefined(State &S, Value V, Blame Of, ScalarType Type);
  bool isNearInput(AtomId Id) const;
  bool isNull(const State &S, Value Address) const;
  void require(State &S, AtomId Id, Facts::Flag Use, Blame Of);
  void checkAlive(State &S, Value V, Blame Of);
  void checkBounds(State &S, Value Address, Value Size, Blame Of, FaultKind Is);
  void checkIndex(State &S);
  void checkDivisor(State &S, Value V, Blame Of);
  void checkOutside(State &S, Value V, FaultKind Is, Blame Of);
  bool access(State &S, Value Address, Value Size, Blame Of,
              FaultKind Overrun = FaultKind::OutOfBounds);
  void overwrite(State &S, Value Old, Blame Of);
  void assign(State &S);
  Value load(State &S, Value Address, ScalarType Type);
  bool store(State &S);
  void calculate(State &S);
  void convert(State &S);
  void mark(State &S);
  void happen(State &S, Event New, Blame Of);
  Value source(State &S, Blame Of);
  void noteWrite(Value Address);

  // Calls.cpp
  void gatherArguments(const State &S);

  /// The bit of Facts::Lenders for the call at hand.
  uint64_t lender() const;
  void lend(State &S, const Argument &Given);

  void mayNotReturn(const State &S);
  void callUnknown(State S, std::vector<State> &Into);
  Value acquire(State &S, Resource Is, Value Size, Value Contents, Blame Of);
  /// The call has acquired something besides \p Result.
  void noteVerdict(State &S, Value Result);
  /// \p Family is one of Facts::Family, if it is known.
  void release(State &S, Value V, Resource Is, Blame Of, uint16_t Family = 0);
  void lock(State &S, Value Address, Blame Of, bool IsShared);
  void unlock(State &S, Value Address, Blame Of);
  void forgetLock(State &S, Value Address);

  class LibraryCall;
  class SummaryCall;
  void callLibrary(const LibraryFunction &Model, State S,
                   std::vector<State> &Into);
  void callSummary(const Summary &Callee, State S, std::vector<State> &Into);

  const RoutineContext &Around;
  const llvm::ArrayRef<Instruction> Body;
  AtomTable &Atoms;
  Track &Paths;
  Verdicts &Judge;
  /// For each register, the last instruction that needs it.
  const llvm::ArrayRef<uint32_t> LastUse;

  uint32_t At = 0;
  llvm::SmallVector<Argument, 8> Arguments;
};

} // namespace unify

#endif // UNIFY_FLOW_EXPLORE_TRANSFER_H
