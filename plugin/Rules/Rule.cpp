//===- Rule.cpp - A pattern, its conditions and what to say ---------------===//

#include "Rules/Rule.h"

using namespace llvm;

namespace unify {

Expected<Rule> Rule::forSearch(ArrayRef<std::string> Patterns,
                               std::optional<StringRef> Template,
                               bool SolveTemplates, bool Equivalents) {
  Rule Search;
  Search.About.Summary = "match";
  Search.Macros = true;
  Search.SolveTemplates = SolveTemplates;
  for (const std::string &Text : Patterns) {
    Expected<Pattern> Parsed = Equivalents ? Pattern::parseWithEquivalents(Text)
                                           : Pattern::parse(Text);
    if (!Parsed)
      return Parsed.takeError();
    for (const std::string &Name : Parsed->variables())
      if (!is_contained(Search.Variables, Name))
        Search.Variables.push_back(Name);
    Search.Match.push_back(std::move(*Parsed));
  }
  if (!Template)
    return Search;

  std::vector<std::string> InAll = Search.Variables;
  for (const Pattern &P : Search.Match)
    erase_if(InAll, [&](StringRef Name) {
      return !is_contained(P.variables(), Name);
    });
  if (Error E = Rewrite::parse(*Template, InAll).moveInto(Search.Replacement))
    return E;
  return Search;
}

} // namespace unify
