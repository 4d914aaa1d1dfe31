// A clang-tidy check that mixes a pattern with ordinary AST matchers.

#include "clang-tidy/ClangTidyCheck.h"
#include "clang-tidy/ClangTidyModule.h"
#include "unify/ASTMatchers.h"
#include "llvm/Support/Registry.h"

using namespace clang;
using namespace clang::ast_matchers;
using namespace clang::tidy;

namespace {

class SelfComparisonCheck : public ClangTidyCheck {
public:
  using ClangTidyCheck::ClangTidyCheck;

  void registerMatchers(MatchFinder *Finder) override {
    Finder->addMatcher(expr(unify::matches("$x == $x"),
                            hasAncestor(functionDecl().bind("function")))
                           .bind("comparison"),
                       this);
  }

  void check(const MatchFinder::MatchResult &Result) override {
    const auto *Operand = Result.Nodes.getNodeAs<Expr>("x");
    // Comparing a float with itself is a test for NaN.
    if (!Operand || Operand->getType()->isFloatingType())
      return;
    diag(Result.Nodes.getNodeAs<Expr>("comparison")->getBeginLoc(),
         "%0 compares a value of type %1 with itself")
        << Result.Nodes.getNodeAs<FunctionDecl>("function")
        << Operand->getType();
  }
};

class ExampleModule : public ClangTidyModule {
  void addCheckFactories(ClangTidyCheckFactories &Factories) override {
    Factories.registerCheck<SelfComparisonCheck>("example-self-comparison");
  }
};

const llvm::Registry<ClangTidyModule>::Add<ExampleModule>
    Registration("example-module", "Adds example-self-comparison.");

} // namespace
