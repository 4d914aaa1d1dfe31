//===- Cfg.cpp - Clang's CFG to flow tables -------------------------------===//
//
// Clang builds the graph. What is added here is what it lacks for our purpose:
// range-for in templates, braces to stand for entry and exit, and exceptions
// that matter only inside `try`. Code that cannot run is left out.
//
//===----------------------------------------------------------------------===//

#include "Lower/Facts/Cfg.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/ExprCXX.h"
#include "clang/AST/StmtCXX.h"
#include "clang/Analysis/CFG.h"
#include "llvm/Support/thread.h"

using namespace clang;
using namespace llvm;

namespace unify {
namespace {

/// Clang's builder recurses, so deeper functions get a stack of their own.
constexpr unsigned ShallowDepth = 1000, StackPerLevel = 4096;

/// What must be known about a body before its graph is built.
struct Survey {
  explicit Survey(const Stmt *Body) {
    SmallVector<std::pair<const Stmt *, unsigned>, 64> Unvisited{{Body, 1}};
    while (!Unvisited.empty()) {
      const auto [S, Level] = Unvisited.pop_back_val();
      Depth = std::max(Depth, Level);
      HasTry |= isa<CXXTryStmt>(S);
      if (const auto *Loop = dyn_cast<CXXForRangeStmt>(S);
          Loop && !Loop->getBeginStmt())
        DependentLoops.push_back(const_cast<CXXForRangeStmt *>(Loop));
      if (const auto *If = dyn_cast<IfStmt>(S); If && If->isConsteval())
        BareIfs.push_back(const_cast<IfStmt *>(If));
      const auto *Lambda = dyn_cast<LambdaExpr>(S);
      for (const Stmt *Child : S->children())
        if (Child && (!Lambda || Child != Lambda->getBody()))
          Unvisited.emplace_back(Child, Level + 1);
    }
  }

  void setInnards(Stmt *Iterator, Expr *Step) const {
    for (CXXForRangeStmt *Loop : DependentLoops) {
      Loop->setBeginStmt(Iterator);
      Loop->setEndStmt(Iterator);
      Loop->setCond(Step);
      Loop->setInc(Step);
    }
    for (IfStmt *If : BareIfs)
      If->setCond(Step);
  }

  unsigned Depth = 0;
  bool HasTry = false;
  SmallVector<CXXForRangeStmt *> DependentLoops;
  SmallVector<IfStmt *> BareIfs;
};

std::unique_ptr<CFG> buildGraph(ASTContext &Context, const FlowSource &Source) {
  const Stmt *Body = Source.Body;
  if (const auto *Coroutine = dyn_cast<CoroutineBodyStmt>(Body))
    Body = Coroutine->getBody();
  const Survey Found(Body);

  CFG::BuildOptions Options;
  Options.setAllAlwaysAdd();
  Options.AddInitializers = true;
  Options.AddStaticInitBranches = true;
  Options.AddEHEdges = Found.HasTry;

  // A loop over a dependent range has no iterators yet, and Clang gives up on
  // such a function. So does Clang 19 at `if consteval`, which has no
  // condition. Lend them some that do nothing.
  if (!Found.DependentLoops.empty() || !Found.BareIfs.empty()) {
    const DeclGroupRef Nothing(
        EmptyDecl::Create(Context, Context.getTranslationUnitDecl(), {}));
    Found.setInnards(
        new (Context) DeclStmt(Nothing, {}, {}),
        RecoveryExpr::Create(Context, Context.DependentTy, {}, {}, {}));
  }
  std::unique_ptr<CFG> Graph;
  const auto Build = [&] {
    Graph = CFG::buildCFG(Source.Function, const_cast<Stmt *>(Body), &Context,
                          Options);
  };
  if (Found.Depth <= ShallowDepth)
    Build();
  else
    llvm::thread(std::optional(SaturatingMultiply(Found.Depth, StackPerLevel)),
                 Build)
        .join();
  Found.setInnards(nullptr, nullptr);
  return Graph;
}

/// Whether control stops at \p S although the graph goes on: at a temporary
/// such as a fatal log message, or at a dependent call of noreturn functions.
bool stopsUnnoticed(const Stmt *S) {
  if (const auto *Bound = dyn_cast<CXXBindTemporaryExpr>(S)) {
    const CXXDestructorDecl *Destructor =
        Bound->getTemporary()->getDestructor();
    return Destructor && Destructor->isNoReturn();
  }
  const auto *Call = dyn_cast<CallExpr>(S);
  const auto *Callee =
      Call ? dyn_cast<OverloadExpr>(Call->getCallee()) : nullptr;
  return Callee && Callee->getNumDecls() != 0 &&
         all_of(Callee->decls(), [](const NamedDecl *Candidate) {
           const FunctionDecl *Function =
               Candidate->getUnderlyingDecl()->getAsFunction();
           return Function && Function->isNoReturn();
         });
}

const Stmt *stmtOf(const CFGElement &Element) {
  const std::optional<CFGStmt> S = Element.getAs<CFGStmt>();
  return S ? S->getStmt() : nullptr;
}

bool choosesHandler(const CFGBlock &Block) {
  return isa_and_nonnull<CXXTryStmt>(Block.getTerminatorStmt());
}

bool testsTruth(const CFGBlock &Block) {
  return isa_and_nonnull<IfStmt, WhileStmt, DoStmt, ForStmt, BinaryOperator,
                         AbstractConditionalOperator>(
             Block.getTerminatorStmt()) &&
         Block.getTerminatorCondition();
}

/// Appends the graph of one function to a tree's tables.
class GraphWriter {
public:
  GraphWriter(const FlowSource &Source, const CFG &Graph,
              const FlowTerms &Terms, TreeBuilder &Out)
      : Source(Source), Graph(Graph), Terms(Terms), Out(Out),
        Numbers(Graph.getNumBlockIDs(), Unnumbered) {}

  void write() {
    const uint32_t FirstEdge = Out.FlowEdges.size();
    number(Graph.getEntry());
    // Constructors and allocations throw too, but have no edges that say so.
    for (const CFGBlock *Dispatch : Graph.try_blocks())
      number(*Dispatch);
    for (size_t Done = 0; Done != Order.size();)
      writeBlock(*Order[Done++]);

    writeLoneStep(addBrace(/*Opening=*/false));
    Out.FlowEdges.push({ToExit, FlowEdge::Taken::Freely});
    writeLoneStep(0);
    for (const uint32_t I : seq(FirstEdge, Out.FlowEdges.size()))
      if (uint32_t &To = Out.FlowEdges.edit(I).To; To >= ToBrace)
        To = Order.size() + (To - ToBrace);
  }

private:
  /// The last two blocks, until it is known how many come before them.
  static constexpr uint32_t ToBrace = ~0U - 2, ToExit = ToBrace + 1;
  static constexpr uint32_t Unnumbered = ~0U;

  uint32_t number(const CFGBlock &Block) {
    uint32_t &Number = Numbers[Block.getBlockID()];
    if (Number == Unnumbered) {
      Number = Order.size();
      Order.push_back(&Block);
    }
    return Number;
  }

  NodeId addBrace(bool Opening) {
    const Term Body = Out[Terms.OfStmt(Source.Body)];
    Span Where = Body ? Body.span() : Out[Source.Node].span();
    if (Where && Body && !Body.has(FromMacroBody))
      Where = Opening ? Span{Where.Begin, Where.Begin + 1}
                      : Span{Where.End - 1, Where.End};
    const NodeId Brace = Out.as(Role::Part, Out.add(Kind::Empty, {}, Where));
    Out.edit(Brace).Parent = Source.Node;
    return Brace;
  }

  NodeId termOf(const Stmt *S) const {
    if (!S)
      return 0;
    // The graph splits `int a, b;` into one statement for each.
    if (const auto *Declaration = dyn_cast<DeclStmt>(S))
      return Terms.OfDecl(*Declaration->decl_begin());
    if (const auto *Handler = dyn_cast<CXXCatchStmt>(S))
      return Handler->getExceptionDecl()
                 ? Terms.OfDecl(Handler->getExceptionDecl())
                 : 0;
    return Terms.OfStmt(S);
  }

  /// The last term evaluated in \p Block. A call that may throw ends its block,
  /// so a branch on its result is in the next.
  NodeId conditionOf(const CFGBlock *Block) const {
    for (unsigned Left = 2; Block && Left != 0; --Left) {
      for (const CFGElement &Element : reverse(*Block))
        if (const NodeId Id = termOf(stmtOf(Element)))
          return Id;
      Block = Block->pred_size() == 1 ? Block->pred_begin()->getReachableBlock()
                                      : nullptr;
    }
    return 0;
  }

  void writeStep(NodeId Id) {
    if (Id != 0 && !Out[Id].has(Unevaluated))
      Out.FlowSteps.push(Id);
  }

  void writeLoneStep(NodeId Id) {
    Out.FlowBlocks.push({Out.FlowSteps.size(), Out.FlowEdges.size(), 0});
    Out.FlowSteps.push(Id);
  }

  void writeBlock(const CFGBlock &Block) {
    const uint32_t FirstStep = Out.FlowSteps.size();
    Out.FlowBlocks.push({FirstStep, Out.FlowEdges.size(),
                         testsTruth(Block) ? conditionOf(&Block) : 0});
    if (writeSteps(Block))
      writeEdges(Block);
    if (Out.FlowSteps.size() == FirstStep)
      Out.FlowSteps.push(0);
  }

  /// False if control never gets to the end of the block.
  bool writeSteps(const CFGBlock &Block) {
    if (&Block == &Graph.getEntry()) {
      Out.FlowSteps.push(addBrace(/*Opening=*/true));
      if (const FunctionDecl *Function = Source.Function->getAsFunction())
        for (const ParmVarDecl *Parameter : Function->parameters())
          writeStep(Terms.OfDecl(Parameter));
    }
    if (isa_and_nonnull<LabelStmt, SwitchCase>(Block.getLabel()))
      writeStep(termOf(Block.getLabel()));
    for (const CFGElement &Element : Block) {
      const Stmt *S = stmtOf(Element);
      writeStep(termOf(S));
      if (S && stopsUnnoticed(S))
        return false;
    }
    // `for (;;)` stands in for its condition, or a lap might have no step
    // outside the body.
    const Stmt *Last = Block.getTerminatorStmt();
    if (isa_and_nonnull<GotoStmt, IndirectGotoStmt, BreakStmt, ContinueStmt>(
            Last) ||
        (isa_and_nonnull<ForStmt>(Last) && !testsTruth(Block)))
      writeStep(termOf(Last));
    return true;
  }

  void writeEdges(const CFGBlock &Block) {
    using enum FlowEdge::Taken;
    const Stmt *Last = Block.empty() ? nullptr : stmtOf(Block.back());
    const bool Leaves =
        isa_and_nonnull<ReturnStmt, CoreturnStmt, CXXThrowExpr>(Last) &&
        !Block.getTerminatorStmt();
    for (const auto [Index, Successor] : enumerate(Block.succs())) {
      const CFGBlock *To = Successor.getReachableBlock();
      if (!To)
        continue;
      FlowEdge::Taken When = Freely;
      if (testsTruth(Block))
        When = Index == 0 ? IfTrue : IfFalse;
      else if (Index != 0 && !Block.getTerminatorStmt() &&
               &Block != Graph.getIndirectGotoBlock())
        When = IfThrown;

      if (To != &Graph.getExit())
        Out.FlowEdges.push({number(*To), When});
      // Nearly any call might throw, so those that nothing catches are ignored.
      else if (When != IfThrown && !choosesHandler(Block) &&
               !Block.hasNoReturnElement())
        Out.FlowEdges.push({Leaves ? ToExit : ToBrace, When});
    }
  }

  const FlowSource &Source;
  const CFG &Graph;
  const FlowTerms &Terms;
  TreeBuilder &Out;
  /// By Clang's number of a block, ours; and the blocks in our order.
  SmallVector<uint32_t, 32> Numbers;
  SmallVector<const CFGBlock *, 32> Order;
};

} // namespace

void lowerFlow(ASTContext &Context, ArrayRef<FlowSource> Sources,
               const FlowTerms &Terms, TreeBuilder &Out) {
  SmallVector<FlowSource> Sorted(Sources);
  llvm::sort(Sorted, [](const FlowSource &A, const FlowSource &B) {
    return A.Node < B.Node;
  });
  for (const FlowSource &Source : Sorted) {
    const uint32_t FirstBlock = Out.FlowBlocks.size();
    if (const std::unique_ptr<CFG> Graph = buildGraph(Context, Source))
      GraphWriter(Source, *Graph, Terms, Out).write();
    Out.FlowFunctions.push({Source.Node, FirstBlock, Out.FlowBlocks.size()});
  }
}

} // namespace unify
