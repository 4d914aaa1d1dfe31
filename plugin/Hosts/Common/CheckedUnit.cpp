//===- CheckedUnit.cpp - Running rules inside a compiler ------------------===//

#include "Hosts/Common/CheckedUnit.h"

#include "Report/Fixes.h"

#include "clang/AST/ASTContext.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"

using namespace clang;
using llvm::Error;

namespace unify {
namespace {

/// Turns places, which name their file by its path, into Clang's locations.
class Locator {
public:
  explicit Locator(const SourceManager &SM) : SM(SM) {}

  void add(StringRef Path, FileID File) { Files.try_emplace(Path, File); }

  UnitFinding locate(const Finding &F) const {
    UnitFinding Result{{range(F.Where), F.Message}, checkName(F.Rule), F.Level};
    const auto AddNote = [&](const Place &Where, std::string Message) {
      Result.Notes.push_back(
          {range(Where ? Where : F.Where), std::move(Message)});
    };
    for (const Note &N : llvm::concat<const Note>(F.Notes, F.Path))
      AddNote(N.Where, N.Message);
    for (const Binding &B : F.Bindings)
      AddNote(B.Where, B.describe());
    if (!F.Change.Withheld.empty())
      AddNote(F.Where, "fix withheld: " + F.Change.Withheld);
    for (const Edit &E : F.Change.Edits)
      Result.FixIts.push_back(
          FixItHint::CreateReplacement(range(E.Where), E.Text));
    return Result;
  }

  CharSourceRange range(const Place &Where) const {
    const FileID File = Files.lookup(Where.File);
    return CharSourceRange::getCharRange(
        SM.getComposedLoc(File, Where.Begin.Offset),
        SM.getComposedLoc(File, Where.End.Offset));
  }

private:
  const SourceManager &SM;
  llvm::StringMap<FileID> Files;
};

/// clang-tidy shows nothing in what Clang takes for a system header, so enter
/// the user's header \p File once more, as what it is.
FileID asUserFile(SourceManager &SM, FileID File) {
  const OptionalFileEntryRef Entry = SM.getFileEntryRefForID(File);
  return Entry ? SM.createFileID(*Entry, SM.getIncludeLoc(File), SrcMgr::C_User)
               : File;
}

} // namespace

std::vector<std::string> splitList(StringRef List) {
  SmallVector<StringRef> Items;
  List.split(Items, llvm::sys::EnvPathSeparator, -1, /*KeepEmpty=*/false);
  return {Items.begin(), Items.end()};
}

std::string mainFolder(const SourceManager &SM) {
  const OptionalFileEntryRef Main = SM.getFileEntryRefForID(SM.getMainFileID());
  return Main ? Main->getDir().getName().str() : ".";
}

std::string checkName(StringRef RuleId) {
  return RuleId.empty() ? "unify" : "unify-" + RuleId.str();
}

CheckedUnit checkUnit(ASTContext &Context, const MacroLog &Macros,
                      const Checks &Wanted) {
  SourceManager &SM = Context.getSourceManager();
  std::vector<Rule> Possible = Wanted.Rules;
  std::string Skipped = dropProjectRules(Possible);
  const Engine Rules(std::move(Possible));
  const LoweredUnit Lowered =
      lowerUnit(Context, Macros, lowerOptionsFor(Rules, Wanted.Settings));

  Collector Found;
  Locator Places(SM);
  for (const LoweredFile &File : Lowered.Files)
    for (const auto &[Path, ID] : llvm::zip(File.FilePaths, File.FileIDs)) {
      Found.files().add(Path, SM.getBufferData(ID));
      Places.add(Path,
                 Macros.UserHeaders.contains(ID) ? asUserFile(SM, ID) : ID);
    }
  const auto IsWanted = [&](const Finding &F) {
    // Under -save-temps the system's headers are a part of the main file.
    return !Wanted.Settings.excludes(F.Where.File) &&
           !SM.isInSystemHeader(Places.range(F.Where).getBegin());
  };
  checkLowered(Lowered, Rules, IsWanted, Found);
  Outcome Done = std::move(Found).finish();
  planFixes(Done.Findings);

  CheckedUnit Result{.Troubles = std::move(Done.Problems),
                     .Skipped = std::move(Skipped)};
  for (const Finding &F : Done.Findings)
    Result.Findings.push_back(Places.locate(F));
  return Result;
}

void reportError(DiagnosticsEngine &Diags, Error Fault) {
  const unsigned ID =
      Diags.getCustomDiagID(DiagnosticsEngine::Error, "clang-unify: %0");
  llvm::handleAllErrors(std::move(Fault), [&](const llvm::ErrorInfoBase &One) {
    Diags.Report(ID) << StringRef(One.message()).rtrim();
  });
}

void reportTroubles(DiagnosticsEngine &Diags, unsigned ID,
                    const CheckedUnit &Unit) {
  for (const std::string &Trouble : Unit.Troubles)
    Diags.Report(ID) << "clang-unify: " + Trouble;
  // This is no fault of the code, so -Werror must not fail it.
  if (!Unit.Skipped.empty())
    Diags.Report(Diags.getCustomDiagID(DiagnosticsEngine::Remark, "%0"))
        << "clang-unify: " + Unit.Skipped;
}

std::optional<unsigned> diagnosticFor(DiagnosticsEngine &Diags,
                                      Severity Level) {
  if (Level == Severity::Error)
    return Diags.getCustomDiagID(DiagnosticsEngine::Error, "%0");
  // Not every version of Clang applies these flags to a plugin's warnings.
  if (Diags.getIgnoreAllWarnings())
    return std::nullopt;
  // A note would count as a part of the diagnostic before it.
  if (Level == Severity::Note)
    return Diags.getCustomDiagID(DiagnosticsEngine::Remark, "%0");
  return Diags.getCustomDiagID(Diags.getWarningsAsErrors()
                                   ? DiagnosticsEngine::Error
                                   : DiagnosticsEngine::Warning,
                               "%0");
}

} // namespace unify
