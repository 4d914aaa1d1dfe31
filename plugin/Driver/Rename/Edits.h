//===- Edits.h - What becomes of each word ----------------------*- C++ -*-===//

#ifndef UNIFY_DRIVER_RENAME_EDITS_H
#define UNIFY_DRIVER_RENAME_EDITS_H

#include "Driver/Rename/Rename.h"
#include "Driver/Rename/Usage.h"

namespace unify {

/// Fills in the changes and remarks of \p Plan, or refuses it.
void planEdits(const Usage &Found, uint64_t Family,
               const RenameRequest &Request,
               llvm::ArrayRef<const SourceFile *> Unbuilt, RenamePlan &Plan);

/// The places at which the new name does not mean what it should. \p After is
/// the usage of that name once \p Changes are made.
std::vector<RenameNote> findClashes(const Usage &Before, const Usage &After,
                                    llvm::ArrayRef<FileChange> Changes);

} // namespace unify

#endif // UNIFY_DRIVER_RENAME_EDITS_H
