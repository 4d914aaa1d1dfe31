//===- Checker.cpp - Findings as the static analyzer's reports ------------===//

#include "Hosts/Common/CheckedUnit.h"

#include "clang/AST/ASTConsumer.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/FrontendPluginRegistry.h"
#include "clang/StaticAnalyzer/Core/AnalyzerOptions.h"
#include "clang/StaticAnalyzer/Core/BugReporter/BugReporter.h"
#include "clang/StaticAnalyzer/Core/BugReporter/BugType.h"
#include "clang/StaticAnalyzer/Core/Checker.h"
#include "clang/StaticAnalyzer/Frontend/CheckerRegistry.h"

#include <map>

using namespace clang;
using namespace clang::ento;

namespace unify {
namespace {

constexpr llvm::StringLiteral CheckerName = "unify.Rules";

/// Of the unit being analysed, whose preprocessor keeps it alive.
thread_local std::weak_ptr<const MacroLog> WatchedMacros;

/// Watches the parse for the checker, which is made only after it.
class MacroWatch : public PluginASTAction {
  ActionType getActionType() override { return AddBeforeMainAction; }

  bool ParseArgs(const CompilerInstance &CI,
                 const std::vector<std::string> &) override {
    return CI.getFrontendOpts().ProgramAction == frontend::RunAnalysis;
  }

  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &CI,
                                                 StringRef) override {
    WatchedMacros = MacroLog::watch(CI.getPreprocessor());
    return std::make_unique<ASTConsumer>();
  }
};

const FrontendPluginRegistry::Add<MacroWatch>
    Registration("unify-macros", "Record macro calls for unify.Rules");

class RulesChecker : public Checker<check::EndOfTranslationUnit> {
public:
  explicit RulesChecker(Checks Wanted) : Wanted(std::move(Wanted)) {}

  void checkEndOfTranslationUnit(const TranslationUnitDecl *TU,
                                 AnalysisManager &, BugReporter &BR) const {
    ASTContext &Context = TU->getASTContext();
    const std::shared_ptr<const MacroLog> Macros = WatchedMacros.lock();
    const CheckedUnit Unit = checkUnit(
        Context,
        Macros ? *Macros : MacroLog::recover(Context.getSourceManager()),
        Wanted);
    for (const UnitFinding &F : Unit.Findings)
      BR.emitReport(makeReport(F, Context.getSourceManager()));
    // `--analyze` implies -w, which is meant for the compiler's warnings.
    DiagnosticsEngine &Diags = Context.getDiagnostics();
    reportTroubles(
        Diags, Diags.getCustomDiagID(DiagnosticsEngine::Warning, "%0"), Unit);
  }

private:
  std::unique_ptr<BugReport> makeReport(const UnitFinding &F,
                                        const SourceManager &SM) const {
    const BugType &Type =
        Types.try_emplace(F.Check, this, F.Check, "clang-unify").first->second;
    auto Report = std::make_unique<BasicBugReport>(
        Type, F.taggedMessage(),
        PathDiagnosticLocation(F.Range.getBegin(), SM));
    Report->addRange(tokens(F.Range));
    for (const Remark &N : F.Notes)
      Report->addNote(N.Message, PathDiagnosticLocation(N.Range.getBegin(), SM),
                      tokens(N.Range));
    for (const FixItHint &Hint : F.FixIts)
      Report->addFixItHint(Hint);
    return Report;
  }

  /// The analyzer's ranges end with the token that their end lies in.
  static SourceRange tokens(CharSourceRange Range) {
    const SourceLocation Begin = Range.getBegin(), End = Range.getEnd();
    return {Begin, Begin == End ? End : End.getLocWithOffset(-1)};
  }

  Checks Wanted;
  /// One for each rule, so that scan-build groups the reports by rule.
  mutable std::map<std::string, BugType> Types;
};

void registerRulesChecker(CheckerManager &Manager) {
  const AnalyzerOptions &Options = Manager.getAnalyzerOptions();
  // Lists have colons, as the analyzer splits its options at commas.
  const auto List = [&](StringRef Name) {
    return splitList(Options.getCheckerStringOption(CheckerName, Name));
  };
  Expected<Checks> Wanted =
      Checks::load(mainFolder(Manager.getASTContext().getSourceManager()),
                   List("Path"), List("Select"));
  if (!Wanted)
    return reportError(Manager.getDiagnostics(), Wanted.takeError());
  Manager.registerChecker<RulesChecker>(std::move(*Wanted));
}

} // namespace
} // namespace unify

extern "C" {

[[gnu::visibility(
    "default")]] extern const char clang_analyzerAPIVersionString[] =
    CLANG_ANALYZER_API_VERSION_STRING;

[[gnu::visibility("default")]] void
clang_registerCheckers(CheckerRegistry &Registry) {
  using unify::CheckerName;
  Registry.addChecker(
      unify::registerRulesChecker, [](const CheckerManager &) { return true; },
      CheckerName, "Report code that matches clang-unify's rules",
      /*DocsUri=*/"", /*IsHidden=*/false);
  Registry.addCheckerOption("string", CheckerName, "Path", "",
                            "Rule files and folders, separated by ':'",
                            "released");
  Registry.addCheckerOption("string", CheckerName, "Select", "",
                            "Globs of rules to run, or after '-' to skip, "
                            "separated by ':'",
                            "released");
}

} // extern "C"
