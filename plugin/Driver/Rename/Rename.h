//===- Rename.h - Renaming one symbol throughout a project ------*- C++ -*-===//

#ifndef UNIFY_DRIVER_RENAME_RENAME_H
#define UNIFY_DRIVER_RENAME_RENAME_H

#include "Driver/Run.h"
#include "Report/Change.h"

namespace unify {

struct RenameRequest {
  /// A name, qualified as far as needed, or FILE:LINE:COLUMN.
  std::string Old;
  std::string New;
  bool Comments = false;
  /// Also rename in the code that Clang does not see. planRename sets it.
  bool ReadsAll = false;
  /// Compile the result even if no clash is in sight.
  bool Verifies = false;
};

/// Something to be said about a place, or about none.
struct RenameNote {
  Place Where;
  std::string Message;
};

struct RenamePlan {
  enum Verdict : uint8_t { Ready, NoSuchSymbol, Refused };

  Verdict Is = Ready;
  /// If it is ready, the symbol's full name; or else why not.
  std::string Summary;
  /// If it is ready, what it leaves that may mean the symbol; or else the
  /// places that stand in the way.
  std::vector<RenameNote> Notes;
  std::vector<FileChange> Changes;
  bool IsVerified = false;
};

/// Changes no file. The plan points into the Files of the outcome.
llvm::Expected<RunOutcome> planRename(RepoOptions Options,
                                      RenameRequest Request, RenamePlan &Plan);

/// Saves all of \p Changes, or leaves every file as it was.
llvm::Error saveAll(llvm::ArrayRef<FileChange> Changes);

} // namespace unify

#endif // UNIFY_DRIVER_RENAME_RENAME_H
