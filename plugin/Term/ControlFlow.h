//===- ControlFlow.h - Flat storage for control flow ------------*- C++ -*-===//
//
// The control-flow graphs of a tree's functions. A *step* is a term at the
// moment its evaluation ends, so operands come before their operator. A
// statement that holds others is no step: a path is in it while its steps are.
//
// Each table lists its rows function by function and block by block, so a
// row's share of the next table ends where that of the following row begins.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_TERM_CONTROLFLOW_H
#define UNIFY_TERM_CONTROLFLOW_H

#include <cstdint>

namespace unify {

struct FlowFunction {
  /// Its Function or Lambda term.
  uint32_t Node;
  /// Indices into Tree::FlowBlocks. The first block is the entry and the last
  /// the exit. There are none if the graph could not be built.
  uint32_t FirstBlock, EndBlock;
};

/// Steps that always run one after another.
struct FlowBlock {
  /// Into Tree::FlowSteps. A block has at least one step, which may be None.
  uint32_t FirstStep;
  /// Into Tree::FlowEdges: the ways out.
  uint32_t FirstEdge;
  /// The term whose truth chooses among those, or None.
  uint32_t Condition;
};

struct FlowEdge {
  enum class Taken : uint32_t { Freely, IfTrue, IfFalse, IfThrown };

  /// Counted from the function's first block.
  uint32_t To;
  Taken When;
};

} // namespace unify

#endif // UNIFY_TERM_CONTROLFLOW_H
