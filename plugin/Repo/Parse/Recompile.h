//===- Recompile.h - Compiling units with other text for some files *- C++
//-*-===//

#ifndef UNIFY_REPO_PARSE_RECOMPILE_H
#define UNIFY_REPO_PARSE_RECOMPILE_H

#include "Repo/Build/Unit.h"
#include "Repo/Options.h"

namespace unify {

/// Compiles \p Units in full, as Options.Unsaved has their files, and stores
/// nothing. Returns the errors of each, as `file:line:column: message`. If a
/// unit cannot be compiled at all, the reason is its error.
llvm::Expected<std::vector<std::vector<std::string>>>
recompile(llvm::ArrayRef<const Unit *> Units, const RepoOptions &Options);

} // namespace unify

#endif // UNIFY_REPO_PARSE_RECOMPILE_H
