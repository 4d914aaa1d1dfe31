//===- Library.cpp - What functions without a body do ---------------------===//

#include "Flow/Explore/Library.h"

#include "Term/Tree.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {
namespace {

using Verb = LibraryAction::Verb;

constexpr StringRef Verbs[] = {
#define VERB(Name, Spelling) Spelling,
#include "Flow/Explore/Library.def"
};

struct Model {
  StringRef Names, Actions;
  bool IsInline;
};
constexpr Model Models[] = {
#define MODEL(Names, Actions) {Names, Actions, false},
#define INLINE(Names, Actions) {Names, Actions, true},
#include "Flow/Explore/Library.def"
};

LibraryFunction parse(const Model &Written) {
  LibraryFunction Result{.IsInline = Written.IsInline,
                         .Number =
                             static_cast<unsigned>(&Written - Models + 1)};
  for (const StringRef Action : split(Written.Actions, ' ')) {
    const auto [Word, Rest] = Action.split('(');
    if (Word.empty())
      continue;
    assert(is_contained(Verbs, Word) && "no such verb in Library.def");
    const auto Argument = [&](size_t I) -> uint8_t {
      return 2 * I + 1 < Rest.size() ? Rest[2 * I] - '0' : 0;
    };
    const LibraryAction &New = Result.Actions.emplace_back(
        LibraryAction{static_cast<Verb>(find(Verbs, Word) - std::begin(Verbs)),
                      Argument(0), Argument(1), Argument(2)});
    // ioctl and its like may lack the argument that they would keep.
    if (New.Does != Verb::Keep)
      Result.Needs = std::max<unsigned>({Result.Needs, New.A, New.B, New.C});
  }
  return Result;
}

} // namespace

bool LibraryFunction::allocatesOrFrees() const {
  return any_of(Actions, [](const LibraryAction &One) {
    return is_contained(
        {Verb::Memory, Verb::Zeroed, Verb::Filled, Verb::Resize, Verb::Free},
        One.Does);
  });
}

const LibraryFunction *findLibraryFunction(uint32_t Name) {
  static const DenseMap<uint64_t, LibraryFunction> ByName = [] {
    DenseMap<uint64_t, LibraryFunction> All;
    for (const Model &Written : Models) {
      const LibraryFunction Parsed = parse(Written);
      for (const StringRef One : split(Written.Names, ' '))
        All[Tree::hashName(One)] = Parsed;
    }
    return All;
  }();
  const auto It = ByName.find(Name);
  return It == ByName.end() ? nullptr : &It->second;
}

} // namespace unify
