//===- Indexer.h - From a unit to its record --------------------*- C++ -*-===//

#ifndef UNIFY_REPO_PARSE_INDEXER_H
#define UNIFY_REPO_PARSE_INDEXER_H

#include "Repo/Files/Listing.h"
#include "Repo/Files/Scope.h"
#include "Repo/Parse/ModuleFiles.h"
#include "Repo/Parse/PreambleGroups.h"
#include "Repo/Parse/Suspects.h"
#include "Repo/Parse/WatchedFiles.h"
#include "Repo/Parse/Workers.h"
#include "Repo/Store/Catalog.h"
#include "Repo/Store/PrecedentBytes.h"

#include <map>
#include <set>

namespace unify {

class Tree;
struct LoweredFile;
struct ParsedUnit;
class UnitParser;

/// A unit, and how much must be known of it.
struct Job {
  enum class Need : uint8_t {
    /// Which files it has. Its findings are those of another shard.
    Files,
    /// Its trees, if it turns out to have a file in scope.
    TreesInScope,
    Trees,
  };

  Job(Unit Of, Need Needs)
      : Of(std::move(Of)), Key(this->Of.key()), Needs(Needs) {}

  Unit Of;
  Digest Key;
  Need Needs;
  /// The only files whose trees are wanted; with none, all are.
  std::set<std::string, std::less<>> Only;
  /// It can have no match that is not found elsewhere.
  bool IsRuledOut = false;
};

/// Where a unit has the triggers of a query.
struct Probe {
  /// A TriggerSite, with the hash of its path.
  struct Site {
    uint64_t File, Signature, IsCode;
  };

  /// A header is missing, or the command is faulty.
  bool IsDoubtful = true;
  std::vector<Site> Sites;

  void write(ByteWriter &Out) const {
    Out.value<uint8_t>(IsDoubtful);
    Out.array(llvm::ArrayRef(Sites));
  }
  static Probe read(ByteReader &In) {
    return {In.value<uint8_t>() != 0, In.array<Site>()};
  }
};

/// The work of a worker. It stores trees and aliases in the cache itself, and
/// replies with the unit's record and with the entries that it could not store.
class Indexer {
public:
  /// With \p Repairs, it trusts nothing in the cache to stay there.
  Indexer(const Scope &Wanted, Listings &Folders, Cache &Store, bool Repairs)
      : Wanted(Wanted), Folders(Folders), Store(Store), Repairs(Repairs) {}

  /// Takes the trees of \p Known to be stored, which spares checking each. A
  /// search that finds one gone has it repaired. \p Past must outlive it.
  void trust(const Catalog &Known, Precedents &Past);

  /// Makes it probe each unit instead. \p Sought must outlive it.
  void probeFor(llvm::ArrayRef<Trigger> Sought);

  /// The members of a \p Group that come one after another share its preamble.
  /// Each then runs in a process of its own, within \p Limits.
  llvm::Expected<std::string> run(const Job &Task, const PreambleGroup *Group,
                                  TaskLimits Limits);

  /// Takes in what run returned. With \p KeepsRecord, one that \p Into has for
  /// the unit stays.
  Probe receive(llvm::StringRef Reply, Catalog &Into, bool KeepsRecord);

private:
  std::unique_ptr<SharedPreamble> parsePreamble(const Unit &Of,
                                                const Words &Includes);
  std::string reply(const Job &Task);
  void analyse(const Job &Task, Catalog &Into);
  ParsedUnit probe(const Unit &Of, UnitParser &Parser, Words Line);
  void record(const Job &Task, ParsedUnit Found, bool IsParsed, Catalog &Into);

  bool hasTree(const Digest &Key);
  void storeTree(const Digest &Key, Tree Terms);
  uint32_t addTree(const LoweredFile &File, Catalog &Into);
  /// Adds \p Terms to Trees, and hides the root in them.
  void describe(const Digest &Key, Tree &Terms);
  void put(const Digest &Key, std::string Bytes);

  const Scope &Wanted;
  Listings &Folders;
  Cache &Store;
  bool Repairs;
  llvm::IntrusiveRefCntPtr<WatchedFiles> Files =
      new WatchedFiles(Wanted.root(), Wanted.unsaved());
  llvm::IntrusiveRefCntPtr<ModuleFiles> Modules =
      new ModuleFiles(Files, Folders);
  /// The trees that are stored, or that were sent, without their files.
  std::map<Digest, TreeRecord> Trees;
  llvm::BumpPtrAllocator FilterMemory;
  Precedents *Earlier = nullptr;

  llvm::ArrayRef<Trigger> Triggers;
  std::optional<Suspects> Headers;
  /// That of the last unit, and its preamble if it could be shared.
  const PreambleGroup *LastGroup = nullptr;
  std::unique_ptr<SharedPreamble> Shared;

  // Of the current unit.
  Probe Probed;
  std::vector<Precedent> NewPrecedents;
  std::vector<Input> AskedOfFolders;
  std::vector<std::pair<Digest, std::string>> Unstored;
};

} // namespace unify

#endif // UNIFY_REPO_PARSE_INDEXER_H
