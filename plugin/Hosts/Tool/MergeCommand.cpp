//===- MergeCommand.cpp - clang-unify merge -------------------------------===//

#include "Hosts/Tool/Delivery.h"
#include "Report/Report.h"
#include "Support/FileNames.h"

#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

#include <map>
#include <set>

using namespace llvm;

namespace unify {
namespace {

/// Files named K-of-N say how many there should be. A shard that was killed
/// must not pass for one that found nothing.
Error checkNoneIsMissing(ArrayRef<std::string> Paths) {
  std::map<unsigned, std::set<unsigned>> Given;
  for (const std::string &Path : Paths) {
    const auto [First, Second] = sys::path::stem(Path).split("-of-");
    unsigned Shard = 0, Shards = 0;
    if (!First.getAsInteger(10, Shard) && !Second.getAsInteger(10, Shards))
      Given[Shards].insert(Shard);
  }
  for (const auto &[Shards, Present] : Given)
    for (unsigned Shard = 1; Shard <= Shards; ++Shard)
      if (!Present.contains(Shard))
        return createStringError(
            "the part " + Twine(Shard) + "-of-" + Twine(Shards) +
            " is missing; run that shard again, or pipe the others to "
            "'merge -' to go without it");
  return Error::success();
}

} // namespace

Expected<Status> runMerge(CommandLine &Line) {
  Line.example("One report from two shards",
               "--format=sarif 1-of-2.json 2-of-2.json");
  Baselines Known(Line);
  Reporter Output(Line);
  std::vector<std::string> Paths;
  if (Error Failure = Line.parse(1).moveInto(Paths))
    return Failure;
  if (Error Failure = Output.validate())
    return Failure;
  if (Error Failure = checkNoneIsMissing(Paths))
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
