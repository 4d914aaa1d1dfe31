//===- PathGraph.h - The steps of one function ------------------*- C++ -*-===//

#ifndef UNIFY_FLOW_PATHGRAPH_H
#define UNIFY_FLOW_PATHGRAPH_H

#include "Term/Term.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SmallVector.h"

#include <vector>

namespace unify {

/// A function's flow tables, as a graph of steps that can be followed both
/// ways.
class PathGraph {
public:
  /// Counted from the function's entry.
  using Step = uint32_t;

  /// A move to a neighbouring step.
  struct Arc {
    Step To;
    FlowEdge::Taken When = FlowEdge::Taken::Freely;
    /// What must be true or false. None where there is no other way to go.
    NodeId Condition = 0;
  };

  /// \p Function must have blocks.
  PathGraph(const Tree &Code, const FlowFunction &Function);

  Term function() const { return Function; }
  static constexpr Step Entry = 0;
  Step exit() const { return Steps.size() - 1; }

  /// None for a step that only joins others.
  Term term(Step S) const { return Function.at(Steps[S]); }
  llvm::ArrayRef<Arc> arcs(Step S, bool Backward) const {
    return (Backward ? Before : After).of(S);
  }

  /// The step at which \p T happens, also when it is a macro call or an
  /// expression statement. A statement that holds others has none.
  std::optional<Step> stepOf(Term T) const;
  /// That step, or else all the steps within \p T.
  llvm::SmallVector<Step> stepsOf(Term T) const;

  /// The block round the declaration of \p Local; None if it is static, or is
  /// not declared in the function's body.
  Term scopeOf(const Symbol *Local) const;

private:
  struct Adjacency {
    void assign(size_t StepCount, llvm::ArrayRef<std::pair<Step, Arc>> All);
    llvm::ArrayRef<Arc> of(Step S) const {
      return llvm::ArrayRef(Arcs).slice(Starts[S], Starts[S + 1] - Starts[S]);
    }

    std::vector<uint32_t> Starts;
    std::vector<Arc> Arcs;
  };

  Step firstStep(uint32_t Block) const {
    return Blocks[Block].FirstStep - Blocks.front().FirstStep;
  }
  llvm::ArrayRef<FlowEdge> edges(uint32_t Block) const;
  uint32_t shortCut(Term Condition, FlowEdge Edge);

  Term Function;
  llvm::ArrayRef<FlowBlock> Blocks;
  llvm::ArrayRef<NodeId> Steps;
  llvm::DenseMap<NodeId, Step> StepOfNode;
  llvm::DenseMap<const Symbol *, NodeId> Declarations;
  Adjacency After, Before;
};

/// Whether \p T is what `likely(x)` expands to, which has the value of `x`.
bool isBranchHint(Term T);

/// Whether \p T happens when its one evaluated subterm does.
inline bool isWrapper(Term T) { return T.is(Kind::Macro, Kind::ExprStmt); }

} // namespace unify

#endif // UNIFY_FLOW_PATHGRAPH_H
