//===- IndexCommand.cpp - clang-unify index -------------------------------===//

#include "Hosts/Tool/Session.h"

using namespace llvm;

namespace unify {

Expected<Status> runIndex(CommandLine &Line) {
  Line.example("All that a build compiles", "-p build");
  Session Run(Line);
  std::vector<std::string> Paths;
  if (Error Failure = Line.parse().moveInto(Paths))
    return Failure;
  Expected<RunOutcome> Done = Run.run(std::move(Paths), indexCode);
  if (!Done)
    return Done.takeError();
  return Run.finish(*Done, "indexed", Status::Yes);
}

} // namespace unify
