//===- Word.h - Where a file spells a name ----------------------*- C++ -*-===//

#ifndef UNIFY_DRIVER_RENAME_WORD_H
#define UNIFY_DRIVER_RENAME_WORD_H

#include "llvm/ADT/StringRef.h"

#include <cstdint>
#include <vector>

namespace unify {

/// One place at which a name is spelt.
struct Word {
  enum Setting : uint8_t {
    Code,
    MacroBody,
    /// The name after `#define`.
    MacroName,
    /// In `#if`, `#ifdef`, `#undef` or the like.
    MacroTest,
    Pragma,
    Comment,
    /// All of a string literal.
    String,
  };

  uint32_t Offset;
  Setting In;
  /// A `(` follows. For a MacroName, the macro has parameters.
  bool IsCalled = false;
  /// It names a member, after `.` or `->`.
  bool IsSelected = false;
};

/// Whether \p Name is a whole word anywhere in \p Text.
bool spells(llvm::StringRef Text, llvm::StringRef Name);

/// Whether \p Text has a `##` next to a beginning or an end of \p Name.
bool mayPaste(llvm::StringRef Text, llvm::StringRef Name);

/// In order. It leaves out the parameters of macros, parts of pasted names and
/// the names of headers. A null byte must follow \p Text.
std::vector<Word> findWords(llvm::StringRef Text, llvm::StringRef Name);

bool isIdentifier(llvm::StringRef Text);
bool isKeyword(llvm::StringRef Name, bool InCxx);

} // namespace unify

#endif // UNIFY_DRIVER_RENAME_WORD_H
