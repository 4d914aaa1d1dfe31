//===- Report.h - Findings in order, in any format --------------*- C++ -*-===//

#ifndef UNIFY_REPORT_REPORT_H
#define UNIFY_REPORT_REPORT_H

#include "Rules/Finding.h"

#include <string>
#include <vector>

namespace unify {

enum class Format : uint8_t { Text, Short, Files, Counts, Json, Sarif, Github };

struct ReportOptions {
  struct Problem {
    /// A real path, or empty.
    std::string File, Message;
  };

  /// The real path of the current folder. Files below it are named from there.
  std::string Base;
  /// For text. See wantsColor.
  bool Color = false;
  /// The tool's version, for SARIF.
  std::string Version;
  /// How many lines of context to show, from Files.
  unsigned Before = 0, After = 0;
  Sources *Files = nullptr;
  /// What could not be analysed, for SARIF.
  llvm::ArrayRef<Problem> Problems;
};

/// Whether \p OS is a terminal with colours, and NO_COLOR is not set.
bool wantsColor(const llvm::raw_ostream &OS);

/// \p Path from \p Base if it is below it, and otherwise as it is.
llvm::StringRef displayPath(llvm::StringRef Path, llvm::StringRef Base);

/// Sorts by place and rule, and keeps one finding for each. The result depends
/// neither on the order given nor on whether parts were sorted before.
void sortFindings(std::vector<Finding> &Findings, llvm::StringRef Base = "");

/// \p Findings must be sorted.
void writeReport(llvm::raw_ostream &OS, Format As,
                 llvm::ArrayRef<Finding> Findings,
                 const ReportOptions &Options);

void writeText(llvm::raw_ostream &OS, const Finding &F,
               const ReportOptions &Options);
void writeJson(llvm::raw_ostream &OS, const Finding &F,
               const ReportOptions &Options);
void writeSarif(llvm::raw_ostream &OS, llvm::ArrayRef<Finding> Findings,
                const ReportOptions &Options);
void writeShort(llvm::raw_ostream &OS, llvm::ArrayRef<Finding> Findings,
                const ReportOptions &Options);
void writeFiles(llvm::raw_ostream &OS, llvm::ArrayRef<Finding> Findings,
                bool WithCounts, const ReportOptions &Options);
void writeGithub(llvm::raw_ostream &OS, llvm::ArrayRef<Finding> Findings,
                 const ReportOptions &Options);

/// Writes the unified \p Diff of one file in git's colours.
void writeColoredDiff(llvm::raw_ostream &OS, llvm::StringRef Diff);

/// \p Message, printable, with spaces for its line breaks.
std::string oneLine(llvm::StringRef Message);

/// Reads what writeJson wrote. Errors begin with \p Name and the line.
llvm::Expected<std::vector<Finding>>
readJson(llvm::StringRef Lines, llvm::StringRef Name, llvm::StringRef Base);

} // namespace unify

#endif // UNIFY_REPORT_REPORT_H
