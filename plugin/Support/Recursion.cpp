//===- Recursion.cpp - Recursion that input cannot overflow ---------------===//

#include "Support/Recursion.h"

#include "llvm/Support/thread.h"

#include <optional>

namespace unify {

void StackGuard::runOnFreshStack(llvm::function_ref<void()> Step) {
  constexpr unsigned Size = 32 << 20;
  // Clang's own functions recurse too, and get the other half.
  constexpr unsigned Usable = Size / 2;
  const uintptr_t Outer = Limit;
  llvm::thread(std::optional(Size), [&] {
    Limit = position() - Usable;
    Step();
  }).join();
  Limit = Outer;
}

} // namespace unify
