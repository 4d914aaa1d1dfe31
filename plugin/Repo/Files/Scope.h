//===- Scope.h - Which files a run is about ---------------------*- C++ -*-===//

#ifndef UNIFY_REPO_FILES_SCOPE_H
#define UNIFY_REPO_FILES_SCOPE_H

#include "Repo/Build/Database.h"
#include "Repo/Build/Unit.h"
#include "Repo/Files/Listing.h"
#include "Repo/Options.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/Support/Regex.h"

namespace unify {

/// The paths that the user named, each with the database that applies to it.
class Scope {
public:
  struct Root {
    /// A real path.
    std::string Path;
    const Database *Build = nullptr;
    /// Null for a file.
    const Listing *Contents = nullptr;
    bool HasCxx = false;
  };

  /// \p Options must outlive it.
  explicit Scope(const RepoOptions &Options) : Options(Options) {}
  llvm::Error resolve(Listings &Folders);

  bool contains(llvm::StringRef RealPath) const;

  /// The units of the databases that may compile something in scope.
  std::vector<Unit> listedUnits() const;
  /// Visits the files that are named, and the sources and headers of folders.
  void forEachFile(
      llvm::function_ref<void(const Root &, llvm::StringRef RealPath)> Visit)
      const;
  /// Visits the sources out of scope that may include a header in scope, where
  /// no database lists them.
  void forEachIncluder(
      llvm::function_ref<void(const Root &, llvm::StringRef RealPath)> Visit)
      const;
  /// Whether a file of \p From is searched even if no unit has it.
  bool wantsAllOf(const Root &From) const {
    return !From.Contents || Options.AllFiles || !From.Build->listsFiles();
  }
  /// A unit for a file that has no command of its own.
  Unit borrow(const Root &From, llvm::StringRef RealPath) const;

  llvm::ArrayRef<Root> roots() const { return Roots; }
  /// The folders within the roots that have settings, sorted.
  std::vector<std::string> configuredFolders() const;
  /// Names the project, so that runs over any part of it share a catalog.
  std::string project() const;
  /// The folder that has all of the project, and its build if that is near.
  const ProjectRoot &root() const { return Top; }
  const UnsavedFiles &unsaved() const { return Options.Unsaved; }
  /// What the user should know of the entries that were not used.
  std::vector<std::string> notes() const;
  /// Whether some files are compiled with nothing but guesses.
  bool lacksBuild() const;
  bool hasExcluded() const { return HasExcluded; }

private:
  llvm::Error addRoot(llvm::StringRef Path, Listings &Folders);
  void addSurroundings(const Root &Of, Listings &Folders);
  llvm::Expected<const Database *> databaseFor(llvm::StringRef Path,
                                               bool IsFolder);
  std::vector<std::string> projectsOf(const Root &From) const;
  const Database &mainBuild() const;
  llvm::SetVector<const Database *> builds() const;
  bool isFilteredOut(const Database &Build,
                     const CompileCommand &Command) const;
  bool matchesFilter(const CompileCommand &Command) const;
  bool isExcluded(llvm::StringRef Path) const;
  bool isNamed(llvm::StringRef Path) const;
  bool isPassedOver(llvm::StringRef Path) const;
  bool needsIncluder(const Database &Build, llvm::StringRef Path) const;
  FileKind saidToBe(llvm::StringRef Path) const;

  const RepoOptions &Options;
  std::string Here;
  ProjectRoot Top;
  std::optional<Compilers> Tools;
  llvm::Regex Filter;
  DatabaseFinder Finder;
  /// What the options give, and what stands in where no database is found.
  std::optional<Database> Given, NoBuild;
  bool IsWholeDatabase = false;
  mutable std::atomic<bool> HasExcluded = false;

  /// Files come first, in the order of their paths.
  std::vector<Root> Roots;
  size_t FileCount = 0;
  /// The folders in which forEachIncluder looks, by path.
  std::map<std::string, Root> Surroundings;
};

} // namespace unify

#endif // UNIFY_REPO_FILES_SCOPE_H
