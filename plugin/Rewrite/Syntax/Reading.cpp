//===- Reading.cpp - The one reading of a pattern that fits ---------------===//
//
// These functions recurse, which MaxPatternDepth makes safe.
//
//===----------------------------------------------------------------------===//

#include "Rewrite/Syntax/Reading.h"

using namespace llvm;

namespace unify {
namespace {

/// Part where either will do.
Role roleWanted(Term Parent, unsigned Index) {
  if (is_contained({"type", "pointee", "element", "result"},
                   slotName(Parent.kind(), Index)))
    return Role::Type;
  return Parent.is(Kind::Binary, Kind::Prefix, Kind::Postfix, Kind::Conditional,
                   Kind::Subscript, Kind::Member, Kind::Cast)
             ? Role::Expr
             : Role::Part;
}

Role sortOf(Term T) { return isStatement(T) ? Role::Stmt : T.role(); }

bool isUnevaluating(Term T) {
  return T.is(Kind::Requires) || (T.is(Kind::Query) && T.text() != "typeid");
}

bool hasJump(Term Root) {
  return walk(Root, [](Term T) {
    if (T.is(Kind::Lambda))
      return Walk::Skip;
    return T.is(Kind::Jump, Kind::Throw) ? Walk::Stop : Walk::Enter;
  });
}

Evaluations &operator+=(Evaluations &A, const Evaluations &B) {
  A.Most += B.Most;
  A.LeastByOperators += B.LeastByOperators;
  A.Least += B.Least;
  return A;
}

Evaluations either(const Evaluations &A, const Evaluations &B) {
  return {std::max(A.Most, B.Most),
          std::min(A.LeastByOperators, B.LeastByOperators),
          std::min(A.Least, B.Least)};
}

} // namespace

std::optional<Term> boundCode(const Matcher &Solution, StringRef Name) {
  std::optional<Term> Value = Solution.lookup(Name);
  const auto Rank = [](Term T) {
    return std::tuple(T.is(Kind::Tokens), T.role() != Role::Expr,
                      precedenceOf(T));
  };
  while (Value && Value->is(Kind::Choice))
    Value = *min_element(Value->subterms(),
                         [&](Term A, Term B) { return Rank(A) < Rank(B); });
  return Value;
}

Reading::Reading(const Pattern &P, Term Code, const Matcher &Solution)
    : Solution(Solution) {
  const auto Rank = [&](Term T) {
    return std::tuple(misfits(T, Role::Part), sortOf(T) != sortOf(Code),
                      T.kind() != Code.expanded().kind());
  };
  add({resolve(*min_element(
      P.readings(), [&](Term A, Term B) { return Rank(A) < Rank(B); }))});
}

/// How many variables in \p T stand for a type where a value belongs, or the
/// other way round.
unsigned Reading::misfits(Term T, Role Wanted) {
  if (T.is(Kind::Variable)) {
    const std::optional<Term> Value = Solution.lookup(T.text());
    return Value && Wanted != Role::Part &&
           (Value->role() == Role::Type) != (Wanted == Role::Type);
  }
  const std::pair Key(T.id(), static_cast<unsigned>(Wanted));
  if (const auto It = Misfits.find(Key); It != Misfits.end())
    return It->second;
  unsigned Count = 0;
  if (T.is(Kind::Choice)) {
    Count = ~0U;
    for (const Term Option : T.subterms())
      if (const unsigned Own = misfits(Option, Wanted); Own < Count) {
        Count = Own;
        Chosen[T.id()] = Option;
      }
  } else {
    for (unsigned I = 0; I != T.size(); ++I)
      Count += misfits(T[I], roleWanted(T, I));
  }
  return Misfits[Key] = Count;
}

Term Reading::resolve(Term T) const {
  while (T.is(Kind::Choice, Kind::Run, Kind::Typed) ||
         (T.is(Kind::AtLeast) && T.text().empty())) {
    const auto It = Chosen.find(T.id());
    T = It == Chosen.end() ? T[0] : It->second;
  }
  return T;
}

SmallVector<Term> Reading::items(Term List) const {
  SmallVector<Term> Result;
  for (const Term Item : List.subterms()) {
    if (const Term Own = resolve(Item); Own.isList())
      append_range(Result, items(Own));
    else
      Result.push_back(Own);
  }
  return Result;
}

void Reading::add(Placed New) {
  const Placed &Own = *Terms.emplace_back(std::make_unique<Placed>(New));
  const Term T = Own.Self;
  const SmallVector<Term> Parts =
      T.isList() ? items(T) : to_vector(T.subterms());
  // The body of `if (c) label: f();` is a block with no braces.
  const bool IsLabelled = Own.isIn(Kind::Block) && !Parts.empty() &&
                          Parts[0].span().Begin == Own.parent().span().Begin;
  for (unsigned I = 0; I != Parts.size(); ++I)
    if (Parts[I])
      add({resolve(Parts[I]), &Own, I,
           IsLabelled && I + 1 == Parts.size() ? Own.Parent->Place
                                               : contextIn(T, I, Own.Place)});
}

Evaluations Reading::evaluations(StringRef Variable, Term T) const {
  T = resolve(T);
  if (T.is(Kind::Variable) && T.text() == Variable)
    return {1, 1, 1};
  if (isUnevaluating(T))
    return {};
  SmallVector<Evaluations, 5> Parts;
  for (const Term Sub : T.subterms())
    Parts.push_back(evaluations(Variable, Sub));

  if (T.is(Kind::Binary) && (T.text() == "&&" || T.text() == "||"))
    Parts.back() = either(Parts.back(), {});
  if (T.is(Kind::Conditional, Kind::If)) {
    const Evaluations Else = Parts.pop_back_val(), Then = Parts.back();
    Parts.back() = either(Then, Else);
    if (T.is(Kind::If))
      Parts.back().LeastByOperators =
          std::max(Then.LeastByOperators, Else.LeastByOperators);
  }
  if (T.is(Kind::While, Kind::For, Kind::RangeFor, Kind::Switch, Kind::Headed))
    Parts.back().Least = 0;
  if (T.is(Kind::Items)) {
    // What follows `if (c) return;` may not run.
    bool MayHaveLeft = false;
    for (unsigned I = 0; I != T.size(); ++I) {
      if (MayHaveLeft)
        Parts[I].Least = 0;
      MayHaveLeft = MayHaveLeft || hasJump(T[I]);
    }
  }
  Evaluations Sum;
  for (const Evaluations &Part : Parts)
    Sum += Part;
  return Sum;
}

} // namespace unify
