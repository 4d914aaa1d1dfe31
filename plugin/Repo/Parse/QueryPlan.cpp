//===- QueryPlan.cpp - Parsing only what a query can match ----------------===//

#include "Repo/Parse/QueryPlan.h"

#include "llvm/ADT/DenseSet.h"

using namespace llvm;

namespace unify {

/// After an edit, so few units are parsed sooner than they are probed.
static constexpr size_t FewEdited = 8;
/// With fewer files, little is saved by leaving some out of a parse.
static constexpr size_t ManyFiles = 50;

QueryPlan::QueryPlan(const Sought &Query, const Scope &Wanted,
                     CatalogKeeper &Units, Cache &Store)
    : Query(Query), Units(Units), Store(Store) {
  std::string Name = "sites " + Wanted.project();
  for (const auto &[Word, IsCallee] : Query.Triggers)
    Name += '\0' + Word + (IsCallee ? "(" : "");
  Key = digest(Name);
  Buffer Memory;
  ByteReader In(Store.load(Key, Memory).value_or(""));
  for (auto &[Unit, One] : In.list([&] {
         return std::pair{In.value<Digest>(),
                          Known{In.value<uint64_t>(), Probe::read(In)}};
       }))
    Probes.emplace(Unit, std::move(One));
}

void QueryPlan::save() {
  std::erase_if(Probes, [&](const auto &Entry) {
    return !Units.catalog().Units.contains(Entry.first);
  });
  ByteWriter Out;
  Out.list(Probes, [&](const auto &Entry) {
    Out.value(Entry.first);
    Out.value(Entry.second.Version);
    Entry.second.Found.write(Out);
  });
  Store.store(Key, Out.Bytes);
}

class QueryPlan::Batch {
public:
  explicit Batch(QueryPlan &Plan) : Plan(Plan), Units(Plan.Units) {}

  Error run(MutableArrayRef<Job> Jobs) {
    if (Error Failure = takeIn(Jobs))
      return Failure;
    if (Error Failure = probe([&](const Item &One) { return !isDone(One); }))
      return Failure;
    if (Error Failure = probeWitnesses())
      return Failure;
    // A unit with errors settles nothing. Another is tried, and then all.
    for (const bool TakesAll : {false, false, true})
      if (Error Failure = parse(choose(TakesAll)))
        return Failure;
    finish();
    return Error::success();
  }

private:
  struct Item {
    Job *Of;
    bool IsCurrent;
    /// Null until it is probed.
    const Probe *Found = nullptr;
  };
  using Site = Probe::Site;

  const UnitRecord &recordOf(const Item &One) const {
    return Units.recordOf(*One.Of);
  }
  /// Whether a probe could change nothing.
  bool isDone(const Item &One) const {
    if (!One.IsCurrent)
      return false;
    const UnitRecord &Record = recordOf(One);
    return Record.isWhole()
               ? Record.Problem.empty() || !Record.MissingHeaders.empty() ||
                     Record.Inputs.empty()
               : !Units.anyInScope(Record.Files);
  }

  /// Brings up to date the jobs that are not to be planned.
  Error takeIn(MutableArrayRef<Job> Jobs) {
    const std::vector<bool> IsCurrent = Units.areCurrent(Jobs);
    std::vector<const Job *> Stale;
    std::vector<size_t> Edited;
    for (const auto [One, Current] : zip(Jobs, IsCurrent)) {
      const auto Old = Units.catalog().Units.find(One.Key);
      if (One.Needs == Job::Need::Files || !One.Of.SystemHeader.empty()) {
        if (!Current || !Units.suffices(One))
          Stale.push_back(&One);
        continue;
      }
      if (!Current && Old != Units.catalog().Units.end() &&
          Old->second.isWhole())
        Edited.push_back(Items.size());
      Items.push_back({&One, Current});
    }
    if (Edited.size() <= FewEdited)
      for (const size_t I : Edited) {
        Stale.push_back(Items[I].Of);
        Items[I].IsCurrent = true;
      }
    return Units.parse(std::move(Stale));
  }

  uint64_t versionOf(const Item &One) const {
    uint64_t Sum = 0;
    for (const uint32_t Id : recordOf(One).Inputs) {
      const Input &Asked = Units.catalog().Inputs[Id];
      Sum += Asked.Answer * (2 * Asked.Path.size() + 1);
    }
    return Sum;
  }

  Error probe(function_ref<bool(const Item &)> IsWanted) {
    std::vector<const Job *> New;
    std::vector<Item *> Waiting;
    for (Item &One : Items) {
      if (One.Found || !IsWanted(One))
        continue;
      const auto Old = Plan.Probes.find(One.Of->Key);
      if (One.IsCurrent && Old != Plan.Probes.end() &&
          Old->second.Version == versionOf(One)) {
        One.Found = &Old->second.Found;
        continue;
      }
      if (!One.IsCurrent)
        Units.forget(*One.Of);
      New.push_back(One.Of);
      Waiting.push_back(&One);
    }
    Expected<std::vector<Probe>> Found = Units.probe(New, Plan.Query.Triggers);
    if (!Found)
      return Found.takeError();
    for (const auto [One, Result] : zip(Waiting, *Found)) {
      One->IsCurrent = true;
      One->Found = &(Plan.Probes[One->Of->Key].Found = std::move(Result));
    }
    HasChanged |= !New.empty();
    for (const auto [Id, Path] :
         drop_begin(enumerate(Units.catalog().Files), FileIds.size()))
      FileIds[xxh3_64bits(Path)] = Id;
    return Error::success();
  }

  /// Visits the sites of \p One that are in scope, with their files.
  void
  forEachSite(const Item &One,
              function_ref<void(const Site &, uint32_t File)> Visit) const {
    if (One.Found)
      for (const Site &Own : One.Found->Sites)
        if (const auto File = FileIds.find(Own.File);
            File != FileIds.end() && Units.anyInScope(File->second))
          Visit(Own, File->second);
  }

  /// Whether another unit with the same tokens there gives the same answer.
  bool isShareable(const Site &Own) const {
    return !Own.IsCode || Plan.Query.IsSyntactic;
  }

  bool hasTree(const Item &One, uint32_t File) const {
    const UnitRecord &Record = recordOf(One);
    return Record.isWhole() || any_of(Record.Trees, [&](uint32_t Id) {
             return Units.catalog().Trees[Id].Files.front() == File;
           });
  }

  DenseSet<uint64_t> settled() const {
    DenseSet<uint64_t> Result;
    for (const Item &One : Items)
      if (One.Found && recordOf(One).IsParsed && recordOf(One).Problem.empty())
        forEachSite(One, [&](const Site &Own, uint32_t File) {
          if (isShareable(Own) && hasTree(One, File))
            Result.insert(Own.Signature);
        });
    return Result;
  }

  /// The cache may have a site already, in a unit that was never probed. Tries
  /// one such for each file.
  Error probeWitnesses() {
    const DenseSet<uint64_t> Settled = settled();
    DenseSet<uint32_t> Open;
    for (const Item &One : Items)
      forEachSite(One, [&](const Site &Own, uint32_t File) {
        if (isShareable(Own) && !Settled.contains(Own.Signature))
          Open.insert(File);
      });
    return probe([&](const Item &One) {
      if (Open.empty() || !recordOf(One).isWhole() ||
          !recordOf(One).Problem.empty())
        return false;
      return count_if(recordOf(One).Files,
                      [&](uint32_t File) { return Open.erase(File); }) != 0;
    });
  }

  /// Units that alone have a site come first, as they may settle the others.
  std::vector<Job> choose(bool TakesAll) const {
    DenseSet<uint64_t> Taken = settled();
    DenseMap<uint64_t, unsigned> Holders;
    for (const Item &One : Items)
      forEachSite(One,
                  [&](const Site &Own, uint32_t) { ++Holders[Own.Signature]; });
    std::vector<Job> Chosen;
    std::vector<bool> IsChosen(Items.size());
    for (const bool OnlyNeeded : {true, false})
      for (const auto [I, One] : enumerate(Items)) {
        if (!One.Found || IsChosen[I] || recordOf(One).isWhole())
          continue;
        bool IsNeeded = One.Found->IsDoubtful;
        SmallVector<std::pair<uint64_t, uint32_t>> Lacking;
        forEachSite(One, [&](const Site &Own, uint32_t File) {
          const bool Shares = isShareable(Own);
          if ((Shares && Taken.contains(Own.Signature)) || hasTree(One, File))
            return;
          Lacking.emplace_back(Own.Signature, File);
          IsNeeded |= !Shares || Holders[Own.Signature] == 1;
        });
        if (!IsNeeded && (OnlyNeeded || Lacking.empty()))
          continue;
        IsChosen[I] = true;
        Chosen.push_back(jobFor(One, to_vector(make_second_range(Lacking))));
        if (!TakesAll)
          for (const uint64_t Signature : make_first_range(Lacking))
            Taken.insert(Signature);
      }
    return Chosen;
  }

  /// A parse of \p One that keeps the trees which it has, and adds \p Files.
  Job jobFor(const Item &One, ArrayRef<uint32_t> Files) const {
    const Catalog &All = Units.catalog();
    Job Result = *One.Of;
    Result.Needs = Job::Need::Trees;
    if (One.Found->IsDoubtful || recordOf(One).Files.size() < ManyFiles)
      return Result;
    Result.Only.insert(Result.Of.File);
    for (const uint32_t File : Files)
      Result.Only.emplace(All.Files[File]);
    for (const uint32_t Id : recordOf(One).Trees)
      Result.Only.emplace(All.Files[All.Trees[Id].Files.front()]);
    return Result;
  }

  Error parse(ArrayRef<Job> Chosen) {
    HasChanged |= !Chosen.empty();
    const auto Each = make_pointer_range(Chosen);
    return Units.parse({Each.begin(), Each.end()});
  }

  /// A unit whose errors lie where the query has nothing to find is ruled out
  /// too, as it would be if the cache lacked it.
  void finish() {
    const DenseSet<uint64_t> Settled = settled();
    for (const Item &One : Items) {
      if (!One.Found)
        continue;
      const UnitRecord &Record = recordOf(One);
      bool IsNeeded = One.Found->IsDoubtful;
      forEachSite(One, [&](const Site &Own, uint32_t) {
        IsNeeded |= !Settled.contains(Own.Signature);
      });
      One.Of->IsRuledOut =
          !Record.IsParsed || (!Record.Problem.empty() && !IsNeeded);
      if (HasChanged)
        Plan.Probes[One.Of->Key].Version = versionOf(One);
    }
    if (HasChanged)
      Plan.save();
  }

  QueryPlan &Plan;
  CatalogKeeper &Units;
  std::vector<Item> Items;
  /// By the hash of the path.
  std::unordered_map<uint64_t, uint32_t> FileIds;
  bool HasChanged = false;
};

Error QueryPlan::update(MutableArrayRef<Job> Jobs) {
  return Batch(*this).run(Jobs);
}

} // namespace unify
