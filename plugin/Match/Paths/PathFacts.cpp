//===- PathFacts.cpp - What holds along a path ----------------------------===//

#include "Match/Paths/PathFacts.h"

#include "Flow/PathGraph.h"

#include "llvm/ADT/StringSwitch.h"

#include <algorithm>

using namespace llvm;

namespace unify {
namespace {

/// What lies deeper in a condition is unknown.
constexpr unsigned MaxConditionDepth = 64;

enum Order : uint8_t { Less = 1, Equal = 2, Greater = 4, AnyOrder = 7 };

/// The orders of its operands in which \p T is true; 0 if it is no comparison.
unsigned ordersOf(Term T) {
  return StringSwitch<unsigned>(T.is(Kind::Binary) ? T.text() : "")
      .Case("<", Less)
      .Case("<=", Less | Equal)
      .Case("==", Equal)
      .Case("!=", Less | Greater)
      .Case(">=", Greater | Equal)
      .Case(">", Greater)
      .Default(0);
}

unsigned mirrored(unsigned Orders) {
  return (Orders & Equal) | ((Orders & Less) != 0 ? Greater : 0) |
         ((Orders & Greater) != 0 ? Less : 0);
}

bool holds(int64_t Left, unsigned Orders, int64_t Right) {
  if (Left == Right)
    return (Orders & Equal) != 0;
  return (Orders & (Left < Right ? Less : Greater)) != 0;
}

/// Given `x Known 0`, whether `x Asked Bound` must be true or must be false.
std::optional<bool> implied(unsigned Known, unsigned Asked, int64_t Bound) {
  // Only how the two bounds lie matters, and whether there is room between.
  Bound = std::clamp<int64_t>(Bound, -2, 2);
  bool CanBeTrue = false, CanBeFalse = false;
  for (const int64_t X : seq_inclusive(-3, 3))
    if (holds(X, Known, 0))
      (holds(X, Asked, Bound) ? CanBeTrue : CanBeFalse) = true;
  return CanBeTrue == CanBeFalse ? std::nullopt : std::optional(CanBeTrue);
}

bool isOperator(Term T, Kind K, StringRef Spelling) {
  return T.is(K) && T.text() == Spelling;
}

std::optional<bool> negated(std::optional<bool> Truth) {
  return Truth ? std::optional(!*Truth) : Truth;
}

/// A term within \p T that has its value; None if there is none.
Term sameValue(Term T) {
  T = T.expanded();
  if (T.is(Kind::Cast, Kind::NamedCast) || isOperator(T, Kind::Binary, ","))
    return T[1];
  if (isOperator(T, Kind::Binary, "="))
    return T[0];
  if (T.is(Kind::Var))
    return T.slot("name");
  if (isBranchHint(T))
    return T[1][0];
  return T.at(0);
}

/// The value of a number or null pointer, in code or in a pattern.
std::optional<int64_t> numberOf(Term T) {
  if (!T)
    return 0;
  int64_t Sign = 1;
  for (T = T.expanded(); !T.constant(); T = T.expanded()) {
    if (T.is(Kind::Name) &&
        is_contained({"nullptr", "__null", "NULL", "false"}, T.text()))
      return 0;
    if (int64_t Value = 0;
        T.is(Kind::Integer) && !T.text().getAsInteger(10, Value))
      return Sign * Value;
    if (isOperator(T, Kind::Prefix, "-"))
      Sign = -Sign;
    else if (!T.is(Kind::Cast, Kind::NamedCast))
      return std::nullopt;
    T = T[T.size() - 1];
  }
  const APSInt Value = T.constant().value_or(APSInt());
  return (Sign < 0 ? -Value : Value).getSExtValue();
}

/// What \p Step assigns to or counts with; None if nothing.
Term writtenBy(Term Step) {
  const bool Counts = Step.is(Kind::Prefix, Kind::Postfix) &&
                      (Step.text() == "++" || Step.text() == "--");
  return Counts || isAssignment(Step) ? Step[0] : Step.at(0);
}

} // namespace

Term boundCode(const Matcher &Match, StringRef Name, int Level) {
  const Term Value = Match.lookup(Name, Level).value_or(Term());
  // A helper's parameter may be bound to an argument that is itself unbound.
  return Value && !Value.is(Kind::Variable) ? Value : Term();
}

bool isAssignment(Term T) {
  return T.is(Kind::Binary) && T.text().ends_with("=") && ordersOf(T) == 0;
}

Assumptions::Assumptions(Matcher &Match, ArrayRef<const Pattern *> Assumed,
                         int Level)
    : Match(Match) {
  for (const Pattern *P : Assumed)
    assume(P->root().atLevel(Level), true);
}

void Assumptions::assume(Term Claim, bool Holds) {
  if (Claim.is(Kind::Choice) ||
      isOperator(Claim, Kind::Binary, Holds ? "&&" : "||")) {
    for (const Term Part : Claim.subterms())
      assume(Part, Holds);
  } else if (isOperator(Claim, Kind::Prefix, "!")) {
    assume(Claim[0], !Holds);
  } else if (const unsigned Orders = ordersOf(Claim)) {
    const unsigned Known = Holds ? Orders : Orders ^ AnyOrder;
    Facts.push_back({Claim[0], Known, Claim[1]});
    Facts.push_back({Claim[1], mirrored(Known), Claim[0]});
  } else {
    Facts.push_back({Claim, Holds ? Less | Greater : unsigned{Equal}, {}});
  }
}

bool Assumptions::alike(Term Claimed, Term Code) const {
  const auto Unifies = [&](Term T) {
    return Match.unify(Claimed, T, [] { return true; });
  };
  for (; Code; Code = sameValue(Code)) {
    const Term Plain = Code.expanded();
    if (Unifies(Code) ||
        (isOperator(Plain, Kind::Binary, "=") && Unifies(Plain[1])))
      return true;
  }
  return false;
}

std::optional<bool> Assumptions::follows(const Comparison &Question) const {
  for (const Comparison &Fact : Facts) {
    if (!alike(Fact.Left, Question.Left))
      continue;
    const std::optional<int64_t> Known = numberOf(Fact.Right);
    const std::optional<int64_t> Asked = numberOf(Question.Right);
    int64_t Distance = 0;
    if (Known && Asked ? SubOverflow(*Asked, *Known, Distance) != 0
                       : !Fact.Right || !alike(Fact.Right, Question.Right))
      continue;
    if (const std::optional<bool> Answer =
            implied(Fact.Orders, Question.Orders, Distance))
      return Answer;
  }
  return std::nullopt;
}

std::optional<bool> Assumptions::truth(Term Condition, unsigned Depth) const {
  if (!Condition || Depth == MaxConditionDepth)
    return std::nullopt;
  if (const std::optional<int64_t> Number = numberOf(Condition))
    return *Number != 0;
  if (const std::optional<bool> Answer =
          follows({Condition, Less | Greater, {}}))
    return Answer;
  if (const Term Inner = sameValue(Condition))
    return truth(Inner, Depth + 1);
  const Term Plain = Condition.expanded();
  if (isOperator(Plain, Kind::Prefix, "!"))
    return negated(truth(Plain[0], Depth + 1));
  return Plain.is(Kind::Binary) ? truthOfBinary(Plain, Depth + 1)
                                : std::nullopt;
}

std::optional<bool> Assumptions::truthOfBinary(Term Operation,
                                               unsigned Depth) const {
  const Term Left = Operation[0], Right = Operation[1];
  if (const bool IsOr = Operation.text() == "||";
      IsOr || Operation.text() == "&&") {
    const std::optional<bool> A = truth(Left, Depth), B = truth(Right, Depth);
    if (A == IsOr || B == IsOr)
      return IsOr;
    return A ? B : A;
  }
  const unsigned Orders = ordersOf(Operation);
  if (Orders == 0)
    return std::nullopt;
  for (const Comparison &Question :
       {Comparison{Left, Orders, Right}, {Right, mirrored(Orders), Left}}) {
    if (const std::optional<bool> Answer = follows(Question))
      return Answer;
    if (Orders == mirrored(Orders) && numberOf(Question.Right) == 0) {
      const std::optional<bool> Answer = truth(Question.Left, Depth);
      return Orders == Equal ? negated(Answer) : Answer;
    }
  }
  return std::nullopt;
}

Watch::Watch(Matcher &Match, ArrayRef<const Pattern *> Patterns, int Level,
             Writes Which)
    : Match(Match) {
  SmallVector<Term, 4> Bound;
  for (const Pattern *P : Patterns)
    for (const std::string &Name : P->variables())
      if (const Term Code = boundCode(Match, Name, Level);
          Code && !is_contained(Bound, Code))
        Bound.push_back(Code);

  for (const Term Whole : Bound)
    walk(Whole, [&](Term T) {
      if (T.role() == Role::Stmt || T.role() == Role::Type ||
          T.role() == Role::Decl || (!T.isRun() && T.has(Deduced)))
        return Walk::Skip;
      const Symbol *Named = T.is(Kind::Name) ? T.symbol() : nullptr;
      if (Named && (Named->Flags & IsLocal) != 0)
        Locals.push_back(Named);
      const bool IsPlace =
          T.role() == Role::Expr &&
          (Named || T.is(Kind::Member, Kind::Subscript, Kind::Qualified) ||
           isOperator(T, Kind::Prefix, "*"));
      if (T == Whole.expanded() ? Which == Writes::ToWhole : IsPlace)
        Places.push_back(T);
      return Walk::Enter;
    });
}

bool Watch::isChangedBy(Term Step) const {
  if (Step.is(Kind::Var, Kind::Param))
    return !Locals.empty() && walk(Step.slot("name"), [&](Term Name) {
      return is_contained(Locals, Name.symbol()) ? Walk::Stop : Walk::Enter;
    });
  const Term Written = Places.empty() ? Term() : writtenBy(Step);
  return Written && any_of(Places, [&](Term Place) {
           return Match.unify(Place, Written, [] { return true; });
         });
}

} // namespace unify
