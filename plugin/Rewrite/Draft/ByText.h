//===- ByText.h - Fixes in code that Clang did not see ----------*- C++ -*-===//

#ifndef UNIFY_REWRITE_DRAFT_BYTEXT_H
#define UNIFY_REWRITE_DRAFT_BYTEXT_H

#include "Rewrite/Draft/Draft.h"

namespace unify {

/// A step for trees that were read by text. It refuses a match whose extent is
/// in doubt, and adds what the body of a macro asks.
llvm::Error surveyText(Draft &D);

/// Replaces \p Directive. Its parts are tokens and not operands, so each is
/// copied as it is written.
llvm::Expected<Splice> replaceDirective(const Template &With, Term Directive,
                                        const Matcher &Solution,
                                        Sources &Files);

} // namespace unify

#endif // UNIFY_REWRITE_DRAFT_BYTEXT_H
