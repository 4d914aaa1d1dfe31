//===- Fix.cpp - Many fixes in one pass -----------------------------------===//

#include "Rewrite/Fix.h"

#include "Rewrite/Emit/Splice.h"

#include <set>

using namespace llvm;

namespace unify {
namespace {

/// A fix, and those in the code that it keeps.
struct Nest {
  Fix *Own;
  std::vector<size_t> Inner;
  bool IsOutermost;
  std::optional<Rendering> Result;
};

ByteRange rangeOf(const Fix *F) { return F->Recipe->Where; }

bool keeps(const Splice &Outer, ByteRange Inner) {
  return any_of(Outer.Pieces, [&](const Piece &P) {
    return P.Kept && P.Kept->contains(Inner);
  });
}

bool discards(const Splice &Outer, ByteRange Inner) {
  return any_of(Outer.Bound, [&](ByteRange R) { return R.contains(Inner); });
}

/// Outer fixes come first, and win a conflict.
std::vector<Nest> nest(ArrayRef<Fix *> Fixes) {
  std::vector<Nest> Nests;
  std::vector<size_t> Open;
  for (Fix *F : Fixes) {
    const ByteRange Where = rangeOf(F);
    while (!Open.empty() && rangeOf(Nests[Open.back()].Own).End <= Where.Begin)
      Open.pop_back();
    if (!Open.empty()) {
      Nest &Outer = Nests[Open.back()];
      const Splice &Recipe = *Outer.Own->Recipe;
      const bool IsTwin = Outer.Own->Edits == F->Edits;
      if (IsTwin || !keeps(Recipe, Where)) {
        const Position At = Recipe.File->position(Recipe.Where.Begin);
        *F = IsTwin || discards(Recipe, Where)
                 ? Fix()
                 : Fix::withheld("it overlaps the fix at " +
                                 std::to_string(At.Line) + ":" +
                                 std::to_string(At.Column));
        continue;
      }
      Outer.Inner.push_back(Nests.size());
    }
    Nests.push_back({F, {}, Open.empty()});
    Open.push_back(Nests.size() - 1);
  }
  return Nests;
}

/// From the inside out, as matches can nest too deep for recursion.
void renderAll(std::vector<Nest> &Nests) {
  for (Nest &N : reverse(Nests)) {
    std::vector<Rendering> Inner;
    for (const size_t I : N.Inner)
      if (std::optional<Rendering> &Result = Nests[I].Result)
        Inner.push_back(std::move(*Result));
    if (Inner.size() == N.Inner.size())
      N.Result = render(*N.Own->Recipe, Inner);
  }
}

void combineInFile(ArrayRef<Fix *> Fixes) {
  std::vector<Nest> Nests = nest(Fixes);
  renderAll(Nests);
  const SourceFile &File = *Nests.front().Own->Recipe->File;
  std::set<Edit> Included;
  uint32_t Done = 0;
  for (size_t First = 0, Next = 0; First != Nests.size(); First = Next) {
    for (++Next; Next != Nests.size() && !Nests[Next].IsOutermost;)
      ++Next;
    const ArrayRef<Nest> Group = ArrayRef(Nests).slice(First, Next - First);
    const std::optional<Rendering> &Result = Group.front().Result;
    if (!Result) {
      for (const Nest &N : Group)
        *N.Own = Fix::withheld("with the fixes nested in it, it would be "
                               "longer than 16 MiB");
      continue;
    }
    const uint32_t Limit = Next == Nests.size()
                               ? File.text().size()
                               : rangeOf(Nests[Next].Own).Begin;
    std::vector<Edit> Edits{fit(*Result, {Done, Limit})};
    Done = Edits.front().Where.End.Offset;
    for (const Nest &N : Group) {
      N.Own->Edits.clear();
      for (const Edit &Include : N.Own->Recipe->Includes)
        if (Included.insert(Include).second)
          Edits.push_back(Include);
    }
    llvm::sort(Edits);
    Group.front().Own->Edits = std::move(Edits);
  }
}

} // namespace

void combineFixes(ArrayRef<Fix *> Fixes) {
  std::map<const SourceFile *, std::vector<Fix *>> ByFile;
  for (Fix *F : Fixes)
    if (F->Recipe)
      ByFile[F->Recipe->File].push_back(F);
  for (std::vector<Fix *> &InFile : make_second_range(ByFile)) {
    stable_sort(InFile, [](const Fix *A, const Fix *B) {
      return std::pair(rangeOf(A).Begin, rangeOf(B).End) <
             std::pair(rangeOf(B).Begin, rangeOf(A).End);
    });
    combineInFile(InFile);
  }
}

} // namespace unify
