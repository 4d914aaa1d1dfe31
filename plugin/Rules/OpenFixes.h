//===- OpenFixes.h - Fixes that wait for further solutions ------*- C++ -*-===//
//
// The `edits` of all the solutions for one match are one fix. So the search
// goes on after the first, which is the one that the finding shows.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_RULES_OPENFIXES_H
#define UNIFY_RULES_OPENFIXES_H

#include "Rules/Finding.h"

#include "llvm/ADT/MapVector.h"

namespace unify {

class OpenFixes {
public:
  /// \p Index is that of the finding for \p Match.
  void open(Term Match, size_t Index) { ByMatch[keyOf(Match)].Index = Index; }
  bool has(Term Match) const { return ByMatch.contains(keyOf(Match)); }
  /// Nothing for a solution that has no fix, and then the match has none.
  void add(Term Match, std::optional<Fix> Part);
  /// Gives each finding its fix. \p IsComplete is false if the search gave up.
  void close(llvm::MutableArrayRef<Finding> Findings, bool IsComplete);

private:
  struct Entry {
    size_t Index = 0;
    std::vector<Fix> Parts;
    bool LacksPart = false;
  };

  /// The runs that begin at one item are one match, however far they go.
  static std::pair<uint32_t, uint32_t> keyOf(Term Match) {
    return {Match.span().Begin, Match.isRun() ? 0 : Match.span().End};
  }

  llvm::MapVector<std::pair<uint32_t, uint32_t>, Entry> ByMatch;
};

} // namespace unify

#endif // UNIFY_RULES_OPENFIXES_H
