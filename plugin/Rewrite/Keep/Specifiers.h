//===- Specifiers.h - Merging two heads -------------------------*- C++ -*-===//
//
// A word of the code goes if the pattern names it and the template does not.
// Otherwise it stays, and the template's new words join it where the grammar
// wants them.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_REWRITE_KEEP_SPECIFIERS_H
#define UNIFY_REWRITE_KEEP_SPECIFIERS_H

#include "Rewrite/Draft/Draft.h"
#include "Rewrite/Syntax/Head.h"

namespace unify {

/// Gives \p New of the template those words of a declaration or an `if` that
/// the rewrite does not remove.
llvm::Error mergeSpecifiers(Draft &D, const Alignment::Pair &Match, Term New);

struct Merge {
  Alignment::Pair Match;
  Term Old, New;
  /// Those of the code, the pattern and the template.
  Head Code, Said, Wanted;
  /// Words of the code, in order.
  std::vector<HeadWord> Staying;
  /// Words of the template that the code has already, or cannot take.
  std::vector<HeadWord> Yielded;

  bool hasYielded(const HeadWord &Own) const {
    return llvm::any_of(
        Yielded, [&](const HeadWord &W) { return W.Where == Own.Where; });
  }
};

/// Changes the pieces as \p Settled says.
llvm::Error placeWords(Draft &D, Merge Settled);

} // namespace unify

#endif // UNIFY_REWRITE_KEEP_SPECIFIERS_H
