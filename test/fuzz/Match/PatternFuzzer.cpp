//===- PatternFuzzer.cpp - Any text is a pattern or an error --------------===//

#include "Match/Theory.h"
#include "Pattern/Pattern.h"
#include "Term/Index.h"
#include "Term/Print/Print.h"

using namespace unify;

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  llvm::Expected<Pattern> Parsed =
      Pattern::parse({reinterpret_cast<const char *>(Data), Size});
  if (!Parsed) {
    llvm::toString(Parsed.takeError());
    return 0;
  }
  for (const Term Reading : Parsed->readings()) {
    keysOfPattern(Reading);
    toCode(Reading);
  }
  Theory Domain;
  Unifier<Theory> Solver(Domain);
  Solver.limitSteps(10'000);
  Solver.solve(Parsed->root(), Parsed->root().atLevel(1), [] { return true; });
  return 0;
}
