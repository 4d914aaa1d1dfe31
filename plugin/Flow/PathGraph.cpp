//===- PathGraph.cpp - The steps of one function --------------------------===//

#include "Flow/PathGraph.h"

#include <numeric>

using namespace llvm;

namespace unify {

namespace {

using Taken = FlowEdge::Taken;

/// How far out from an operand its truth is followed.
constexpr unsigned MaxCarried = 64;

bool isLogical(Term T) {
  return T.is(Kind::Binary) && (T.text() == "&&" || T.text() == "||");
}

/// The truth of \p Outer that follows from that of its operand \p T, if any.
/// Adds the terms on the way to \p Passed.
std::optional<bool> carry(Term T, bool Truth, Term Outer,
                          SmallVectorImpl<NodeId> &Passed) {
  for (unsigned Left = MaxCarried; T != Outer; T = T.parent(), --Left) {
    const Term Next = T.parent();
    if (Left == 0)
      return std::nullopt;
    if (Next.is(Kind::Prefix) && Next.text() == "!") {
      Truth = !Truth;
    } else if (isLogical(Next)) {
      if (T == Next[0] && Truth != (Next.text() == "||"))
        return std::nullopt;
    } else if (!Next.is(Kind::Macro, Kind::List, Kind::Cast, Kind::NamedCast) &&
               !isBranchHint(Next)) {
      return std::nullopt;
    }
    Passed.push_back(Next.id());
  }
  return Truth;
}

} // namespace

bool isBranchHint(Term T) {
  return T.is(Kind::Call) && T[1].size() != 0 &&
         T[0].lastName().text().starts_with("__builtin_expect");
}

PathGraph::PathGraph(const Tree &Code, const FlowFunction &Flow)
    : Function(Code, Flow.Node),
      Blocks(Code.FlowBlocks.all().slice(Flow.FirstBlock,
                                         Flow.EndBlock - Flow.FirstBlock)) {
  const uint32_t Count = Blocks.size();
  Steps = Code.FlowSteps.all().slice(Blocks.front().FirstStep,
                                     firstStep(Count - 1) + 1);
  for (const Step S : seq(exit()))
    if (const Term T = term(S); T.is(Kind::Var))
      Declarations.try_emplace(T.slot("name").symbol(), T.id());
  StepOfNode.reserve(Steps.size());
  for (const Step S : seq(exit()))
    if (const Term T = term(S); T && !T.is(Kind::For))
      StepOfNode.try_emplace(T.id(), S);

  std::vector<std::pair<Step, Arc>> All;
  for (const uint32_t Block : seq(Count - 1)) {
    const Step Last = firstStep(Block + 1) - 1;
    for (const Step S : seq(firstStep(Block), Last))
      All.push_back({S, {S + 1}});
    const NodeId Condition = Blocks[Block].Condition;
    for (const FlowEdge &Edge : edges(Block))
      All.push_back({Last,
                     {firstStep(shortCut(Function.at(Condition), Edge)),
                      Edge.When, edges(Block).size() > 1 ? Condition : 0}});
  }
  After.assign(Steps.size(), All);
  for (auto &[From, Move] : All)
    std::swap(From, Move.To);
  Before.assign(Steps.size(), All);
}

ArrayRef<FlowEdge> PathGraph::edges(uint32_t Block) const {
  const uint32_t First = Blocks[Block].FirstEdge;
  return Function.tree().FlowEdges.all().slice(
      First, Blocks[Block + 1].FirstEdge - First);
}

/// In `if (!(a && b))` Clang joins the two ways through `&&` and then branches
/// again, as if a false `a` could lead either way. This goes straight to where
/// it must lead. The terms that it skips cease to be steps.
uint32_t PathGraph::shortCut(Term Condition, FlowEdge Edge) {
  while (Condition && isLogical(term(firstStep(Edge.To)))) {
    const Term Outer = Function.at(Blocks[Edge.To].Condition);
    SmallVector<NodeId> Skipped;
    const std::optional<bool> Truth =
        Outer ? carry(Condition, Edge.When == Taken::IfTrue, Outer, Skipped)
              : std::nullopt;
    const ArrayRef<FlowEdge> Ways = edges(Edge.To);
    const FlowEdge *Way = find_if(Ways, [&](const FlowEdge &E) {
      return Truth == (E.When == Taken::IfTrue);
    });
    if (Way == Ways.end() || Skipped.empty())
      break;
    for (const NodeId Id : Skipped)
      StepOfNode.erase(Id);
    Condition = Outer;
    Edge = *Way;
  }
  return Edge.To;
}

void PathGraph::Adjacency::assign(size_t StepCount,
                                  ArrayRef<std::pair<Step, Arc>> All) {
  Starts.assign(StepCount + 1, 0);
  for (const Step From : make_first_range(All))
    ++Starts[From];
  std::partial_sum(Starts.begin(), Starts.end(), Starts.begin());
  Arcs.resize(All.size());
  for (const auto &[From, Move] : reverse(All))
    Arcs[--Starts[From]] = Move;
}

std::optional<PathGraph::Step> PathGraph::stepOf(Term T) const {
  while (isWrapper(T))
    T = T.is(Kind::Macro) ? T.expanded() : T[0];
  const auto It = StepOfNode.find(T.id());
  if (T.isRun() || It == StepOfNode.end())
    return std::nullopt;
  return It->second;
}

SmallVector<PathGraph::Step> PathGraph::stepsOf(Term T) const {
  if (const std::optional<Step> Own = stepOf(T))
    return {*Own};
  SmallVector<Step> Within;
  walk(T, [&](Term Sub) {
    if (const auto It = StepOfNode.find(Sub.id());
        !Sub.isRun() && It != StepOfNode.end())
      Within.push_back(It->second);
    return Walk::Enter;
  });
  return Within;
}

Term PathGraph::scopeOf(const Symbol *Local) const {
  const bool IsAutomatic = Local && (Local->Flags & IsLocal) != 0;
  Term T = Function.at(IsAutomatic ? Declarations.lookup(Local) : 0);
  while (T && !T.is(Kind::Block))
    T = T.parent();
  return T;
}

} // namespace unify
