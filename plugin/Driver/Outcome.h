//===- Outcome.h - What a run found, and what it could not do ---*- C++ -*-===//

#ifndef UNIFY_DRIVER_OUTCOME_H
#define UNIFY_DRIVER_OUTCOME_H

#include "Rules/Finding.h"

#include <memory>
#include <set>
#include <string>
#include <vector>

namespace unify {

struct Outcome {
  /// Sorted, and without those that comments suppress.
  std::vector<Finding> Findings;
  /// What could not be analysed, each beginning with its place.
  std::set<std::string> Problems;
  /// The text that the findings are in, which their fixes need.
  std::unique_ptr<Sources> Files = std::make_unique<Sources>();

  void addProblems(llvm::Error Failure) {
    llvm::handleAllErrors(std::move(Failure),
                          [&](const llvm::ErrorInfoBase &One) {
                            Problems.insert(One.message());
                          });
  }
};

} // namespace unify

#endif // UNIFY_DRIVER_OUTCOME_H
