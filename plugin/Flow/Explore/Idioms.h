//===- Idioms.h - What the shape of some code says --------------*- C++ -*-===//
//
// These look at instructions alone, and at no state.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_FLOW_EXPLORE_IDIOMS_H
#define UNIFY_FLOW_EXPLORE_IDIOMS_H

#include "Term/Routine.h"

namespace unify {

/// The variable that the step \p Step reads, or 0.
uint32_t variableAt(llvm::ArrayRef<Instruction> Body, uint32_t Step);

/// The variable whose value the step \p Step has in its operand A, or 0.
uint32_t variableBehind(llvm::ArrayRef<Instruction> Body, uint32_t Step);

/// The global, or the function with no arguments, that the branch at \p Step
/// tests. 0 if it tests something else.
int64_t flagTestedAt(llvm::ArrayRef<Instruction> Body, uint32_t Step);

/// Whether the branch at \p Step is that of `if (out) *out = result`.
bool guardsResult(llvm::ArrayRef<Instruction> Body, uint32_t Step);

/// Whether nothing in its branch follows the step \p Call, nor uses its result.
bool isLastInBranch(llvm::ArrayRef<Instruction> Body, uint32_t Call);

/// Whether the last step before \p Exit is such a call, through a pointer.
bool endsInHandler(llvm::ArrayRef<Instruction> Body, uint32_t Exit);

/// Whether the function has asked something of the container in which the step
/// \p Call looks. It may then know that what it looks for is there.
bool wasAskedBefore(llvm::ArrayRef<Instruction> Body, uint32_t Call);

/// Whether it indexes a global array. Callers know what is in that, and seldom
/// ask for anything else.
bool searchesTable(llvm::ArrayRef<Instruction> Body);

} // namespace unify

#endif // UNIFY_FLOW_EXPLORE_IDIOMS_H
