//===- Engine.h - Rules and terms to findings -------------------*- C++ -*-===//
//
// The one entry point of every host.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_RULES_ENGINE_H
#define UNIFY_RULES_ENGINE_H

#include "Match/ProjectView.h"
#include "Match/Values/FlowQuestions.h"
#include "Rules/Finding.h"
#include "Rules/Rule.h"
#include "Term/Source.h"
#include "Term/TypeAliases.h"

#include <vector>

namespace unify {

class ProjectIndex;

class FlowStudy;

/// Threads may share an engine.
class Engine {
public:
  /// Runs all of \p Rules, enabled or not. See chooseRules and Rule::forSearch.
  explicit Engine(std::vector<Rule> Rules);

  llvm::ArrayRef<Rule> rules() const { return Rules; }

  /// Which of the LowerOptions of the same names the rules depend on.
  struct Needs {
    bool Constants = false, Aliases = false, Paths = false, Symbols = false;
    /// Beyond Horizon::Tree, study must come before run.
    Horizon Sees = Horizon::Tree;
    /// Whether some condition means nothing if only a part is seen.
    bool EveryUnit = false;
  };
  Needs needs() const { return Needed; }

  /// Learns what the rules ask about the code beyond the tree of a match.
  llvm::Error study(const ProjectView &Project);

  /// The sorted hashes of the names that the rules look up in an AliasTable.
  llvm::ArrayRef<uint64_t> aliasNames() const { return AliasNames; }

  /// False if a tree cannot have a finding, going by its names alone.
  /// \p Mentions is given a Tree::hashName, and may err towards true.
  bool mayMatch(llvm::function_ref<bool(uint32_t NameHash)> Mentions) const;

  /// For a tree that was read by text: whether a match counts, and why it is
  /// unconfirmed.
  using Judge =
      llvm::function_ref<bool(Term Matched, std::optional<Unseen> &Why)>;

  /// Appends the findings in \p Code to \p Findings, unsorted. The errors name
  /// what could not be analysed, each beginning with its place; the findings
  /// stay valid, and the other rules have run.
  llvm::Error run(const Tree &Code, AliasTable Aliases, Sources &Files,
                  std::vector<Finding> &Findings, Judge Counts = nullptr) const;

private:
  /// The hashes of the names that each of some patterns requires.
  using Alternatives = std::vector<std::vector<uint32_t>>;

  /// A rule can match only where each entry has an alternative that can.
  struct NameFilter {
    std::vector<Alternatives> Required;

    void require(llvm::ArrayRef<Pattern> AnyOf);
    bool passes(llvm::function_ref<bool(uint32_t)> Mentions) const;
  };

  void noteFlow(const Rule &R);
  void noteNeeds(llvm::ArrayRef<Pattern> Patterns);

  std::vector<Rule> Rules;
  /// One for each rule.
  std::vector<NameFilter> Filters;
  std::vector<uint64_t> AliasNames;
  Needs Needed;
  /// Those that look beyond their tree, and what study has found for them.
  std::vector<const Condition *> FarConditions;
  std::shared_ptr<const ProjectIndex> Index;
  FlowQuestions AboutFlow;
  std::shared_ptr<const FlowStudy> Flow;
};

} // namespace unify

#endif // UNIFY_RULES_ENGINE_H
