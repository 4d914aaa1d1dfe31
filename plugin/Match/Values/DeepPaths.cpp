//===- DeepPaths.cpp - Path tests by values, and through calls ------------===//
//
// A deep test walks the track of an exploration in place of the control-flow
// graph. So it takes only paths that the values allow, and it meets a pattern
// as an event, whether that is written here or in a callee.
//
//===----------------------------------------------------------------------===//

#include "Match/Values/FlowContext.h"

#include "Match/Conditions/Property.h"
#include "Match/Paths/PathFacts.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringMap.h"

using namespace llvm;

namespace unify {
namespace {

using Sort = Footstep::Sort;
using Says = Waypoint::Says;
using Met = FlowSearch::Context::Met;

/// The level at which a pattern is matched with none of its variables bound.
constexpr int ScratchLevel = 1 << 24;

Term variableOf(const Pattern &P, StringRef Name, int Level) {
  Term Found;
  walk(P.root(), [&](Term T) {
    Found = T;
    return T.is(Kind::Variable) && T.text() == Name ? Walk::Stop : Walk::Enter;
  });
  return Found.atLevel(Level);
}

/// Matches patterns with the events of one routine.
class EventMatcher {
public:
  EventMatcher(FlowSearch::Context &Self, const RecordedRoutine &In, int Level)
      : Self(Self), In(In), Paths(In.Run->Paths), Level(Level) {}

  Term termAt(FootstepId Id) const {
    return withMacros(
        unify::termAt(In.Run->Body, Paths[Id].Step, Self.functionOf(In.Own)));
  }
  const Event &eventAt(FootstepId Id) const {
    return In.Run->Events[Paths[Id].Other];
  }
  bool isInCallee(FootstepId Id) const {
    return Paths[eventAt(Id).Where].Callee;
  }

  /// Takes the values of the bound variables as they are at \p Start.
  void beginAt(FootstepId Id) {
    Start = Id;
    Values.clear();
  }

  /// Calls \p Next if \p P has a match at \p Id.
  bool match(const Pattern &P, FootstepId Id, Matcher::Continuation Next) {
    if (isLoneVariable(P))
      return Paths[Id].Is == Sort::Passes && isMention(P, Id) && Next();
    if (Paths[Id].Is != Sort::Happens ||
        Self.Study->eventOf(P) != eventAt(Id).Pattern)
      return false;
    Met Here{termAt(Id), Id, Level};
    for (const auto [Name, Given] :
         zip(eventVariables(P), eventAt(Id).Values)) {
      if (valueOf(Name).value_or(Given) != Given)
        return false;
      Here.Values.emplace_back(Name, Given);
    }
    const auto Proceed = [&] {
      Self.Events.push_back(Here);
      const bool Stop = Next();
      Self.Events.pop_back();
      return Stop;
    };
    if (isInCallee(Id))
      return bind(P, Id, 0, Proceed);
    const int Scratch = ScratchLevel + static_cast<int>(Self.Events.size());
    const auto Bind = [&](Term) { return bind(P, Id, 0, Proceed, Scratch); };
    const Term Statement = withMacros(Here.At.parent());
    return Self.Match.match(P, Scratch, Here.At, Bind) ||
           (Statement.expanded().is(Kind::ExprStmt) &&
            Self.Match.match(P, Scratch, Statement, Bind));
  }

private:
  /// Nothing if the variable is unbound, or its code has no value.
  std::optional<Value> valueOf(StringRef Name) {
    const auto [Entry, IsNew] = Values.try_emplace(Name);
    const Term Code = IsNew ? boundCode(Self.Match, Name, Level) : Term();
    if (!Code)
      return Entry->second;
    for (const Met &One : reverse(Self.Events))
      for (const auto &[Own, Given] : One.Values)
        if (boundCode(Self.Match, Own, One.Level) == Code &&
            !Given.isConstant())
          return Entry->second = Given;
    const std::optional<uint32_t> Step = In.Steps.stepOf(Code);
    for (FootstepId Id = Start; Step && Id != 0; Id = Paths[Id].Parent)
      if (Paths[Id].Is == Sort::Passes && Paths[Id].Step == *Step)
        return Entry->second = In.sighting(Id).Holds;
    return std::nullopt;
  }

  bool isMention(const Pattern &P, FootstepId Id) {
    const Term Here = termAt(Id);
    if (P.variables().empty() ||
        !Here.expanded().is(Kind::Name, Kind::Member) ||
        In.Steps.stepOf(Here) != Paths[Id].Step)
      return false;
    return valueOf(P.variables().front()) == In.sighting(Id).Holds;
  }

  /// The nearest code that has the value, else that through which it is found.
  Term nameFor(Value Wanted, FootstepId Id) const {
    const Term Call = termAt(Id);
    Term Way = Call;
    for (unsigned Left = 1000; Id != 0 && Left != 0;
         Id = Paths[Id].Parent, --Left) {
      if (Paths[Id].Is != Sort::Passes ||
          In.Run->Body[Paths[Id].Step].Node == 0)
        continue;
      const Value Seen = In.sighting(Id).Holds;
      const Term Here = termAt(Id);
      if (Seen == Wanted && Here.role() == Role::Expr)
        return Here;
      if (Way == Call && !Seen.isConstant() && Here.role() == Role::Expr &&
          In.Run->Atoms.descends(Wanted.Base, Seen.Base))
        Way = Here;
    }
    return Way;
  }

  /// Binds the variables from \p Index on that are not compared by value. Their
  /// code is at the level \p Scratch, unless the event is in a callee.
  bool bind(const Pattern &P, FootstepId Id, size_t Index,
            Matcher::Continuation Next, int Scratch = 0) {
    if (Index == P.variables().size())
      return Next();
    const StringRef Name = P.variables()[Index];
    const auto Rest = [&] { return bind(P, Id, Index + 1, Next, Scratch); };
    const bool HasValue = Index < Event::MaxValues;
    if (HasValue && valueOf(Name))
      return Rest();
    Term Code = Scratch != 0 ? Self.Match.lookup(Name, Scratch).value_or(Term())
                : HasValue   ? nameFor(eventAt(Id).Values[Index], Id)
                             : termAt(Id);
    if (Scratch == 0 && P.isListVariable(Name))
      Code = Code.alone();
    return Self.Match.unify(variableOf(P, Name, Level), Code, Rest);
  }

  FlowSearch::Context &Self;
  const RecordedRoutine &In;
  const Track &Paths;
  const int Level;
  FootstepId Start = 0;
  StringMap<std::optional<Value>> Values;
};

/// One query, from one footstep after another.
class DeepWalk {
public:
  DeepWalk(FlowSearch::Context &Self, const RecordedRoutine &In,
           const PathQuery &Query, PathFinder::Found Next)
      : Self(Self), In(In), Paths(In.Run->Paths), Query(Query), Next(Next),
        Events(Self, In, Query.Level),
        Claims(make_pointer_range(Query.Assuming)),
        Assumed(Self.Match, Claims, Query.Level),
        AssumedAbout(Self.Match, Claims, Query.Level, Watch::Writes::ToWhole) {}

  bool from(FootstepId Start) {
    Events.beginAt(Start);
    Visits.assign({{Start, 0, true, true}});
    DenseSet<uint64_t> Seen;
    for (Current = 0; Current != Visits.size(); ++Current) {
      Visit Here = Visits[Current];
      const Footstep &Own = Paths[Here.At];
      const Instruction &I = In.Run->Body[Own.Step];
      Here.IsInStart &=
          Start != 0 && I.Node == In.Run->Body[Paths[Start].Step].Node;
      if (Current != 0 && !Here.IsInStart && meetTargets(Here.At))
        return true;
      if (Current != 0 && blocks(Here))
        continue;
      const bool IsLast = Query.Backward ? Here.At == 0 : Own.Is == Sort::Exit;
      if (IsLast && Query.ToBoundary &&
          report(Query.Backward ? braceOf(Self.functionOf(In.Own), true)
                                : Events.termAt(Here.At)))
        return true;
      if (IsLast)
        continue;
      SmallVector<FootstepId, 2> Parents{Own.Parent};
      if (Own.Is == Sort::Merge)
        Parents.push_back(Own.Other);
      for (const FootstepId To :
           Query.Backward ? Parents : In.Children[Here.At])
        if (Seen.insert((uint64_t{To} << 1) | Here.Assumes).second)
          Visits.push_back({To, Current, Here.IsInStart, Here.Assumes});
    }
    return false;
  }

private:
  struct Visit {
    FootstepId At;
    uint32_t Previous;
    /// It is part of what the walk began at.
    bool IsInStart;
    bool Assumes;
  };

  bool meetTargets(FootstepId Id) {
    return any_of(Query.Targets, [&](const Pattern &P) {
      return Events.match(P, Id, [&] { return report(Events.termAt(Id)); });
    });
  }

  bool blocks(Visit &Here) {
    const Footstep &Own = Paths[Here.At];
    const Instruction &I = In.Run->Body[Own.Step];
    if ((Own.Is == Sort::Falls || Own.Is == Sort::Jumps) &&
        I.Code == Opcode::Branch)
      return Here.Assumes && I.Node != 0 &&
             !I.has(Instruction::IsQuiet | Instruction::IsImplicit) &&
             Assumed.decide(Events.termAt(Here.At)) ==
                 ((Own.Is == Sort::Jumps) == I.has(Instruction::IsNegated));
    if (Own.Is == Sort::Happens && Here.IsInStart &&
        !Events.isInCallee(Here.At))
      return false;
    if (Own.Is != Sort::Passes && Own.Is != Sort::Happens)
      return false;
    if (any_of(Query.Without, [&](const Pattern &P) {
          return Events.match(P, Here.At, [] { return true; });
        }))
      return true;
    const Term Place = Events.termAt(Here.At);
    if (Own.Is != Sort::Passes || Here.IsInStart ||
        In.Steps.stepOf(Place) != Own.Step)
      return false;
    // To store what the walk began at is part of its beginning.
    if (!Place.span().contains(Events.termAt(Visits.front().At).span()))
      Here.Assumes &= !AssumedAbout.isChangedBy(Place.expanded());
    return Query.IsBarrier && Place.role() != Role::Part &&
           Query.IsBarrier(Place);
  }

  void describeEnd(FootstepId Id, Says What,
                   std::vector<Waypoint> &Into) const {
    if (Paths[Id].Is == Sort::Happens)
      Paths.describeSite(Events.eventAt(Id).Where, What, Into);
    else
      Into.push_back({In.Own.Key, Paths[Id].Step,
                      Paths[Id].Is == Sort::Exit ? Says::Leaves : What});
  }

  bool report(Term End) {
    return Reported.insert(End.id()).second && Next(End, [&] {
             std::vector<FootstepId> Way;
             for (uint32_t I = Current; I != 0; I = Visits[I].Previous)
               Way.push_back(Visits[I].At);
             Way.push_back(Visits.front().At);
             if (!Query.Backward)
               std::reverse(Way.begin(), Way.end());
             std::vector<Waypoint> Path;
             describeEnd(Way.front(), Says::Begins, Path);
             for (const FootstepId Id : Way)
               Paths.describeStep(Id, Path);
             describeEnd(Way.back(), Says::Ends, Path);
             return Self.notesOf(Path, In.Own);
           });
  }

  FlowSearch::Context &Self;
  const RecordedRoutine &In;
  const Track &Paths;
  const PathQuery &Query;
  PathFinder::Found Next;
  EventMatcher Events;
  SmallVector<const Pattern *> Claims;
  Assumptions Assumed;
  Watch AssumedAbout;

  std::vector<Visit> Visits;
  uint32_t Current = 0;
  DenseSet<NodeId> Reported;
};

} // namespace

void FlowSearch::searchCalls(const Pattern &P, Matcher::Found Next) {
  const std::optional<uint32_t> Number =
      Self->Study ? Self->Study->eventOf(P) : std::nullopt;
  if (!Number)
    return;
  for (const Program::Definition *Own : Self->definitions()) {
    if (!Self->program().callsEvent(*Own, *Number) || !Self->isExplored(*Own))
      continue;
    const RecordedRoutine &In = Self->record(*Own);
    EventMatcher Events(*Self, In, 0);
    for (const FootstepId Id : seq(In.Run->Paths.size()))
      if (In.Run->Paths[Id].Is == Sort::Happens && Events.isInCallee(Id))
        Events.match(P, Id, [&] { return Next(Events.termAt(Id)); });
  }
}

std::optional<bool> FlowSearch::findPath(const PathQuery &Query, Term From,
                                         PathFinder::Found Next) {
  From = From.atLevel(0);
  const RecordedRoutine *In = Self->recordAround(From);
  const bool IsWhole = From.expanded().is(Kind::Function) && !Query.Backward;
  if (!In || (!IsWhole && !In->Steps.stepOf(From)))
    return std::nullopt;
  DeepWalk Walker(*Self, *In, Query, Next);
  if (IsWhole)
    return Walker.from(0);
  for (const Met &One : reverse(Self->Events))
    if (One.At.expanded() == From.expanded())
      return Walker.from(FootstepId{One.Where});
  return any_of(In->footstepsOf(From),
                [&](FootstepId Id) { return Walker.from(Id); });
}

} // namespace unify
