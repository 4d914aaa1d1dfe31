//===- ASTMatchers.cpp - Patterns as Clang's AST matchers -----------------===//
//
// The first question about a pattern searches the whole unit, just as the
// command would. The later ones look up the answer.
//
//===----------------------------------------------------------------------===//

#include "unify/ASTMatchers.h"

#include "Lower/Lower.h"
#include "Match/Matcher.h"

#include "clang/AST/ASTContext.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/ErrorHandling.h"

#include <map>
#include <mutex>

using namespace clang;

namespace unify {
namespace {

using NodeKey = std::pair<const void *, const void *>;
using NamedNodes = std::vector<std::pair<std::string, DynTypedNode>>;
using Matches = llvm::DenseMap<NodeKey, NamedNodes>;

NodeKey keyOf(const DynTypedNode &Node) {
  if (const auto *Loc = Node.get<TypeLoc>())
    return {Loc->getType().getAsOpaquePtr(), Loc->getOpaqueData()};
  return {Node.getMemoizationData(), nullptr};
}

DynTypedNode nodeOf(const Origin &From) {
  switch (From.Is) {
  case Origin::Sort::Stmt:
    return DynTypedNode::create(*static_cast<const Stmt *>(From.Pointer));
  case Origin::Sort::Decl:
    return DynTypedNode::create(*static_cast<const Decl *>(From.Pointer));
  case Origin::Sort::TypeLoc:
    return DynTypedNode::create(
        TypeLoc(QualType::getFromOpaquePtr(From.Pointer), From.Data));
  }
  llvm_unreachable("every sort is handled");
}

/// Searches one file, and gives what it finds as nodes of the AST.
class FileSearch {
public:
  FileSearch(const LoweredFile &File, AliasTable Aliases)
      : Code(*File.Terms), Solver(Code, Aliases) {
    for (const Origin &From : File.Origins)
      Origins.try_emplace(From.Node, &From);
  }

  /// False if it ran out of steps.
  bool run(const Pattern &P, Matches &Found) {
    return !Solver.search(P, [&](Term Match) {
      if (const std::optional<DynTypedNode> Node =
              originOf(Match.isRun() && Match.size() ? Match[0] : Match))
        Found.try_emplace(keyOf(*Node), bindings(P));
      return true;
    });
  }

private:
  std::optional<DynTypedNode> originOf(Term T) const {
    if (&T.tree() != &Code || T.isRun())
      return std::nullopt;
    T = T.expanded();
    if (const Origin *From = Origins.lookup(T.id()))
      return nodeOf(*From);
    // Clang has no node for the statement around an expression.
    return T.is(Kind::ExprStmt) ? originOf(T[0]) : std::nullopt;
  }

  NamedNodes bindings(const Pattern &P) const {
    NamedNodes Bound;
    const auto Bind = [&](std::string Name, Term Value) {
      if (const std::optional<DynTypedNode> Node = originOf(Value))
        Bound.emplace_back(std::move(Name), *Node);
    };
    for (const std::string &Name : P.variables()) {
      const std::optional<Term> Value = Solver.lookup(Name);
      if (!Value)
        continue;
      if (!P.isListVariable(Name))
        Bind(Name, *Value);
      else
        for (unsigned I = 0; I != Value->size(); ++I)
          Bind(Name + "." + std::to_string(I), (*Value)[I]);
    }
    return Bound;
  }

  const Tree &Code;
  Matcher Solver;
  llvm::DenseMap<NodeId, const Origin *> Origins;
};

/// A unit as terms, and the answers so far.
class UnitSearch {
public:
  explicit UnitSearch(ASTContext &Context)
      : Diags(Context.getDiagnostics()),
        Unit(lowerUnit(Context, MacroLog::recover(Context.getSourceManager()),
                       {.Paths = false, .Origins = true})) {}

  /// The one for \p Context, which ends with it.
  static UnitSearch &of(ASTContext &Context) {
    static std::mutex Lock;
    static auto &Units = *new std::map<void *, std::unique_ptr<UnitSearch>>;
    std::unique_lock Guard(Lock);
    std::unique_ptr<UnitSearch> &Search = Units[&Context];
    Guard.unlock();
    if (!Search) {
      Search = std::make_unique<UnitSearch>(Context);
      Context.AddDeallocation(
          [](void *Ended) {
            const std::scoped_lock Guard(Lock);
            Units.erase(Ended);
          },
          &Context);
    }
    return *Search;
  }

  const Matches &find(const Pattern &P) {
    const auto [Entry, IsNew] = Answers.try_emplace(P.text());
    if (IsNew)
      for (const LoweredFile &File : Unit.Files)
        if (!FileSearch(File, Unit.Aliases).run(P, Entry->second))
          Diags.Report(Diags.getCustomDiagID(
              DiagnosticsEngine::Error,
              "clang-unify: '%0' needs more than %1 steps at one place in %2"))
              << P.text() << unsigned{MaxMatchSteps} << File.Path;
    return Entry->second;
  }

private:
  DiagnosticsEngine &Diags;
  LoweredUnit Unit;
  llvm::StringMap<Matches> Answers;
};

} // namespace

llvm::Error checkPattern(StringRef Text) {
  return Pattern::parse(Text).takeError();
}

detail::SharedPattern detail::parseOrExit(StringRef Text) {
  Expected<Pattern> Parsed = Pattern::parse(Text);
  if (!Parsed)
    llvm::report_fatal_error(Twine("unify::matches: ") +
                                 toString(Parsed.takeError()),
                             /*gen_crash_diag=*/false);
  return std::make_shared<Pattern>(std::move(*Parsed));
}

bool detail::matchesNode(
    const Pattern &P, const DynTypedNode &Node, ASTContext &Context,
    ast_matchers::internal::BoundNodesTreeBuilder &Builder) {
  const Matches &Found = UnitSearch::of(Context).find(P);
  const auto It = Found.find(keyOf(Node));
  if (It == Found.end())
    return false;
  for (const auto &[Name, Bound] : It->second)
    Builder.setBinding(Name, Bound);
  return true;
}

} // namespace unify
