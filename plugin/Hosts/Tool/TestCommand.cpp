//===- TestCommand.cpp - clang-unify test ---------------------------------===//

#include "Driver/Examples.h"
#include "Hosts/Tool/Command.h"
#include "Rules/Load/Config.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ThreadPool.h"
#include "llvm/Support/raw_ostream.h"

using namespace llvm;

namespace unify {
namespace {

/// Prints what became of \p R, and returns that as a status.
Status report(const Rule &R, const ExampleResult &Result) {
  Status Worst = Status::Yes;
  for (const ExampleFault &Fault : Result.Faults) {
    outs() << Fault.Where.str() << ": error: " << Fault.Message;
    if (!R.Lang && !Result.Languages.empty())
      outs() << " (as " << languageName(Result.Languages.back()) << ")";
    outs() << " [" << R.Id << "]\n";
    Worst = std::max(Worst, Fault.IsTrouble ? Status::Trouble : Status::No);
  }
  if (Worst == Status::Yes)
    outs() << "ok: " << R.Id << " ("
           << join(map_range(Result.Languages, languageName), ", ") << ")\n";
  return Worst;
}

} // namespace

Expected<Status> runTest(CommandLine &Line) {
  Line.example("The rules in a folder", "rules");
  std::vector<std::string> Paths, Select;
  Line.list("--select=GLOB,-GLOB", "Test only these rules", Select);
  unsigned Jobs = 0;
  addJobsOption(Line, Jobs);
  if (Error E = Line.parse().moveInto(Paths))
    return E;
  Expected<std::vector<Rule>> Rules = rulesToInspect(Paths, Select);
  if (!Rules)
    return Rules.takeError();

  DefaultThreadPool Pool(hardware_concurrency(Jobs));
  std::vector<std::shared_future<ExampleResult>> Results;
  for (const Rule &R : *Rules)
    Results.push_back(Pool.async(
        [&R] { return R.Examples ? runExamples(R) : ExampleResult(); }));

  Status Worst = Status::Yes;
  unsigned Passed = 0, Failed = 0, Untested = 0;
  for (const auto &[R, Result] : zip_equal(*Rules, Results)) {
    if (!R.Examples) {
      outs() << R.Origin.str() << ": note: the rule has no examples [" << R.Id
             << "]\n";
      ++Untested;
      continue;
    }
    const Status Own = report(R, Result.get());
    ++(Own == Status::Yes ? Passed : Failed);
    Worst = std::max(Worst, Own);
    outs().flush();
  }
  outs().flush();
  errs() << Passed << " passed, " << Failed << " failed";
  if (Untested != 0)
    errs() << ", " << Untested << " without examples";
  errs() << "\n";
  return Worst;
}

} // namespace unify
