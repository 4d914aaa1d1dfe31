//===- Reporter.h - How findings are printed --------------------*- C++ -*-===//

#ifndef UNIFY_HOSTS_TOOL_REPORTER_H
#define UNIFY_HOSTS_TOOL_REPORTER_H

#include "Driver/Outcome.h"
#include "Hosts/Tool/Command.h"
#include "Report/Change.h"
#include "Report/Report.h"

namespace unify {

/// --format, --color, -l, -c and the lines of context.
class Reporter {
public:
  explicit Reporter(CommandLine &Line);
  /// Declares -A, -B and -C, for a command that has the sources at hand.
  void offerContext(CommandLine &Line);

  /// Refuses options that do not go together.
  llvm::Error validate() const;

  llvm::StringRef format() const { return Name; }
  /// The option that asks for something other than text, or "".
  std::string otherForm() const;

  /// Where a person waits for text, this prints findings as they come, and
  /// print then leaves them out. Null otherwise.
  Preview early(llvm::StringRef Base);

  void print(llvm::ArrayRef<Finding> Findings, llvm::StringRef Base,
             Sources *Files = nullptr,
             llvm::ArrayRef<ReportOptions::Problem> Problems = {}) const;
  void printDiff(const FileChange &Change, llvm::StringRef Base) const;

private:
  std::string Name = "text";
  /// "-l", "-c", or "".
  llvm::StringRef Summary;
  std::optional<unsigned> After, Before, Around;
  std::set<std::pair<Place, std::string>> Shown;
};

} // namespace unify

#endif // UNIFY_HOSTS_TOOL_REPORTER_H
