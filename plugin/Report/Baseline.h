//===- Baseline.h - Findings that are known already -------------*- C++ -*-===//

#ifndef UNIFY_REPORT_BASELINE_H
#define UNIFY_REPORT_BASELINE_H

#include "Rules/Finding.h"

#include <string>
#include <vector>

namespace unify {

/// Recognises findings by their code, not by their line. Files are named from
/// the baseline's own folder, so it can be committed.
class Baseline {
public:
  static llvm::Expected<Baseline> read(llvm::StringRef Path);

  /// Replaces the file in one step. \p Findings must be sorted.
  static llvm::Error write(llvm::StringRef Path,
                           llvm::ArrayRef<Finding> Findings);

  /// Removes one of the sorted \p Findings for each entry that fits it, and
  /// returns how many.
  size_t dropKnown(std::vector<Finding> &Findings) const;

  /// The folder from which files are named.
  llvm::StringRef folder() const { return Folder; }
  /// Whether it has entries, and none of their files is there.
  bool isAstray() const;

  struct Entry {
    std::string File, Rule, Function;
    /// How the finding's text begins, and its first line.
    std::string Code, Line;
    /// What Code lacks, being ASCII. In hexadecimal if it is not UTF-8.
    std::string NonAscii;

    friend auto operator<=>(const Entry &, const Entry &) = default;
  };

  /// Names the file from \p Folder, if one is given.
  static Entry entryFor(const Finding &F, llvm::StringRef Folder = "");

private:
  int64_t Version = 0;
  std::string Folder;
  std::vector<Entry> Entries;
};

} // namespace unify

#endif // UNIFY_REPORT_BASELINE_H
