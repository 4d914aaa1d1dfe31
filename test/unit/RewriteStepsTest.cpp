//===- RewriteStepsTest.cpp - What each step of a rewrite is for ----------===//
//
// Each step is left out in turn, to show what it does. And steps that damage
// the code are put in, to show that the last check needs to know nothing of a
// fault.
//
//===----------------------------------------------------------------------===//

#include "Lower/Frontend.h"
#include "Rewrite/Check/Check.h"
#include "Rewrite/Fill/Fill.h"
#include "Rewrite/Keep/Keep.h"
#include "Rewrite/Pipeline.h"

#include "gmock/gmock.h"
#include "gtest/gtest.h"

using namespace llvm;

namespace unify {
namespace {

using testing::HasSubstr;

constexpr StringRef Path = "/steps.cpp";
constexpr StringRef Prelude = R"(#define CALL(x) old(x)
int old(...), now(...), n; struct T { T(...); template <class> int get(); };
namespace ns { int far(int); }
)";

/// \p Code after the fix of its first match, or what stands against that.
std::string rewrite(StringRef Code, StringRef Find, StringRef Replace,
                    ArrayRef<Step> Steps) {
  std::string Text = (Prelude + Code).str();
  const LoweredUnit Unit = cantFail(lowerSource(Text, Path, {"-std=c++20"}));
  const Tree &Terms = *Unit.Files.front().Terms;
  const Pattern P = cantFail(Pattern::parse(Find));
  const Template With = cantFail(Template::parse(Replace, P.variables()));
  Sources Files;
  Files.add(Path, Text);
  TreeFacts Facts(Terms);
  Matcher Solution(Terms, {});
  std::string Result;
  Solution.search(P, [&](Term Match) {
    if (!Result.empty() || Match.span().Begin <= Prelude.size())
      return true;
    Expected<Splice> S =
        makeSplice({With, P, Match}, Solution, Files, Facts, Steps);
    if (!S || !S->Doubt.empty()) {
      Result =
          S ? "doubt: " + S->Doubt : "withheld: " + toString(S.takeError());
      return true;
    }
    Result = Text;
    for (const Edit &E : reverse(S->Edits))
      Result.replace(E.Where.Begin.Offset,
                     E.Where.End.Offset - E.Where.Begin.Offset, E.Text);
    Result.erase(0, Prelude.size());
    return true;
  });
  return Result;
}

struct Case {
  Step Own;
  StringRef Code, Find, Replace;
  /// Part of the result, which it lacks when the step is left out.
  StringRef Gives;
};

const Case Cases[] = {
    {surveyContext, "int a = 2 * old(n);", "old($x)", "$x + 1", "2 * (n + 1)"},
    {surveyMacros, "int a = CALL(n);", "old($x)", "now($x)",
     "the body of macro 'CALL'"},
    {findAnchors, "int a = old( n,1 );", "old($x, $y)", "now($x, $y)",
     "now( n,1 )"},
    {layOut, "void f() {\n  old(n);\n}", "old($x);", "now($x);\nnow(0);",
     "  now(n);\n  now(0);"},
    {fitStatement, "void f() { old(n); }", "old($x);", "now($x)", "now(n); }"},
    {fillPlaceholders, "int a = old(n + 1);", "old($x)", "-$x", "-(n + 1)"},
    {fitType, "auto a = T(1);", "T", "unsigned long", "(unsigned long)(1)"},
    {markMemberTemplates, "template <class U> int f(U u) { return old(u); }",
     "old($x)", "$x.get<int>()", "u.template get<int>()"},
    {keepSpellings, "int a = ns::far(1);", "far($x)", "far($x + 1)",
     "ns::far(1 + 1)"},
    {keepParentheses, "int a = (old)(1);", "old($x)", "old($x, 0)",
     "(old)(1, 0)"},
    {avoidMisreading, "void f() { old(n); }", "old($x)", "T($x)", "(T(n));"},
    {keepOmitted, "static int a = 0;", "int $x = 0;", "long $x = 0;",
     "static long a"},
    {keepBraces, "void f() { if (n) { old(n); } }", "if ($c) old($x);",
     "if ($c) now($x);", "if (n) { now(n); }"},
    {breakItems, "int a[] = {\n  1,\n  2\n};", "{1, 2}", "{1, 2, 3}",
     "  2,\n  3\n}"},
    {keepGaps, "int a = old(1,\n            2);", "old($x, $y)", "now($x, $y)",
     "now(1,\n            2)"},
    {keepLineBreaks,
     "int an_operand_with_a_very_long_name, a = "
     "an_operand_with_a_very_long_name +\n"
     "    an_operand_with_a_very_long_name;",
     "$x + $y", "now($y, $x)", "now(\n    an_operand"},
    {keepComments, "int a = old(/*why*/ 1, 2);", "old($x, $y)", "now($y)",
     "/*why*/"},
    {checkSideEffects, "int a = old(n++);", "old($x)", "$x * $x",
     "doubt: it would repeat"},
    {checkSpellings, "auto a = 1ULL << n;", "1 << $x", "now($x)",
     "doubt: it would lose the type"},
    {checkNothingLost, "void f() { if (n) old(); else now(); }", "if ($c) $s",
     "$s", "it would lose 'now();'"},
    {checkByParsing, "int a = 0;", "int $x = 0;", "int $x; $x = 0;",
     "would not be valid code"},
};

TEST(RewriteSteps, EachDoesItsPart) {
  for (const Case &C : Cases) {
    SCOPED_TRACE(C.Code.str());
    SmallVector<Step> Others(allSteps());
    erase(Others, C.Own);
    EXPECT_THAT(rewrite(C.Code, C.Find, C.Replace, allSteps()),
                HasSubstr(C.Gives.str()));
    EXPECT_THAT(rewrite(C.Code, C.Find, C.Replace, Others),
                Not(HasSubstr(C.Gives.str())));
  }
}

/// The pipeline, with \p Damage just before its last check.
SmallVector<Step> damagedBy(Step Damage) {
  SmallVector<Step> Steps(allSteps());
  Steps.insert(find(Steps, checkByParsing), Damage);
  return Steps;
}

Error forgetContexts(Draft &D) {
  D.Result.Place = {};
  for (Piece &P : D.Result.Pieces)
    P.Place = {};
  return Error::success();
}

TEST(RewriteSteps, MissingParenthesesAndBracesAreFound) {
  const std::array<StringRef, 3> Rewrites[] = {
      {"int a = old(n + 1);", "old($x)", "$x * 2"},
      {"int a = old(n + 1);", "old($x)", "2 + $x"},
      {"int a = 2 * old(n);", "old($x)", "$x + 1"},
      {"int a = now(old((n, 1)));", "old($x)", "$x"},
      {"void f() { while (n) old(n); }", "old($x);", "now($x); now(0);"},
      {"void f() { if (n) old(n); else n++; }", "old($x);", "if ($x) now();"},
      {"void f() { if (n) old(n); }", "old($x);", ""}};
  for (const auto &[Code, Find, Replace] : Rewrites) {
    SCOPED_TRACE((Code + " to " + Replace).str());
    EXPECT_THAT(rewrite(Code, Find, Replace, allSteps()),
                Not(HasSubstr("withheld")));
    EXPECT_THAT(rewrite(Code, Find, Replace, damagedBy(forgetContexts)),
                HasSubstr("withheld"));
  }
}

size_t Victim = 0;

Error dropVictim(Draft &D) {
  if (Victim >= D.Result.Pieces.size())
    return createStringError("no such piece");
  D.Result.Pieces.erase(D.Result.Pieces.begin() + Victim);
  return Error::success();
}

TEST(RewriteSteps, AnyMissingPieceIsFound) {
  for (Victim = 0;; ++Victim) {
    const std::string Result = rewrite(
        "void f() { old(n + 1, 2); n++; }", "old($x, $y);",
        "if (!$x) n = now($y, -$x); else return;", damagedBy(dropVictim));
    if (Result == "withheld: no such piece")
      break;
    EXPECT_THAT(Result, HasSubstr("withheld")) << "piece " << Victim;
  }
  EXPECT_GT(Victim, 15U);
}

} // namespace
} // namespace unify
