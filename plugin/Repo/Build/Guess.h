//===- Guess.h - Include folders for a file with no build -------*- C++ -*-===//

#ifndef UNIFY_REPO_BUILD_GUESS_H
#define UNIFY_REPO_BUILD_GUESS_H

#include "Lower/Frontend.h"
#include "Repo/Build/Unit.h"
#include "Repo/Files/Listing.h"

namespace unify {

/// The flags that lead the \p Includes of a unit to headers of its project.
/// Adds what it asks of \p Folders to \p Asked.
std::vector<std::string>
guessIncludeFlags(const Unit &Of, llvm::ArrayRef<OutsideInclude> Includes,
                  llvm::vfs::FileSystem &Files, Listings &Folders,
                  std::vector<Input> &Asked);

} // namespace unify

#endif // UNIFY_REPO_BUILD_GUESS_H
