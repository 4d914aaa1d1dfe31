//===- PathGlob.cpp - Globs as git reads them -----------------------------===//

#include "Support/PathGlob.h"

#include "llvm/ADT/SmallString.h"

#include <fnmatch.h>
#include <optional>
#include <tuple>
#include <utility>

using namespace llvm;

namespace unify {

bool globMatchesName(StringRef Glob, StringRef Name) {
  return fnmatch(SmallString<64>(Glob).c_str(), SmallString<64>(Name).c_str(),
                 0) == 0;
}

// Only the last `**` is ever retried, which is enough.
bool globMatchesPath(StringRef Glob, StringRef Path) {
  std::optional<std::pair<StringRef, StringRef>> Retry;
  while (!Path.empty()) {
    const auto [Wanted, LaterGlob] = Glob.split('/');
    const auto [Name, LaterPath] = Path.split('/');
    if (Wanted == "**" && LaterGlob.empty())
      return true;
    if (Wanted == "**") {
      Retry = {Glob, LaterPath};
      Glob = LaterGlob;
    } else if (globMatchesName(Wanted, Name)) {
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

} // namespace unify
