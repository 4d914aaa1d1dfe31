//===- UnsavedFiles.h - Text that stands in for files -----------*- C++ -*-===//

#ifndef UNIFY_SUPPORT_UNSAVEDFILES_H
#define UNIFY_SUPPORT_UNSAVEDFILES_H

#include "Support/FileNames.h"

#include "llvm/Support/ErrorOr.h"

#include <map>
#include <memory>

namespace llvm {
class MemoryBuffer;
} // namespace llvm

namespace unify {

/// What a run reads in place of some files, which need not exist: stdin, or an
/// editor's buffers. Copies share the text.
class UnsavedFiles {
public:
  struct Entry {
    std::string RealPath;
    std::shared_ptr<const std::string> Text;
    FileKind Kind;
  };

  /// With no \p Kind, the name tells it.
  void set(llvm::StringRef Path, std::string Text,
           FileKind Kind = FileKind::Other);

  /// \p Path may be any name of the file. Null if the disk has its text.
  const Entry *find(llvm::StringRef Path) const;
  FileKind kindOf(llvm::StringRef RealPath) const;

  /// A copy of the text, from here or else from the disk.
  llvm::ErrorOr<std::unique_ptr<llvm::MemoryBuffer>>
  read(llvm::StringRef Path) const;

private:
  std::map<std::string, Entry, std::less<>> ByPath;
};

} // namespace unify

#endif // UNIFY_SUPPORT_UNSAVEDFILES_H
