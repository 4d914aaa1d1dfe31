//===- GitIgnore.cpp - The rules of .gitignore files ----------------------===//

#include "Repo/GitIgnore.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

#include <fnmatch.h>

using namespace llvm;

namespace unify {
namespace {

bool matchesName(StringRef Glob, StringRef Name) {
  return fnmatch(SmallString<64>(Glob).c_str(), SmallString<64>(Name).c_str(),
                 0) == 0;
}

/// Matches name by name. Only the last `**` is ever retried, which is enough.
bool matchesPath(StringRef Glob, StringRef Path) {
  std::optional<std::pair<StringRef, StringRef>> Retry;
  while (!Path.empty()) {
    const auto [Wanted, LaterGlob] = Glob.split('/');
    const auto [Name, LaterPath] = Path.split('/');
    if (Wanted == "**" && LaterGlob.empty())
      return true;
    if (Wanted == "**") {
      Retry = {Glob, LaterPath};
      Glob = LaterGlob;
    } else if (matchesName(Wanted, Name)) {
      Glob = LaterGlob;
      Path = LaterPath;
    } else if (Retry) {
      std::tie(Glob, Path) = *std::exchange(Retry, std::nullopt);
    } else {
      return false;
    }
  }
  return Glob.empty();
}

} // namespace

void GitIgnore::add(StringRef Folder, StringRef Text) {
  Text.consume_front("\xEF\xBB\xBF");
  for (const StringRef Line : split(Text, '\n')) {
    StringRef Glob = Line.rtrim("\r ");
    if (Glob.ends_with("\\"))
      Glob = Line.take_front(Glob.size() + 1);
    if (Glob.empty() || Glob.front() == '#')
      continue;
    Rule New;
    New.Prefix = Folder.rtrim('/').size() + 1;
    New.IsNegated = Glob.consume_front("!");
    New.OnlyFolders = Glob.consume_back("/");
    New.IsAnchored = Glob.contains('/');
    New.Glob = Glob.ltrim('/');
    Rules.push_back(std::move(New));
  }
}

bool GitIgnore::ignores(StringRef Path, bool IsFolder) const {
  const StringRef Name = sys::path::filename(Path);
  for (const Rule &One : reverse(Rules))
    if ((IsFolder || !One.OnlyFolders) &&
        (One.IsAnchored ? matchesPath(One.Glob, Path.substr(One.Prefix))
                        : matchesName(One.Glob, Name)))
      return !One.IsNegated;
  return false;
}

} // namespace unify
