//===- Engine.cpp - Rules and terms to findings ---------------------------===//

#include "Rules/Engine.h"

#include "Match/Conditions/Property.h"
#include "Match/Conditions/Solver.h"
#include "Match/Project/ProjectIndex.h"
#include "Rules/Message.h"
#include "Rules/OpenFixes.h"
#include "Support/FileNames.h"
#include "Term/Print/Print.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace unify {
namespace {

/// Visits the conditions of \p R, and of each helper that they use, once.
void forEachCondition(const Rule &R,
                      function_ref<void(const Condition &)> Visit) {
  SmallVector<const Condition *> Stack{R.Where.get(), R.FixIf.get()};
  erase(Stack, nullptr);
  SmallPtrSet<const Helper *, 8> Seen;
  while (!Stack.empty()) {
    const Condition &C = *Stack.pop_back_val();
    Visit(C);
    append_range(Stack, make_pointer_range(C.Operands));
    if (C.Callee && Seen.insert(C.Callee).second)
      Stack.push_back(&C.Callee->Body);
  }
}

bool readsConstants(const Condition &C) {
  // Branches on constant conditions are on no path.
  return is_contained({Test::Value, Test::Count, Test::ResultUsed,
                       Test::Reaches, Test::ReachedFrom},
                      C.Is) ||
         any_of(C.Properties, [](ArrayRef<const Property *> Each) {
           return any_of(Each, std::mem_fn(&Property::NeedsConstants));
         });
}

/// Whether \p C holds only if one of its patterns matches written code.
bool needsMatch(const Condition &C) {
  return !C.ToBoundary &&
         is_contained({Test::Inside, Test::Reaches, Test::ReachedFrom}, C.Is);
}

bool isInMacroBody(Term Code) {
  if (Code.isRun())
    return Code.size() != 0 && all_of(Code.subterms(), isInMacroBody);
  return Code.has(FromMacroBody);
}

/// Whether \p Code is in the part of a header that is meant for C programs,
/// which need not be among the units of this project.
bool isOfferedToC(Term Code) {
  const Tree &All = Code.tree();
  if (kindOf(All.text(All.Files[0].Path)) != FileKind::Header)
    return false;
  while (Code && !Code.is(Kind::Linkage))
    Code = Code.parent();
  return Code && Code.slot("language").text() == "\"C\"";
}

uint64_t keyOf(Span S) { return (uint64_t{S.Begin} << 32) | S.End; }

/// `API int f();` reads as one declaration, and as two items that end before
/// the semicolon. Either is the whole of one Macro, and so the same match.
uint64_t keyOfMatch(Term Matched) {
  if (!Matched.isRun() || Matched.size() != Matched.parent().size())
    return keyOf(Matched.span());
  Term Around = Matched.parent().parent();
  while (Around.is(Kind::Choice))
    Around = Around.parent();
  const bool IsText = Matched.has(AsWritten) && Around.is(Kind::Macro);
  return keyOf((IsText ? Around : Matched).span());
}

/// The work on one tree.
class TreeRun {
public:
  TreeRun(const Tree &Code, AliasTable Aliases, Sources &Files,
          std::vector<Finding> &Findings, const FlowStudy *Flow,
          Engine::Judge Counts)
      : Code(Code), Files(Files), Findings(Findings), Counts(Counts),
        Match(Code, Aliases), Conditions(Code, Match, Files),
        Values(Code, Match, Flow), Fixes(Code, Match, Files) {}

  void lookInto(const ProjectIndex *Index) { Conditions.lookInto(Index); }
  void run(const Rule &R);
  Error finish();

private:
  void reportFaults(const Rule &R);
  bool consider(const Rule &R, const Pattern &P, Term Matched);
  bool report(const Rule &R, const Pattern &P, Term Matched);
  bool reportDoubt(const Rule &R, Term Matched);
  bool add(const Rule &R, Term At);
  std::optional<Fix> fixFor(const Rule &R, const Pattern &P, Term Matched);
  Expected<Finding> describe(const Rule &R, Term At);
  Error addNotes(Finding &F);
  void complain(Term At, const Twine &Message);

  const Tree &Code;
  Sources &Files;
  std::vector<Finding> &Findings;
  Engine::Judge Counts;
  /// Of the match at hand.
  std::optional<Unseen> Unconfirmed;
  Matcher Match;
  ConditionSolver Conditions;
  FlowSearch Values;
  Rewriter Fixes;
  OpenFixes Open;

  /// The spans that the current rule has matched, and has pointed at, and
  /// those that it may match.
  DenseSet<uint64_t> Done, Shown, Doubted;
  bool Abandoned = false;
  /// Whether the match at hand is a call that does what the pattern says.
  bool IsInCallee = false;
  /// The way to the fault at hand.
  Witness ToFault;
  /// Why the first finding that could not be shown was not.
  std::string Unreadable;
  std::vector<std::string> Complaints;
};

std::string nameOf(const Rule &R) {
  return R.Id.empty() ? "the pattern" : "rule '" + R.Id + "'";
}

void TreeRun::run(const Rule &R) {
  Done.clear();
  Shown.clear();
  Doubted.clear();
  Abandoned = false;
  Match.solveTemplates(R.SolveTemplates);
  Conditions.followValues(Values, R.Deep);
  if (R.Fault)
    return reportFaults(R);
  for (const Pattern &P : R.Match)
    if (const Term Stuck =
            Match.search(P, [&](Term What) { return consider(R, P, What); })) {
      complain(Stuck, "gave up on " + nameOf(R) +
                          " in this file: it needs more than the "
                          "limit of " +
                          Twine(MaxMatchSteps) + " backtracking steps here");
      Abandoned = true;
      break;
    }
  if (R.Deep) {
    const SaveAndRestore Through(IsInCallee, true);
    for (const Pattern &P : R.Match)
      Values.searchCalls(P, [&](Term Call) { return consider(R, P, Call); });
  }
  Open.close(Findings, !Abandoned);
}

void TreeRun::reportFaults(const Rule &R) {
  Values.forEachFault(*R.Fault, [&](Term Place, Term Subject, Witness Path) {
    const SaveAndRestore Way(ToFault, Path);
    const auto Report = [&] {
      const Term At = R.At.empty() ? Place : Match.lookup(R.At).value_or(Place);
      // One exit may leak several things.
      if (Shown.insert((keyOf(At.span()) + hash_value(toCode(Subject))) >> 1)
              .second)
        add(R, At);
      return true;
    };
    const auto Consider = [&](Term) {
      return R.Where ? Conditions.solve(*R.Where, Subject, false, Report)
                     : Report();
    };
    for (const Pattern &P : R.Match)
      if (Abandoned || Match.matchAnew(P, Subject, Consider))
        break;
    if (const std::string Why = Conditions.takeFailure(); !Why.empty())
      complain(Place, "gave up on " + nameOf(R) + " here: " + Why);
  });
}

bool TreeRun::consider(const Rule &R, const Pattern &P, Term What) {
  if (Abandoned || (Done.contains(keyOfMatch(What)) && !Open.has(What)))
    return true;
  // A longer run from the same item may leave the macro.
  if (!R.Macros && isInMacroBody(What))
    return !What.isRun();
  if (Counts && (What.is(Kind::Directive) != P.isDirective() ||
                 !Counts(What, Unconfirmed)))
    return !What.isRun();
  const auto Report = [&] {
    return Match.undecided().empty() ? report(R, P, What)
                                     : reportDoubt(R, What);
  };
  if (!R.Where)
    return Report();
  const bool WantsAll = R.SolveTemplates ||
                        (R.Replacement && !R.Replacement->onlyReplacesMatch());
  const bool Stop = Conditions.solve(*R.Where, What, WantsAll, Report);
  if (const std::string Why = Conditions.takeFailure(); !Why.empty()) {
    complain(What, "gave up on " + nameOf(R) + " in this file: " + Why);
    Abandoned = true;
  }
  return Stop;
}

bool TreeRun::report(const Rule &R, const Pattern &P, Term Matched) {
  if (Match.outOfSteps())
    return true;
  if (Open.has(Matched)) {
    Open.add(Matched, fixFor(R, P, Matched));
    return false;
  }
  Term At = R.At.empty() ? Matched : Match.lookup(R.At).value_or(Matched);
  if (!At.span())
    At = Matched;
  const bool IsNew = Shown.insert(keyOf(At.span())).second;
  // Other solutions may point elsewhere. But a match has just one fix.
  if (At != Matched && !R.Replacement) {
    Conditions.endPaths();
    return IsNew && !add(R, At);
  }
  Done.insert(keyOfMatch(Matched));
  if (!IsNew || !add(R, At))
    return true;
  if (R.Replacement && !R.Replacement->onlyReplacesMatch()) {
    Open.open(Matched, Findings.size() - 1);
    Open.add(Matched, fixFor(R, P, Matched));
    return false;
  }
  if (R.Replacement)
    Findings.back().Change = fixFor(R, P, Matched).value_or(Fix());
  return true;
}

/// Only a search shows a solution with undecided tests. Either way, a later
/// solution may have none, and then takes its place.
bool TreeRun::reportDoubt(const Rule &R, Term Matched) {
  if (!R.Id.empty() || !Doubted.insert(keyOfMatch(Matched)).second)
    return false;
  if (!add(R, Matched))
    return true;
  if (R.Replacement)
    Findings.back().Change = Fix::withheld("text does not tell " +
                                           Findings.back().Undecided.front());
  return false;
}

bool TreeRun::add(const Rule &R, Term At) {
  Expected<Finding> F = describe(R, At);
  if (F) {
    Findings.push_back(std::move(*F));
    return true;
  }
  const std::string Why = toString(F.takeError());
  if (Unreadable.empty())
    Unreadable = Why;
  Abandoned = true;
  return false;
}

/// Nothing if the rule cannot show that its fix is the right repair.
std::optional<Fix> TreeRun::fixFor(const Rule &R, const Pattern &P,
                                   Term Matched) {
  bool Holds = !R.FixIf;
  if (R.FixIf)
    Conditions.solve(*R.FixIf, Matched, R.SolveTemplates,
                     [&] { return Holds = Match.undecided().empty(); });
  if (!Holds)
    return std::nullopt;
  if (IsInCallee)
    return Fix::withheld("the match is in a function that this calls");
  if (R.Lang == Language::Cxx && isOfferedToC(Matched))
    return Fix::withheld(
        "this header declares it extern \"C\", so C may include it");
  return Fixes.apply(*R.Replacement, P, Matched);
}

Expected<Finding> TreeRun::describe(const Rule &R, Term At) {
  Expected<Finding> F = makeFinding(At, Files);
  if (!F)
    return F;
  F->Rule = R.Id;
  F->Level = R.Level;
  F->Unconfirmed = Unconfirmed;
  F->Undecided = Match.undecided();
  if (!R.Id.empty())
    F->About = R.About;
  for (const std::string &Name : R.Variables) {
    const std::optional<Term> Value = Match.lookup(Name);
    if (!Value || Value->is(Kind::Variable))
      continue;
    if (Error E = makeBinding(Name, *Value, Files)
                      .moveInto(F->Bindings.emplace_back()))
      return E;
  }
  F->Message = expandMessage(R.About.Summary, [&](StringRef Name) {
    const auto It =
        find_if(F->Bindings, [&](const Binding &B) { return B.Name == Name; });
    if (It == F->Bindings.end())
      return std::string();
    const Term Value = Match.lookup(Name).value_or(At);
    const bool IsLoose =
        Value.role() == Role::Expr && !Value.is(Kind::Macro) &&
        precedenceOf(Value) < precedenceNeededIn(R.About.Summary, Name);
    return IsLoose ? "(" + abbreviate(It->Text) + ")" : abbreviate(It->Text);
  });
  if (Error E = addNotes(*F))
    return E;
  return F;
}

Error TreeRun::addNotes(Finding &F) {
  std::vector<std::string> Arguments;
  for (const auto &[Name, Value] : Match.templateArguments())
    Arguments.push_back((Name + " = " + toCode(Value)).str());
  if (!Arguments.empty())
    F.Notes.push_back({.Message = "when " + join(Arguments, ", ")});

  for (const Witness Path :
       ToFault ? ArrayRef(ToFault) : Conditions.witnesses())
    for (PathNote &Step : Path())
      if (Error E = (Step.File.empty()
                         ? makeNote(Step.At, std::move(Step.Text), Files)
                         : makeNote(Step.File, Step.Begin, Step.End,
                                    std::move(Step.Text), Files))
                        .moveInto(F.Path.emplace_back()))
        return E;
  return Error::success();
}

void TreeRun::complain(Term At, const Twine &Message) {
  std::string Where = Code.text(Code.Files[0].Path).str();
  if (Expected<Finding> F = makeFinding(At, Files))
    Where =
        RuleLocation{F->Where.File, F->Where.Begin.Line, F->Where.Begin.Column}
            .str();
  else
    consumeError(F.takeError());
  Complaints.push_back((Where + ": " + Message).str());
}

Error TreeRun::finish() {
  if (const Term Function = Conditions.unanalysed())
    complain(Function, "the control flow of this function is not known, so "
                       "rules about paths could not check it");
  for (const Term Function : Values.tooLarge())
    complain(Function, "this function is too large for rules about values, "
                       "which could not check it");
  if (!Unreadable.empty())
    Complaints.push_back(Unreadable);
  Error All = Error::success();
  for (const std::string &Complaint : Complaints)
    All = joinErrors(std::move(All), createStringError(Twine(Complaint)));
  return All;
}

} // namespace

void Engine::NameFilter::require(ArrayRef<Pattern> AnyOf) {
  Alternatives Names;
  for (const Pattern &P : AnyOf) {
    if (P.requiredNames().empty())
      return;
    append_range(Names.emplace_back(),
                 map_range(P.requiredNames(), Tree::hashName));
  }
  Required.push_back(std::move(Names));
}

bool Engine::NameFilter::passes(function_ref<bool(uint32_t)> Mentions) const {
  return all_of(Required, [&](const Alternatives &AnyOf) {
    return any_of(AnyOf, [&](ArrayRef<uint32_t> Names) {
      return all_of(Names, Mentions);
    });
  });
}

Engine::Engine(std::vector<Rule> TheRules) : Rules(std::move(TheRules)) {
  for (const Rule &R : Rules) {
    NameFilter &Filter = Filters.emplace_back();
    // A template's parameter can stand for any name, and a call for any code.
    const bool NeedsNames = !R.SolveTemplates && !R.Deep;
    noteFlow(R);
    if (NeedsNames)
      Filter.require(R.Match);
    noteNeeds(R.Match);
    if (R.Where)
      for (const Condition &C : R.Where->Operands)
        if (needsMatch(C) && NeedsNames)
          Filter.require(C.Patterns);
    forEachCondition(R, [&](const Condition &C) {
      noteNeeds(C.Patterns);
      noteNeeds(C.Without);
      noteNeeds(C.Assuming);
      if (horizonOf(C) != Horizon::Tree && !is_contained(FarConditions, &C))
        FarConditions.push_back(&C);
      Needed.Sees = std::max(Needed.Sees, horizonOf(C));
      Needed.EveryUnit |= needsEveryUnit(C);
      Needed.Symbols |=
          horizonOf(C) != Horizon::Tree || C.Is == Test::ConvertedTo;
      Needed.Constants |= readsConstants(C);
      Needed.Paths |= C.Is == Test::Reaches || C.Is == Test::ReachedFrom;
    });
  }
  sort(AliasNames);
  AliasNames.erase(unique(AliasNames), AliasNames.end());
  Needed.Aliases = !AliasNames.empty();
}

void Engine::noteFlow(const Rule &R) {
  const auto Ask = [&](Horizon Sees) {
    AboutFlow.AreAsked = Needed.Paths = Needed.Constants = true;
    Needed.Sees = std::max(Needed.Sees, Sees);
  };
  if (R.Fault || R.Deep)
    Ask(R.Deep ? Horizon::Project : Horizon::Build);
  if (R.Deep)
    append_range(AboutFlow.Events, R.Match);
  forEachCondition(R, [&](const Condition &C) {
    if (C.Is == Test::MayBe || C.Is == Test::FlowsFrom)
      Ask(Horizon::Project);
    if (C.Is == Test::FlowsFrom)
      AboutFlow.Sources.push_back(&C);
    if (R.Deep && (C.Is == Test::Reaches || C.Is == Test::ReachedFrom)) {
      append_range(AboutFlow.Events, C.Patterns);
      append_range(AboutFlow.Events, C.Without);
    }
  });
}

void Engine::noteNeeds(ArrayRef<Pattern> Patterns) {
  for (const Pattern &P : Patterns)
    append_range(AliasNames, P.aliasNames());
}

bool Engine::mayMatch(function_ref<bool(uint32_t)> Mentions) const {
  return any_of(Filters,
                [&](const NameFilter &F) { return F.passes(Mentions); });
}

Error Engine::run(const Tree &Code, AliasTable Aliases, Sources &Files,
                  std::vector<Finding> &Findings, Judge Counts) const {
  const auto Mentions = [&](uint32_t Hash) {
    return binary_search(Code.NameHashes.all(), Hash);
  };
  std::optional<TreeRun> Run;
  for (const auto &[R, Filter] : zip_equal(Rules, Filters)) {
    if (!R.dialects().has(Dialect::of(Code)) || !Filter.passes(Mentions))
      continue;
    if (!Run)
      Run.emplace(Code, Aliases, Files, Findings, Flow.get(), Counts);
    Run->lookInto(Index.get());
    Run->run(R);
  }
  return Run ? Run->finish() : Error::success();
}

} // namespace unify
