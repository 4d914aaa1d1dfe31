//===- Plan.h - Choosing the units that cover a scope -----------*- C++ -*-===//

#ifndef UNIFY_REPO_PARSE_PLAN_H
#define UNIFY_REPO_PARSE_PLAN_H

#include "Repo/Parse/CatalogKeeper.h"
#include "Repo/Repository.h"

namespace unify {

/// The units whose trees a run looks at.
struct Plan {
  using Updater = llvm::function_ref<llvm::Error(llvm::MutableArrayRef<Job>)>;

  /// Takes the units of the databases, then the sources that those leave out,
  /// then the headers, and has \p Update bring each into \p Units.
  static llvm::Expected<Plan> make(const RepoOptions &Options,
                                   const Scope &Wanted,
                                   const CatalogKeeper &Units, Updater Update);

  Survey survey(const Scope &Wanted, const CatalogKeeper &Units) const;
  std::vector<FileView> files(const CatalogKeeper &Units) const;

  /// Those of this shard that have something in scope.
  std::vector<Job> Jobs;
  size_t UnusedFiles = 0, SystemFiles = 0;
  /// The files of this shard that no unit has, if they are wanted.
  std::vector<std::string> Unbuilt;
};

} // namespace unify

#endif // UNIFY_REPO_PARSE_PLAN_H
