//===- UnitParser.cpp - Finding the flags with which a unit parses --------===//

#include "Repo/Parse/UnitParser.h"
#include "Lower/OtherCompilers.h"
#include "Repo/Build/Guess.h"

using namespace llvm;

namespace unify {

static bool lacksHeaders(const ParsedUnit &Found) {
  return any_of(Found.OutsideIncludes,
                [](const OutsideInclude &One) { return One.IsMissing; });
}

ParsedUnit UnitParser::scan(Words &Line) {
  while (true) {
    ParsedUnit Found = Files->scan(Line);
    const size_t Before = Line.size();
    if (Of.Guesses != Unit::Guess::Nothing)
      for (const std::string &Flag :
           guessIncludeFlags(Of, Found.OutsideIncludes, *Files, Folders, Asked))
        if (!is_contained(Line, Flag))
          appendFlags(Line, Flag);
    if (Line.size() == Before)
      return Found;
  }
}

void UnitParser::complete(Words &Line) {
  // GCC sets no such limit, and a worker has the stack for it.
  Line.insert(Line.begin() + 1, "-fbracket-depth=16384");
  if (Of.Guesses != Unit::Guess::Nothing)
    scan(Line);
}

ParsedUnit UnitParser::parse(Words &Line, Parse Run) {
  complete(Line);
  ParsedUnit Found = Run(Line);
  if (!Found.UserFiles.empty() || Of.Command->File.empty())
    return Found;

  // Clang stops at once for a processor or a convention that only GCC knows.
  erase_if(Line, [](StringRef Flag) {
    return is_contained(
        {"-march", "-mcpu", "-mtune", "-mabi", "-mfpu", "-mfpmath"},
        Flag.split('=').first);
  });
  return Run(Line);
}

std::pair<ParsedUnit, Words> UnitParser::parseBest(ArrayRef<Words> Lines,
                                                   Parse Run) {
  std::optional<ParsedUnit> Best;
  Words BestLine;
  for (Words Line : Lines) {
    // Without its headers, a file fails in any standard and for any compiler.
    if (Best &&
        (Best->Errors == 0 ||
         (lacksHeaders(*Best) && (StringRef(Line.back()).starts_with("-std=") ||
                                  any_of(BestLine, [](StringRef Flag) {
                                    return Flag.contains(GccMacroPrefix);
                                  })))))
      break;
    if (ParsedUnit Found = parse(Line, Run);
        !Best || Found.Errors < Best->Errors) {
      Best = std::move(Found);
      BestLine = std::move(Line);
    }
  }
  return {std::move(*Best), std::move(BestLine)};
}

} // namespace unify
