//===- Options.h - What a run is asked to look at ---------------*- C++ -*-===//

#ifndef UNIFY_REPO_OPTIONS_H
#define UNIFY_REPO_OPTIONS_H

#include "Repo/Files/GlobFilter.h"
#include "Support/UnsavedFiles.h"
#include "Term/TypeAliases.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <atomic>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace unify {

class Tree;

/// How much is read by text. It is the value of --read.
enum class Reach : uint8_t { Compiled, All, Text };

inline Reach reachNamed(llvm::StringRef Name) {
  return Name == "all"    ? Reach::All
         : Name == "text" ? Reach::Text
                          : Reach::Compiled;
}

/// Which code to look at, and how it is compiled.
struct RepoOptions {
  /// With none, the current folder, or all of the database if one is named.
  std::vector<std::string> Paths;
  /// A database or its folder. With none, one is looked for.
  std::string Database;
  /// Flags to use instead of any database.
  std::optional<std::vector<std::string>> Flags;
  std::vector<std::string> ExtraFlags;
  /// Of several commands for one file, those that match this regular
  /// expression.
  std::string CommandFilter;
  /// Globs of compilers that may be run, though they are not on PATH.
  std::vector<std::string> AllowedCompilers;
  /// The main files of the units in which Clang is to instantiate every
  /// template, as a compiler would. See LowerOptions::Instantiates.
  std::set<std::string> Instantiated;
  /// Also look at files that the database does not use.
  bool AllFiles = false;
  /// With none, the settings say.
  std::optional<Reach> Read;
  /// Whether Repository::files has those that the build does not use, as it
  /// always has unless only what is compiled is read.
  bool ListsUnbuilt = false;
  /// Whether a search, or a run with ListsUnbuilt, counts what Reach::All would
  /// add.
  bool CountsUnseen = false;
  /// Which files of the folders to look at, by their path from the current one.
  GlobFilter Globs;
  /// The sorted real paths of the only files to look at, of those in Paths.
  std::optional<std::vector<std::string>> Only;
  UnsavedFiles Unsaved;

  // What the projects' settings say. These are given real paths.
  std::function<bool(llvm::StringRef Path)> Excludes;
  /// The database for one of Paths, or "" to look for it.
  std::function<llvm::StringRef(llvm::StringRef Path)> DatabaseOf;
  /// Is told, before any parse, of the sorted folders within Paths that have
  /// settings of their own.
  std::function<llvm::Error(llvm::ArrayRef<std::string> Folders)> MeetSettings;

  /// 0 for one a core.
  unsigned Jobs = 0;
  /// Shard counts from 1.
  unsigned Shard = 1, Shards = 1;

  /// What one unit may take. 0 is no limit.
  double UnitSeconds = 600;
  uint64_t UnitBytes = uint64_t{16} << 30;

  bool UseCache = true;
  /// Empty and 0 for the defaults.
  std::string CacheFolder;
  uint64_t CacheBytes = 0;

  /// Is told of each unit that Clang has finished.
  std::function<void(llvm::StringRef Verb, size_t Done, size_t Total)> Progress;
  /// Is shown each new tree as soon as its unit is parsed.
  std::function<void(const Tree &, AliasTable)> Preview;
  /// Setting it ends a run with an error, once what was parsed is stored.
  const std::atomic<bool> *Stop = nullptr;

  bool readsUnseen() const { return Read && Read != Reach::Compiled; }
};

} // namespace unify

#endif // UNIFY_REPO_OPTIONS_H
