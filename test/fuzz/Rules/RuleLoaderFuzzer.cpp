//===- RuleLoaderFuzzer.cpp - Any bytes as a rule file --------------------===//

#include "Rules/Engine.h"
#include "Rules/Load/Config.h"
#include "Rules/Load/Loader.h"

#include <cstdlib>

using namespace llvm;
using namespace unify;

/// Every refusal must name the file.
static void checkRefusal(Error E, const RuleFile &File) {
  if (!StringRef(toString(std::move(E))).starts_with(File.Name + ":"))
    std::abort();
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  const RuleFile File{"/fuzz/rules.yaml", std::string(Data, Data + Size)};
  if (Expected<std::vector<Rule>> Rules = parseRules(File))
    const Engine Prepared(std::move(*Rules));
  else
    checkRefusal(Rules.takeError(), File);

  if (Expected<Config> Settings = Config::parse(File))
    Settings->excludes("/fuzz/third_party/lib/a.c");
  else
    checkRefusal(Settings.takeError(), File);
  return 0;
}
