//===- Causes.h - Problems, grouped by what they come from ------*- C++ -*-===//

#ifndef UNIFY_REPO_CAUSES_H
#define UNIFY_REPO_CAUSES_H

#include "Repo/Repository.h"

namespace unify {

/// One fault, and the units that it stopped.
struct Cause {
  std::vector<std::string> Files;
  /// As the first of them has it.
  std::string Reason;

  /// What to do about it, unless the reason or Survey::MissingHeaders says.
  llvm::StringRef advice() const;
};

/// In the order in which each first occurs.
std::vector<Cause> groupByCause(llvm::ArrayRef<Survey::Problem> Problems);

} // namespace unify

#endif // UNIFY_REPO_CAUSES_H
