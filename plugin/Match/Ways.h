//===- Ways.h - What the parts of the theory share --------------*- C++ -*-===//

#ifndef UNIFY_MATCH_WAYS_H
#define UNIFY_MATCH_WAYS_H

#include "Match/Theory.h"

namespace unify {

inline bool isPattern(Term T) { return T.tree().isPattern(); }
inline bool isHole(Term T) { return T.is(Kind::Variable, Kind::Wildcard); }

/// Counts the ways in which two terms may be equal, and keeps the one wanted.
class Theory::Ways {
public:
  Ways(unsigned Wanted, Equations<Term> &Out) : Wanted(Wanted), Out(Out) {}

  /// Offers \p N ways. If the wanted one is among them, says which: the caller
  /// then gives its equations.
  std::optional<unsigned> offerSeveral(unsigned N) {
    const unsigned First = std::exchange(Count, Count + N);
    if (Wanted < First || Wanted >= Count)
      return std::nullopt;
    return Wanted - First;
  }
  void require(Term A, Term B) { Out.emplace_back(A, B); }

  void offer(std::initializer_list<std::pair<Term, Term>> Needed = {}) {
    if (offerSeveral(1))
      Out.insert(Out.end(), Needed);
  }
  void offerSubterms(Term A, Term B) {
    if (A.size() == B.size() && offerSeveral(1))
      for (unsigned I = 0; I != A.size(); ++I)
        require(A[I], B[I]);
  }

  bool any() const { return Count != 0; }
  Reduction result() const { return {Count > Wanted, Count > Wanted + 1}; }

private:
  unsigned Wanted, Count = 0;
  Equations<Term> &Out;
};

} // namespace unify

#endif // UNIFY_MATCH_WAYS_H
