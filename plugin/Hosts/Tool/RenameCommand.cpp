//===- RenameCommand.cpp - clang-unify rename -----------------------------===//

#include "Driver/Rename/Rename.h"
#include "Hosts/Tool/Session.h"
#include "Report/Report.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {

static void printNotes(const RenamePlan &Plan, Sources &Files,
                       const Session &Run) {
  for (const auto &[Where, Message] : Plan.Notes) {
    if (Where.Begin.Line == 0) {
      printNote((Where ? Run.shorten(Where.File) + ": " : "") +
                Run.shorten(Message));
      continue;
    }
    errs() << Run.shorten(Where.File) << ":" << Where.Begin.Line << ":"
           << Where.Begin.Column << ": "
           << (Plan.Is == RenamePlan::Ready ? "left: " : "note: ")
           << oneLine(Message) << "\n";
    if (Expected<const SourceFile &> File = Files.get(Where.File))
      errs() << "  " << oneLine(abbreviate(File->line(Where.Begin.Line).trim()))
             << "\n";
    else
      consumeError(File.takeError());
  }
}

static void printDiff(const FileChange &Change, const Session &Run) {
  std::string Diff;
  raw_string_ostream OS(Diff);
  Change.writeDiff(OS, displayPath(Change.File->path(), Run.Base));
  if (usesColor(outs()))
    writeColoredDiff(outs(), Diff);
  else
    outs() << Diff;
}

Expected<Status> runRename(CommandLine &Line) {
  Line.example("Preview; --fix applies it", "Shape::size area");
  Line.example("One of several overloads, by its place",
               "src/shape.h:12:7 area --fix");
  RenameRequest Request;
  bool Applies = false, Diff = false;
  Line.flag("--comments", "Also rename it in comments", Request.Comments);
  Line.group(OptionGroup::Fixes);
  Line.flag("--diff", "Print the changes, as is done without --fix", Diff);
  Line.flag("--fix", "Apply the changes, once the result has compiled",
            Applies);
  Line.flag("--verify", "Compile the result even without --fix",
            Request.Verifies);
  Line.group(OptionGroup::Output);
  addColorOption(Line);
  Session Run(Line);
  std::vector<std::string> Operands;
  if (Error Failure = Line.parse(2).moveInto(Operands))
    return Failure;
  if (Run.isShard())
    return Line.misuse(
        "a rename must see the whole project, so it has no shards");
  Request.Old = Operands[0];
  Request.New = Operands[1];
  Request.Verifies |= Applies;

  RenamePlan Plan;
  Expected<RunOutcome> Done =
      Run.run({Operands.begin() + 2, Operands.end()},
              [&](RepoOptions Options) -> Expected<RunOutcome> {
                Expected<RunOutcome> Result =
                    planRename(std::move(Options), Request, Plan);
                // Here Ctrl-C waits, and so cannot leave half of the files
                // changed.
                if (Result && Applies)
                  if (Error Failure = saveAll(Plan.Changes))
                    return Failure;
                return Result;
              });
  if (!Done)
    return Done.takeError();
  if (Plan.Is != RenamePlan::Ready) {
    printError(Plan.Summary);
    printNotes(Plan, *Done->Files, Run);
    return Plan.Is == RenamePlan::Refused ? Status::Trouble : Status::No;
  }

  size_t Places = 0;
  for (const FileChange &Change : Plan.Changes) {
    Places += Change.Edits.size();
    if (Diff || !Applies)
      printDiff(Change, Run);
  }
  outs().flush();
  printNotes(Plan, *Done->Files, Run);
  const size_t Left = count_if(
      Plan.Notes, [](const RenameNote &One) { return bool(One.Where); });
  return Run.finish(*Done,
                    (Applies ? "renamed " : "would rename ") + Plan.Summary +
                        " at " + counted(Places, "place") + " in " +
                        counted(Plan.Changes.size(), "file") +
                        (Left ? ", " + utostr(Left) + " left" : "") +
                        (Plan.IsVerified ? ", and it compiles" : "") + "; read",
                    Status::Yes);
}

} // namespace unify
