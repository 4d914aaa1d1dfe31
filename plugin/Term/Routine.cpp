//===- Routine.cpp - What a function does, step by step -------------------===//
//
// An instruction is packed as its opcode, a mask of the fields that are not
// zero, and those fields. Registers and places are told by how far they are
// from those of the instruction before, so most take one byte.
//
//===----------------------------------------------------------------------===//

#include "Term/Routine.h"

#include "Support/Packing.h"

#include "llvm/ADT/STLExtras.h"

#include "llvm/ADT/DenseMap.h"

using namespace llvm;

namespace unify {
namespace {

constexpr unsigned FieldCount = 10;

void writeCallee(Packer &Out, const Callee &Target) {
  Out.number(Target.Identity);
  Out.number((int64_t{Target.Name} << 1) | Target.IsHook);
}

Callee readCallee(Unpacker &In) {
  const uint64_t Identity = In.number(), Rest = In.number();
  return {Identity, static_cast<uint32_t>(Rest >> 1), (Rest & 1) != 0};
}

} // namespace

std::vector<uint32_t> plainReads(ArrayRef<Instruction> Body) {
  std::vector<uint32_t> Steps;
  SmallDenseMap<uint64_t, unsigned> Uses;
  for (const auto [Step, I] : enumerate(Body)) {
    for (const uint32_t Register : {I.A, I.B})
      if (const auto It = Uses.find(Register); It != Uses.end())
        ++It->second;
    if (I.Code == Opcode::Global && Step + 1 != Body.size() &&
        Body[Step + 1].Code == Opcode::Load && Body[Step + 1].A == I.To &&
        !Body[Step + 1].has(Instruction::IsPointer)) {
      Steps.push_back(Step);
      Uses[I.To] = 0;
    }
  }
  erase_if(Steps, [&](uint32_t Step) { return Uses[Body[Step].To] != 1; });
  return Steps;
}

uint64_t Routine::hash(ArrayRef<Instruction> Body) {
  uint64_t Hash = 0;
  for (const Instruction &I : Body) {
    Hash = mix(Hash, (uint64_t{I.Flags} << 16) | (I.Size << 8) |
                         static_cast<unsigned>(I.Code));
    Hash = mix(Hash, (uint64_t{I.To} << 32) | I.A);
    Hash = mix(mix(Hash, (uint64_t{I.B} << 32) | I.Extra), I.Number);
  }
  return Hash;
}

void Routine::pack(ArrayRef<Instruction> Body) {
  Packer Out;
  Instruction Last;
  for (const Instruction &I : Body) {
    const auto From = [](int64_t Before, int64_t Now) { return Now - Before; };
    const int64_t Fields[FieldCount] = {From(Last.To, I.To),
                                        From(Last.To, I.A),
                                        From(Last.Node, I.Node),
                                        From(Last.Where.Begin, I.Where.Begin),
                                        From(I.Where.Begin, I.Where.End),
                                        I.Size,
                                        I.Flags,
                                        I.Number,
                                        I.B,
                                        I.Extra};
    int64_t Mask = 0;
    for (unsigned F = 0; F != FieldCount; ++F)
      Mask |= int64_t{Fields[F] != 0} << F;
    Out.number(static_cast<int64_t>(I.Code));
    Out.number(Mask);
    for (const int64_t Field : Fields)
      if (Field != 0)
        Out.number(Field);
    Last = I;
  }
  Packed = std::move(Out.Bytes);
  Length = Body.size();

  const bool CallsPointer = any_of(Body, [](const Instruction &I) {
    return I.Code == Opcode::Call && I.A != 0;
  });
  for (const Instruction &I : Body)
    if ((I.Code == Opcode::Call && (I.Number != 0 || I.Extra != 0)) ||
        (I.Code == Opcode::Function && CallsPointer))
      Callees.push_back({static_cast<uint64_t>(I.Number), I.Extra,
                         I.has(Instruction::IsHook)});
  sort(Callees);
  Callees.erase(unique(Callees), Callees.end());
  for (const uint32_t Step : plainReads(Body))
    Reads.push_back(Body[Step].Number);
  sort(Reads);
  Reads.erase(unique(Reads), Reads.end());
}

std::vector<Instruction> Routine::unpack() const {
  std::vector<Instruction> Body;
  Body.reserve(Length);
  Instruction Last;
  for (Unpacker In(Packed); !In.atEnd(); Body.push_back(Last)) {
    Instruction I{static_cast<Opcode>(In.number())};
    const int64_t Mask = In.number();
    int64_t Fields[FieldCount];
    for (unsigned F = 0; F != FieldCount; ++F)
      Fields[F] = (Mask >> F) & 1 ? In.number() : 0;
    I.To = Last.To + Fields[0];
    I.A = Last.To + Fields[1];
    I.Node = Last.Node + Fields[2];
    I.Where.Begin = Last.Where.Begin + Fields[3];
    I.Where.End = I.Where.Begin + Fields[4];
    I.Size = Fields[5];
    I.Flags = Fields[6];
    I.Number = Fields[7];
    I.B = Fields[8];
    I.Extra = Fields[9];
    Last = I;
  }
  return Body;
}

std::string RoutineTable::bytes() const {
  if (Routines.empty() && Hooks.empty() && Values.empty() && Changed.empty())
    return "";
  Packer Out;
  Out.number(Routines.size());
  for (const Routine &One : Routines) {
    writeCallee(Out, {One.Identity, One.Name});
    Out.number(One.Flags);
    Out.number(One.Hash);
    Out.number(One.Node);
    Out.number(One.Length);
    Out.number(One.Callees.size());
    for (const Callee &Target : One.Callees)
      writeCallee(Out, Target);
    Out.records(One.Reads);
    Out.text(One.Packed);
  }
  Out.number(Hooks.size());
  for (const Hook &One : Hooks) {
    Out.number(One.Holder);
    writeCallee(Out, One.Target);
  }
  Out.number(Values.size());
  for (const StartingValue &One : Values) {
    Out.number(One.Identity);
    Out.number(One.Number);
    Out.number(One.IsPrivate);
  }
  Out.records(Changed);
  return std::move(Out.Bytes);
}

RoutineTable RoutineTable::of(const Tree &Code) {
  RoutineTable Table;
  Unpacker In({Code.Routines.all().data(), Code.Routines.size()});
  Table.Routines.resize(In.count());
  for (Routine &One : Table.Routines) {
    const Callee Self = readCallee(In);
    One.Identity = Self.Identity;
    One.Name = Self.Name;
    One.Flags = In.number();
    One.Hash = In.number();
    One.Node = In.number();
    One.Length = In.number();
    One.Callees.resize(In.count());
    for (Callee &Target : One.Callees)
      Target = readCallee(In);
    In.records(One.Reads);
    One.Packed = In.text();
  }
  Table.Hooks.resize(In.count());
  for (Hook &One : Table.Hooks) {
    One.Holder = In.number();
    One.Target = readCallee(In);
  }
  Table.Values.resize(In.count());
  for (StartingValue &One : Table.Values)
    One = {static_cast<uint64_t>(In.number()), In.number(), In.number() != 0};
  In.records(Table.Changed);
  return Table;
}

} // namespace unify
