//===- Inventory.h - What the units of a run read ---------------*- C++ -*-===//

#ifndef UNIFY_REPO_INVENTORY_H
#define UNIFY_REPO_INVENTORY_H

#include "Repo/Build/Unit.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

#include <set>
#include <vector>

namespace unify {

class CatalogKeeper;
struct Job;

/// It points into its Repository, and is valid until that is next used.
struct Inventory {
  struct Entry {
    const Unit *Of;
    /// Indices into Files.
    llvm::ArrayRef<uint32_t> Files;
    /// Why it is incomplete, if it is.
    llvm::StringRef Problem;
  };

  Inventory(llvm::ArrayRef<Job> Jobs, const CatalogKeeper &Keeper);

  /// The main files of the units that have a file which \p IsWanted.
  std::set<std::string>
  readersOf(llvm::function_ref<bool(llvm::StringRef Path)> IsWanted) const;

  std::vector<Entry> Units;
  /// Real paths. Some may be of no unit.
  llvm::ArrayRef<llvm::StringRef> Files;
  /// Those that some unit has.
  std::vector<llvm::StringRef> UsedFiles;
  /// All that the units read, by the names that they used: system headers too.
  std::vector<llvm::StringRef> Inputs;
};

} // namespace unify

#endif // UNIFY_REPO_INVENTORY_H
