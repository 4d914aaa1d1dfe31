//===- State.h - What is known on one path ----------------------*- C++ -*-===//
//
// The lattice of the analysis. A state knows nothing of instructions or of
// faults: it is told what happens, and is asked what holds.
//
// What a state has not written is as the caller left it, and is named by a
// Content atom. So the facts about inputs that a path has gathered by its end
// are the conditions for taking it, and its cells are its effect.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_FLOW_VALUES_STATE_H
#define UNIFY_FLOW_VALUES_STATE_H

#include "Flow/Values/Atom.h"

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/SmallVector.h"

#include <optional>

namespace unify {

/// An index into a Track or, within a summary, into its stops. 0 is none.
using FootstepId = uint32_t;

enum class Resource : uint8_t { None, Memory, Stream, Descriptor, Frame };

/// Who answers for what an atom stands for. Ordered by how little is known.
enum class Custody : uint8_t {
  Untouched,
  /// This function has acquired it, and must release it or hand it on.
  Owned,
  Released,
  /// Unknown code was given it, and may have kept it.
  Lent,
  /// It is stored where it cannot be followed, or may have been released.
  Gone,
};

struct Facts {
  enum Flag : uint32_t {
    // These hold on all the paths that a state stands for.
    IsDereferenced = 1 << 0,
    IsDivisor = 1 << 1,
    /// Its upper bound is that of a comparison with a constant.
    IsBounded = 1 << 2,
    /// It indexes an array of as many elements as its Extent says.
    IsIndex = 1 << 11,
    /// It is what a parameter points to, and has been read.
    IsRead = 1 << 12,
    /// How it was allocated or, once it is released, how that was done.
    OfMalloc = 1 << 13,
    OfNew = 1 << 14,
    OfNewArray = 1 << 15,
    Family = OfMalloc | OfNew | OfNewArray,
    OnAllPaths =
        IsDereferenced | IsDivisor | IsBounded | IsIndex | IsRead | Family,

    // These hold on some.
    IsUsed = 1 << 3,
    /// Unknown code may have written through it,
    IsClobbered = 1 << 4,
    /// or some text has been written there.
    IsScribbled = 1 << 5,
    /// Pointers were read from unknown places in it.
    IsRummaged = 1 << 6,
    ReachesShell = 1 << 7,
    ReachesFormat = 1 << 8,
    /// Its value is known only from a test in a callee, which may be a caution.
    IsHearsay = 1 << 9,
    /// realloc has failed on it.
    IsUnmoved = 1 << 10,
    /// It was put in an object that is no local, and was not seen to leave it.
    IsStored = 1 << 16,
    /// A callee put it in a struct, perhaps on a condition that is lost.
    IsMember = 1 << 17,
    /// It is the result of a call that has acquired something, and may tell the
    /// caller that it has not.
    IsVerdict = 1 << 18,
  };

  AtomId About = 0;
  Range Within;
  /// The bytes of an allocation; of an input, how many are needed. Or zero.
  Value Extent;
  /// A bit for each call that it was lent to.
  uint64_t Lenders = 0;
  /// Where it was acquired or released, and where it was first used.
  FootstepId Changed = 0, Used = 0;
  /// The channels in which it derives from nothing.
  uint32_t Cleaned = 0;
  uint32_t Flags = 0;
  Custody Holder = Custody::Untouched;
  Resource Is = Resource::None;
  /// Its bit of State::Births.
  uint8_t Birth = 0;
  uint8_t Unused[5] = {};
};

/// How an assignment such as `i++` has changed a value since a loop's last lap.
enum class Drift : uint8_t { None, ByOne, Up, Down, Along, Other };

struct Register {
  uint32_t Number;
  Drift Moved;
  Value Holds;
};

/// The bytes from Begin to End of the object Base.
struct Cell {
  AtomId Base = 0;
  int64_t Begin = 0, End = 0;
  /// For a fill: zero, undefined, or the address whose contents lie at byte 0.
  Value Holds;
  uint32_t IsFill = false;
  Drift Moved = Drift::None;
  uint8_t Unused[3] = {};
};

struct Lock {
  Value Address;
  FootstepId Changed = 0;
  bool IsHeld = false;
  /// Whether the first thing done to it was to take it, or to release it.
  bool WasTakenFirst = false;
  /// Unknown code that could reach it has run since.
  bool IsDoubted = false;
  /// It may be taken again by its holder.
  bool IsShared = false;

  /// For all that is known, it has been released.
  static Lock unknown(Value Address) {
    return {Address, 0, false, false, true};
  }
};

/// In these channels, the value or the text at To derives from From.
struct Feed {
  Value To;
  /// A Source, or an input.
  AtomId From = 0;
  uint64_t Channels = 0;
};
/// The channel of data from outside the program. Rules have the others.
inline constexpr uint32_t OutsideChannel = 1;

/// A rule's pattern has matched, with these values for its first variables.
struct Event {
  static constexpr unsigned MaxValues = 4;

  uint32_t Pattern = 0;
  FootstepId Where = 0;
  Value Values[MaxValues];
};

class State {
public:
  State() = default;
  explicit State(AtomTable &Atoms) : Atoms(&Atoms) {}

  /// An unknown value if nothing was put there.
  Value get(uint32_t Number) const;
  void set(uint32_t Number, Value V, Drift Moved = Drift::None);
  const Facts *find(AtomId Id) const;
  Facts &edit(AtomId Id);
  Custody holderOf(AtomId Id) const {
    const Facts *Known = find(Id);
    return Known ? Known->Holder : Custody::Untouched;
  }
  /// Whether it is a resource that this function must release. A null pointer
  /// and a failed or standard descriptor are none.
  bool owns(AtomId Id) const;
  bool mayBeValid(const Facts &About) const;
  /// Births, less the acquisitions that turn out to have failed.
  uint32_t births() const;
  Lock *lockAt(Value Address);

  // Numbers.cpp
  Range rangeOf(Value V) const;
  /// A constant, if \p V can have only one value.
  Value simplified(Value V) const;
  /// False if the path turns out impossible, as for assume.
  bool narrow(Value V, Range To);
  bool assume(Value Condition, bool Truth) {
    return narrow(Condition, Truth ? Range::allBut(0) : Range::only(0));
  }
  Value calculate(Opcode Code, Value A, Value B, ScalarType Type);
  Value convert(Value V, ScalarType To);
  Value index(Value Array, Value Bytes, uint32_t ArrayBytes = 0);
  /// The greatest value of \p V, if the program's own test says it gets there.
  std::optional<int64_t> reachedMaximum(Value V, bool OnlyOfCounter) const;
  /// Whether \p V counts the laps of a loop that something else ends, such as a
  /// null at the end of a table.
  bool countsFreely(Value V) const;
  /// Whether nothing has set \p V a limit on one side, and it is no formula.
  bool isUnchecked(Value V) const;
  /// The size of the object \p Root; zero if it is not known.
  Value extentOf(AtomId Root) const;

  // Memory.cpp
  Value load(Value Address, ScalarType Type);
  void store(Value Address, unsigned Size, Value V, Drift Moved = Drift::None);
  /// Overwrites its bytes, and does no more.
  void put(Cell New);
  /// \p With is as Cell::Holds.
  void fill(Value Address, int64_t Size, Value With);
  /// Reads \p From in \p Source, which may be this state.
  void copy(Value To, const State &Source, Value From, int64_t Size);
  /// Makes the bytes unknown. With no \p Size, all from there on.
  void havoc(Value Address, int64_t Size = 0);
  /// Text of an unknown length is written there, which spares pointers.
  void scribble(Value Address);
  void discardObject(AtomId Root);
  /// \p V is seen to leave the object that held it.
  void unstore(Value V);
  /// \p V, and all that can be reached from it, pass into other hands.
  void escape(Value V, Custody To = Custody::Gone, bool MayWrite = false,
              uint64_t Lender = 0);
  /// So does what the object holds, but not the object.
  void escapeContents(AtomId Root, uint64_t Lender = 0);
  /// Unknown code runs, which can reach the globals and what has escaped.
  void clobberWorld();

  // Origins.cpp
  /// Visits the sources and inputs that \p V, or the text there, derives from.
  void forEachOrigin(Value V, uint32_t Channels,
                     llvm::function_ref<void(AtomId, uint32_t)> Visit) const;
  void derive(Value To, Value From, uint32_t Channels);
  /// For a value that takes the place of \p From.
  void inherit(Value To, Value From);
  void addFeed(Value To, AtomId From, uint32_t Channels);
  void clearFeeds(Value To);

  // State.cpp
  /// The roots that can be reached from the inputs and from \p From.
  llvm::SmallVector<AtomId, 16> reachable(llvm::ArrayRef<AtomId> From) const;
  /// Forgets the registers that are not needed, and what only they lead to.
  void prune(llvm::function_ref<bool(uint32_t Number)> IsNeeded);

  AtomTable *Atoms = nullptr;
  /// Each of these three is sorted.
  std::vector<Register> Registers;
  std::vector<Facts> Known;
  std::vector<Cell> Cells;
  std::vector<Lock> Locks;
  std::vector<Feed> Feeds;
  std::vector<Event> Events;
  FootstepId Last = 0;
  /// What the path has acquired, and knows the fate of.
  uint32_t Births = 0;
  bool HasCalledUnknown = false;
  /// An allocation has failed on the way.
  bool IsStarved = false;

private:
  bool narrowAtom(AtomId Id, Range To);
  bool assumeEqual(Value A, Value B, bool Truth);
  bool assumeLess(Value A, Value B, bool IsSigned, bool Truth);
  std::optional<bool> isEqual(Value A, Value B, bool ArePointers) const;
  std::optional<bool> isLess(Value A, Value B, bool IsSigned) const;
  Value mask(Value A, int64_t Bits, ScalarType Type);

  /// The indices of the cells that overlap those bytes.
  std::pair<size_t, size_t> overlapping(AtomId Base, int64_t Begin,
                                        int64_t End) const;

  void disturbArray(Value Element, unsigned Size);
  bool isForeign(AtomId Root) const;
  void forgetWrites(AtomId Root);
  Value bufferOf(Value V) const;
  void enforceLimits();
};

/// The end of \p Size bytes from \p Begin, or of all bytes if \p Size is 0.
inline int64_t endOf(int64_t Begin, int64_t Size) {
  return Size <= 0 || Begin > Range::Max - Size ? Range::Max : Begin + Size;
}

} // namespace unify

#endif // UNIFY_FLOW_VALUES_STATE_H
