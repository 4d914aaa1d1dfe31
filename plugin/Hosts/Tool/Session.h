//===- Session.h - A run over a repository, as a user sees it ---*- C++ -*-===//

#ifndef UNIFY_HOSTS_TOOL_SESSION_H
#define UNIFY_HOSTS_TOOL_SESSION_H

#include "Hosts/Tool/Command.h"
#include "Hosts/Tool/Projects.h"
#include "Repo/Repository.h"
#include "Rules/Engine.h"

#include <set>

namespace unify {

/// What `search`, `check` and `index` share: their options, the progress line,
/// Ctrl-C, and the account on stderr of what was and was not looked at.
class Session {
public:
  explicit Session(CommandLine &Line);

  /// Takes \p Paths, and the settings of their projects.
  llvm::Error configure(std::vector<std::string> Paths);
  /// Calls \p Prepare once all settings are known, before anything is parsed.
  llvm::Error open(llvm::function_ref<llvm::Error()> Prepare = nullptr);
  llvm::ArrayRef<Config> settings() const { return Settings.all(); }
  llvm::Error visit(const Interest &Wanted,
                    llvm::function_ref<void(const Tree &, AliasTable)> Visit);
  /// The sorted findings in the files in scope that no comment suppresses.
  /// \p Engines has one for all files, or one for each of settings(). \p Also
  /// sees each tree opened.
  llvm::Expected<std::vector<Finding>>
  run(llvm::ArrayRef<Engine> Engines,
      llvm::function_ref<void(const Tree &)> Also = nullptr);

  /// Keeps \p Failure for finish to show.
  void note(llvm::Error Failure);
  /// Prints the problems, then a summary that opens with \p Outcome. Returns
  /// \p Result, or Trouble if something was not analysed.
  Status finish(const llvm::Twine &Outcome, Status Result);

  /// \p Message with the files below the current folder named from there.
  std::string shorten(llvm::StringRef Message) const;

  bool isShard() const { return Options.Shards > 1; }
  bool isQuiet() const { return Quiet; }
  /// Whether there was code, and Clang made sense of all of it.
  bool sawAll() const;

  Sources Files;
  /// The real path of the current folder.
  const std::string Base;

private:
  llvm::Error interruptibly(llvm::function_ref<llvm::Error()> Work);
  llvm::Error runOn(const Tree &Code, AliasTable Aliases,
                    llvm::ArrayRef<Engine> Engines, std::vector<Finding> &Into);
  void printProblems(const Survey &Seen);

  RepoOptions Options;
  Projects Settings;
  bool Quiet = false, Verbose = false;
  std::unique_ptr<Repository> Repo;
  std::set<std::string> Failures;
};

/// "1 file", "2 files".
std::string counted(size_t Count, llvm::StringRef One,
                    llvm::StringRef Many = "");

} // namespace unify

#endif // UNIFY_HOSTS_TOOL_SESSION_H
