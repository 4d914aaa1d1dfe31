//===- FlowQuestions.h - What some rules will ask about values --*- C++ -*-===//

#ifndef UNIFY_MATCH_VALUES_FLOWQUESTIONS_H
#define UNIFY_MATCH_VALUES_FLOWQUESTIONS_H

#include "Match/Conditions/Condition.h"

namespace unify {

struct FlowQuestions {
  /// Whether any rule needs a FlowStudy at all.
  bool AreAsked = false;
  /// The patterns that deep rules look for, in callees too.
  std::vector<Pattern> Events;
  /// The `flows-from` tests, which their rules keep alive.
  std::vector<const Condition *> Sources;
};

} // namespace unify

#endif // UNIFY_MATCH_VALUES_FLOWQUESTIONS_H
