//===- Unification.cpp - The most general unifier of patterns -------------===//

#include "Rules/Audit/Unification.h"

#include "Match/Matcher.h"
#include "Match/Theory.h"
#include "Rules/Audit/Instance.h"
#include "Term/Print/Print.h"

#include "llvm/ADT/StringExtras.h"

#include <set>

using namespace llvm;

namespace unify {
namespace {

/// Gives each `$_` and `$$$` a name, so that the result shows what it took.
class Namer {
public:
  explicit Namer(StringRef Taken) {
    while (Taken.contains("$" + Prefix))
      Prefix += '_';
  }

  Expected<Pattern> parse(StringRef Text) {
    Expected<Pattern> Plain = Pattern::parse(Text);
    if (!Plain)
      return Plain;
    std::set<Span> Wildcards;
    walk(Plain->root(), [&](Term T) {
      if (T.is(Kind::Wildcard) && !T.parent().is(Kind::Typed))
        Wildcards.insert(T.span());
      return Walk::Enter;
    });
    std::string Named;
    size_t Done = 0;
    for (const Span Where : Wildcards) {
      const StringRef Old = Text.slice(Where.Begin - 1, Where.End - 1);
      Named += Text.slice(std::exchange(Done, Where.End - 1), Where.Begin - 1);
      Named += (Old == "$_" ? " $" : " $$$") + Prefix + utostr(++Count) + " ";
    }
    return Pattern::parse(Named + Text.substr(Done).str());
  }

  bool made(StringRef Name) const { return Name.starts_with(Prefix); }

private:
  std::string Prefix = "_any";
  unsigned Count = 0;
};

/// A level at which the variables of \p Right print unlike those of \p Left.
int levelApart(const Pattern &Left, const Pattern &Right) {
  int Level = 1;
  while (any_of(Right.variables(), [&](const std::string &Name) {
    return is_contained(Left.variables(), Name + "_" + itostr(Level));
  }))
    ++Level;
  return Level;
}

class Problem {
public:
  explicit Problem(const Namer &Names) : Names(Names) {
    Solver.limitSteps(MaxMatchSteps);
  }

  Expected<std::optional<Unification>> solve(const Pattern &Left,
                                             const Pattern &Right, int Level) {
    std::optional<Unification> Result;
    for (const Term A : Left.readings())
      for (const Term Reading : Right.readings())
        if (const Term B = Reading.atLevel(Level); !Result)
          Solver.solve(A, B, [&] {
            return Solver.solve(typeEquations(A, B), [&] {
              Result = answer(A, B);
              return true;
            });
          });
    if (Solver.outOfSteps())
      return createStringError("the patterns need more than the limit of " +
                               Twine(MaxMatchSteps) + " steps");
    if (Printed > MaxPrintedBytes)
      return createStringError(
          "the patterns unify, but the result is longer than the limit of " +
          Twine(MaxPrintedBytes) + " bytes");
    if (Instances.tooLarge())
      return createStringError(
          "the patterns unify, but the result is too large to put together");
    return Result;
  }

private:
  /// Variables that have become one must have one type.
  std::vector<std::pair<Term, Term>> typeEquations(Term A, Term B) {
    std::map<VarRef, Term> Types;
    std::vector<std::pair<Term, Term>> Equal;
    for (const Term Side : {A, B})
      walk(Side, [&](Term T) {
        if (const auto Var = T.is(Kind::Typed) ? rootOf(T) : std::nullopt)
          if (const auto [Known, IsNew] = Types.try_emplace(*Var, T[1]); !IsNew)
            Equal.emplace_back(Known->second, T[1]);
        return Walk::Enter;
      });
    return Equal;
  }

  /// The last variable on the way from \p T to its value.
  std::optional<VarRef> rootOf(Term T) {
    std::optional<VarRef> Last;
    for (std::optional<Term> Next = T; Next;) {
      const std::optional<VarRef> Var =
          Domain.getVar(Next->is(Kind::Typed) ? (*Next)[0] : *Next);
      if (!Var)
        break;
      Last = Var;
      Next = Solver.lookup(*Var);
    }
    return Last;
  }

  Unification answer(Term A, Term B) {
    const Substitution<Theory> Bindings = Solver.substitution();
    A = apply(Domain, Bindings, A);
    B = apply(Domain, Bindings, B);
    Unification Result{print(A)};
    // One may say what the other leaves out, such as an `else`.
    if (Printed <= MaxPrintedBytes && toCode(B) != Result.Common) {
      const Term First = instance(A);
      Result.Common = toCode(Instances.merge(First, instance(B)));
    }
    for (const auto &[Var, Value] : Bindings)
      if (!Names.made(Var.Name))
        Result.Bindings.emplace_back(toCode(Domain.toTerm(Var)).substr(1),
                                     print(Value));
    return Result;
  }

  /// Each variable that is left keeps the name that it prints with.
  Term instance(Term T) {
    return Instances.instantiate(T, [&](Term Hole) -> std::optional<Term> {
      const std::optional<VarRef> Var = Domain.getVar(Hole);
      if (!Var || Var->Level == 0)
        return std::nullopt;
      return Renamed[Renamed.addText(Kind::Variable, toCode(Hole).substr(1))];
    });
  }

  std::string print(Term T) {
    std::string Text = Printed > MaxPrintedBytes ? "" : toCode(T);
    Printed += Text.size();
    return Text;
  }

  const Namer &Names;
  Theory Domain;
  Unifier<Theory> Solver{Domain};
  InstanceBuilder Instances;
  TreeBuilder Renamed{Language::Pattern};
  size_t Printed = 0;
};

} // namespace

Expected<std::optional<Unification>>
unifyPatterns(StringRef Left, StringRef Right, bool Apart) {
  Namer Names((Left + " " + Right).str());
  Expected<Pattern> A = Names.parse(Left);
  if (!A)
    return A.takeError();
  Expected<Pattern> B = Names.parse(Right);
  if (!B)
    return B.takeError();
  return Problem(Names).solve(*A, *B, Apart ? levelApart(*A, *B) : 0);
}

} // namespace unify
