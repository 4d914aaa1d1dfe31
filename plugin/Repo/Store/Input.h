//===- Input.h - What a cached result depends on ----------------*- C++ -*-===//

#ifndef UNIFY_REPO_STORE_INPUT_H
#define UNIFY_REPO_STORE_INPUT_H

#include "Repo/Store/Bytes.h"
#include "Support/ProjectRoot.h"
#include "Support/UnsavedFiles.h"

#include "llvm/Support/ErrorOr.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"

#include <string>
#include <vector>

namespace unify {

/// A question that was put to the file system, and a hash of the answer.
struct Input {
  enum Question : uint8_t {
    /// Is it a file, an empty one, a folder, or not there?
    Presence,
    /// What is in the file, what is its real path, and is it a hard link?
    Contents,
    /// What is in the folder?
    Entries,
    /// Which headers of a project have this name? Listings answers this one.
    Headers,
  };

  llvm::StringRef Path;
  Question Asked;
  uint64_t Answer = 0;
  /// A hash of size, times and inode: while it stays, so does the answer. It is
  /// 0 for a file so new that a further change might leave them as they are.
  uint64_t Stamp = 0;

  void write(ByteWriter &Out) const;
  static Input read(ByteReader &In);
};

struct Validity {
  /// The inputs whose answer is now another.
  std::vector<const Input *> Broken;
  bool StampsChanged = false;
};

/// Asks again where the stamp does not settle it, and renews those stamps.
Validity recheck(llvm::ArrayRef<Input *> Inputs, unsigned Threads,
                 const ProjectRoot &Root = {},
                 const UnsavedFiles &Unsaved = {});

struct FileContents {
  std::unique_ptr<llvm::MemoryBuffer> Text;
  std::string RealPath;
};

struct FolderEntry {
  std::string Name;
  llvm::sys::fs::file_type Type;
};

// These ask the question of \p About, and fill in its answer and stamp.
llvm::ErrorOr<llvm::sys::fs::file_status>
askPresence(Input &About, const UnsavedFiles &Unsaved = {});
llvm::ErrorOr<FileContents> askContents(Input &About,
                                        const ProjectRoot &Root = {},
                                        const UnsavedFiles &Unsaved = {});
/// Sorted by name.
llvm::ErrorOr<std::vector<FolderEntry>> askEntries(Input &About);

} // namespace unify

#endif // UNIFY_REPO_STORE_INPUT_H
