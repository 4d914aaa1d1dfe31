//===- Surroundings.cpp - The lines around a finding ----------------------===//

#include "Report/Surroundings.h"

using namespace llvm;

namespace unify {

Surroundings::Surroundings(StringRef Path, const ReportOptions &Options)
    : Options(Options) {
  // The file has a finding, so it has been read.
  if (Options.Files && (Options.Before != 0 || Options.After != 0))
    File = &cantFail(Options.Files->get(Path));
}

unsigned Surroundings::first(const Place &Where) const {
  return Where.Begin.Line - std::min(Where.Begin.Line - 1, Options.Before);
}

unsigned Surroundings::last(const Place &Where) const {
  // Nothing follows the last line break.
  const unsigned End = File->lineOf(File->text().size() - 1);
  return std::min(End, SaturatingAdd(Where.End.Line, Options.After));
}

std::string Surroundings::line(unsigned Number) const {
  constexpr size_t MaxBytes = 400;
  const StringRef Line = File->line(Number);
  size_t Kept = 0;
  while (Kept < std::min(Line.size(), MaxBytes))
    Kept += firstGlyph(Line.drop_front(Kept)).Bytes;
  return Line.take_front(Kept).str() + (Kept < Line.size() ? "..." : "");
}

} // namespace unify
