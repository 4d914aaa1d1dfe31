//===- Fault.h - What an exploration shows to go wrong ----------*- C++ -*-===//

#ifndef UNIFY_FLOW_FAULT_H
#define UNIFY_FLOW_FAULT_H

#include "llvm/ADT/StringRef.h"

#include <cstdint>
#include <vector>

namespace unify {

enum class FaultKind : uint32_t {
  MemoryLeak,
  StreamLeak,
  DescriptorLeak,
  Overwritten,
  UseAfterFree,
  DoubleFree,
  UseAfterClose,
  UseAfterScope,
  ArrayDeletedAsObject,
  ObjectDeletedAsArray,
  NewFreed,
  MallocDeleted,
  InvalidFree,
  NullDereference,
  Uninitialized,
  OutOfBounds,
  BufferOverflow,
  DivisionByZero,
  OversizedShift,
  Overflow,
  Truncation,
  LockHeld,
  DoubleLock,
  DoubleUnlock,
  OutsideCommand,
  OutsideFormat,
  OutsideSize,
};

/// What rules call them, in the same order.
inline constexpr llvm::StringRef FaultNames[] = {"memory-leak",
                                                 "stream-leak",
                                                 "descriptor-leak",
                                                 "overwritten",
                                                 "use-after-free",
                                                 "double-free",
                                                 "use-after-close",
                                                 "use-after-scope",
                                                 "array-deleted-as-object",
                                                 "object-deleted-as-array",
                                                 "new-freed",
                                                 "malloc-deleted",
                                                 "invalid-free",
                                                 "null-dereference",
                                                 "uninitialized",
                                                 "out-of-bounds",
                                                 "buffer-overflow",
                                                 "division-by-zero",
                                                 "oversized-shift",
                                                 "overflow",
                                                 "truncation",
                                                 "lock-held",
                                                 "double-lock",
                                                 "double-unlock",
                                                 "outside-command",
                                                 "outside-format",
                                                 "outside-size"};

/// An instruction on the way to a fault, and what happens there.
struct Waypoint {
  enum class Says : uint32_t {
    Begins,
    Calls,
    Acquires,
    Releases,
    Locks,
    Unlocks,
    Uses,
    ComesIn,
    Matches,
    IsTrue,
    IsFalse,
    Chooses,
    Returns,
    Leaves,
    Ends,
  };

  /// The key of its routine in a Program.
  uint64_t Routine = 0;
  uint32_t Step = 0;
  Says What = Says::Calls;
};

struct Fault {
  FaultKind Is = FaultKind::MemoryLeak;
  /// The instructions where it happens, and that give the value it is about.
  uint32_t Step = 0, Subject = 0;
  std::vector<Waypoint> Path;
};

} // namespace unify

#endif // UNIFY_FLOW_FAULT_H
