//===- TheoryNames.cpp - When two names or types are the same -------------===//

#include "Match/Likeness.h"
#include "Match/Ways.h"
#include "Term/Spelling.h"

using namespace llvm;

namespace unify {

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

} // namespace unify
