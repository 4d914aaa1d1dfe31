//===- SearchCommand.cpp - clang-unify search -----------------------------===//

#include "Hosts/Tool/Delivery.h"
#include "Hosts/Tool/Selection.h"

using namespace llvm;

namespace unify {

static void printAbsent(const AbsentName &One, const Session &Run) {
  if (const Place &Where = One.Inactive)
    printNote("'" + One.Name + "' occurs only in an inactive #if branch, at " +
              Run.shorten(Where.File) + ":" + Twine(Where.Begin.Line));
  else
    printNote("'" + One.Name + "' occurs nowhere in the code searched");
}

Expected<Status> runSearch(CommandLine &Line) {
  Line.example("Calls whose size is that of the pointer",
               "'memcpy($to, $_, sizeof($to))' src");
  Line.example("Preview a rewrite; --fix applies it",
               "'strlen($s) == 0' --rewrite='!*$s' --diff");
  Line.example("How many in each file, but for the tests",
               "-c 'goto $_;' -g '!test/'");
  std::vector<std::string> Patterns, Paths;
  std::optional<StringRef> Template;
  bool SolveTemplates = false, Equivalents = false;
  Line.list("-e PATTERN", "A pattern; with several, any of them", Patterns);
  Line.flag("--equivalents",
            "Find the usual other spellings too, as !p for p == NULL",
            Equivalents);
  Line.flag("--solve-templates",
            "Let the type parameters of templates vary too", SolveTemplates);
  Line.value("--rewrite=TEMPLATE", "Make a fix that replaces each match",
             [&](StringRef Value) {
               Template = Value;
               return Error::success();
             });
  Fixer Fixes(Line);
  Reporter Output(Line);
  Output.offerContext(Line);
  Selection Chosen(Line);
  Session Run(Line);
  if (Error Failure = Line.parse().moveInto(Paths))
    return Failure;
  if (Patterns.empty() && Paths.empty())
    return Line.misuse("there is no pattern");
  if (Patterns.empty()) {
    Patterns.push_back(Paths.front());
    Paths.erase(Paths.begin());
  }
  if (Fixes.isWanted() && !Template)
    return Line.misuse("there is nothing to fix without --rewrite");
  if (Error Failure = Chosen.prepare(Paths, Run))
    return Failure;
  if (Error Failure = Fixes.validate(Output, Run))
    return Failure;

  Expected<Rule> Query =
      Rule::forSearch(Patterns, Template, SolveTemplates, Equivalents);
  if (!Query)
    return Query.takeError();
  const bool IsSifted = Fixes.needsAll() || Chosen.isOfChanges();
  Expected<RunOutcome> Done = Run.run(Paths, [&](RepoOptions Options) {
    return searchCode(std::move(Options), std::move(*Query), !Run.isQuiet(),
                      IsSifted ? nullptr : Output.early(Run.Base));
  });
  if (!Done)
    return Done.takeError();

  Chosen.dropUnchanged(*Done);
  const std::string Fixed = Fixes.deliver(*Done, Output, Run);
  for (const AbsentName &One : Done->Absent)
    printAbsent(One, Run);
  for (const std::string &Hint : Done->Hints)
    printNote(Hint);
  const size_t Matches = Done->Findings.size();
  return Run.finish(*Done,
                    counted(Matches, "match", "matches") + Fixed + "; searched",
                    Matches == 0 ? Status::No : Status::Yes);
}

} // namespace unify
