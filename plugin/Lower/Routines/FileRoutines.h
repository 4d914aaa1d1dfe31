//===- FileRoutines.h - The routines of one file ----------------*- C++ -*-===//

#ifndef UNIFY_LOWER_ROUTINES_FILEROUTINES_H
#define UNIFY_LOWER_ROUTINES_FILEROUTINES_H

#include "Lower/Facts/Cfg.h"
#include "Lower/Facts/UnitTypes.h"
#include "Term/Routine.h"

namespace unify {

/// A routine whose instructions do not know their terms yet.
struct RoutineDraft {
  Routine Head;
  std::vector<Instruction> Body;
  /// The Stmt or Decl of each instruction. Null stands for the closing brace.
  std::vector<const void *> Origins;
};

class FileRoutines {
public:
  /// Hooks are also looked for in the variables of \p TopLevel.
  FileRoutines(UnitTypes &Types, llvm::ArrayRef<FlowSource> Functions,
               llvm::ArrayRef<const clang::Decl *> TopLevel);

  /// Routines depend on what terms do not show, such as the layout of a struct
  /// in a header, so this is part of a tree's key.
  uint64_t hash() const { return Hash; }

  void write(llvm::function_ref<NodeId(const void *Origin)> TermOf,
             TreeBuilder &Out);

private:
  std::vector<RoutineDraft> Drafts;
  std::vector<Hook> Hooks;
  std::vector<StartingValue> Values;
  uint64_t Hash = 0;
};

} // namespace unify

#endif // UNIFY_LOWER_ROUTINES_FILEROUTINES_H
