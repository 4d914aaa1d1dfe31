//===- PathFacts.h - What holds along a path --------------------*- C++ -*-===//

#ifndef UNIFY_MATCH_PATHS_PATHFACTS_H
#define UNIFY_MATCH_PATHS_PATHFACTS_H

#include "Match/Matcher.h"

#include "llvm/ADT/SmallVector.h"

namespace unify {

/// Decides branch conditions from the patterns of `assuming`.
class Assumptions {
public:
  Assumptions(Matcher &Match, llvm::ArrayRef<const Pattern *> Assumed,
              int Level);

  /// Whether \p Condition must be true or must be false.
  std::optional<bool> decide(Term Condition) const {
    return Facts.empty() ? std::nullopt : truth(Condition, 0);
  }

private:
  /// Left stands to Right in one of these orders. No Right means zero.
  struct Comparison {
    Term Left;
    unsigned Orders;
    Term Right;
  };

  void assume(Term Claim, bool Holds);
  std::optional<bool> truth(Term Condition, unsigned Depth) const;
  std::optional<bool> truthOfBinary(Term Operation, unsigned Depth) const;
  std::optional<bool> follows(const Comparison &Question) const;
  bool alike(Term Claimed, Term Code) const;

  Matcher &Match;
  llvm::SmallVector<Comparison, 2> Facts;
};

/// Notices the steps after which bound code no longer means what it did.
class Watch {
public:
  enum class Writes : uint8_t {
    /// To what the code is made of: `i` and `a` in `a[i]`.
    ToParts,
    /// To `a[i]` as well.
    ToWhole,
  };

  /// Watches what the variables of \p Patterns are bound to now.
  Watch(Matcher &Match, llvm::ArrayRef<const Pattern *> Patterns, int Level,
        Writes Which);

  /// Whether \p Step writes to something watched, or declares it anew.
  bool isChangedBy(Term Step) const;

private:
  Matcher &Match;
  llvm::SmallVector<Term, 4> Places;
  llvm::SmallVector<const Symbol *, 4> Locals;
};

/// The code that a variable is bound to; None if it has none yet.
Term boundCode(const Matcher &Match, llvm::StringRef Name, int Level);

/// Whether \p T is `=`, `+=` or the like.
bool isAssignment(Term T);

} // namespace unify

#endif // UNIFY_MATCH_PATHS_PATHFACTS_H
