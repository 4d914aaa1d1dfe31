//===- Words.h - A command line, word by word -------------------*- C++ -*-===//

#ifndef UNIFY_REPO_BUILD_WORDS_H
#define UNIFY_REPO_BUILD_WORDS_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

#include <string>
#include <vector>

namespace unify {

using Words = std::vector<std::string>;

/// Splits as a shell does, and stops after \p Limit words.
Words splitLine(llvm::StringRef Line, size_t Limit = ~size_t{0});

/// Takes `ccache`, `env` and the like from the start of \p Line.
void dropWrappers(Words &Line);

/// The file name of \p Compiler, less `.exe` and a version:
/// `arm-none-eabi-gcc`.
llvm::StringRef compilerName(llvm::StringRef Compiler);

/// The value of each \p Flag in \p Line, be it joined or the next word.
std::vector<llvm::StringRef> valuesOf(llvm::ArrayRef<std::string> Line,
                                      llvm::StringRef Flag);

/// Adds \p Flags to \p Line before the flags that it has, which then win.
void prependFlags(Words &Line, llvm::ArrayRef<std::string> Flags);
/// Adds \p Flags to \p Line after the flags that it has.
void appendFlags(Words &Line, llvm::ArrayRef<std::string> Flags);

} // namespace unify

#endif // UNIFY_REPO_BUILD_WORDS_H
