//===- WholeProject.h - All the code around some paths ----------*- C++ -*-===//

#ifndef UNIFY_DRIVER_WHOLEPROJECT_H
#define UNIFY_DRIVER_WHOLEPROJECT_H

#include "Driver/Projects.h"
#include "Repo/Repository.h"

namespace unify {

/// The project to which the paths of a run belong: the whole database or, with
/// no build, the folder of the settings or else the current one.
struct WholeProject {
  /// \p Settings must outlive the result.
  static llvm::Expected<WholeProject> around(const RepoOptions &Run,
                                             const Projects &Settings);

  /// Whether \p Part, opened for the same run, has every unit already.
  bool isCoveredBy(const Repository &Part) const;
  bool hasBuild() const { return HasBuild; }

  RepoOptions Options;
  /// Where to look for the files that the build does not use; "" if nowhere.
  std::string Folder;

private:
  /// The files that the build compiles, or with no build the folders.
  std::vector<std::string> Members;
  bool IsSplit = false, HasBuild = false;
  std::vector<std::string> Named;
};

} // namespace unify

#endif // UNIFY_DRIVER_WHOLEPROJECT_H
