//===- Names.cpp - How a name or a literal is used ------------------------===//

#include "Rewrite/Syntax/Names.h"

namespace unify {

bool hasFlag(Term Name, uint32_t Flags) {
  const Symbol *S = Name.symbol();
  return S && (S->Flags & Flags) != 0;
}

NameRole roleOfName(Term Code) {
  while (Code.parent().is(Kind::TemplateId) && Code.parent()[0] == Code)
    Code = Code.parent();
  if (Code.role() != Role::Part)
    return NameRole::Free;
  if (Code.parent().is(Kind::Member))
    return NameRole::Member;
  return Code.parent().role() == Role::Decl ? NameRole::Declared
                                            : NameRole::Free;
}

bool isUsedAs(const Placed &P, NameRole Wanted) {
  if (P.isIn(Kind::TemplateId) && P.Index == 0)
    return isUsedAs(*P.Parent, Wanted);
  if (P.isIn(Kind::Member) && P.Index == 1)
    return Wanted == NameRole::Member ||
           (Wanted == NameRole::Free && P.parent()[0].text() == "this");
  const bool IsDeclared = P.Parent && P.parent().role() == Role::Decl &&
                          slotName(P.parent().kind(), P.Index) == "name";
  return Wanted == (IsDeclared ? NameRole::Declared : NameRole::Free);
}

bool takesSpelling(const Placed &P) {
  return P.Parent && !P.isIn(Kind::Attribute) &&
         !(P.isIn(Kind::Qualified) && P.Index != 0) &&
         (P.Self.is(Kind::Name, Kind::Qualified) || isNumber(P.Self) ||
          P.Self.is(Kind::Character, Kind::String));
}

} // namespace unify
