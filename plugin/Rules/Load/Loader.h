//===- Loader.h - Rule files to rules ---------------------------*- C++ -*-===//
//
// The error for a fault in a file begins "file:line:column: " and goes on, over
// two more lines, to show the place.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_RULES_LOAD_LOADER_H
#define UNIFY_RULES_LOAD_LOADER_H

#include "Rules/Rule.h"

#include <string>
#include <vector>

namespace unify {

struct RuleFile {
  std::string Name;
  /// As saved, in any encoding.
  std::string Bytes;
};

/// The files of patterns/.
std::vector<RuleFile> builtinRuleFiles();

/// Reads files, and the *.yaml and *.yml files below folders, each once.
llvm::Expected<std::vector<RuleFile>>
readRuleFiles(llvm::ArrayRef<std::string> Paths);

/// All the rules of \p Files, which share their helpers.
llvm::Expected<std::vector<Rule>> parseRules(llvm::ArrayRef<RuleFile> Files);

} // namespace unify

#endif // UNIFY_RULES_LOAD_LOADER_H
