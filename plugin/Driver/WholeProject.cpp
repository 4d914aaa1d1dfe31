//===- WholeProject.cpp - All the code around some paths ------------------===//

#include "Driver/WholeProject.h"

#include "Repo/Build/Database.h"
#include "Support/FileNames.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace unify {

/// The one that a search of the real \p Path uses; null if there is none.
static Expected<const Database *> databaseOf(StringRef Path,
                                             const RepoOptions &Run,
                                             const Config &Settings,
                                             DatabaseFinder &Finder) {
  if (Run.Flags)
    return nullptr;
  if (!Run.Database.empty() || !Settings.BuildFolder.empty())
    return Finder.at(Run.Database.empty() ? Settings.BuildFolder
                                          : Run.Database);
  const StringRef Folder =
      sys::fs::is_directory(Path) ? Path : sys::path::parent_path(Path);
  Expected<const Database *> Found = Finder.find(Folder);
  if (!Found || *Found)
    return Found;
  Found = Finder.find(resolvePath("."));
  if (Found && *Found && !(*Found)->compilesWithin(Folder))
    return nullptr;
  return Found;
}

/// The first of these that has one of \p Sources: the folder of the settings,
/// the checkout, the current folder. Or else the checkout of the first source.
static std::string folderOf(ArrayRef<std::string> Sources,
                            const Config &Settings, StringRef Here) {
  for (const StringRef Folder :
       {sys::path::parent_path(Settings.Path), checkoutOf(Here), Here})
    if (!Folder.empty() && Folder != "/" &&
        any_of(Sources, [&](StringRef File) { return isWithin(File, Folder); }))
      return Folder.str();
  return checkoutOf(sys::path::parent_path(Sources.front())).str();
}

Expected<WholeProject> WholeProject::around(const RepoOptions &Run,
                                            const Projects &Settings) {
  WholeProject Result;
  Result.IsSplit = Run.Shards != 1 || Run.Only || !Run.Globs.empty();
  const std::string Here = resolvePath(".");
  append_range(Result.Named, map_range(Run.Paths, resolvePath));
  if (Result.Named.empty())
    Result.Named.push_back(Here);

  DatabaseFinder Finder;
  SetVector<const Database *> Builds;
  std::vector<std::string> Roots;
  for (const std::string &Path : Result.Named) {
    const Config &Own = Settings.of(Path);
    Expected<const Database *> Build = databaseOf(Path, Run, Own, Finder);
    if (!Build)
      return Build.takeError();
    if (*Build && (*Build)->listsFiles()) {
      Builds.insert(*Build);
      // A file that is named is checked, even if the build does not use it.
      if (!sys::fs::is_directory(Path) && isSource(kindOf(Path)) &&
          (*Build)->commandsOf(Path).empty())
        Roots.push_back(Path);
      continue;
    }
    const StringRef Folder =
        Own.Path.empty() ? StringRef(Here) : sys::path::parent_path(Own.Path);
    Roots.emplace_back(isWithin(Path, Folder) ? Folder : StringRef(Path));
    // A walk of the folder would miss a file that is not on the disk.
    if (Run.Unsaved.find(Path))
      Roots.push_back(Path);
  }
  for (const Database *Build : Builds)
    for (const CompileCommand &Command : Build->Commands)
      Result.Members.push_back(Command.File);
  Result.HasBuild = !Builds.empty();
  if (Result.HasBuild)
    Result.Folder =
        folderOf(Result.Members, Settings.of(Result.Named.front()), Here);

  RepoOptions &Options = Result.Options = Run;
  Options.Shard = Options.Shards = 1;
  Options.MeetSettings = nullptr;
  Options.Paths.clear();
  Options.Globs = {};
  Options.Only.reset();
  // Code that is excluded from checks still uses symbols.
  if (Result.HasBuild)
    Options.Excludes = nullptr;
  if (Builds.size() == 1 && Roots.empty()) {
    Options.Database = Builds.front()->Path;
    return Result;
  }
  append_range(Result.Members, Roots);
  sort(Result.Members);
  Result.Members.erase(unique(Result.Members), Result.Members.end());
  // A build may list files that it has yet to generate.
  copy_if(Result.Members, std::back_inserter(Options.Paths),
          [&](const std::string &Path) {
            return sys::fs::exists(Path) || Run.Unsaved.find(Path);
          });
  return Result;
}

bool WholeProject::isCoveredBy(const Repository &Part) const {
  return !IsSplit && all_of(Members, [&](const std::string &Path) {
    return is_contained(Named, Path) || (HasBuild && Part.contains(Path));
  });
}

} // namespace unify
