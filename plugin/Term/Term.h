//===- Term.h - A handle to a term ------------------------------*- C++ -*-===//

#ifndef UNIFY_TERM_TERM_H
#define UNIFY_TERM_TERM_H

#include "Term/Tree.h"

#include "llvm/ADT/APSInt.h"
#include "llvm/ADT/Hashing.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/Sequence.h"

#include <functional>
#include <optional>

namespace unify {

/// A node of a tree, or a run of the items of a list. The tree must outlive it.
class Term {
public:
  Term() = default;
  Term(const Tree &Owner, NodeId Id) : Owner(&Owner), Id(Id) {}
  static Term rootOf(const Tree &Owner) { return {Owner, Owner.Root}; }

  const Tree &tree() const { return *Owner; }
  NodeId id() const { return Id; }
  const Node &node() const { return Owner->Nodes[Id]; }

  Kind kind() const { return isRun() ? runKind() : node().TheKind; }
  template <class... Ks> bool is(Ks... Wanted) const {
    const Kind Own = kind();
    return ((Own == Wanted) || ...);
  }
  /// Whether it is a name in any of its forms, one of which may match another.
  bool isName() const {
    return is(Kind::Name, Kind::Qualified, Kind::TemplateId, Kind::Tagged);
  }
  /// Whether its subterms are items, and not slots.
  bool isList() const { return isSequence() || is(Kind::Set); }
  /// Whether it is a list whose order counts.
  bool isSequence() const { return is(Kind::List, Kind::Items); }
  Role role() const { return isRun() ? Role::Part : node().TheRole; }
  bool has(NodeFlag Flag) const { return (node().Flags & Flag) != 0; }
  /// False for None and for a default-constructed handle.
  explicit operator bool() const { return Id != 0; }

  /// The operator, keyword, name or literal value; "" if the kind has none.
  llvm::StringRef text() const {
    const ValueKind Holds = info(kind()).Value;
    if (Holds == ValueKind::Nothing)
      return "";
    return Owner->text(Holds == ValueKind::Symbol
                           ? Owner->Symbols[node().Value].Text
                           : node().Value);
  }

  unsigned size() const { return isRun() ? Count : Owner->edges(Id).size(); }
  Term operator[](unsigned I) const {
    return at(First == Alone ? Id : Owner->edges(Id)[First + I]);
  }
  /// The subterm that Kinds.def calls \p Name.
  Term slot(llvm::StringRef Name) const {
    return (*this)[slotIndex(kind(), Name)];
  }
  auto subterms() const {
    return llvm::map_range(llvm::seq(size()),
                           [Self = *this](unsigned I) { return Self[I]; });
  }

  /// \p Length items of this list, as a list.
  Term slice(unsigned From, unsigned Length) const {
    Term Result = *this;
    Result.First = First == Alone ? Alone : First + From;
    Result.Count = Length;
    return Result;
  }
  Term dropFront(unsigned N) const { return slice(N, size() - N); }
  /// The list of just this term.
  Term alone() const {
    Term Result = *this;
    Result.First = Alone;
    Result.Count = 1;
    return Result;
  }
  bool isRun() const { return Count != Whole; }

  /// The term around this one; None at the root. For an argument of a macro it
  /// is in the expansion, and for a run it is the whole list.
  Term parent() const {
    return at(isRun() && First != Alone ? Id : node().Parent);
  }

  /// Where it is written. A list goes from its first item to its last.
  Span span() const;

  /// This term without any Macro around it.
  Term expanded() const;

  /// What a name, qualified or not, refers to. Null for other terms.
  const Symbol *symbol() const;
  /// The Name at the end of a qualified or template name; else None.
  Term lastName() const;

  /// The type of an expression or declaration, or the one that a type denotes.
  const TypeInfo *typeInfo() const;
  /// That type as a Deduced term; None if there is none.
  Term type() const;
  /// The same without references and top-level qualifiers.
  Term bareType() const;

  /// The value of an integer constant expression.
  std::optional<llvm::APSInt> constant() const;

  /// Whether a search may report it.
  bool isMatchRoot() const {
    return (role() != Role::Part || is(Kind::Designated)) && node().Where &&
           !has(Inert);
  }

  /// Added to the level of the variables within: renaming, without a copy.
  int level() const { return Level; }
  Term atLevel(int NewLevel) const {
    Term Result = *this;
    Result.Level = NewLevel;
    return Result;
  }

  /// Another node of the same tree.
  Term at(NodeId Other) const { return Term(*Owner, Other).atLevel(Level); }

  /// The same handle. Whether two terms are alike is the unifier's business.
  friend bool operator==(const Term &, const Term &) = default;
  friend llvm::hash_code hash_value(const Term &T) {
    return llvm::hash_combine(T.Owner, T.Id, T.First, T.Count, T.Level);
  }

private:
  static constexpr uint32_t Whole = ~0U, Alone = ~0U;

  Kind runKind() const { return First == Alone ? Kind::Items : node().TheKind; }

  const Tree *Owner = nullptr;
  NodeId Id = 0;
  uint32_t First = 0, Count = Whole;
  int Level = 0;
};

enum class Walk : uint8_t { Enter, Skip, Stop };

/// Visits \p Root and the terms within it, parents first, each shared term
/// once. Returns true if \p Visit said Stop.
bool walk(Term Root, llvm::function_ref<Walk(Term)> Visit);

} // namespace unify

template <> struct std::hash<unify::Term> {
  size_t operator()(const unify::Term &T) const { return hash_value(T); }
};

#endif // UNIFY_TERM_TERM_H
