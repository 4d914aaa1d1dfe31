//===- ModuleFiles.h - C++20 modules, compiled when imported ----*- C++ -*-===//
//
// What the build made of a module is of no use: it may be missing, stale, or
// another compiler's. So Clang is told to look in a folder that does not exist,
// and a module is compiled from its source when Clang asks for it there.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_REPO_PARSE_MODULEFILES_H
#define UNIFY_REPO_PARSE_MODULEFILES_H

#include "Lower/SharedPreamble.h"
#include "Repo/Build/Unit.h"
#include "Repo/Files/Listing.h"

#include "llvm/Support/VirtualFileSystem.h"

#include <map>
#include <set>

namespace unify {

class ModuleFiles : public llvm::vfs::ProxyFileSystem {
public:
  ModuleFiles(llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files,
              Listings &Folders)
      : ProxyFileSystem(std::move(Files)), Folders(Folders) {}

  /// \p Importer must last until the next call.
  void beginUnit(const Unit &Importer);
  /// Like parseUnit, and from \p Start on if that fits. An error in a module is
  /// one of its importers too.
  ParsedUnit parse(Words Line, const LowerOptions &Options,
                   SharedPreamble *Start = nullptr);
  /// Like SharedPreamble::parse.
  std::unique_ptr<SharedPreamble> parsePreamble(Words Line,
                                                const Words &Includes);

  llvm::ErrorOr<llvm::vfs::Status> status(const llvm::Twine &Path) override;
  bool exists(const llvm::Twine &Path) override { return bool(status(Path)); }
  llvm::ErrorOr<std::unique_ptr<llvm::vfs::File>>
  openFileForRead(const llvm::Twine &Path) override;

private:
  /// The sources of a project by the name of their compiled module's file.
  using Interfaces = std::multimap<std::string, Unit>;

  struct Module {
    std::string Source;
    const CompileCommand *Command = nullptr;
    /// What compiling it asked for, and whether that was opened. Each importer
    /// depends on the same.
    std::set<std::pair<std::string, bool>> Asked;
    std::string FirstError;
  };

  /// Makes \p Line take its modules from this file system.
  void redirect(Words &Line);

  std::vector<Unit> sources() const;
  const Interfaces &interfaces();
  const Unit *sourceOf(const std::string &FileName);
  void dependOnAllSources();

  /// The file system that has \p Path, now that it is noted or compiled.
  FileSystem &prepare(const llvm::Twine &Path, bool Opens);
  void provide(const std::string &FileName);
  CompiledModule compile(const Unit &Source);

  Listings &Folders;
  const Unit *Importer = nullptr;
  std::map<std::pair<const Database *, Words>, Interfaces> Projects;

  std::map<std::string, Module> Modules;
  llvm::IntrusiveRefCntPtr<llvm::vfs::InMemoryFileSystem> Compiled =
      new llvm::vfs::InMemoryFileSystem;
  size_t CompiledBytes = 0;
  /// Those that the unit has asked for, and the one being compiled.
  std::set<std::string> Provided;
  Module *Compiling = nullptr;
};

} // namespace unify

#endif // UNIFY_REPO_PARSE_MODULEFILES_H
