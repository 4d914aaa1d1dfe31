//===- IndexCommand.cpp - clang-unify index -------------------------------===//

#include "Hosts/Tool/Session.h"

using namespace llvm;

namespace unify {

Expected<Status> runIndex(CommandLine &Line) {
  Session Run(Line);
  std::vector<std::string> Paths;
  if (Error Failure = Line.parse().moveInto(Paths))
    return Failure;
  if (Error Failure = Run.configure(std::move(Paths)))
    return Failure;
  if (Error Failure = Run.open())
    return Failure;
  // Loading every entry replaces those that are gone or damaged.
  if (Error Failure =
          Run.visit({.AllAliases = true}, [](const Tree &, AliasTable) {}))
    return Failure;
  return Run.finish("indexed", Status::Yes);
}

} // namespace unify
