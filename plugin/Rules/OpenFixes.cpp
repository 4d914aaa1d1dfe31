//===- OpenFixes.cpp - Fixes that wait for further solutions --------------===//

#include "Rules/OpenFixes.h"

using namespace llvm;

namespace unify {

void OpenFixes::add(Term Match, std::optional<Fix> Part) {
  Entry &Own = ByMatch[keyOf(Match)];
  Own.LacksPart |= !Part;
  if (Part)
    Own.Parts.push_back(std::move(*Part));
}

void OpenFixes::close(MutableArrayRef<Finding> Findings, bool IsComplete) {
  for (const Entry &Own : make_second_range(ByMatch))
    if (!Own.LacksPart)
      Findings[Own.Index].Change =
          IsComplete ? mergeFixes(Own.Parts)
                     : Fix::withheld("not all the places to edit were found");
  ByMatch.clear();
}

} // namespace unify
