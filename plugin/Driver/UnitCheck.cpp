//===- UnitCheck.cpp - Rules on one unit, in this process -----------------===//

#include "Driver/UnitCheck.h"

#include "Driver/Text/TextCheck.h"
#include "Lower/Frontend.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/VirtualFileSystem.h"

using namespace llvm;

namespace unify {

Expected<Checks> Checks::load(StringRef Folder, ArrayRef<std::string> RulePaths,
                              ArrayRef<std::string> Select) {
  Expected<Config> Settings = Config::find(Folder);
  if (!Settings)
    return Settings.takeError();
  Expected<std::vector<Rule>> Rules = chooseRules(*Settings, RulePaths, Select);
  if (!Rules)
    return Rules.takeError();
  return Checks{std::move(*Settings), std::move(*Rules)};
}

std::string dropProjectRules(std::vector<Rule> &Rules) {
  std::vector<std::string> Ids;
  erase_if(Rules, [&](const Rule &One) {
    if (!One.Where || !Engine({One}).needs().EveryUnit)
      return false;
    Ids.push_back(One.Id);
    return true;
  });
  return Ids.empty() ? ""
                     : "these rules look at the whole project, so only "
                       "'clang-unify check' runs them: " +
                           join(Ids, ", ");
}

LowerOptions lowerOptionsFor(const Engine &Rules, const Config &Settings) {
  LowerOptions Options;
  Options.Excludes = [&Settings](StringRef Path) {
    return Settings.excludes(Path);
  };
  Options.Constants = Rules.needs().Constants;
  Options.Aliases = Rules.needs().Aliases;
  Options.Paths = Rules.needs().Paths;
  Options.Symbols = Rules.needs().Symbols;
  return Options;
}

/// Directives are in no AST, so they are read by text.
static void checkDirectives(const Tree &Code, const TextCheck &Check,
                            Collector &Into) {
  const StringRef Path = Code.text(Code.Files[0].Path);
  Expected<const SourceFile &> File = Into.files().get(Path);
  if (!File)
    return Into.addProblem(File.takeError());
  ClangsView Seen(Unseen::Errors);
  Seen.add(Code, {}, /*IsComplete=*/true);
  Check.run(Path, File->text(), Code.Lang, Code.Lang, Seen, Into);
}

void checkLowered(const LoweredUnit &Unit, const Engine &Rules,
                  Collector::Filter IsWanted, Collector &Into,
                  StringRef OnlyFile, bool IsWholeProject) {
  const auto ForEachTree = [&](ProjectView::Visitor Visit) {
    for (const LoweredFile &File : Unit.Files)
      if (File.Terms)
        Visit(*File.Terms, Unit.Aliases);
    return Error::success();
  };
  Engine Informed = Rules;
  if (Error Failure = Informed.study({.ForEachTree = ForEachTree,
                                      .IsWhole = IsWholeProject,
                                      .TreesLast = true}))
    return Into.addProblem(std::move(Failure));
  std::optional<TextCheck> Directives;
  if (TextCheck::hasDirectives(Rules))
    Directives.emplace(Informed, TextGoal::Compiled);
  cantFail(ForEachTree([&](const Tree &Code, AliasTable Aliases) {
    if (!OnlyFile.empty() && Code.text(Code.Files[0].Path) != OnlyFile)
      return;
    Into.check(Informed, Code, Aliases, IsWanted);
    if (Directives)
      checkDirectives(Code, *Directives, Into);
  }));
}

Outcome checkFile(ArrayRef<std::string> Command,
                  IntrusiveRefCntPtr<vfs::FileSystem> Files,
                  const Engine &Rules, const Config &Settings) {
  const ParsedUnit Unit =
      parseUnit(Command, Files, lowerOptionsFor(Rules, Settings));
  Collector Found;
  Found.files().readWith([Files](StringRef Path) {
    return Files->getBufferForFile(Path, /*FileSize=*/-1,
                                   /*RequiresNullTerminator=*/true,
                                   /*IsVolatile=*/true);
  });
  checkLowered(
      Unit.Lowered, Rules,
      [&](const Finding &F) { return !Settings.excludes(F.Where.File); },
      Found);
  Outcome Result = std::move(Found).finish();
  if (Unit.Errors != 0)
    Result.Problems.insert(Unit.FirstError);
  return Result;
}

} // namespace unify
