//===- Theory.cpp - When two terms are the same ---------------------------===//

#include "Match/Theory.h"

#include "Match/Conditions/Property.h"
#include "Match/Likeness.h"
#include "Match/Ways.h"
#include "Term/Display.h"
#include "Term/Print/Print.h"

using namespace llvm;

namespace unify {
namespace {

bool hasRunAmongOthers(Term Set) {
  return !Set.isRun() && Set.size() > 1 && any_of(Set.subterms(), [](Term T) {
    return T.is(Kind::Run) && T[0].is(Kind::Variable);
  });
}

/// Whether \p T is the body of a statement, and has no braces.
bool isBareBody(Term T) {
  Term Parent = T.parent();
  while (Parent.is(Kind::Macro, Kind::Choice))
    Parent = Parent.parent();
  return (T.role() == Role::Stmt || T.role() == Role::Decl) &&
         Parent.is(Kind::If, Kind::While, Kind::Do, Kind::For, Kind::RangeFor,
                   Kind::Switch, Kind::Headed);
}

/// Whether \p T only looks like an assignment, as `DEFINE(int, n) = 1` does.
bool isInitialization(Term T) {
  if (!T.is(Kind::Binary) || !T.has(AsWritten))
    return false;
  do
    T = T.parent();
  while (T.is(Kind::ExprStmt, Kind::Choice));
  if (!T.is(Kind::Macro))
    return false;
  const Term Truth = T.expanded();
  return (Truth.is(Kind::Items) && Truth.size() != 0 ? Truth[Truth.size() - 1]
                                                     : Truth)
             .role() == Role::Decl;
}

bool isSpecialName(Term T) { return T.is(Kind::Destructor, Kind::Conversion); }

/// The class, if \p T is where one declares its constructor or destructor.
Term classDeclaring(Term T) {
  const Term Function = T.parent();
  if (!Function.is(Kind::Function) || Function.slot("result") ||
      Function.slot("name") != T || !T.is(Kind::Name, Kind::Destructor))
    return T.at(0);
  return T.is(Kind::Destructor) ? T[0] : T;
}

} // namespace

TreeBuilder &Theory::scratch() {
  if (!Scratch)
    Scratch = std::make_unique<TreeBuilder>(Language::Pattern);
  return *Scratch;
}

Term Theory::toTerm(VarRef Var) {
  const NodeId Id = scratch().addText(Kind::Variable, StringRef(Var.Name));
  scratch().edit(Id).Type = Var.Level;
  return scratch()[Id];
}

Term Theory::withSubterms(const Term &T, std::span<const Term> Subterms) {
  if (T.is(Kind::Name))
    return T;
  SmallVector<NodeId> Ids;
  for (const Term Sub : Subterms)
    Ids.push_back(scratch().import(Sub));
  return scratch()[scratch().as(T.role(),
                                scratch().addText(T.kind(), T.text(), Ids))];
}

std::optional<VarRef> Theory::typeParameter(const Term &T) {
  if (!T.is(Kind::Name) || T.role() != Role::Type ||
      !(T.symbol()->Flags & IsTypeParameter))
    return std::nullopt;
  return VarRef{-static_cast<int>(T.node().Value), T.text()};
}

bool Theory::canBind(const Term &Variable, const Term &Value) const {
  if (Variable.is(Kind::Name))
    return isPattern(Value)
               ? Value.isName() ||
                     Value.is(Kind::Cv, Kind::Pointer, Kind::Array,
                              Kind::Signature, Kind::MemberPointer)
               : Value.role() == Role::Type && !Value.is(Kind::Alias);
  if (Value.is(Kind::Typed))
    return getVar(Value[0]) != getVar(Variable);
  return !Value.is(Kind::None, Kind::Wildcard, Kind::Omitted, Kind::Global,
                   Kind::Run);
}

Reduction Theory::reduce(Term A, Term B, unsigned Way, Equations<Term> &Out) {
  if (!isPattern(A) && isPattern(B))
    std::swap(A, B);
  Ways W(Way, Out);
  if (reduceWrappers(A, B, W) || reduceWrappers(B, A, W))
    return W.result();
  if (A.is(Kind::Macro) || B.is(Kind::Macro))
    reduceMacro(A, B, W);
  else if (A.isSequence() &&
           (B.isSequence() || (isPattern(A) && B.is(Kind::Set))))
    reduceLists(A, B, W);
  else if (!reduceTypes(A, B, W))
    reduceRest(A, B, W);
  if (!W.any() && isPattern(B) && !A.isSequence() && !reduceTypes(B, A, W))
    reduceRest(B, A, W);
  if (B.tree().IsText)
    offerUndecided(A, B, W);
  return W.result();
}

std::pair<Term, Term> Theory::assume(const Twine &Question) {
  const Term Variable =
      toTerm({FirstAssumption + Assumptions++, Question.str()});
  return {Variable, scratch()[scratch().add(Kind::Empty)]};
}

/// The last way for \p B, which was read by text, to be \p A: that a name which
/// nothing declares means what it takes.
void Theory::offerUndecided(Term A, Term B, Ways &W) {
  const auto Has = [](Term Type, TypeTrait Trait) {
    return Type.has(Deduced) && Type.typeInfo() &&
           (Type.typeInfo()->Traits & Trait);
  };
  const bool IsOpenType = isPattern(A)
                              ? B.isName() && Has(B, IsUnknown)
                              : Has(A, HasUnknown) || Has(B, HasUnknown);
  const bool IsOpenScope = isPattern(A) && A.is(Kind::Qualified) &&
                           B.is(Kind::Name) && !B.has(Deduced) &&
                           !(B.symbol()->Flags & Resolved);
  if ((!IsOpenType && !IsOpenScope) || !W.offerSeveral(1))
    return;
  if (IsOpenScope)
    W.require(A[1], B);
  const auto [Variable, Value] =
      assume("whether '" + toCode(B) + "' is '" + toCode(A) + "'");
  W.require(Variable, Value);
}

/// Handles an \p A that stands for other terms. False if it is no such thing.
bool Theory::reduceWrappers(Term A, Term B, Ways &W) {
  switch (A.kind()) {
  case Kind::Omitted:
    W.offer();
    return true;
  case Kind::Wildcard:
    if (!B.is(Kind::None))
      W.offer();
    return true;
  case Kind::Choice:
    if (const std::optional<unsigned> I = W.offerSeveral(A.size()))
      W.require(A[*I], B);
    return true;
  case Kind::Run:
    // Outside a list, a list variable takes one term or none.
    if (B.is(Kind::Run))
      W.offer({{A[0], B[0]}});
    else if (B.isSequence())
      W.offer({{A[0], B}});
    else
      W.offer({{A[0], B.alone().slice(0, B.is(Kind::None) ? 0 : 1)}});
    return true;
  case Kind::Typed:
    if (B.is(Kind::Typed))
      W.offerSubterms(A, B);
    else if (isPattern(B))
      W.offer({{A[0], B}});
    else if (B.role() == Role::Expr && B.typeInfo())
      W.offer({{A[0], B}, {A[1], B.bareType()}});
    else if (B.role() == Role::Expr && B.tree().IsText && !B.is(Kind::Braces))
      W.offer({{A[0], B},
               assume("whether '" + abbreviate(toCode(B)) + "' has type '" +
                      toCode(A[1]) + "'")});
    return W.any() || !B.is(Kind::Choice);
  case Kind::Containing:
  case Kind::Within:
  case Kind::Guarded:
    return reduceLoose(A, B, W);
  default:
    return false;
  }
}

/// Handles `<... P ...>`, and the guards of other spellings.
bool Theory::reduceLoose(Term A, Term B, Ways &W) {
  if (A.is(Kind::Within)) {
    if (B.isMatchRoot())
      W.offer({{A[0], B}});
    // The arguments of a macro are in its expansion too.
    if (B.is(Kind::Macro))
      W.offer({{A, B.slot("expanded")}});
    else if (const std::optional<unsigned> I = W.offerSeveral(B.size()))
      W.require(A, B[*I]);
  } else if (A.is(Kind::Containing)) {
    if (B.role() == Role::Expr || (B.is(Kind::Var) && isCondition(B)))
      W.offer({{A[0], B}});
  } else if (isPattern(B)) {
    W.offer({{A[0], B}});
  } else if (suitsGuard(A, B)) {
    const std::optional<bool> IsExact = hasExactType(B);
    if (!IsExact)
      W.offer({{A[0], B},
               assume("whether '" + abbreviate(toCode(B)) +
                      "' is an integer or a pointer")});
    else if (*IsExact)
      W.offer({{A[0], B}});
  }
  return W.any() || !B.is(Kind::Choice);
}

void Theory::reduceMacro(Term A, Term B, Ways &W) {
  if (A.is(Kind::Macro) && B.is(Kind::Macro)) {
    const unsigned View = A[0] && B[0] ? 0 : 1;
    return W.offer({{A[View], B[View]}});
  }
  if (A.is(Kind::Macro))
    std::swap(A, B);
  if (B[0] && !A.has(Deduced))
    W.offer({{A, B[0]}});
  // Code that spells out a macro's value is not the same code as the macro.
  if (isPattern(A) || A.has(Deduced) || A.has(FromMacroBody))
    W.offer({{A, B[1]}});
}

void Theory::reduceRest(Term A, Term B, Ways &W) {
  // Nothing is known of what an Opaque term leaves out.
  if (A.is(Kind::Variable, Kind::Opaque) || B.is(Kind::Variable))
    return;
  if (isPattern(A) && A.is(Kind::Binary) &&
      A[0].is(Kind::Variable, Kind::Wildcard) && isInitialization(B))
    return;
  if (isPattern(A) && A.is(Kind::Set) && B.is(Kind::Set, Kind::None)) {
    // A run of bases or member initializers is those at its place, if the code
    // has the pattern's order. It always has where runs enclose one item.
    if (hasRunAmongOthers(A) && !isPattern(B) && B.size() != 0 &&
        B[0].expanded().is(Kind::Base, Kind::MemberInit, Kind::Pack)) {
      SmallVector<NodeId> Items;
      for (const Term Item : A.subterms())
        Items.push_back(scratch().import(Item));
      W.offer({{scratch()[scratch().add(Kind::List, Items)], B}});
      if (A.size() == 3 && A[0].is(Kind::Run) && A[2].is(Kind::Run))
        return;
    }
    return reduceSet(A, B, W);
  }
  if (isPattern(A) && isSpecialName(A) && B.is(Kind::Qualified))
    return W.offer({{A, B[1]}});
  if (isPattern(A) && A.is(Kind::Qualified))
    if (const Term Class = classDeclaring(B))
      W.offer({{A[1], B}, {A[0], Class}});
  if (isPattern(A) && A.isName() && B.isName())
    return reduceName(A, B, W);
  if (!isPattern(A) &&
      (reduceNamesOfCode(A, B, W) || differInLiteralType(A, B)))
    return;
  if (!isPattern(A) && sameKind(A, B) && !localsDeclaredBy(A).empty()) {
    if (W.offerSeveral(1)) {
      pairLocals(A, B, W);
      for (const auto [Left, Right] : zip(A.subterms(), B.subterms()))
        W.require(Left, Right);
    }
    return;
  }
  // `_Atomic(int)` is no call of just any function.
  if (B.is(Kind::Call) && B.role() == Role::Type && isPattern(A) &&
      A.is(Kind::Call) && isHole(A[0]))
    return;
  if (A.is(Kind::Label) && B.is(Kind::Label) && isHole(A[0]) &&
      B[0].text() == "default")
    return;
  if (sameKind(A, B) ||
      (A.is(Kind::Var) && B.is(Kind::Var) && A[4].is(Kind::Omitted)))
    return W.offerSubterms(A, B);
  if (isPattern(A) && B.is(Kind::Template, Kind::Attributed))
    W.offer({{A, B[B.size() - 1]}});
  const auto AsItems = [](Term Body) {
    return Body.alone().slice(0, Body.is(Kind::Empty) ? 0 : 1);
  };
  if (A.is(Kind::Block) && (isBareBody(B) || isPattern(B)) &&
      B.role() != Role::Expr && B)
    W.offer({{A[0], AsItems(B)}});
  // `$s;` takes all of `{ LOG(); f(); }`, even where LOG expands to nothing.
  else if (B.is(Kind::Block) && isBareBody(A) &&
           !(A.is(Kind::ExprStmt) && isHole(A[0]) && B[0].size() > 1))
    W.offer({{AsItems(A), B[0]}});
}

} // namespace unify
