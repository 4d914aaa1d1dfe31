//===- CatalogKeeper.h - Keeping a catalog up to date -----------*- C++ -*-===//

#ifndef UNIFY_REPO_PARSE_CATALOGKEEPER_H
#define UNIFY_REPO_PARSE_CATALOGKEEPER_H

#include "Repo/Parse/Indexer.h"
#include "Repo/Store/Cache.h"
#include "Repo/Store/Catalog.h"

#include <set>

namespace unify {

/// Reuses the records whose inputs are unchanged, and has workers make the
/// rest.
class CatalogKeeper {
public:
  CatalogKeeper(const RepoOptions &Options, const Scope &Wanted,
                Listings &Folders, Cache &Store);

  /// Afterwards each of \p Jobs has a record that is current.
  llvm::Error update(llvm::ArrayRef<Job> Jobs);

  // The steps of update, for a QueryPlan.
  /// Whether each job has a record whose inputs are unchanged.
  std::vector<bool> areCurrent(llvm::ArrayRef<Job> Jobs);
  /// Whether the record of \p Of has all that it needs.
  bool suffices(const Job &Of) const;
  llvm::Error parse(std::vector<const Job *> Jobs);
  /// Those of \p Jobs that have no record get one, without trees.
  llvm::Expected<std::vector<Probe>> probe(llvm::ArrayRef<const Job *> Jobs,
                                           llvm::ArrayRef<Trigger> Triggers);
  void forget(const Job &Of) { Known.Units.erase(Of.Key); }

  /// Is told of each unit as soon as it is parsed.
  std::function<void(const UnitRecord &)> WhenParsed;

  /// Parses \p Jobs again, as entries that they refer to are gone or damaged.
  llvm::Error repair(llvm::ArrayRef<const Job *> Jobs);
  /// Stores the catalog if it changed, joined with what others stored since.
  void save();

  const Catalog &catalog() const { return Known; }
  const UnitRecord &recordOf(const Job &Of) const {
    return Known.Units.at(Of.Key);
  }

  /// Whether any of these files of the catalog is in scope.
  bool anyInScope(Indices Files) const;
  size_t parsedUnits() const { return Parsed.size(); }

private:
  Catalog load(const Digest &Of, Buffer &Into) const;
  Catalog loadOwnOrMoved();
  Digest precedentsKey() const;
  Precedents &precedents();
  void savePrecedents();
  /// The catalogs last saved by projects that this one may be a copy of.
  std::vector<Digest> relatives() const;
  /// Which of the inputs of \p Records no longer hold.
  std::vector<bool> brokenInputs(llvm::ArrayRef<const UnitRecord *> Records);
  /// With \p Probes, which has one for each job, it only probes.
  llvm::Error run(llvm::ArrayRef<const Job *> Jobs, Indexer &Worker,
                  llvm::MutableArrayRef<Probe> Probes = {});

  const RepoOptions &Options;
  const Scope &Wanted;
  Listings &Folders;
  Cache &Store;

  /// Of the catalog, and of the list of its relatives.
  Digest Key, RelativesKey;
  Buffer Stored;
  bool HasChanged = false;
  Catalog Known;
  /// They are loaded only if something is to be parsed.
  std::optional<Precedents> Earlier;
  std::set<Digest> Parsed;
  /// For each of the catalog's files so far.
  mutable std::vector<bool> InScope;
};

} // namespace unify

#endif // UNIFY_REPO_PARSE_CATALOGKEEPER_H
