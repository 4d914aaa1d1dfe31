//===- Reading.h - The one reading of a pattern that fits -------*- C++ -*-===//

#ifndef UNIFY_REWRITE_SYNTAX_READING_H
#define UNIFY_REWRITE_SYNTAX_READING_H

#include "Match/Matcher.h"
#include "Rewrite/Syntax/SyntaxContext.h"

#include "llvm/ADT/DenseMap.h"

namespace unify {

/// A term of a reading, and where it stands in it.
struct Placed {
  Term Self;
  /// The nearest one that is not a Choice, a Run or Typed. Null at the root.
  const Placed *Parent = nullptr;
  unsigned Index = 0;
  SyntaxContext Place;

  Term parent() const { return Parent ? Parent->Self : Term(); }
  template <class... Ks> bool isIn(Ks... Kinds) const {
    return Parent && Parent->Self.is(Kinds...);
  }
};

/// How often a variable is evaluated each time that the code around it is.
struct Evaluations {
  unsigned Most = 0;
  /// With only `&&`, `||` and `?:` counting as conditions, and with statements.
  unsigned LeastByOperators = 0, Least = 0;
};

/// The code bound to \p Name. Of several readings, the loosest expression,
/// which needs its parentheses soonest, or else the likeliest.
std::optional<Term> boundCode(const Matcher &Solution, llvm::StringRef Name);

/// `($a) - $b` is a cast or a difference, as `$a` is bound.
class Reading {
public:
  /// Of the readings of \p P, prefers those that are like \p Code.
  Reading(const Pattern &P, Term Code, const Matcher &Solution);
  Reading(const Reading &) = delete;

  Term root() const { return Terms.front()->Self; }
  /// Parents first, in the order of their slots.
  auto terms() const { return llvm::make_pointee_range(Terms); }
  /// \p T, or its reading if it is a Choice, or its variable if it has one.
  Term resolve(Term T) const;

  /// The items of \p List, resolved, with those of any list within it.
  llvm::SmallVector<Term> items(Term List) const;

  Evaluations evaluations(llvm::StringRef Variable) const {
    return evaluations(Variable, root());
  }

private:
  unsigned misfits(Term T, Role Wanted);
  void add(Placed New);
  Evaluations evaluations(llvm::StringRef Variable, Term T) const;

  const Matcher &Solution;
  llvm::DenseMap<std::pair<NodeId, unsigned>, unsigned> Misfits;
  llvm::DenseMap<NodeId, Term> Chosen;
  std::vector<std::unique_ptr<Placed>> Terms;
};

} // namespace unify

#endif // UNIFY_REWRITE_SYNTAX_READING_H
