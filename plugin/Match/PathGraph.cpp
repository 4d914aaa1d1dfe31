//===- PathGraph.cpp - The steps of one function --------------------------===//

#include "Match/PathGraph.h"

#include <numeric>

using namespace llvm;

namespace unify {

PathGraph::PathGraph(const Tree &Code, const FlowFunction &Flow)
    : Function(Code, Flow.Node) {
  const ArrayRef<FlowBlock> Blocks = Code.FlowBlocks.all()
                                         .take_front(Flow.EndBlock)
                                         .drop_front(Flow.FirstBlock);
  const uint32_t Base = Blocks.front().FirstStep;
  Steps = Code.FlowSteps.all().slice(Base, Blocks.back().FirstStep - Base + 1);

  StepOfNode.reserve(Steps.size());
  for (const Step S : seq(exit()))
    if (const Term T = term(S); T && !T.is(Kind::For))
      StepOfNode.try_emplace(T.id(), S);

  std::vector<std::pair<Step, Arc>> All;
  for (const auto [Block, Following] : zip(Blocks, Blocks.drop_front())) {
    const Step Last = Following.FirstStep - Base - 1;
    for (const Step S : seq(Block.FirstStep - Base, Last))
      All.push_back({S, {S + 1}});
    const ArrayRef<FlowEdge> Edges = Code.FlowEdges.all().slice(
        Block.FirstEdge, Following.FirstEdge - Block.FirstEdge);
    for (const FlowEdge &Edge : Edges)
      All.push_back({Last,
                     {Blocks[Edge.To].FirstStep - Base, Edge.When,
                      Edges.size() > 1 ? Block.Condition : 0}});
  }
  After.assign(Steps.size(), All);
  for (auto &[From, Move] : All)
    std::swap(From, Move.To);
  Before.assign(Steps.size(), All);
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

} // namespace unify
