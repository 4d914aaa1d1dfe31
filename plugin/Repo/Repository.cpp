//===- Repository.cpp - From paths to trees -------------------------------===//

#include "Repo/Repository.h"
#include "Repo/Inventory.h"
#include "Repo/Parse/Plan.h"
#include "Repo/Parse/QueryPlan.h"
#include "Repo/Parse/Workers.h"
#include "Support/FileNames.h"
#include "Term/Relocation.h"

#include "llvm/Support/Threading.h"

#include <mutex>

using namespace llvm;

namespace unify {
namespace {

using Visitor = function_ref<void(const Tree &, AliasTable)>;

std::optional<Tree> loadTree(const Cache &Store, const Digest &Key,
                             const Catalog &Known, Buffer &Memory) {
  const auto Bytes = Store.load(Key, Memory);
  std::optional<Tree> Terms =
      Bytes ? expectedToOptional(Tree::read(*Bytes)) : std::nullopt;
  if (Terms)
    showRoot(*Terms, Known.Root);
  return Terms;
}

/// The entries for \p Names of a stored alias table.
std::vector<AliasEntry> partOf(StringRef Table, ArrayRef<uint64_t> Names) {
  const AliasTable All = ByteReader(Table).array<AliasEntry>();
  std::vector<AliasEntry> Part;
  for (const uint64_t Name : Names)
    append_range(Part, aliasesNamed(All, Name));
  return Part;
}

/// One visit of the trees, which may take a second pass after a repair.
class Tour {
public:
  Tour(const CatalogKeeper &Units, const Cache &Store, unsigned Threads,
       const Interest &Wanted, Visitor Visit)
      : Units(Units), Store(Store), Wanted(Wanted), Visit(Visit),
        Buffers(Threads) {}

  /// Returns the jobs for which the cache lacked an entry.
  std::vector<const Job *> pass(ArrayRef<const Job *> Jobs) {
    Lacking.clear();
    const std::vector<Stop> Stops = stopsOf(Jobs);
    // All the stops at one tree are one task, so that it is loaded once.
    std::vector<ArrayRef<Stop>> Tasks;
    for (ArrayRef<Stop> Rest = Stops; !Rest.empty();
         Rest = Rest.drop_front(Tasks.back().size()))
      Tasks.push_back(Rest.take_while(
          [&](const Stop &One) { return One.Tree == Rest.front().Tree; }));
    runOnThreads(Buffers.size(), Tasks.size(),
                 [&](unsigned Thread, size_t Task) {
                   visit(Tasks[Task], Buffers[Thread]);
                 });
    return {Lacking.begin(), Lacking.end()};
  }

private:
  using Aliases = std::vector<AliasEntry>;
  struct Stop {
    uint32_t Tree;
    const Aliases *Table;
    const Job *From;
  };

  /// The part of a unit's table that matters. Equal parts are one object.
  const Aliases *aliasesOf(const Job &One, Buffer &Memory) {
    Aliases Part;
    if (Wanted.AllAliases || !Wanted.AliasNames.empty()) {
      const auto Bytes = Store.load(Units.recordOf(One).Aliases, Memory);
      if (!Bytes) {
        const std::scoped_lock Guard(Lock);
        Lacking.insert(&One);
        return nullptr;
      }
      Part = Wanted.AllAliases ? ByteReader(*Bytes).array<AliasEntry>().vec()
                               : partOf(*Bytes, Wanted.AliasNames);
    }
    const std::scoped_lock Guard(Lock);
    return &*Tables.insert(std::move(Part)).first;
  }

  std::vector<Stop> stopsOf(ArrayRef<const Job *> Jobs) {
    const std::vector<TreeRecord> &Trees = Units.catalog().Trees;
    std::vector<uint8_t> IsWanted;
    for (const TreeRecord &One : Trees)
      IsWanted.push_back(
          (Wanted.AllFiles || Units.anyInScope(One.Files)) &&
          (!Wanted.MayMatch || Wanted.MayMatch(NameFilter(One.Filter))));

    std::vector<const Aliases *> TableOf(Jobs.size());
    runOnThreads(Buffers.size(), Jobs.size(),
                 [&](unsigned Thread, size_t Task) {
                   if (any_of(Units.recordOf(*Jobs[Task]).Trees,
                              [&](uint32_t Tree) { return IsWanted[Tree]; }))
                     TableOf[Task] = aliasesOf(*Jobs[Task], Buffers[Thread]);
                 });

    std::vector<Stop> Stops;
    Planned.resize(Trees.size());
    for (const auto [One, Table] : zip(Jobs, TableOf))
      for (const uint32_t Tree : Table ? Units.recordOf(*One).Trees : Indices())
        if (IsWanted[Tree] && !is_contained(Planned[Tree], Table)) {
          Planned[Tree].push_back(Table);
          Stops.push_back({Tree, Table, One});
        }
    stable_sort(Stops,
                [](const Stop &A, const Stop &B) { return A.Tree < B.Tree; });
    return Stops;
  }

  void visit(ArrayRef<Stop> Stops, Buffer &Memory) {
    const Catalog &Known = Units.catalog();
    const std::optional<Tree> Terms =
        loadTree(Store, Known.Trees[Stops.front().Tree].Key, Known, Memory);
    for (const Stop &One : Stops) {
      if (Terms) {
        Visit(*Terms, *One.Table);
        continue;
      }
      const std::scoped_lock Guard(Lock);
      Lacking.insert(One.From);
      erase(Planned[One.Tree], One.Table);
    }
  }

  const CatalogKeeper &Units;
  const Cache &Store;
  const Interest &Wanted;
  Visitor Visit;
  std::vector<Buffer> Buffers;

  std::mutex Lock;
  std::set<Aliases> Tables;
  /// For each tree, the tables that it has been or will be visited with.
  std::vector<SmallVector<const Aliases *, 1>> Planned;
  std::set<const Job *> Lacking;
};

RepoOptions withDefaults(RepoOptions Options) {
  if (Options.Jobs == 0)
    Options.Jobs = hardware_concurrency().compute_thread_count();
  if (Options.CacheFolder.empty())
    Options.CacheFolder = Cache::defaultFolder();
  if (Options.CacheBytes == 0)
    Options.CacheBytes = Cache::DefaultLimit;
  return Options;
}

} // namespace

struct Repository::State {
  explicit State(RepoOptions Given)
      : Options(withDefaults(std::move(Given))),
        Store(Options.UseCache ? Options.CacheFolder : ""),
        Folders(Store, Options.Jobs), Wanted(Options) {}

  RepoOptions Options;
  Cache Store;
  Listings Folders;
  Scope Wanted;
  std::optional<CatalogKeeper> Units;
  Plan Chosen;
  std::optional<std::vector<FileView>> Files;

  void preview(const UnitRecord &Unit, std::set<Digest> &Shown) const {
    Buffer TableMemory, Memory;
    const AliasTable Aliases =
        ByteReader(Store.load(Unit.Aliases, TableMemory).value_or(""))
            .array<AliasEntry>();
    for (const uint32_t Id : Unit.Trees)
      if (const TreeRecord &One = Units->catalog().Trees[Id];
          Units->anyInScope(One.Files.front()) && Shown.insert(One.Key).second)
        if (const auto Terms =
                loadTree(Store, One.Key, Units->catalog(), Memory))
          Options.Preview(*Terms, Aliases);
  }

  Digest keyOf(StringRef Name) const {
    return digest(Wanted.project() + '\0' + Name.str());
  }
};

Repository::Repository(RepoOptions Options)
    : Self(std::make_unique<State>(std::move(Options))) {}

Repository::~Repository() { Self->Store.trim(Self->Options.CacheBytes); }

Expected<std::unique_ptr<Repository>> Repository::open(RepoOptions Options,
                                                       const Sought &Query) {
  std::unique_ptr<Repository> Result(new Repository(std::move(Options)));
  State &S = *Result->Self;
  if (Error Failure = S.Wanted.resolve(S.Folders))
    return Failure;
  if (S.Options.MeetSettings)
    if (Error Failure = S.Options.MeetSettings(S.Wanted.configuredFolders()))
      return Failure;
  S.Units.emplace(S.Options, S.Wanted, S.Folders, S.Store);
  std::set<Digest> Shown;
  if (S.Options.Preview)
    S.Units->WhenParsed = [&](const UnitRecord &Unit) {
      S.preview(Unit, Shown);
    };
  std::optional<QueryPlan> Narrower;
  if (!Query.Triggers.empty())
    Narrower.emplace(Query, S.Wanted, *S.Units, S.Store);
  const auto Update = [&](MutableArrayRef<Job> Jobs) {
    return Narrower ? Narrower->update(Jobs) : S.Units->update(Jobs);
  };
  Error Failure =
      Plan::make(S.Options, S.Wanted, *S.Units, Update).moveInto(S.Chosen);
  S.Units->WhenParsed = nullptr;
  S.Units->save();
  if (Failure)
    return Failure;
  return Result;
}

bool Repository::contains(StringRef RealPath) const {
  return Self->Wanted.contains(RealPath);
}

Error Repository::visit(const Interest &Wanted, Visitor Visit) {
  Tour Trees(*Self->Units, Self->Store, Self->Options.Jobs, Wanted, Visit);
  auto Jobs = to_vector_of<const Job *>(make_pointer_range(Self->Chosen.Jobs));
  erase_if(Jobs, std::mem_fn(&Job::IsRuledOut));
  // Each unit is repaired at most once, as its entries are then held.
  std::set<const Job *> Repaired;
  while (true) {
    const std::vector<const Job *> Lacking = Trees.pass(Jobs);
    if (Lacking.empty())
      return Error::success();
    for (const Job *One : Lacking)
      if (!Repaired.insert(One).second)
        return createStringError(One->Of.File +
                                 ": its terms could not be read back");
    Error Failure = Self->Units->repair(Lacking);
    Self->Units->save();
    if (Failure)
      return Failure;
  }
}

ArrayRef<FileView> Repository::files() {
  if (!Self->Files)
    Self->Files = Self->Chosen.files(*Self->Units);
  return *Self->Files;
}

std::optional<LoadedTree>
Repository::load(const FileView::Variant &One,
                 ArrayRef<uint64_t> AliasNames) const {
  const auto Storage = std::make_shared<Buffer>();
  std::vector<AliasEntry> Aliases;
  if (!AliasNames.empty()) {
    const auto Table = Self->Store.load(One.Aliases, *Storage);
    if (!Table)
      return std::nullopt;
    Aliases = partOf(*Table, AliasNames);
  }
  std::optional<Tree> Terms =
      loadTree(Self->Store, One.Key, Self->Units->catalog(), *Storage);
  if (!Terms)
    return std::nullopt;
  return LoadedTree{std::move(*Terms), std::move(Aliases), Storage};
}

void Repository::remember(StringRef Key, StringRef Bytes) {
  Self->Store.store(Self->keyOf(Key), Bytes);
}

StringRef Repository::recall(StringRef Key, Buffer &Into) const {
  return Self->Store.load(Self->keyOf(Key), Into).value_or("");
}

unsigned Repository::threads() const { return Self->Options.Jobs; }

Survey Repository::survey() const {
  Survey Seen = Self->Chosen.survey(Self->Wanted, *Self->Units);
  if (Self->Options.readsUnseen()) {
    Seen.TextFiles = Self->Chosen.Unbuilt.size();
    Seen.Files += Seen.TextFiles;
    Seen.CompleteFiles += Seen.TextFiles;
  }
  return Seen;
}

Inventory Repository::inventory() const {
  return {Self->Chosen.Jobs, *Self->Units};
}

const Listing &Repository::listing(StringRef Folder) {
  return Self->Folders.of(Folder);
}

Expected<FileTerms> loadFile(StringRef Path, RepoOptions Options) {
  if (sys::fs::is_directory(Path))
    return createStringError(Path + ": it is a folder");
  Options.Paths = {Path.str()};
  Options.Excludes = nullptr;
  auto Repo = Repository::open(std::move(Options));
  if (!Repo)
    return Repo.takeError();

  std::mutex Lock;
  // One table will do for each tree. Sorting makes the choice repeatable.
  std::map<std::string, std::vector<AliasEntry>> Found;
  if (Error Failure = (*Repo)->visit(
          {.AllAliases = true}, [&](const Tree &Terms, AliasTable Aliases) {
            std::string Bytes;
            raw_string_ostream OS(Bytes);
            Terms.write(OS);
            const std::scoped_lock Guard(Lock);
            std::vector<AliasEntry> &Kept = Found[std::move(Bytes)];
            Kept = std::max(Kept, Aliases.vec());
          }))
    return Failure;

  FileTerms Result{.RealPath = resolvePath(Path)};
  for (const Survey::Problem &One : (*Repo)->survey().Problems)
    Result.Problems.push_back(One.Reason);
  for (auto &[Bytes, Aliases] : Found) {
    const auto Storage = std::make_shared<Buffer>();
    Result.Variants.push_back({cantFail(Tree::read(Storage->assign(Bytes))),
                               std::move(Aliases), Storage});
  }
  if (Result.Variants.empty())
    return createStringError(
        Path + ": " +
        (Result.Problems.empty() ? "it has no code" : Result.Problems.front()));
  return Result;
}

} // namespace unify
