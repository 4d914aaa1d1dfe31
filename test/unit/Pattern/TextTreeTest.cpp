//===- TextTreeTest.cpp - Damaged files, read by text ---------------------===//

#include "Pattern/SoundTree.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/MemoryBuffer.h"
#include "gtest/gtest.h"

#include <random>

using namespace llvm;
using namespace unify;

namespace {

std::string sample(StringRef Name) {
  const std::string Path =
      std::string(getenv("UNIFY_SOURCE")) + "/test/" + Name.str();
  return cantFail(errorOrToExpected(MemoryBuffer::getFile(Path)))
      ->getBuffer()
      .str();
}

TEST(TextTree, AnyDamageGivesASoundTree) {
  static constexpr StringRef Scraps[] = {"{",
                                         "}",
                                         "(",
                                         ")",
                                         "[",
                                         "<",
                                         ">",
                                         ";",
                                         ",",
                                         "\"",
                                         "/*",
                                         "::",
                                         "...",
                                         "##",
                                         "\\\n",
                                         "\n#if A\n",
                                         "\n#else\n",
                                         "\n#endif\n",
                                         "\n#define M(a) ",
                                         " template ",
                                         " struct ",
                                         " namespace ",
                                         " operator ",
                                         " MACRO(x) ",
                                         " else ",
                                         " asm ",
                                         " case "};
  std::mt19937 Random(1);
  for (const StringRef Name : {"Inputs/syntax/c.c", "Inputs/syntax/cxx.cpp",
                               "Inputs/syntax/macros.c", "Text/recovery.c"}) {
    const std::string Whole = sample(Name);
    for (int Round = 0; Round != 100; ++Round) {
      std::string Text = Whole.substr(Random() % Whole.size(), 500);
      for (int Edit = 0; Edit != 4; ++Edit)
        Text.replace(Random() % (Text.size() + 1), Random() % 8,
                     Scraps[Random() % std::size(Scraps)]);
      ASSERT_EQ(faultInReading(Text), "") << Text;
    }
  }
}

TEST(TextTree, DamageCostsOnlyItsStatement) {
  static constexpr StringRef Tokens[] = {
      "a", "B",   "1",      "+",   "*",   "=", "<", ">",    ",",
      "@", "int", "struct", "(a)", "[1]", ".", "?", "const"};
  std::mt19937 Random(2);
  for (int Round = 0; Round != 1000; ++Round) {
    std::string Text = "void f() {\n  kept(1);\n  ";
    for (unsigned Left = 1 + Random() % 6; Left != 0; --Left)
      (Text += Tokens[Random() % std::size(Tokens)]) += ' ';
    Text += ";\n  if (x) kept(2);\n}\nint y = kept(3);\n";
    const TextTree Read = cantFail(readText("/a.cpp", Text, {}));
    std::vector<std::string> Found;
    walk(Term::rootOf(Read.Terms), [&](Term T) {
      if (T.is(Kind::Call) && T[0].text() == "kept")
        Found.push_back(toCode(T.parent().is(Kind::ExprStmt) ? T.parent() : T));
      return Walk::Enter;
    });
    ASSERT_EQ(join(Found, " "), "kept(1); kept(2); kept(3)") << Text;
  }
}

} // namespace
