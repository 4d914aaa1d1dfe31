//===- Rewrite.h - Bindings to edits ----------------------------*- C++ -*-===//

#ifndef UNIFY_REWRITE_REWRITE_H
#define UNIFY_REWRITE_REWRITE_H

#include "Match/Matcher.h"
#include "Pattern/Pattern.h"
#include "Rewrite/Fix.h"

#include <memory>
#include <string>

namespace unify {

class TreeFacts;

/// The edits of a rule. Copies share their state, and once it is complete
/// threads may share them.
class Rewrite {
public:
  enum class Action : uint8_t { Replace, InsertBefore, InsertAfter };

  Rewrite();
  /// One that replaces the match with \p Text.
  static llvm::Expected<Rewrite> parse(llvm::StringRef Text,
                                       llvm::ArrayRef<std::string> Bound);

  /// \p At is a variable, or empty for the match. \p Text is written as a
  /// pattern is, and an empty one deletes. \p Bound has the variables that it
  /// may use. Names have no `$`. A fault in \p Text is a PatternError.
  llvm::Error addEdit(Action Does, llvm::StringRef At, llvm::StringRef Text,
                      llvm::ArrayRef<std::string> Bound);
  /// A header that the new code needs: `<a.h>`, `"a.h"`, or `a.h` for `<a.h>`.
  llvm::Error addInclude(llvm::StringRef Header);
  /// Its fixes are to be compiled before they are written, asked or not.
  void requireCompiling();

  /// The code that it writes, as patterns.
  std::vector<const Pattern *> templates() const;
  /// Whether all that it does is to replace the match, so that one solution
  /// settles the fix. Otherwise see mergeFixes.
  bool onlyReplacesMatch() const;
  /// Whether it takes no code away.
  bool onlyInserts() const;

private:
  friend class Rewriter;
  struct Data;
  std::shared_ptr<Data> Shared;
};

/// Makes the fixes of one tree, on one thread.
class Rewriter {
public:
  Rewriter(const Tree &Code, Matcher &Solution, Sources &Files);
  ~Rewriter();

  /// The fix for \p Match, which \p Matched has just matched at level 0. Call
  /// it from a continuation of the matcher, while the bindings are in force.
  Fix apply(const Rewrite &Edits, const Pattern &Matched, Term Match);

private:
  Matcher &Solution;
  Sources &Files;
  std::unique_ptr<TreeFacts> Facts;
};

} // namespace unify

#endif // UNIFY_REWRITE_REWRITE_H
