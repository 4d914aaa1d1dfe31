//===- Concepts.h - What a term type must offer -----------------*- C++ -*-===//
//
// The headers of this library implement "Generalized Substitutions and
// Unification" (Subst.lhs) by Mark P. Jones and Gary T. Leavens. They need
// only the standard library.
//
// A term type is described by a *domain*: an object with a member type `Term`
// and the functions below. Terms are copied freely, so make them handles.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_CONCEPTS_H
#define UNIFY_CONCEPTS_H

#include <compare>
#include <concepts>
#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

namespace unify {

/// A view of a logical variable, valid as long as the name it points to.
struct VarRef {
  int Level = 0;
  std::string_view Name;

  friend auto operator<=>(const VarRef &, const VarRef &) = default;
};

/// A logical variable. Equal names at different levels are different variables.
struct LogicalVar {
  int Level = 0;
  std::string Name;

  LogicalVar(int Level, std::string Name)
      : Level(Level), Name(std::move(Name)) {}
  explicit LogicalVar(VarRef Var) : Level(Var.Level), Name(Var.Name) {}
  operator VarRef() const { return {Level, Name}; }

  friend auto operator<=>(const LogicalVar &, const LogicalVar &) = default;
};

/// What `identity` returns: a pointer, an index, or the like.
template <class T>
concept Identity = std::equality_comparable<T> && requires(const T &Value) {
  { std::hash<T>()(Value) } -> std::convertible_to<std::size_t>;
};

/// Terms to which a substitution can be applied.
///
/// `getVar(toTerm(V))` is `V`, and a variable has no subterms.
/// `withSubterms(T, S)` is `T` with the subterms `S` in place of its own.
/// Two live terms with one `identity` are the same term; this is how shared
/// subterms come to be visited once.
template <class D>
concept Substitutable = requires(D &Domain, const typename D::Term &T,
                                 std::span<const typename D::Term> Subterms,
                                 VarRef Var, std::size_t Index) {
  requires std::copyable<typename D::Term>;
  { Domain.toTerm(Var) } -> std::convertible_to<typename D::Term>;
  { Domain.getVar(T) } -> std::convertible_to<std::optional<VarRef>>;
  { Domain.subterms(T).size() } -> std::convertible_to<std::size_t>;
  { Domain.subterms(T)[Index] } -> std::convertible_to<typename D::Term>;
  { Domain.withSubterms(T, Subterms) } -> std::convertible_to<typename D::Term>;
  { Domain.identity(T) } -> Identity;
};

/// Terms that can be unified. `sameKind` compares the operators of two terms
/// that are not variables, and ignores their subterms.
template <class D>
concept Unifiable =
    Substitutable<D> && requires(D &Domain, const typename D::Term &T) {
      { Domain.sameKind(T, T) } -> std::convertible_to<bool>;
    };

namespace detail {
template <class D>
using IdentityOf = decltype(std::declval<D &>().identity(
    std::declval<const typename D::Term &>()));
} // namespace detail

} // namespace unify

#endif // UNIFY_CONCEPTS_H
