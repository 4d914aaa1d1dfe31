//===- Surroundings.h - The lines around a finding --------------*- C++ -*-===//

#ifndef UNIFY_REPORT_SURROUNDINGS_H
#define UNIFY_REPORT_SURROUNDINGS_H

#include "Report/Report.h"

namespace unify {

/// The lines that -A, -B and -C ask for in one file.
class Surroundings {
public:
  Surroundings(llvm::StringRef Path, const ReportOptions &Options);

  /// False if there are none to show.
  explicit operator bool() const { return File != nullptr; }

  unsigned first(const Place &Where) const;
  unsigned last(const Place &Where) const;
  /// Its bytes, cut short if they are very many.
  std::string line(unsigned Number) const;

private:
  const ReportOptions &Options;
  const SourceFile *File = nullptr;
};

} // namespace unify

#endif // UNIFY_REPORT_SURROUNDINGS_H
