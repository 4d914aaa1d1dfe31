//===- CheckCommand.cpp - clang-unify check -------------------------------===//

#include "Hosts/Tool/Delivery.h"
#include "Hosts/Tool/Selection.h"
#include "Term/Display.h"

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

} // namespace

Expected<Status> runCheck(CommandLine &Line) {
  Line.example("The project's rules, or else the built-in ones", "src");
  Line.example("Your own rules, with their fixes", "--rules=rules.yaml --fix");
  Line.example("Only the lines that this branch has changed",
               "--changed=main...");
  std::vector<std::string> Paths;
  RuleChoice Choice;
  bool List = false;
  addRuleOptions(Line, Choice);
  Line.list("--models=FILE",
            "Stand-in bodies for functions that have no source", Choice.Models);
  Line.flag("--list", "Describe the rules, and run none", List);
  Baselines Known(Line);
  Fixer Fixes(Line);
  Reporter Output(Line);
  Output.offerContext(Line);
  Selection Chosen(Line);
  Session Run(Line);
  if (Error Failure = Line.parse().moveInto(Paths))
    return Failure;
  if (Error Failure = Chosen.prepare(Paths, Run))
    return Failure;
  if (Error Failure = Fixes.validate(Output, Run))
    return Failure;
  if (Known.writes() && Run.isShard())
    return createStringError("a shard has only some of the findings; give "
                             "--write-baseline to `merge`");
  if (Known.writes() && Chosen.isOfChanges())
    return createStringError("--changed has only some of the findings, and "
                             "a baseline needs all");
  if (List && !is_contained({"", "--format=json"}, Output.otherForm()))
    return createStringError("--list prints text or JSON");

  if (List) {
    Expected<std::vector<Rule>> Rules = rulesOf(Paths, Choice);
    if (!Rules)
      return Rules.takeError();
    for_each(*Rules, Output.format() == "json" ? listAsJson : listAsText);
    return Status::Yes;
  }

  if (Error Failure = Known.load())
    return Failure;
  const bool IsSifted =
      Fixes.needsAll() || Known.isUsed() || Chosen.isOfChanges();
  Expected<RunOutcome> Done = Run.run(Paths, [&](RepoOptions Options) {
    return checkCode(std::move(Options), Choice,
                     IsSifted ? nullptr : Output.early(Run.Base));
  });
  if (!Done)
    return Done.takeError();
  Expected<std::string> Dropped = Known.apply(Done->Findings);
  if (!Dropped)
    return Dropped.takeError();

  Chosen.dropUnchanged(*Done);
  const std::string Fixed = Fixes.deliver(*Done, Output, Run);
  return Run.finish(*Done,
                    counted(Done->Findings.size(), "finding") + *Dropped +
                        Fixed + "; ran " + counted(Done->Rules, "rule") + " on",
                    Done->Findings.empty() ? Status::Yes : Status::No);
}

} // namespace unify
