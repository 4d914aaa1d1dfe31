//===- Grammar.h - The readings of a text that can be code ------*- C++ -*-===//
//
// The parser of patterns lets anything stand anywhere, and takes any word for a
// macro if that makes sense of a text. Code is held to more than that.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_REWRITE_CHECK_GRAMMAR_H
#define UNIFY_REWRITE_CHECK_GRAMMAR_H

#include "Rewrite/Check/Outline.h"

namespace unify {

/// The terms of \p Parsed as those of code, without the readings that the
/// language rules out. Nothing if none is left. Items at its top are in \p In.
/// Outside a function a call must be one that \p MayBeMacro.
std::optional<Tree>
asCode(const Pattern &Parsed, ItemScope In, TreeFacts &Facts,
       llvm::function_ref<bool(llvm::StringRef Name)> MayBeMacro);

} // namespace unify

#endif // UNIFY_REWRITE_CHECK_GRAMMAR_H
