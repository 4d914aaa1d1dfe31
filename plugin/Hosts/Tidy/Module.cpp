//===- Module.cpp - Rules as clang-tidy's checks --------------------------===//

#include "Hosts/Common/CheckedUnit.h"

#include "clang-tidy/ClangTidyCheck.h"
#include "clang-tidy/ClangTidyModule.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/Registry.h"
#include "llvm/Support/WithColor.h"

using namespace clang;
using namespace clang::tidy;

namespace unify {
namespace {

/// clang-tidy wants the names of the checks before it knows any file, so the
/// rules are those of the folder that it starts in.
const Checks &allChecks() {
  static const Checks All = [] {
    const auto List = [](StringRef Variable) {
      return splitList(llvm::sys::Process::GetEnv(Variable).value_or(""));
    };
    Expected<Checks> Loaded =
        Checks::load(".", List("UNIFY_RULES"), List("UNIFY_SELECT"));
    if (Loaded)
      return std::move(*Loaded);
    // With no rules there is no check to report through.
    llvm::WithColor::error()
        << "clang-unify: " << StringRef(toString(Loaded.takeError())).rtrim()
        << "\n";
    llvm::sys::Process::Exit(1);
  }();
  return All;
}

/// What the enabled checks share for one unit, which is lowered once for all.
struct Session {
  Checks Enabled{allChecks().Settings};
  std::shared_ptr<const MacroLog> Macros;
  std::optional<CheckedUnit> Unit;
};

class RuleCheck : public ClangTidyCheck {
public:
  RuleCheck(StringRef Name, ClangTidyContext *Context, const Rule &Own,
            std::shared_ptr<Session> Shared)
      : ClangTidyCheck(Name, Context), Own(Own), Shared(std::move(Shared)) {}

  void registerPPCallbacks(const SourceManager &, Preprocessor *PP,
                           Preprocessor *) override {
    Shared->Enabled.Rules.push_back(Own);
    if (!Shared->Macros)
      Shared->Macros = MacroLog::watch(*PP);
  }

  void registerMatchers(ast_matchers::MatchFinder *Finder) override {
    Finder->addMatcher(ast_matchers::translationUnitDecl(), this);
  }

  void check(const ast_matchers::MatchFinder::MatchResult &Result) override {
    if (!Shared->Unit) {
      Shared->Unit =
          checkUnit(*Result.Context, *Shared->Macros, Shared->Enabled);
      for (const std::string &Trouble : Shared->Unit->Troubles)
        configurationDiag("clang-unify: %0") << Trouble;
      if (!Shared->Unit->Skipped.empty())
        configurationDiag("clang-unify: %0") << Shared->Unit->Skipped;
    }
    const std::string Name = checkName(Own.Id);
    for (const UnitFinding &F : Shared->Unit->Findings)
      if (F.Check == Name)
        report(F);
  }

private:
  void report(const UnitFinding &F) {
    diag(F.Range.getBegin(), "%0",
         F.Level == Severity::Note ? DiagnosticIDs::Remark
                                   : DiagnosticIDs::Warning)
        << F.Message << F.Range << ArrayRef(F.FixIts);
    for (const Remark &N : F.Notes)
      diag(N.Range.getBegin(), "%0", DiagnosticIDs::Note)
          << N.Message << N.Range;
  }

  const Rule &Own;
  std::shared_ptr<Session> Shared;
};

class UnifyModule : public ClangTidyModule {
  void addCheckFactories(ClangTidyCheckFactories &Factories) override {
    // Checks are made anew for each unit, and the session ends with them.
    auto Current = std::make_shared<std::weak_ptr<Session>>();
    for (const Rule &R : allChecks().Rules)
      Factories.registerCheckFactory(
          checkName(R.Id),
          [&R, Current](StringRef Name, ClangTidyContext *Context) {
            std::shared_ptr<Session> Shared = Current->lock();
            if (!Shared || Shared->Macros)
              *Current = Shared = std::make_shared<Session>();
            return std::make_unique<RuleCheck>(Name, Context, R, Shared);
          });
  }

  /// A real error would pass the header filter and turn --fix off.
  ClangTidyOptions getModuleOptions() override {
    std::vector<std::string> Errors;
    for (const Rule &R : allChecks().Rules)
      if (R.Level == Severity::Error)
        Errors.push_back(checkName(R.Id));
    ClangTidyOptions Options;
    if (!Errors.empty())
      Options.WarningsAsErrors = llvm::join(Errors, ",");
    return Options;
  }
};

const llvm::Registry<ClangTidyModule>::Add<UnifyModule>
    Registration("unify-module", "Adds a check for each rule of clang-unify.");

} // namespace
} // namespace unify
