//===- Pipeline.h - From one template and one match to a splice -*- C++ -*-===//

#ifndef UNIFY_REWRITE_PIPELINE_H
#define UNIFY_REWRITE_PIPELINE_H

#include "Match/Matcher.h"
#include "Rewrite/Draft/Template.h"
#include "Rewrite/Syntax/TreeFacts.h"

namespace unify {

/// To put a template in place of code that a pattern has just matched.
struct Substitute {
  const Template &With;
  const Pattern &Matched;
  Term Match;
  /// The rule singles the match out to remove what it does.
  bool MayDropEffects = false;
};

struct Draft;
using Step = llvm::Error (*)(Draft &);

/// In their order. Only tests run others.
llvm::ArrayRef<Step> allSteps();

/// The error is the reason to withhold the fix. A splice that changes nothing
/// has no edits.
llvm::Expected<Splice> makeSplice(const Substitute &Wanted, Matcher &Solution,
                                  Sources &Files, TreeFacts &Facts,
                                  llvm::ArrayRef<Step> Steps = allSteps());

} // namespace unify

#endif // UNIFY_REWRITE_PIPELINE_H
