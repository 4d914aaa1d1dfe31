//===- EditedFile.cpp - Rules on a file as it is edited -------------------===//

#include "Driver/Editing/EditedFile.h"

#include "Driver/Editing/Faults.h"
#include "Driver/Projects.h"
#include "Repo/Files/Scope.h"
#include "Repo/Parse/ModuleFiles.h"
#include "Repo/Parse/UnitParser.h"

#include "llvm/Support/Path.h"

using namespace llvm;

namespace unify {

/// How the file is compiled.
struct EditedFile::Build {
  explicit Build(const RepoOptions &Options) : Wanted(Options) {}

  IntrusiveRefCntPtr<WatchedFiles> files() const {
    auto Files =
        makeIntrusiveRefCnt<WatchedFiles>(Wanted.root(), Wanted.unsaved());
    Files->beginUnit(Of.Command->Folder);
    return Files;
  }

  Cache Nowhere{""};
  Listings Folders{Nowhere, /*Threads=*/1};
  Scope Wanted;
  Unit Of;
  Words Line;
};

/// Clang cannot yet put imports in a preamble.
static bool usesModules(StringRef Text) {
  if (!Text.contains("module") && !Text.contains("import"))
    return false;
  const std::string Directives = directivesOf(Text);
  return any_of(split(Directives, '\n'), [](StringRef Line) {
    return Line.starts_with("import") || Line.starts_with("export") ||
           Line.starts_with("module");
  });
}

static void addDatabase(Dependencies &To, StringRef Where) {
  for (const StringRef Name : {"compile_commands.json", "compile_flags.txt"})
    To.addFile(joinPath(Where, Name));
}

EditedFile::~EditedFile() = default;

EditedFile::EditedFile(std::string Path, FileKind Kind, RepoOptions Options,
                       RuleChoice Choice)
    : Path(std::move(Path)), Kind(Kind), Options(std::move(Options)),
      Choice(std::move(Choice)) {
  this->Options.Paths = {this->Path};
}

/// Wherever settings or a database would be found, were they there.
void EditedFile::watchSurroundings() {
  const std::string Here = resolvePath(".");
  SetVector<StringRef> Around;
  for (const StringRef From : {sys::path::parent_path(Path), StringRef(Here)})
    for (const StringRef Folder : foldersUpFrom(From))
      Around.insert(Folder);
  for (const StringRef Folder : Around) {
    OfSetup.addFile(joinPath(Folder, SettingsFileName));
    addDatabase(OfSetup, Folder);
    addDatabase(OfSetup, joinPath(Folder, "build"));
  }
}

Error EditedFile::loadRules() {
  Rules.reset();
  OfSetup.clear();
  watchSurroundings();
  Projects Near;
  if (Error Failure = Near.addPaths(Path))
    return Failure;
  Settings = Near.of(Path);
  Options.DatabaseOf = [this](StringRef) -> StringRef {
    return Settings.BuildFolder;
  };
  for (const StringRef Named : {Options.Database, Settings.BuildFolder})
    if (!Named.empty()) {
      OfSetup.addFile(Named);
      addDatabase(OfSetup, Named);
    }
  for (const std::string &One :
       Choice.Paths.empty() ? Settings.RulePaths : Choice.Paths)
    OfSetup.addRules(One);

  Expected<RuleSets> Sets = listRuleSets(Settings, Choice.Paths, Choice.Select);
  if (!Sets)
    return Sets.takeError();
  erase_if(Sets->front(), [](const Rule &One) { return !One.Enabled; });
  Skipped = dropProjectRules(Sets->front());
  Rules.emplace(std::move(Sets->front()));
  return Error::success();
}

Error EditedFile::findCommand() {
  Compiles = std::make_unique<Build>(Options);
  auto &[Nowhere, Folders, Wanted, Of, Line] = *Compiles;
  if (Error Failure = Wanted.resolve(Folders))
    return Failure;
  const Scope::Root &Own = Wanted.roots().front();
  const std::vector<Unit> Listed = Own.Build->commandsOf(Path).empty()
                                       ? std::vector<Unit>()
                                       : Wanted.listedUnits();
  Of = Listed.empty() ? Wanted.borrow(Own, Path) : Listed.front();
  const auto Files = Compiles->files();
  Expected<std::vector<Words>> Lines = Of.commandLines(*Files);
  if (!Lines)
    return Lines.takeError();

  Words LastTried;
  const auto Try = [&](const Words &One) {
    // Only a parse can choose between languages, standards and compilers.
    if (Lines->size() == 1) {
      return Files->scan(One);
    }
    makePreamble(LastTried = One);
    return parse(
        One, {.Excludes = [](StringRef) { return true; }, .Aliases = false});
  };
  std::vector<Input> Asked;
  ParsedUnit Tried;
  std::tie(Tried, Line) =
      UnitParser(Of, Files, Folders, Asked).parseBest(*Lines, Try);
  if (Tried.UserFiles.empty() && Tried.Errors != 0)
    return createStringError(Tried.FirstError);
  if (Line != LastTried)
    makePreamble(Line);
  return Error::success();
}

/// Headers are lowered only for rules that follow calls into them.
LowerOptions EditedFile::lowerOptions() const {
  LowerOptions Result = lowerOptionsFor(*Rules, Settings);
  if (Rules->needs().Sees == Horizon::Tree)
    Result.Excludes = [this](StringRef File) { return File != Path; };
  return Result;
}

void EditedFile::makePreamble(const Words &Line) {
  Head.reset();
  if (usesModules(text()))
    return;
  const auto Files = Compiles->files();
  Head.emplace(Line, Files, text(), lowerOptions());
  OfPreamble.clear();
  for (const Input &One : Files->inputs())
    if (!Options.Unsaved.find(One.Path))
      OfPreamble.add(One);
}

ParsedUnit EditedFile::parse(const Words &Line,
                             const LowerOptions &Lowering) const {
  if (Head)
    return Head->parse(Compiles->files(), text(), Lowering);
  const auto Modules =
      makeIntrusiveRefCnt<ModuleFiles>(Compiles->files(), Compiles->Folders);
  Modules->beginUnit(Compiles->Of);
  return Modules->parse(Line, Lowering);
}

void EditedFile::update(std::string Text) {
  Options.Unsaved.set(Path, std::move(Text), Kind);
  if (!Rules || !Fault.empty() || isOutdated()) {
    Head.reset();
    Compiles.reset();
    Fault = toString(loadRules());
  }
  if (!Fault.empty() || Rules->rules().empty() || Settings.excludes(Path))
    return;
  const bool StillHolds = usesModules(text()) ? Compiles && !Head
                                              : Head && Head->fits(text()) &&
                                                    !OfPreamble.haveChanged();
  if (!StillHolds)
    Fault = toString(findCommand());
}

Outcome EditedFile::check() {
  Collector Found;
  Found.files().readWith([Unsaved = Options.Unsaved](StringRef File) {
    return Unsaved.read(File);
  });
  ParsedUnit Unit;
  if (Compiles && Fault.empty()) {
    Unit = parse(Compiles->Line, lowerOptions());
    if (Head)
      llvm::move(Head->headers(), std::back_inserter(Unit.Lowered.Files));
    checkLowered(
        Unit.Lowered, *Rules,
        [&](const Finding &F) { return F.Where.File == Path; }, Found, Path);
  }
  Outcome Result = std::move(Found).finish();
  const SourceFile &File = cantFail(Result.Files->get(Path));
  if (!Fault.empty())
    Result.Findings.push_back(faultIn(File, Fault, Severity::Warning));
  // A limit that a rule ran into hides findings, and nobody else will say so.
  for (const std::string &Problem : std::exchange(Result.Problems, {}))
    Result.Findings.push_back(faultIn(File, Problem, Severity::Note));

  const auto Missing =
      find_if(Unit.OutsideIncludes, std::mem_fn(&OutsideInclude::IsMissing));
  if (Missing != Unit.OutsideIncludes.end()) {
    Finding &Note = Result.Findings.emplace_back(
        faultIn(File, Unit.FirstError, Severity::Note));
    Note.Message = "findings may be missing, as the header '" + Missing->Name +
                   "' was not found";
  }
  if (Unit.Errors != 0)
    Result.Problems.insert(Unit.FirstError);
  return Result;
}

} // namespace unify
