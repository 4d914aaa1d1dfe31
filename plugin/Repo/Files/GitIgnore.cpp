//===- GitIgnore.cpp - The rules of .gitignore files ----------------------===//

#include "Repo/Files/GitIgnore.h"
#include "Support/PathGlob.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace unify {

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
        (One.IsAnchored ? globMatchesPath(One.Glob, Path.substr(One.Prefix))
                        : globMatchesName(One.Glob, Name)))
      return !One.IsNegated;
  return false;
}

} // namespace unify
