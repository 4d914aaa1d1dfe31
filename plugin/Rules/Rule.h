//===- Rule.h - A pattern, its conditions and what to say -------*- C++ -*-===//

#ifndef UNIFY_RULES_RULE_H
#define UNIFY_RULES_RULE_H

#include "Flow/Fault.h"
#include "Match/Conditions/Condition.h"
#include "Pattern/Pattern.h"
#include "Rewrite/Rewrite.h"
#include "Rules/Dialect.h"
#include "Rules/Finding.h"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace unify {

/// A place in a rule file. Lines and byte columns count from 1.
struct RuleLocation {
  std::string File;
  unsigned Line = 0, Column = 0;

  /// "file:line:column".
  std::string str() const {
    return File + ":" + std::to_string(Line) + ":" + std::to_string(Column);
  }
};

/// Code within a rule file, and where it begins there.
struct Snippet {
  std::string Text;
  RuleLocation Where;
};

/// Copies are cheap enough, and threads may share a rule.
struct Rule {
  /// Without "unify-". Empty for a search.
  std::string Id;
  Severity Level = Severity::Warning;
  /// Its Summary is the message, with `$x` for what is bound to x.
  RuleDescription About;
  /// Nothing for both C and C++.
  std::optional<Language> Lang;
  /// The least standard of each language that has one.
  std::vector<Dialect> Standards;
  /// Whether it runs without being selected.
  bool Enabled = true;
  bool Macros = false;
  bool SolveTemplates = false;
  /// Whether Match and the path tests go by values, and into calls.
  bool Deep = false;
  /// If set, Match is tried only on what such faults are about.
  std::optional<FaultKind> Fault;

  /// Alternatives.
  std::vector<Pattern> Match;
  /// Null if there are no conditions. It keeps the helpers it uses alive.
  std::shared_ptr<const Condition> Where;
  /// The variable to point at; empty for the match.
  std::string At;
  std::optional<Rewrite> Replacement;
  /// What must hold as well for it to be made. Null if nothing need.
  std::shared_ptr<const Condition> FixIf;
  /// Those that a solution may bind, in the order in which to report them.
  std::vector<std::string> Variables;

  RuleLocation Origin;
  std::optional<Snippet> Examples, Fixed;
  /// What the examples are compiled with.
  std::vector<std::string> ExampleFlags;

  Dialects dialects() const { return {Lang, Standards}; }

  /// The rule of a search for any of \p Patterns. A fault in one of them or in
  /// \p Template is a PatternError.
  static llvm::Expected<Rule>
  forSearch(llvm::ArrayRef<std::string> Patterns,
            std::optional<llvm::StringRef> Template = std::nullopt,
            bool SolveTemplates = false, bool Equivalents = false);
};

} // namespace unify

#endif // UNIFY_RULES_RULE_H
