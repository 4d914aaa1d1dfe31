//===- Decidable.cpp - What text alone can tell ---------------------------===//

#include "Match/Conditions/Decidable.h"

#include "Match/Conditions/Property.h"
#include "Pattern/Text/TextTree.h"

using namespace llvm;

namespace unify {
namespace {

/// The name that \p T is, declares or selects; else None.
Term nameOf(Term T) {
  if (const Term Declared = declaredName(T))
    return Declared;
  return T.is(Kind::Member) ? T.slot("member") : T.isName() ? T : T.at(0);
}

/// A name that nothing declares may be anything, even a macro.
bool isUndeclared(Term Name) {
  const Symbol *S = Name.symbol();
  return S && !(S->Flags & Resolved) && !Name.typeInfo();
}

bool hasKnownHead(Term T) { return !isUndeclared(T.is(Kind::Call) ? T[0] : T); }

bool hasKnownType(Term T) {
  const TypeInfo *Info = T.typeInfo();
  if (!Info)
    return T.role() == Role::Stmt || T.isList();
  return !(T.tree().Types[Info->Bare].Traits & IsUnknown);
}

bool hasKnownEffects(Term Root) {
  return !walk(Root, [](Term T) {
    const bool IsArgument =
        T.is(Kind::Name) && (T.symbol()->Flags & IsMacroParameter);
    return IsArgument || (T.is(Kind::Call) && !hasKnownHead(T)) ? Walk::Stop
                                                                : Walk::Enter;
  });
}

/// Whether its value is written out, or it reads a variable and so has none.
bool hasKnownValue(Term Root) {
  if (hasValue(Root))
    return true;
  return walk(Root, [](Term T) {
    if (T.has(Unevaluated) || (T.is(Kind::Call) && !hasKnownHead(T)))
      return Walk::Skip;
    const TypeInfo *Info = T.typeInfo();
    return T.is(Kind::Name) && (T.symbol()->Flags & (IsLocal | IsGlobal)) &&
                   Info && !(Info->Traits & IsConst)
               ? Walk::Stop
               : Walk::Enter;
  });
}

bool isKnown(Basis Needed, Term T) {
  switch (Needed) {
  case Basis::Syntax:
    return true;
  case Basis::Place:
    return !T.parent().parent().is(Kind::Directive);
  case Basis::Head:
    return hasKnownHead(T);
  case Basis::Effects:
    return hasKnownEffects(T);
  case Basis::Value:
    return hasKnownValue(T);
  case Basis::Symbol:
    return !isUndeclared(nameOf(T));
  case Basis::Type:
    return hasKnownType(T);
  case Basis::Compiler:
    return false;
  }
  llvm_unreachable("unknown basis");
}

/// One known property that fails decides an alternative, and one alternative
/// that is known to hold decides them all.
bool areKnown(ArrayRef<std::vector<const Property *>> Alternatives, Term T) {
  bool Decided = true;
  for (const ArrayRef<const Property *> Each : Alternatives) {
    if (any_of(Each, [&](const Property *P) {
          return isKnown(P->RestsOn, T) && !P->Holds(T);
        }))
      continue;
    if (all_of(Each, [&](const Property *P) { return isKnown(P->RestsOn, T); }))
      return true;
    Decided = false;
  }
  return Decided;
}

} // namespace

bool isDecidable(const Condition &C, Term Subject, VariableLookup Lookup) {
  const auto KnowsOperands = [&](const Pattern &Comparison) {
    return all_of(Comparison.variables(), [&](StringRef Name) {
      const std::optional<Term> Value = Lookup(Name);
      return Value && hasKnownValue(*Value);
    });
  };
  switch (C.Is) {
  case Test::Property:
    return areKnown(C.Properties, Subject);
  case Test::Type:
    return Subject.typeInfo() || hasKnownType(Subject);
  case Test::Value:
    return hasKnownValue(Subject) && all_of(C.Patterns, KnowsOperands);
  case Test::Count:
    return all_of(C.Patterns, KnowsOperands);
  case Test::Declaration:
  case Test::File:
  case Test::Is:
  case Test::Inside:
  case Test::Regex:
  case Test::Contains:
  case Test::Has:
  case Test::Use:
  case Test::All:
  case Test::Any:
  case Test::Not:
    return true;
  default:
    return false;
  }
}

bool mayHoldUnseen(const Condition &C, Term Subject) {
  // What is around a macro's body depends on where the macro is used.
  if (C.Is == Test::Inside)
    return bool(directiveAround(Subject.parent()));
  // A function may be declared again, and a header may have it.
  if (C.Is == Test::Declaration)
    return nameOf(Subject).symbol() &&
           !(nameOf(Subject).symbol()->Flags & IsLocal);
  return (C.Is == Test::Has || C.Is == Test::Contains) &&
         walk(Subject, [](Term T) {
           return T.is(Kind::Opaque) ? Walk::Stop : Walk::Enter;
         });
}

} // namespace unify
