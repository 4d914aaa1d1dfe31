//===- TargetParts.h - Barriers that a target spells ------------*- C++ -*-===//
//
// Operands come first on a path, so `without: $v` would end it at the `v` of
// `v = 0`, just short of `reaches: $v = $_`. Such a barrier takes effect only
// where its target does.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_MATCH_PATHS_TARGETPARTS_H
#define UNIFY_MATCH_PATHS_TARGETPARTS_H

#include "Match/Matcher.h"

#include "llvm/ADT/DenseSet.h"

namespace unify {

class TargetParts {
public:
  TargetParts(Matcher &Match, llvm::ArrayRef<Pattern> Targets, int Level)
      : Match(Match), Targets(Targets), Level(Level) {}

  /// Whether \p Place, which matches \p Barrier, is where a match of a target
  /// spells that barrier. If so, that match becomes due.
  bool postpone(const Pattern &Barrier, Term Place);
  bool isDue(Term Place) const { return Due.contains(Place.id()); }

private:
  Matcher &Match;
  llvm::ArrayRef<Pattern> Targets;
  int Level;
  llvm::DenseSet<NodeId> Due;
};

} // namespace unify

#endif // UNIFY_MATCH_PATHS_TARGETPARTS_H
