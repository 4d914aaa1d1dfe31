//===- Subsequence.h - What two sequences have in common --------*- C++ -*-===//

#ifndef UNIFY_SUPPORT_SUBSEQUENCE_H
#define UNIFY_SUPPORT_SUBSEQUENCE_H

#include "llvm/ADT/STLFunctionalExtras.h"

#include <cstddef>
#include <utility>
#include <vector>

namespace unify {

using IndexPair = std::pair<size_t, size_t>;

/// The indices of a longest common subsequence of two sequences, in order. If
/// what lies between their common start and end has millions of pairs, it
/// counts as all different.
std::vector<IndexPair>
commonSubsequence(size_t SizeA, size_t SizeB,
                  llvm::function_ref<bool(size_t A, size_t B)> AreEqual);

} // namespace unify

#endif // UNIFY_SUPPORT_SUBSEQUENCE_H
