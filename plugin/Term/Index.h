//===- Index.h - Where a match may begin ------------------------*- C++ -*-===//
//
// A tree lists its terms by a key: the kind, then a hash of the operator or the
// name. A pattern is only tried on the terms that have its key.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_TERM_INDEX_H
#define UNIFY_TERM_INDEX_H

#include "Term/Term.h"

#include <vector>

namespace llvm {
class BitVector;
} // namespace llvm

namespace unify {

/// The keys of all that a pattern may match, both ends included.
struct KeyRange {
  uint32_t First = 0, Last = ~0U;
};

/// A sequence gets the key of the Items in which it may stand.
KeyRange keysOfPattern(Term Reading);

/// Whether the index has \p Code under one of \p Keys.
bool isIndexedUnder(Term Code, KeyRange Keys);

llvm::ArrayRef<IndexEntry> lookUp(const Tree &Code, KeyRange Keys);

std::vector<IndexEntry> buildIndex(const Tree &Code,
                                   const llvm::BitVector &Nodes);

} // namespace unify

#endif // UNIFY_TERM_INDEX_H
