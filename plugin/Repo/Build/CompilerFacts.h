//===- CompilerFacts.h - What a compiler says of itself ---------*- C++ -*-===//

#ifndef UNIFY_REPO_BUILD_COMPILERFACTS_H
#define UNIFY_REPO_BUILD_COMPILERFACTS_H

#include "Repo/Build/Words.h"

#include <map>
#include <optional>

namespace llvm::vfs {
class FileSystem;
} // namespace llvm::vfs

namespace unify {

struct CompilerFacts {
  /// From what `-E -dM -v` printed. Nothing if that lists no search path.
  static std::optional<CompilerFacts> read(llvm::StringRef Output);

  /// Gives \p Line the compiler's target, standard, types and include folders.
  void applyTo(Words &Line, llvm::vfs::FileSystem &Files) const;
  /// The flags that have the user's code see the version of GCC. See poseAsGcc.
  Words versionFlags() const;

  std::string Target;
  /// Where it looks for headers, and where it would if they were there.
  Words Folders, AbsentFolders;
  /// The predefined ones. A name has its parameters with it.
  std::map<std::string, std::string, std::less<>> Macros;

private:
  llvm::StringRef macro(llvm::StringRef Name) const;
  void addTarget(Words &Flags) const;
  void addLanguage(Words &Flags) const;
};

} // namespace unify

#endif // UNIFY_REPO_BUILD_COMPILERFACTS_H
