//===- NameFilter.h - What a tree may hold, in few bits ---------*- C++ -*-===//

#ifndef UNIFY_REPO_STORE_NAMEFILTER_H
#define UNIFY_REPO_STORE_NAMEFILTER_H

#include "Term/Index.h"

#include "llvm/ADT/STLFunctionalExtras.h"

#include <vector>

namespace unify {

/// A Bloom filter, by which a search passes over most trees without opening
/// them. It never says no wrongly, and says yes wrongly about 1 time in 100.
class NameFilter {
public:
  /// \p TextOf gives the contents of the tree's files.
  static std::vector<uint64_t>
  build(const Tree &Terms,
        llvm::function_ref<llvm::StringRef(llvm::StringRef Path)> TextOf);

  explicit NameFilter(llvm::ArrayRef<uint64_t> Words) : Words(Words) {}

  // A name is given as its Tree::hashName.
  bool mayMention(uint32_t Name) const { return mayHold(Mentioned, Name); }
  /// In an inactive branch or the body of a macro. It may be an operator too.
  bool mayHaveUnseen(uint32_t Name) const { return mayHold(Unseen, Name); }
  /// Whether Tree::Index may have one of these keys.
  bool mayStartAt(KeyRange Keys) const;

private:
  enum Sort : uint8_t { Mentioned, Unseen, Indexed, IndexedKind };
  struct Bits {
    size_t Word;
    uint64_t Mask;
  };

  static Bits locate(Sort Of, uint32_t Key, size_t WordCount);
  bool mayHold(Sort Of, uint32_t Key) const {
    const auto [Word, Mask] = locate(Of, Key, Words.size());
    return (Words[Word] & Mask) == Mask;
  }

  llvm::ArrayRef<uint64_t> Words;
};

} // namespace unify

#endif // UNIFY_REPO_STORE_NAMEFILTER_H
