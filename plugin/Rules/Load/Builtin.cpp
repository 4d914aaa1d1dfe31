//===- Builtin.cpp - The rules of patterns/ -------------------------------===//

#include "Rules/Load/Loader.h"

namespace unify {

std::vector<RuleFile> builtinRuleFiles() {
  return {
#define UNIFY_RULE_FILE(Path, Text) {"<built-in>/" Path, Text},
#include "BuiltinRules.inc"
  };
}

} // namespace unify
