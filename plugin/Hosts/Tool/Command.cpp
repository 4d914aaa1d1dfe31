//===- Command.cpp - What every command is given --------------------------===//

#include "Hosts/Tool/Command.h"
#include "Driver/Run.h"
#include "Report/Report.h"
#include "Term/Display.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/WithColor.h"

using namespace llvm;

namespace unify {

static Error parseSize(StringRef Text, uint64_t &Bytes) {
  uint64_t Count = 0;
  const bool IsNumber = !Text.consumeInteger(10, Count);
  const size_t Unit = StringRef("KMGT").find_insensitive(Text);
  if (!IsNumber || Count == 0 || Text.size() > 1 || Unit == StringRef::npos)
    return createStringError("expected a size such as 500M or 20G");
  Bytes = SaturatingMultiply(Count, uint64_t{1} << 10 * (Unit + Text.size()));
  return Error::success();
}

void addRuleOptions(CommandLine &Line, RuleChoice &Into) {
  Line.list("--rules=FILE|DIR", "Use these rules, not those of the project",
            Into.Paths);
  Line.list("--select=GLOB,-GLOB",
            "Turn rules on and off by id, tag:WORD or default", Into.Select);
}

void addJobsOption(CommandLine &Line, unsigned &Into) {
  Line.group(OptionGroup::Running);
  Line.value("-j N", "Use N workers (default: one a core)",
             [&Into](StringRef Value) -> Error {
               if (Value.getAsInteger(10, Into) || Into > 4096)
                 return createStringError("expected a number up to 4096");
               return Error::success();
             });
}

void addBuildOptions(CommandLine &Line, RepoOptions &Into) {
  Line.group(OptionGroup::Build);
  Line.value("-p BUILD_DIR", "Use the compilation database in this folder",
             Into.Database);
  Line.compilerFlags(Into.Flags);
  Line.list("--extra-arg=FLAG", "Add a flag to every compile command",
            Into.ExtraFlags);
  Line.value("--command-filter=REGEX",
             "Of several commands for one file, use those that match",
             Into.CommandFilter);
  Line.value("--query-driver=GLOBS",
             "Also ask these compilers what they see, though not on PATH",
             [&Into](StringRef Value) {
               for (const StringRef Glob : split(Value, ','))
                 Into.AllowedCompilers.emplace_back(Glob);
               return Error::success();
             });
  addJobsOption(Line, Into.Jobs);
  Line.value("--unit-timeout=SECONDS",
             "Stop a unit that takes longer (default: 600; 0: never)",
             [&Into](StringRef Value) -> Error {
               if (!to_float(Value, Into.UnitSeconds) ||
                   !(Into.UnitSeconds >= 0))
                 return createStringError("expected a number of seconds");
               return Error::success();
             });
  Line.value("--unit-memory=SIZE",
             "Stop a unit that needs more (default: 16G; 0: never)",
             [&Into](StringRef Value) -> Error {
               Into.UnitBytes = 0;
               return Value == "0" ? Error::success()
                                   : parseSize(Value, Into.UnitBytes);
             });
  Line.value("--no-cache", "Neither read nor write the cache",
             [&Into](StringRef) {
               Into.UseCache = false;
               return Error::success();
             });
  Line.value("--cache-dir=DIR",
             "Keep the cache here (default: ~/.cache/clang-unify)",
             Into.CacheFolder);
  Line.value(
      "--cache-size=SIZE", "Keep the cache below this size (default: 5G)",
      [&Into](StringRef Value) { return parseSize(Value, Into.CacheBytes); });
}

static std::string ColorChoice;

void addColorOption(CommandLine &Line) {
  Line.choice("--color=auto|always|never", "When to use colours", ColorChoice);
}

bool usesColor(const raw_ostream &OS) {
  return ColorChoice == "always" || (ColorChoice != "never" && wantsColor(OS));
}

bool isOutputClosed() {
  outs().flush();
  return outs().error() == std::errc::broken_pipe;
}

static void print(HighlightColor Color, StringRef Label, const Twine &Message) {
  outs().flush();
  std::string Text;
  for (const std::string All = Message.str();
       const StringRef Line : split(All, '\n'))
    Text += printable(Line) + "\n";
  errs() << "clang-unify: ";
  errs().enable_colors(usesColor(errs()));
  WithColor(errs(), Color,
            usesColor(errs()) ? ColorMode::Enable : ColorMode::Disable)
      << Label;
  errs() << Text;
}

void printError(const Twine &Message) {
  print(HighlightColor::Error, "error: ", Message);
}

void printWarning(const Twine &Message) {
  print(HighlightColor::Warning, "warning: ", Message);
}

void printNote(const Twine &Message) {
  print(HighlightColor::Remark, "note: ", Message);
}

void leave(Status Result) {
  if (!isOutputClosed() && outs().has_error()) {
    printError("cannot write the results: " + outs().error().message());
    Result = Status::Trouble;
  }
  outs().clear_error();
  errs().clear_error();
  std::exit(static_cast<int>(Result));
}

} // namespace unify
