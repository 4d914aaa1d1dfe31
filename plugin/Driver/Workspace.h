//===- Workspace.h - Code and its settings, open for a run ------*- C++ -*-===//

#ifndef UNIFY_DRIVER_WORKSPACE_H
#define UNIFY_DRIVER_WORKSPACE_H

#include "Driver/Collector.h"
#include "Driver/Projects.h"
#include "Repo/Repository.h"

namespace unify {

/// The steps of which the runs in Run.h are made.
class Workspace {
public:
  using Visitor = llvm::function_ref<void(const Tree &, AliasTable)>;

  explicit Workspace(RepoOptions Options, Preview Early = nullptr)
      : Options(std::move(Options)), Early(std::move(Early)) {}
  Workspace(Workspace &&) = delete;

  /// Finds the settings and the code, and parses what the cache lacks. Calls
  /// \p Prepare once all settings are known, before anything is parsed.
  llvm::Error open(llvm::function_ref<llvm::Error()> Prepare = nullptr);

  /// Lets open parse only what \p Engines can match, and show their findings
  /// early. They must last until it returns.
  void expect(llvm::ArrayRef<Engine> Engines);
  const Sought &sought() const { return Query; }

  llvm::ArrayRef<Config> settings() const { return Settings.all(); }
  const Config &settingsOf(llvm::StringRef RealPath) const {
    return Settings.of(RealPath);
  }
  const RepoOptions &options() const { return Options; }
  const Repository &repository() const { return *Repo; }
  llvm::ArrayRef<FileView> files() const { return Repo->files(); }
  Survey survey() const;

  bool readsUnseen() const { return Options.readsUnseen(); }

  llvm::Error visit(const Interest &Wanted, Visitor Visit);

  /// Runs \p Engines, which has one for all files or one for each of
  /// settings(). \p Also sees each tree opened, on any thread.
  llvm::Expected<Outcome> check(std::vector<Engine> Engines,
                                Visitor Also = nullptr);

  /// Files of stand-in functions, besides those that the settings name.
  std::vector<std::string> Models;

private:
  llvm::Error forEachModel(Visitor Visit) const;
  /// Shows \p Engines as much of the project as they need.
  llvm::Error inform(llvm::MutableArrayRef<Engine> Engines);
  void checkTree(const Tree &Code, AliasTable Aliases,
                 llvm::ArrayRef<Engine> Engines, Collector &Into) const;
  void preview(const Tree &Code, AliasTable Aliases) const;

  RepoOptions Options;
  Preview Early;
  llvm::ArrayRef<Engine> Awaited;
  Sought Query;
  Projects Settings;
  std::unique_ptr<Repository> Repo;
  /// Those of the whole project, if a rule cannot be decided without all of it.
  std::vector<Survey::Problem> FarProblems;
};

} // namespace unify

#endif // UNIFY_DRIVER_WORKSPACE_H
