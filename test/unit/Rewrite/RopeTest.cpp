//===- RopeTest.cpp - A rope is the string that it was joined from --------===//

#include "Rewrite/Emit/Rope.h"

#include "llvm/Support/MemoryBuffer.h"
#include "gtest/gtest.h"

#include <random>

using namespace llvm;

namespace unify {
namespace {

TEST(Rope, AgreesWithAString) {
  std::mt19937 Random(1);
  std::string Text;
  while (Text.size() != 2000)
    Text += "ab  \n"[Random() % 5];
  const SourceFile File("a.c", MemoryBuffer::getMemBufferCopy(Text));
  for (int Trial = 0; Trial != 300; ++Trial) {
    Rope Joined;
    std::string Wanted;
    for (int Part = 0; Part != 6; ++Part) {
      const uint32_t Begin = Random() % 1000;
      const uint32_t End = Begin + (Random() % (Random() % 2 ? 4 : 400));
      const std::string Own = Text.substr(Begin, End - Begin);
      Joined += Random() % 2 ? Rope(Own) : Rope(File, {Begin, End});
      Wanted += Own;
      if (Random() % 3 == 0) {
        Joined.trim();
        Wanted = StringRef(Wanted).trim().str();
      }
    }
    ASSERT_EQ(Joined.str(), Wanted);
    ASSERT_EQ(Joined.size(), Wanted.size());
    ASSERT_EQ(Joined.lineBreaks(), StringRef(Wanted).count('\n'));
    const Rope::Division Parts = Joined.aroundLongestShared();
    ASSERT_EQ(Parts.Before + Parts.Shared.str() + Parts.After, Wanted);
  }
}

TEST(Rope, KeepsTokensApart) {
  Rope Text("-");
  Text.appendApart(Rope("-1"));
  Text.appendApart(Rope(")"));
  EXPECT_EQ(Text.str(), "- -1)");
}

} // namespace
} // namespace unify
