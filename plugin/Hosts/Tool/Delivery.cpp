//===- Delivery.cpp - What becomes of findings ----------------------------===//

#include "Hosts/Tool/Delivery.h"
#include "BuildConfig.h"
#include "Hosts/Tool/Session.h"
#include "Report/Fixes.h"
#include "Report/Report.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {

Reporter::Reporter(CommandLine &Line) {
  Line.group(OptionGroup::Output);
  Line.choice("--format=text|json|sarif", "How to print (default: text)", Name);
}

void Reporter::print(ArrayRef<Finding> Findings, StringRef Base) const {
  writeReport(outs(),
              Name == "json"    ? Format::Json
              : Name == "sarif" ? Format::Sarif
                                : Format::Text,
              Findings, {Base.str(), wantsColor(outs()), UNIFY_VERSION});
}

Fixer::Fixer(CommandLine &Line) {
  Line.group(OptionGroup::Fixes);
  Line.flag("--diff", "Print the fixes as a diff, instead of the findings",
            Diff);
  Line.flag("--fix", "Apply the fixes", Apply);
  Line.value("--export-fixes=FILE",
             "Write the fixes for clang-apply-replacements", ExportTo);
}

Error Fixer::validate(const Reporter &Output, const Session &Run) const {
  if (Diff && Output.format() != "text")
    return createStringError("give either --diff or --format=" +
                             Output.format());
  if (Apply && Run.isShard())
    return createStringError("--fix would change headers that other shards are "
                             "reading; give each an --export-fixes instead");
  return Error::success();
}

std::string Fixer::deliver(Outcome &Done, const Reporter &Output,
                           StringRef Base) const {
  std::vector<Finding> &Findings = Done.Findings;
  if (!Diff)
    Output.print(Findings, Base);
  if (!isWanted())
    return "";

  const std::vector<FileChange> Changes = planFixes(Findings);
  size_t Withheld = 0, Saved = 0;
  for (const Finding &One : Findings) {
    if (One.Change.Withheld.empty())
      continue;
    ++Withheld;
    Done.addProblems(
        createStringError(One.Where.File + ":" + Twine(One.Where.Begin.Line) +
                          ":" + Twine(One.Where.Begin.Column) +
                          ": fix withheld: " + One.Change.Withheld));
  }
  if (!ExportTo.empty())
    Done.addProblems(exportFixes(ExportTo, Findings));
  for (const FileChange &Change : Changes) {
    if (Diff)
      Change.writeDiff(outs(), displayPath(Change.File->path(), Base));
    if (!Apply)
      continue;
    Error Failure = Change.save();
    Saved += !Failure;
    Done.addProblems(std::move(Failure));
  }
  return (Apply ? ", " + counted(Saved, "file") + " changed"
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
