//===- ProjectRoot.h - Text that holds for any checkout ---------*- C++ -*-===//

#ifndef UNIFY_SUPPORT_PROJECTROOT_H
#define UNIFY_SUPPORT_PROJECTROOT_H

#include "llvm/ADT/StringRef.h"

#include <string>

namespace unify {

/// The folder of a project. What is cached names it by a placeholder, and so
/// still holds once the project is somewhere else.
class ProjectRoot {
public:
  /// No path has a null byte.
  static constexpr llvm::StringLiteral Placeholder =
      llvm::StringLiteral::withInnerNUL("/\0project root\0");

  ProjectRoot() = default;
  /// \p Folder is a real path. One that commands or string literals might spell
  /// in another way stands for no folder at all.
  explicit ProjectRoot(llvm::StringRef Folder);

  llvm::StringRef folder() const { return Folder; }

  /// Whether a path in \p Text, which may be a command or code, begins here.
  bool occursIn(llvm::StringRef Text) const {
    return find(Text, 0) != llvm::StringRef::npos;
  }
  /// \p Text with the placeholder for the folder, and the reverse.
  std::string hide(llvm::StringRef Text) const;
  std::string show(llvm::StringRef Text) const;

private:
  size_t find(llvm::StringRef Text, size_t From) const;

  std::string Folder;
};

} // namespace unify

#endif // UNIFY_SUPPORT_PROJECTROOT_H
