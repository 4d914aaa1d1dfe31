//===- Unit.h - A file and how to compile it --------------------*- C++ -*-===//

#ifndef UNIFY_REPO_BUILD_UNIT_H
#define UNIFY_REPO_BUILD_UNIT_H

#include "Repo/Build/Compilers.h"
#include "Repo/Build/Database.h"
#include "Repo/Store/Bytes.h"
#include "Support/FileNames.h"
#include "Support/ProjectRoot.h"

#include <string>
#include <vector>

namespace llvm::vfs {
class FileSystem;
} // namespace llvm::vfs

namespace unify {

struct Unit {
  /// How much of the command is left to guess.
  enum class Guess : uint8_t {
    Nothing,
    /// The folders of headers that it does not find.
    MissingFolders,
    /// Also the standard, and when the project's header beats the system's.
    Everything,
  };

  /// A real path.
  std::string File;
  /// Its own, that of another file, or a list of flags.
  const CompileCommand *Command = nullptr;
  llvm::ArrayRef<std::string> ExtraFlags;
  const ProjectRoot *Root = nullptr;
  const Database *Build = nullptr;
  const Compilers *Tools = nullptr;

  Guess Guesses = Guess::Nothing;
  /// Where to look for headers, the nearest first.
  std::vector<std::string> Projects;
  /// Which language to try first for a `.h`.
  bool IsAmongCxx = false;
  /// A system header to lower as well.
  std::string SystemHeader;
  /// What the user says that the file is, if its name says otherwise.
  FileKind SaidToBe = FileKind::Other;
  /// See LowerOptions.
  bool Instantiates = false;

  /// Equal for units that come out the same from the same inputs, wherever
  /// the project is.
  Digest key() const;

  /// The command lines to try, the likeliest first. Reads response files, and
  /// may run the build's compiler.
  llvm::Expected<std::vector<Words>>
  commandLines(llvm::vfs::FileSystem &Files) const;

  /// The flags that the user wrote, as opposed to those a build system did.
  Words typedFlags() const;

  /// As the command names it.
  std::string compiler() const;
  /// The program to ask what that compiler sees; "" if there is none.
  llvm::StringRef compilerToAsk() const;
};

} // namespace unify

#endif // UNIFY_REPO_BUILD_UNIT_H
