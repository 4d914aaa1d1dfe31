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
    New.Glob = Glob = Glob.ltrim('/');
    New.Start = Glob.take_front(Glob.find_first_of("*?[\\"));
    // `**/a` matches `a` too.
    New.End = Glob.substr(Glob.find_last_of("*?]\\/") + 1);
    Rules.push_back(std::move(New));
  }
}

bool GitIgnore::ignores(StringRef Path, bool IsFolder) const {
  const StringRef Name = sys::path::filename(Path);
  for (const Rule &One : reverse(Rules)) {
    const StringRef Part = One.IsAnchored ? Path.substr(One.Prefix) : Name;
    if ((IsFolder || !One.OnlyFolders) && Part.ends_with(One.End) &&
        Part.starts_with(One.Start) &&
        (One.IsAnchored ? globMatchesPath : globMatchesName)(One.Glob, Part))
      return !One.IsNegated;
  }
  return false;
}

} // namespace unify
