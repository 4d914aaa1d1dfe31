//===- Workspace.cpp - Code and its settings, open for a run --------------===//

#include "Driver/Workspace.h"

#include "Driver/Text/TextRun.h"
#include "Driver/Triggers.h"
#include "Driver/WholeProject.h"
#include "Repo/Parse/Workers.h"
#include "Support/FileNames.h"

#include "llvm/Support/MemoryBuffer.h"

using namespace llvm;

namespace unify {

Error Workspace::open(function_ref<Error()> Prepare) {
  if (Error Failure = Settings.addPaths(Options.Paths))
    return Failure;
  if (const StringRef Said = settings().front().Read;
      !Options.Read && !Said.empty())
    Options.Read = reachNamed(Said);
  Options.Excludes = [this](StringRef Path) {
    return Settings.of(Path).excludes(Path);
  };
  Options.DatabaseOf = [this](StringRef Path) -> StringRef {
    return Settings.of(Path).BuildFolder;
  };
  Options.MeetSettings = [this, Prepare](ArrayRef<std::string> Folders) {
    if (Error Failure = Settings.addNested(Folders); Failure || !Prepare)
      return Failure;
    return Prepare();
  };
  RepoOptions Watched = Options;
  if (Early)
    Watched.Preview = [this](const Tree &Code, AliasTable Aliases) {
      preview(Code, Aliases);
    };
  return Repository::open(std::move(Watched), Query).moveInto(Repo);
}

void Workspace::expect(ArrayRef<Engine> Engines) {
  Query = soughtBy(Engines);
  if (all_of(Engines, [](const Engine &Rules) {
        return Rules.needs().Sees == Horizon::Tree;
      }))
    Awaited = Engines;
}

/// A tree with parts of several files waits, as some may be out of scope.
void Workspace::preview(const Tree &Code, AliasTable Aliases) const {
  if (Awaited.empty() || Code.Files.size() != 1)
    return;
  Collector Found(resolvePath("."));
  Found.files().readWith(
      [this](StringRef Path) { return Options.Unsaved.read(Path); });
  checkTree(Code, Aliases, Awaited, Found);
  if (const Outcome Part = std::move(Found).finish(); !Part.Findings.empty())
    Early(Part);
}

Error Workspace::visit(const Interest &Wanted, Visitor Visit) {
  const auto IsStopped = [&] { return Options.Stop && *Options.Stop; };
  Error Failure = Repo->visit(Wanted, [&](const Tree &Code, AliasTable Table) {
    if (!IsStopped())
      Visit(Code, Table);
  });
  return Failure || !IsStopped() ? std::move(Failure)
                                 : createStringError("the run was stopped");
}

/// A tree may have parts of several files, and each has its own rules.
void Workspace::checkTree(const Tree &Code, AliasTable Aliases,
                          ArrayRef<Engine> Engines, Collector &Into) const {
  for (const Engine &Rules : Engines) {
    const auto Governs = [&](StringRef File) {
      return (Engines.size() == 1 ||
              &Engines[Settings.indexOf(File)] == &Rules) &&
             (Code.Files.size() == 1 || Repo->contains(File));
    };
    if (any_of(Code.Files.all(), [&](const FileInfo &File) {
          return Governs(Code.text(File.Path));
        }))
      Into.check(Rules, Code, Aliases,
                 [&](const Finding &F) { return Governs(F.Where.File); });
  }
}

Error Workspace::forEachModel(Visitor Visit) const {
  std::set<std::string> Paths(Models.begin(), Models.end());
  for (const Config &One : settings())
    Paths.insert(One.Models.begin(), One.Models.end());
  RepoOptions Alone = Options;
  Alone.MeetSettings = nullptr;
  Alone.Shard = Alone.Shards = 1;
  Alone.Globs = {};
  Alone.Only = {};
  for (const std::string &Path : Paths) {
    Expected<FileTerms> Model = loadFile(Path, Alone);
    if (!Model)
      return Model.takeError();
    if (!Model->Problems.empty())
      return createStringError("the model " + Path +
                               " does not compile: " + Model->Problems.front());
    for (const auto &One : Model->Variants)
      Visit(One.Terms, One.Aliases);
  }
  return Error::success();
}

Survey Workspace::survey() const {
  Survey Seen = Repo->survey();
  const size_t Own = Seen.Problems.size();
  for (const Survey::Problem &Far : FarProblems)
    if (none_of(
            ArrayRef(Seen.Problems).take_front(Own),
            [&](const Survey::Problem &One) { return One.File == Far.File; }))
      Seen.Problems.push_back(Far);
  if (!FarProblems.empty())
    Seen.Notes.emplace_back("rules about the whole project cannot be decided "
                            "while some unit is not analysed");
  return Seen;
}

Error Workspace::inform(MutableArrayRef<Engine> Engines) {
  Horizon Sees = Horizon::Tree;
  for (const Engine &Rules : Engines)
    Sees = std::max(Sees, Rules.needs().Sees);
  if (Sees == Horizon::Tree || Options.Read == Reach::Text)
    return Error::success();

  std::unique_ptr<Repository> Wider;
  if (Sees >= Horizon::Build) {
    Expected<WholeProject> Whole = WholeProject::around(Options, Settings);
    if (!Whole)
      return Whole.takeError();
    if ((Sees == Horizon::Project || Whole->hasBuild()) &&
        !Whole->isCoveredBy(*Repo))
      if (Error Failure = Repository::open(Whole->Options).moveInto(Wider))
        return Failure;
  }
  Repository &All = Wider ? *Wider : *Repo;
  const bool IsWhole =
      Sees == Horizon::Project && All.survey().Problems.empty();
  if (Wider && any_of(Engines, [](const Engine &Rules) {
        return Rules.needs().EveryUnit;
      }))
    FarProblems = Wider->survey().Problems;
  const auto IsChecked = [&](const Tree &Code) {
    return any_of(Code.Files.all(), [&](const FileInfo &File) {
      return Repo->contains(Code.text(File.Path));
    });
  };
  const auto ForEachModel = [&](Visitor Visit) { return forEachModel(Visit); };
  const auto RunTasks = [&](size_t Count, function_ref<void(size_t)> Task) {
    runOnThreads(All.threads(), Count, [&](unsigned, size_t I) { Task(I); });
  };
  const auto Recall = [&] {
    Buffer Memory;
    return All.recall("summaries", Memory).str();
  };
  const auto Remember = [&](StringRef Bytes) {
    All.remember("summaries", Bytes);
  };
  for (Engine &Rules : Engines) {
    const auto ForEachTree = [&](Visitor Visit) {
      return All.visit({.AliasNames = Rules.aliasNames(), .AllFiles = true},
                       Visit);
    };
    if (Error Failure = Rules.study({ForEachTree, IsWhole, IsChecked,
                                     ForEachModel, RunTasks, Recall, Remember}))
      return Failure;
  }
  return Error::success();
}

Expected<Outcome> Workspace::check(std::vector<Engine> Engines, Visitor Also) {
  if (Error Failure = inform(Engines))
    return Failure;
  const KeyRange Anywhere;
  std::vector<KeyRange> Starts;
  std::vector<uint64_t> AliasNames;
  for (const Engine &Rules : Engines) {
    append_range(AliasNames, Rules.aliasNames());
    for (const Rule &One : Rules.rules())
      for (const Pattern &Alternative : One.Match)
        append_range(Starts,
                     One.Deep ? ArrayRef(Anywhere) : Alternative.keys());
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

  Collector Found(resolvePath("."));
  Found.files().readWith([Unsaved = Options.Unsaved](StringRef Path) {
    return Unsaved.read(Path);
  });
  if (Error Failure = visit({MayMatch, AliasNames},
                            [&](const Tree &Code, AliasTable Aliases) {
                              checkTree(Code, Aliases, Engines, Found);
                              if (Also)
                                Also(Code, Aliases);
                            }))
    return Failure;

  const auto EngineOf = [&](StringRef File) {
    return Engines.size() == 1 ? 0 : Settings.indexOf(File);
  };
  TextRun ByText(*Repo, Options, Engines, EngineOf);
  ByText.find(Found);
  Outcome Result = std::move(Found).finish();
  const bool IsSearch = any_of(Engines[0].rules(),
                               [](const Rule &One) { return One.Id.empty(); });
  if (Options.CountsUnseen && (IsSearch || Options.ListsUnbuilt) &&
      !Options.readsUnseen())
    Result.Possible = ByText.possibleMatches();
  return Result;
}

} // namespace unify
