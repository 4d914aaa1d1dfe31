//===- Collector.cpp - Trees to an outcome --------------------------------===//

#include "Driver/Collector.h"

#include "Report/NoLint.h"
#include "Report/Report.h"

using namespace llvm;

namespace unify {

void Collector::check(const Engine &Rules, const Tree &Code, AliasTable Aliases,
                      Filter IsWanted) {
  std::vector<Finding> Found;
  Error Faults = Rules.run(Code, Aliases, files(), Found);
  erase_if(Found, std::not_fn(IsWanted));
  if (ReadsComments)
    Faults =
        joinErrors(std::move(Faults), dropSuppressed(Code, Found, files()));

  const std::scoped_lock Guard(Lock);
  Result.addProblems(std::move(Faults));
  Shared.see(Code, Rules.rules(), Found);
  llvm::move(Found, std::back_inserter(Result.Findings));
  // The variants of a header repeat its findings, which must not pile up.
  if (Result.Findings.size() > 2 * Distinct + 10'000) {
    sortFindings(Result.Findings, Base);
    Distinct = Result.Findings.size();
  }
}

Outcome Collector::finish() && {
  sortFindings(Result.Findings, Base);
  for (Finding &F : Result.Findings)
    Shared.protect(F);
  return std::move(Result);
}

} // namespace unify
