//===- Theory.cpp - When two terms are the same ---------------------------===//

#include "Match/Theory.h"

#include "Match/Conditions/Property.h"
#include "Match/Likeness.h"
#include "Term/Display.h"
#include "Term/Print/Print.h"
#include "Term/Source.h"
#include "Term/Spelling.h"

using namespace llvm;

namespace unify {
namespace {

bool isPattern(Term T) { return T.tree().isPattern(); }
bool isHole(Term T) { return T.is(Kind::Variable, Kind::Wildcard); }
bool startsWithRun(Term List) {
  return List.size() != 0 && List[0].is(Kind::Run);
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

bool isSpecialName(Term T) { return T.is(Kind::Destructor, Kind::Conversion); }

/// The class, if \p T is where one declares its constructor or destructor.
Term classDeclaring(Term T) {
  const Term Function = T.parent();
  if (!Function.is(Kind::Function) || Function.slot("result") ||
      Function.slot("name") != T || !T.is(Kind::Name, Kind::Destructor))
    return T.at(0);
  return T.is(Kind::Destructor) ? T[0] : T;
}

/// Whether some reading of \p T is several items, or none.
bool isSplice(Term T) {
  return T.is(Kind::Items) ||
         (T.is(Kind::Choice) && any_of(T.subterms(), isSplice));
}

bool hasRunAmongOthers(Term Set) {
  return !Set.isRun() && Set.size() > 1 && any_of(Set.subterms(), [](Term T) {
    return T.is(Kind::Run) && T[0].is(Kind::Variable);
  });
}

bool isChoiceOfRuns(Term T) { return T.is(Kind::Run) && T[0].is(Kind::Choice); }

/// Whether \p T is a macro whose text is several items, however it is read.
bool isWrittenAsSeveral(Term T) {
  return T.is(Kind::Macro) &&
         (T[0].is(Kind::Choice) ? all_of(T[0].subterms(), isSplice)
                                : isSplice(T[0]));
}

} // namespace

/// Counts the ways in which two terms may be equal, and keeps the one wanted.
class Theory::Ways {
public:
  Ways(unsigned Wanted, Equations<Term> &Out) : Wanted(Wanted), Out(Out) {}

  /// Offers \p N ways. If the wanted one is among them, says which: the caller
  /// then gives its equations.
  std::optional<unsigned> offerSeveral(unsigned N) {
    const unsigned First = std::exchange(Count, Count + N);
    if (Wanted < First || Wanted >= Count)
      return std::nullopt;
    return Wanted - First;
  }
  void require(Term A, Term B) { Out.emplace_back(A, B); }

  void offer(std::initializer_list<std::pair<Term, Term>> Needed = {}) {
    if (offerSeveral(1))
      Out.insert(Out.end(), Needed);
  }
  void offerSubterms(Term A, Term B) {
    if (A.size() == B.size() && offerSeveral(1))
      for (unsigned I = 0; I != A.size(); ++I)
        require(A[I], B[I]);
  }

  bool any() const { return Count != 0; }
  Reduction result() const { return {Count > Wanted, Count > Wanted + 1}; }

private:
  unsigned Wanted, Count = 0;
  Equations<Term> &Out;
};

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

AliasTable Theory::aliasesOf(Term Name) {
  if (Aliases.empty() || !Name.is(Kind::Name, Kind::Qualified))
    return {};
  const auto [Entry, IsNew] = AliasesByName.try_emplace(Name.atLevel(0));
  if (IsNew)
    if (const std::optional<uint64_t> Hash = aliasNameOf(Name))
      Entry->second = aliasesNamed(Aliases, *Hash);
  return Entry->second;
}

bool Theory::isTypedefOf(Term Name, Term Type) {
  return Type.typeInfo() && any_of(aliasesOf(Name), [&](const AliasEntry &E) {
           return E.Meaning == Type.typeInfo()->Fingerprint;
         });
}

/// Whether a qualified name or a scope in a pattern leads to what \p Code
/// names, through a using-declaration or a namespace alias.
bool Theory::leadsTo(Term Name, Term Code) {
  const bool IsScope =
      Name.parent().is(Kind::Qualified) && Name.parent()[0] == Name;
  if (!IsScope &&
      !(Name.is(Kind::Qualified) && Name[1].text() == Code.lastName().text()))
    return false;
  return any_of(aliasesOf(Name), [&](const AliasEntry &E) {
    return E.Meaning == fullNameOf(Code);
  });
}

/// Handles what is special to types. False if that is nothing here.
bool Theory::reduceTypes(Term A, Term B, Ways &W) {
  if (A.is(Kind::AtLeast)) {
    const unsigned Wanted = qualifiersIn(A.text());
    if (B.is(Kind::AtLeast) ||
        (B.is(Kind::Cv) && (qualifiersIn(B.text()) & Wanted) == Wanted))
      W.offer({{A[0], B[0]}});
    else if (Wanted == 0)
      W.offer({{A[0], B}});
    return true;
  }
  if (A.has(Deduced) && !B.has(Deduced))
    std::swap(A, B);
  if (!B.has(Deduced))
    return false;
  if (!isPattern(A) && A.role() == Role::Type && A.typeInfo() && B.typeInfo()) {
    if (A.typeInfo()->Fingerprint == B.typeInfo()->Fingerprint)
      W.offer();
    else if (SolveTemplates && !A.has(Deduced))
      W.offer({{A.type(), B}});
    if (W.any() || !SolveTemplates)
      return true;
  }
  if (isPattern(A) && isTypedefOf(A, B)) {
    W.offer();
  } else if (B.is(Kind::Alias)) {
    W.offer({{A, B[0]}});
    W.offer({{A, B[1]}});
  } else if (A.is(Kind::Alias)) {
    W.offer({{A[1], B}});
  } else if (isPattern(A) && A.is(Kind::TemplateId) && B.is(Kind::TemplateId)) {
    // The arguments that a pattern leaves out at the end may be any.
    if (const std::optional<unsigned> Left = W.offerSeveral(B[1].size() + 1)) {
      W.require(A[0], B[0]);
      W.require(A[1], B[1].slice(0, B[1].size() - *Left));
    }
  } else if (isPattern(A) && A.is(Kind::Array) && B.is(Kind::Array) && !A[1]) {
    W.offer({{A[0], B[0]}});
  }
  return W.any();
}

/// Lets the run at the head of \p A take some items of \p B, fewest first.
void Theory::reduceRun(Term A, Term B, Ways &W) const {
  const Term Run = A[0][0], Rest = A.dropFront(1);
  const bool IsOpen = isOpenEnd(A.dropFront(A.size()));
  unsigned Min = 0, Max = B.size();
  if (Rest.size() == 0 && (!IsOpen || isHole(Run))) {
    Min = Max;
  } else if (Run.is(Kind::Wildcard) && startsWithRun(Rest) &&
             Rest[0][0].is(Kind::Wildcard)) {
    Max = 0;
  } else if (B.is(Kind::List) && !isPattern(B) && !B.has(AsWritten) &&
             none_of(Rest.subterms(), [](Term T) { return T.is(Kind::Run); })) {
    if (Rest.size() > B.size())
      return;
    Min = Max = B.size() - Rest.size();
  }
  if (const std::optional<unsigned> Extra = W.offerSeveral(Max - Min + 1)) {
    W.require(Run, B.slice(0, Min + *Extra));
    const Term After = B.dropFront(Min + *Extra);
    // What the rest could pass over belongs in the run, where a fix keeps it.
    if (Rest.size() != 0 && !startsWithRun(Rest) && After.size() != 0 &&
        vanishes(After[0]) && !isSplice(After[0][0])) {
      W.require(Rest[0], After[0]);
      W.require(Rest.dropFront(1), After.dropFront(1));
    } else {
      W.require(Rest, After);
    }
  }
}

bool Theory::isOpenEnd(Term End) const {
  for (auto It = Ends.find(End); It != Ends.end(); It = Ends.find(End))
    End = It->second;
  return End == OpenEnd;
}

/// \p List with each reading in place of its first choice between runs.
ArrayRef<Term> Theory::unfold(Term List) {
  const auto [Entry, IsNew] = Unfolded.try_emplace(List);
  if (!IsNew)
    return Entry->second;
  unsigned At = 0;
  while (!isChoiceOfRuns(List[At]))
    ++At;
  for (const Term Reading : List[At][0].subterms()) {
    SmallVector<NodeId> Items;
    for (const Term Part : {List.slice(0, At), Reading, List.dropFront(At + 1)})
      for (const Term Item : Part.subterms())
        Items.push_back(scratch().import(Item));
    const Term Flat = scratch()[scratch().add(Kind::Items, Items)];
    Ends.emplace(Flat.dropFront(Flat.size()), List.dropFront(List.size()));
    Entry->second.push_back(Flat);
  }
  return Entry->second;
}

void Theory::reduceLists(Term A, Term B, Ways &W) {
  if (A.size() == 0 && isOpenEnd(A)) {
    Unmatched = B;
    return W.offer();
  }
  if (startsWithRun(A))
    reduceRun(A, B, W);
  if (startsWithRun(B))
    reduceRun(B, A, W);
  if (B.size() == 0)
    return A.size() == 0 ? W.offer() : void();
  if (A.size() != 0 && !startsWithRun(A) && !startsWithRun(B))
    W.offer({{A[0], B[0]}, {A.dropFront(1), B.dropFront(1)}});
  // The items that a choice covers may end amid those of a macro.
  const auto Near = [](Term List) {
    return List.slice(0, std::min(8U, List.size())).subterms();
  };
  if (isPattern(A) && A.size() != 0 &&
      (isChoiceOfRuns(A[0])
           ? any_of(Near(B), isWrittenAsSeveral)
           : isWrittenAsSeveral(B[0]) && any_of(Near(A), isChoiceOfRuns)))
    for (const Term Flat : unfold(A))
      W.offer({{Flat, B}});
  if (!isPattern(A) || !B[0].is(Kind::Macro))
    return;
  // One macro call may stand for any number of items, but a sequence does not
  // begin at one that stands for none.
  const unsigned Min = !A.isRun() && A.dropFront(A.size()) == OpenEnd ? 1 : 0;
  for (const Term View : {B[0][0], B[0][1]})
    if (isSplice(View))
      if (const std::optional<unsigned> Extra =
              W.offerSeveral(A.size() + 1 - Min)) {
        W.require(A.slice(0, Min + *Extra), View);
        W.require(A.dropFront(Min + *Extra), B.dropFront(1));
      }
}

void Theory::reduceSet(Term A, Term B, Ways &W) {
  // Each of two patterns allows what only the other asks for.
  if (A.size() == 0 || isPattern(B))
    return W.offer();
  if (startsWithRun(A))
    return W.offer({{A[0][0], B}, {A.dropFront(1), B}});
  if (const std::optional<unsigned> I = W.offerSeveral(B.size())) {
    W.require(A[0], B[*I]);
    W.require(A.dropFront(1), B);
  }
}

/// A pattern may leave out the scopes and template arguments of a name, or give
/// scopes that the code leaves out.
void Theory::reduceName(Term Pattern, Term B, Ways &W) {
  if (!isPattern(B) && leadsTo(Pattern, B))
    return W.offer();
  if (sameKind(Pattern, B))
    W.offerSubterms(Pattern, B);
  if (Pattern.is(Kind::Tagged))
    return B.has(Deduced) && !B.is(Kind::Tagged) ? W.offer({{Pattern[0], B}})
                                                 : void();
  if (B.is(Kind::Tagged) ||
      (B.is(Kind::TemplateId) && !Pattern.is(Kind::TemplateId)))
    return W.offer({{Pattern, B[0]}});
  if (Pattern.is(Kind::Name) && B.is(Kind::Qualified))
    return W.offer({{Pattern, B[1]}});
  if (Pattern.is(Kind::Qualified) && !B.is(Kind::TemplateId))
    if (const Symbol *S = B.symbol(); S && S->Scope != 0)
      W.offer({{Pattern[1], B.lastName()}, {Pattern[0], B.at(S->Scope)}});
}

/// Lets locals of one spelling that \p A and \p B declare be the same, for as
/// long as the solution has these declarations alike. A variable remembers it:
/// none can be bound to None, so it equals None only once it has been given a
/// Choice of that.
void Theory::pairLocals(Term A, Term B, Ways &W) {
  for (const auto [One, Other] :
       zip(localsDeclaredBy(A), localsDeclaredBy(B))) {
    const Symbol *Left = One.symbol(), *Right = Other.symbol();
    if (Left == Right || Left->Text != Right->Text)
      continue;
    Term &Twin = Twins[std::minmax(Left, Right)];
    if (!Twin)
      Twin = toTerm({FirstTwin + static_cast<int>(Twins.size()), ""});
    if (!Nothing)
      Nothing = scratch()[scratch().add(Kind::Choice, NodeId{0})];
    W.require(Twin, Nothing);
  }
}

/// Names in code are the same if they refer to one declaration, or to twins.
bool Theory::reduceNamesOfCode(Term A, Term B, Ways &W) {
  const auto AsName = [](Term T) {
    if (T.is(Kind::Enumerator, Kind::Param))
      return T.slot("name");
    return T.is(Kind::Member) && T[0].text() == "this" ? T[1] : T;
  };
  if (A.kind() != B.kind()) {
    A = AsName(A);
    B = AsName(B);
  }
  A = A.is(Kind::Tagged) ? A[0] : A;
  B = B.is(Kind::Tagged) ? B[0] : B;
  if (!A.isName() || !B.isName())
    return false;
  const Symbol *Left = A.symbol(), *Right = B.symbol();
  if (Left && Right && (Left->Flags & Right->Flags & Resolved) &&
      !A.is(Kind::TemplateId) && !B.is(Kind::TemplateId)) {
    if (Left == Right || (&A.tree() != &B.tree() && Left->Identity != 0 &&
                          Left->Identity == Right->Identity))
      W.offer();
    else if (const auto It = Twins.find(std::minmax(Left, Right));
             It != Twins.end())
      W.offer({{It->second, A.at(0)}});
  } else if (sameKind(A, B)) {
    W.offerSubterms(A, B);
  }
  return true;
}

void Theory::reduceRest(Term A, Term B, Ways &W) {
  // Nothing is known of what an Opaque term leaves out.
  if (A.is(Kind::Variable, Kind::Opaque) || B.is(Kind::Variable))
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
