//===- Precedents.h - Headers that were lowered before ----------*- C++ -*-===//
//
// The units of a project in C mostly read its headers alike. The tree of a
// header follows from its text once macros are expanded, and from what the
// names in it stand for. Where both are as before, so is the tree.
//
// C++ is left out, as overloads and templates make code depend on declarations
// that it does not name.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_LOWER_REUSE_PRECEDENTS_H
#define UNIFY_LOWER_REUSE_PRECEDENTS_H

#include "Lower/Lower.h"

#include "llvm/ADT/DenseMap.h"

namespace unify {

/// A tree, and all that it follows from.
struct Precedent {
  /// A name that the tree depends on, and a hash of what that stood for.
  struct Use {
    uint32_t Name, Meaning;
    friend auto operator<=>(const Use &, const Use &) = default;
  };

  /// No name: its meaning is the values of `__COUNTER__`. It comes first.
  static constexpr uint32_t Counter = 0;

  /// See Expansions::File.
  uint64_t File = 0, Text = 0;
  TreeKey Key = {};
  std::vector<Use> Uses;
};

class Precedents {
public:
  void add(Precedent New);
  llvm::ArrayRef<Precedent> of(uint64_t File) const;
  void forEach(llvm::function_ref<void(const Precedent &)> Visit) const;

  /// Whether the file is likely to be as before. Then the bodies of its
  /// functions are not parsed. A mistake costs a second parse of the unit, so
  /// it must have come again and never have differed.
  bool isFamiliar(uint64_t File) const;
  void noteOutcome(uint64_t File, bool WasAsBefore);

private:
  struct History {
    std::vector<Precedent> All;
    bool CameAgain = false;
  };
  llvm::DenseMap<uint64_t, History> ByFile;
};

} // namespace unify

#endif // UNIFY_LOWER_REUSE_PRECEDENTS_H
