//===- Session.cpp - A run over a repository, as a user sees it -----------===//

#include "Hosts/Tool/Session.h"
#include "Repo/Paths.h"
#include "Report/NoLint.h"
#include "Report/Report.h"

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

void showProgress(size_t Done, size_t Total) {
  errs() << (Done == Total ? "\r\x1b[K"
                           : "\rclang-unify: parsed " + utostr(Done) + " of " +
                                 counted(Total, "unit"));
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
  Text += " (" + counted(Seen.Units, "unit") + ", " + utostr(Seen.ParsedUnits) +
          " parsed";
  return Text + (Seen.LacksBuild ? ", no compilation database)" : ")");
}

} // namespace

std::string counted(size_t Count, StringRef One, StringRef Many) {
  return utostr(Count) + " " +
         (Count == 1     ? One.str()
          : Many.empty() ? One.str() + "s"
                         : Many.str());
}

Session::Session(CommandLine &Line) : Base(resolvePath(".")) {
  addBuildOptions(Line, Options);
  Line.flag("--all-files", "Also take the files that the build does not use",
            Options.AllFiles);
  Line.value("--shard=K/N", "Do only part K of N; `merge` joins the parts",
             [this](StringRef Value) { return parseShard(Value, Options); });
  Line.flag("--quiet", "Show no progress and no summary", Quiet);
  Line.flag("--verbose", "List every problem, not only the first 20", Verbose);
}

Error Session::configure(std::vector<std::string> Paths) {
  // The nearest settings are those of the code, wherever the command is typed.
  std::vector<std::string> Real;
  for (const StringRef Path : Paths)
    Real.push_back(resolvePath(Path));
  if (Real.empty())
    Real.push_back(Base);
  Options.Paths = std::move(Paths);
  Options.Excludes = [this](StringRef Path) {
    return Settings.of(Path).excludes(Path);
  };
  Options.DatabaseOf = [this](StringRef Path) -> StringRef {
    return Settings.of(Path).BuildFolder;
  };
  return Settings.addPaths(std::move(Real), Base);
}

/// On a signal \p Work stores what it has, and then the signal has its way.
Error Session::interruptibly(function_ref<Error()> Work) {
  std::vector<int> Caught;
  for (const int Signal : {SIGINT, SIGTERM})
    if (signal(Signal, requestStop) == SIG_IGN)
      signal(Signal, SIG_IGN);
    else
      Caught.push_back(Signal);
  Error Result = Work();
  for (const int Signal : Caught)
    signal(Signal, SIG_DFL);
  if (Stop) {
    if (Options.Progress)
      Options.Progress(0, 0);
    raise(StoppedBy);
  }
  return Result;
}

Error Session::open(function_ref<Error()> Prepare) {
  Options.MeetSettings = [this, Prepare](ArrayRef<std::string> Folders) {
    if (Error Failure = Settings.addNested(Folders); Failure || !Prepare)
      return Failure;
    return Prepare();
  };
  if (!Quiet && errs().is_displayed())
    Options.Progress = showProgress;
  Options.Stop = &Stop;
  return interruptibly(
      [&] { return Repository::open(Options).moveInto(Repo); });
}

Error Session::visit(const Interest &Wanted,
                     function_ref<void(const Tree &, AliasTable)> Visit) {
  return Repo->visit(Wanted, Visit);
}

/// A tree may have parts of several files, and each has its own rules.
Error Session::runOn(const Tree &Code, AliasTable Aliases,
                     ArrayRef<Engine> Engines, std::vector<Finding> &Into) {
  Error Faults = Error::success();
  for (const Engine &Rules : Engines) {
    const auto Governs = [&](StringRef File) {
      return (Engines.size() == 1 ||
              &Engines[Settings.indexOf(File)] == &Rules) &&
             (Code.Files.size() == 1 || Repo->contains(File));
    };
    if (none_of(Code.Files.all(), [&](const FileInfo &File) {
          return Governs(Code.text(File.Path));
        }))
      continue;
    std::vector<Finding> Found;
    Faults =
        joinErrors(std::move(Faults), Rules.run(Code, Aliases, Files, Found));
    for (Finding &One : Found)
      if (Governs(One.Where.File))
        Into.push_back(std::move(One));
  }
  return joinErrors(std::move(Faults), dropSuppressed(Code, Into, Files));
}

Expected<std::vector<Finding>>
Session::run(ArrayRef<Engine> Engines, function_ref<void(const Tree &)> Also) {
  std::vector<KeyRange> Starts;
  std::vector<uint64_t> AliasNames;
  for (const Engine &Rules : Engines) {
    append_range(AliasNames, Rules.aliasNames());
    for (const Rule &One : Rules.rules())
      for (const Pattern &Alternative : One.Match)
        append_range(Starts, Alternative.keys());
  }
  sort(AliasNames);
  AliasNames.erase(unique(AliasNames), AliasNames.end());
  const auto MayMatch = [&](NameFilter Filter) {
    return any_of(Starts,
                  [&](KeyRange Keys) { return Filter.mayStartAt(Keys); }) &&
           any_of(Engines, [&](const Engine &Rules) {
             return Rules.mayMatch(
                 [&](uint32_t Name) { return Filter.mayMention(Name); });
           });
  };
  std::mutex Lock;
  std::vector<Finding> All;
  size_t Distinct = 0;
  const auto Search = [&](const Tree &Code, AliasTable Aliases) {
    std::vector<Finding> Found;
    Error Failure = runOn(Code, Aliases, Engines, Found);

    const std::scoped_lock Guard(Lock);
    if (Also)
      Also(Code);
    note(std::move(Failure));
    std::move(Found.begin(), Found.end(), std::back_inserter(All));
    // The variants of a header repeat its findings, which must not pile up.
    if (All.size() > 2 * Distinct + 10'000) {
      sortFindings(All, Base);
      Distinct = All.size();
    }
  };
  if (Error Failure = visit({MayMatch, AliasNames}, Search))
    return Failure;
  sortFindings(All, Base);
  return All;
}

bool Session::sawAll() const {
  const Survey Seen = Repo->survey();
  return !isShard() && Seen.Files != 0 && Seen.Problems.empty();
}

void Session::note(Error Failure) {
  handleAllErrors(std::move(Failure), [&](const ErrorInfoBase &One) {
    Failures.insert(One.message());
  });
}

std::string Session::shorten(StringRef Message) const {
  return displayPath(Message, Base).str();
}

void Session::printProblems(const Survey &Seen) {
  constexpr size_t FewProblems = 20, FewHeaders = 5;
  std::vector<std::string> Lines;
  for (const std::string &Failure : Failures)
    Lines.push_back(shorten(Failure));
  for (const auto &[File, Reason] : Seen.Problems)
    Lines.push_back(shorten(File) +
                    " was not fully analysed: " + shorten(Reason));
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
  if (Seen.LacksBuild && !Seen.Problems.empty())
    printNote(
        "flags were guessed; add others with --extra-arg=-DNAME, or give the "
        "folder of a compile_commands.json with -p");
}

Status Session::finish(const Twine &Outcome, Status Result) {
  const Survey Seen = Repo->survey();
  Repo.reset();
  printProblems(Seen);
  // "No match" must mean that there was something to match.
  const bool IsEmpty = Seen.Files == 0 && Seen.Problems.empty() &&
                       !Seen.HasExcluded && !isShard();
  if (IsEmpty)
    printError(Seen.UnusedFiles != 0 ? "the build uses none of these files"
                                     : "there is no C or C++ file to look at");
  if (Seen.Files == 0 && Seen.HasExcluded && !isShard() && !Quiet)
    printNote("the 'exclude' of " + Config::FileName +
              " leaves no file to look at");
  if (Seen.UnusedFiles != 0 && (!Quiet || IsEmpty))
    printNote("left out " + counted(Seen.UnusedFiles, "file") +
              " that the build does not use; --all-files takes them too");
  outs().flush();
  if (!Quiet)
    errs() << "clang-unify: " << Outcome << " " << describe(Seen) << "\n";
  return IsEmpty || !Seen.Problems.empty() || !Failures.empty()
             ? Status::Trouble
             : Result;
}

} // namespace unify
