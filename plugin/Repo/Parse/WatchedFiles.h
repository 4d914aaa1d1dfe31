//===- WatchedFiles.h - The file system that Clang sees ---------*- C++ -*-===//

#ifndef UNIFY_REPO_PARSE_WATCHEDFILES_H
#define UNIFY_REPO_PARSE_WATCHEDFILES_H

#include "Repo/Store/Input.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/VirtualFileSystem.h"

namespace unify {

struct ParsedUnit;

/// Notes all that a unit asks of the disk. It remembers the answers, since the
/// next unit will want the same headers, and has a working folder of its own.
class WatchedFiles : public llvm::vfs::FileSystem {
public:
  WatchedFiles(const ProjectRoot &Root, UnsavedFiles Unsaved)
      : Root(Root), Unsaved(std::move(Unsaved)) {}

  /// Forgets what the last unit asked.
  void beginUnit(llvm::StringRef WorkingFolder);
  /// Valid until the next beginUnit.
  std::vector<Input> inputs() const;
  /// The contents of a file that was read.
  llvm::StringRef textOf(llvm::StringRef RealPath) const {
    return Texts.lookup(RealPath);
  }
  /// Whether a file that the unit read has the project's folder in its text.
  bool readTheRoot() const { return ReadTheRoot; }

  /// scanUnit, on nothing but the directives of each file.
  ParsedUnit scan(llvm::ArrayRef<std::string> Command);

  /// While it is set, the files that it says no to, by real path, hold only
  /// what directivesOf leaves of them.
  std::function<bool(llvm::StringRef)> HasCode;

  llvm::ErrorOr<llvm::vfs::Status> status(const llvm::Twine &Path) override;
  llvm::ErrorOr<std::unique_ptr<llvm::vfs::File>>
  openFileForRead(const llvm::Twine &Path) override;
  llvm::vfs::directory_iterator dir_begin(const llvm::Twine &Path,
                                          std::error_code &Failure) override;
  std::error_code getRealPath(const llvm::Twine &Path,
                              llvm::SmallVectorImpl<char> &Real) override;
  std::error_code setCurrentWorkingDirectory(const llvm::Twine &Path) override;
  llvm::ErrorOr<std::string> getCurrentWorkingDirectory() const override {
    return Folder;
  }

private:
  struct Known {
    Input Presence, Contents, Entries;
    llvm::ErrorOr<llvm::sys::fs::file_status> Status = std::error_code();
    std::optional<llvm::ErrorOr<FileContents>> File;
    std::optional<llvm::ErrorOr<std::vector<FolderEntry>>> Listed;
    std::optional<std::string> Directives;
    bool HasRoot = false;
  };

  Known &lookUp(const llvm::Twine &Path);

  const ProjectRoot &Root;
  bool ReadTheRoot = false;
  const UnsavedFiles Unsaved;
  std::string Folder;
  llvm::StringMap<Known> Paths;
  llvm::StringMap<llvm::StringRef> Texts;
  size_t BytesKept = 0;
  llvm::SetVector<const Input *> Asked;
};

} // namespace unify

#endif // UNIFY_REPO_PARSE_WATCHEDFILES_H
