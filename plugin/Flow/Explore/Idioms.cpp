//===- Idioms.cpp - What the shape of some code says ----------------------===//

#include "Flow/Explore/Idioms.h"

#include "llvm/ADT/Sequence.h"

using namespace llvm;

namespace unify {

/// No idiom is longer, and a search without a limit would be quadratic.
static constexpr uint32_t Reach = 256;

uint32_t variableAt(ArrayRef<Instruction> Body, uint32_t Step) {
  return Body[Step].Code == Opcode::Copy ? Body[Step].A : 0;
}

uint32_t variableBehind(ArrayRef<Instruction> Body, uint32_t Step) {
  uint32_t Register = Body[Step].A;
  for (const uint32_t I : reverse(seq(Step - std::min(Step, Reach), Step))) {
    if (Body[I].To != Register)
      continue;
    if (!is_contained({Opcode::Convert, Opcode::Equal, Opcode::Offset},
                      Body[I].Code))
      return variableAt(Body, I);
    Register = Body[I].A;
  }
  return 0;
}

int64_t flagTestedAt(ArrayRef<Instruction> Body, uint32_t Step) {
  using enum Opcode;
  if (Body[Step].Code != Branch)
    return 0;
  while (Step != 0 && is_contained({Constant, Convert, Equal, Less, Load},
                                   Body[--Step].Code))
    ;
  const Instruction &I = Body[Step];
  const bool HasArguments = Step != 0 && Body[Step - 1].Code == Argument;
  return I.Code == Global || (I.Code == Call && I.A == 0 && !HasArguments)
             ? I.Number
             : 0;
}

bool guardsResult(ArrayRef<Instruction> Body, uint32_t Step) {
  const uint32_t Out = variableBehind(Body, Step);
  const auto IsParameter = [&](const Instruction &I) {
    return I.Code == Opcode::Parameter && I.To == Out;
  };
  while (++Step != Body.size() && Body[Step].Code < Opcode::Argument)
    if (Body[Step].Code == Opcode::Store)
      return Out != 0 && variableBehind(Body, Step) == Out &&
             any_of(Body.take_front(Reach), IsParameter);
  return false;
}

bool isLastInBranch(ArrayRef<Instruction> Body, uint32_t Call) {
  const Instruction *Next =
      find_if(Body.drop_front(Call + 1),
              [](const Instruction &I) { return I.Code != Opcode::Expire; });
  return Body[Call].To == 0 && Next != Body.end() &&
         is_contained({Opcode::Label, Opcode::Jump, Opcode::Return},
                      Next->Code);
}

bool endsInHandler(ArrayRef<Instruction> Body, uint32_t Exit) {
  while (Exit != 0 &&
         is_contained({Opcode::Label, Opcode::Expire}, Body[--Exit].Code))
    ;
  return Body[Exit].Code == Opcode::Call && Body[Exit].A != 0 &&
         isLastInBranch(Body, Exit);
}

/// The variable that the step \p Call is given first, or 0.
static uint32_t firstVariable(ArrayRef<Instruction> Body, uint32_t Call) {
  uint32_t First = Call;
  while (First != 0 && Body[First - 1].Code == Opcode::Argument)
    --First;
  return First == Call ? 0 : variableBehind(Body, First);
}

bool wasAskedBefore(ArrayRef<Instruction> Body, uint32_t Call) {
  const uint32_t Container = firstVariable(Body, Call);
  return Container != 0 &&
         any_of(seq(Call - std::min(Call, Reach), Call), [&](uint32_t Step) {
           return Body[Step].Code == Opcode::Call && Body[Step].To != 0 &&
                  firstVariable(Body, Step) == Container;
         });
}

bool searchesTable(ArrayRef<Instruction> Body) {
  SmallVector<uint32_t, 4> Globals;
  return any_of(Body, [&](const Instruction &I) {
    if (I.Code == Opcode::Global)
      Globals.push_back(I.To);
    return I.Code == Opcode::Index && is_contained(Globals, I.A);
  });
}

} // namespace unify
