//===- PatternFuzzer.cpp - Any text is a pattern or an error --------------===//

#include "Match/Reprint.h"

#include "llvm/Support/ErrorHandling.h"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  llvm::Expected<unify::Pattern> Parsed =
      unify::Pattern::parse({reinterpret_cast<const char *>(Data), Size});
  if (!Parsed)
    llvm::toString(Parsed.takeError());
  else if (llvm::Error Fault = unify::checkReprint(*Parsed))
    llvm::report_fatal_error(std::move(Fault));
  return 0;
}
