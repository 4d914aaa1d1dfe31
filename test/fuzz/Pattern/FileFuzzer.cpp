//===- FileFuzzer.cpp - Any bytes give a tree or a refusal ----------------===//

#include "Pattern/SoundTree.h"

#include "llvm/Support/ErrorHandling.h"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  const std::string Fault =
      unify::faultInReading({reinterpret_cast<const char *>(Data), Size});
  if (!Fault.empty())
    llvm::report_fatal_error(llvm::Twine(Fault));
  return 0;
}
