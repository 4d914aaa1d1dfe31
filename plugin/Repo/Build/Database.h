//===- Database.h - Compilation databases -----------------------*- C++ -*-===//

#ifndef UNIFY_REPO_BUILD_DATABASE_H
#define UNIFY_REPO_BUILD_DATABASE_H

#include "Repo/Build/Words.h"

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <map>
#include <memory>
#include <string>
#include <vector>

namespace unify {

struct CompileCommand {
  std::string Folder;
  /// Its real path, and as the entry has it. Empty in a list of flags.
  std::string File, WrittenFile;
  /// It has one of the two. A warm search never needs a line split.
  std::string Line;
  std::vector<std::string> Words;

  /// Either of the two, up to \p Limit words.
  unify::Words words(size_t Limit = ~size_t{0}) const;
};

/// A compile_commands.json, or flags for all files.
struct Database {
  /// \p Path is a compile_commands.json, a compile_flags.txt, or their folder.
  static llvm::Expected<Database> read(llvm::StringRef Path);
  static Database ofFlags(llvm::StringRef Folder,
                          llvm::ArrayRef<std::string> Flags);

  /// Whether it says which files the build uses.
  bool listsFiles() const { return !Commands.front().File.empty(); }
  llvm::ArrayRef<CompileCommand> commandsOf(llvm::StringRef RealPath) const;
  /// Whether it compiles \p RealPath, or something below it.
  bool compilesWithin(llvm::StringRef RealPath) const;
  /// The checkout of its sources, or else the nearest folder that has them all.
  /// With \p AndBuild, it also has the database and what the build generates,
  /// if they are near.
  llvm::StringRef topFolder(bool AndBuild) const;
  /// The command likeliest to suit a file that has none.
  const CompileCommand &nearest(llvm::StringRef RealPath) const;

  /// Empty if it is not from a file.
  std::string Path;
  /// Those for C and C++, sorted by file. Never empty.
  std::vector<CompileCommand> Commands;
  /// The source of each precompiled header that it makes, by absolute path.
  std::map<std::string, std::string> Precompiled;
  /// The files of the entries that are for other languages.
  std::vector<std::string> OtherFiles;
};

/// Finds the database of a folder, and reads each only once.
class DatabaseFinder {
public:
  /// Looks in \p Folder and its `build`, then likewise in those around it.
  /// Null if there is none.
  llvm::Expected<const Database *> find(llvm::StringRef Folder);
  /// The one that Database::read gives for \p Path.
  llvm::Expected<const Database *> at(llvm::StringRef Path);

private:
  llvm::Expected<const Database *> in(llvm::StringRef Folder);

  std::map<std::string, std::unique_ptr<Database>, std::less<>> ByPath;
};

} // namespace unify

#endif // UNIFY_REPO_BUILD_DATABASE_H
