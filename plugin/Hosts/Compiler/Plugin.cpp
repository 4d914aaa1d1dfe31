//===- Plugin.cpp - Findings as the compiler's warnings -------------------===//

#include "Hosts/Common/CheckedUnit.h"

#include "clang/AST/ASTConsumer.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/FrontendPluginRegistry.h"

using namespace clang;

namespace unify {
namespace {

/// What follows each `-fplugin-arg-unify-`.
struct Arguments {
  std::vector<std::string> Patterns, RulePaths, Select;
  std::optional<StringRef> Template;
  bool SolveTemplates = false;

  llvm::Error add(StringRef Argument) {
    if (Argument.consume_front("pattern="))
      Patterns.push_back(Argument.str());
    else if (Argument.consume_front("rewrite="))
      Template = Argument;
    else if (Argument == "solve-templates")
      SolveTemplates = true;
    else if (Argument.consume_front("rules="))
      RulePaths.push_back(Argument.str());
    else if (Argument.consume_front("select="))
      Select.push_back(Argument.str());
    else
      return llvm::createStringError(
          "unknown option '-fplugin-arg-unify-" + Argument +
          "'; the options are pattern=PATTERN, rewrite=TEMPLATE, "
          "solve-templates, rules=PATH and select=GLOBS");
    return llvm::Error::success();
  }
};

Expected<Checks> loadChecks(ArrayRef<std::string> Words, StringRef Folder) {
  Arguments Given;
  for (const std::string &Word : Words)
    if (llvm::Error Fault = Given.add(Word))
      return Fault;
  const bool Searches = !Given.Patterns.empty();
  if (!Searches && (Given.Template || Given.SolveTemplates))
    return llvm::createStringError(
        "rewrite= and solve-templates need -fplugin-arg-unify-pattern=");

  Expected<Checks> Result =
      Searches && Given.RulePaths.empty() && Given.Select.empty()
          ? Checks()
          : Checks::load(Folder, Given.RulePaths, Given.Select);
  if (!Result || !Searches)
    return Result;
  Expected<Rule> Search =
      Rule::forSearch(Given.Patterns, Given.Template, Given.SolveTemplates);
  if (!Search)
    return Search.takeError();
  Result->Rules.push_back(std::move(*Search));
  return Result;
}

class Reporter : public ASTConsumer {
public:
  Reporter(CompilerInstance &CI, Checks Wanted)
      : Diags(CI.getDiagnostics()), Wanted(std::move(Wanted)),
        Macros(MacroLog::watch(CI.getPreprocessor())) {}

  void HandleTranslationUnit(ASTContext &Context) override {
    // Findings in broken code would bury the errors that matter.
    if (Diags.hasUncompilableErrorOccurred())
      return;
    const CheckedUnit Unit = checkUnit(Context, *Macros, Wanted);
    for (const UnitFinding &F : Unit.Findings)
      report(F);
    if (const std::optional<unsigned> ID =
            diagnosticFor(Diags, Severity::Warning))
      reportTroubles(Diags, *ID, Unit);
  }

private:
  void report(const UnitFinding &F) {
    const std::optional<unsigned> ID = diagnosticFor(Diags, F.Level);
    if (!ID)
      return;
    Diags.Report(F.Range.getBegin(), *ID)
        << F.taggedMessage() << F.Range << ArrayRef(F.FixIts);
    const unsigned NoteID =
        Diags.getCustomDiagID(DiagnosticsEngine::Note, "%0");
    for (const Remark &N : F.Notes)
      Diags.Report(N.Range.getBegin(), NoteID) << N.Message << N.Range;
  }

  DiagnosticsEngine &Diags;
  Checks Wanted;
  std::shared_ptr<const MacroLog> Macros;
};

bool enablesChecker(const AnalyzerOptions &Options) {
  for (const auto &[Name, Enabled] : llvm::reverse(Options.CheckersAndPackages))
    if (Name == "unify" || Name == "unify.Rules")
      return Enabled;
  return false;
}

class UnifyAction : public PluginASTAction {
  /// Coming last, it cannot change the output. Clang would otherwise store our
  /// diagnostics' state in a module, and crash when it imports that.
  ActionType getActionType() override { return AddAfterMainAction; }

  bool ParseArgs(const CompilerInstance &,
                 const std::vector<std::string> &Given) override {
    Words = Given;
    return true;
  }

  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &CI,
                                                 StringRef) override {
    // The analyzer loads this library for the checker in it.
    if (CI.getFrontendOpts().ProgramAction == frontend::RunAnalysis &&
        (Words.empty() || enablesChecker(CI.getAnalyzerOpts())))
      return std::make_unique<ASTConsumer>();
    Expected<Checks> Wanted =
        loadChecks(Words, mainFolder(CI.getSourceManager()));
    if (Wanted)
      return std::make_unique<Reporter>(CI, std::move(*Wanted));
    reportError(CI.getDiagnostics(), Wanted.takeError());
    return std::make_unique<ASTConsumer>();
  }

  std::vector<std::string> Words;
};

const FrontendPluginRegistry::Add<UnifyAction>
    Registration("unify", "Report code that matches patterns and rules");

} // namespace
} // namespace unify
