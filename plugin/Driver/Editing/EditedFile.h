//===- EditedFile.h - Rules on a file as it is edited -----------*- C++ -*-===//

#ifndef UNIFY_DRIVER_EDITING_EDITEDFILE_H
#define UNIFY_DRIVER_EDITING_EDITEDFILE_H

#include "Driver/Editing/Dependencies.h"
#include "Driver/Run.h"
#include "Driver/UnitCheck.h"
#include "Lower/Preamble.h"

namespace unify {

/// Keeps what is slow to make between one text of a C or C++ file and the next:
/// the rules, the command and the preamble. Other files are read from the disk.
class EditedFile {
public:
  /// \p Path is a real path. \p Kind is as for UnsavedFiles::set.
  EditedFile(std::string Path, FileKind Kind, RepoOptions Options,
             RuleChoice Choice);
  ~EditedFile();

  /// Takes the new text, and makes again what no longer holds.
  void update(std::string Text);
  /// Whether the settings, the rules or the database have changed since.
  bool isOutdated() { return OfSetup.haveChanged(); }

  /// The findings in the file itself. What the user must mend before it can be
  /// checked, such as a bad rule or a missing header, is a finding with no
  /// rule. Errors in the code are Problems. It uses up the trees of the
  /// headers, so call it in a forked process.
  Outcome check();
  /// Which rules cannot run on one file, as a sentence; "" if all can.
  llvm::StringRef skipped() const { return Skipped; }

private:
  struct Build;

  void watchSurroundings();
  llvm::Error loadRules();
  llvm::Error findCommand();
  void makePreamble(const std::vector<std::string> &Line);
  ParsedUnit parse(const std::vector<std::string> &Line,
                   const LowerOptions &Lowering) const;
  LowerOptions lowerOptions() const;
  llvm::StringRef text() const { return *Options.Unsaved.find(Path)->Text; }

  const std::string Path;
  const FileKind Kind;
  RepoOptions Options;
  const RuleChoice Choice;

  Dependencies OfSetup, OfPreamble;
  /// Why there are no rules, or no command.
  std::string Fault;
  std::string Skipped;
  Config Settings;
  std::optional<Engine> Rules;
  std::unique_ptr<Build> Compiles;
  /// None for a file that uses modules.
  std::optional<Preamble> Head;
};

} // namespace unify

#endif // UNIFY_DRIVER_EDITING_EDITEDFILE_H
