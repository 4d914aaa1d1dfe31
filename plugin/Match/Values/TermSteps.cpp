//===- TermSteps.cpp - Between terms and instructions ---------------------===//

#include "Match/Values/TermSteps.h"

#include "Match/Paths/PathFacts.h"

using namespace llvm;

namespace unify {

TermSteps::TermSteps(ArrayRef<Instruction> Body) {
  Span Previous;
  for (const auto [Step, I] : enumerate(Body)) {
    const bool IsOwn = I.Code != Opcode::Argument && I.Code != Opcode::Mark &&
                       I.Code != Opcode::Expire && I.Code != Opcode::Label &&
                       I.Code != Opcode::Branch && I.Code != Opcode::Stop &&
                       !I.has(Instruction::IsImplicit);
    // The end of a variable's life is placed at its declaration too.
    const bool IsCleanUp = I.Code != Opcode::Return && I.Code != Opcode::Jump &&
                           I.Code != Opcode::Throw &&
                           Previous.Begin >= I.Where.End;
    if (IsOwn && I.Node != 0 && !(IsCleanUp && Last.contains(I.Node)))
      Last[I.Node] = Step;
    if (I.Where && !IsCleanUp && I.Code != Opcode::Parameter)
      Previous = I.Where;
  }
}

std::optional<uint32_t> TermSteps::stepOf(Term T) const {
  if (T.isRun() && T.size() != 0)
    T = T[T.size() - 1];
  while (T.has(AsWritten) && !T.is(Kind::Macro) && T.parent())
    T = T.parent();
  Term Outer = T;
  while (Outer.parent().is(Kind::Macro))
    Outer = Outer.parent();
  if (const Term Parent = Outer.parent();
      (isAssignment(Parent) && Parent[0] == Outer) ||
      (Parent.is(Kind::Var, Kind::Param) && Parent.slot("name") == Outer))
    T = Parent;
  while (T.is(Kind::Macro, Kind::ExprStmt))
    T = T.is(Kind::Macro) ? T.expanded() : T[0];
  const auto It = T.isRun() ? Last.end() : Last.find(T.id());
  return It == Last.end() ? std::nullopt : std::optional(It->second);
}

uint32_t resultOf(const Instruction &I) {
  if (I.To != 0 || I.Code == Opcode::Call)
    return I.To;
  return I.Code == Opcode::Store ? I.B : I.A;
}

Term routineAround(Term T) {
  if (T.expanded().is(Kind::Function))
    return T.expanded();
  // The captures of a lambda are evaluated by the function around it.
  for (Term From = T; (T = From.parent()); From = T)
    if (T.is(Kind::Function) ||
        (T.is(Kind::Lambda) && From != T.slot("captures")))
      break;
  return T;
}

Term braceOf(Term Function, bool Opening) {
  const Tree &Code = Function.tree();
  const ArrayRef<FlowFunction> All = Code.FlowFunctions.all();
  const FlowFunction *Own = partition_point(
      All, [&](const FlowFunction &F) { return F.Node < Function.id(); });
  if (Own == All.end() || Own->Node != Function.id() ||
      Own->FirstBlock == Own->EndBlock)
    return Function;
  const FlowBlock &Block =
      Code.FlowBlocks[Opening ? Own->FirstBlock : Own->EndBlock - 2];
  return Function.at(Code.FlowSteps[Block.FirstStep]);
}

Term termAt(ArrayRef<Instruction> Body, uint32_t Step, Term Function) {
  while (Step != 0 && Body[Step].Node == 0)
    --Step;
  const NodeId Node = Body[Step].Node;
  return Node == 0 || Node == Function.id()
             ? braceOf(Function, /*Opening=*/Node == 0)
             : Function.at(Node);
}

} // namespace unify
