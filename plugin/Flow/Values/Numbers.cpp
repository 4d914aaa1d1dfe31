//===- Numbers.cpp - Ranges, comparisons and arithmetic -------------------===//
//
// A value that is not known is taken to fit its type, and not to wrap round.
// That leaves out paths, and adds none that cannot be taken.
//
//===----------------------------------------------------------------------===//

#include "Flow/Values/State.h"

#include "llvm/Support/MathExtras.h"

using namespace llvm;

namespace unify {
namespace {

/// A greater constant is not added to an atom, so that sums never overflow.
constexpr int64_t MaxOffset = int64_t{1} << 40;

bool isSmall(int64_t Number) {
  return -MaxOffset < Number && Number < MaxOffset;
}

int64_t saturatedProduct(int64_t A, int64_t B) {
  int64_t Product = 0;
  if (A == Range::Min || A == Range::Max)
    return A;
  return MulOverflow(A, B, Product) ? (A < 0 ? Range::Min : Range::Max)
                                    : Product;
}

std::optional<int64_t> fold(Opcode Code, int64_t A, int64_t B,
                            ScalarType Type) {
  const uint64_t UA = Type.wrap(A), UB = Type.wrap(B);
  switch (Code) {
  case Opcode::Add:
    return UA + UB;
  case Opcode::Subtract:
    return UA - UB;
  case Opcode::Multiply:
    return UA * UB;
  case Opcode::Divide:
  case Opcode::Remainder:
    if (UB == 0 || (A == Range::Min && B == -1))
      return std::nullopt;
    if (Type.IsSigned)
      return Code == Opcode::Divide ? A / B : A % B;
    return Code == Opcode::Divide ? UA / UB : UA % UB;
  case Opcode::ShiftLeft:
  case Opcode::ShiftRight:
    if (B < 0 || B > 63)
      return std::nullopt;
    if (Code == Opcode::ShiftLeft)
      return UA << B;
    return Type.IsSigned ? A >> B : UA >> B;
  case Opcode::And:
    return A & B;
  case Opcode::Or:
    return A | B;
  default:
    return A ^ B;
  }
}

} // namespace

Range State::rangeOf(Value V) const {
  if (V.isConstant())
    return Range::only(V.Offset);
  const Atom &Base = (*Atoms)[V.Base];
  Range R = Base.range();
  if (Base.is(Opcode::Multiply) && Base.B.isConstant() && Base.B.Offset > 0) {
    const Range Factor = rangeOf(Base.A);
    R = {saturatedProduct(Factor.Low, Base.B.Offset),
         saturatedProduct(Factor.High, Base.B.Offset)};
  } else if (Base.is(Opcode::Add) && rangeOf(Base.A).Low >= 0 &&
             rangeOf(Base.B).Low >= 0) {
    R.Low = rangeOf(Base.A).Low;
  }
  if (const Facts *About = find(V.Base)) {
    R = About->Within.intersection(R);
    if ((About->Flags & Facts::IsDereferenced) != 0)
      R = Range::allBut(0).intersection(R);
  }
  // What strchr gives has a pointer for its index, and may well be null.
  const bool IsInside =
      Base.Type.IsPointer &&
      (V.Offset > 0 ||
       (Base.is(Opcode::Index) && !(*Atoms)[Base.B.Base].Type.IsPointer));
  R = R.plus(V.Offset);
  return IsInside && !R.is(0) ? Range::allBut(0).intersection(R) : R;
}

Value State::simplified(Value V) const {
  if (V.isConstant())
    return V;
  const Range R = rangeOf(V);
  return R.isSingle() ? Value::of(R.Low) : V;
}

bool State::narrow(Value V, Range To) {
  if (V.isConstant())
    return To.contains(V.Offset);
  // The address of a member is not null, whatever that of its object is.
  if (V.Offset > 0 && To.is(0) && !rangeOf(V).contains(0))
    return false;
  return V.isUndefined() || narrowAtom(V.Base, To.plus(-V.Offset));
}

bool State::narrowAtom(AtomId Id, Range To) {
  const Range Before = rangeOf({Id}), After = Before.intersection(To);
  if (After.isEmpty())
    return false;
  const Atom Own = (*Atoms)[Id];
  if (After == Before)
    return true;
  if (!Own.isComparison()) {
    edit(Id).Within = After;
    // The room that is left, as in `sizeof buffer - used`, bounds what is used.
    if (Own.is(Opcode::Subtract) && Own.A.isConstant() &&
        isSmall(Own.A.Offset) && After.Low > 0 && isSmall(After.Low) &&
        rangeOf(Own.B).High <= Own.A.Offset)
      return narrow(Own.B, {Range::Min, Own.A.Offset - After.Low});
    return true;
  }
  const bool Truth = After.is(1);
  const auto Follows = [&] {
    return Own.is(Opcode::Equal) ? isEqual(Own.A, Own.B, Own.Type.IsPointer)
                                 : isLess(Own.A, Own.B, Own.Type.IsSigned);
  };
  if (Follows() == !Truth ||
      !(Own.is(Opcode::Equal)
            ? assumeEqual(Own.A, Own.B, Truth)
            : assumeLess(Own.A, Own.B, Own.Type.IsSigned, Truth)))
    return false;
  // What the ranges of the operands cannot tell is remembered as it is.
  if (Follows() != Truth)
    edit(Id).Within = After;
  return true;
}

bool State::assumeEqual(Value A, Value B, bool Truth) {
  const Range OfA = rangeOf(A), OfB = rangeOf(B);
  if (!Truth)
    return (!OfB.isSingle() || narrow(A, Range::allBut(OfB.Low))) &&
           (!OfA.isSingle() || narrow(B, Range::allBut(OfA.Low)));
  // The resource has a second name, which is not followed.
  if (!A.isConstant() && !B.isConstant())
    for (const Value V : {A, B})
      if (owns(Atoms->rootOf(V)))
        escape(V);
  return narrow(A, OfB) && narrow(B, OfA);
}

bool State::assumeLess(Value A, Value B, bool IsSigned, bool Truth) {
  if (!IsSigned) {
    // Only a negative number is as large as a negative number.
    const bool IsHugeA = rangeOf(A).High < 0, IsHugeB = rangeOf(B).High < 0;
    const bool AreHuge = Truth ? IsHugeA : IsHugeB;
    const Range Half = AreHuge ? Range{Range::Min, -1} : Range{0};
    if (IsHugeA != IsHugeB && !AreHuge)
      return narrow(IsHugeA ? B : A, Half);
    if (!(IsHugeA && IsHugeB) && !(narrow(A, Half) && narrow(B, Half)))
      return false;
  }
  const Value Lower = Truth ? A : B, Upper = Truth ? B : A;
  const int64_t Gap = Truth ? 1 : 0, Before = rangeOf(Lower).High;
  const Range Ceiling{Range::Min, rangeOf(Upper).High};
  const Range Floor{rangeOf(Lower).Low};
  if (!narrow(Lower, Ceiling.plus(-Gap)) || !narrow(Upper, Floor.plus(Gap)))
    return false;
  if (!Lower.isConstant() && rangeOf(Lower).High != Before) {
    uint32_t &Flags = edit(Lower.Base).Flags;
    Flags = Upper.isConstant() ? Flags | Facts::IsBounded
                               : Flags & ~Facts::IsBounded;
  }
  return true;
}

std::optional<bool> State::isEqual(Value A, Value B, bool ArePointers) const {
  if (A.Base == B.Base)
    return A.Offset == B.Offset;
  const Range OfA = rangeOf(A), OfB = rangeOf(B);
  if (OfA.isSingle() && OfB.isSingle())
    return OfA.Low == OfB.Low;
  if (OfA.intersection(OfB).isEmpty())
    return false;
  if (!ArePointers)
    return std::nullopt;
  const AtomId RootA = Atoms->rootOf(A), RootB = Atoms->rootOf(B);
  if (B == Value())
    return A.Offset > 0 ? std::optional(false) : std::nullopt;
  // A caller cannot have had what this function has made.
  const auto Differs = [&](AtomId New, AtomId Old) {
    const Atom &Other = (*Atoms)[Old];
    if ((*Atoms)[New].isStatic() && Other.isStatic())
      return true;
    return ((*Atoms)[New].Is == Atom::Sort::Local || owns(New)) &&
           Old != ZeroAtom && (Other.IsInput || Other.isStatic() || owns(Old));
  };
  if (RootA != RootB && (Differs(RootA, RootB) || Differs(RootB, RootA)))
    return false;
  return std::nullopt;
}

std::optional<bool> State::isLess(Value A, Value B, bool IsSigned) const {
  if (A.Base == B.Base && !A.isConstant())
    return A.Offset < B.Offset;
  const Range OfA = rangeOf(A), OfB = rangeOf(B);
  if (!IsSigned) {
    const auto Half = [](Range R) { return R.High < 0 ? 2 : R.Low >= 0; };
    if (OfB.is(0))
      return false;
    if (Half(OfA) == 0 || Half(OfB) == 0)
      return std::nullopt;
    if (Half(OfA) != Half(OfB))
      return Half(OfA) < Half(OfB);
  }
  if (OfA.High < OfB.Low || OfA.Low >= OfB.High)
    return OfA.High < OfB.Low;
  return std::nullopt;
}

/// Sees through the setting and clearing of other flags.
Value State::mask(Value A, int64_t Bits, ScalarType Type) {
  while (A.Offset == 0 && Bits != 0) {
    const Atom &Inner = (*Atoms)[A.Base];
    const int64_t Own = Inner.B.Offset;
    if (!Inner.B.isConstant())
      break;
    if (Inner.is(Opcode::Or) && (Own & Bits) == Bits)
      return Value::of(Bits);
    if (Inner.is(Opcode::And))
      Bits &= Own;
    else if (!Inner.is(Opcode::Or) || (Own & Bits) != 0)
      break;
    A = Inner.A;
  }
  return Bits == 0 ? Value()
                   : Atoms->operation(Opcode::And, A, Value::of(Bits),
                                      Bits > 0 ? WideType : Type);
}

Value State::calculate(Opcode Code, Value A, Value B, ScalarType Type) {
  using enum Opcode;
  if (A.isUndefined() || B.isUndefined())
    return Atoms->fresh(Type);
  const bool Commutes = Code == Add || Code == Multiply || Code == Equal ||
                        (Code >= And && Code <= Xor);
  if (Code != Equal && Code != Less) {
    A = simplified(A);
    B = simplified(B);
  }
  if (Commutes && (A.isConstant() || (!B.isConstant() && B.Base < A.Base)))
    std::swap(A, B);
  if (Code == Equal || Code == Less) {
    const std::optional<bool> Truth = Code == Equal
                                          ? isEqual(A, B, Type.IsPointer)
                                          : isLess(A, B, Type.IsSigned);
    return Truth ? Value::of(*Truth)
                 : simplified(Atoms->operation(
                       Code, A, B,
                       {8, Code == Less && Type.IsSigned, Type.IsPointer}));
  }
  if (A.isConstant() && B.isConstant()) {
    const std::optional<int64_t> Result = fold(Code, A.Offset, B.Offset, Type);
    return Result ? Value::of(Type.wrap(*Result)) : Atoms->fresh(Type);
  }
  const bool IsPlain = B.isConstant() && isSmall(B.Offset) && isSmall(A.Offset);
  if (IsPlain && (Code == Add || Code == Subtract))
    return A.plus(Code == Add ? B.Offset : -B.Offset);
  if (Code == Subtract) {
    const Atom &Element = (*Atoms)[A.Base];
    if (A.Base == B.Base)
      return Value::of(Type.wrap(A.plus(-B.Offset).Offset));
    if (Element.is(Index) && Element.A.Base == B.Base)
      return Element.B.plus(A.Offset + Element.A.Offset - B.Offset);
  }
  if (IsPlain && B.Offset == (Code >= Multiply && Code <= Divide) &&
      Code != Remainder && Code != And)
    return A;
  if (IsPlain && Code == Multiply && B.Offset == 0)
    return B;
  // An address can be got back from such a number.
  for (const Value V : {A, B})
    if (Code != Subtract && (*Atoms)[V.Base].Type.IsPointer)
      escape(V, Custody::Gone, /*MayWrite=*/true);
  if (Code == And && B.isConstant())
    return mask(A, B.Offset, Type);
  if (IsPlain && Code == Multiply &&
      isSmall(saturatedProduct(A.Offset, B.Offset)))
    return Atoms->operation(Code, {A.Base}, B, WideType)
        .plus(A.Offset * B.Offset);
  if (Code == Add && !B.isConstant())
    return Atoms->operation(Code, {A.Base}, {B.Base}, Type)
        .plus(A.Offset)
        .plus(B.Offset);
  return Atoms->operation(Code, A, B, Type);
}

Value State::convert(Value V, ScalarType To) {
  const Range R = rangeOf(V);
  if (V.isUndefined() || (To.Size == 0 && !V.isConstant()))
    return Atoms->fresh(To);
  if (R.isSingle() && (V.isConstant() || To.wrap(R.Low) != R.Low))
    return Value::of(To.wrap(R.Low));
  return R.intersection(To.range()).isEmpty() ? Atoms->fresh(To) : V;
}

Value State::index(Value Array, Value Bytes, uint32_t ArrayBytes) {
  Bytes = simplified(Bytes);
  if (Array.isUndefined() || Bytes.isUndefined())
    return Atoms->fresh(AddressType);
  if (Bytes.isConstant())
    return Array.plus(Bytes.Offset);
  // Steps along an array are not told apart, which keeps the atom short.
  if (const Atom &Inner = (*Atoms)[Array.Base];
      Inner.is(Opcode::Index) && (*Atoms)[Inner.A.Base].is(Opcode::Index)) {
    Array = Inner.A;
    Bytes = Atoms->fresh((*Atoms)[Bytes.Base].Type);
  }
  return Atoms
      ->add({.A = Array,
             .B = {Bytes.Base},
             .Extent = ArrayBytes,
             .Is = Atom::Sort::Operation,
             .Code = Opcode::Index,
             .Type = AddressType})
      .plus(Bytes.Offset);
}

/// The number of elements, if \p V is that of their bytes.
static AtomId unscaled(const AtomTable &Atoms, Value V) {
  const Atom &Base = Atoms[V.Base];
  return Base.is(Opcode::Multiply) && Base.B.isConstant() && Base.B.Offset > 0
             ? Base.A.Base
             : V.Base;
}

bool State::countsFreely(Value V) const {
  const Atom &Own = (*Atoms)[unscaled(*Atoms, V)];
  return Own.Is == Atom::Sort::Fresh && Own.IsSpecial &&
         rangeOf(V).High == Range::Max;
}

std::optional<int64_t> State::reachedMaximum(Value V,
                                             bool OnlyOfCounter) const {
  const AtomId Tested = unscaled(*Atoms, V);
  const Facts *About = find(Tested);
  const Atom &Own = (*Atoms)[Tested];
  if (!About || (About->Flags & Facts::IsBounded) == 0 ||
      (OnlyOfCounter && !(Own.Is == Atom::Sort::Fresh && Own.IsSpecial)))
    return std::nullopt;
  return rangeOf(V).High;
}

bool State::isUnchecked(Value V) const {
  const Atom &Own = (*Atoms)[V.Base];
  const Range R = rangeOf(V);
  const bool MayBeNegative = Own.Type.IsSigned && R.Low <= INT32_MIN;
  if (Own.Is == Atom::Sort::Operation || holderOf(V.Base) >= Custody::Lent ||
      (R.High < INT32_MAX && !MayBeNegative))
    return false;
  return none_of(Known, [&](const Facts &One) {
    const Atom &Test = (*Atoms)[One.About];
    return Test.Is == Atom::Sort::Operation &&
           (Test.A.Base == V.Base || Test.B.Base == V.Base);
  });
}

Value State::extentOf(AtomId Root) const {
  const Atom &Object = (*Atoms)[Root];
  // A linker's symbol is declared as a small variable, and stands for more.
  if (Object.isStatic())
    return Value::of(
        Object.Is == Atom::Sort::Function ||
                (Object.Is == Atom::Sort::Global && Object.Extent <= 8)
            ? 0
            : Object.Extent);
  const Facts *About = Object.IsInput ? nullptr : find(Root);
  return About ? simplified(About->Extent) : Value();
}

} // namespace unify
