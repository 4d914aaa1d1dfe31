//===- UnitCheckTest.cpp - Checking a file that is not on disk ------------===//

#include "Driver/UnitCheck.h"

#include "Report/Fixes.h"

#include "llvm/Support/VirtualFileSystem.h"
#include "gmock/gmock.h"

using namespace llvm;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

namespace unify {
namespace {

constexpr StringRef Rules = R"(
id: halve
message: divide $n
match: half($n)
where: {property: integer, on: $n}
fix: $n / 2
)";

/// Checks /project/a.c among \p Texts, which are files by their paths.
Outcome check(std::initializer_list<std::pair<StringRef, StringRef>> Texts,
              ArrayRef<std::string> Flags = {}, const Config &Settings = {}) {
  const auto Files = makeIntrusiveRefCnt<vfs::InMemoryFileSystem>();
  std::ignore = Files->setCurrentWorkingDirectory("/project");
  for (const auto &[Path, Text] : Texts)
    Files->addFile(Path, 0, MemoryBuffer::getMemBufferCopy(Text));
  std::vector<std::string> Command = {"clang", "-c", "a.c"};
  append_range(Command, Flags);
  const Engine Halve(cantFail(parseRules(RuleFile{"rules.yaml", Rules.str()})));
  return checkFile(Command, Files, Halve, Settings);
}

std::vector<std::string> findingsOf(const Outcome &Result) {
  std::vector<std::string> Lines;
  for (const Finding &F : Result.Findings)
    Lines.push_back(F.Where.File + ":" + std::to_string(F.Where.Begin.Line) +
                    ": " + F.Message + " [" + F.Rule + "]");
  return Lines;
}

TEST(CheckFile, FindsAndFixes) {
  Outcome Result = check({{"a.c", "int half(double);\n"
                                  "int f(int n) { return half(n + 1); }\n"
                                  "int g(double d) { return half(d); }\n"}});
  EXPECT_THAT(Result.Problems, IsEmpty());
  EXPECT_THAT(findingsOf(Result),
              ElementsAre("/project/a.c:2: divide n + 1 [halve]"));
  const std::vector<FileChange> Changes = planFixes(Result.Findings);
  ASSERT_EQ(Changes.size(), 1U);
  EXPECT_EQ(Changes[0].newText(), "int half(double);\n"
                                  "int f(int n) { return (n + 1) / 2; }\n"
                                  "int g(double d) { return half(d); }\n");
}

TEST(CheckFile, TakesTheUsersHeadersByTheCommand) {
  const Config Settings = cantFail(
      Config::parse({"/project/.clang-unify.yaml", "exclude: [vendor/]"}));
  const Outcome Result =
      check({{"a.c", "int half(int);\n#include <mine.h>\n#include <system.h>\n"
                     "#include \"vendor/theirs.h\"\n"},
             {"include/mine.h", "int f(void) { return half(N); }\n"},
             {"/sdk/system.h", "int g(void) { return half(2); }\n"},
             {"vendor/theirs.h", "int h(void) { return half(3); }\n"}},
            {"-Iinclude", "-isystem", "/sdk", "-DN=1"}, Settings);
  EXPECT_THAT(Result.Problems, IsEmpty());
  EXPECT_THAT(findingsOf(Result),
              ElementsAre("/project/include/mine.h:1: divide N [halve]"));
}

TEST(CheckFile, HonoursNoLint) {
  const Outcome Result =
      check({{"a.c", "int half(int);\n"
                     "int f(void) { return half(1); } // NOLINT(unify-halve)\n"
                     "int g(void) { return half(2); } // NOLINT(other)\n"}});
  EXPECT_THAT(findingsOf(Result),
              ElementsAre("/project/a.c:3: divide 2 [halve]"));
}

TEST(CheckFile, GoesOnPastAnError) {
  const Outcome Result = check({{"a.c", "int half(int);\n"
                                        "int broken = ;\n"
                                        "int f(void) { return half(1); }\n"}});
  EXPECT_THAT(Result.Problems,
              ElementsAre(HasSubstr("a.c:2:14: expected expression")));
  EXPECT_THAT(findingsOf(Result),
              ElementsAre("/project/a.c:3: divide 1 [halve]"));
}

TEST(CheckFile, ReadsNothingFromTheDisk) {
  EXPECT_THAT(check({{"a.c", "#include <stdio.h>\n"}}).Problems,
              ElementsAre(HasSubstr("'stdio.h' file not found")));
  EXPECT_THAT(check({}).Problems, ElementsAre(HasSubstr("a.c")));
}

} // namespace
} // namespace unify
