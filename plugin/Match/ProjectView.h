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
  /// Every unit of the build, if there is one, whichever paths are checked.
  Build,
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

  // A host may leave out any of the rest.
  /// Whether the rules will run on a tree.
  llvm::function_ref<bool(const Tree &)> IsChecked = nullptr;
  /// Shows the trees of the user's models.
  llvm::function_ref<llvm::Error(Visitor)> ForEachModel = nullptr;
  /// Does each of so many tasks, on as many threads as the run may use.
  llvm::function_ref<void(size_t, llvm::function_ref<void(size_t)>)> RunTasks =
      nullptr;
  /// Keep the summaries of functions from one run to the next.
  llvm::function_ref<std::string()> Recall = nullptr;
  llvm::function_ref<void(llvm::StringRef)> Remember = nullptr;
  /// Whether the trees outlive the rules, which then need no copies.
  bool TreesLast = false;
};

} // namespace unify

#endif // UNIFY_MATCH_PROJECTVIEW_H
