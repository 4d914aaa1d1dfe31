//===- UnifierTest.cpp - The laws of substitution and unification ---------===//

#include "unify/Unifier.h"
#include "Match/ProjectTerms.h"
#include "Match/SmallTerms.h"

#include "gmock/gmock.h"
#include "gtest/gtest.h"

#include <cstdlib>
#include <fstream>
#include <random>

namespace unify::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::SizeIs;

constexpr int Trials = 300;

/// Counts what the unifier asks of a domain, which is its cost.
template <class Base> struct Counted : Base {
  decltype(auto) getVar(const typename Base::Term &T) {
    ++Questions;
    return Base::getVar(T);
  }
  std::size_t Questions = 0;
};

template <class D> class Laws : public testing::Test {
protected:
  using Term = typename D::Term;
  using Subst = Substitution<D>;

  unsigned below(unsigned Limit) { return Random() % Limit; }

  Term var(const LogicalVar &Var) { return Terms.toTerm(Var); }
  Term var(const std::string &Name) { return var({0, Name}); }

  LogicalVar anyVar() { return Vars[below(Vars.size())]; }

  Term anyTerm(int Depth = 3) {
    if (below(3) == 0)
      return var(anyVar());
    if (Depth == 0)
      return Terms.make(below(2) ? "a" : "b");
    std::vector<Term> Operands;
    for (unsigned Count = 1 + below(3); Count != 0; --Count)
      Operands.push_back(anyTerm(Depth - 1));
    return Terms.make(below(2) ? "f" : "g", Operands);
  }

  Subst anySubst() {
    Subst S;
    for (unsigned Count = below(4); Count != 0; --Count) {
      const LogicalVar Var = anyVar();
      S.insert_or_assign(Var, anyTerm(2));
    }
    return S;
  }

  /// \p T with variables in place of some of its parts. \p Back undoes that.
  Term generalise(Term T, Subst &Back) {
    if (below(4) == 0) {
      for (const auto &[Var, Value] : Back)
        if (show(Value) == show(T))
          return var(Var);
      const LogicalVar Fresh(9, "n" + std::to_string(Back.size()));
      Back.emplace(Fresh, T);
      return var(Fresh);
    }
    std::vector<Term> Operands = Terms.operands(T);
    for (Term &Operand : Operands)
      Operand = generalise(Operand, Back);
    return Operands.empty() ? T : Terms.make(Terms.name(T), Operands);
  }

  /// Reads `f($x, a)` from the front of \p Text.
  Term read(std::string_view &Text) {
    Text.remove_prefix(Text.find_first_not_of(", "));
    const std::string Name(Text.substr(0, Text.find_first_of("(),")));
    Text.remove_prefix(Name.size());
    if (Name.starts_with('$'))
      return var(Name.substr(1));
    std::vector<Term> Operands;
    if (Text.starts_with('(')) {
      for (Text.remove_prefix(1); !Text.starts_with(')');)
        Operands.push_back(read(Text));
      Text.remove_prefix(1);
    }
    return Terms.make(Name, Operands);
  }
  Term term(std::string_view Text) { return read(Text); }

  /// With \p Seen, variables are shown by their order of appearance.
  std::string show(Term T, std::map<LogicalVar, int> *Seen = nullptr) {
    if (const std::optional<VarRef> Var = Terms.getVar(T)) {
      if (Seen)
        return "$" +
               std::to_string(Seen->emplace(*Var, Seen->size()).first->second);
      return "$" + std::string(Var->Name) +
             (Var->Level ? "@" + std::to_string(Var->Level) : "");
    }
    std::string Operands;
    for (const Term &Operand : Terms.operands(T))
      Operands += (Operands.empty() ? "(" : ", ") + show(Operand, Seen);
    return Terms.name(T) + Operands + (Operands.empty() ? "" : ")");
  }
  std::string shape(Term T) {
    std::map<LogicalVar, int> Seen;
    return show(T, &Seen);
  }

  Term app(const Subst &S, Term T) { return unify::apply(Terms, S, T); }

  /// Substitutions are functions, so they are compared by what they do.
  std::string show(const Subst &S) {
    std::string Text;
    for (const LogicalVar &Var : Vars)
      Text += show(app(S, var(Var))) + "; ";
    return Text;
  }

  /// The definition, followed to the letter.
  std::optional<Subst> slowMgu(Term A, Term B) {
    if (!Terms.getVar(A) && Terms.getVar(B))
      std::swap(A, B);
    if (const std::optional<VarRef> X = Terms.getVar(A)) {
      if (Terms.getVar(B) == X)
        return Subst();
      if (std::ranges::count(varsIn(Terms, B), LogicalVar(*X)) != 0)
        return std::nullopt;
      return singleSubst<D>(LogicalVar(*X), B);
    }
    const std::vector<Term> Left = Terms.operands(A), Right = Terms.operands(B);
    if (Terms.name(A) != Terms.name(B) || Left.size() != Right.size())
      return std::nullopt;
    Subst All;
    for (std::size_t I = 0; I != Left.size(); ++I) {
      const std::optional<Subst> One =
          slowMgu(app(All, Left[I]), app(All, Right[I]));
      if (!One)
        return std::nullopt;
      All = compose(Terms, *One, All);
    }
    return All;
  }

  /// `f($x1, ..., $xn)` and `f(g($x0, $x0), ..., g($xn-1, $xn-1))`, whose
  /// unifier gives `$xn` 2^n leaves.
  std::pair<Term, Term> doubling(const std::string &X, int N) {
    std::vector<Term> Left, Right;
    for (int I = 0; I != N; ++I) {
      const std::string Previous = X + std::to_string(I);
      Left.push_back(var(X + std::to_string(I + 1)));
      Right.push_back(Terms.make("g", {var(Previous), var(Previous)}));
    }
    return {Terms.make("f", Left), Terms.make("f", Right)};
  }

  Term nest(Term T, int Depth) {
    while (Depth-- != 0)
      T = Terms.make("f", {T});
    return T;
  }

  D Terms;
  std::mt19937 Random{20240229};
  const std::vector<LogicalVar> Vars{{0, "x"}, {0, "y"}, {0, "z"},
                                     {0, "w"}, {1, "x"}, {1, "y"}};
};

using Domains = testing::Types<Counted<SmallTerms>, Counted<ProjectTerms>>;
TYPED_TEST_SUITE(Laws, Domains);

TYPED_TEST(Laws, NullSubstChangesNothing) {
  for (int I = 0; I != Trials; ++I) {
    const auto T = this->anyTerm();
    ASSERT_EQ(this->show(this->app(nullSubst<TypeParam>(), T)), this->show(T));
  }
}

TYPED_TEST(Laws, SingleSubstChangesOneVariable) {
  for (int I = 0; I != Trials; ++I) {
    const LogicalVar Var = this->anyVar(), Other = this->anyVar();
    const auto T = this->anyTerm();
    const auto S = singleSubst<TypeParam>(Var, T);
    ASSERT_EQ(this->show(this->app(S, this->var(Other))),
              this->show(Var == Other ? T : this->var(Other)));
  }
}

TYPED_TEST(Laws, ApplyReplacesAllAtOnce) {
  const Substitution<TypeParam> Swap{{{0, "x"}, this->term("g($y)")},
                                     {{0, "y"}, this->term("$x")}};
  EXPECT_EQ(this->show(this->app(Swap, this->term("f($x, $y, $z, a)"))),
            "f(g($y), $x, $z, a)");
}

TYPED_TEST(Laws, ComposeIsFunctionComposition) {
  for (int I = 0; I != Trials; ++I) {
    const auto Outer = this->anySubst(), Inner = this->anySubst();
    const auto T = this->anyTerm();
    ASSERT_EQ(this->show(this->app(compose(this->Terms, Outer, Inner), T)),
              this->show(this->app(Outer, this->app(Inner, T))));
  }
}

TYPED_TEST(Laws, ComposeMakesAMonoid) {
  auto &Terms = this->Terms;
  const auto Null = nullSubst<TypeParam>();
  for (int I = 0; I != Trials; ++I) {
    const auto A = this->anySubst(), B = this->anySubst(), C = this->anySubst();
    ASSERT_EQ(this->show(compose(Terms, A, Null)), this->show(A));
    ASSERT_EQ(this->show(compose(Terms, Null, A)), this->show(A));
    ASSERT_EQ(this->show(compose(Terms, compose(Terms, A, B), C)),
              this->show(compose(Terms, A, compose(Terms, B, C))));
  }
}

TYPED_TEST(Laws, VariablesAreLeavesOfTheirOwnKind) {
  auto &Terms = this->Terms;
  for (const LogicalVar &Var : this->Vars) {
    EXPECT_EQ(Terms.getVar(this->var(Var)), VarRef(Var));
    EXPECT_EQ(Terms.subterms(this->var(Var)).size(), 0U);
  }
  int Alike = 0;
  for (int I = 0; I != Trials; ++I) {
    const auto A = this->anyTerm(1), B = this->anyTerm(1);
    if (!Terms.sameKind(A, B))
      continue;
    ++Alike;
    ASSERT_EQ(Terms.getVar(A).has_value(), Terms.getVar(B).has_value());
  }
  EXPECT_GT(Alike, Trials / 10);
}

TYPED_TEST(Laws, VarsInListsEachOnceFromTheLeft) {
  EXPECT_THAT(
      varsIn(this->Terms, this->term("f(g($y, a), $x, g($y, $z), $x)")),
      ElementsAre(LogicalVar(0, "y"), LogicalVar(0, "x"), LogicalVar(0, "z")));
  EXPECT_THAT(varsIn(this->Terms, this->term("f(a)")), IsEmpty());
}

TYPED_TEST(Laws, RenameVarsMovesEveryVariableToOneLevel) {
  for (int I = 0; I != Trials; ++I) {
    const auto T = this->anyTerm();
    Substitution<TypeParam> Move;
    for (const LogicalVar &Var : this->Vars)
      Move.emplace(Var, this->var({7, Var.Name}));
    ASSERT_EQ(this->show(renameVars(this->Terms, 7, T)),
              this->show(this->app(Move, T)));
  }
}

TYPED_TEST(Laws, OccursCheckFailsUntilRenamedApart) {
  auto &Terms = this->Terms;
  const auto X = this->term("$x"), FX = this->term("f(g(a, $x))");
  EXPECT_THAT(mgu(Terms, X, FX), IsEmpty());
  EXPECT_THAT(mgu(Terms, FX, X), IsEmpty());
  EXPECT_THAT(
      mgu(Terms, this->term("f($x, $y)"), this->term("f(g($y), g($x))")),
      IsEmpty());
  EXPECT_THAT(mgu(Terms, X, this->term("$x")), ElementsAre(IsEmpty()));
  EXPECT_THAT(mgu(Terms, renameVars(Terms, 1, X), renameVars(Terms, 2, FX)),
              SizeIs(1));
}

TYPED_TEST(Laws, ListUnifyCarriesBindingsAlong) {
  auto &Terms = this->Terms;
  const std::vector Left{this->term("$x"), this->term("f($x)")};
  const std::vector Right{this->term("a"), this->term("f($y)")};
  const std::vector Clash{this->term("a"), this->term("f(b)")};
  const auto Found = listUnify(Terms, Left, Right);
  ASSERT_THAT(Found, SizeIs(1));
  EXPECT_EQ(this->show(this->app(Found[0], this->term("$y"))), "a");
  EXPECT_THAT(listUnify(Terms, Left, Clash), IsEmpty());
  EXPECT_THAT(listUnify(Terms, Left, std::span(Right).first(1)), IsEmpty());
  EXPECT_THAT(listUnify(Terms, {}, Right), IsEmpty());
  EXPECT_THAT(listUnify(Terms, {}, {}), ElementsAre(IsEmpty()));
}

TYPED_TEST(Laws, UnifierUnifiesIsIdempotentAndMostGeneral) {
  for (int I = 0; I != Trials; ++I) {
    // Known unifies A and B, so it must be an instance of their mgu.
    Substitution<TypeParam> Known;
    const auto Common = this->anyTerm(4);
    const auto A = this->generalise(Common, Known);
    const auto B = this->generalise(Common, Known);
    SCOPED_TRACE(this->show(A) + " = " + this->show(B));

    const auto Found = mgu(this->Terms, A, B);
    ASSERT_THAT(Found, SizeIs(1));
    const auto &S = Found[0];
    ASSERT_EQ(this->show(this->app(S, A)), this->show(this->app(S, B)));
    for (const LogicalVar &Var :
         varsIn(this->Terms, this->Terms.make("f", {A, B}))) {
      const auto Value = this->app(S, this->var(Var));
      ASSERT_EQ(this->show(this->app(S, Value)), this->show(Value));
      ASSERT_EQ(this->show(this->app(Known, Value)),
                this->show(this->app(Known, this->var(Var))));
    }
  }
}

TYPED_TEST(Laws, AgreesWithTheDefinition) {
  int Unifiable = 0;
  for (int I = 0; I != 10 * Trials; ++I) {
    const auto A = this->anyTerm(2), B = this->anyTerm(2);
    SCOPED_TRACE(this->show(A) + " = " + this->show(B));
    const auto Found = mgu(this->Terms, A, B);
    const auto Expected = this->slowMgu(A, B);
    ASSERT_EQ(Found.size(), Expected ? 1U : 0U);
    if (!Expected)
      continue;
    ++Unifiable;
    ASSERT_EQ(this->show(Found[0]), this->show(*Expected));
  }
  EXPECT_GT(Unifiable, Trials);
  EXPECT_LT(Unifiable, 9 * Trials);
}

/// A row is two terms, and the first under the mgu that Subst.lhs gives in
/// Hugs, or `-`.
TYPED_TEST(Laws, AgreesWithRecordedAnswers) {
  const char *Root = std::getenv("UNIFY_SOURCE");
  std::ifstream Table(std::string(Root ? Root : ".") +
                      "/test/Inputs/pairs.tsv");
  int Rows = 0;
  for (std::string Left, Right, Answer;
       std::getline(Table, Left, '\t') && std::getline(Table, Right, '\t') &&
       std::getline(Table, Answer);
       ++Rows) {
    const auto A = this->term(Left);
    const auto Found = mgu(this->Terms, A, this->term(Right));
    EXPECT_EQ(Found.empty() ? "-" : this->shape(this->app(Found[0], A)),
              this->shape(this->term(Answer)))
        << Left << " = " << Right;
  }
  EXPECT_EQ(Rows, 600);
}

TYPED_TEST(Laws, SharedTermsTakePolynomialWork) {
  auto &Terms = this->Terms;
  for (const int N : {30, 300}) {
    const auto [Left, Right] = this->doubling("x", N);
    Terms.Questions = 0;
    const auto Found = mgu(Terms, Left, Right);
    ASSERT_THAT(Found, ElementsAre(SizeIs(N)));
    EXPECT_THAT(varsIn(Terms, this->app(Found[0], Left)),
                ElementsAre(LogicalVar(0, "x0")));
    EXPECT_LT(Terms.Questions, 200U * N * N);
    std::cout << "n = " << N << ": " << Terms.Questions << " steps\n";
  }
}

TYPED_TEST(Laws, TwoSharedTermsAreComparedInPolynomialWork) {
  auto &Terms = this->Terms;
  constexpr int N = 100;
  const auto [XLeft, XRight] = this->doubling("x", N);
  const auto [YLeft, YRight] = this->doubling("y", N);
  const auto Found =
      mgu(Terms, Terms.make("f", {XLeft, YLeft, this->var("x100")}),
          Terms.make("f", {XRight, YRight, this->var("y100")}));
  ASSERT_THAT(Found, SizeIs(1));
  EXPECT_EQ(this->show(this->app(Found[0], this->var("x0"))), "$y0");
  EXPECT_LT(Terms.Questions, 200U * N * N);
}

TYPED_TEST(Laws, DeepTermsNeedNoStack) {
  auto &Terms = this->Terms;
  constexpr int Depth = 100'000;
  const auto Open = this->nest(this->term("$x"), Depth);
  const auto Found = mgu(Terms, Open, this->nest(this->term("a"), Depth));
  ASSERT_THAT(Found, SizeIs(1));
  EXPECT_EQ(this->show(this->app(Found[0], this->term("$x"))), "a");
  EXPECT_THAT(varsIn(Terms, this->app(Found[0], Open)), IsEmpty());
  EXPECT_THAT(varsIn(Terms, renameVars(Terms, 3, Open)),
              ElementsAre(LogicalVar(3, "x")));
  EXPECT_THAT(mgu(Terms, this->term("$x"), Open), IsEmpty());
}

/// `+` commutes, so two sums are equal in two ways.
struct Commutative : SmallTerms {
  Reduction reduce(Term A, Term B, unsigned Way, Equations<Term> &Out) {
    if (A->Name != "+" || B->Name != "+")
      return decompose<SmallTerms>(*this, A, B, Out);
    Out = {{A->Operands[0], B->Operands[Way]},
           {A->Operands[1], B->Operands[1 - Way]}};
    return {.Possible = true, .MoreWays = Way == 0};
  }
};
using Backtracking = Laws<Commutative>;

TEST_F(Backtracking, YieldsEachWay) {
  std::vector<std::string> Values;
  for (const Subst &S : mgu(Terms, term("+($x, $y)"), term("+(a, b)")))
    Values.push_back(show(app(S, term("f($x, $y)"))));
  EXPECT_THAT(Values, ElementsAre("f(a, b)", "f(b, a)"));
}

TEST_F(Backtracking, ALaterFailureUndoesAnEarlierChoice) {
  const auto Found =
      mgu(Terms, term("f(+($x, $y), $x)"), term("f(+(a, b), b)"));
  ASSERT_THAT(Found, SizeIs(1));
  EXPECT_EQ(show(app(Found[0], term("$y"))), "a");
}

TEST_F(Backtracking, IsLazyAndLeavesNoBindings) {
  Unifier<Commutative> Solver(Terms);
  int Offered = 0;
  EXPECT_TRUE(Solver.solve(term("+($x, $y)"), term("+(a, b)"),
                           [&] { return ++Offered == 1; }));
  EXPECT_EQ(Offered, 1);
  EXPECT_EQ(Solver.lookup({0, "x"}), std::nullopt);
}

TEST_F(Backtracking, AConditionMayAskForTheNextSolution) {
  Unifier<Commutative> Solver(Terms);
  std::string Y;
  EXPECT_TRUE(Solver.solve(term("+($x, $y)"), term("+(a, b)"), [&] {
    return Solver.solve(term("$x"), term("b"), [&] {
      Y = show(*Solver.lookup({0, "y"}));
      return true;
    });
  }));
  EXPECT_EQ(Y, "a");
}

TEST_F(Backtracking, StopsAtTheStepLimit) {
  std::vector<Term> Left, Right;
  for (int I = 0; I != 60; ++I) {
    const std::string N = std::to_string(I);
    Left.push_back(term("+($x" + N + ", $y" + N + ")"));
    Right.push_back(term("+(a, b)"));
  }
  Unifier<Commutative> Solver(Terms);
  Solver.limitSteps(10'000);
  EXPECT_FALSE(Solver.solve(Terms.make("f", Left), Terms.make("f", Right),
                            [] { return false; }));
  EXPECT_TRUE(Solver.outOfSteps());
}

} // namespace
} // namespace unify::test
