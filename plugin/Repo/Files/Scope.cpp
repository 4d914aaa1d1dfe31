//===- Scope.cpp - Which files a run is about -----------------------------===//

#include "Repo/Files/Scope.h"
#include "Support/FileNames.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace unify {

Error Scope::resolve(Listings &Folders) {
  Here = resolvePath(".");
  NoBuild = Database::ofFlags(Here, {});
  if (Options.Flags && !Options.Database.empty())
    return createStringError("give either -p or flags after --; to add flags "
                             "to those of a database, use --extra-arg");
  if (std::string Why; !Options.CommandFilter.empty() &&
                       !(Filter = Regex(Options.CommandFilter)).isValid(Why))
    return createStringError("--command-filter: " + Why);
  if (Options.Flags || Options.Read == Reach::Text)
    Given = Database::ofFlags(
        Here, Options.Flags.value_or(std::vector<std::string>()));
  else if (!Options.Database.empty())
    if (Error Failure = Database::read(Options.Database).moveInto(Given))
      return Failure;

  IsWholeDatabase = Options.Paths.empty() && Given && Given->listsFiles();
  // The command may be typed far from the sources, where there is none to seek.
  const bool SeeksUnbuilt = IsWholeDatabase &&
                            (Options.readsUnseen() || Options.ListsUnbuilt) &&
                            Given->compilesWithin(Here);
  if (Options.Paths.empty() &&
      (!IsWholeDatabase || Options.AllFiles || SeeksUnbuilt))
    if (Error Failure = addRoot(".", Folders))
      return Failure;
  for (const std::string &Path : Options.Paths)
    if (Error Failure = addRoot(Path, Folders))
      return Failure;

  sort(Roots, [](const Root &A, const Root &B) {
    return std::pair(A.Contents != nullptr, StringRef(A.Path)) <
           std::pair(B.Contents != nullptr, StringRef(B.Path));
  });
  FileCount = count_if(Roots, [](const Root &One) { return !One.Contents; });
  Top = ProjectRoot(mainBuild().Path.empty()
                        ? project()
                        : mainBuild().topFolder(/*AndBuild=*/true).str());
  std::vector<StringRef> Project = {checkoutOf(Here)};
  for (const Database *Build : builds())
    if (Build->listsFiles())
      append_range(Project, std::array{Build->topFolder(/*AndBuild=*/false),
                                       sys::path::parent_path(Build->Path)});
  // An unpacked archive has no mark at its top, but one usually works there.
  if (any_of(Project, [&](StringRef Folder) { return isWithin(Folder, Here); }))
    Project.push_back(Here);
  Tools.emplace(Options.AllowedCompilers, Project);
  return Error::success();
}

Error Scope::addRoot(StringRef Path, Listings &Folders) {
  sys::fs::file_status Status;
  if (const std::error_code Failure = status(Path, Status);
      Options.Unsaved.find(Path))
    Status.type(sys::fs::file_type::regular_file);
  else if (Failure)
    return createStringError(Path + ": " + Failure.message());
  if (!is_directory(Status) && !is_regular_file(Status))
    return createStringError(Path + ": it is neither a file nor a folder");

  Root New{resolvePath(Path)};
  if (Error Failure =
          databaseFor(New.Path, is_directory(Status)).moveInto(New.Build))
    return Failure;
  if (is_directory(Status)) {
    New.Contents = &Folders.of(New.Path);
    New.HasCxx =
        !New.Build->listsFiles() &&
        any_of(New.Contents->files(), [](StringRef File) {
          return is_contained({FileKind::CxxSource, FileKind::CxxHeader},
                              kindOf(File));
        });
  }
  addSurroundings(New, Folders);
  Roots.push_back(std::move(New));
  return Error::success();
}

void Scope::addSurroundings(const Root &Of, Listings &Folders) {
  const auto IsIncluded = [](StringRef File) {
    return !isSource(kindOf(File));
  };
  if (Of.Build->listsFiles() || Of.Build->Path.empty() ||
      !(Of.Contents ? any_of(Of.Contents->files(), IsIncluded)
                    : IsIncluded(Of.Path) && needsIncluder(*Of.Build, Of.Path)))
    return;
  // The flags may be in a build folder, or serve many checkouts.
  std::string Folder = Of.Build->Commands.front().Folder;
  if (const StringRef Checkout = checkoutOf(Of.Path);
      !isWithin(Of.Path, Folder) || isWithin(Checkout, Folder))
    Folder = projectsOf(Of).back();
  if (Folder != Of.Path)
    Surroundings.try_emplace(Folder,
                             Root{Folder, Of.Build, &Folders.of(Folder)});
}

Expected<const Database *> Scope::databaseFor(StringRef Path, bool IsFolder) {
  if (Given)
    return &*Given;
  if (const StringRef Named =
          Options.DatabaseOf ? Options.DatabaseOf(Path) : "";
      !Named.empty())
    return Finder.at(Named);
  Expected<const Database *> Found =
      Finder.find(IsFolder ? Path : sys::path::parent_path(Path));
  if (!Found || *Found)
    return Found;
  // The current folder may be a build tree that is apart from its sources.
  Found = Finder.find(Here);
  if (!Found || (*Found && (*Found)->compilesWithin(
                               IsFolder ? Path : sys::path::parent_path(Path))))
    return Found;
  return &*NoBuild;
}

static bool holds(const Scope::Root &Folder, StringRef Path) {
  if (binary_search(Folder.Contents->Linked, Path))
    return true;
  // A build may well use generated files that git ignores.
  return isWithin(Path, Folder.Path) &&
         (Folder.Build->listsFiles() ||
          !Folder.Contents->skips(
              Path.drop_front(Folder.Path.size()).ltrim('/')));
}

bool Scope::isNamed(StringRef Path) const {
  const ArrayRef<Root> Files = roots().take_front(FileCount);
  const Root *Named =
      partition_point(Files, [&](const Root &One) { return One.Path < Path; });
  return Named != Files.end() && Named->Path == Path;
}

/// Whether the options that narrow a run leave \p Path out.
bool Scope::isPassedOver(StringRef Path) const {
  if (Options.Only && !binary_search(*Options.Only, Path))
    return true;
  if (Options.Globs.empty() || isNamed(Path))
    return false;
  const auto Around =
      find_if(Roots, [&](const Root &One) { return isWithin(Path, One.Path); });
  const StringRef From = isWithin(Path, Here)    ? StringRef(Here)
                         : Around != Roots.end() ? Around->Path
                                                 : Top.folder();
  Path.consume_front(isWithin(Path, From) ? From : "");
  return !Options.Globs.admits(Path.ltrim('/'));
}

bool Scope::isExcluded(StringRef Path) const {
  if (!Options.Excludes || !Options.Excludes(Path))
    return false;
  return HasExcluded = true;
}

bool Scope::contains(StringRef Path) const {
  return (IsWholeDatabase || isNamed(Path) ||
          any_of(roots().drop_front(FileCount),
                 [&](const Root &Folder) { return holds(Folder, Path); })) &&
         !isPassedOver(Path) && !isExcluded(Path);
}

FileKind Scope::saidToBe(StringRef Path) const {
  const FileKind Kind = Options.Unsaved.kindOf(Path);
  return Kind == kindOf(Path) ? FileKind::Other : Kind;
}

/// Whether it is worth asking every unit if it includes \p Path.
bool Scope::needsIncluder(const Database &Build, StringRef Path) const {
  const FileKind Kind = kindOf(Path);
  // What is not on the disk yet is included only if it is named like a header.
  return Build.commandsOf(Path).empty() && !isSource(saidToBe(Path)) &&
         ((Kind != FileKind::Other && !isSource(Kind)) ||
          sys::fs::exists(Path));
}

/// The files that most changes touch beside the code.
static bool isNeverIncluded(StringRef Path) {
  return is_contained({"CMakeLists.txt", "Makefile", "meson.build"},
                      sys::path::filename(Path)) ||
         is_contained(
             {".cmake", ".json", ".md", ".py", ".rst", ".sh", ".yaml", ".yml"},
             sys::path::extension(Path));
}

bool Scope::matchesFilter(const CompileCommand &Command) const {
  return Filter.match(Command.Words.empty() ? Command.Line
                                            : join(Command.Words, " "));
}

/// The filter only chooses, so a file keeps its commands if none matches.
bool Scope::isFilteredOut(const Database &Build,
                          const CompileCommand &Command) const {
  return !Options.CommandFilter.empty() && !matchesFilter(Command) &&
         any_of(Build.commandsOf(Command.File),
                [&](const CompileCommand &One) { return matchesFilter(One); });
}

std::vector<std::string> Scope::notes() const {
  const SetVector<const Database *> Builds = builds();
  std::map<StringRef, size_t> Others;
  size_t Total = 0;
  for (const Database *Build : Builds)
    for (const std::string &File : Build->OtherFiles)
      if (!isNamed(File) && contains(File)) {
        const StringRef Extension = sys::path::extension(File);
        ++Others[Extension.empty() ? sys::path::filename(File) : Extension];
        ++Total;
      }
  std::vector<std::string> Notes, Counts;
  for (const auto &[Extension, Count] : Others)
    Counts.push_back(utostr(Count) + " " + Extension.str());
  if (Total != 0)
    Notes.push_back("left out " + utostr(Total) +
                    (Total == 1 ? " entry of the database that is"
                                : " entries of the database that are") +
                    " not C or C++: " + join(Counts, ", "));
  if (!Options.CommandFilter.empty() &&
      none_of(Builds, [&](const Database *Build) {
        return any_of(Build->Commands, [&](const CompileCommand &One) {
          return matchesFilter(One);
        });
      }))
    Notes.emplace_back("--command-filter matches no command, so all were used");
  return Notes;
}

std::vector<Unit> Scope::listedUnits() const {
  // Any unit may include a header, but a source needs only its own.
  MapVector<const Database *, bool> NeedsAll;
  const auto HasHeaders = [&](const Database &Build) {
    return !Options.Only || any_of(*Options.Only, [&](StringRef Path) {
      return !isNeverIncluded(Path) && needsIncluder(Build, Path) &&
             contains(Path);
    });
  };
  if (IsWholeDatabase)
    NeedsAll[&*Given] = HasHeaders(*Given);
  for (const Root &One : Roots)
    if (One.Build->listsFiles())
      NeedsAll[One.Build] |=
          (One.Contents ? HasHeaders(*One.Build)
                        : needsIncluder(*One.Build, One.Path) &&
                              !isPassedOver(One.Path)) &&
          !isExcluded(One.Path);

  std::vector<Unit> Units;
  for (const auto &[Build, All] : NeedsAll)
    for (const CompileCommand &Command : Build->Commands)
      if ((All || contains(Command.File)) && !isFilteredOut(*Build, Command))
        Units.push_back(
            {.File = Command.File,
             .Command = &Command,
             .ExtraFlags = Options.ExtraFlags,
             .Root = &Top,
             .Build = Build,
             .Tools = &*Tools,
             .SaidToBe = saidToBe(Command.File),
             .Instantiates = Options.Instantiated.contains(Command.File)});
  return Units;
}

void Scope::forEachFile(
    function_ref<void(const Root &, StringRef)> Visit) const {
  StringSet<> Seen;
  for (const Root &From : Roots) {
    const auto Offer = [&](StringRef Path) {
      if (!isPassedOver(Path) && !isExcluded(Path) &&
          (Roots.size() == 1 || Seen.insert(Path).second))
        Visit(From, Path);
    };
    if (!From.Contents) {
      Offer(From.Path);
      continue;
    }
    SmallString<256> Path(joinPath(From.Path, ""));
    const size_t Prefix = Path.size();
    for (const StringRef File : From.Contents->files()) {
      Path.truncate(Prefix);
      Offer(Path += File);
    }
    for_each(From.Contents->Linked, Offer);
  }
}

void Scope::forEachIncluder(
    function_ref<void(const Root &, StringRef)> Visit) const {
  for (const auto &[Folder, From] : Surroundings)
    for (const StringRef File : From.Contents->files())
      if (const std::string Path = joinPath(Folder, File);
          isSource(kindOf(File)) && !contains(Path))
        Visit(From, Path);
  // Narrowing a run must not change how a header is compiled.
  if (Options.Only || !Options.Globs.empty())
    for (const Root &From : roots().drop_front(FileCount))
      for (const StringRef File : From.Contents->files())
        if (const std::string Path = joinPath(From.Path, File);
            wantsAllOf(From) && isSource(kindOf(File)) && isPassedOver(Path) &&
            From.Build->commandsOf(Path).empty())
          Visit(From, Path);
}

std::vector<std::string> Scope::projectsOf(const Root &From) const {
  StringRef Folder =
      From.Contents ? From.Path : sys::path::parent_path(From.Path);
  const StringRef Checkout = checkoutOf(Folder);
  if (isWithin(Folder, Here) && Here != "/" && isWithin(Here, Checkout))
    Folder = Here;
  if (Checkout.empty() || Checkout == Folder)
    return {Folder.str()};
  return {Folder.str(), Checkout.str()};
}

Unit Scope::borrow(const Root &From, StringRef Path) const {
  return {Path.str(),
          &From.Build->nearest(Path),
          Options.ExtraFlags,
          &Top,
          From.Build,
          &*Tools,
          From.Build == &*NoBuild ? Unit::Guess::Everything
                                  : Unit::Guess::MissingFolders,
          projectsOf(From),
          From.HasCxx && !isSource(kindOf(Path)),
          /*SystemHeader=*/"",
          saidToBe(Path),
          Options.Instantiated.contains(Path.str())};
}

std::vector<std::string> Scope::configuredFolders() const {
  std::vector<std::string> Folders;
  for (const Root &From : roots().drop_front(FileCount))
    for (const StringRef Folder : From.Contents->Configured)
      Folders.emplace_back(Folder);
  sort(Folders);
  return Folders;
}

const Database &Scope::mainBuild() const {
  return Given ? *Given : *Roots.front().Build;
}

std::string Scope::project() const {
  const std::string &Path = mainBuild().Path;
  return Path.empty() ? projectsOf(Roots.front()).back() : Path;
}

SetVector<const Database *> Scope::builds() const {
  SetVector<const Database *> Builds;
  Builds.insert(&mainBuild());
  for (const Root &One : Roots)
    Builds.insert(One.Build);
  return Builds;
}

bool Scope::lacksBuild() const {
  return any_of(Roots, [&](const Root &One) { return One.Build == &*NoBuild; });
}

} // namespace unify
