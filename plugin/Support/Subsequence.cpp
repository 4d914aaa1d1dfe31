//===- Subsequence.cpp - What two sequences have in common ----------------===//

#include "Support/Subsequence.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Sequence.h"

using namespace llvm;

namespace unify {

std::vector<IndexPair>
commonSubsequence(size_t EndA, size_t EndB,
                  function_ref<bool(size_t, size_t)> AreEqual) {
  std::vector<IndexPair> Result;
  size_t First = 0;
  for (; First != EndA && First != EndB && AreEqual(First, First); ++First)
    Result.emplace_back(First, First);
  while (First != EndA && First != EndB && AreEqual(EndA - 1, EndB - 1))
    Result.emplace_back(--EndA, --EndB);

  constexpr size_t MaxCells = size_t{1} << 22;
  if (const size_t Width = EndB - First + 1;
      (EndA - First + 1) * Width <= MaxCells) {
    std::vector<unsigned> Cells((EndA - First + 1) * Width);
    const auto Length = [&](size_t I, size_t J) -> unsigned & {
      return Cells[((I - First) * Width) + J - First];
    };
    for (const size_t I : reverse(seq(First, EndA)))
      for (const size_t J : reverse(seq(First, EndB)))
        Length(I, J) = AreEqual(I, J)
                           ? Length(I + 1, J + 1) + 1
                           : std::max(Length(I + 1, J), Length(I, J + 1));
    for (size_t I = First, J = First; I != EndA && J != EndB;) {
      if (AreEqual(I, J))
        Result.emplace_back(I++, J++);
      else if (Length(I + 1, J) >= Length(I, J + 1))
        ++I;
      else
        ++J;
    }
  }
  llvm::sort(Result);
  return Result;
}

} // namespace unify
