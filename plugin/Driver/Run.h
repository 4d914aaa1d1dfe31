//===- Run.h - A query over a repository, as a value ------------*- C++ -*-===//
//
// Options and a query go in; findings and problems come out. An error means
// that there was no run, as when a rule file is bad.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_DRIVER_RUN_H
#define UNIFY_DRIVER_RUN_H

#include "Driver/Outcome.h"
#include "Repo/Repository.h"
#include "Rules/Rule.h"

namespace unify {

class Workspace;

/// A name of a pattern that the code searched lacks.
struct AbsentName {
  std::string Name;
  /// Where an inactive #if branch first has it, if one does.
  Place Inactive;
};

struct RunOutcome : Outcome {
  Survey Seen;
  /// For a check: how many rules with distinct ids ran.
  size_t Rules = 0;
  /// For a search that found nothing although it saw all the code.
  std::vector<AbsentName> Absent;
  /// For a search that found nothing: how else to write its pattern.
  std::vector<std::string> Hints;
  /// What was searched or checked, for compiling and formatting the fixes.
  std::shared_ptr<const Workspace> Code;
};

/// What --rules and --select say.
struct RuleChoice {
  std::vector<std::string> Paths, Select;
  /// What --models says.
  std::vector<std::string> Models = {};
};

/// \p Query comes from Rule::forSearch. \p Explains asks for Absent and Hints.
llvm::Expected<RunOutcome> searchCode(RepoOptions Options, Rule Query,
                                      bool Explains, Preview Early = nullptr);

llvm::Expected<RunOutcome> checkCode(RepoOptions Options,
                                     const RuleChoice &Choice,
                                     Preview Early = nullptr);

/// Only fills the cache.
llvm::Expected<RunOutcome> indexCode(RepoOptions Options);

/// The rules, enabled or not, that a check of \p Paths chooses from.
llvm::Expected<std::vector<Rule>> rulesOf(llvm::ArrayRef<std::string> Paths,
                                          const RuleChoice &Choice);

} // namespace unify

#endif // UNIFY_DRIVER_RUN_H
