//===- CheckCommand.cpp - clang-unify check -------------------------------===//

#include "Hosts/Tool/Delivery.h"
#include "Hosts/Tool/Session.h"
#include "Term/Display.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"

using namespace llvm;

namespace unify {
namespace {

void listAsText(const Rule &One) {
  outs() << One.Id << " (" << severityName(One.Level)
         << (One.Enabled ? "" : ", off") << ")";
  if (!One.About.Tags.empty())
    outs() << " [" << printable(join(One.About.Tags, ", ")) << "]";
  outs() << "\n";
  for (const StringRef Text : {One.About.Summary, One.About.Help})
    for (const StringRef Line : split(Text.trim(), '\n'))
      if (!Line.empty())
        outs() << "    " << printable(Line) << "\n";
}

void listAsJson(const Rule &One) {
  json::OStream Json(outs());
  Json.object([&] {
    Json.attribute("id", One.Id);
    Json.attribute("severity", severityName(One.Level));
    Json.attribute("enabled", One.Enabled);
    Json.attribute("message", One.About.Summary);
    Json.attribute("help", One.About.Help);
    Json.attribute("tags", One.About.Tags);
  });
  outs() << "\n";
}

/// One rule for each id: an enabled one, if there is any.
std::vector<const Rule *> distinctRules(const RuleSets &Sets) {
  MapVector<StringRef, const Rule *> ById;
  for (const std::vector<Rule> &Rules : Sets)
    for (const Rule &One : Rules)
      if (const Rule *&Kept = ById[One.Id]; !Kept || !Kept->Enabled)
        Kept = &One;
  const auto Rules = make_second_range(ById);
  return {Rules.begin(), Rules.end()};
}

} // namespace

Expected<Status> runCheck(CommandLine &Line) {
  std::vector<std::string> Paths, RulePaths, Select;
  bool List = false;
  Line.list("--rules=FILE|DIR", "Use these rules, not those of the project",
            RulePaths);
  Line.list("--select=GLOB,-GLOB",
            "Turn rules on and off by id, tag:WORD or default", Select);
  Line.flag("--list", "Describe the rules, and run none", List);
  Baselines Known(Line);
  Fixer Fixes(Line);
  Reporter Output(Line);
  Session Run(Line);
  if (Error Failure = Line.parse().moveInto(Paths))
    return Failure;
  if (Error Failure = Fixes.validate(Output, Run))
    return Failure;
  if (Known.writes() && Run.isShard())
    return createStringError("a shard has only some of the findings; give "
                             "--write-baseline to `merge`");
  if (List && Output.format() == "sarif")
    return createStringError("--list prints text or JSON");

  if (Error Failure = Run.configure(std::move(Paths)))
    return Failure;
  RuleSets Sets;
  if (List) {
    if (Error Failure =
            listRuleSets(Run.settings(), RulePaths, Select).moveInto(Sets))
      return Failure;
    for (const Rule *One : distinctRules(Sets))
      (Output.format() == "json" ? listAsJson : listAsText)(*One);
    return Status::Yes;
  }

  if (Error Failure = Known.load())
    return Failure;
  if (Error Failure = Run.open([&] {
        return chooseRuleSets(Run.settings(), RulePaths, Select).moveInto(Sets);
      }))
    return Failure;
  const size_t RuleCount = distinctRules(Sets).size();
  std::vector<Engine> Engines;
  for (std::vector<Rule> &Rules : Sets)
    Engines.emplace_back(std::move(Rules));
  Expected<std::vector<Finding>> Findings = Run.run(Engines);
  if (!Findings)
    return Findings.takeError();
  Expected<std::string> Dropped = Known.apply(*Findings);
  if (!Dropped)
    return Dropped.takeError();

  const std::string Fixed = Fixes.deliver(*Findings, Output, Run);
  return Run.finish(counted(Findings->size(), "finding") + *Dropped + Fixed +
                        "; ran " + counted(RuleCount, "rule") + " on",
                    Findings->empty() ? Status::Yes : Status::No);
}

} // namespace unify
