//===- Equivalents.cpp - The usual other spellings of a pattern -----------===//
//
// The table is applied to the pattern, once, and not to the code: the matcher
// sees only more readings, which share their variables and subterms.
//
//===----------------------------------------------------------------------===//

#include "Pattern/Equivalents.h"

#include "Pattern/Pattern.h"
#include "Support/Recursion.h"
#include "Term/Logic.h"

#include "llvm/ADT/StringMap.h"

using namespace llvm;

namespace unify {
namespace {

/// Each side may stand for the other. `exact(...)` and `tested(...)` are
/// guards, which keep classes, NaN and arithmetic on a truth value out.
constexpr std::pair<StringRef, StringRef> Pairs[] = {
    {"$a == $b", "$b == $a"},
    {"$a != $b", "$b != $a"},
    {"$a < $b", "$b > $a"},
    {"$a <= $b", "$b >= $a"},
    {"exact($a) + exact($b)", "exact($b) + exact($a)"},
    {"exact($a) * exact($b)", "exact($b) * exact($a)"},
    {"exact($a) & exact($b)", "exact($b) & exact($a)"},
    {"exact($a) | exact($b)", "exact($b) | exact($a)"},

    {"NULL", "nullptr"},
    {"${a: $_ *} == NULL", "${a: $_ *} == 0"},
    {"${a: $_ *} != NULL", "${a: $_ *} != 0"},
    {"${a: $_ *} == nullptr", "${a: $_ *} == 0"},
    {"${a: $_ *} != nullptr", "${a: $_ *} != 0"},
    {"exact($a) == 0", "!exact($a)"},
    {"exact($a) != 0", "tested($a)"},

    {"$a != $b", "!($a == $b)"},
    {"$a == $b", "!($a != $b)"},
    {"exact($a) >= exact($b)", "!(exact($a) < exact($b))"},
    {"exact($a) > exact($b)", "!(exact($a) <= exact($b))"},
    {"exact($a) <= exact($b)", "!(exact($a) > exact($b))"},
    {"exact($a) < exact($b)", "!(exact($a) >= exact($b))"},
    {"if ($c) $a else $b", "if (!$c) $b else $a"},
    {"$c ? $a : $b", "!$c ? $b : $a"},

    {"$a->$b", "(*$a).$b"},
};

/// A set of rows. No spelling comes by the same row twice, so they are finite.
using Rows = uint32_t;
static_assert(std::size(Pairs) <= std::numeric_limits<Rows>::digits);

struct Step {
  Pattern From, To;
  Rows Row;
};

ArrayRef<Step> allSteps() {
  static const std::vector<Step> Steps = [] {
    std::vector<Step> Result;
    for (const auto [I, Sides] : enumerate(Pairs)) {
      const Pattern One = cantFail(Pattern::parse(Sides.first));
      const Pattern Other = cantFail(Pattern::parse(Sides.second));
      Result.push_back({One, Other, Rows{1} << I});
      // A row that only swaps its operands is its own reverse.
      const Term A = One.readings().front(), B = Other.readings().front();
      if (!A.is(Kind::Binary) || A.text() != B.text() ||
          One.variables() == Other.variables())
        Result.push_back({Other, One, Rows{1} << I});
    }
    return Result;
  }();
  return Steps;
}

/// The name of the guard that a term of the table calls, or "".
StringRef guardOf(Term Side) {
  return Side.is(Kind::Call) ? Side[0].text() : "";
}

/// Whether a slot of the table's `if` has what the pattern has there.
bool isCarriedOver(Term Side) { return Side.is(Kind::Omitted, Kind::Set); }

class Speller {
public:
  explicit Speller(TreeBuilder &Out) : Out(Out), FirstNew(Out.Nodes.size()) {}

  /// \p Id itself if it has just one spelling.
  NodeId respell(NodeId Id, bool IsTested, Rows Used);

private:
  using Bindings = StringMap<NodeId>;

  NodeId allSpellings(NodeId Id, bool IsTested, Rows Used);
  NodeId respellSubterms(NodeId Id, bool IsTested, Rows Used);
  static bool fits(Term Side, Term T, bool IsTested, Bindings &Bound);
  NodeId instantiate(Term Side, Term Original, const Bindings &Bound);

  TreeBuilder &Out;
  const NodeId FirstNew;
  DenseMap<std::pair<NodeId, int>, NodeId> Written;
  StackGuard Recurse;
};

NodeId Speller::respell(NodeId Id, bool IsTested, Rows Used) {
  if (Id >= FirstNew)
    return allSpellings(Id, IsTested, Used);
  if (const NodeId Known = Written.lookup({Id, IsTested}))
    return Known;
  const NodeId Result = Recurse([&] { return allSpellings(Id, IsTested, 0); });
  return Written[{Id, IsTested}] = Result;
}

NodeId Speller::allSpellings(NodeId Id, bool IsTested, Rows Used) {
  SmallVector<std::pair<NodeId, Rows>> Forms{{Id, Used}};
  SmallVector<NodeId> Spellings;
  for (size_t I = 0; I != Forms.size(); ++I) {
    const auto [Form, Taken] = Forms[I];
    Spellings.push_back(respellSubterms(Form, IsTested, Taken));
    for (const Step &Next : allSteps())
      if (Bindings Bound;
          !(Taken & Next.Row) &&
          fits(Next.From.readings().front(), Out[Form], IsTested, Bound))
        Forms.emplace_back(
            instantiate(Next.To.readings().front(), Out[Form], Bound),
            Taken | Next.Row);
  }
  if (Spellings.size() == 1)
    return Spellings.front();
  return Out.as(Out[Id].role(),
                Out.add(Kind::Choice, Spellings, Out.Nodes[Id].Where));
}

NodeId Speller::respellSubterms(NodeId Id, bool IsTested, Rows Used) {
  const Term T = Out[Id];
  SmallVector<NodeId> Subterms;
  for (const auto [I, Sub] : enumerate(T.subterms())) {
    const bool IsReading = T.is(Kind::Choice);
    const NodeId New =
        T.is(Kind::Typed) && I == 1
            ? Sub.id()
            : respell(Sub.id(), IsReading ? IsTested : takesTruthValue(T, I),
                      Used);
    if (IsReading && Out[New].is(Kind::Choice))
      append_range(Subterms, Out.edges(New));
    else
      Subterms.push_back(New);
  }
  if (equal(Subterms, Out.edges(Id)))
    return Id;
  const Node Old = Out.Nodes[Id];
  const NodeId Copy =
      Out.addWithValue(Old.TheKind, Old.Value, Subterms, Old.Where);
  Out.edit(Copy).Flags = Old.Flags;
  return Out.as(Old.TheRole, Copy);
}

/// Whether \p T has the form of \p Side. Types are for the code to have.
bool Speller::fits(Term Side, Term T, bool IsTested, Bindings &Bound) {
  if (const StringRef Guard = guardOf(Side); !Guard.empty()) {
    if (givesTruthValue(T) ||
        (Guard == TestedGuard && (!IsTested || T.role() != Role::Expr ||
                                  T.is(Kind::Wildcard, Kind::Choice))))
      return false;
    return fits(Side[1][0], T, IsTested, Bound);
  }
  if (Side.is(Kind::Typed))
    return fits(Side[0], T, IsTested, Bound);
  if (Side.is(Kind::Variable)) {
    Bound[Side.text()] = T.id();
    return !T.is(Kind::None, Kind::Omitted, Kind::Run, Kind::Var);
  }
  return isCarriedOver(Side) ||
         (Side.kind() == T.kind() && Side.text() == T.text() &&
          all_of(seq(Side.size()), [&](unsigned I) {
            return fits(Side[I], T[I], /*IsTested=*/false, Bound);
          }));
}

NodeId Speller::instantiate(Term Side, Term Original, const Bindings &Bound) {
  if (Side.is(Kind::Variable))
    return Bound.lookup(Side.text());
  if (const StringRef Guard = guardOf(Side); !Guard.empty())
    return Out.addText(Kind::Guarded, Guard,
                       instantiate(Side[1][0], Original, Bound));
  if (Side.is(Kind::Name))
    return Out.addName(Side.text());
  SmallVector<NodeId> Subterms;
  for (const auto [I, Sub] : enumerate(Side.subterms()))
    Subterms.push_back(Side.is(Kind::Typed) && I == 1 ? Out.import(Sub)
                       : isCarriedOver(Sub)
                           ? Original[I].id()
                           : instantiate(Sub, Original, Bound));
  return Out.addText(Side.kind(), Side.text(), Subterms);
}

} // namespace

bool hasOtherSpelling(StringRef Word) {
  return any_of(Pairs, [&](const auto &Sides) {
    return Sides.first.contains(Word) || Sides.second.contains(Word);
  });
}

NodeId addEquivalents(TreeBuilder &Out, NodeId Root) {
  return Speller(Out).respell(Root, /*IsTested=*/false, 0);
}

} // namespace unify
