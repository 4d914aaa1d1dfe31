//===- Causes.cpp - Problems, grouped by what they come from --------------===//

#include "Repo/Causes.h"

#include "llvm/ADT/MapVector.h"

using namespace llvm;

namespace unify {

static StringRef causeOf(StringRef Reason) {
  Reason = Reason.rsplit(" (the first of ").first;
  // What is missing is missing wherever it is asked for.
  return Reason.ends_with(" not found") ? Reason.substr(Reason.rfind(": ") + 1)
                                        : Reason;
}

std::vector<Cause> groupByCause(ArrayRef<Survey::Problem> Problems) {
  MapVector<StringRef, Cause> Causes;
  for (const Survey::Problem &One : Problems) {
    Cause &Its = Causes[causeOf(One.Reason)];
    if (Its.Files.empty())
      Its.Reason = One.Reason;
    if (Its.Files.empty() || Its.Files.back() != One.File)
      Its.Files.push_back(One.File);
  }
  std::vector<Cause> All;
  for (Cause &One : make_second_range(Causes))
    All.push_back(std::move(One));
  return All;
}

StringRef Cause::advice() const {
  const StringRef Text = causeOf(Reason).ltrim();
  if (Text.starts_with("module '") && Text.ends_with("' not found"))
    return "a module is compiled from its source, which must be in the "
           "compilation database";
  if (Text.starts_with("the response file "))
    return "the build writes its response files, so run it once";
  if (Text.starts_with("unknown target triple"))
    return "--extra-arg=--target=TRIPLE gives a target that Clang knows";
  return "";
}

} // namespace unify
