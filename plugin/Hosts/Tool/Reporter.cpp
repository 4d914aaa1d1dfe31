//===- Reporter.cpp - How findings are printed ----------------------------===//

#include "Hosts/Tool/Reporter.h"
#include "BuildConfig.h"

#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/raw_ostream.h"

using namespace llvm;

namespace unify {

Reporter::Reporter(CommandLine &Line) {
  Line.group(OptionGroup::Output);
  Line.choice("--format=text|short|json|sarif|github",
              "How to print (default: text)", Name);
  const auto Summarize = [this](StringRef Option) {
    return [this, Option](StringRef) {
      Summary = Option;
      return Error::success();
    };
  };
  Line.value("-l, --files-with-matches", "Print only the files with results",
             Summarize("-l"));
  Line.value("-c, --count", "Print FILE:COUNT for each file with results",
             Summarize("-c"));
  addColorOption(Line);
}

void Reporter::offerContext(CommandLine &Line) {
  const auto Count = [](std::optional<unsigned> &Into) {
    return [&Into](StringRef Value) -> Error {
      if (Value.getAsInteger(10, Into.emplace()))
        return createStringError("expected a number of lines");
      return Error::success();
    };
  };
  Line.group(OptionGroup::Output);
  Line.value("-A, --after-context=N", "Show N lines after each result",
             Count(After));
  Line.value("-B, --before-context=N", "Show N lines before each result",
             Count(Before));
  Line.value("-C, --context=N", "Show N lines before and after each result",
             Count(Around));
}

Error Reporter::validate() const {
  if (Name == "text" || Name == "short")
    return Error::success();
  if (!Summary.empty())
    return createStringError("give either " + Summary + " or --format=" + Name);
  if (After || Before || Around)
    return createStringError("--format=" + Name + " has no lines of context");
  return Error::success();
}

std::string Reporter::otherForm() const {
  return !Summary.empty() || Name == "text" ? Summary.str()
                                            : "--format=" + Name;
}

Preview Reporter::early(StringRef Base) {
  if (!outs().is_displayed() || !otherForm().empty())
    return nullptr;
  return [this, Base](const Outcome &Part) {
    // The progress line comes back below them.
    if (errs().is_displayed())
      errs() << "\r\x1b[K";
    print(Part.Findings, Base, Part.Files.get());
    outs().flush();
    for (const Finding &One : Part.Findings)
      Shown.emplace(One.Where, One.Rule);
  };
}

void Reporter::print(ArrayRef<Finding> Findings, StringRef Base, Sources *Files,
                     ArrayRef<ReportOptions::Problem> Problems) const {
  std::vector<Finding> Rest;
  if (!Shown.empty()) {
    copy_if(Findings, std::back_inserter(Rest), [&](const Finding &One) {
      return !Shown.contains({One.Where, One.Rule});
    });
    Findings = Rest;
  }
  const Format As = StringSwitch<Format>(Summary.empty() ? Name : Summary)
                        .Case("-l", Format::Files)
                        .Case("-c", Format::Counts)
                        .Case("short", Format::Short)
                        .Case("json", Format::Json)
                        .Case("sarif", Format::Sarif)
                        .Case("github", Format::Github)
                        .Default(Format::Text);
  writeReport(outs(), As, Findings,
              {.Base = Base.str(),
               .Color = usesColor(outs()),
               .Version = UNIFY_VERSION,
               .Before = Before.value_or(Around.value_or(0)),
               .After = After.value_or(Around.value_or(0)),
               .Files = Files,
               .Problems = Problems});
}

void Reporter::printDiff(const FileChange &Change, StringRef Base) const {
  std::string Diff;
  raw_string_ostream OS(Diff);
  Change.writeDiff(OS, displayPath(Change.File->path(), Base));
  if (usesColor(outs()))
    writeColoredDiff(outs(), Diff);
  else
    outs() << Diff;
}

} // namespace unify
