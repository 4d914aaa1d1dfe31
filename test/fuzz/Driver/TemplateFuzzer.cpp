//===- TemplateFuzzer.cpp - Any template gives sound edits or a reason ----===//
//
// The first line of an input is a pattern, and the rest is a template.
//
//===----------------------------------------------------------------------===//

#include "Lower/Frontend.h"
#include "Report/Change.h"
#include "Rewrite/Rewrite.h"
#include "Rewrite/Syntax/Tokens.h"

#include "llvm/Support/ErrorHandling.h"

using namespace llvm;
using namespace unify;

static constexpr StringRef Path = "/fuzz.cpp";
static constexpr StringRef Code = R"(#define ID(x) x
#define RUN(s) do { s; } while (0)
int old(int, int), now(...), n = 1, (*rows)[2];
struct A {};
template <class T> struct S : A { S() : m(old(1, 2)) {} ~S() {} T m = {}; };
static long f(int a, const char *s) {
  int b = old(a + 1, /* why */ old(a++, 2)), c[] = {1, 2};
  if (a) { RUN(old(a, b)); } else b = ID(-a) * 2;
  switch (a) { case 1: old(1, 2); default: break; }
  for (int i = 0; i < 2; i++)
    if (c[i]) return [&] { return *s; }();
  try { throw 1; } catch (...) {}
  return 0UL;
}
)";

static bool isBalanced(StringRef Text) {
  int Depth = 0;
  return none_of(
             tokenize(Text),
             [&](const TextToken &T) { return (Depth += T.nesting()) < 0; }) &&
         Depth == 0;
}

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  static const LoweredUnit Unit =
      cantFail(lowerSource(Code, Path, {"-std=c++20"}));
  const auto [Find, Replace] =
      StringRef(reinterpret_cast<const char *>(Data), Size).split('\n');
  const std::optional<Pattern> P = expectedToOptional(Pattern::parse(Find));
  const std::optional<Rewrite> Edits =
      P ? expectedToOptional(Rewrite::parse(Replace, P->variables()))
        : std::nullopt;
  if (!Edits)
    return 0;

  const Tree &Terms = *Unit.Files.front().Terms;
  Sources Files;
  Files.add(Path, Code);
  Matcher Solution(Terms, {});
  Rewriter Writer(Terms, Solution, Files);
  std::vector<Fix> Fixes;
  Solution.search(*P, [&](Term Match) {
    Fixes.push_back(Writer.apply(*Edits, *P, Match));
    Fixes.back().overrule();
    return true;
  });
  const auto All = to_vector(make_pointer_range(Fixes));
  combineFixes(All);
  for (const FileChange &Change : changesOf(All)) {
    const auto Overlap = [](const Edit &A, const Edit &B) {
      return A.Where.End.Offset > B.Where.Begin.Offset;
    };
    if (std::adjacent_find(Change.Edits.begin(), Change.Edits.end(), Overlap) !=
            Change.Edits.end() ||
        !isBalanced(Change.newText()))
      report_fatal_error(Twine(Change.newText()));
  }
  return 0;
}
