//===- SymbolUses.h - How a project uses each symbol ------------*- C++ -*-===//

#ifndef UNIFY_MATCH_PROJECT_SYMBOLUSES_H
#define UNIFY_MATCH_PROJECT_SYMBOLUSES_H

#include "Term/Term.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"

#include <mutex>

namespace unify {

/// The symbol that \p Code names, declares, selects or calls. Null if there is
/// none.
const Symbol *symbolOf(Term Code);

/// Tells files apart by their paths. \p Code must be written somewhere.
uint64_t fileKeyOf(Term Code);

class SymbolUses {
public:
  struct Uses {
    /// The fileKeyOf some use, and whether other files have uses too.
    uint64_t File = 0;
    bool IsInSeveralFiles = false;
    uint32_t Calls = 0, IgnoredCalls = 0;
  };

  /// Calls are counted only on request, as that takes most of the time.
  explicit SymbolUses(bool CountsCalls) : CountsCalls(CountsCalls) {}

  /// Threads may share it.
  void add(const Tree &Code);

  /// Null if it is only ever declared.
  const Uses *find(uint64_t Identity) const;
  /// Whether a template has \p Name, and leaves open what it means.
  bool isOpen(llvm::StringRef Name) const {
    return OpenNames.contains(Tree::hashName(Name) >> 1);
  }

private:
  void addUse(uint64_t Identity, uint64_t File);

  const bool CountsCalls;
  std::mutex Lock;
  llvm::DenseMap<uint64_t, Uses> BySymbol;
  llvm::DenseSet<uint32_t> OpenNames;
  /// The trees of one header repeat its calls.
  llvm::DenseSet<std::pair<uint64_t, uint64_t>> Counted;
};

} // namespace unify

#endif // UNIFY_MATCH_PROJECT_SYMBOLUSES_H
