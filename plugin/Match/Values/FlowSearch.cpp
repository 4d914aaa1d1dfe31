//===- FlowSearch.cpp - Faults, values and where they come from -----------===//

#include "Match/Values/FlowContext.h"

#include "Match/Conditions/Property.h"
#include "Match/Conditions/Value.h"
#include "Match/Paths/PathFacts.h"

#include "llvm/ADT/DenseSet.h"

#include <set>

using namespace llvm;

namespace unify {
namespace {

using Definition = Program::Definition;
using Says = Waypoint::Says;

/// How many callers up a parameter is followed.
constexpr unsigned MaxCallerDepth = 6;

StringRef textOf(Says What) {
  static constexpr StringRef Texts[] = {"the path begins here",
                                        "the path goes into this call",
                                        "it is acquired here",
                                        "it is released here",
                                        "it is locked here",
                                        "it is unlocked here",
                                        "it is used here",
                                        "the value comes from here",
                                        "this matches",
                                        "this condition is true",
                                        "this condition is false",
                                        "this case is chosen",
                                        "null is returned here",
                                        "the function is left here",
                                        "the path ends here"};
  return Texts[static_cast<unsigned>(What)];
}

/// The variable that the value of \p T is put in, or else \p T.
Term holderOf(Term T) {
  for (Term From = withMacros(T);; From = withMacros(From.parent())) {
    const Term Parent = From.parent();
    if (Parent.is(Kind::Var))
      return Parent.slot("name");
    if (isAssignment(Parent) && Parent[1] == From)
      return Parent[0];
    if (!Parent.is(Kind::Cast, Kind::NamedCast, Kind::Conditional, Kind::List,
                   Kind::Parens))
      return T;
  }
}

/// What a user would call the thing that \p T, the term of a fault, gives.
Term subjectOf(FaultKind Is, Term T) {
  if (Is == FaultKind::Overwritten &&
      !T.is(Kind::Call, Kind::New, Kind::Prefix))
    return T.is(Kind::Var) ? T.slot("name") : isAssignment(T) ? T[0] : T;
  if (T.is(Kind::Param))
    return T.slot("name");
  if (Is > FaultKind::Overwritten)
    return T;
  if (T.is(Kind::Prefix) && T.text() == "&")
    return T[0];
  return T.is(Kind::Call, Kind::New) ? holderOf(T) : T;
}

/// Whether the comparison holds for all of \p Known, going by the ends of the
/// range and by the numbers near zero.
bool holdsThroughout(const Pattern &Comparison, Range Known,
                     VariableLookup Lookup) {
  for (const int64_t Number :
       {Known.Low, Known.High, Known.Low / 2 + Known.High / 2, int64_t{-1},
        int64_t{0}, int64_t{1}})
    if (Known.contains(Number) && !numberSatisfies(Comparison, Number, Lookup))
      return false;
  return true;
}

/// Follows an input of a routine to its callers, as far as a source.
class CallerSearch {
public:
  CallerSearch(FlowSearch::Context &Self, uint32_t Channel)
      : Self(Self), Channel(Channel) {}

  /// Adds the way from a source to \p Path.
  bool find(const RecordedRoutine &In, AtomId From, std::vector<Waypoint> &Path,
            unsigned Depth = 0) {
    const AtomTable &Atoms = In.Run->Atoms;
    if (Atoms[From].Is == Atom::Sort::Source) {
      In.Run->Paths.describeSite(Atoms[From].Number, Says::ComesIn, Path);
      return true;
    }
    std::optional<int64_t> Member;
    for (; Atoms[From].Is >= Atom::Sort::Content; From = Atoms[From].A.Base)
      Member = Atoms[From].A.Offset;
    const int64_t Position = Atoms[From].Number;
    if (Atoms[From].Is != Atom::Sort::Parameter || Depth == MaxCallerDepth ||
        !Seen.emplace(In.Own.Key, Position, Member).second)
      return false;
    for (const Definition *Caller : Self.program().callersOf(In.Own)) {
      if (Caller->isTooLarge())
        continue;
      const RecordedRoutine &Outer = Self.record(*Caller);
      const ArrayRef<Instruction> Body = Outer.Run->Body;
      for (const uint32_t Call : seq<uint32_t>(Body.size())) {
        if (!Self.program().calls(*Caller, Body[Call], In.Own))
          continue;
        uint32_t First = Call;
        while (First != 0 && Body[First - 1].Code == Opcode::Argument)
          --First;
        if (First + Position < Call &&
            findArgument(Outer, First + Position, Member, Path, Depth)) {
          Path.push_back({Caller->Key, Call, Says::Calls});
          return true;
        }
      }
    }
    return false;
  }

private:
  bool findArgument(const RecordedRoutine &In, uint32_t Step,
                    std::optional<int64_t> Member, std::vector<Waypoint> &Path,
                    unsigned Depth) {
    for (const FootstepId Id : In.Passing[Step])
      for (const Sighting::Origin &One : In.sighting(Id).Origins)
        if ((One.Channels & Channel) != 0 &&
            (!One.Member || One.Member == Member) &&
            find(In, One.From, Path, Depth + 1))
          return true;
    return false;
  }

  FlowSearch::Context &Self;
  const uint32_t Channel;
  std::set<std::tuple<uint64_t, int64_t, std::optional<int64_t>>> Seen;
};

} // namespace

RecordedRoutine::RecordedRoutine(const Program &All, const Definition &Own)
    : Own(Own), Run(All.record(Own)), Steps(Run->Body),
      Passing(Run->Body.size()), Children(Run->Paths.size()) {
  for (const FootstepId Id : seq<FootstepId>(1, Run->Paths.size())) {
    const Footstep &One = Run->Paths[Id];
    if (One.Is == Footstep::Sort::Passes)
      Passing[One.Step].push_back(Id);
    if (One.Is == Footstep::Sort::Merge)
      Children[One.Other].push_back(Id);
    if (One.Is != Footstep::Sort::Site)
      Children[One.Parent].push_back(Id);
  }
}

ArrayRef<FootstepId> RecordedRoutine::footstepsOf(Term T) const {
  const std::optional<uint32_t> Step = Steps.stepOf(T);
  return Step ? ArrayRef(Passing[*Step]) : ArrayRef<FootstepId>();
}

ArrayRef<const Definition *> FlowSearch::Context::definitions() {
  if (!Definitions)
    Definitions = Study ? program().definitionsIn(Code)
                        : std::vector<const Definition *>();
  return *Definitions;
}

bool FlowSearch::Context::isExplored(const Definition &Own) {
  if (Own.isTooLarge() && !is_contained(TooLarge, functionOf(Own)))
    TooLarge.push_back(functionOf(Own));
  return !Own.isTooLarge();
}

const RecordedRoutine &FlowSearch::Context::record(const Definition &Own) {
  return Recorded.try_emplace(&Own, program(), Own).first->second;
}

const RecordedRoutine *FlowSearch::Context::recordAround(Term T) {
  const Term Function = T && &T.tree() == &Code ? routineAround(T) : Term();
  for (const Definition *Own : definitions())
    if (Own->Code.Node == Function.id())
      return isExplored(*Own) ? &record(*Own) : nullptr;
  return nullptr;
}

std::vector<PathNote>
FlowSearch::Context::notesOf(ArrayRef<Waypoint> Path,
                             const Definition &Own) const {
  std::map<const Definition *, std::vector<Instruction>> Bodies;
  std::vector<PathNote> Notes;
  for (const Waypoint &One : Path) {
    const Definition *In =
        One.Routine == Own.Key ? &Own : program().find(One.Routine);
    if (!In)
      continue;
    std::vector<Instruction> &Body = Bodies[In];
    if (Body.empty())
      Body = In->Code.unpack();
    if (const FileRange Where = In->locate(Body[One.Step].Where);
        !Where.Path.empty())
      Notes.push_back({{},
                       textOf(One.What).str(),
                       Where.Path.str(),
                       Where.Begin,
                       Where.End});
  }
  return Notes;
}

FlowSearch::FlowSearch(const Tree &Code, Matcher &Match, const FlowStudy *Study)
    : Self(new Context{Code, Match, Study}) {}

FlowSearch::~FlowSearch() = default;

ArrayRef<Term> FlowSearch::tooLarge() const { return Self->TooLarge; }

void FlowSearch::forEachFault(FaultKind Is,
                              function_ref<void(Term, Term, Witness)> Next) {
  if (!Self->Faults) {
    Self->Faults.emplace();
    for (const Definition *Own : Self->definitions())
      if (Self->isExplored(*Own))
        for (Fault &One : Own->faults())
          Self->Faults->emplace_back(Own, std::move(One));
  }
  const Definition *Unpacked = nullptr;
  std::vector<Instruction> Body;
  for (const auto &[Own, One] : *Self->Faults) {
    if (One.Is != Is)
      continue;
    if (std::exchange(Unpacked, Own) != Own)
      Body = Own->Code.unpack();
    const Term Function = Self->functionOf(*Own);
    Term At = termAt(Body, One.Step, Function);
    // `this` need not be written.
    Term Subject = subjectOf(Is, Body[One.Subject].Node == 0
                                     ? At
                                     : termAt(Body, One.Subject, Function));
    // What a destructor or a clean-up function does is placed at its variable.
    if (Subject.is(Kind::Var))
      Subject = Subject.slot("name");
    Next(At, withMacros(Subject),
         [&] { return Self->notesOf(One.Path, *Own); });
  }
}

bool FlowSearch::mayBe(const Condition &C, int Level, Term Subject,
                       PathFinder::Found Next) {
  const auto Lookup = [&](StringRef Name) -> std::optional<Term> {
    const Term Code = boundCode(Self->Match, Name, Level);
    return Code ? std::optional(Code) : std::nullopt;
  };
  const RecordedRoutine *In = Self->recordAround(Subject);
  if (!In)
    return any_of(C.Patterns,
                  [&](const Pattern &P) {
                    return valueSatisfies(P, Subject, Lookup);
                  }) &&
           Next(Subject, [] { return std::vector<PathNote>(); });
  for (const FootstepId Id : In->footstepsOf(Subject)) {
    const Sighting &Seen = In->sighting(Id);
    const bool IsKnown =
        !Seen.WasUndefined &&
        (Seen.Holds.isConstant() ||
         Seen.Within != In->Run->Atoms[Seen.Holds.Base].Type.range().plus(
                            Seen.Holds.Offset));
    if (!(Seen.WasUndefined && C.Uninitialized) &&
        !(IsKnown && any_of(C.Patterns, [&](const Pattern &P) {
            return holdsThroughout(P, Seen.Within, Lookup);
          })))
      continue;
    return Next(Subject, [&] {
      std::vector<Waypoint> Path;
      In->Run->Paths.describePath(0, Id, Path);
      if (!Path.empty())
        Path.push_back({In->Own.Key, In->Run->Paths[Id].Step, Says::Uses});
      return Self->notesOf(Path, In->Own);
    });
  }
  return false;
}

bool FlowSearch::flowsFrom(const Condition &C, int Level, Term Subject,
                           PathFinder::Found Next) {
  const RecordedRoutine *In = Self->recordAround(Subject);
  if (!In)
    return false;
  const Recording &Run = *In->Run;
  const uint32_t Channel = Self->Study->channelOf(C);
  const Term Function = Self->functionOf(In->Own);
  SmallDenseSet<AtomId> Tried;
  const auto Try = [&](AtomId From, FootstepId Last) {
    std::vector<Waypoint> Path;
    if (!Tried.insert(From).second ||
        !CallerSearch(*Self, Channel).find(*In, From, Path))
      return false;
    while (Run.Atoms[From].Is >= Atom::Sort::Content)
      From = Run.Atoms[From].A.Base;
    const Atom &Start = Run.Atoms[From];
    const bool IsHere = Start.Is == Atom::Sort::Source;
    const FootstepId First = IsHere ? Start.Number : 0;
    const auto IsEntry = [&](const Instruction &I) {
      return I.Code == Opcode::Parameter && I.Number == Start.Number;
    };
    const Term Source = withMacros(
        termAt(Run.Body,
               IsHere ? Run.Paths[First].Step
                      : find_if(Run.Body, IsEntry) - Run.Body.begin(),
               Function));
    const auto Report = [&](Term) {
      return Next(Source.is(Kind::Param) ? Source.slot("name") : Source, [&] {
        std::vector<Waypoint> Whole = Path;
        Run.Paths.describePath(First, Last, Whole);
        Whole.push_back({In->Own.Key, Run.Paths[Last].Step, Says::Uses});
        return Self->notesOf(Whole, In->Own);
      });
    };
    if (!IsHere || Run.Paths[First].Callee)
      return Report(Source);
    return any_of(C.Patterns, [&](const Pattern &P) {
      return Self->Match.match(P, Level, Source, Report);
    });
  };
  // The subject may itself be a source, whose mark comes after its sighting.
  if (any_of(C.Patterns, [&](const Pattern &P) {
        return Self->Match.match(P, Level, withMacros(Subject), [&](Term) {
          return Next(Subject, [] { return std::vector<PathNote>(); });
        });
      }))
    return true;
  if (any_of(C.Without, [&](const Pattern &P) {
        return Self->Match.match(P, Level, withMacros(Subject),
                                 [](Term) { return true; });
      }))
    return false;
  for (const FootstepId Id : In->footstepsOf(Subject))
    for (const Sighting::Origin &One : In->sighting(Id).Origins)
      if ((One.Channels & Channel) != 0 && Try(One.From, Id))
        return true;
  return false;
}

} // namespace unify
