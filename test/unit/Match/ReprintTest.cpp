//===- ReprintTest.cpp - The pattern fuzzer's property, briefly -----------===//

#include "Match/Reprint.h"
#include "Pattern/Token.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/MemoryBuffer.h"
#include "gtest/gtest.h"

#include <cstdlib>
#include <random>

using namespace llvm;

namespace unify {
namespace {

using Words = std::vector<std::string>;

std::string readFuzzerFile(StringRef Suffix) {
  const char *Source = std::getenv("UNIFY_SOURCE");
  const auto File = MemoryBuffer::getFile(
      Twine(Source ? Source : ".") + "/test/fuzz/Match/PatternFuzzer" + Suffix);
  return File ? (*File)->getBuffer().str() : "";
}

Words tokensOf(StringRef Text) {
  std::vector<Token> Tokens;
  lex(Text, 0, Text.size(), 0, {}, Tokens);
  Words Result;
  for (const Token &T : Tokens)
    Result.emplace_back(Text.slice(T.Where.Begin, T.Where.End));
  return Result;
}

/// A run of \p Seed, with a few of its words dropped, replaced or added.
std::string mutate(const Words &Seed, const Words &Others,
                   std::mt19937 &Random) {
  const size_t Begin = Random() % 4 == 0 ? 0 : Random() % Seed.size();
  const size_t End =
      Begin == 0 ? Seed.size() : Begin + 1 + Random() % (Seed.size() - Begin);
  Words Run(Seed.begin() + Begin, Seed.begin() + End);
  for (unsigned Changes = Random() % 3; Changes != 0; --Changes) {
    std::string &Word = Run[Random() % Run.size()];
    const std::string &Other = Others[Random() % Others.size()];
    const unsigned How = Random() % 3;
    Word = How == 0 ? "" : How == 1 ? Other : Other + " " + Word;
  }
  return join(Run, " ");
}

TEST(Reprint, OtherPatternsAreToldApart) {
  const Pattern Sum = cantFail(Pattern::parse("($a + 1) * b"));
  EXPECT_TRUE(
      mayUnify(cantFail(Pattern::parse("($a+1)*b")).root(), Sum.root()));
  EXPECT_FALSE(mayUnify(cantFail(Pattern::parse("$a+1*b")).root(), Sum.root()));
}

TEST(Reprint, SemicolonsAndSpacesAreWhereTheyCount) {
  for (const StringRef Text :
       {"struct S : B", "struct S;", "if (c) struct S; else x;", "1 .x + y1.z"})
    EXPECT_EQ(toCode(cantFail(Pattern::parse(Text)).root()), Text);
}

TEST(Reprint, MutatedSeedsPrintAsThemselves) {
  std::vector<Words> Seeds;
  Words Others;
  for (const StringRef Name :
       {"declaration", "expression", "operators", "statements"}) {
    Seeds.push_back(tokensOf(readFuzzerFile((".seeds/" + Name).str())));
    ASSERT_FALSE(Seeds.back().empty());
    append_range(Others, Seeds.back());
  }
  const std::string Dictionary = readFuzzerFile(".dict");
  for (const StringRef Line : split(Dictionary, '\n'))
    Others.emplace_back(Line.trim('"'));

  std::mt19937 Random(1);
  unsigned Patterns = 0;
  for (unsigned Try = 0; Try != 10'000; ++Try) {
    const std::string Text = mutate(Seeds[Try % Seeds.size()], Others, Random);
    Expected<Pattern> Parsed = Pattern::parse(Text);
    if (!Parsed) {
      consumeError(Parsed.takeError());
      continue;
    }
    ++Patterns;
    if (Error Fault = checkReprint(*Parsed))
      ADD_FAILURE() << Text << "\n" << toString(std::move(Fault));
  }
  EXPECT_GT(Patterns, 1000U);
}

} // namespace
} // namespace unify
