//===- Projects.h - Which settings hold for which files ---------*- C++ -*-===//

#ifndef UNIFY_DRIVER_PROJECTS_H
#define UNIFY_DRIVER_PROJECTS_H

#include "Rules/Load/Config.h"

#include "llvm/ADT/StringMap.h"

namespace unify {

/// The settings that a run meets. A file has the nearest.
/// Paths are real paths, unless they were typed.
class Projects {
public:
  /// Takes the settings nearest to each of the paths that the user \p Typed.
  /// One that has none, and is outside the current folder, gets that folder's.
  llvm::Error addPaths(llvm::ArrayRef<std::string> Typed);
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

#endif // UNIFY_DRIVER_PROJECTS_H
