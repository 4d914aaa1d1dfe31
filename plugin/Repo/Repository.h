//===- Repository.h - From paths to trees -----------------------*- C++ -*-===//
//
// Finds the units that paths stand for, takes their trees from the cache or
// from Clang, and shows each distinct tree once.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_REPO_REPOSITORY_H
#define UNIFY_REPO_REPOSITORY_H

#include "Repo/FileView.h"
#include "Repo/Options.h"
#include "Repo/Sought.h"
#include "Repo/Store/NameFilter.h"
#include "Term/Tree.h"
#include "Term/TypeAliases.h"

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/Error.h"

#include <memory>
#include <string>
#include <vector>

namespace unify {

struct Inventory;
struct Listing;

/// What a run covered, and what it could not.
struct Survey {
  struct Problem {
    std::string File, Reason;
  };
  struct MissingHeader {
    std::string Name;
    size_t Units;
  };

  /// A file is complete if some unit that has it compiles.
  size_t Files = 0, CompleteFiles = 0;
  size_t Units = 0, ParsedUnits = 0, RuledOutUnits = 0;
  /// The files of the folders that were left out as the build does not use
  /// them.
  size_t UnusedFiles = 0;
  /// And as it uses them only as system headers.
  size_t SystemFiles = 0;
  /// Those that are read by text alone. They count among the complete files.
  size_t TextFiles = 0;
  /// Whether trees are lacking in which the query could find nothing.
  bool IsNarrowed = false;
  /// Whether flags had to be guessed, for want of a database.
  bool LacksBuild = false;
  /// Whether RepoOptions::Excludes left out a file.
  bool HasExcluded = false;
  /// Sorted.
  std::vector<Problem> Problems;
  /// The most missed first.
  std::vector<MissingHeader> MissingHeaders;
  /// What else the user should know of how the build was read.
  std::vector<std::string> Notes;
};

/// Which trees are worth opening, and which of their units' typedefs matter.
struct Interest {
  llvm::function_ref<bool(NameFilter)> MayMatch;
  llvm::ArrayRef<uint64_t> AliasNames;
  bool AllAliases = false;
  /// Also the files of the units that are out of scope.
  bool AllFiles = false;
};

/// A tree that keeps its bytes.
struct LoadedTree {
  Tree Terms;
  std::vector<AliasEntry> Aliases;
  /// What Terms points into.
  std::shared_ptr<const void> Storage;
};

class Repository {
public:
  /// Parses all that the cache does not have. With a \p Query, which is not
  /// read before RepoOptions::MeetSettings is called, only what that can match.
  static llvm::Expected<std::unique_ptr<Repository>>
  open(RepoOptions Options, const Sought &Query = {});
  ~Repository();

  /// Whether a finding in this file is to be reported. A tree may have parts of
  /// files that are not.
  bool contains(llvm::StringRef RealPath) const;

  /// Calls \p Visit, on several threads, for each distinct pair of a tree and
  /// of the aliases that matter. Its arguments last until it returns.
  llvm::Error visit(const Interest &Wanted,
                    llvm::function_ref<void(const Tree &, AliasTable)> Visit);

  llvm::ArrayRef<FileView> files();
  /// Nothing if the cache has lost it, which a visit mends. Threads may call
  /// it.
  std::optional<LoadedTree> load(const FileView::Variant &One,
                                 llvm::ArrayRef<uint64_t> AliasNames) const;

  /// Keeps bytes in the cache, for this project. They may be lost at any time.
  void remember(llvm::StringRef Key, llvm::StringRef Bytes);
  llvm::StringRef recall(llvm::StringRef Key, Buffer &Into) const;

  unsigned threads() const;
  Survey survey() const;
  Inventory inventory() const;
  /// The sources and headers of any real \p Folder.
  const Listing &listing(llvm::StringRef Folder);

private:
  struct State;
  explicit Repository(RepoOptions Options);

  std::unique_ptr<State> Self;
};

/// The trees of one file: one for each way in which units compile it.
struct FileTerms {
  /// Never empty. The file is one of Tree::Files, and nearly always the first.
  std::vector<LoadedTree> Variants;
  std::string RealPath;
  /// Why the trees may be incomplete, such as an error in the code.
  std::vector<std::string> Problems;
};

/// Loads \p Path as a search would. RepoOptions::Paths is not read.
llvm::Expected<FileTerms> loadFile(llvm::StringRef Path, RepoOptions Options);

} // namespace unify

#endif // UNIFY_REPO_REPOSITORY_H
