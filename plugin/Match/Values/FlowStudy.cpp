//===- FlowStudy.cpp - The program, as some rules need it -----------------===//

#include "Match/Values/FlowStudy.h"

#include "Match/Conditions/Property.h"
#include "Match/Matcher.h"
#include "Match/Values/TermSteps.h"

#include "llvm/ADT/DenseSet.h"

#include <map>

using namespace llvm;

namespace unify {
namespace {

/// Whether the result of \p Match is at most tested, as in `validate(x)`.
bool givesNoData(Term Match) {
  const Term Parent = withMacros(Match).parent();
  return Match.role() == Role::Stmt ||
         Parent.is(Kind::ExprStmt, Kind::If, Kind::While) ||
         (Parent.is(Kind::Prefix, Kind::Binary) &&
          is_contained({"!", "&&", "||", "==", "!=", "<", ">", "<=", ">="},
                       Parent.text()));
}

bool isWritableBuffer(Term Code) {
  Term Type = Code.expanded().bareType();
  while (Type.is(Kind::Alias))
    Type = Type[1];
  const TypeInfo *Element =
      Type.is(Kind::Pointer, Kind::Array) ? Type[0].typeInfo() : nullptr;
  return Element && (Element->Traits & IsConst) == 0 &&
         !Code.expanded().is(Kind::String);
}

/// A routine that is getting marks.
struct MarkedRoutine {
  explicit MarkedRoutine(const Routine &Own)
      : Body(Own.unpack()), Steps(Body) {}

  uint32_t registerOf(Term T) const {
    const std::optional<uint32_t> Step = T ? Steps.stepOf(T) : std::nullopt;
    return Step ? resultOf(Body[*Step]) : 0;
  }

  void finish(Routine &Own) const {
    std::vector<Instruction> All;
    for (const auto [Step, I] : enumerate(Body)) {
      const auto It = Marks.find(Step);
      const bool Leaves = I.Code > Opcode::Label;
      if (!Leaves)
        All.push_back(I);
      if (It != Marks.end())
        append_range(All, It->second);
      if (Leaves)
        All.push_back(I);
    }
    Own.Hash = Routine::hash(All);
    Own.pack(All);
  }

  std::vector<Instruction> Body;
  TermSteps Steps;
  std::map<uint32_t, std::vector<Instruction>> Marks;
};

} // namespace

ArrayRef<std::string> eventVariables(const Pattern &P) {
  return P.variables().take_front(Event::MaxValues);
}

FlowStudy::FlowStudy(const FlowQuestions &Asked) {
  for (const Condition *C : Asked.Sources)
    follow(*C);
  for (const Pattern &P : Asked.Events)
    if (!isLoneVariable(P) && !eventOf(P))
      All.push_back({P, MarkRole::Event, 0});
}

void FlowStudy::follow(const Condition &C) {
  if (Channels.contains(&C))
    return;
  HasTooMany |= Channels.size() == MaxChannels;
  if (HasTooMany)
    return;
  const uint32_t Channel = OutsideChannel << (Channels.size() + 1);
  Channels[&C] = Channel;
  for (const Pattern &P : C.Patterns)
    All.push_back({P, MarkRole::Source, Channel});
  for (const Pattern &P : C.Without)
    All.push_back({P, MarkRole::Cleaner, Channel});
}

std::optional<uint32_t> FlowStudy::eventOf(const Pattern &P) const {
  for (const auto [Number, One] : enumerate(All))
    if (One.Role == MarkRole::Event && One.Of.text() == P.text())
      return Number;
  return std::nullopt;
}

void FlowStudy::mark(const Tree &Terms, AliasTable Aliases,
                     std::vector<Routine> &Routines) const {
  Matcher Match(Terms, Aliases);
  DenseMap<NodeId, Routine *> ByNode;
  for (Routine &One : Routines)
    ByNode[One.Node] = &One;
  std::map<Routine *, MarkedRoutine> Marked;
  for (const auto [Number, One] : enumerate(All)) {
    DenseSet<std::pair<const Routine *, uint32_t>> Seen;
    const auto Add = [&](Term What) {
      Routine *Own = ByNode.lookup(routineAround(What).id());
      if (!Own)
        return true;
      MarkedRoutine &In = Marked.try_emplace(Own, *Own).first->second;
      const std::optional<uint32_t> Step = In.Steps.stepOf(What);
      if (!Step || !Seen.insert({Own, *Step}).second)
        return true;
      const Instruction &Last = In.Body[*Step];
      std::vector<Instruction> &Marks = In.Marks[*Step];
      for (const std::string &Name : eventVariables(One.Of)) {
        const Term Bound = Match.lookup(Name).value_or(Term());
        if (One.Role == MarkRole::Event ||
            (Bound && givesNoData(What) &&
             (One.Role == MarkRole::Cleaner || isWritableBuffer(Bound))))
          Marks.push_back({.Code = Opcode::Argument,
                           .Flags = Instruction::IsImplicit,
                           .A = In.registerOf(Bound),
                           .Node = Last.Node,
                           .Where = Last.Where});
      }
      Marks.push_back({.Code = Opcode::Mark,
                       .Size = static_cast<uint8_t>(One.Role),
                       .A = resultOf(Last),
                       .Extra = One.Channel,
                       .Number = static_cast<int64_t>(Number),
                       .Node = Last.Node,
                       .Where = Last.Where});
      return true;
    };
    if (all_of(One.Of.requiredNames(),
               [&](StringRef Name) { return Terms.mentions(Name); }))
      Match.search(One.Of, Add);
  }
  for (const auto &[Own, In] : Marked)
    In.finish(*Own);
}

Error FlowStudy::run(const ProjectView &Project) {
  if (HasTooMany)
    return createStringError("the rules of one run may have at most " +
                             Twine(MaxChannels) + " 'flows-from' tests");
  uint32_t Mask = 0;
  for (const uint32_t Channel : make_second_range(Channels))
    Mask |= Channel;
  Code.emplace(Mask);
  const auto Add = [&](const Tree &Terms, AliasTable Aliases,
                       Program::Part As) {
    Code->add(Terms, As, [&](std::vector<Routine> &Routines) {
      if (!All.empty())
        mark(Terms, Aliases, Routines);
    });
  };
  if (Error Failure =
          Project.ForEachTree([&](const Tree &Terms, AliasTable Aliases) {
            Add(Terms, Aliases,
                !Project.IsChecked || Project.IsChecked(Terms)
                    ? Program::Part::Checked
                    : Program::Part::Context);
          }))
    return Failure;
  if (Project.ForEachModel)
    if (Error Failure =
            Project.ForEachModel([&](const Tree &Terms, AliasTable Aliases) {
              Add(Terms, Aliases, Program::Part::Model);
            }))
      return Failure;
  Code->solve(Project.Recall ? Project.Recall() : "", Project.RunTasks);
  if (Project.Remember)
    if (const std::optional<std::string> Results = Code->remember())
      Project.Remember(*Results);
  return Error::success();
}

} // namespace unify
