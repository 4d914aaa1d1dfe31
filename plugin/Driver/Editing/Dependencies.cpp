//===- Dependencies.cpp - Noticing that files have changed ----------------===//

#include "Driver/Editing/Dependencies.h"

using namespace llvm;

namespace unify {

void Dependencies::add(Input Asked) {
  Asked.Path = Asked.Path.copy(Names);
  Inputs.push_back(Asked);
}

Input &Dependencies::ask(StringRef Path, Input::Question Question) {
  add({Path, Question});
  return Inputs.back();
}

void Dependencies::addFile(StringRef Path) {
  // Reading a pipe would use it up, or never end.
  if (const auto Status = askPresence(ask(Path, Input::Presence));
      Status && is_regular_file(*Status))
    askContents(ask(Path, Input::Contents));
}

void Dependencies::addRules(StringRef Path) {
  const std::string Real = resolvePath(Path);
  if (!sys::fs::is_directory(Real))
    return addFile(Path);
  // Links can lead round in a circle.
  if (any_of(Inputs, [&](const Input &One) {
        return One.Asked == Input::Entries && One.Path == Real;
      }))
    return;
  if (const auto Entries = askEntries(ask(Real, Input::Entries)))
    for (const FolderEntry &Entry : *Entries)
      if (const std::string Below = joinPath(Real, Entry.Name);
          Entry.Name.front() != '.' &&
          (isYamlFile(Below) || sys::fs::is_directory(Below)))
        addRules(Below);
}

void Dependencies::clear() {
  Inputs.clear();
  Names.Reset();
}

bool Dependencies::haveChanged() {
  return !recheck(to_vector(make_pointer_range(Inputs)), /*Threads=*/1)
              .Broken.empty();
}

} // namespace unify
