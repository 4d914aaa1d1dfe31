//===- Listing.cpp - The C and C++ files of a folder ----------------------===//

#include "Repo/Files/Listing.h"
#include "Repo/Files/GitCheckout.h"
#include "Support/FileNames.h"

#include "llvm/Support/Path.h"
#include "llvm/Support/SaveAndRestore.h"
#include "llvm/Support/StringSaver.h"

using namespace llvm;
using sys::fs::file_type;

namespace unify {
namespace {

/// Below this many folders, a walk is as quick as checking a stored one.
constexpr size_t FewFolders = 64;

std::string write(const Listing &Found) {
  ByteWriter Out;
  Out.text(Found.Files);
  for (const auto *List :
       {&Found.Linked, &Found.Skipped, &Found.Problems, &Found.Configured})
    Out.texts(*List);
  Out.list(Found.Inputs, [&](const Input &One) { One.write(Out); });
  return std::move(Out.Bytes);
}

Listing read(StringRef Bytes) {
  ByteReader In(Bytes);
  return {In.text(),  In.texts(), In.texts(),
          In.texts(), In.texts(), In.list([&] { return Input::read(In); })};
}

bool has(ArrayRef<FolderEntry> Entries, StringRef Name) {
  return any_of(Entries, [&](const FolderEntry &E) { return E.Name == Name; });
}

bool isBuildTree(StringRef Name, ArrayRef<FolderEntry> Entries) {
  // CMake may have been run among the sources.
  return (has(Entries, "CMakeCache.txt") && !has(Entries, "CMakeLists.txt")) ||
         Name == "CMakeFiles" || has(Entries, "meson-info") ||
         has(Entries, "CACHEDIR.TAG");
}

class Walker {
public:
  explicit Walker(StringRef Root) : Root(Root), Saver(Memory) {}

  /// The listing, as bytes.
  std::string run() {
    enterFromOutside();
    walk(Root);
    // Some archives have a .gitignore that hides all their sources. In the
    // checkout that they came from, git tracked those in spite of it.
    if (!Git && Files.empty() && !Found.Skipped.empty()) {
      ReadsRules = false;
      Found.Skipped.clear();
      Found.Problems.clear();
      Found.Configured.clear();
      walk(Root);
    }
    for (auto *List :
         {&Files, &Found.Linked, &Found.Skipped, &Found.Configured})
      sort(*List);
    Found.Linked.erase(unique(Found.Linked), Found.Linked.end());
    erase_if(Found.Linked, [&](StringRef Path) {
      return isWithin(Path, Root) && binary_search(Files, below(Path));
    });
    std::string Joined;
    for (const StringRef File : Files)
      (Joined += '\0') += File;
    Found.Files = Joined;
    return write(Found);
  }

  /// Whether git ignores the root, or a folder around it.
  bool isRootIgnored() { return enterFromOutside(); }

private:
  /// Takes in the rules from the top of the checkout down to the root, and
  /// returns whether they ignore a folder on the way.
  bool enterFromOutside() {
    const StringRef Top = checkoutOf(Root);
    if (Top.empty())
      return false;
    Git = &Outermost.emplace(Top, Read);
    Rules = Git->excludes();
    bool IsIgnored = false;
    const std::vector<StringRef> Around = foldersUpFrom(Root);
    for (const StringRef Folder : reverse(Around)) {
      if (!isWithin(Folder, Top))
        continue;
      IsIgnored |= Folder != Top && Rules.ignores(Folder, /*IsFolder=*/true);
      if (Folder != Root)
        readRules(Folder);
    }
    return IsIgnored;
  }

  Input &ask(Input::Question Question, StringRef Path) {
    return Found.Inputs.emplace_back(Input{Saver.save(Path), Question});
  }

  StringRef below(StringRef Path) const {
    return Path.drop_front(Root.size()).ltrim('/');
  }

  void add(std::vector<StringRef> &List, StringRef Path) {
    List.push_back(Saver.save(below(Path)));
  }

  std::unique_ptr<MemoryBuffer> read(StringRef Path) {
    auto File = askContents(ask(Input::Contents, Path));
    return File ? std::move(File->Text) : nullptr;
  }

  void readRules(StringRef Folder) {
    if (const auto File = Read(joinPath(Folder, ".gitignore")))
      Rules.add(Folder, File->getBuffer());
  }

  bool isTracked(StringRef Path) { return Git && Git->tracks(Path); }

  /// With \p OnlyTracked, the folder is one that would be skipped.
  void walk(StringRef Folder, bool OnlyTracked = false) {
    const auto Entries = askEntries(ask(Input::Entries, Folder));
    if (!Entries)
      return Found.Problems.push_back(
          Saver.save(Folder + ": " + Entries.getError().message()));
    if (Folder != Root && has(*Entries, ".git")) {
      // The rules of the outer checkout end here.
      GitCheckout Inner(Folder, Read);
      const SaveAndRestore OuterGit(Git, &Inner);
      const SaveAndRestore OuterRules(Rules, Inner.excludes());
      return visitAll(Folder, *Entries, /*OnlyTracked=*/false);
    }
    visitAll(Folder, *Entries, OnlyTracked);
  }

  void visitAll(StringRef Folder, ArrayRef<FolderEntry> Entries,
                bool OnlyTracked) {
    if (Folder != Root && isBuildTree(sys::path::filename(Folder), Entries)) {
      if (!isTracked(Folder))
        return add(Found.Skipped, Folder);
      OnlyTracked = true;
    }
    if (has(Entries, SettingsFileName))
      Found.Configured.push_back(Saver.save(Folder));
    const size_t OuterRules = Rules.size();
    if (ReadsRules && has(Entries, ".gitignore"))
      readRules(Folder);
    for (const FolderEntry &Entry : Entries)
      visit(Folder, Entry, OnlyTracked);
    Rules.truncate(OuterRules);
  }

  void visit(StringRef Folder, const FolderEntry &Entry, bool OnlyTracked) {
    const bool IsFolder = Entry.Type == file_type::directory_file;
    const FileKind Kind = kindOf(Entry.Name);
    if (!IsFolder && Kind == FileKind::Other)
      return;
    const std::string Path = joinPath(Folder, Entry.Name);
    OnlyTracked = OnlyTracked || Entry.Name.front() == '.' ||
                  Rules.ignores(Path, IsFolder);
    if (OnlyTracked && (Entry.Name == ".git" || !isTracked(Path)))
      add(Found.Skipped, Path);
    else if (IsFolder)
      walk(Path, OnlyTracked);
    else if (Entry.Type == file_type::regular_file)
      add(Files, Path);
    else if (Entry.Type == file_type::symlink_file)
      followLink(Path);
  }

  void followLink(StringRef Path) {
    const auto Status = askPresence(ask(Input::Presence, Path));
    if (!Status || !is_regular_file(*Status))
      return;
    if (const auto File = askContents(ask(Input::Contents, Path)))
      Found.Linked.push_back(Saver.save(File->RealPath));
  }

  StringRef Root;
  BumpPtrAllocator Memory;
  StringSaver Saver;
  const std::function<std::unique_ptr<MemoryBuffer>(StringRef)> Read =
      [this](StringRef Path) { return read(Path); };
  std::optional<GitCheckout> Outermost;
  /// The checkout that the walk is in, if any, and the rules in force.
  GitCheckout *Git = nullptr;
  GitIgnore Rules;
  bool ReadsRules = true;
  std::vector<StringRef> Files;
  Listing Found;
};

} // namespace

bool isIgnoredByGit(StringRef Folder) { return Walker(Folder).isRootIgnored(); }

bool Listing::skips(StringRef Path) const {
  for (; !Path.empty(); Path = sys::path::parent_path(Path))
    if (binary_search(Skipped, Path))
      return true;
  return false;
}

bool Listings::load(const Digest &Key, Entry &Into) {
  const std::optional<StringRef> Bytes = Store.load(Key, Into.Bytes);
  if (!Bytes)
    return false;
  Into.Found = read(*Bytes);
  const Validity Result =
      recheck(to_vector(make_pointer_range(Into.Found.Inputs)), Threads);
  if (Result.Broken.empty() && Result.StampsChanged)
    Store.store(Key, write(Into.Found));
  return Result.Broken.empty();
}

const Listing &Listings::of(StringRef Folder) {
  const auto [Found, IsNew] = Known.try_emplace(Folder);
  Entry &Into = Found->second;
  if (!IsNew)
    return Into.Found;
  const Digest Key = digest(join_items(
      '\n', "listing", Folder, checkoutOf(Folder), GitCheckout::environment()));
  if (load(Key, Into))
    return Into.Found;

  const std::string Bytes = Walker(Folder).run();
  Into.Found = read(Into.Bytes.assign(Bytes));
  if (Into.Found.Inputs.size() > FewFolders)
    Store.store(Key, Bytes);
  return Into.Found;
}

std::vector<std::string> Listings::foldersWith(StringRef Project,
                                               StringRef Name, Input &Asked) {
  const auto [Answer, IsNew] =
      Answers.try_emplace((Project + Twine('\0') + Name).str());
  if (IsNew)
    for (StringRef File : of(Project).files())
      if (File.consume_back(Name) && (File.empty() || File.consume_back("/")))
        Answer->second.push_back(File.empty() ? Project.str()
                                              : joinPath(Project, File));
  Asked = {Answer->first(), Input::Headers,
           xxh3_64bits(ProjectRoot(Project).hide(join(Answer->second, "\n")))};
  return Answer->second;
}

bool Listings::stillHolds(const Input &Headers) {
  const auto [Project, Name] = Headers.Path.split('\0');
  Input Now;
  foldersWith(Project, Name, Now);
  return Now.Answer == Headers.Answer;
}

} // namespace unify
