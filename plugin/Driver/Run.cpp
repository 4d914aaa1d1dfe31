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

Expected<RunOutcome> searchCode(RepoOptions Options, Rule Query, bool Explains,
                                Preview Early) {
  Advice Hints(Explains ? ArrayRef(Query.Match) : ArrayRef<Pattern>());
  // A shard lacks most of the code, and a template's parameter may be any name.
  Explains &= Options.Shards == 1 && !Query.SolveTemplates;
  const auto Shared =
      std::make_shared<Workspace>(std::move(Options), std::move(Early));
  Workspace &Code = *Shared;
  AbsentNames Names(Query.Match);
  std::vector<Engine> Engines = {Engine({std::move(Query)})};
  Code.expect(Engines);
  if (Error Failure = Code.open())
    return Failure;
  Expected<Outcome> Found = Code.check(
      std::move(Engines), [&](const Tree &Terms, AliasTable Aliases) {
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
      !Code.readsUnseen() && Result.Seen.Problems.empty())
    Result.addProblems(Names.find(Code, *Result.Files).moveInto(Result.Absent));
  // The names of a possible match occur somewhere.
  if (!Result.Possible.empty())
    erase_if(Result.Absent,
             [](const AbsentName &One) { return !One.Inactive; });
  return Result;
}

Expected<RunOutcome> checkCode(RepoOptions Options, const RuleChoice &Choice,
                               Preview Early) {
  const auto Shared =
      std::make_shared<Workspace>(std::move(Options), std::move(Early));
  Workspace &Code = *Shared;
  Code.Models = Choice.Models;
  size_t RuleCount = 0;
  std::vector<Engine> Engines;
  const auto LoadRules = [&]() -> Error {
    Expected<RuleSets> Sets =
        chooseRuleSets(Code.settings(), Choice.Paths, Choice.Select);
    if (!Sets)
      return Sets.takeError();
    RuleCount = distinctRules(*Sets).size();
    for (std::vector<Rule> &Rules : *Sets)
      Engines.emplace_back(std::move(Rules));
    Code.expect(Engines);
    return Error::success();
  };
  if (Error Failure = Code.open(LoadRules))
    return Failure;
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
