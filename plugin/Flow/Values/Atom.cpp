//===- Atom.cpp - Symbolic values -----------------------------------------===//

#include "Flow/Values/Atom.h"

#include "Support/Packing.h"

#include "llvm/Support/MathExtras.h"

using namespace llvm;

namespace unify {
namespace {

/// What takes more steps from a parameter is no input, and a longer formula is
/// replaced by a fresh atom.
constexpr unsigned MaxInputDepth = 6, MaxDepth = 12;

/// Moves a hole off the ends, and drops one that lies outside.
Range tidied(Range R) {
  if (R.Hole == Range::NoHole)
    return R;
  if (R.is(R.Hole))
    return {1, 0};
  R.Low += R.Low == R.Hole;
  R.High -= R.High == R.Hole;
  if (R.Hole < R.Low || R.Hole > R.High)
    R.Hole = Range::NoHole;
  return R;
}

} // namespace

Range Range::plus(int64_t More) const {
  if (More == 0)
    return *this;
  const auto Moved = [&](int64_t End) {
    int64_t Sum = 0;
    if (End == Min || End == Max)
      return End;
    return AddOverflow(End, More, Sum) ? (More > 0 ? Max : Min) : Sum;
  };
  return {Moved(Low), Moved(High), Moved(Hole)};
}

Range Range::intersection(Range Other) const {
  Range Both{Low > Other.Low ? Low : Other.Low,
             High < Other.High ? High : Other.High, Other.Hole};
  if (Hole == NoHole)
    return tidied(Both);
  Both = tidied(Both);
  const Range Own = tidied({Both.Low, Both.High, Hole});
  // Of two holes only one is kept, and zero is the most often asked about.
  return Own.Hole != NoHole && Both.Hole != 0
             ? Own
             : tidied({Own.Low, Own.High, Both.Hole});
}

Range Range::hull(Range Other) const {
  Range Either{std::min(Low, Other.Low), std::max(High, Other.High)};
  for (const int64_t Gap : {Other.Hole, Hole, int64_t{0}})
    if (Gap != NoHole && !contains(Gap) && !Other.contains(Gap))
      Either.Hole = Gap;
  return tidied(Either);
}

Range ScalarType::range() const {
  if (Size == 0 || Size >= 8 || IsPointer)
    return {};
  return IsSigned ? Range{minIntN(Size * 8), maxIntN(Size * 8)}
                  : Range{0, static_cast<int64_t>(maxUIntN(Size * 8))};
}

int64_t ScalarType::wrap(int64_t Number) const {
  if (Size == 0 || Size >= 8)
    return Number;
  return IsSigned ? SignExtend64(Number, Size * 8)
                  : Number & static_cast<int64_t>(maxUIntN(Size * 8));
}

Range Atom::range() const {
  if (Is == Sort::Zero)
    return Range::only(0);
  if (isStatic())
    return {4096};
  if (isComparison())
    return {0, 1};
  if (is(Opcode::And) && B.isConstant() && B.Offset >= 0)
    return {0, B.Offset};
  return Type.range();
}

AtomTable::AtomTable() {
  All.push_back({.IsInput = true});
  All.push_back({.Root = UndefinedAtom, .Is = Atom::Sort::Undefined});
}

bool AtomTable::descends(AtomId Id, AtomId Root) const {
  for (; Id > Root; Id = (*this)[Id].A.Base)
    if ((*this)[Id].Is != Atom::Sort::Content && !(*this)[Id].is(Opcode::Index))
      return false;
  return Id == Root;
}

Value AtomTable::add(Atom New) {
  // A wide value is the same whether it is read as a number or as a pointer.
  const bool SignMatters = New.Type.Size < 8 || New.Is == Atom::Sort::Operation;
  uint64_t Hash =
      static_cast<unsigned>(New.Is) | (static_cast<unsigned>(New.Code) << 8) |
      (New.Type.Size << 16) | ((SignMatters && New.Type.IsSigned) << 24);
  // Paths may use the fresh atoms of one step for different things.
  if (New.Is == Atom::Sort::Fresh)
    Hash |= New.Type.IsPointer << 25;
  Hash = mix(Hash, New.Number);
  if (New.Is >= Atom::Sort::Content) {
    Hash = mix(mix(Hash, (New.A.Base << 32) | New.B.Base), New.A.Offset);
    Hash = mix(Hash, New.B.Offset);
  }
  const auto [Entry, IsNew] = ByHash.try_emplace(Hash >> 1, All.size());
  if (!IsNew)
    return {Entry->second};

  const Atom &A = (*this)[New.A.Base], &B = (*this)[New.B.Base];
  New.Root = New.is(Opcode::Index) ? A.Root : All.size();
  New.Depth = std::min(std::max(A.Depth, B.Depth) + 1, 100);
  New.IsInput = New.Is >= Atom::Sort::Content
                    ? A.IsInput && B.IsInput && New.Depth <= MaxInputDepth
                    : New.Is < Atom::Sort::Local;
  All.push_back(New);
  return {Entry->second};
}

Value AtomTable::operation(Opcode Code, Value A, Value B, ScalarType Type) {
  if (std::max((*this)[A.Base].Depth, (*this)[B.Base].Depth) >= MaxDepth &&
      Code != Opcode::Equal && Code != Opcode::Less)
    return fresh(Type);
  return add({.A = A,
              .B = B,
              .Is = Atom::Sort::Operation,
              .Code = Code,
              .Type = Type});
}

} // namespace unify
