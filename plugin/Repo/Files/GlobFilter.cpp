//===- GlobFilter.cpp - The files that -g leaves --------------------------===//

#include "Repo/Files/GlobFilter.h"
#include "Support/PathGlob.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace unify {

/// The globs without braces that \p Glob stands for.
static Expected<std::vector<std::string>> expandBraces(StringRef Glob) {
  constexpr size_t MaxGlobs = 4096;
  std::vector<std::string> Done, Choices{""};
  // What stands before the open brace, if there is one.
  std::vector<std::string> Stems;
  for (size_t I = 0; I < Glob.size(); ++I) {
    const char C = Glob[I];
    if (C == '{') {
      if (!Stems.empty())
        return createStringError("one '{' is within another");
      Stems = Choices;
    } else if (!Stems.empty() && (C == ',' || C == '}')) {
      append_range(Done, Choices);
      if (Done.size() > MaxGlobs)
        return createStringError("it stands for more than " + Twine(MaxGlobs) +
                                 " globs");
      Choices = C == ',' ? Stems : std::exchange(Done, {});
      if (C == '}')
        Stems.clear();
    } else {
      const size_t Last = C == '[' ? Glob.find(']', I + 2) : I + (C == '\\');
      if (Last >= Glob.size())
        return createStringError(C == '[' ? "a '[' is not closed"
                                          : "it ends in a backslash");
      for (std::string &One : Choices)
        One += Glob.slice(I, Last + 1);
      I = Last;
    }
  }
  if (!Stems.empty())
    return createStringError("a '{' is not closed");
  return Choices;
}

Error GlobFilter::add(StringRef Glob) {
  const bool LeavesOut = Glob.consume_front("!");
  if (Glob.empty())
    return createStringError("it must not be empty");
  Expected<std::vector<std::string>> Plain = expandBraces(Glob);
  if (!Plain)
    return Plain.takeError();
  for (StringRef One : *Plain) {
    const bool OnlyFolders = One.consume_back("/");
    const bool IsAnchored = One.contains('/');
    One.consume_front("./");
    Globs.push_back({(IsAnchored ? "" : "**/") + One.ltrim('/').str(),
                     LeavesOut, OnlyFolders});
  }
  return Error::success();
}

const GlobFilter::Entry *GlobFilter::lastMatch(StringRef Path,
                                               bool IsFolder) const {
  for (const Entry &One : reverse(Globs))
    if ((IsFolder || !One.OnlyFolders) && globMatchesPath(One.Glob, Path))
      return &One;
  return nullptr;
}

bool GlobFilter::admits(StringRef Path) const {
  for (StringRef Folder = Path;
       !(Folder = sys::path::parent_path(Folder)).empty();)
    if (const Entry *Match = lastMatch(Folder, /*IsFolder=*/true);
        Match && Match->LeavesOut)
      return false;
  const Entry *Match = lastMatch(Path, /*IsFolder=*/false);
  return Match ? !Match->LeavesOut
               : all_of(Globs, std::mem_fn(&Entry::LeavesOut));
}

} // namespace unify
