//===- Target.h - The code that an edit is made to --------------*- C++ -*-===//

#ifndef UNIFY_REWRITE_DRAFT_TARGET_H
#define UNIFY_REWRITE_DRAFT_TARGET_H

#include "Rewrite/Syntax/Passage.h"
#include "Rewrite/Syntax/Reading.h"
#include "Term/Source.h"

namespace unify {

/// `vector` matches `vector<int>`, and `f() {}` a template: what is around the
/// part that the pattern names stays. \p New is null if the match is deleted.
Term namedPart(const Pattern &Matched, const Reading *New, Term Match);

/// Statements can replace an expression only with its statement, and a
/// declaration that goes takes its `template <...>` along.
llvm::Expected<Term> replacedBy(const Reading *New, Term Match,
                                const Matcher &Solution);

struct InsertionPoint {
  Term Statement;
  bool IsBefore;
};

/// Where a statement goes that is to run just before or just after \p At.
llvm::Expected<InsertionPoint> insertionPoint(Term At, bool IsBefore,
                                              Sources &Files);

} // namespace unify

#endif // UNIFY_REWRITE_DRAFT_TARGET_H
