//===- Selection.h - Globs, changed lines and stdin -------------*- C++ -*-===//

#ifndef UNIFY_HOSTS_TOOL_SELECTION_H
#define UNIFY_HOSTS_TOOL_SELECTION_H

#include "Hosts/Tool/Session.h"
#include "Repo/Files/ChangedLines.h"

namespace unify {

/// The options with which `search` and `check` narrow or replace their paths.
class Selection {
public:
  explicit Selection(CommandLine &Line);

  /// Reads stdin if `-` is among \p Paths, and puts its name there. Asks git
  /// what has changed. Tells \p Run what to look at.
  llvm::Error prepare(std::vector<std::string> &Paths, Session &Run);

  bool isOfChanges() const { return !Revision.empty(); }
  /// With --changed, removes the findings on other lines.
  void dropUnchanged(Outcome &Done);

private:
  llvm::Error readStdin(std::vector<std::string> &Paths, Session &Run) const;

  GlobFilter Globs;
  std::string Revision, StdinName, Lang;
  std::optional<ChangedLines> Changes;
};

} // namespace unify

#endif // UNIFY_HOSTS_TOOL_SELECTION_H
