//===- Recompile.cpp - Compiling units with other text for some files -----===//

#include "Repo/Parse/Recompile.h"

#include "Repo/Parse/ModuleFiles.h"
#include "Repo/Parse/UnitParser.h"
#include "Repo/Parse/Workers.h"
#include "Repo/Store/Cache.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Threading.h"

using namespace llvm;

namespace unify {

Expected<std::vector<std::vector<std::string>>>
recompile(ArrayRef<const Unit *> Units, const RepoOptions &Options) {
  Cache Nowhere("");
  Listings Folders(Nowhere, 1);
  const ProjectRoot Root;
  const IntrusiveRefCntPtr<WatchedFiles> Files =
      new WatchedFiles(Root, Options.Unsaved);
  const IntrusiveRefCntPtr<ModuleFiles> Modules =
      new ModuleFiles(Files, Folders);
  LowerOptions ErrorsOnly;
  ErrorsOnly.HasTree = [](const TreeKey &) { return true; };
  ErrorsOnly.Instantiates = ErrorsOnly.IsStrict = true;

  const auto Compile = [&](size_t Task) -> std::string {
    const Unit &Of = *Units[Task];
    Files->beginUnit(Of.Command->Folder);
    Expected<std::vector<Words>> Lines = Of.commandLines(*Files);
    if (!Lines)
      return toString(Lines.takeError());
    Modules->beginUnit(Of);
    std::vector<Input> Asked;
    const ParsedUnit Found =
        UnitParser(Of, Files, Folders, Asked)
            .parseBest(*Lines,
                       [&](const Words &Line) {
                         return Modules->parse(Line, ErrorsOnly);
                       })
            .first;
    return Found.Messages.empty() ? Found.FirstError
                                  : join(Found.Messages, StringRef("\0", 1));
  };
  std::vector<std::vector<std::string>> Errors(Units.size());
  const auto Done = [&](size_t Task, Expected<StringRef> Reply) {
    if (!Reply)
      Errors[Task].push_back(toString(Reply.takeError()));
    else if (!Reply->empty())
      for (const StringRef Message : split(*Reply, '\0'))
        Errors[Task].push_back(Message.str());
  };
  if (Error Failure = runInProcesses(
          hardware_concurrency(Options.Jobs).compute_thread_count(),
          Units.size(), Compile, Done, Options.Stop,
          {Options.UnitSeconds, Options.UnitBytes}))
    return Failure;
  return Errors;
}

} // namespace unify
