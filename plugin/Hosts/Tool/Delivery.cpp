//===- Delivery.cpp - What becomes of findings ----------------------------===//

#include "Hosts/Tool/Delivery.h"
#include "Driver/Verify.h"
#include "Driver/Workspace.h"
#include "Hosts/Tool/Interactive.h"
#include "Hosts/Tool/Session.h"
#include "Repo/Files/Listing.h"
#include "Report/Fixes.h"
#include "Report/Report.h"
#include "Rewrite/Syntax/Style.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace unify {

/// Where a diff names its files from: the top of their checkout, as git does,
/// or else the nearest folder that has them all, from \p Here upwards.
static StringRef folderForDiff(ArrayRef<FileChange> Changes, StringRef Here) {
  const auto HasAll = [&](StringRef Folder) {
    return !Folder.empty() && all_of(Changes, [&](const FileChange &One) {
      return isWithin(One.File->path(), Folder);
    });
  };
  // A folder that git ignores is no part of the checkout around it.
  if (HasAll(Here) && isIgnoredByGit(Here))
    return Here;
  for (StringRef Top = checkoutOf(Here); !Top.empty();
       Top = checkoutOf(sys::path::parent_path(Top)))
    if (HasAll(Top))
      return Top;
  if (!HasAll(Here))
    if (const StringRef Top = checkoutOf(Changes.front().File->path());
        HasAll(Top))
      return Top;
  const std::vector<StringRef> Around = foldersUpFrom(Here);
  return *find_if(Around, HasAll);
}

Fixer::Fixer(CommandLine &Line) {
  Line.group(OptionGroup::Fixes);
  Line.flag("--diff", "Print the fixes as a diff, instead of the findings",
            Diff);
  Line.flag("--fix", "Apply the fixes", Apply);
  Line.flag("-i, --interactive", "Ask before each fix, and apply those taken",
            Asks);
  Line.value("--export-fixes=FILE",
             "Write the fixes for clang-apply-replacements", ExportTo);
  Line.flag("--verify",
            "Withhold each fix with which the code does not compile", Verifies);
  Line.flag("--unsafe-fixes",
            "Also make the fixes that may change what code does", TakesUnsafe);
  Line.value("--format-style=STYLE",
             "Format the changed lines: none (default), file, llvm, ...",
             [this](StringRef Value) {
               Style = Value;
               return checkStyle(Value);
             });
}

Error Fixer::validate(const Reporter &Output, Session &Run) const {
  Run.options().ListsUnbuilt = isWanted() && !Run.isQuiet();
  if (Error Failure = Output.validate())
    return Failure;
  // Each of these takes stdout for itself.
  const bool Filters = Apply && Run.Stdin;
  SmallVector<std::string> Forms{
      Diff ? "--diff" : "", Asks ? "--interactive" : "",
      Filters ? "--fix for stdin" : "", Output.otherForm()};
  erase(Forms, "");
  if (Asks && Run.Stdin)
    return createStringError("--interactive reads its answers from stdin, so "
                             "the code cannot come from there");
  if (Forms.size() > 1)
    return createStringError("give either " + Forms[0] + " or " + Forms[1]);
  if ((Apply || Asks) && Run.isShard())
    return createStringError("--fix would change headers that other shards are "
                             "reading; give each an --export-fixes instead");
  return Error::success();
}

static std::string placeOf(const Finding &One) {
  return (One.Where.File + ":" + Twine(One.Where.Begin.Line) + ":" +
          Twine(One.Where.Begin.Column))
      .str();
}

Error Fixer::choose(RunOutcome &Done, const Reporter &Output,
                    const Session &Run) const {
  if (TakesUnsafe)
    for (Finding &One : Done.Findings)
      if (const std::optional<std::string> Doubt = One.Change.overrule())
        printWarning(Run.shorten(placeOf(One)) + ": unsafe fix: " + *Doubt);
  if (Asks)
    askAboutFixes(Done, Output, Run.Base);
  if (!Verifies && !isWanted())
    return Error::success();
  Expected<std::vector<std::string>> Unchecked =
      verifyFixes(Done.Findings, Verifies, *Done.Code);
  if (!Unchecked)
    return Unchecked.takeError();
  if (Verifies)
    for (const std::string &File : *Unchecked)
      printWarning(Run.shorten(File) +
                   ": no unit compiles it, so its fixes are not verified");
  return Error::success();
}

std::string Fixer::deliver(RunOutcome &Done, const Reporter &Output,
                           const Session &Run) const {
  std::vector<Finding> &Findings = Done.Findings;
  const bool Saves = Apply || Asks, Filters = Apply && Run.Stdin;
  // If the fixes cannot be verified or formatted, none is made.
  const auto Abandon = [&](Error Failure) {
    Done.addProblems(std::move(Failure));
    for (Finding &One : Findings)
      One.Change = {};
  };
  if (Error Failure = choose(Done, Output, Run))
    Abandon(std::move(Failure));
  if (!Asks && !Diff && !Filters)
    Output.print(Findings, Run.Base, Done.Files.get(), Run.problemsOf(Done));
  if (!isWanted())
    return "";

  std::vector<FileChange> Changes;
  if (Error Failure = planFixes(Findings, [&](StringRef Path) -> StringRef {
                        return Style.empty()
                                   ? Done.Code->settingsOf(Path).FormatStyle
                                   : Style;
                      }).moveInto(Changes))
    Abandon(std::move(Failure));
  size_t Withheld = 0, Saved = 0;
  for (const Finding &One : Findings) {
    if (One.Change.Withheld.empty())
      continue;
    ++Withheld;
    Done.addProblems(createStringError(
        placeOf(One) + ": fix withheld: " + One.Change.Withheld));
  }
  if (!ExportTo.empty())
    Done.addProblems(exportFixes(ExportTo, Findings));
  std::string Filtered = Filters ? *Run.Stdin->Text : "";
  const StringRef DiffBase = Diff ? folderForDiff(Changes, Run.Base) : "";
  for (const FileChange &Change : Changes) {
    if (Diff)
      Output.printDiff(Change, DiffBase);
    if (Filters && Change.File->path() == Run.Stdin->RealPath) {
      Filtered = Change.newText();
      ++Saved;
    } else if (Saves) {
      Error Failure = Change.save();
      Saved += !Failure;
      Done.addProblems(std::move(Failure));
    }
  }
  outs() << Filtered;
  return (Saves ? ", " + counted(Saved, "file") + " changed"
                : ", " + counted(Changes.size(), "file") + " to change") +
         (Withheld ? ", " + counted(Withheld, "fix", "fixes") + " withheld"
                   : "");
}

Baselines::Baselines(CommandLine &Line) {
  Line.group(OptionGroup::Output);
  Line.value("--baseline=FILE", "Leave out the findings that are in this file",
             ReadFrom);
  Line.value("--write-baseline=FILE",
             "Write all findings here, and count them as known", WriteTo);
}

Error Baselines::load() {
  return ReadFrom.empty() ? Error::success()
                          : Baseline::read(ReadFrom).moveInto(Known);
}

Expected<std::string> Baselines::apply(std::vector<Finding> &Findings) const {
  if (writes()) {
    if (Error Failure = Baseline::write(WriteTo, Findings))
      return Failure;
    return ", " + utostr(std::exchange(Findings, {}).size()) +
           " written to the baseline";
  }
  if (!Known)
    return "";
  const size_t Dropped = Known->dropKnown(Findings);
  if (Dropped == 0 && !Findings.empty() && Known->isAstray())
    printWarning(ReadFrom + ": none of its files exists; they are named from " +
                 Known->folder());
  return ", " + utostr(Dropped) + " in the baseline";
}

} // namespace unify
