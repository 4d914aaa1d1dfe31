//===- Usage.h - What one name means throughout a project -------*- C++ -*-===//
//
// The text of the files says where the name is spelt, and the trees say what it
// means there. So a place that no tree explains is never overlooked.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_DRIVER_RENAME_USAGE_H
#define UNIFY_DRIVER_RENAME_USAGE_H

#include "Driver/Rename/Word.h"
#include "Repo/Inventory.h"
#include "Repo/Repository.h"
#include "Term/Source.h"

#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringSet.h"

#include <map>

namespace unify {

/// A word, and what is known of it. Symbols are given by their identities.
struct Occurrence : Word {
  const SourceFile *File;
  /// What it means in some unit, expansion or instance.
  llvm::SmallVector<uint64_t, 1> Meanings;
  /// The overloads among which a template's arguments would choose.
  llvm::SmallVector<uint64_t, 0> Candidates;
  bool Declares = false;
  /// Clang left it for the instances of a template to resolve.
  bool IsOpen = false;
  /// It is in the text of a macro call.
  bool IsInCall = false;
  /// Some unit skips its branch of `#if`.
  bool IsSkipped = false;
  /// The using-declaration that it ends, as offsets.
  uint32_t UsingBegin = 0, UsingEnd = 0;

  Place place(llvm::StringRef Name) const {
    return File->place(Offset, Offset + Name.size());
  }
};

/// One of the symbols that have the name.
struct Namesake {
  /// Each way to qualify it in full, the longest first.
  std::vector<std::string> FullNames;
  uint32_t Flags = 0;
  bool IsMacro = false;
  /// Where a macro gives its name without spelling it in the project.
  Place Unspelt;
  /// The one file that can name it, if it is confined to one.
  const SourceFile *Home = nullptr;
  /// For a local, the offsets of its function.
  uint32_t ScopeBegin = 0, ScopeEnd = ~0U;
};

struct Usage {
  /// Reads the files of \p Project through \p Files, which must outlive it.
  static llvm::Expected<Usage> of(llvm::StringRef Name, Repository &Project,
                                  const RepoOptions &Options, Sources &Files);

  /// One identity for all the symbols that must have one name: those that
  /// override one another, and those that one word declares.
  uint64_t familyOf(uint64_t Identity) const;
  void join(uint64_t A, uint64_t B);

  /// Null if the name is not spelt there.
  Occurrence *at(llvm::StringRef Path, uint32_t Offset);
  auto all() const { return llvm::make_second_range(Words); }

  std::string Name;
  /// By file and offset.
  std::map<std::pair<llvm::StringRef, uint32_t>, Occurrence> Words;
  std::map<uint64_t, Namesake> Symbols;
  /// The first problem of each unit that has one, by the unit's main file.
  std::map<std::string, std::string> Problems;
  /// The same, by each file of those units that spells the name.
  std::map<llvm::StringRef, std::string> Unsure;
  bool IsInCxx = false;
  /// The files about which the instances of templates could tell more.
  llvm::StringSet<> OpenFiles;

private:
  std::map<uint64_t, uint64_t> Relatives;
};

/// Those of \p Paths whose text passes \p Test, which threads call.
std::vector<llvm::StringRef>
filesWhere(llvm::function_ref<bool(llvm::StringRef Text)> Test,
           llvm::ArrayRef<llvm::StringRef> Paths, const RepoOptions &Options);
std::vector<llvm::StringRef>
filesSpelling(llvm::StringRef Name, llvm::ArrayRef<llvm::StringRef> Paths,
              const RepoOptions &Options);

/// Adds the macros that have the name, as the meanings of words with no other.
void addMacros(Usage &Found, const Inventory &Units);

} // namespace unify

#endif // UNIFY_DRIVER_RENAME_USAGE_H
