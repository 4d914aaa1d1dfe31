//===- PathSearch.cpp - Searching along control flow ----------------------===//

#include "Match/Paths/PathSearch.h"

#include "Match/Paths/PathWalk.h"
#include "Match/Paths/TargetParts.h"

using namespace llvm;

namespace unify {
namespace {

using PatternList = SmallVector<const Pattern *, 8>;

PatternList select(ArrayRef<Pattern> Patterns,
                   function_ref<bool(const Pattern &)> Wanted = nullptr) {
  PatternList Result;
  for (const Pattern &P : Patterns)
    if (!Wanted || Wanted(P))
      Result.push_back(&P);
  return Result;
}

bool isLoneVariable(const Pattern &P) {
  return P.readings().front().is(Kind::Variable, Kind::Typed);
}

/// Whether \p Mention is just how a barrier names its operand, as `x` is in
/// `x = 0`, `x.clear()` and `reset(&x)`. It is evaluated first, but is no use.
bool isOperandOf(function_ref<bool(Term)> IsBarrier, Term Mention) {
  for (Term T = Mention; T; T = T.parent()) {
    const Term Outer = T.parent();
    if (isAssignment(Outer) && Outer[1] == T)
      return false;
    if (Outer.role() != Role::Part && IsBarrier(Outer))
      return true;
    if (!Outer.is(Kind::Macro, Kind::List, Kind::Member) &&
        !(Outer.is(Kind::Prefix) && Outer.text() == "&"))
      return false;
  }
  return false;
}

/// The `without` and `assuming` of a query, or some of them, ready for walks.
class Restrictions {
public:
  Restrictions(Matcher &Match, const PathQuery &Query, Term Function,
               function_ref<bool(const Pattern &)> Wanted = nullptr)
      : Backward(Query.Backward), IsBarrier(Query.IsBarrier),
        Without(select(Query.Without, Wanted)),
        Assuming(select(Query.Assuming, Wanted)),
        Barriers(Match, Without, Query.Level, Function, Backward),
        Assumed(Match, Assuming, Query.Level),
        AssumedAbout(Match, Assuming, Query.Level, Watch::Writes::ToWhole),
        Parts(Match, Backward ? ArrayRef<Pattern>() : Query.Targets,
              Query.Level) {}

  size_t size() const { return Without.size() + Assuming.size(); }
  /// Whether \p Place is a barrier.
  bool operator()(Term Place) const {
    const auto EndsHere = [&](const Pattern &Barrier, Term) {
      return !Parts.postpone(Barrier, Place);
    };
    return Parts.isDue(Place) || Barriers.match(Place, EndsHere) ||
           (IsBarrier && IsBarrier(Place));
  }
  PathWalk::Limits limits(const Watch *Sought, Term Within = {}) const {
    return {Backward, *this, Assumed, AssumedAbout, Sought, Within};
  }

private:
  bool Backward;
  function_ref<bool(Term)> IsBarrier;
  PatternList Without, Assuming;
  PlacePatterns Barriers;
  Assumptions Assumed;
  Watch AssumedAbout;
  mutable TargetParts Parts;
};

/// One query from one start.
class Search {
public:
  Search(Matcher &Match, const PathGraph &Graph, const PathQuery &Query,
         Term From, PathFinder::Found Next)
      : Match(Match), Graph(Graph), Query(Query), From(From), Next(Next) {}

  bool toTargets() const {
    const PatternList Patterns = select(Query.Targets);
    const PlacePatterns Targets(Match, Patterns, Query.Level, Graph.function(),
                                Query.Backward);
    const Watch Sought(Match, Patterns, Query.Level, Watch::Writes::ToParts);
    const Restrictions Known(
        Match, Query, Graph.function(),
        [&](const Pattern &P) { return !awaitsTarget(P); });
    const bool IsExact =
        Known.size() == Query.Without.size() + Query.Assuming.size();

    const PathWalk::Limits Allowed = Known.limits(&Sought, scopeOfTargets());
    PathWalk Walker(Graph, From, Allowed);
    const auto AtPlace = [&](Term Place) {
      return Targets.match(Place, [&](const Pattern &P, Term Code) {
        if (isLoneVariable(P) && isOperandOf(Known, Place))
          return false;
        return IsExact ? Next(Code, [&] { return Walker.witness(Code); })
                       : confirm(Place, Code, Sought);
      });
    };
    return Walker.run(AtPlace, nullptr);
  }

  bool toBoundary() const {
    const Restrictions All(Match, Query, Graph.function());
    const PathWalk::Limits Allowed = All.limits(nullptr);
    PathWalk Walker(Graph, From, Allowed);
    return Walker.run(nullptr, [&](Term End) {
      return Next(End, [&] { return Walker.witness(End); });
    });
  }

private:
  /// A block that all targets must lie in, as they name one of its locals. This
  /// keeps a function of many blocks from costing the square of their number.
  Term scopeOfTargets() const {
    for (const std::string &Name : Query.Targets.front().variables()) {
      Term Code = boundCode(Match, Name, Query.Level);
      if (!Code)
        continue;
      while (Code.is(Kind::Member, Kind::Subscript, Kind::Prefix))
        Code = Code[0];
      if (Code.is(Kind::Name) && all_of(Query.Targets, [&](const Pattern &P) {
            return is_contained(P.variables(), Name);
          }))
        if (const Term Block = Graph.scopeOf(Code.symbol()))
          return Block;
    }
    return Graph.function();
  }

  /// Whether \p P has a variable that only the end of the path will bind.
  bool awaitsTarget(const Pattern &P) const {
    return any_of(P.variables(), [&](const std::string &Name) {
      return !boundCode(Match, Name, Query.Level) &&
             any_of(Query.Targets, [&](const Pattern &Target) {
               return is_contained(Target.variables(), Name);
             });
    });
  }

  /// Walks to \p Place again, now that its match has bound those variables.
  bool confirm(Term Place, Term Code, const Watch &Sought) const {
    const Restrictions All(Match, Query, Graph.function());
    const PathWalk::Limits Allowed = All.limits(&Sought, scopeOfTargets());
    PathWalk Walker(Graph, From, Allowed);
    bool Accepted = false;
    const auto AtPlace = [&](Term Met) {
      if (Met == Place)
        Accepted = Next(Code, [&] { return Walker.witness(Code); });
      return Met == Place;
    };
    Walker.run(AtPlace, nullptr);
    return Accepted;
  }

  Matcher &Match;
  const PathGraph &Graph;
  const PathQuery &Query;
  Term From;
  PathFinder::Found Next;
};

} // namespace

struct PathFinder::State {
  State(const Tree &Code, Matcher &Match) : Code(Code), Match(Match) {}

  const Tree &Code;
  Matcher &Match;
  Term Unanalysed;
  DenseMap<NodeId, std::unique_ptr<PathGraph>> Graphs;

  /// Null unless \p Function is one with a body and a graph.
  const PathGraph *graphOf(Term Function) {
    const ArrayRef<FlowFunction> All = Code.FlowFunctions.all();
    const FlowFunction *Flow = partition_point(
        All, [&](const FlowFunction &F) { return F.Node < Function.id(); });
    if (Flow == All.end() || Flow->Node != Function.id())
      return nullptr;
    if (Flow->FirstBlock == Flow->EndBlock) {
      Unanalysed = Unanalysed ? Unanalysed : Function;
      return nullptr;
    }
    std::unique_ptr<PathGraph> &Graph = Graphs[Function.id()];
    if (!Graph)
      Graph = std::make_unique<PathGraph>(Code, *Flow);
    return Graph.get();
  }

  /// A lambda and its captures are evaluated by the function around it.
  const PathGraph *graphAround(Term From) {
    if (From.expanded().is(Kind::Function))
      return graphOf(From.expanded());
    for (Term T = From.parent(); T; T = T.parent())
      if (const PathGraph *Graph =
              T.is(Kind::Function, Kind::Lambda) ? graphOf(T) : nullptr;
          Graph && !Graph->stepsOf(From).empty())
        return Graph;
    return nullptr;
  }
};

PathFinder::PathFinder(const Tree &Code, Matcher &Match)
    : Self(std::make_unique<State>(Code, Match)) {}

PathFinder::~PathFinder() = default;

bool PathFinder::find(const PathQuery &Query, Term From, Found Next) {
  if (!From || &From.tree() != &Self->Code)
    return false;
  From = From.atLevel(0);
  // The text of a macro call happens when its expansion does.
  while (From.has(AsWritten) && !From.is(Kind::Macro) && From.parent())
    From = From.parent();
  if (From.is(Kind::List) && From.parent().is(Kind::Macro))
    From = From.parent();
  // A name where it is declared stands for its declaration.
  if (From.role() == Role::Part && From.parent().role() == Role::Decl &&
      From.is(Kind::Name))
    From = From.parent();
  const PathGraph *Graph = Self->graphAround(From);
  if (!Graph)
    return false;
  const Search Paths(Self->Match, *Graph, Query, From, Next);
  return (!Query.Targets.empty() && Paths.toTargets()) ||
         (Query.ToBoundary && Paths.toBoundary());
}

Term PathFinder::unanalysed() const { return Self->Unanalysed; }

} // namespace unify
