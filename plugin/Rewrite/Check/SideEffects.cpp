//===- SideEffects.cpp - Running bound code as often as before ------------===//

#include "Rewrite/Check/Check.h"

using namespace llvm;

namespace unify {
namespace {

std::string spelling(const Draft &D, Term T) {
  return quoted(expectedToOptional(D.Files.text(T)).value_or(""));
}

/// What decides whether \p T is evaluated when its parent is.
struct Guard {
  Term Condition;
  /// The value of the condition for which it is.
  bool RunsIf = true;
};

Guard guardOf(Term T) {
  const Term Parent = T.parent();
  if (Parent.is(Kind::Binary) && T == Parent[1] &&
      (Parent.text() == "&&" || Parent.text() == "||"))
    return {Parent[0], Parent.text() == "&&"};
  if (Parent.is(Kind::While) && T == Parent.slot("body"))
    return {Parent.slot("condition")};
  if (Parent.is(Kind::If, Kind::Conditional) &&
      (T == Parent.slot("then") || T == Parent.slot("else")))
    return {Parent.slot("condition"), T == Parent.slot("then")};
  return {};
}

std::optional<bool> truthOf(Term Condition) {
  if (const std::optional<APSInt> Value = Condition.constant())
    return !Value->isZero();
  // Constants are not worked out unless a rule asks for them.
  const Term T = Condition.expanded();
  if (T.is(Kind::Name) && (T.text() == "true" || T.text() == "false"))
    return T.text() == "true";
  return std::nullopt;
}

/// Whether \p T runs when the match does, if constant conditions settle that.
std::optional<bool> runs(const Draft &D, Term T) {
  std::optional<bool> Result = true;
  for (; T.parent() && D.Code.span().contains(T.parent().span());
       T = T.parent()) {
    const Guard G = guardOf(T);
    if (!G.Condition)
      continue;
    const std::optional<bool> Truth = truthOf(G.Condition);
    if (!Truth)
      Result.reset();
    else if (*Truth != G.RunsIf)
      return false;
  }
  return Result;
}

} // namespace

bool causesSideEffects(Term Root) {
  return walk(Root, [](Term T) {
    if (T.isRun())
      return Walk::Enter;
    if (T.has(Unevaluated) || T.role() == Role::Type || T.is(Kind::Function))
      return Walk::Skip;
    if (T.has(SideEffects))
      return Walk::Stop;
    // The compiler never saw what a macro did not expand.
    if (T.has(AsWritten) &&
        (T.is(Kind::Call, Kind::Postfix, Kind::New) ||
         (T.is(Kind::Prefix) && (T.text() == "++" || T.text() == "--")) ||
         (T.is(Kind::Binary) && precedenceOf(T) == Precedence::Assignment)))
      return Walk::Stop;
    if (T.is(Kind::Macro))
      return causesSideEffects(T[1]) ? Walk::Stop : Walk::Skip;
    return T.role() == Role::Expr && !T.has(AsWritten) ? Walk::Skip
                                                       : Walk::Enter;
  });
}

Error checkSideEffects(Draft &D) {
  if (isDefinition(D.Code))
    return Error::success();
  const Reading Before(D.Matched, D.Code, D.Solution);
  const auto After = [&](StringRef Name) {
    if (!D.With.IsVerbatim)
      return D.New ? D.New->evaluations(Name) : Evaluations();
    const unsigned Uses =
        count_if(D.With.Placeholders,
                 [&](const Placeholder &H) { return H.Name == Name; });
    return Evaluations{Uses, Uses, Uses};
  };
  const auto IsTakenApart = [&](Term Whole) {
    return any_of(D.With.Placeholders, [&](const Placeholder &H) {
      const std::optional<Term> Part = D.Solution.lookup(H.Name);
      return Part && Part->span() && Whole.span().contains(Part->span()) &&
             !is_contained(D.Matched.variables(), H.Name);
    });
  };

  for (const auto &[Variable, Value] : D.Parts.Variables) {
    if (D.MayDropEffects || !causesSideEffects(Value) || IsTakenApart(Value))
      continue;
    const std::optional<bool> Runs = runs(D, Value);
    const bool IsNamed = Variable.is(Kind::Variable);
    const Evaluations Old =
        IsNamed ? Before.evaluations(Variable.text()) : Evaluations{1, 1, 1};
    const Evaluations New = IsNamed ? After(Variable.text()) : Evaluations();
    if (Runs != true && Old.LeastByOperators < New.Least)
      D.doubt("it would make the side effect of " + spelling(D, Value) +
              " unconditional");
    if (Runs == false)
      continue;
    if (New.Most < Old.Most || New.LeastByOperators < Old.Least)
      D.doubt(Twine(New.Most < Old.Most ? "it would" : "it could") +
              " drop the side effect of " + spelling(D, Value));
  }
  for (const Placeholder &H : D.With.Placeholders) {
    const std::optional<Term> Value = D.Solution.lookup(H.Name);
    if (!Value || !causesSideEffects(*Value))
      continue;
    // One that a condition bound ran once if it is part of the match.
    const unsigned Old = is_contained(D.Matched.variables(), H.Name)
                             ? Before.evaluations(H.Name).Most
                             : D.Old.rangeOf(*Value).has_value();
    if (After(H.Name).Most > Old)
      D.doubt("it would repeat the side effect of " + spelling(D, *Value));
  }
  return Error::success();
}

} // namespace unify
