//===- Advice.cpp - What a search that found nothing may have meant -------===//

#include "Driver/Advice.h"

#include "Match/Matcher.h"
#include "Pattern/Habits.h"
#include "Term/Display.h"

using namespace llvm;

namespace unify {

Advice::Advice(ArrayRef<Pattern> Patterns) : Patterns(Patterns) {
  for (const Pattern &One : Patterns)
    for (const Pattern &Other : neighboursOf(One))
      Neighbours.emplace_back(Other);
}

void Advice::see(const Tree &Code, AliasTable Aliases) {
  for (Neighbour &One : Neighbours)
    if (!One.HasMatch)
      Matcher(Code, Aliases).search(One.Other, [&](Term) {
        One.HasMatch = true;
        return true;
      });
}

std::vector<std::string> Advice::all() const {
  std::vector<std::string> All;
  for (const Neighbour &One : Neighbours)
    if (One.HasMatch)
      All.push_back("'" + abbreviate(One.Other.text()) +
                    "' has a match: f(), o.f() and p->f() all differ");
  for (const Pattern &One : Patterns)
    for (std::string &Sentence : adviceOn(One))
      if (!is_contained(All, Sentence))
        All.push_back(std::move(Sentence));
  return All;
}

} // namespace unify
