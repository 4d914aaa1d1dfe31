//===- SharedPreambleTest.cpp - Going on from another unit's #includes ----===//

#include "Lower/SharedPreamble.h"

#include "llvm/Support/VirtualFileSystem.h"
#include "gmock/gmock.h"

using namespace llvm;
using testing::ElementsAre;
using testing::IsEmpty;

namespace unify {
namespace {

using Words = std::vector<std::string>;

Words namesIn(StringRef Code) {
  Words Names;
  for (const LeadingInclude &One : leadingIncludes(Code))
    Names.emplace_back(One.Name);
  return Names;
}

TEST(LeadingIncludes, PassesOverCommentsAndLineEndings) {
  EXPECT_THAT(namesIn("\xEF\xBB\xBF// a\r\n#include <a//b.h> // c\r\n"
                      "/* d\n*/ #  include\"it's.h\"\r#include <last>"),
              ElementsAre("<a//b.h>", "\"it's.h\"", "<last>"));
}

TEST(LeadingIncludes, StopsAtAllElse) {
  for (const StringRef Between :
       {"#define A", "int a;", "#if 0", "#include NAME", "#include <b.h> c",
        "#include <b.h\n>", "#\ninclude <b.h>", "#include_next <b.h>"})
    EXPECT_THAT(
        namesIn(("#include <a.h>\n" + Between + "\n#include <z.h>\n").str()),
        ElementsAre("<a.h>"))
        << Between.str();
  EXPECT_THAT(namesIn("// \\\n#include <a.h>\n"), IsEmpty());
  EXPECT_THAT(namesIn("#include \""), IsEmpty());
}

/// /p/src/b.cpp goes on from a preamble that was parsed for /p/src/a.cpp.
class SharedPreambleTest : public testing::Test {
protected:
  SharedPreambleTest() {
    std::ignore = Files->setCurrentWorkingDirectory("/p");
    add("src/a.cpp", "#include \"common.h\"\n");
  }

  void add(StringRef Path, StringRef Text) {
    Files->addFile(Path, 0, MemoryBuffer::getMemBufferCopy(Text));
  }

  static Words command(StringRef File, const Words &Flags) {
    Words Line = {"clang", "-c", File.str(), "-o", (File + ".o").str(), "-g"};
    append_range(Line, Flags);
    return Line;
  }

  std::unique_ptr<SharedPreamble>
  start(const Words &Flags = {}, const Words &Includes = {"\"common.h\""}) {
    return SharedPreamble::parse(command("src/a.cpp", Flags), Files, Includes);
  }

  static std::map<std::string, std::string> treesOf(const ParsedUnit &Unit) {
    std::map<std::string, std::string> Bytes;
    for (const LoweredFile &File : Unit.Lowered.Files) {
      raw_string_ostream OS(Bytes[File.Path]);
      File.Terms->write(OS);
    }
    return Bytes;
  }

  /// Returns the number of errors.
  unsigned expectAsAlone(std::unique_ptr<SharedPreamble> Start,
                         const Words &Flags = {}) {
    const Words Line = command("src/b.cpp", Flags);
    const std::optional<ParsedUnit> Shared =
        Start ? Start->finish(Line, {}) : std::nullopt;
    if (!Shared) {
      ADD_FAILURE() << "the preamble was not shared";
      return 0;
    }
    const ParsedUnit Alone = parseUnit(Line, Files, {});
    EXPECT_TRUE(treesOf(*Shared) == treesOf(Alone));
    EXPECT_TRUE(Shared->Lowered.Aliases == Alone.Lowered.Aliases);
    EXPECT_EQ(Shared->UserFiles, Alone.UserFiles);
    EXPECT_EQ(Shared->Messages, Alone.Messages);
    return Alone.Errors;
  }

  IntrusiveRefCntPtr<vfs::InMemoryFileSystem> Files =
      makeIntrusiveRefCnt<vfs::InMemoryFileSystem>();
};

TEST_F(SharedPreambleTest, GivesTheTreesOfAParseFromTheStart) {
  // It has no guard, and leaves a pragma and the counter changed.
  add("src/common.h", "#define TWICE(x) ((x) + (x))\n"
                      "#pragma pack(1)\n"
                      "using Size = unsigned; struct Late;\n"
                      "const char *const Here = __FILE__;\n"
                      "template <class T> int first(T t) { return use(t); }\n"
                      "inline int counted() { return TWICE(__COUNTER__); }");
  add("src/own.h", "#ifdef TWICE\nint has();\n#else\nint lacks();\n#endif\n");
  add("src/b.cpp",
      "// Two lines\n// of comment.\n#include \"common.h\"\n"
      "#include \"own.h\"\n#pragma GCC system_header\n"
      "struct Late { char c; int i; };\n"
      "static_assert(sizeof(Late) == 5 && __COUNTER__ == 1, \"\");\n"
      "static_assert(__LINE__ == 8 && __INCLUDE_LEVEL__ == 0, \"\");\n"
      "int use(Late); const char *Base = __BASE_FILE__;\n"
      "static Size all() { return TWICE(first(Late())) + has(); }\n");
  EXPECT_EQ(expectAsAlone(start()), 0U);
}

TEST_F(SharedPreambleTest, ReportsTheErrorsOfTheUnit) {
  add("src/common.h", "int f();\n");
  add("src/b.cpp", "#include \"common.h\"\nint a = f(1), b = g();\n");
  EXPECT_EQ(expectAsAlone(start()), 2U);
}

TEST_F(SharedPreambleTest, SharesWhatTheCommandIncludes) {
  add("forced.h", "struct Forced {};\n");
  add("src/own.h", "Forced make();\n");
  add("src/b.cpp", "#include \"own.h\"\nForced made = make();\n");
  const Words Flags = {"-include", "forced.h"};
  EXPECT_EQ(expectAsAlone(start(Flags, {}), Flags), 0U);
}

TEST_F(SharedPreambleTest, RefusesHeadersThatDependOnTheUnit) {
  add("src/base.h", "const char *const Base = __BASE_FILE__;\n");
  add("src/level.h", "#if __INCLUDE_LEVEL__ > 1\n#endif\n");
  add("src/open.h", "namespace open {\n");
  add("src/half.h", "static const\n");
  add("src/faulty.h", "int a = b;\n");
  for (const std::string Name :
       {"base", "level", "open", "half", "faulty", "missing"})
    EXPECT_FALSE(start({}, {'"' + Name + ".h\""})) << Name;
}

TEST_F(SharedPreambleTest, RefusesUnitsThatBeginOtherwise) {
  add("src/common.h", "int f();\n");
  add("src/b.cpp", "#include \"common.h\"\n");
  add("src/c.c", "#include \"common.h\"\n");
  add("src/defines.cpp", "#define f g\n#include \"common.h\"\n");
  add("other/b.cpp", "#include \"common.h\"\n");
  const std::unique_ptr<SharedPreamble> Start = start();
  ASSERT_TRUE(Start);
  EXPECT_FALSE(Start->finish(command("src/b.cpp", {"-Df=g"}), {}));
  EXPECT_FALSE(Start->finish(command("src/b.cpp", {"-std=c++11"}), {}));
  for (const StringRef File :
       {"src/c.c", "src/defines.cpp", "other/b.cpp", "src/gone.cpp"})
    EXPECT_FALSE(Start->finish(command(File, {}), {})) << File.str();
  EXPECT_TRUE(Start->finish(command("src/b.cpp", {}), {}));
  EXPECT_FALSE(Start->finish(command("src/b.cpp", {}), {}));
}

} // namespace
} // namespace unify
