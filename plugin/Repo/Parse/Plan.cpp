//===- Plan.cpp - Choosing the units that cover a scope -------------------===//

#include "Repo/Parse/Plan.h"
#include "Support/FileNames.h"

#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace unify {
namespace {

class Planner {
public:
  Planner(const RepoOptions &Options, const Scope &Wanted,
          const CatalogKeeper &Units, Plan::Updater Update)
      : Options(Options), Wanted(Wanted), Units(Units), Update(Update) {}

  Expected<Plan> run() {
    if (Options.Read != Reach::Text)
      if (Error Failure = takeUnits())
        return Failure;

    // A shard does not know what the others use, unless it has scanned them.
    size_t FileTurn = 0;
    if (Options.Shards == 1 || Options.readsUnseen())
      Wanted.forEachFile([&](const Scope::Root &From, StringRef Path) {
        if (Options.Read != Reach::Text &&
            (Wanted.wantsAllOf(From) || Covered.contains(Path)))
          return;
        if (!Options.readsUnseen())
          ++(OfSystem.contains(Path) ? Result.SystemFiles : Result.UnusedFiles);
        if ((Options.readsUnseen() || Options.ListsUnbuilt) &&
            isOurs(FileTurn++))
          Result.Unbuilt.emplace_back(Path);
      });
    return std::move(Result);
  }

private:
  struct Leftover {
    const Scope::Root *From;
    std::string Path;
  };

  bool isOurs(size_t ItsTurn) const {
    return ItsTurn % Options.Shards + 1 == Options.Shard;
  }

  Error takeUnits() {
    std::vector<Leftover> Sources, Headers;
    if (any_of(Wanted.roots(),
               [&](const auto &From) { return Wanted.wantsAllOf(From); }))
      Wanted.forEachFile([&](const Scope::Root &From, StringRef Path) {
        if (Wanted.wantsAllOf(From) && From.Build->commandsOf(Path).empty())
          (isSource(kindOf(Path)) ? Sources : Headers)
              .push_back({&From, Path.str()});
      });
    if (!Headers.empty())
      Wanted.forEachIncluder([&](const Scope::Root &From, StringRef Path) {
        Sources.push_back({&From, Path.str()});
      });

    std::vector<Job> Listed;
    for (Unit &One : Wanted.listedUnits())
      offer(std::move(One), Turn++,
            !Sources.empty() || !Headers.empty() || Options.readsUnseen(),
            Listed);
    if (Error Failure = take(std::move(Listed)))
      return Failure;
    if (Error Failure = take(jobsFor(Sources, !Headers.empty())))
      return Failure;
    return take(jobsFor(Headers, false));
  }

  /// Shards take turns. What is left for later depends on the files that all
  /// units have, so each shard must then scan those of the others.
  void offer(Unit One, size_t ItsTurn, bool HasLater, std::vector<Job> &Into) {
    const bool IsOurs = isOurs(ItsTurn);
    if (!IsOurs && !HasLater)
      return;
    const Job::Need Needs =
        !IsOurs ? Job::Need::Files
        : Wanted.contains(One.File) || !One.SystemHeader.empty()
            ? Job::Need::Trees
            : Job::Need::TreesInScope;
    Job New(std::move(One), Needs);
    // A database may have an entry twice, perhaps in the turns of two shards.
    const auto [Earlier, IsNew] = Offered.try_emplace(New.Key, Into.size());
    if (IsNew)
      Into.push_back(std::move(New));
    else if (IsOurs)
      Into[Earlier->second].Needs = Needs;
  }

  std::vector<Job> jobsFor(ArrayRef<Leftover> Files, bool HasLater) {
    std::vector<Job> Jobs;
    for (const auto &[From, Path] : Files) {
      const size_t ItsTurn = Turn++;
      if (Covered.contains(Path))
        continue;
      std::optional<Unit> Reader =
          From->Contents ? std::nullopt : readerOf(Path);
      offer(Reader ? std::move(*Reader) : Wanted.borrow(*From, Path), ItsTurn,
            HasLater, Jobs);
    }
    return Jobs;
  }

  /// A unit that reads \p Path as a system header, now told to lower it.
  std::optional<Unit> readerOf(StringRef Path) const {
    DenseSet<uint32_t> Readings;
    for (const auto [Id, One] : enumerate(Units.catalog().Inputs))
      if (One.Asked == Input::Contents &&
          sys::path::filename(One.Path) == sys::path::filename(Path) &&
          resolvePath(One.Path) == Path)
        Readings.insert(Id);
    if (!Readings.empty())
      for (const Job &One : All)
        if (any_of(Units.recordOf(One).Inputs,
                   [&](uint32_t Id) { return Readings.contains(Id); })) {
          Unit Reader = One.Of;
          Reader.SystemHeader = Path;
          return Reader;
        }
    return std::nullopt;
  }

  Error take(std::vector<Job> Jobs) {
    Offered.clear();
    if (Jobs.empty())
      return Error::success();
    if (Error Failure = Update(Jobs))
      return Failure;
    std::vector<uint8_t> IsUsed(Units.catalog().Files.size());
    for (Job &One : Jobs) {
      const UnitRecord &Record = Units.recordOf(One);
      for (const uint32_t File : Record.Files)
        IsUsed[File] = true;
      for (const uint32_t File : Record.SystemFiles)
        OfSystem.insert(Units.catalog().Files[File]);
      Covered.insert(Record.MainFile);
      const bool Crashed = Record.Inputs.empty();
      if (One.Needs == Job::Need::Trees ||
          (One.Needs == Job::Need::TreesInScope &&
           (Crashed || Units.anyInScope(Record.Files))))
        Result.Jobs.push_back(One);
      All.push_back(std::move(One));
    }
    for (const auto [Used, Path] : zip(IsUsed, Units.catalog().Files))
      if (Used)
        Covered.insert(Path);
    return Error::success();
  }

  const RepoOptions &Options;
  const Scope &Wanted;
  const CatalogKeeper &Units;
  Plan::Updater Update;

  size_t Turn = 0;
  std::map<Digest, size_t> Offered;
  std::vector<Job> All;
  DenseSet<StringRef> Covered, OfSystem;
  Plan Result;
};

} // namespace

Expected<Plan> Plan::make(const RepoOptions &Options, const Scope &Wanted,
                          const CatalogKeeper &Units, Updater Update) {
  return Planner(Options, Wanted, Units, Update).run();
}

std::vector<FileView> Plan::files(const CatalogKeeper &Units) const {
  const Catalog &Known = Units.catalog();
  // For each tree a unit that has it, without errors if there is such a one.
  std::vector<const UnitRecord *> Owners(Known.Trees.size());
  std::vector<FileView> ById(Known.Files.size());
  for (const Job &One : Jobs) {
    if (One.IsRuledOut)
      continue;
    const UnitRecord &Record = Units.recordOf(One);
    for (const uint32_t Id : Record.Trees)
      if (!Owners[Id] || !Owners[Id]->Problem.empty())
        Owners[Id] = &Record;
    if (!Record.Problem.empty())
      for (const uint32_t Id : Record.Files)
        ById[Id].IsBuilt = true;
  }
  for (const auto [One, Owner] : zip(Known.Trees, Owners))
    if (Owner) {
      FileView &File = ById[One.Files.front()];
      File.IsBuilt = true;
      File.Variants.push_back({One.Key, NameFilter(One.Filter), Owner->Aliases,
                               Owner->Problem.empty()});
    }

  std::vector<FileView> Result;
  for (const auto [Id, File] : enumerate(ById))
    if (File.IsBuilt && Units.anyInScope(Id)) {
      File.Path = Known.Files[Id];
      sort(File.Variants,
           [](const auto &A, const auto &B) { return A.Key < B.Key; });
      Result.push_back(std::move(File));
    }
  for (const StringRef Path : Unbuilt)
    Result.push_back({Path});
  return Result;
}

Survey Plan::survey(const Scope &Wanted, const CatalogKeeper &Units) const {
  enum : uint8_t { Seen = 1, Complete = 2 };
  const std::vector<StringRef> &Files = Units.catalog().Files;
  std::vector<uint8_t> States(Files.size());
  bool IsNarrowed = false;
  for (const Job &One : Jobs) {
    const UnitRecord &Record = Units.recordOf(One);
    const uint8_t State =
        Record.Problem.empty() || One.IsRuledOut ? Seen | Complete : Seen;
    for (const uint32_t File : Record.Files)
      States[File] |= State;
    IsNarrowed |= One.IsRuledOut || Record.IsPartial;
  }

  Survey Result{.Units = Jobs.size(),
                .ParsedUnits = Units.parsedUnits(),
                .RuledOutUnits = static_cast<size_t>(
                    count_if(Jobs, std::mem_fn(&Job::IsRuledOut))),
                .UnusedFiles = UnusedFiles,
                .SystemFiles = SystemFiles,
                .IsNarrowed = IsNarrowed,
                .LacksBuild = Wanted.lacksBuild(),
                .HasExcluded = Wanted.hasExcluded()};
  for (uint32_t File = 0; File < Files.size(); ++File)
    if (States[File] != 0 && Units.anyInScope(File)) {
      ++Result.Files;
      Result.CompleteFiles += (States[File] & Complete) != 0;
    }

  std::set<std::pair<StringRef, StringRef>> Problems;
  std::map<StringRef, size_t> Missed;
  std::set<std::string> Unasked;
  for (const Job &One : Jobs) {
    const UnitRecord &Record = Units.recordOf(One);
    // With no build, a source that another includes need not compile by itself.
    if (Record.Problem.empty() || One.IsRuledOut ||
        (One.Of.Guesses != Unit::Guess::Nothing && !Record.Files.empty() &&
         (States[Record.Files.front()] & Complete)))
      continue;
    Problems.emplace(Record.MainFile, Record.Problem);
    if (!Record.MissingHeaders.empty() && One.Of.compilerToAsk().empty() &&
        Compilers::isWorthAsking(One.Of.compiler()))
      Unasked.insert(One.Of.compiler());
    for (const StringRef Name : Record.MissingHeaders)
      ++Missed[Name];
  }
  for (const Scope::Root &From : Wanted.roots())
    if (From.Contents && Wanted.wantsAllOf(From))
      for (const StringRef Problem : From.Contents->Problems)
        Problems.insert(Problem.rsplit(": "));

  Result.Notes = Wanted.notes();
  for (const std::string &Compiler : Unasked)
    Result.Notes.push_back(
        "the compiler '" + Compiler +
        "' was not asked for its headers; put it on PATH or allow it with "
        "--query-driver, from outside the checkout");
  for (const auto &[File, Reason] : Problems)
    Result.Problems.push_back({File.str(), Reason.str()});
  for (const auto &[Name, Count] : Missed)
    Result.MissingHeaders.push_back({Name.str(), Count});
  stable_sort(Result.MissingHeaders,
              [](const auto &A, const auto &B) { return A.Units > B.Units; });
  return Result;
}

} // namespace unify
