//===- ASTMatchersTest.cpp - unify::matches -------------------------------===//

#include "unify/ASTMatchers.h"

#include "clang/ASTMatchers/ASTMatchFinder.h"
#include "clang/Frontend/ASTUnit.h"
#include "clang/Lex/Lexer.h"
#include "clang/Tooling/Tooling.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

using namespace clang;
using namespace clang::ast_matchers;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

namespace {

/// For each match, the text of all that is bound: "it=a == a; x=a".
template <class M> std::vector<std::string> find(M Matcher, StringRef Code) {
  const auto Unit = tooling::buildASTFromCodeWithArgs(Code, {"-w"});
  std::vector<std::string> Found;
  for (const BoundNodes &Nodes :
       match(Matcher.bind("it"), Unit->getASTContext())) {
    std::vector<std::string> Parts;
    for (const auto &[Name, Node] : Nodes.getMap())
      Parts.push_back(Name + "=" +
                      Lexer::getSourceText(
                          CharSourceRange::getTokenRange(Node.getSourceRange()),
                          Unit->getSourceManager(), Unit->getLangOpts())
                          .str());
    Found.push_back(llvm::join(Parts, "; "));
  }
  return Found;
}

TEST(Matches, BindsExpressionsByName) {
  EXPECT_THAT(find(expr(unify::matches("$x == $x")),
                   "long f(int a, int b) { return (a == a) + (a == b); }"),
              ElementsAre("it=a == a; x=a"));
}

TEST(Matches, CombinesWithOtherMatchers) {
  constexpr StringRef Code = "int f(int); int a = f(1 + 1), b = f(1 + 2);";
  EXPECT_THAT(find(callExpr(hasArgument(0, unify::matches("$x + $x"))), Code),
              ElementsAre("it=f(1 + 1); x=1"));
  EXPECT_THAT(find(callExpr(unless(unify::matches("f($x + $x)"))), Code),
              ElementsAre("it=f(1 + 2)"));
}

TEST(Matches, BindsEachItemOfAList) {
  EXPECT_THAT(find(expr(unify::matches("f(0, $$$rest)")),
                   "int f(...); int a = f(0, 1, 2), b = f(1, 2), c = f(0);"),
              ElementsAre("it=f(0, 1, 2); rest.0=1; rest.1=2", "it=f(0)"));
}

TEST(Matches, FindsStatementsDeclarationsAndTypes) {
  constexpr StringRef Code = "template <class T> struct Box {};"
                             "Box<char> box; long n = 0, m = 1;"
                             "void f() { if (n) f(); n++; m--; }";
  EXPECT_THAT(find(stmt(unify::matches("if ($c) $s")), Code),
              ElementsAre("c=n; it=if (n) f(); s=f()"));
  EXPECT_THAT(find(stmt(unify::matches("$a++; $b--;")), Code),
              ElementsAre("a=n; b=m; it=n++"));
  EXPECT_THAT(find(varDecl(unify::matches("$T $_ = 0;")), Code),
              ElementsAre("T=long; it=long n = 0"));
  EXPECT_THAT(find(typeLoc(unify::matches("Box<$T>")), Code),
              ElementsAre("T=char; it=Box<char>"));
}

TEST(Matches, SeesMacrosAsWritten) {
  EXPECT_THAT(find(expr(unify::matches("MAX($a, $a)")),
                   "#define MAX(a, b) a > b ? a : b\n"
                   "int n, p = MAX(n, n), q = MAX(n, 1);"),
              ElementsAre("a=n; it=MAX(n, n)"));
}

TEST(Matches, ForgetsAUnitThatIsGone) {
  const auto Matcher = expr(unify::matches("$x - $x"));
  for (int Round = 0; Round != 3; ++Round) {
    EXPECT_THAT(find(Matcher, "int a = 1 - 1;"), ElementsAre("it=1 - 1; x=1"));
    EXPECT_THAT(find(Matcher, "int a = 1 - 2;"), IsEmpty());
  }
}

TEST(Matches, RefusesABadPattern) {
  EXPECT_FALSE(unify::checkPattern("f($x)"));
  EXPECT_THAT(toString(unify::checkPattern("f($x")), HasSubstr("^"));
  EXPECT_DEATH(unify::matches("f($x"), "unify::matches: ");
}

} // namespace
