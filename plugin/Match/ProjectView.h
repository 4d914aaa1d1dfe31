//===- ProjectView.h - The code beyond one tree -----------------*- C++ -*-===//

#ifndef UNIFY_MATCH_PROJECTVIEW_H
#define UNIFY_MATCH_PROJECTVIEW_H

#include "Term/Tree.h"
#include "Term/TypeAliases.h"

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/Error.h"

namespace unify {

/// How far from a match a rule looks.
enum class Horizon : uint8_t {
  Tree,
  /// The other files of the units that are checked.
  Unit,
  /// Every unit, whichever paths are checked.
  Project,
};

/// What rules may study before any of them runs.
struct ProjectView {
  /// Is called on several threads. Its arguments last until it returns.
  using Visitor = llvm::function_ref<void(const Tree &, AliasTable)>;

  /// Shows each distinct tree. It may be called again for a further pass.
  llvm::function_ref<llvm::Error(Visitor)> ForEachTree;
  /// Whether those are all of the project, and Clang could parse all of it.
  bool IsWhole = false;
};

} // namespace unify

#endif // UNIFY_MATCH_PROJECTVIEW_H
