//===- CatalogKeeper.cpp - Keeping a catalog up to date -------------------===//

#include "Repo/Parse/CatalogKeeper.h"
#include "Repo/Parse/Workers.h"

#include "llvm/ADT/SmallVectorExtras.h"
#include "llvm/Support/SaveAndRestore.h"

#include <chrono>

using namespace llvm;

namespace unify {

CatalogKeeper::CatalogKeeper(const RepoOptions &Options, const Scope &Wanted,
                             Listings &Folders, Cache &Store)
    : Options(Options), Wanted(Wanted), Folders(Folders), Store(Store),
      Key(digest("catalog " + Wanted.project())),
      RelativesKey(digest("catalogs " + Wanted.root().hide(Wanted.project()))),
      Known(loadOwnOrMoved()) {}

Catalog CatalogKeeper::load(const Digest &Of, Buffer &Into) const {
  Catalog Result = Catalog::read(Store.load(Of, Into).value_or(""));
  Result.moveTo(Wanted.root());
  return Result;
}

std::vector<Digest> CatalogKeeper::relatives() const {
  Buffer Memory;
  return ByteReader(Store.load(RelativesKey, Memory).value_or(""))
      .array<Digest>();
}

/// Each checkout has a catalog of its own, so that two do not undo each other's
/// work. A new one begins with that which has most of its files.
Catalog CatalogKeeper::loadOwnOrMoved() {
  if (Catalog Own = load(Key, Stored); !Own.Units.empty())
    return Own;
  Digest Best = Key;
  size_t MostFiles = 0;
  for (const Digest &Other : relatives()) {
    const Catalog Theirs = load(Other, Stored);
    const size_t Files = count_if(Theirs.Files, [&](StringRef File) {
      return Wanted.root().occursIn(File) && sys::fs::exists(File);
    });
    if (Files > MostFiles)
      std::tie(Best, MostFiles) = std::pair(Other, Files);
  }
  HasChanged = MostFiles != 0;
  return load(Best, Stored);
}

void CatalogKeeper::save() {
  if (!std::exchange(HasChanged, false) || !Store.hasFolder())
    return;
  Store.exclusively([&] {
    Buffer Latest;
    // It replaces the one before, so it does not make the cache grow.
    const SaveAndRestore Unchanged(Store.Growth);
    Store.store(Key, combine(Known, load(Key, Latest)).write());
    if (std::vector<Digest> Keys = relatives();
        Keys.empty() || Keys.front() != Key) {
      constexpr size_t MaxRelatives = 16;
      erase(Keys, Key);
      Keys.insert(Keys.begin(), Key);
      ByteWriter List;
      List.array(ArrayRef(Keys).take_front(MaxRelatives));
      Store.store(RelativesKey, List.Bytes);
    }
  });
}

Digest CatalogKeeper::precedentsKey() const {
  return digest("precedents " + Wanted.project());
}

Precedents &CatalogKeeper::precedents() {
  if (Earlier)
    return *Earlier;
  Earlier.emplace();
  Buffer Memory;
  ByteReader In(Store.load(precedentsKey(), Memory).value_or(""));
  for (Precedent &One : readPrecedents(In)) {
    const uint64_t File = One.File;
    Earlier->add(std::move(One));
    // Most parses after the first are of units that were edited.
    Earlier->noteOutcome(File, /*WasAsBefore=*/true);
  }
  return *Earlier;
}

void CatalogKeeper::savePrecedents() {
  DenseSet<uint64_t> Trees;
  for (const TreeRecord &One : Known.Trees)
    Trees.insert(One.Key[0] >> 1);
  std::vector<const Precedent *> Useful;
  Earlier->forEach([&](const Precedent &One) {
    if (Trees.contains(One.Key[0] >> 1))
      Useful.push_back(&One);
  });
  if (Useful.empty())
    return;
  ByteWriter Out;
  writePrecedents(Useful, Out);
  // They replace those before, so they do not make the cache grow.
  const SaveAndRestore Unchanged(Store.Growth);
  Store.store(precedentsKey(), Out.Bytes);
}

bool CatalogKeeper::anyInScope(Indices Files) const {
  while (InScope.size() < Known.Files.size())
    InScope.push_back(Wanted.contains(Known.Files[InScope.size()]));
  return any_of(Files, [&](uint32_t File) -> bool { return InScope[File]; });
}

std::vector<bool>
CatalogKeeper::brokenInputs(ArrayRef<const UnitRecord *> Records) {
  std::vector<uint8_t> IsUsed(Known.Inputs.size());
  for (const UnitRecord *Record : Records)
    for (const uint32_t Id : Record->Inputs)
      IsUsed[Id] = true;

  std::vector<bool> IsBroken(Known.Inputs.size());
  std::vector<Input *> OnDisk;
  for (const auto [Id, One] : enumerate(Known.Inputs))
    if (IsUsed[Id] && One.Asked == Input::Headers)
      IsBroken[Id] = !Folders.stillHolds(One);
    else if (IsUsed[Id])
      OnDisk.push_back(&One);
  const Validity Result =
      recheck(OnDisk, Options.Jobs, Wanted.root(), Options.Unsaved);
  for (const Input *One : Result.Broken)
    IsBroken[One - Known.Inputs.data()] = true;
  HasChanged |= Result.StampsChanged;
  return IsBroken;
}

std::vector<bool> CatalogKeeper::areCurrent(ArrayRef<Job> Jobs) {
  std::vector<const UnitRecord *> Records;
  for (const Job &One : Jobs)
    if (Known.Units.contains(One.Key))
      Records.push_back(&recordOf(One));
  const std::vector<bool> IsBroken = brokenInputs(Records);
  const bool AnyIsBroken = is_contained(IsBroken, true);
  std::vector<bool> IsCurrent;
  for (const Job &One : Jobs)
    IsCurrent.push_back(
        Known.Units.contains(One.Key) &&
        !(AnyIsBroken && any_of(recordOf(One).Inputs,
                                [&](uint32_t Id) { return IsBroken[Id]; })));
  return IsCurrent;
}

bool CatalogKeeper::suffices(const Job &Of) const {
  const UnitRecord &Record = recordOf(Of);
  return Record.isWhole() || Of.Needs == Job::Need::Files ||
         (Of.Needs == Job::Need::TreesInScope && !anyInScope(Record.Files));
}

Error CatalogKeeper::update(ArrayRef<Job> Jobs) {
  std::vector<const Job *> Stale;
  const std::vector<bool> IsCurrent = areCurrent(Jobs);
  for (const auto [One, Current] : zip(Jobs, IsCurrent))
    if (!Current || !suffices(One))
      Stale.push_back(&One);
  return parse(std::move(Stale));
}

/// A long unit that began last would leave the other cores idle.
static void putLargestFirst(std::vector<const Job *> &Jobs) {
  DenseMap<const Job *, uint64_t> Sizes;
  for (const Job *One : Jobs)
    std::ignore = sys::fs::file_size(One->Of.File, Sizes[One]);
  stable_sort(Jobs,
              [&](const Job *A, const Job *B) { return Sizes[A] > Sizes[B]; });
}

Error CatalogKeeper::parse(std::vector<const Job *> Jobs) {
  if (Jobs.empty())
    return Error::success();
  putLargestFirst(Jobs);
  Indexer Worker(Wanted, Folders, Store, /*Repairs=*/false);
  Worker.trust(Known, precedents());
  Error Failure = run(Jobs, Worker);
  savePrecedents();
  return Failure;
}

Error CatalogKeeper::repair(ArrayRef<const Job *> Jobs) {
  Indexer Worker(Wanted, Folders, Store, /*Repairs=*/true);
  return run(Jobs, Worker);
}

Expected<std::vector<Probe>> CatalogKeeper::probe(ArrayRef<const Job *> Jobs,
                                                  ArrayRef<Trigger> Triggers) {
  std::vector<Probe> Probes(Jobs.size());
  if (Jobs.empty())
    return Probes;
  Indexer Worker(Wanted, Folders, Store, /*Repairs=*/false);
  Worker.probeFor(Triggers);
  if (Error Failure = run(Jobs, Worker, Probes))
    return Failure;
  return Probes;
}

Error CatalogKeeper::run(ArrayRef<const Job *> Jobs, Indexer &Worker,
                         MutableArrayRef<Probe> Probes) {
  const bool OnlyProbes = !Probes.empty();
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::seconds SaveInterval(5);

  size_t Finished = 0;
  Clock::time_point NextSave = Clock::now() + SaveInterval;
  const auto Done = [&](size_t Task, Expected<StringRef> Reply) {
    const Job &One = *Jobs[Task];
    if (Reply) {
      Probe Found = Worker.receive(*Reply, Known, OnlyProbes);
      if (OnlyProbes)
        Probes[Task] = std::move(Found);
    } else {
      const std::string Problem = toString(Reply.takeError());
      const uint32_t File = Known.addFile(One.Of.File);
      Known.addUnit({.Key = One.Key,
                     .MainFile = One.Of.File,
                     .IsParsed = true,
                     .Files = File,
                     .Problem = Problem});
    }
    HasChanged = true;
    if (recordOf(One).IsParsed &&
        !(OnlyProbes && Reply && !recordOf(One).Trees.empty())) {
      Parsed.insert(One.Key);
      if (WhenParsed)
        WhenParsed(recordOf(One));
    }
    if (Options.Progress)
      Options.Progress(OnlyProbes ? "scanned" : "parsed", ++Finished,
                       Jobs.size());
    // A run that is killed loses little, and saving takes a small share of it.
    if (const Clock::time_point Start = Clock::now(); Start > NextSave) {
      save();
      NextSave = Clock::now() + SaveInterval + (Clock::now() - Start) * 50;
    }
  };

  const std::vector<PreambleGroup> Groups =
      OnlyProbes ? std::vector<PreambleGroup>()
                 : groupByPreamble(map_to_vector(
                       Jobs, [](const Job *One) { return &One->Of; }));
  std::vector<const PreambleGroup *> GroupOf(Jobs.size());
  std::vector<size_t> Sequels(Jobs.size());
  for (const PreambleGroup &Group : Groups)
    for (size_t Next = 0; const size_t Task : reverse(Group.Members)) {
      GroupOf[Task] = &Group;
      Sequels[Task] = std::exchange(Next, Task);
    }

  const TaskLimits Limits{Options.UnitSeconds, Options.UnitBytes};
  const auto Work = [&](size_t Task) {
    return Worker.run(*Jobs[Task], GroupOf[Task], Limits);
  };
  return runInProcesses(Options.Jobs, Jobs.size(), Work, Done, Options.Stop,
                        Limits, Sequels);
}

} // namespace unify
