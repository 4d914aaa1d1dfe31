//===- Trail.h - Tables that forget their newest entries --------*- C++ -*-===//
//
// The state that the unifier undoes when it backtracks. Not public API.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_DETAIL_TRAIL_H
#define UNIFY_DETAIL_TRAIL_H

#include "unify/Concepts.h"

#include <unordered_set>
#include <vector>

namespace unify::detail {

/// Bindings in the order they were made. The hash chains run through the
/// entries, so that adding and removing one allocates nothing.
template <Substitutable D> class BindingTrail {
  using Term = typename D::Term;

public:
  explicit BindingTrail(D &Domain) : Domain(Domain), Buckets(32, End) {}

  std::size_t size() const { return Entries.size(); }
  VarRef var(std::size_t I) const {
    return std::optional<VarRef>(Domain.getVar(Entries[I].Variable))
        .value_or(VarRef());
  }
  const Term &value(std::size_t I) const { return Entries[I].Value; }

  const Term *find(VarRef Var) const {
    for (std::size_t I = Buckets[bucket(Var)]; I != End; I = Entries[I].Older)
      if (var(I) == Var)
        return &Entries[I].Value;
    return nullptr;
  }

  void add(const Term &Variable, const Term &Value) {
    if (Entries.size() == Buckets.size()) {
      Buckets.assign(2 * Buckets.size(), End);
      for (std::size_t I = 0; I != Entries.size(); ++I)
        link(I);
    }
    Entries.push_back({Variable, Value, End});
    link(Entries.size() - 1);
  }

  void truncate(std::size_t Size) {
    for (; Entries.size() > Size; Entries.pop_back())
      Buckets[bucket(var(Entries.size() - 1))] = Entries.back().Older;
  }

private:
  static constexpr std::size_t End = static_cast<std::size_t>(-1);

  struct Entry {
    Term Variable, Value;
    std::size_t Older;
  };

  std::size_t bucket(VarRef Var) const {
    auto Hash = static_cast<std::size_t>(Var.Level);
    for (const char C : Var.Name)
      Hash = (Hash * 31) + static_cast<unsigned char>(C);
    return Hash & (Buckets.size() - 1);
  }

  void link(std::size_t I) {
    Entries[I].Older = std::exchange(Buckets[bucket(var(I))], I);
  }

  D &Domain;
  std::vector<Entry> Entries;
  std::vector<std::size_t> Buckets;
};

/// A set of pairs.
template <Identity T> class PairTrail {
public:
  std::size_t size() const { return Order.size(); }

  /// False if \p Pair was there already.
  bool insert(const std::pair<T, T> &Pair) {
    if (!Members.insert(Pair).second)
      return false;
    Order.push_back(Pair);
    return true;
  }

  void truncate(std::size_t Size) {
    for (; Order.size() > Size; Order.pop_back())
      Members.erase(Order.back());
  }

private:
  struct Hash {
    std::size_t operator()(const std::pair<T, T> &Pair) const {
      return (std::hash<T>()(Pair.first) * 1000003) +
             std::hash<T>()(Pair.second);
    }
  };

  std::unordered_set<std::pair<T, T>, Hash> Members;
  std::vector<std::pair<T, T>> Order;
};

} // namespace unify::detail

#endif // UNIFY_DETAIL_TRAIL_H
