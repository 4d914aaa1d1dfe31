//===- PathWalk.cpp - One breadth-first walk over a function --------------===//
//
// A step is visited at most once in each phase and a term is matched once, so
// a walk is linear in the size of the function however many paths there are.
//
//===----------------------------------------------------------------------===//

#include "Match/Paths/PathWalk.h"

using namespace llvm;

namespace unify {
namespace {

/// A longer witness shows only its two ends.
constexpr size_t MaxNotes = 24;

bool isSequence(const Pattern *P) {
  return any_of(P->readings(), [](Term T) { return T.is(Kind::Items); });
}

Term outermostWrapper(Term T) {
  while (!T.isRun() && isWrapper(T.parent()))
    T = T.parent();
  return T;
}

/// What to say about taking \p Via; empty if a reader would not wonder.
StringRef describe(const PathGraph::Arc &Via, Term Condition) {
  if (!Condition || outermostWrapper(Condition).parent().has(FromMacroBody))
    return "";
  return Via.When == FlowEdge::Taken::IfTrue ? "this condition is true"
                                             : "this condition is false";
}

StringRef describe(Term Step) {
  if (Step.has(FromMacroBody))
    return "";
  if (Step.is(Kind::Jump) && Step.text() != "return")
    return "control jumps from here";
  if (Step.is(Kind::Throw))
    return "an exception is thrown here";
  return Step.is(Kind::Case, Kind::Label) ? "control passes this label" : "";
}

} // namespace

PlacePatterns::PlacePatterns(Matcher &Match, ArrayRef<const Pattern *> Patterns,
                             int Level, Term Function, bool Backward)
    : Match(Match), Patterns(Patterns), Level(Level) {
  for (const Pattern *P : make_filter_range(Patterns, isSequence))
    walk(Function, [&](Term T) {
      if (T.is(Kind::Items))
        Match.matchAt(*P, Level, T, [&](Term Run) {
          if (Run.size() == 0)
            return false;
          auto &Known = Sequences[Run[Backward ? Run.size() - 1 : 0].id()];
          if (Known.empty() || Known.back() != std::pair(P, Run))
            Known.emplace_back(P, Run);
          return false;
        });
      return Walk::Enter;
    });
}

bool PlacePatterns::match(
    Term Place, function_ref<bool(const Pattern &, Term)> Next) const {
  for (const Pattern *P : Patterns)
    if (Match.matchAt(*P, Level, Place,
                      [&](Term Code) { return Next(*P, Code); }))
      return true;
  const auto It = Sequences.find(Place.id());
  return It != Sequences.end() && any_of(It->second, [&](const auto &Known) {
           return Match.match(*Known.first, Level, Known.second, [&](Term) {
             return Next(*Known.first, Known.second);
           });
         });
}

PathWalk::PathWalk(const PathGraph &Graph, Term From, const Limits &Allowed)
    : Graph(Graph), From(From), Allowed(Allowed) {
  SmallVector<PathGraph::Step> Steps;
  bool IsOutside = false;
  if (From.expanded() == Graph.function()) {
    Steps.push_back(Allowed.Backward ? Graph.exit() : PathGraph::Entry);
  } else {
    Steps = Graph.stepsOf(From);
    // A path is in these from the first, so it does not meet them.
    for (Term T = outermostWrapper(From).parent(); T && T != Graph.function();
         T = T.parent()) {
      AroundStart.insert(T.id());
      InBarrier[T.id()] = IsOutside;
      IsOutside |= T == Allowed.Within;
    }
  }
  InBarrier[Graph.function().id()] = IsOutside;
  for (const PathGraph::Step S : Steps)
    if (Start.insert(S).second) {
      Seen.insert((uint64_t{S} * Phases) + InStart);
      Visits.push_back({{S}, InStart, static_cast<uint32_t>(Visits.size())});
    }
}

bool PathWalk::run(Visitor Places, Visitor AtBoundary) {
  AtPlace = Places;
  for (; Current != Visits.size() && !Stopped; ++Current) {
    const PathGraph::Step S = Visits[Current].Via.To;
    Phase In = Visits[Current].In;
    const Term Step = Graph.term(S);
    if (Step && In != InStart) {
      if (blocks(S))
        continue;
      if (Allowed.Sought && Allowed.Sought->isChangedBy(Step) &&
          !AroundStart.contains(Step.id()))
        continue;
      if (In == Assuming && Allowed.AssumedAbout.isChangedBy(Step) &&
          !belongsToStart(Step))
        In = Unassuming;
    }
    const bool IsLast = Allowed.Backward
                            ? S == PathGraph::Entry
                            : any_of(Graph.arcs(S, false), [&](const auto &A) {
                                return A.To == Graph.exit();
                              });
    if (!IsLast) {
      follow(S, In);
    } else if (AtBoundary &&
               Seen.insert((uint64_t{Graph.exit() + 1 + S} * Phases)).second) {
      AtEnd = true;
      Stopped = AtBoundary(Step ? Step : Graph.function());
      AtEnd = false;
    }
  }
  return Stopped;
}

void PathWalk::follow(PathGraph::Step S, Phase In) {
  using enum FlowEdge::Taken;
  for (const PathGraph::Arc &Via : Graph.arcs(S, Allowed.Backward)) {
    // A start that throws has not happened.
    if (Via.When == IfThrown && In == InStart && !Allowed.Backward &&
        Start.size() == 1)
      continue;
    if (Via.Condition != 0 && In != Unassuming &&
        Allowed.Assumed.decide(From.at(Via.Condition)) == (Via.When == IfFalse))
      continue;
    const bool Leaves =
        In == InStart && Graph.term(Via.To) && !Start.contains(Via.To);
    const Phase Then = Leaves ? Assuming : In;
    if (Seen.insert((uint64_t{Via.To} * Phases) + Then).second)
      Visits.push_back({Via, Then, Current});
  }
}

bool PathWalk::belongsToStart(Term Step) const {
  const std::optional<PathGraph::Step> S = Graph.stepOf(Step);
  return AroundStart.contains(Step.id()) || (S && Start.contains(*S));
}

/// Shows \p Place to the visitor, and says whether a path ends there.
bool PathWalk::meet(Term Place) {
  if (Place.role() == Role::Part)
    return false;
  Stopped = Stopped || (AtPlace && AtPlace(Place));
  bool Blocked = Stopped || Allowed.IsBarrier(Place);
  // Where a macro makes a whole statement, its call is within the written one.
  if (Place.is(Kind::Macro))
    for (const Term Written : {Place.slot("written"), Place.slot("calls")})
      walk(Written, [&](Term T) {
        if (!T.has(AsWritten) && !T.is(Kind::List, Kind::Choice))
          return Walk::Skip;
        if (T != Written && T.isMatchRoot())
          Blocked |= meet(T);
        return Walk::Enter;
      });
  return Blocked;
}

bool PathWalk::blocks(PathGraph::Step S) {
  if (const auto It = Blocking.find(S); It != Blocking.end())
    return It->second;
  Term T = Graph.term(S);
  bool Blocked = isInBarrier(T);
  if (!Blocked && Graph.stepOf(T))
    for (const Term Last = outermostWrapper(T);; T = T.parent()) {
      Blocked |= meet(T);
      if (T == Last)
        break;
    }
  return Blocking[S] = Blocked;
}

/// Enters, from the outside in, the statements around \p T that no path has
/// entered yet, and other terms that are no step, such as `a && b` in an `if`.
bool PathWalk::isInBarrier(Term T) {
  SmallVector<Term, 8> Unentered;
  for (; T && !InBarrier.contains(T.id()); T = T.parent())
    Unentered.push_back(T);
  bool Blocked = InBarrier.lookup(T.id());
  for (const Term Around : reverse(Unentered)) {
    Blocked = Blocked || (!Graph.stepOf(Around) && meet(Around));
    InBarrier[Around.id()] = Blocked;
  }
  return Blocked;
}

std::vector<PathNote> PathWalk::witness(Term End) const {
  std::vector<PathNote> Notes;
  const auto Add = [&](Term At, StringRef Text) {
    if (!Text.empty() && At.span())
      Notes.push_back({At, Text.str()});
  };
  // Links lead from the end to the start, which is backward unless the walk is.
  for (uint32_t I = Current; Visits[I].Previous != I; I = Visits[I].Previous) {
    const Visit &Here = Visits[I];
    const Term Step = Graph.term(Here.Via.To);
    if (I != Current && Here.In != InStart)
      Add(Step, describe(Step));
    const Term Condition = From.at(Here.Via.Condition);
    Add(Condition, describe(Here.Via, Condition));
    if (Here.Via.When == FlowEdge::Taken::IfThrown)
      Add(Allowed.Backward ? Step : Graph.term(Visits[Here.Previous].Via.To),
          "this call throws");
  }
  if (!Allowed.Backward)
    std::reverse(Notes.begin(), Notes.end());

  if (Notes.size() > MaxNotes) {
    const size_t Omitted = Notes.size() - MaxNotes;
    const auto Gap = Notes.begin() + (MaxNotes / 2);
    Notes.erase(Gap, Gap + static_cast<ptrdiff_t>(Omitted));
    Notes[MaxNotes / 2].Text +=
        " (after " + std::to_string(Omitted) + " more that are not shown)";
  }

  const auto [First, Last] =
      Allowed.Backward ? std::pair(End, From) : std::pair(From, End);
  if (First.span())
    Notes.insert(Notes.begin(),
                 {First, AtEnd && Allowed.Backward ? "the function begins here"
                                                   : "the path begins here"});
  Add(Last, AtEnd && !Allowed.Backward ? "the function is left here"
                                       : "the path ends here");
  return Notes;
}

} // namespace unify
