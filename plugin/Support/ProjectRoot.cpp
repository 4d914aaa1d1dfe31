//===- ProjectRoot.cpp - Text that holds for any checkout -----------------===//

#include "Support/ProjectRoot.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {

/// What may stand between paths, in a list, a flag or a literal.
static bool isSeparator(char C) {
  return C == 0 || StringRef("\"'\\<>=,:;\r\n").contains(C);
}

/// Whether a path begins after \p Before: `-I/src` has `/src`, and `/usr/src`
/// has not.
static bool beginsPath(StringRef Before) {
  size_t Start = Before.size();
  while (Start != 0 && (isAlpha(Before[Start - 1]) || Before[Start - 1] == '-'))
    --Start;
  return (Start == Before.size() || Before[Start] == '-') &&
         (Start == 0 || isSeparator(Before[Start - 1]) ||
          isSpace(Before[Start - 1]) || Before[Start - 1] == '@');
}

/// A space may be part of a name, as in `app - Copy`, unless a flag follows.
static bool endsName(StringRef After) {
  return After.empty() || After.front() == '/' || isSeparator(After.front()) ||
         (After.ltrim(' ').starts_with("-") && After.front() == ' ' &&
          !After.starts_with(" - "));
}

ProjectRoot::ProjectRoot(StringRef Folder) {
  if (Folder != "/" &&
      all_of(Folder, [](char C) { return isPrint(C) && !isSeparator(C); }))
    this->Folder = Folder;
}

size_t ProjectRoot::find(StringRef Text, size_t From) const {
  if (Folder.empty())
    return StringRef::npos;
  size_t At = Text.find(Folder, From);
  while (At != StringRef::npos && !(beginsPath(Text.take_front(At)) &&
                                    endsName(Text.substr(At + Folder.size()))))
    At = Text.find(Folder, At + 1);
  return At;
}

std::string ProjectRoot::hide(StringRef Text) const {
  std::string Result;
  size_t Done = 0;
  for (size_t At; (At = find(Text, Done)) != StringRef::npos;
       Done = At + Folder.size())
    (Result += Text.slice(Done, At)) += Placeholder;
  return Result += Text.substr(Done);
}

std::string ProjectRoot::show(StringRef Text) const {
  SmallVector<StringRef, 2> Parts;
  Text.split(Parts, Placeholder);
  return join(Parts, Folder);
}

} // namespace unify
