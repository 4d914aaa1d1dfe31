// Unifies the types of a small language. It needs only the standard library.

#include "unify/Unifier.h"

#include <iostream>
#include <memory>

namespace {

struct Node;
using Type = std::shared_ptr<const Node>;

struct Node {
  std::string Name;
  std::vector<Type> Arguments;
  /// Set for a variable.
  std::optional<int> Level;
};

Type make(std::string Name, std::vector<Type> Arguments = {}) {
  return std::make_shared<Node>(
      Node{std::move(Name), std::move(Arguments), {}});
}

/// What the unifier needs to know about a Type.
struct Types {
  using Term = Type;

  Type toTerm(unify::VarRef Var) {
    return std::make_shared<Node>(Node{std::string(Var.Name), {}, Var.Level});
  }
  std::optional<unify::VarRef> getVar(const Type &T) {
    if (!T->Level)
      return std::nullopt;
    return unify::VarRef{*T->Level, T->Name};
  }
  const std::vector<Type> &subterms(const Type &T) { return T->Arguments; }
  Type withSubterms(const Type &T, std::span<const Type> Arguments) {
    return make(T->Name, {Arguments.begin(), Arguments.end()});
  }
  const Node *identity(const Type &T) { return T.get(); }
  bool sameKind(const Type &A, const Type &B) { return A->Name == B->Name; }
};

std::string show(const Type &T) {
  std::string Arguments;
  for (const Type &Argument : T->Arguments)
    Arguments += (Arguments.empty() ? "" : ", ") + show(Argument);
  return Arguments.empty() ? T->Name : T->Name + "<" + Arguments + ">";
}

} // namespace

int main() {
  Types Domain;
  const Type A = Domain.toTerm({0, "A"}), B = Domain.toTerm({0, "B"});
  const Type Head = make("function", {make("list", {A}), A});
  const Type Call = make("function", {make("list", {make("int")}), B});
  for (const auto &Solution : unify::mgu(Domain, Head, Call))
    std::cout << show(unify::apply(Domain, Solution, Call)) << "\n";
}
