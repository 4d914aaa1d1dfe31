//===- Paint.h - The colours of a terminal ----------------------*- C++ -*-===//

#ifndef UNIFY_REPORT_PAINT_H
#define UNIFY_REPORT_PAINT_H

#include "Rules/Finding.h"

#include "llvm/Support/raw_ostream.h"

namespace unify::paint {

inline constexpr llvm::StringRef Bold = "\033[1m", Red = "\033[1;31m",
                                 Green = "\033[1;32m", Magenta = "\033[1;35m",
                                 Cyan = "\033[1;36m", Removed = "\033[31m",
                                 Added = "\033[32m";

inline llvm::StringRef of(Severity Level) {
  if (Level == Severity::Note)
    return Cyan;
  return Level == Severity::Warning ? Magenta : Red;
}

/// Writes \p Text, in \p Color if \p IsOn.
inline void write(llvm::raw_ostream &OS, bool IsOn, llvm::StringRef Color,
                  const llvm::Twine &Text) {
  if (IsOn)
    OS << Color << Text << "\033[0m";
  else
    OS << Text;
}

} // namespace unify::paint

#endif // UNIFY_REPORT_PAINT_H
