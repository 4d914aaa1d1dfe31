//===- Recursion.h - Recursion that input cannot overflow -------*- C++ -*-===//

#ifndef UNIFY_SUPPORT_RECURSION_H
#define UNIFY_SUPPORT_RECURSION_H

#include "llvm/ADT/STLFunctionalExtras.h"

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace unify {

/// Lets a recursive function go as deep as its input: when the stack has grown
/// far, the calls go on on a fresh one. Make it where the recursion begins.
class StackGuard {
public:
  template <class F> auto operator()(F &&Step) {
    using Result = decltype(Step());
    if (hasRoom())
      return Step();
    if constexpr (std::is_void_v<Result>) {
      runOnFreshStack(Step);
    } else {
      Result Value{};
      runOnFreshStack([&] { Value = Step(); });
      return Value;
    }
  }

private:
  /// What may be taken of a stack whose size is unknown.
  static constexpr size_t Borrowed = 256 << 10;

  static uintptr_t position() {
    return reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
  }
  bool hasRoom() const { return position() > Limit; }
  void runOnFreshStack(llvm::function_ref<void()> Step);

  uintptr_t Limit = position() - Borrowed;
};

} // namespace unify

#endif // UNIFY_SUPPORT_RECURSION_H
