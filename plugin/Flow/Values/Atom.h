//===- Atom.h - Symbolic values ---------------------------------*- C++ -*-===//
//
// A value is an atom plus a constant. Numbers and addresses are alike in this:
// `n + 1` and `&p->next` are both such sums. Equal atoms are one atom, so two
// names for a value compare equal, and so do two tests of one condition.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_FLOW_VALUES_ATOM_H
#define UNIFY_FLOW_VALUES_ATOM_H

#include "Term/Routine.h"

#include "llvm/ADT/DenseMap.h"

#include <cstdint>
#include <vector>

namespace unify {

using AtomId = uint64_t;
inline constexpr AtomId ZeroAtom = 0, UndefinedAtom = 1;

struct Value {
  AtomId Base = ZeroAtom;
  int64_t Offset = 0;

  static Value of(int64_t Number) { return {ZeroAtom, Number}; }
  bool isConstant() const { return Base == ZeroAtom; }
  bool isUndefined() const { return Base == UndefinedAtom; }
  Value plus(int64_t More) const {
    return {Base, static_cast<int64_t>(static_cast<uint64_t>(Offset) + More)};
  }
  friend bool operator==(const Value &, const Value &) = default;
};

/// The numbers from Low to High, but for one. An unsigned number of 64 bits is
/// kept as the signed one with the same bits.
struct Range {
  static constexpr int64_t Min = INT64_MIN, Max = INT64_MAX, NoHole = Min;

  int64_t Low = Min, High = Max, Hole = NoHole;

  static Range only(int64_t Number) { return {Number, Number}; }
  static Range allBut(int64_t Number) { return {Min, Max, Number}; }
  bool isEmpty() const { return Low > High; }
  bool isSingle() const { return Low == High; }
  bool is(int64_t Number) const { return Low == Number && High == Number; }
  bool contains(int64_t Number) const {
    return Low <= Number && Number <= High &&
           (Number != Hole || Hole == NoHole);
  }
  /// An end that is unbounded stays so.
  Range plus(int64_t More) const;
  /// Of two holes it keeps zero, or else its own.
  Range intersection(Range Other) const;
  Range hull(Range Other) const;
  friend bool operator==(const Range &, const Range &) = default;
};

/// What matters about the type of a value.
struct ScalarType {
  uint8_t Size = 0;
  bool IsSigned = false, IsPointer = false;

  static ScalarType of(const Instruction &I) {
    return {I.Size, I.has(Instruction::IsSigned),
            I.has(Instruction::IsPointer)};
  }
  Range range() const;
  /// \p Number as this type holds it.
  int64_t wrap(int64_t Number) const;
};
inline constexpr ScalarType WideType{8, true}, AddressType{8, false, true};

struct Atom {
  enum class Sort : uint8_t {
    Zero,
    Undefined,
    // These five are as the instructions of the same names.
    Parameter,
    Global,
    Function,
    Literal,
    Local,
    /// Equal to no other atom, for all that is known.
    Fresh,
    /// No value: stands for the footstep Number, where outside data comes in.
    Source,
    /// What was at the address A before the function wrote there.
    Content,
    /// A Code B. For Opcode::Index, B is in bytes.
    Operation,
  };

  Value A, B;
  int64_t Number = 0;
  /// The bytes of an object or of an indexed array; the name of a function.
  uint32_t Extent = 0;
  /// The atom that an indexed address lies in. Any other is its own root.
  uint32_t Root = 0;
  Sort Is = Sort::Zero;
  Opcode Code = Opcode::Constant;
  ScalarType Type;
  /// Whether a caller can tell its value.
  bool IsInput = false;
  /// Instruction::IsText for a literal, and IsRecord for a variable. A fresh
  /// atom has it if it counts the laps of a loop one by one.
  bool IsSpecial = false;
  uint8_t Depth = 0;

  bool is(Opcode Wanted) const {
    return Is == Sort::Operation && Code == Wanted;
  }
  bool isComparison() const { return is(Opcode::Equal) || is(Opcode::Less); }
  /// Whether it is the address of something with a name or a text.
  bool isStatic() const { return Is >= Sort::Global && Is <= Sort::Local; }
  Range range() const;
};

/// The atoms of one exploration. Those of an atom come before it.
class AtomTable {
public:
  AtomTable();

  /// References last until an atom is added.
  const Atom &operator[](AtomId Id) const { return All.data()[Id]; }
  size_t size() const { return All.size(); }
  AtomId rootOf(Value V) const { return All.data()[V.Base].Root; }
  /// Whether \p Id is \p Root, or is found by way of it.
  bool descends(AtomId Id, AtomId Root) const;

  /// Sets Root, IsInput and Depth.
  Value add(Atom New);
  Value content(Value Address, ScalarType Type) {
    return add({.A = Address, .Is = Atom::Sort::Content, .Type = Type});
  }
  Value operation(Opcode Code, Value A, Value B, ScalarType Type);

  /// Paths that take one step in one round get the same fresh atoms from it, so
  /// that they may turn out to be in the same state.
  void beginStep(uint64_t Round) { Serial = Round << 16; }
  void beginUniqueStep() { beginStep((uint64_t{1} << 40) + ++UniqueSteps); }
  Value fresh(ScalarType Type = {}) {
    return add({.Number = ++Serial, .Is = Atom::Sort::Fresh, .Type = Type});
  }
  /// A fresh atom that no other path gets.
  Value unique(ScalarType Type = {}, bool Counts = false) {
    return add({.Number = -static_cast<int64_t>(size()),
                .Is = Atom::Sort::Fresh,
                .Type = Type,
                .IsSpecial = Counts});
  }

  /// The channels that rules follow. See Feed.
  uint32_t RuleChannels = 0;

private:
  std::vector<Atom> All;
  llvm::DenseMap<uint64_t, uint32_t> ByHash;
  int64_t Serial = 0, UniqueSteps = 0;
};

} // namespace unify

#endif // UNIFY_FLOW_VALUES_ATOM_H
