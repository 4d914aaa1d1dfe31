//===- Outcome.h - What a run found, and what it could not do ---*- C++ -*-===//

#ifndef UNIFY_DRIVER_OUTCOME_H
#define UNIFY_DRIVER_OUTCOME_H

#include "Rules/Finding.h"

#include <memory>
#include <set>
#include <string>
#include <vector>

namespace unify {

/// A line with a match that a run does not report, as Clang did not see it.
struct PossibleMatch {
  std::string File;
  unsigned Line;
  Unseen Why;

  friend auto operator<=>(const PossibleMatch &,
                          const PossibleMatch &) = default;
};

struct Outcome {
  /// Sorted, and without those that comments suppress.
  std::vector<Finding> Findings;
  /// What could not be analysed, each beginning with its place.
  std::set<std::string> Problems;
  /// Sorted.
  std::vector<PossibleMatch> Possible;
  /// Where text that has a pattern's words could not be parsed.
  std::set<Place> Unread;
  /// The size of the files read by text, and how much of it has no terms.
  size_t TextBytes = 0, OpaqueBytes = 0;
  /// The text that the findings are in, which their fixes need.
  std::unique_ptr<Sources> Files = std::make_unique<Sources>();

  void addProblems(llvm::Error Failure) {
    llvm::handleAllErrors(std::move(Failure),
                          [&](const llvm::ErrorInfoBase &One) {
                            Problems.insert(One.message());
                          });
  }
};

/// Is shown some of the findings of a run that is still parsing.
using Preview = std::function<void(const Outcome &Part)>;

} // namespace unify

#endif // UNIFY_DRIVER_OUTCOME_H
