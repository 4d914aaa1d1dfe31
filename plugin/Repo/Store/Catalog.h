//===- Catalog.h - What is known of a project's units -----------*- C++ -*-===//
//
// Units share most of their headers, so a catalog lists each input, file and
// tree once, and a unit refers to them by index. A warm search thus reads one
// entry, and looks at each file on disk once. Trees and alias tables are
// entries of their own.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_REPO_STORE_CATALOG_H
#define UNIFY_REPO_STORE_CATALOG_H

#include "Repo/Store/Bytes.h"
#include "Repo/Store/Input.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/Support/Allocator.h"

#include <map>
#include <vector>

namespace unify {

using Indices = llvm::ArrayRef<uint32_t>;

struct TreeRecord {
  Digest Key;
  Indices Files;
  /// For NameFilter.
  llvm::ArrayRef<uint64_t> Filter;
  /// See dependsOnRoot.
  bool IsPinned = false;
};

struct UnitRecord {
  /// See Unit::key.
  Digest Key;
  llvm::StringRef MainFile;
  /// In seconds since 1970.
  int64_t Made = 0;
  /// A unit that was only scanned has its inputs and files, and no more.
  bool IsParsed = false;
  /// Files are those that are not system headers. A unit that crashed has no
  /// inputs, and is not kept.
  Indices Inputs, Files, Trees;
  Digest Aliases = {};
  /// Why it is incomplete, if it is.
  llvm::StringRef Problem;
  std::vector<llvm::StringRef> MissingHeaders;
  /// Whether it holds only while the project stays in its folder.
  bool IsPinned = false;
  /// The files of the project that it reads as system headers.
  Indices SystemFiles;
  /// It was parsed for one query, and has the trees of only some files.
  bool IsPartial = false;

  bool isWhole() const { return IsParsed && !IsPartial; }
};

class Catalog {
public:
  /// The result points into \p Bytes. It is empty if they are cut short.
  static Catalog read(llvm::StringRef Bytes);
  std::string write() const;

  // These copy what they are given, unless it is there already.
  uint32_t addFile(llvm::StringRef RealPath);
  uint32_t addInput(const Input &New);
  uint32_t addTree(const TreeRecord &New);
  /// Replaces any record with the same key.
  void addUnit(UnitRecord New);
  /// Adds records of \p Other, with all that they refer to.
  void addUnits(const Catalog &Other,
                llvm::ArrayRef<const UnitRecord *> Records);

  /// Makes it the catalog of a copy of the project in \p To.
  void moveTo(const ProjectRoot &To);

  /// Where the project was when the records were made.
  ProjectRoot Root;
  std::vector<llvm::StringRef> Files;
  std::vector<Input> Inputs;
  std::vector<TreeRecord> Trees;
  std::map<Digest, UnitRecord> Units;

private:
  /// A catalog that is only read never needs the maps below.
  void buildMaps();

  llvm::BumpPtrAllocator Memory;
  bool HasMaps = false;
  llvm::DenseMap<llvm::StringRef, uint32_t> FileIds;
  llvm::DenseMap<std::tuple<llvm::StringRef, unsigned, uint64_t>, uint32_t>
      InputIds;
  std::map<Digest, uint32_t> TreeIds;
};

/// The union of two catalogs, less the records that are of no further use.
Catalog combine(const Catalog &Ours, const Catalog &Theirs);

} // namespace unify

#endif // UNIFY_REPO_STORE_CATALOG_H
