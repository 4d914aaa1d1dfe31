//===- Examples.h - Holding a rule to its examples --------------*- C++ -*-===//

#ifndef UNIFY_DRIVER_EXAMPLES_H
#define UNIFY_DRIVER_EXAMPLES_H

#include "Rules/Rule.h"

#include <string>
#include <vector>

namespace unify {

struct ExampleFault {
  /// In the rule file.
  RuleLocation Where;
  std::string Message;
  /// Whether it kept the rule from being tested, rather than showing it wrong.
  bool IsTrouble = false;
};

struct ExampleResult {
  /// Those in which the examples were run.
  std::vector<Language> Languages;
  std::vector<ExampleFault> Faults;
};

/// Runs \p R on its examples, which it must have, in each of its languages in
/// which they compile.
ExampleResult runExamples(const Rule &R);

llvm::StringRef languageName(Language Lang);

} // namespace unify

#endif // UNIFY_DRIVER_EXAMPLES_H
