//===- LspCommand.cpp - clang-unify lsp -----------------------------------===//

#include "Driver/Run.h"
#include "Hosts/Tool/Command.h"
#ifdef UNIFY_HAS_SERVER
#include "Hosts/Server/Server.h"
#endif

using namespace llvm;

namespace unify {

Expected<Status> runLsp(CommandLine &Line) {
  Line.example("What an editor should start", "");
  RuleChoice Choice;
  RepoOptions Options;
  bool UsesStdio = false;
  addRuleOptions(Line, Choice);
  Line.flag("--stdio", "Change nothing; some editors pass it", UsesStdio);
  addBuildOptions(Line, Options);
  if (Error Failure = Line.parse(0, 0).takeError())
    return Failure;
#ifdef UNIFY_HAS_SERVER
  // The server moves to another folder.
  const auto Anchor = [](std::string &Path) {
    Path = Path.empty() ? "" : resolvePath(Path);
  };
  for_each(Choice.Paths, Anchor);
  Anchor(Options.Database);
  Anchor(Options.CacheFolder);
  return serveEditor({std::move(Options), std::move(Choice)}) ? Status::Yes
                                                              : Status::No;
#else
  return createStringError("the language server needs a clang-unify that was "
                           "built with LLVM 22 or later");
#endif
}

} // namespace unify
