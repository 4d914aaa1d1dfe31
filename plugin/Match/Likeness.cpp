//===- Likeness.cpp - Fine points of when code is the same ----------------===//

#include "Match/Likeness.h"

#include "Match/Conditions/Property.h"
#include "Pattern/Equivalents.h"
#include "Term/Logic.h"

using namespace llvm;

namespace unify {

std::optional<bool> hasExactType(Term Code) {
  const TypeInfo *Type = Code.expanded().typeInfo();
  if (Code.tree().IsText && (!Type || (Type->Traits & IsUnknown)))
    return std::nullopt;
  return Type && (Type->Traits & (IsInteger | IsEnum | IsPointer));
}

bool suitsGuard(Term Guard, Term Code) {
  if (Code.expanded().role() != Role::Expr || givesTruthValue(Code.expanded()))
    return false;
  if (Guard.text() == ExactGuard)
    return true;
  // Whoever looks for `$p != NULL` does not want the p of `!p`.
  const Term Around = Guard.parent();
  const bool IsWhole = !Around || (Around.is(Kind::Choice) && !Around.parent());
  return isCondition(Code) &&
         !(IsWhole && withMacros(Code).parent().is(Kind::Prefix));
}

bool differInLiteralType(Term A, Term B) {
  if (!A.is(Kind::Binary, Kind::Prefix) || A.kind() != B.kind() ||
      A.text() == "=")
    return false;
  return any_of(seq(A.size()), [&](unsigned I) {
    const TypeInfo *Left = A[I].typeInfo(), *Right = B[I].typeInfo();
    return A[I].is(Kind::Integer, Kind::Floating) && Left && Right &&
           Left->Fingerprint != Right->Fingerprint;
  });
}

SmallVector<Term, 1> localsDeclaredBy(Term Code) {
  const Term Name = Code.is(Kind::Capture) && Code.slot("initializer")
                        ? Code.slot("name")
                        : declaredName(Code);
  SmallVector<Term, 1> Names{Name};
  if (Name.is(Kind::Bindings))
    Names = to_vector<1>(Name[0].subterms());
  erase_if(Names, [](Term T) {
    const Symbol *Declared = T.symbol();
    return !Declared || Declared->Scope != 0 ||
           (Declared->Flags & (Resolved | IsField)) != Resolved;
  });
  return Names;
}

} // namespace unify
