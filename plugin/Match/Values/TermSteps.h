//===- TermSteps.h - Between terms and instructions -------------*- C++ -*-===//

#ifndef UNIFY_MATCH_VALUES_TERMSTEPS_H
#define UNIFY_MATCH_VALUES_TERMSTEPS_H

#include "Term/Routine.h"
#include "Term/Term.h"

#include "llvm/ADT/DenseMap.h"

namespace unify {

class TermSteps {
public:
  explicit TermSteps(llvm::ArrayRef<Instruction> Body);

  /// The instruction that ends the evaluation of \p T, and has its value. For a
  /// variable that is being declared or assigned to, that is the new value.
  std::optional<uint32_t> stepOf(Term T) const;

private:
  llvm::DenseMap<NodeId, uint32_t> Last;
};

/// The register that has the value of \p I.
uint32_t resultOf(const Instruction &I);

/// The Function or Lambda whose routine evaluates \p T, or \p T if it is a
/// function. None if there is none.
Term routineAround(Term T);

/// The brace at which \p Function begins, or ends.
Term braceOf(Term Function, bool Opening);

/// The term that \p Step is part of, in the routine of \p Function.
Term termAt(llvm::ArrayRef<Instruction> Body, uint32_t Step, Term Function);

} // namespace unify

#endif // UNIFY_MATCH_VALUES_TERMSTEPS_H
