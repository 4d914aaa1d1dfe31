//===- Alignment.h - What each part of a pattern matched --------*- C++ -*-===//
//
// A solution tells only what the variables matched. To lose nothing, a rewrite
// must also know what the rest did, and what the pattern left unsaid.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_REWRITE_DRAFT_ALIGNMENT_H
#define UNIFY_REWRITE_DRAFT_ALIGNMENT_H

#include "Match/Matcher.h"

namespace unify {

struct Alignment {
  /// \p P must match \p Code under the bindings in force in \p Solution.
  Alignment(const Pattern &P, Term Code, Matcher &Solution);

  struct Pair {
    Term InPattern, InCode;
  };

  /// The code, or that view of a macro call which the pattern matched.
  Term Root;
  /// Each use of a variable or a wildcard.
  std::vector<Pair> Variables;
  /// Names, literals and specifiers, which the code may spell in another way.
  std::vector<Pair> Leaves;
  /// All the other terms of the pattern that have one of their kind in code.
  std::vector<Pair> Inner;
  /// Code that the pattern says nothing about.
  std::vector<Term> Omitted;
  /// Blocks that matched as the one statement in them.
  std::vector<Term> Unbraced;
  /// Macro calls that matched as they expand, not as they are written.
  std::vector<Term> Expanded;

private:
  bool fits(Term P, Term Code);
  bool isBoundTo(Term P, Term Code) const;
  void align(Term P, Term Code);
  void alignList(Term P, Term Code);
  void alignSet(Term P, Term Code);
  unsigned runLength(Term P, Term Code);

  Matcher &Solution;
};

} // namespace unify

#endif // UNIFY_REWRITE_DRAFT_ALIGNMENT_H
