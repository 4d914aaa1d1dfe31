//===- Grammar.cpp - The readings of a text that can be code --------------===//
//
// The functions here recurse, which MaxPatternDepth makes safe.
//
//===----------------------------------------------------------------------===//

#include "Rewrite/Check/Grammar.h"

#include "Term/TreeBuilder.h"

using namespace llvm;

namespace unify {
namespace {

Term firstReading(Term T) {
  while (T.is(Kind::Choice))
    T = T[0];
  return T;
}

bool isReference(Term Type) {
  return Type.is(Kind::Pointer) && Type.text().starts_with("&");
}

bool isFriend(Term Declaration) {
  return any_of(Declaration.slot("specifiers").subterms(),
                [](Term T) { return T.text() == "friend"; });
}

bool takesBraces(Term Parent, unsigned Index) {
  if (Parent.is(Kind::Binary))
    return Index == 1 && precedenceOf(Parent) == Precedence::Assignment;
  if (Parent.is(Kind::Jump, Kind::Prefix))
    return is_contained({"return", "co_return", "co_yield"}, Parent.text());
  return Parent.is(Kind::List, Kind::Pack) ||
         (Parent.is(Kind::Cast) && Index == 1) ||
         is_contained({"braces", "default", "indices", "initializer", "range"},
                      slotName(Parent.kind(), Index)) ||
         (Parent.is(Kind::Designated) && Index == 1);
}

/// Whether \p T may be subterm \p Index of \p Parent, which is no Choice.
bool mayBePart(Term T, Term Parent, unsigned Index) {
  if (Parent.is(Kind::Template) && Index + 1 == Parent.size())
    return T.is(Kind::Choice, Kind::Var, Kind::Function, Kind::Record,
                Kind::Enum, Kind::TypeAlias, Kind::Concept, Kind::Friend,
                Kind::Template, Kind::Headed);
  // These are like expressions, but no operands.
  if (!T.is(Kind::Braces, Kind::Pack, Kind::Designated))
    return true;
  if (T.has(Parenthesized))
    return false;
  return T.is(Kind::Braces) ? takesBraces(Parent, Index)
                            : Parent.isList() || Parent.role() != Role::Expr;
}

/// Whether \p T is sound, if its subterms are.
bool isWellFormed(Term T) {
  switch (T.kind()) {
  case Kind::Try:
    return !T.slot("handlers").is(Kind::Omitted);
  case Kind::Pointer:
  case Kind::Array:
    return !isReference(T[0]);
  case Kind::Destructor:
    return !T[0].is(Kind::Qualified);
  default:
    return true;
  }
}

class CodeReader {
public:
  CodeReader(TreeFacts &Facts, function_ref<bool(StringRef)> MayBeMacro)
      : Facts(Facts), MayBeMacro(MayBeMacro) {}

  std::optional<Tree> read(Term Root, ItemScope In) && {
    Outermost = In;
    const std::optional<NodeId> Id = copy(Root, std::nullopt);
    return Id ? std::optional(std::move(Out).finish(*Id)) : std::nullopt;
  }

private:
  /// Set for a term that is an item or a body.
  using Scope = std::optional<ItemScope>;

  bool callsFunction(Term T) const {
    T = firstReading(T);
    return T.is(Kind::Call) && T[0].is(Kind::Name) &&
           Facts.isFunction(T[0].text());
  }

  bool mayStand(Term T, ItemScope In) const {
    if (T.is(Kind::Choice, Kind::Run, Kind::Items))
      return true;
    // Only a macro does without a semicolon, or heads a statement.
    if (T.is(Kind::Catch) || callsFunction(T.is(Kind::Headed) ? T[0] : T))
      return false;
    if (In == ItemScope::Function)
      return !T.is(Kind::Namespace, Kind::Linkage, Kind::Template);
    const auto IsMacro = [&](Term Name) {
      return Name.is(Kind::Name) && !Facts.isFunction(Name.text()) &&
             MayBeMacro(Name.text());
    };
    // `f();` reads as a constructor too.
    if (T.is(Kind::Function) && !T.slot("result") &&
        T.slot("name").is(Kind::Name))
      return Facts.isType(T.slot("name").text()) || IsMacro(T.slot("name"));
    if (T.is(Kind::Function, Kind::Var))
      return In != ItemScope::Class || isFriend(T) ||
             !T.slot("name").is(Kind::Qualified);
    if (const Term Call = T.is(Kind::ExprStmt) ? firstReading(T[0]) : T;
        T.is(Kind::ExprStmt, Kind::Call))
      return IsMacro(Call.is(Kind::Call) ? Call[0] : Call);
    return T.role() != Role::Stmt ||
           T.is(Kind::Asm, Kind::Empty, Kind::Headed, Kind::Attributed) ||
           (T.is(Kind::Label) && In == ItemScope::Class);
  }

  Scope scopeIn(Term Parent, unsigned Index, Scope Own) {
    if (Parent.is(Kind::Choice, Kind::Run, Kind::Items))
      return Own;
    if (Parent.is(Kind::Block))
      return Parent.span().Begin == 1 ? Outermost : ItemScope::Function;
    if (isBodyOf(Parent, Index) && !Parent.is(Kind::Headed))
      return ItemScope::Function;
    if (Index + 1 != Parent.size())
      return std::nullopt;
    if (Parent.is(Kind::Template))
      return Own;
    if (Parent.is(Kind::Record))
      return ItemScope::Class;
    return Parent.is(Kind::Namespace, Kind::Linkage)
               ? Scope(ItemScope::Namespace)
               : std::nullopt;
  }

  std::optional<NodeId> copy(Term T, Scope In) {
    const std::pair Key(T.id(), In ? static_cast<int>(*In) : -1);
    if (const auto It = Copies.find(Key); It != Copies.end())
      return It->second;
    const std::optional<NodeId> Id = copyAnew(T, In);
    return Copies[Key] = Id;
  }

  std::optional<NodeId> copyAnew(Term T, Scope In) {
    if (!T || T.is(Kind::Omitted))
      return 0;
    if (!isWellFormed(T) || (In && !mayStand(T, *In)))
      return std::nullopt;
    const Span Where = T.node().Where;
    if (T.is(Kind::Run) && T[0].is(Kind::Wildcard))
      return Out.add(Kind::Ellipsis, {}, Where);
    SmallVector<NodeId> Subterms;
    for (unsigned I = 0; I != T.size(); ++I) {
      const auto Fits = [&](Term Sub) { return mayBePart(Sub, T, I); };
      const bool MayStand =
          T.is(Kind::Choice, Kind::Run) ||
          (T[I].is(Kind::Choice) ? any_of(T[I].subterms(), Fits) : Fits(T[I]));
      if (const std::optional<NodeId> Sub =
              MayStand ? copy(T[I], scopeIn(T, I, In)) : std::nullopt)
        Subterms.push_back(*Sub);
      else if (!T.is(Kind::Choice))
        return std::nullopt;
    }
    if (T.is(Kind::Choice) && Subterms.empty())
      return std::nullopt;
    if (T.is(Kind::AtLeast) && T.text().empty())
      return Subterms.front();
    const NodeId Id =
        T.is(Kind::Name)
            ? Out.addName(T.text(), Where)
            : Out.addText(T.is(Kind::AtLeast) ? Kind::Cv : T.kind(), T.text(),
                          Subterms, Where);
    Out.edit(Id).Flags = T.node().Flags | AsWritten;
    return Out.as(T.role(), Id);
  }

  TreeFacts &Facts;
  function_ref<bool(StringRef)> MayBeMacro;
  ItemScope Outermost = ItemScope::Function;
  TreeBuilder Out{Language::Cxx};
  DenseMap<std::pair<NodeId, int>, std::optional<NodeId>> Copies;
};

} // namespace

std::optional<Tree> asCode(const Pattern &Parsed, ItemScope In,
                           TreeFacts &Facts,
                           function_ref<bool(StringRef)> MayBeMacro) {
  return CodeReader(Facts, MayBeMacro).read(Parsed.root(), In);
}

} // namespace unify
