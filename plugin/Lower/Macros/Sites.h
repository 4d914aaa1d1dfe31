//===- Sites.h - Where a unit has the words of a query ----------*- C++ -*-===//
//
// Only the preprocessor runs, so the answer is exact for macros of any kind,
// and costs a small part of a parse.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_LOWER_MACROS_SITES_H
#define UNIFY_LOWER_MACROS_SITES_H

#include "llvm/ADT/ArrayRef.h"

#include <string>
#include <vector>

namespace clang {
class Preprocessor;
} // namespace clang

namespace unify {

struct MacroLog;

/// A word without which some pattern has no match.
struct Trigger {
  std::string Word;
  /// The pattern calls it, so a declaration of it is no match.
  bool IsCallee = false;

  friend auto operator<=>(const Trigger &, const Trigger &) = default;
};

/// A reason to look at the tree of a file.
struct TriggerSite {
  /// A real path.
  std::string File;
  /// Equal in units that have the same tokens there.
  uint64_t Signature;
  /// It is a top-level declaration that has a trigger once macros are expanded.
  /// Otherwise the file spells one somewhere, perhaps in an inactive branch.
  bool IsCode;
};

/// Preprocesses the unit of \p PP, which \p Macros is watching.
std::vector<TriggerSite> findSites(clang::Preprocessor &PP,
                                   const MacroLog &Macros,
                                   llvm::ArrayRef<Trigger> Triggers);

} // namespace unify

#endif // UNIFY_LOWER_MACROS_SITES_H
