//===- MergeCommand.cpp - clang-unify merge -------------------------------===//

#include "Hosts/Tool/Delivery.h"
#include "Repo/Paths.h"
#include "Report/Report.h"

#include "llvm/Support/MemoryBuffer.h"

using namespace llvm;

namespace unify {

Expected<Status> runMerge(CommandLine &Line) {
  Baselines Known(Line);
  Reporter Output(Line);
  std::vector<std::string> Paths;
  if (Error Failure = Line.parse(1).moveInto(Paths))
    return Failure;
  if (Error Failure = Known.load())
    return Failure;

  const std::string Base = resolvePath(".");
  std::vector<Finding> All;
  for (const std::string &Path : Paths) {
    const auto File = MemoryBuffer::getFileOrSTDIN(Path);
    if (!File)
      return createStringError(Path + ": " + File.getError().message());
    Expected<std::vector<Finding>> Part =
        readJson((*File)->getBuffer(), Path, Base);
    if (!Part)
      return Part.takeError();
    std::move(Part->begin(), Part->end(), std::back_inserter(All));
  }
  sortFindings(All, Base);
  if (Error Failure = Known.apply(All).takeError())
    return Failure;
  Output.print(All, Base);
  // As `check` would; the matches of a search are no failure.
  return any_of(All, [](const Finding &One) { return !One.Rule.empty(); })
             ? Status::No
             : Status::Yes;
}

} // namespace unify
