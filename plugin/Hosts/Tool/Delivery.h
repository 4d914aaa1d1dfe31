//===- Delivery.h - What becomes of findings --------------------*- C++ -*-===//

#ifndef UNIFY_HOSTS_TOOL_DELIVERY_H
#define UNIFY_HOSTS_TOOL_DELIVERY_H

#include "Driver/Run.h"
#include "Hosts/Tool/Reporter.h"
#include "Report/Baseline.h"

namespace unify {

class Session;

/// --diff, --fix and the other options about fixes.
class Fixer {
public:
  explicit Fixer(CommandLine &Line);

  bool isWanted() const { return Diff || Apply || Asks || !ExportTo.empty(); }
  /// Whether findings cannot be shown before all their fixes are known.
  bool needsAll() const { return isWanted() || Verifies || TakesUnsafe; }
  /// Refuses options that do not go together, and tells \p Run what fixes need.
  llvm::Error validate(const Reporter &Output, Session &Run) const;
  /// Prints the findings or their diff, and does what else was asked. Adds
  /// what fails to the problems, and returns what to add to the summary.
  std::string deliver(RunOutcome &Done, const Reporter &Output,
                      const Session &Run) const;

private:
  /// Settles which fixes are withheld, and which the user wants.
  llvm::Error choose(RunOutcome &Done, const Reporter &Output,
                     const Session &Run) const;

  bool Diff = false, Apply = false, Asks = false;
  bool Verifies = false, TakesUnsafe = false;
  std::string ExportTo, Style;
};

/// --baseline and --write-baseline.
class Baselines {
public:
  explicit Baselines(CommandLine &Line);

  bool writes() const { return !WriteTo.empty(); }
  bool isUsed() const { return writes() || !ReadFrom.empty(); }
  /// Reads the baseline, so that a bad one fails before the work and not after.
  llvm::Error load();
  /// Removes the findings that are known, which are all of them if a baseline
  /// is written. Returns what to add to the summary.
  llvm::Expected<std::string> apply(std::vector<Finding> &Findings) const;

private:
  std::string ReadFrom, WriteTo;
  std::optional<Baseline> Known;
};

} // namespace unify

#endif // UNIFY_HOSTS_TOOL_DELIVERY_H
