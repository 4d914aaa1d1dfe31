//===- Display.h - Source text that is safe to show -------------*- C++ -*-===//

#ifndef UNIFY_TERM_DISPLAY_H
#define UNIFY_TERM_DISPLAY_H

#include "llvm/ADT/StringRef.h"

#include <string>

namespace unify {

/// One character as a terminal should get it.
struct Glyph {
  /// Itself, or as Clang spells it: <U+001B> if unprintable, <E9> if no UTF-8.
  std::string Text;
  unsigned Bytes, Width;
};

Glyph firstGlyph(llvm::StringRef Text);

/// \p Text with no control characters and no invalid UTF-8.
std::string printable(llvm::StringRef Text);

/// \p Code, printable, on one line of modest length: for use in a message.
std::string abbreviate(llvm::StringRef Code, unsigned MaxWidth = 80);

/// The name, printable, of the macro that \p Call begins with.
std::string macroName(llvm::StringRef Call);

} // namespace unify

#endif // UNIFY_TERM_DISPLAY_H
