//===- Rename.cpp - Renaming one symbol throughout a project --------------===//

#include "Driver/Rename/Rename.h"

#include "Driver/Rename/Choice.h"
#include "Driver/Rename/Edits.h"
#include "Driver/WholeProject.h"
#include "Repo/Files/Listing.h"
#include "Support/FileNames.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace unify {
namespace {

/// A diff that is not verified reads no more of the files that the build does
/// not use, as that would be most of its time.
constexpr size_t ManyUnbuiltFiles = 5'000;

/// The project with one text of its files, and what a name means in it.
struct Reading {
  /// Only the units that have the name are parsed, unless \p ParsesAll.
  static Expected<Reading> of(StringRef Name, const RepoOptions &Options,
                              Sources &Files, bool ParsesAll = false) {
    Reading Result;
    Sought Query;
    if (!ParsesAll)
      Query.Triggers.push_back({Name.str()});
    if (Error Failure =
            Repository::open(Options, Query).moveInto(Result.Project))
      return Failure;
    if (Error Failure = Usage::of(Name, *Result.Project, Options, Files)
                            .moveInto(Result.Found))
      return Failure;
    return Result;
  }

  std::unique_ptr<Repository> Project;
  Usage Found;
};

class Renamer {
public:
  Renamer(RepoOptions Whole, const RenameRequest &Request, Sources &Files,
          RenamePlan &Plan)
      : Options(std::move(Whole)), Request(Request), Files(Files), Plan(Plan) {}

  /// \p Folder is where to look for the files that the build does not use.
  Error run(ArrayRef<std::string> Paths, StringRef Folder);

  Survey Seen;

private:
  std::optional<uint64_t> choose(const Designation &Old,
                                 ArrayRef<std::string> Paths);
  std::optional<RenameNote> macroFromOutside() const;
  bool isPossible(uint64_t Family);
  Expected<std::vector<const SourceFile *>> unbuiltFiles(StringRef Folder);
  bool mayFail(bool IsMacro) const;
  std::set<std::string> readersOf(const StringSet<> &Paths) const {
    return Before.Project->inventory().readersOf(
        [&](StringRef Path) { return Paths.contains(Path); });
  }
  Error verify(bool IsMacro);
  void refuse(const Twine &Why, std::vector<RenameNote> Places = {}) {
    Plan = {RenamePlan::Refused, Why.str(), std::move(Places)};
  }

  RepoOptions Options;
  const RenameRequest &Request;
  Sources &Files;
  RenamePlan &Plan;
  Reading Before;
  std::optional<RenameNote> Unread;
};

/// Whether a flag of \p Of may define the macro \p Name, or bring it in.
bool hasInFlags(const Unit &Of, StringRef Name) {
  const auto Has = [&](StringRef Text) {
    return spells(Text, ("-D" + Name).str()) ||
           spells(Text, ("-D " + Name).str()) || Text.split('=').first == Name;
  };
  return Has(Of.Command->Line) || any_of(Of.Command->Words, Has) ||
         any_of(Of.ExtraFlags, Has);
}

/// Where the compiler, a flag or a system header has a macro's old name too.
std::optional<RenameNote> Renamer::macroFromOutside() const {
  const StringRef Name = Before.Found.Name;
  // The macro stands in for these where they are lacking. Elsewhere they have
  // no symbol, so their uses cannot be told from its own.
  if (isKeyword(Name, Before.Found.IsInCxx) || Name.starts_with("__atomic_") ||
      Name.starts_with("__c11_atomic_"))
    return RenameNote{{}, "the compiler has this name built in"};
  const Inventory Units = Before.Project->inventory();
  for (const Inventory::Entry &One : Units.Units)
    if (hasInFlags(*One.Of, Name))
      return RenameNote{{One.Of->File}, "its command defines the macro"};
  for (const StringRef Input : filesSpelling(Name, Units.Inputs, Options)) {
    const std::string Path = resolvePath(Input);
    if (is_contained(Units.Files, Path))
      continue;
    Expected<const SourceFile &> File = Files.get(Path);
    if (!File) {
      consumeError(File.takeError());
      continue;
    }
    for (const Word &One : findWords(File->text(), Name))
      if (One.In == Word::MacroName || One.In == Word::MacroTest)
        return RenameNote{File->place(One.Offset, One.Offset + Name.size()),
                          "a system header has this macro"};
  }
  return std::nullopt;
}

std::optional<uint64_t> Renamer::choose(const Designation &Old,
                                        ArrayRef<std::string> Paths) {
  const Usage &Found = Before.Found;
  const std::vector<uint64_t> Families = Old.choose(Found, Paths);
  if (Families.size() == 1)
    return Families.front();
  std::vector<RenameNote> Places;
  for (const uint64_t Family : Families)
    Places.push_back(describeFamily(Found, Family));
  sort(Places, [](const RenameNote &A, const RenameNote &B) {
    return A.Where < B.Where;
  });
  if (!Families.empty()) {
    refuse("'" + Request.Old + "' may mean " + Twine(Families.size()) +
               " symbols; qualify it, or give the FILE:LINE:COLUMN of one",
           std::move(Places));
  } else if (!Found.Unsure.empty()) {
    refuse("'" + Request.Old + "' is not known, but it is in code with errors",
           {{{}, Found.Unsure.begin()->second}});
  } else if (const auto Outside = Found.Words.empty() || !Found.Symbols.empty()
                                      ? std::nullopt
                                      : macroFromOutside()) {
    refuse("the macro '" + Old.Name + "' is not the project's own", {*Outside});
  } else {
    Plan = {RenamePlan::NoSuchSymbol,
            Old.File ? "Clang sees no symbol at " + Request.Old
                     : "no symbol is named '" + Request.Old + "'"};
    for (const uint64_t Family :
         Designation{Old.Name, Old.Name}.choose(Found, {}))
      Plan.Notes.push_back(describeFamily(Found, Family));
  }
  return std::nullopt;
}

bool Renamer::isPossible(uint64_t Family) {
  const Usage &Found = Before.Found;
  Plan.Summary = describeFamily(Found, Family).Message;
  if (isKeyword(Request.New, Found.IsInCxx))
    refuse("'" + Request.New + "' is a keyword");
  else if (Request.New == Found.Name)
    refuse(Plan.Summary + " has that name already");
  for (const auto &[Identity, Symbol] : Found.Symbols) {
    if (Plan.Is != RenamePlan::Ready || Found.familyOf(Identity) != Family)
      continue;
    if (const std::string Name = fullNameOf(Found, Identity);
        Symbol.Flags & IsSystem)
      refuse((Name == Plan.Summary
                  ? Name
                  : Plan.Summary + " overrides " + Name + ", which") +
             " is declared in a system header");
    else if (Symbol.FullNames.front() == "main" && (Symbol.Flags & IsFunction))
      refuse("a program begins at 'main'");
  }
  if (Plan.Is == RenamePlan::Ready && Found.Symbols.at(Family).IsMacro)
    if (const std::optional<RenameNote> Outside = macroFromOutside())
      refuse(Plan.Summary + " is not the project's alone", {*Outside});
  return Plan.Is == RenamePlan::Ready;
}

/// pkg-config names the folder of a library with -I, so to Clang its headers
/// are not the system's. But they share no folder with the project.
bool isInstalled(StringRef Path, const Inventory &Units) {
  const auto Top = [](StringRef Of) { return Of.take_front(Of.find('/', 1)); };
  return none_of(Units.Units, [&](const Inventory::Entry &One) {
    return Top(One.Of->File) == Top(Path) ||
           Top(One.Of->Command->Folder) == Top(Path);
  });
}

Expected<std::vector<const SourceFile *>>
Renamer::unbuiltFiles(StringRef Folder) {
  const std::vector<StringRef> Used = Before.Project->inventory().UsedFiles;
  std::vector<const SourceFile *> Result;
  if (Folder.empty())
    return Result;
  const Listing &All = Before.Project->listing(Folder);
  if (const size_t Count = All.Files.count('\0');
      Count > Used.size() + ManyUnbuiltFiles && !Request.Verifies &&
      !Request.ReadsAll) {
    Unread = {{},
              "the files that the build does not use are many, and were not "
              "read; --verify and --fix read them"};
    return Result;
  }
  const DenseSet<StringRef> IsUsed(Used.begin(), Used.end());
  std::vector<std::string> Paths;
  for (const StringRef File : All.files())
    if (std::string Path = joinPath(Folder, File); !IsUsed.contains(Path))
      Paths.push_back(std::move(Path));
  for (const StringRef Path : filesSpelling(
           Before.Found.Name, to_vector_of<StringRef>(Paths), Options)) {
    const std::string Real = resolvePath(Path);
    Expected<const SourceFile &> File = Files.get(Real);
    if (!File)
      return File.takeError();
    if (!IsUsed.contains(Real) && !is_contained(Result, &*File))
      Result.push_back(&*File);
  }
  return Result;
}

/// A name that no input spells can clash with nothing. But the trees do not
/// show where the name of a macro is pasted together.
bool Renamer::mayFail(bool IsMacro) const {
  const Inventory Units = Before.Project->inventory();
  const auto IsSuspect = [&](StringRef Text) {
    return spells(Text, Request.New) ||
           (IsMacro && mayPaste(Text, Before.Found.Name));
  };
  return any_of(Units.Units,
                [&](const Inventory::Entry &One) {
                  return hasInFlags(*One.Of, Request.New);
                }) ||
         !filesWhere(IsSuspect, Units.Inputs, Options).empty();
}

Error Renamer::verify(bool IsMacro) {
  RepoOptions Changed = Options;
  StringSet<> Paths;
  for (const FileChange &Change : Plan.Changes) {
    Changed.Unsaved.set(Change.File->path(), Change.newText());
    Paths.insert(Change.File->path());
  }
  const std::set<std::string> Affected = readersOf(Paths);
  if (Before.Found.IsInCxx)
    Changed.Instantiated.insert(Affected.begin(), Affected.end());
  Sources NewFiles;
  NewFiles.readWith([&](StringRef Path) { return Changed.Unsaved.read(Path); });
  // A unit that pastes the old name of a macro need not have the new one.
  Expected<Reading> After =
      Reading::of(Request.New, Changed, NewFiles, IsMacro);
  if (!After)
    return After.takeError();

  const auto NewErrors = [&](const Usage &Formerly) {
    std::vector<RenameNote> Errors;
    for (const auto &[Unit, Problem] : After->Found.Problems)
      if (Affected.contains(Unit) && !Formerly.Problems.contains(Unit) &&
          !is_contained(map_range(Errors, std::mem_fn(&RenameNote::Message)),
                        Problem))
        Errors.push_back({{}, Problem});
    return Errors;
  };
  std::vector<RenameNote> Errors = NewErrors(Before.Found);
  // They may have been there all along, in what was not parsed or instantiated.
  if (!Errors.empty()) {
    for (const std::string &Unit : make_first_range(After->Found.Problems))
      if (Changed.Instantiated.contains(Unit))
        Options.Instantiated.insert(Unit);
    Expected<Reading> Again =
        Reading::of(Before.Found.Name, Options, Files, IsMacro);
    if (!Again)
      return Again.takeError();
    Errors = NewErrors(Again->Found);
  }
  std::vector<RenameNote> Clashes =
      findClashes(Before.Found, After->Found, Plan.Changes);
  // Where code has errors, its names mean little.
  if (!Errors.empty())
    refuse("the project would not compile if " + Plan.Summary +
               " were named '" + Request.New + "'",
           std::move(Errors));
  else if (!Clashes.empty())
    refuse("the name '" + Request.New + "' would clash", std::move(Clashes));
  else if (!After->Found.Unsure.empty())
    Plan.Notes.push_back(
        {{},
         "the result could not be checked in full, as the code had errors "
         "before: " +
             After->Found.Unsure.begin()->second});
  else
    Plan.IsVerified = true;
  return Error::success();
}

Error Renamer::run(ArrayRef<std::string> Paths, StringRef Folder) {
  Expected<Designation> Old = Designation::parse(Request.Old, Files);
  if (!Old)
    return Old.takeError();
  if (Error Failure = Reading::of(Old->Name, Options, Files).moveInto(Before))
    return Failure;
  Seen = Before.Project->survey();
  // Instances take most of the time of a parse, so they wait to be needed.
  if (!Before.Found.OpenFiles.empty()) {
    Options.Instantiated = readersOf(Before.Found.OpenFiles);
    if (Error Failure = Reading::of(Old->Name, Options, Files).moveInto(Before))
      return Failure;
    Seen.ParsedUnits =
        std::max(Seen.ParsedUnits, Before.Project->survey().ParsedUnits);
  }

  const std::optional<uint64_t> Family = choose(*Old, Paths);
  if (!Family || !isPossible(*Family))
    return Error::success();
  Expected<std::vector<const SourceFile *>> Unbuilt = unbuiltFiles(Folder);
  if (!Unbuilt)
    return Unbuilt.takeError();
  planEdits(Before.Found, *Family, Request, *Unbuilt, Plan);
  if (Plan.Is != RenamePlan::Ready)
    return Error::success();
  const Inventory Units = Before.Project->inventory();
  for (const FileChange &Change : Plan.Changes)
    if (const StringRef Path = Change.File->path(); isInstalled(Path, Units)) {
      refuse(Plan.Summary + " is not the project's alone",
             {{{Path.str()}, "this installed header has it"}});
      return Error::success();
    }
  if (Unread)
    Plan.Notes.push_back(*Unread);
  const bool IsMacro = Before.Found.Symbols.at(*Family).IsMacro;
  return Request.Verifies || mayFail(IsMacro) ? verify(IsMacro)
                                              : Error::success();
}

} // namespace

Expected<RunOutcome> planRename(RepoOptions Options, RenameRequest Request,
                                RenamePlan &Plan) {
  if (!isIdentifier(Request.New))
    return createStringError("the new name '" + Request.New +
                             "' is no identifier; give it without any scope");
  for (const std::string &Path : Options.Paths)
    if (!sys::fs::exists(Path))
      return createStringError(Path + ": there is no such file or folder");
  Projects Settings;
  if (Error Failure = Settings.addPaths(Options.Paths))
    return Failure;
  const Reach Read =
      Options.Read.value_or(reachNamed(Settings.all().front().Read));
  if (Read == Reach::Text)
    return createStringError("text alone cannot tell one symbol from another; "
                             "rename takes --read=compiled or --read=all");
  Request.ReadsAll = Read == Reach::All;
  Options.Read = Reach::Compiled;
  Options.Excludes = [&](StringRef Path) {
    return Settings.of(Path).excludes(Path);
  };
  Options.DatabaseOf = [&](StringRef Path) -> StringRef {
    return Settings.of(Path).BuildFolder;
  };
  Expected<WholeProject> Whole = WholeProject::around(Options, Settings);
  if (!Whole)
    return Whole.takeError();

  RunOutcome Result;
  Renamer Work(Whole->Options, Request, *Result.Files, Plan);
  if (Error Failure = Work.run(to_vector(map_range(Options.Paths, resolvePath)),
                               Whole->Folder))
    return Failure;
  // The plan tells of those problems and files that bear on the symbol.
  Result.Seen = {.Files = Work.Seen.Files,
                 .CompleteFiles = Work.Seen.CompleteFiles,
                 .Units = Work.Seen.Units,
                 .ParsedUnits = Work.Seen.ParsedUnits,
                 .RuledOutUnits = Work.Seen.RuledOutUnits,
                 .LacksBuild = Work.Seen.LacksBuild};
  return Result;
}

Error saveAll(ArrayRef<FileChange> Changes) {
  for (const auto [Saved, Change] : enumerate(Changes))
    if (Error Failure = Change.save()) {
      for (const FileChange &Done : Changes.take_front(Saved))
        Failure = joinErrors(std::move(Failure),
                             replaceFile(Done.File->path(), Done.File->text()));
      return Failure;
    }
  return Error::success();
}

} // namespace unify
