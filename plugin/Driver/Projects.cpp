//===- Projects.cpp - Which settings hold for which files -----------------===//

#include "Driver/Projects.h"
#include "Support/FileNames.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace unify {

Error Projects::addPaths(ArrayRef<std::string> Typed) {
  const std::string Base = resolvePath(".");
  auto Paths = to_vector(map_range(Typed, resolvePath));
  if (Paths.empty())
    Paths.push_back(Base);
  // The first settings stand in for files that lie below no path.
  sort(Paths);
  for (const StringRef Path : Paths) {
    const StringRef Folder =
        sys::fs::is_directory(Path) ? Path : sys::path::parent_path(Path);
    if (ByFolder.contains(Folder))
      continue;
    Expected<Config> Settings = Config::find(Folder);
    if (Settings && Settings->Path.empty() && !isWithin(Folder, Base))
      Settings = Config::find(Base);
    if (!Settings)
      return Settings.takeError();
    add(Folder, std::move(*Settings));
  }
  return Error::success();
}

Error Projects::addNested(ArrayRef<std::string> Folders) {
  for (const StringRef Folder : Folders) {
    if (ByFolder.contains(Folder) ||
        of(Folder).excludes(joinPath(Folder, SettingsFileName)))
      continue;
    Expected<Config> Settings = Config::find(Folder);
    if (!Settings)
      return Settings.takeError();
    add(Folder, std::move(*Settings));
  }
  return Error::success();
}

void Projects::add(StringRef Folder, Config Settings) {
  const auto Known = find_if(
      All, [&](const Config &One) { return One.Path == Settings.Path; });
  ByFolder[Folder] = Known - All.begin();
  if (Known == All.end())
    All.push_back(std::move(Settings));
}

size_t Projects::indexOf(StringRef Path) const {
  if (All.size() > 1)
    for (; !Path.empty(); Path = sys::path::parent_path(Path))
      if (const auto Found = ByFolder.find(Path); Found != ByFolder.end())
        return Found->second;
  return 0;
}

} // namespace unify
