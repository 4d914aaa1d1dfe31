//===- Expansions.h - What the macros did to each file ----------*- C++ -*-===//

#ifndef UNIFY_LOWER_REUSE_EXPANSIONS_H
#define UNIFY_LOWER_REUSE_EXPANSIONS_H

#include "clang/Basic/SourceLocation.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SmallVector.h"

#include <memory>

namespace clang {
class Preprocessor;
} // namespace clang

namespace unify {

struct Expansions {
  /// Starts recording. Call it before the unit is parsed.
  static std::shared_ptr<const Expansions> watch(clang::Preprocessor &PP);

  struct File {
    /// A hash of its real path, its contents and the language.
    uint64_t Identity = 0;
    /// Of the branches left out and the macros expanded. With the above they
    /// give the same tokens from the same places, but for `__COUNTER__`.
    uint64_t Hash = 0;
    /// The values that it had.
    llvm::SmallVector<uint32_t, 0> Counts;
  };
  llvm::DenseMap<clang::FileID, File> Files;
};

} // namespace unify

#endif // UNIFY_LOWER_REUSE_EXPANSIONS_H
