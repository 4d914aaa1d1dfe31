//===- Alignment.cpp - What each part of a pattern matched ----------------===//

#include "Rewrite/Draft/Alignment.h"

#include "Rewrite/Syntax/SyntaxContext.h"
#include "Term/Source.h"

using namespace llvm;

namespace unify {
namespace {

bool hasVariable(Term P) {
  return walk(P, [](Term T) {
    return T.is(Kind::Variable, Kind::Wildcard) ? Walk::Stop : Walk::Enter;
  });
}

bool isLeaf(Term P) {
  return P.is(Kind::Name, Kind::Integer, Kind::Floating, Kind::Character,
              Kind::String, Kind::Tokens) ||
         (P.is(Kind::Qualified, Kind::Specifier, Kind::Attribute) &&
          !hasVariable(P));
}

bool isOwnDeclaration(Term Code) {
  return Code.is(Kind::Var, Kind::Function, Kind::Record) &&
         hasOwnText(Code.slot("name"));
}

bool isRun(Term P) { return P.is(Kind::Run); }

} // namespace

Alignment::Alignment(const Pattern &P, Term Code, Matcher &Solution)
    : Root(Code), Solution(Solution) {
  align(P.root(), Code);
  if (!Inner.empty() && Inner.front().InCode.span() == Code.span())
    Root = Inner.front().InCode;
}

bool Alignment::fits(Term P, Term Code) {
  return Solution.unify(P, Code, [] { return true; });
}

/// Whether \p P is `$s;` and the variable is all of \p Code.
bool Alignment::isBoundTo(Term P, Term Code) const {
  if (!P.is(Kind::ExprStmt) || !P[0].is(Kind::Variable))
    return false;
  const std::optional<Term> Value = Solution.lookup(P[0].text());
  return Value && Value->span() == Code.span();
}

void Alignment::align(Term P, Term Code) {
  if (!P || !Code)
    return;
  if (P.is(Kind::Choice)) {
    for (const Term Option : P.subterms())
      if (fits(Option, Code))
        return align(Option, Code);
    return align(P[0], Code);
  }
  if (P.is(Kind::Typed, Kind::Guarded, Kind::Run))
    return align(P[0], Code);
  // No variable holds all that `<... P ...>` matched, as none does for `$_`.
  if (P.is(Kind::Variable, Kind::Wildcard, Kind::Containing))
    return Variables.push_back({P, Code});
  if (Code.is(Kind::Choice)) {
    for (const Term Option : Code.subterms())
      if (fits(P, Option))
        return align(P, Option);
  }
  if (P.is(Kind::Omitted)) {
    if (Code.isList())
      append_range(Omitted, Code.subterms());
    else
      Omitted.push_back(Code);
    return;
  }
  if (Code.is(Kind::Macro)) {
    // The compiler knows better than a guess what the macros in a declaration
    // are.
    if (isOwnDeclaration(Code[1]) && fits(P, Code[1]))
      return align(P, Code[1]);
    if (Code[0] && fits(P, Code[0]))
      return align(P, Code[0]);
    Expanded.push_back(Code);
    if (!isLeaf(P))
      return align(P, Code[1]);
  }
  if (isLeaf(P)) {
    if (Code.is(Kind::TemplateId))
      Omitted.push_back(Code[1]);
    else if (Code.is(Kind::Tagged))
      Omitted.push_back(Code);
    return Leaves.push_back({P, Code});
  }
  if (P.is(Kind::AtLeast) && Code.is(Kind::Cv))
    return align(P[0], Code[0]);
  if (P.is(Kind::Set))
    return alignSet(P, Code);
  if (P.isList())
    return alignList(P, Code.isList() ? Code : Code.alone());
  if (P.kind() == Code.kind() && P.size() == Code.size()) {
    Inner.push_back({P, Code});
    for (unsigned I = 0; I != P.size(); ++I)
      align(P[I], Code[I]);
    return;
  }

  // One side has braces, a semicolon or a prefix that the other leaves out.
  if (Code.is(Kind::Block) && !isBoundTo(P, Code) &&
      (Code[0].size() == 1 ||
       count_if(Code[0].subterms(), std::not_fn(vanishes)) == 1)) {
    Unbraced.push_back(Code);
    return alignList(P.alone(), Code[0]);
  }
  const bool SkipsAttributes =
      Code.is(Kind::Attributed) &&
      (P.is(Kind::ExprStmt) ? !isBoundTo(P, Code) : fits(P, Code[1]));
  if (P.is(Kind::Block, Kind::ExprStmt, Kind::AtLeast) && !SkipsAttributes)
    return align(P[0], Code);
  if (Code.size() == 1 &&
      (Code.isList() || Code.is(Kind::Block, Kind::ExprStmt)))
    return align(P, Code[0]);
  if (Code.is(Kind::Qualified, Kind::Attributed, Kind::Template)) {
    for (unsigned I = 0; I + 1 != Code.size(); ++I)
      if (Code[I])
        Omitted.push_back(Code[I]);
    return align(P, Code[Code.size() - 1]);
  }
  // A type may be spelt in another way, but statements must be accounted for.
  if (Code.role() == Role::Stmt)
    Omitted.push_back(Code);
  else
    Leaves.push_back({P, Code});
}

/// How many items of \p Code the run that begins \p P stands for.
unsigned Alignment::runLength(Term P, Term Code) {
  const Term Rest = P.dropFront(1);
  if (none_of(Rest.subterms(), isRun) && none_of(Code.subterms(), vanishes))
    return Code.size() - std::min(Code.size(), Rest.size());
  if (P[0][0].is(Kind::Variable))
    if (const std::optional<Term> Run = Solution.lookup(P[0][0].text()))
      return std::min(Code.size(), Run->size());
  unsigned Length = 0;
  while (Length != Code.size() && !fits(Rest, Code.dropFront(Length)))
    ++Length;
  return Length;
}

void Alignment::alignList(Term P, Term Code) {
  for (; P.size() != 0 && Code.size() != 0; P = P.dropFront(1)) {
    for (; Code.size() > 1 && vanishes(Code[0]) && !isRun(P[0]) &&
           !fits(P[0], Code[0]);
         Code = Code.dropFront(1))
      Omitted.push_back(Code[0]);
    const unsigned Length = isRun(P[0]) ? runLength(P, Code) : 1;
    align(P[0], isRun(P[0]) ? Code.slice(0, Length) : Code[0]);
    Code = Code.dropFront(Length);
  }
  append_range(Omitted, Code.subterms());
}

/// A run takes the items that the code has where the pattern has the run.
void Alignment::alignSet(Term P, Term Code) {
  const auto Patterns = P.subterms();
  auto Run = find_if(Patterns, isRun);
  for (const Term Item : Code.subterms()) {
    const auto Own =
        find_if(Patterns, [&](Term T) { return !isRun(T) && fits(T, Item); });
    if (Own != Patterns.end()) {
      align(*Own, Item);
      if (const auto Next = std::find_if(Own, Patterns.end(), isRun);
          Next != Patterns.end())
        Run = Next;
    } else if (Run != Patterns.end()) {
      align(*Run, Item);
    } else {
      Omitted.push_back(Item);
    }
  }
}

} // namespace unify
