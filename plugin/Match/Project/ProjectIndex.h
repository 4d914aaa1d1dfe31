//===- ProjectIndex.h - What conditions ask of other trees ------*- C++ -*-===//
//
// Each pattern that may match in another tree is first tried there with nothing
// bound. The trees in which it matches are kept, and the places are listed by
// symbol. A condition then unifies it again, under its bindings, at the few
// places that have the right symbol.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_MATCH_PROJECT_PROJECTINDEX_H
#define UNIFY_MATCH_PROJECT_PROJECTINDEX_H

#include "Match/Conditions/Condition.h"
#include "Match/Project/SymbolUses.h"
#include "Match/ProjectView.h"

#include <map>

namespace unify {

/// How far \p C itself looks, whatever its operands do.
Horizon horizonOf(const Condition &C);
/// Whether \p C can be decided only by one who sees every unit.
bool needsEveryUnit(const Condition &C);
/// Whether \p P is a lone variable, which for `anywhere` means a use.
bool meansUse(const Pattern &P);

/// Once built, threads may share it.
class ProjectIndex {
public:
  /// \p Conditions must outlive the result.
  static llvm::Expected<std::shared_ptr<const ProjectIndex>>
  build(llvm::ArrayRef<const Condition *> Conditions,
        const ProjectView &Project);
  ~ProjectIndex();

  /// The declarations of a symbol that may match the patterns of \p C.
  llvm::ArrayRef<Term> declarations(const Condition &C,
                                    uint64_t Identity) const;

  /// The places at which \p P may match, given what \p ValueOf says is bound.
  llvm::SmallVector<llvm::ArrayRef<Term>, 2> places(
      const Pattern &P,
      llvm::function_ref<std::optional<Term>(llvm::StringRef)> ValueOf) const;

  const SymbolUses &uses() const { return *Uses; }
  /// Whether what it lacks is not in the project.
  bool isWhole() const { return IsWhole; }

private:
  /// Whose places they are; a variable, or none for all places; and the symbol
  /// that it stands for there, or 0 if it is other code.
  using Key = std::tuple<const void *, llvm::StringRef, uint64_t>;
  struct Kept;

  void add(llvm::ArrayRef<const Condition *> Conditions, const Tree &Code,
           AliasTable Aliases, bool CodeLasts);
  llvm::ArrayRef<Term> lookUp(const Key &Wanted) const;

  std::mutex Lock;
  std::vector<std::unique_ptr<Kept>> Trees;
  std::map<Key, std::vector<Term>> Places;
  std::optional<SymbolUses> Uses;
  bool IsWhole = false;
};

} // namespace unify

#endif // UNIFY_MATCH_PROJECT_PROJECTINDEX_H
