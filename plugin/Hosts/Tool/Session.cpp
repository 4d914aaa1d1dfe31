//===- Session.cpp - A run over a repository, as a user sees it -----------===//

#include "Hosts/Tool/Session.h"
#include "Repo/Causes.h"
#include "Support/FileNames.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"

#include <csignal>

using namespace llvm;

namespace unify {
namespace {

std::atomic<bool> Stop;
std::atomic<int> StoppedBy;

void requestStop(int Signal) {
  StoppedBy = Signal;
  Stop = true;
  // A second one ends the process at once.
  signal(Signal, SIG_DFL);
}

void showProgress(StringRef Verb, size_t Done, size_t Total) {
  errs() << (Done == Total
                 ? "\r\x1b[K"
                 : "\rclang-unify: " + Verb.str() + " " + utostr(Done) +
                       " of " + counted(Total, "unit"));
}

Error parseShard(StringRef Text, RepoOptions &Into) {
  const auto [Shard, Shards] = Text.split('/');
  if (Shard.getAsInteger(10, Into.Shard) ||
      Shards.getAsInteger(10, Into.Shards) || Into.Shard == 0 ||
      Into.Shard > Into.Shards)
    return createStringError("expected K/N, with K from 1 to N");
  return Error::success();
}

std::string describe(const Survey &Seen) {
  std::string Text = counted(Seen.Files, "file");
  if (Seen.LacksBuild || Seen.CompleteFiles < Seen.Files)
    Text += ", " + utostr(Seen.CompleteFiles) + " complete";
  if (Seen.TextFiles != 0 && Seen.Units == 0)
    return Text + " by text";
  if (Seen.TextFiles != 0)
    Text += ", " + utostr(Seen.TextFiles) + " by text";
  Text += " (" + counted(Seen.Units, "unit") + ", " + utostr(Seen.ParsedUnits) +
          " parsed";
  if (Seen.RuledOutUnits != 0)
    Text += ", " + utostr(Seen.RuledOutUnits) + " ruled out";
  return Text + (Seen.LacksBuild ? ", no compilation database)" : ")");
}

} // namespace

std::string counted(size_t Count, StringRef One, StringRef Many) {
  return utostr(Count) + " " +
         (Count == 1     ? One.str()
          : Many.empty() ? One.str() + "s"
                         : Many.str());
}

void addReadOptions(CommandLine &Line, RepoOptions &Into) {
  Line.value("--read=compiled|all|text",
             "What the build compiles (default); the rest too; all by text",
             [&Into](StringRef Value) -> Error {
               if (!is_contained({"compiled", "all", "text"}, Value))
                 return createStringError(
                     "expected one of compiled, all, text");
               Into.Read = reachNamed(Value);
               return Error::success();
             });
  Line.value("-a", "The same as --read=all", [&Into](StringRef) {
    Into.Read = Reach::All;
    return Error::success();
  });
}

Session::Session(CommandLine &Line) : Base(resolvePath(".")) {
  addBuildOptions(Line, Options);
  Line.group(OptionGroup::Files);
  addReadOptions(Line, Options);
  Line.flag("--all-files", "Also take the files that the build does not use",
            Options.AllFiles);
  Line.value("--shard=K/N", "Do only part K of N; `merge` joins the parts",
             [this](StringRef Value) { return parseShard(Value, Options); });
  Line.group(OptionGroup::Output);
  Line.flag("--quiet", "Show no progress and no summary", Quiet);
  Line.flag("--verbose", "List every problem, not only the first 20", Verbose);
}

/// On a signal \p Work stores what it has, and then the signal has its way.
Expected<RunOutcome>
Session::run(std::vector<std::string> Paths,
             function_ref<Expected<RunOutcome>(RepoOptions)> Work) {
  Options.Paths = std::move(Paths);
  Options.Stop = &Stop;
  Options.CountsUnseen = !Quiet;
  if (!Quiet && errs().is_displayed())
    Options.Progress = showProgress;

  std::vector<int> Caught;
  for (const int Signal : {SIGINT, SIGTERM})
    if (signal(Signal, requestStop) == SIG_IGN)
      signal(Signal, SIG_IGN);
    else
      Caught.push_back(Signal);
  Expected<RunOutcome> Result = Work(Options);
  for (const int Signal : Caught)
    signal(Signal, SIG_DFL);
  if (Stop) {
    if (Options.Progress)
      Options.Progress("", 0, 0);
    raise(StoppedBy);
  }
  return Result;
}

std::string Session::shorten(StringRef Message) const {
  return displayPath(Message, Base).str();
}

std::string Session::describeFailure(ArrayRef<std::string> Files,
                                     StringRef Reason) const {
  constexpr size_t FewFiles = 3;
  std::vector<std::string> Names;
  for (const std::string &File : Files.take_front(FewFiles))
    Names.push_back(shorten(File));
  if (Files.size() > FewFiles)
    Names.push_back(counted(Files.size() - FewFiles, "more unit"));
  return (Names.size() == 1 ? Names.back() + " was"
                            : join(drop_end(Names), ", ") + " and " +
                                  Names.back() + " were") +
         " not fully analysed: " + shorten(Reason);
}

std::vector<ReportOptions::Problem>
Session::problemsOf(const RunOutcome &Done) const {
  std::vector<ReportOptions::Problem> All;
  for (const std::string &Failure : Done.Problems)
    All.push_back({"", shorten(Failure)});
  for (const auto &[File, Reason] : Done.Seen.Problems)
    All.push_back({File, describeFailure(File, Reason)});
  return All;
}

void Session::printProblems(const RunOutcome &Done) const {
  const Survey &Seen = Done.Seen;
  constexpr size_t FewProblems = 20, FewHeaders = 5;
  std::vector<std::string> Lines;
  for (const std::string &Failure : Done.Problems)
    Lines.push_back(shorten(Failure));
  SetVector<StringRef> Advice;
  for (const Cause &One : groupByCause(Seen.Problems)) {
    if (!Verbose)
      Lines.push_back(describeFailure(One.Files, One.Reason));
    if (!One.advice().empty())
      Advice.insert(One.advice());
  }
  if (Verbose)
    for (const auto &[File, Reason] : Seen.Problems)
      Lines.push_back(describeFailure(File, Reason));
  const size_t Shown =
      Verbose ? Lines.size() : std::min(Lines.size(), FewProblems);
  for (const std::string &Line : ArrayRef(Lines).take_front(Shown))
    printError(Line);
  if (Shown < Lines.size())
    printNote(counted(Lines.size() - Shown, "more problem") +
              "; --verbose lists all");

  for (const auto &[Name, Units] :
       ArrayRef(Seen.MissingHeaders)
           .take_front(Verbose ? ~size_t{0} : FewHeaders))
    printNote(
        "'" + Name + "' is missing in " + counted(Units, "unit") +
        "; install or generate it, or give its folder with --extra-arg=-IDIR");
  for_each(Advice, printNote);
  if (Seen.LacksBuild && !Seen.Problems.empty())
    printNote(
        "flags were guessed; add others with --extra-arg=-DNAME, or give the "
        "folder of a compile_commands.json with -p");
}

/// "a.c:1, a.c:5 and 3 more".
template <class Places, class F>
std::string Session::nameFew(const Places &All, F LineOf) const {
  constexpr size_t Few = 5;
  std::vector<std::string> Names;
  for (const auto &One : All)
    if (Verbose || Names.size() < Few)
      Names.push_back(shorten(One.File) + ":" + utostr(LineOf(One)));
  return join(Names, ", ") +
         (Names.size() == All.size()
              ? ""
              : " and " + utostr(All.size() - Names.size()) + " more");
}

void Session::printUnseen(const RunOutcome &Done) const {
  SetVector<StringRef> Where;
  for (const PossibleMatch &One : Done.Possible)
    Where.insert(One.Why == Unseen::Inactive    ? "inactive #if branches"
                 : One.Why == Unseen::MacroBody ? "the bodies of macros"
                 : One.Why == Unseen::Dropped
                     ? "arguments that macros drop"
                     : "files that the build does not use");
  if (!Where.empty())
    printNote(
        "left out " +
        counted(Done.Possible.size(), "possible match", "possible matches") +
        " in " + join(Where, " and ") + ", at " +
        nameFew(Done.Possible, std::mem_fn(&PossibleMatch::Line)) +
        "; --read=all takes them too");
  if (Verbose && Done.TextBytes != 0)
    printNote("of " + counted(Done.TextBytes, "byte") +
              " in the files parsed by text, " + utostr(Done.OpaqueBytes) +
              " could not be read");
}

Status Session::finish(const RunOutcome &Done, const Twine &Opening,
                       Status Result) const {
  const Survey &Seen = Done.Seen;
  const bool IsQuiet = Quiet || isOutputClosed();
  printProblems(Done);
  if (!Done.Unread.empty())
    printWarning(
        "a match may lie in text that could not be read, at " +
        nameFew(Done.Unread, [](const Place &At) { return At.Begin.Line; }));
  if (!IsQuiet)
    printUnseen(Done);
  // "No match" must mean that there was something to match.
  const bool IsEmpty = Seen.Files == 0 && Seen.Problems.empty() &&
                       !Seen.HasExcluded && !isShard() && !Options.Only;
  if (IsEmpty)
    printError(Seen.SystemFiles != 0
                   ? "the build has none of these files as its own"
               : Seen.UnusedFiles != 0 ? "the build uses none of these files"
               : Options.Globs.empty()
                   ? "there is no C or C++ file to look at"
                   : "the globs leave no C or C++ file to look at");
  if (Seen.Files == 0 && Seen.HasExcluded && !isShard() && !Quiet)
    printNote("the 'exclude' of " + SettingsFileName +
              " leaves no file to look at");
  if (Seen.UnusedFiles != 0 && (!IsQuiet || IsEmpty))
    printNote("left out " + counted(Seen.UnusedFiles, "file") +
              " that the build does not use; --all-files takes them too");
  if (Seen.SystemFiles != 0 && (!IsQuiet || IsEmpty))
    printNote(
        "left out " + counted(Seen.SystemFiles, "file") +
        " that the build includes as the system's; --all-files takes them too");
  if (!IsQuiet || !Seen.Problems.empty())
    for_each(Seen.Notes, printNote);
  outs().flush();
  if (!IsQuiet)
    errs() << "clang-unify: " << Opening << " " << describe(Seen) << "\n";
  return IsEmpty || !Seen.Problems.empty() || !Done.Problems.empty()
             ? Status::Trouble
             : Result;
}

} // namespace unify
