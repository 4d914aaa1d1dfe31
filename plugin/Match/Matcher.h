//===- Matcher.h - Unifying patterns with code ------------------*- C++ -*-===//

#ifndef UNIFY_MATCH_MATCHER_H
#define UNIFY_MATCH_MATCHER_H

#include "Pattern/Pattern.h"
#include "Term/Term.h"
#include "Term/TypeAliases.h"

#include "llvm/ADT/STLFunctionalExtras.h"

#include <memory>
#include <optional>
#include <vector>

namespace unify {

/// The unifier's steps for one place in the code, conditions included.
inline constexpr size_t MaxMatchSteps = 5'000'000;

/// Matches patterns against one tree, on one thread.
///
/// Each function calls `Next` once for each solution, with its bindings in
/// force, and `Next` may match further patterns, which share the variables of
/// their level. `Next` returns true to stop, and so does the function then.
class Matcher {
public:
  using Continuation = llvm::function_ref<bool()>;
  /// Is given what was matched: a term, or a run of items for a sequence.
  using Found = llvm::function_ref<bool(Term Code)>;

  Matcher(const Tree &Code, AliasTable Aliases);
  ~Matcher();

  /// Finds \p P in the whole tree, through its index, with a fresh step limit
  /// for each place. Returning true from \p Next moves on to the next place.
  /// Several terms may have the span of one match, in no particular order.
  /// Returns the place that ran out of steps, which ends the search, or None.
  Term search(const Pattern &P, Found Next);

  /// Matches \p P, with its variables at \p Level, against \p Code itself.
  bool match(const Pattern &P, int Level, Term Code, Found Next);
  /// Like match at level 0, with a fresh step limit.
  bool matchAnew(const Pattern &P, Term Code, Found Next);
  /// Like match, but only where search would report: for walks over a tree.
  /// When \p Code is Items, a sequence may match any run of them.
  bool matchAt(const Pattern &P, int Level, Term Code, Found Next);
  /// Matches a Pattern::parseType against the type of \p Code, as `${x: T}`.
  bool matchType(const Pattern &P, int Level, Term Code, Continuation Next);
  /// Unifies any two terms: a variable with code binds it, or compares.
  bool unify(Term A, Term B, Continuation Next);

  /// The code bound to a variable: a run for a list variable, and a Deduced
  /// term for a variable that stands only in a type.
  std::optional<Term> lookup(llvm::StringRef Name, int Level = 0) const;

  /// Goes on as if a test that text cannot decide held.
  bool assume(const llvm::Twine &Question, Continuation Next);
  /// The questions whose answers the current solution takes for granted. There
  /// are none in a compiled tree.
  std::vector<std::string> undecided() const;

  /// Makes the type parameters of templates logical variables too.
  void solveTemplates(bool Enable);
  /// The type parameters that the current solution binds: names and values.
  std::vector<std::pair<llvm::StringRef, Term>> templateArguments() const;

  /// Whether the MaxMatchSteps that search grants to each place are used up.
  bool outOfSteps() const;
  /// Grants them anew, for a match at a place of the caller's choice.
  void renewSteps();

private:
  struct State;
  std::unique_ptr<State> Self;
};

} // namespace unify

#endif // UNIFY_MATCH_MATCHER_H
