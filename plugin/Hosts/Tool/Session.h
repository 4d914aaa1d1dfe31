//===- Session.h - A run over a repository, as a user sees it ---*- C++ -*-===//

#ifndef UNIFY_HOSTS_TOOL_SESSION_H
#define UNIFY_HOSTS_TOOL_SESSION_H

#include "Driver/Run.h"
#include "Hosts/Tool/Command.h"
#include "Report/Report.h"

namespace unify {

/// What `search`, `check` and `index` share: their options, the progress line,
/// Ctrl-C, and the account on stderr of what was and was not looked at.
class Session {
public:
  explicit Session(CommandLine &Line);

  /// Calls \p Work, which is a run of Driver/Run.h, on \p Paths.
  llvm::Expected<RunOutcome>
  run(std::vector<std::string> Paths,
      llvm::function_ref<llvm::Expected<RunOutcome>(RepoOptions)> Work);

  /// Prints the problems of \p Done, then a summary that opens with \p Opening.
  /// Returns \p Result, or Trouble if something was not analysed.
  Status finish(const RunOutcome &Done, const llvm::Twine &Opening,
                Status Result) const;

  /// Each problem of \p Done, in words.
  std::vector<ReportOptions::Problem> problemsOf(const RunOutcome &Done) const;

  /// \p Message with the files below the current folder named from there.
  std::string shorten(llvm::StringRef Message) const;

  RepoOptions &options() { return Options; }
  bool isShard() const { return Options.Shards > 1; }
  bool isQuiet() const { return Quiet; }

  /// The real path of the current folder.
  const std::string Base;
  /// The file that stdin stands for, if it is read.
  const UnsavedFiles::Entry *Stdin = nullptr;

private:
  std::string describeFailure(llvm::ArrayRef<std::string> Files,
                              llvm::StringRef Reason) const;
  template <class Places, class F>
  std::string nameFew(const Places &All, F LineOf) const;
  void printUnseen(const RunOutcome &Done) const;
  void printProblems(const RunOutcome &Done) const;

  RepoOptions Options;
  bool Quiet = false, Verbose = false;
};

/// Declares --read and -a.
void addReadOptions(CommandLine &Line, RepoOptions &Into);

/// "1 file", "2 files".
std::string counted(size_t Count, llvm::StringRef One,
                    llvm::StringRef Many = "");

} // namespace unify

#endif // UNIFY_HOSTS_TOOL_SESSION_H
