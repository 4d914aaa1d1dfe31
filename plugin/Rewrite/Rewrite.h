//===- Rewrite.h - Bindings to edits ----------------------------*- C++ -*-===//

#ifndef UNIFY_REWRITE_REWRITE_H
#define UNIFY_REWRITE_REWRITE_H

#include "Match/Matcher.h"
#include "Pattern/Pattern.h"
#include "Rewrite/Fix.h"

#include <memory>
#include <string>

namespace unify {

/// A template for the code that replaces a match. Copies share their state,
/// and threads may share them.
class Rewrite {
public:
  /// \p Text is written as a pattern is, and an empty one deletes the match.
  /// \p Bound has the variables that it may use, without `$`. \p Includes are
  /// the headers that it needs: `<a.h>`, `"a.h"`, or `a.h` for `<a.h>`.
  /// A fault in \p Text is a PatternError.
  static llvm::Expected<Rewrite>
  parse(llvm::StringRef Text, llvm::ArrayRef<std::string> Bound,
        llvm::ArrayRef<std::string> Includes = {});

  /// The template as a pattern. Null if it deletes the match.
  const Pattern *pattern() const;

  /// Replaces \p Code, which \p Matched has just matched at level 0. Call it
  /// from a continuation of \p Solution, while the bindings are in force.
  Fix apply(const Pattern &Matched, Term Code, Matcher &Solution,
            Sources &Files) const;

private:
  struct Data;
  explicit Rewrite(std::shared_ptr<Data> Shared) : Shared(std::move(Shared)) {}

  std::shared_ptr<Data> Shared;
};

} // namespace unify

#endif // UNIFY_REWRITE_REWRITE_H
