//===- Projects.h - Which settings hold for which files ---------*- C++ -*-===//

#ifndef UNIFY_HOSTS_TOOL_PROJECTS_H
#define UNIFY_HOSTS_TOOL_PROJECTS_H

#include "Rules/Config.h"

#include "llvm/ADT/StringMap.h"

namespace unify {

/// The settings that a run meets. A file has the nearest. Paths are real paths.
class Projects {
public:
  /// Takes the settings nearest to each of \p Paths. One that has none, and is
  /// outside the current folder \p Base, gets those of \p Base.
  llvm::Error addPaths(std::vector<std::string> Paths, llvm::StringRef Base);
  /// Takes the settings in those of the sorted \p Folders that the settings
  /// around them do not exclude.
  llvm::Error addNested(llvm::ArrayRef<std::string> Folders);

  llvm::ArrayRef<Config> all() const { return All; }
  /// Which of all() holds for \p Path.
  size_t indexOf(llvm::StringRef Path) const;
  const Config &of(llvm::StringRef Path) const { return All[indexOf(Path)]; }

private:
  void add(llvm::StringRef Folder, Config Settings);

  std::vector<Config> All;
  llvm::StringMap<size_t> ByFolder;
};

} // namespace unify

#endif // UNIFY_HOSTS_TOOL_PROJECTS_H
