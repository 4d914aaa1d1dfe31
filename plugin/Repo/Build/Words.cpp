//===- Words.cpp - A command line, word by word ---------------------------===//

#include "Repo/Build/Words.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace unify {

// LLVM's own splitter takes a backslash for an escape in any quotes, which
// changes the strings that -D defines.
Words splitLine(StringRef Line, size_t Limit) {
  Words Result;
  bool InWord = false;
  char Quote = 0;
  for (size_t I = 0; I < Line.size(); ++I) {
    const char C = Line[I];
    const bool WasInWord = std::exchange(InWord, Quote != 0 || !isSpace(C));
    if (!InWord)
      continue;
    if (!WasInWord && Result.size() == Limit)
      break;
    if (!WasInWord)
      Result.emplace_back();
    if (C == '\\' && I + 1 < Line.size() &&
        (Quote == 0 ||
         (Quote == '"' && StringRef("\"\\$`").contains(Line[I + 1]))))
      Result.back() += Line[++I];
    else if (Quote == 0 ? C == '"' || C == '\'' : C == Quote)
      Quote ^= C;
    else
      Result.back() += C;
  }
  return Result;
}

void dropWrappers(Words &Line) {
  const auto IsWrapper = [](StringRef Word) {
    static constexpr StringLiteral Wrappers[] = {
        "buildcache", "ccache", "distcc", "env", "gomacc", "icecc", "sccache"};
    return is_contained(Wrappers, sys::path::stem(Word)) || Word.contains('=');
  };
  // In `distcc -c a.c` the wrapper stands for the compiler.
  while (Line.size() > 2 && IsWrapper(Line[0]) &&
         !StringRef(Line[1]).starts_with("-"))
    Line.erase(Line.begin());
}

StringRef compilerName(StringRef Compiler) {
  StringRef Name = sys::path::filename(Compiler);
  for (const StringRef Suffix : {".exe", "-posix", "-win32"})
    Name.consume_back(Suffix);
  return Name.rtrim("0123456789.-");
}

std::vector<StringRef> valuesOf(ArrayRef<std::string> Line, StringRef Flag) {
  std::vector<StringRef> Values;
  for (size_t I = 1; I < Line.size(); ++I)
    if (StringRef Word = Line[I]; Word == Flag && I + 1 < Line.size())
      Values.emplace_back(Line[++I]);
    else if (Word.consume_front(Flag))
      Values.push_back(Word.drop_front(Word.starts_with("=")));
  return Values;
}

void prependFlags(Words &Line, ArrayRef<std::string> Flags) {
  Line.insert(Line.begin() + 1, Flags.begin(), Flags.end());
}

void appendFlags(Words &Line, ArrayRef<std::string> Flags) {
  Line.insert(find(Line, "--"), Flags.begin(), Flags.end());
}

} // namespace unify
