//===- Expectation.cpp - What the code must read as after a fix -----------===//
//
// The functions here recurse, which MaxPatternDepth makes safe.
//
//===----------------------------------------------------------------------===//

#include "Rewrite/Check/Expectation.h"

#include "Term/TreeBuilder.h"

using namespace llvm;

namespace unify {
namespace {

using Nodes = SmallVector<NodeId, 4>;

class Planter {
public:
  Planter(const Draft &D, const Pattern *Seed, StringRef Text, Span Match)
      : D(D), Seed(Seed), Match(Match) {
    const StringRef Own = Text.take_front(Match.End - 1);
    if (Own.ends_with(";"))
      BeforeSemicolon = Own.drop_back().rtrim().size() + 1;
  }

  std::optional<Tree> run(Term Root) && {
    const NodeId Id = plant(Root);
    return Id ? std::optional(std::move(Out).finish(Id)) : std::nullopt;
  }

private:
  NodeId anything() { return Out.add(Kind::Wildcard); }
  NodeId runOf(NodeId Id) { return Out.add(Kind::Run, Id); }
  NodeId like(Term T, ArrayRef<NodeId> Subterms) {
    return Out.as(T.role(), T.is(Kind::Name)
                                ? Out.addName(T.text())
                                : Out.addText(T.kind(), T.text(), Subterms));
  }

  // The seed.

  bool isTemplate() const { return Seed != &D.Matched; }

  bool isRespelled(Term T) const {
    const std::optional<ByteRange> Range = D.TemplateText.rangeOf(T);
    if (!isTemplate() || !Range || T.isList())
      return false;
    // A qualifier joins those of the type that a variable stands for.
    return is_contained(D.Respelled, *Range) ||
           (T.is(Kind::Cv, Kind::AtLeast) && T[0].is(Kind::Variable)) ||
           (T.is(Kind::Name) &&
            any_of(D.With.Placeholders, [&](const Placeholder &H) {
              return H.Where.overlaps(*Range);
            }));
  }

  /// The variable that \p T is, with or without a semicolon, or None.
  static Term loneVariable(Term T) {
    while (T.is(Kind::Choice, Kind::ExprStmt, Kind::Run, Kind::Typed))
      T = T[0];
    return T.is(Kind::Variable) ? T : T.at(0);
  }

  NodeId variable(Term T) {
    if (!isTemplate())
      return anything();
    const Placeholder *H = D.placeholderOf(T);
    return Out.addText(Kind::Variable,
                       std::to_string(H - D.With.Placeholders.data()));
  }

  NodeId copy(Term T, bool IsStatement) {
    const std::pair Key(T.id(), static_cast<int>(IsStatement));
    if (const auto It = Copies.find(Key); It != Copies.end())
      return It->second;
    const NodeId Id = copyAnew(T, IsStatement);
    return Copies[Key] = Id;
  }

  NodeId copyAnew(Term T, bool IsStatement) {
    if (!T)
      return 0;
    // Specifiers are merged with those of the code.
    if (T.is(Kind::Set))
      return Out.add(Kind::Omitted);
    if (isRespelled(T))
      return IsStatement ? runOf(anything()) : anything();
    if (const Term Lone = loneVariable(T);
        Lone && (IsStatement || !T.is(Kind::Choice, Kind::ExprStmt)))
      return IsStatement ||
                     D.Solution.lookup(Lone.text()).value_or(Lone).isList()
                 ? runOf(variable(Lone))
                 : variable(Lone);
    Nodes Subterms;
    for (unsigned I = 0; I != T.size(); ++I)
      Subterms.push_back(
          copy(T[I], T.is(Kind::Items) || isBodyOf(T, I) ||
                         (IsStatement && T.is(Kind::Choice, Kind::Run))));
    return like(T, Subterms);
  }

  /// The lists of statements that the seed may be.
  Nodes statementLists() {
    Nodes Lists;
    if (!Seed)
      Lists.push_back(Out.add(Kind::Items));
    for (const Term Reading : Seed ? Seed->readings() : ArrayRef<Term>()) {
      const NodeId Own = copy(Reading, /*IsStatement=*/true);
      Lists.push_back(Reading.is(Kind::Items) ? Own
                                              : Out.add(Kind::Items, Own));
      if (Out[Own].role() == Role::Expr)
        Lists.push_back(Out.add(Kind::Items, Out.add(Kind::ExprStmt, Own)));
    }
    for (const NodeId List : Nodes(Lists))
      Lists.push_back(Out.add(Kind::Items, Out.add(Kind::Block, List)));
    return Lists;
  }

  /// The seed as one term.
  NodeId replacement() {
    if (!isStatement(D.Code))
      return Seed ? copy(Seed->root(), /*IsStatement=*/false)
                  : Out.add(Kind::Omitted);
    Nodes Options;
    for (const NodeId List : statementLists()) {
      if (Out[List].size() == 0)
        Options.push_back(0);

      if (Out[List].size() != 1)
        continue;
      Options.push_back(Out[List][0].id());
      // In the head of a `for`, a statement has no semicolon of its own.
      if (Out[List][0].is(Kind::ExprStmt))
        Options.push_back(Out[List][0][0].id());
    }
    return Out.add(Kind::Choice, Options);
  }

  // The code around it.

  /// \p T with the seed in it, or 0 if it does not hold the match. What is
  /// beside the match may be anything: its text is as it was, and the seed
  /// shows where it ends.
  NodeId plant(Term T) {
    if (const auto It = Planted.find(T.id()); It != Planted.end())
      return It->second;
    const NodeId Id = plantAnew(T);
    return Planted[T.id()] = Id;
  }

  bool isMatch(Span Own) const {
    return Own.Begin == Match.Begin &&
           (Own.End == Match.End || Own.End == BeforeSemicolon);
  }

  NodeId plantAnew(Term T) {
    if (T.isSequence() && isStatement(D.Code))
      if (const NodeId Id = plantAmongItems(T))
        return Id;
    if (T.isList() || T.is(Kind::Run) || !isMatch(T.span()))
      return plantWithin(T);

    // A parameter with no name has the same span as its type.
    const NodeId Within = isStatement(D.Code) ? 0 : plantWithin(T);
    return Within ? Out.add(Kind::Choice, {replacement(), Within})
                  : replacement();
  }

  NodeId plantWithin(Term T) {
    Nodes Subterms;
    bool HasMatch = false;
    for (const Term Sub : T.subterms()) {
      const NodeId Own = Sub ? plant(Sub) : 0;
      HasMatch |= Own != 0;
      if (Own != 0)
        Subterms.push_back(Own);
      else if (!T.is(Kind::Choice, Kind::Set))
        Subterms.push_back(bystander(Sub));
    }
    return HasMatch ? like(T, Subterms) : 0;
  }

  NodeId bystander(Term T) {
    if (!T || T.is(Kind::Omitted))
      return 0;
    return T.is(Kind::Run) ? runOf(anything()) : anything();
  }

  NodeId plantAmongItems(Term List) {
    Nodes Items;
    Span Covered;
    for (const Term Item : List.subterms()) {
      const Span Own = writtenSpan(Item);
      if (!Match.contains(Own))
        Items.push_back(bystander(Item));
      else if (!Covered)
        Items.push_back(runOf(Out.add(Kind::Choice, statementLists())));
      Covered = Match.contains(Own) ? Covered.with(Own) : Covered;
    }
    return isMatch(Covered) ? Out.add(List.kind(), Items) : 0;
  }

  const Draft &D;
  /// What takes the place of the match. Null for nothing.
  const Pattern *Seed;
  Span Match;
  /// The span of a declaration ends there.
  uint32_t BeforeSemicolon = Match.End;
  TreeBuilder Out{Language::Pattern};
  DenseMap<std::pair<NodeId, int>, NodeId> Copies;
  DenseMap<NodeId, NodeId> Planted;
};

} // namespace

Span writtenSpan(Term T) {
  if (T.is(Kind::Run, Kind::Choice))
    return writtenSpan(T[0]);
  if (!T.isList())
    return T.span();
  return T.size() == 0 ? Span()
                       : writtenSpan(T[0]).with(writtenSpan(T[T.size() - 1]));
}

std::optional<Tree> withSeed(const Draft &D, const Pattern *Seed,
                             const Pattern &Old, Span Match) {
  return Planter(D, Seed, Old.text(), Match).run(Old.root());
}

} // namespace unify
