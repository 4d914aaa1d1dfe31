//===- Run.cpp - A query over a repository, as a value --------------------===//

#include "Driver/Run.h"

#include "Driver/AbsentNames.h"
#include "Driver/Advice.h"
#include "Driver/Workspace.h"

#include "llvm/ADT/MapVector.h"

using namespace llvm;

namespace unify {

/// One rule for each id: an enabled one, if there is any.
static auto distinctRules(const RuleSets &Sets) {
  MapVector<StringRef, const Rule *> ById;
  for (const std::vector<Rule> &Rules : Sets)
    for (const Rule &One : Rules)
      if (const Rule *&Kept = ById[One.Id]; !Kept || !Kept->Enabled)
        Kept = &One;
  return to_vector(make_second_range(ById));
}

Expected<RunOutcome> searchCode(RepoOptions Options, Rule Query,
                                bool Explains) {
  Advice Hints(Explains ? ArrayRef(Query.Match) : ArrayRef<Pattern>());
  // A shard lacks most of the code, and a template's parameter may be any name.
  Explains &= Options.Shards == 1 && !Query.SolveTemplates;
  const auto Shared = std::make_shared<Workspace>(std::move(Options));
  Workspace &Code = *Shared;
  if (Error Failure = Code.open())
    return Failure;
  AbsentNames Names(Query.Match);
  Expected<Outcome> Found = Code.check(
      {Engine({std::move(Query)})}, [&](const Tree &Terms, AliasTable Aliases) {
        Names.see(Terms);
        Hints.see(Terms, Aliases);
      });
  if (!Found)
    return Found.takeError();

  RunOutcome Result{std::move(*Found), Code.survey()};
  Result.Code = Shared;
  if (Result.Findings.empty())
    Result.Hints = Hints.all();
  if (Explains && Result.Findings.empty() && Result.Seen.Files != 0 &&
      Result.Seen.Problems.empty())
    Result.addProblems(Names.find(Code, *Result.Files).moveInto(Result.Absent));
  return Result;
}

Expected<RunOutcome> checkCode(RepoOptions Options, const RuleChoice &Choice) {
  const auto Shared = std::make_shared<Workspace>(std::move(Options));
  Workspace &Code = *Shared;
  Code.Models = Choice.Models;
  RuleSets Sets;
  if (Error Failure = Code.open([&] {
        return chooseRuleSets(Code.settings(), Choice.Paths, Choice.Select)
            .moveInto(Sets);
      }))
    return Failure;
  const size_t RuleCount = distinctRules(Sets).size();
  std::vector<Engine> Engines;
  for (std::vector<Rule> &Rules : Sets)
    Engines.emplace_back(std::move(Rules));
  Expected<Outcome> Found = Code.check(std::move(Engines));
  if (!Found)
    return Found.takeError();
  RunOutcome Result{std::move(*Found), Code.survey(), RuleCount};
  Result.Code = Shared;
  return Result;
}

Expected<RunOutcome> indexCode(RepoOptions Options) {
  Workspace Code(std::move(Options));
  if (Error Failure = Code.open())
    return Failure;
  // Loading every entry replaces those that are gone or damaged.
  if (Error Failure =
          Code.visit({.AllAliases = true}, [](const Tree &, AliasTable) {}))
    return Failure;
  return RunOutcome{{}, Code.survey()};
}

Expected<std::vector<Rule>> rulesOf(ArrayRef<std::string> Paths,
                                    const RuleChoice &Choice) {
  Projects Settings;
  if (Error Failure = Settings.addPaths(Paths))
    return Failure;
  Expected<RuleSets> Sets =
      listRuleSets(Settings.all(), Choice.Paths, Choice.Select);
  if (!Sets)
    return Sets.takeError();
  std::vector<Rule> Rules;
  for (const Rule *One : distinctRules(*Sets))
    Rules.push_back(*One);
  return Rules;
}

} // namespace unify
