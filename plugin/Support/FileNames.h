//===- FileNames.h - Telling things from paths ------------------*- C++ -*-===//

#ifndef UNIFY_SUPPORT_FILENAMES_H
#define UNIFY_SUPPORT_FILENAMES_H

#include "llvm/ADT/StringRef.h"

#include <string>
#include <vector>

namespace unify {

inline constexpr llvm::StringLiteral SettingsFileName = ".clang-unify.yaml";

enum class FileKind : uint8_t {
  Other,
  CSource,
  CxxSource,
  /// `.h`, which may be either language.
  Header,
  CxxHeader,
  /// Such as `.inc`: it makes sense only where it is included.
  Fragment,
};

FileKind kindOf(llvm::StringRef Path);

inline bool isSource(FileKind Kind) {
  return Kind == FileKind::CSource || Kind == FileKind::CxxSource;
}

bool isYamlFile(llvm::StringRef Path);

/// Whether \p Path is \p Folder or lies below it.
bool isWithin(llvm::StringRef Path, llvm::StringRef Folder);

/// \p Path, from \p Folder unless it is absolute.
std::string joinPath(llvm::StringRef Folder, llvm::StringRef Path);

/// Absolute and with links resolved, as far as it exists.
std::string resolvePath(llvm::StringRef Path);

/// The same, and the links to its folder are resolved even if it does not
/// exist.
std::string resolveNewPath(llvm::StringRef Path);

/// \p Folder, then those around it.
std::vector<llvm::StringRef> foldersUpFrom(llvm::StringRef Folder);

/// How many folders two absolute paths have in common.
size_t sharedDepth(llvm::StringRef A, llvm::StringRef B);

/// The git checkout that holds \p Folder, or "".
llvm::StringRef checkoutOf(llvm::StringRef Folder);

} // namespace unify

#endif // UNIFY_SUPPORT_FILENAMES_H
