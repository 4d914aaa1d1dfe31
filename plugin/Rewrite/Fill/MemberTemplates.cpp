//===- MemberTemplates.cpp - The keyword before a member template ---------===//

#include "Rewrite/Fill/Fill.h"

using namespace llvm;

namespace unify {

/// Whether a variable in \p Part of the template has a dependent type.
static bool isDependent(const Draft &D, Term Part) {
  return walk(Part, [&](Term T) {
    const TypeInfo *Type =
        T.is(Kind::Variable) ? D.valueOf(T).expanded().typeInfo() : nullptr;
    return Type && (Type->Traits & IsDependent) ? Walk::Stop : Walk::Enter;
  });
}

Error markMemberTemplates(Draft &D) {
  if (!D.New)
    return Error::success();
  for (const Placed &P : D.New->terms()) {
    if (!P.Self.is(Kind::TemplateId))
      continue;
    // `x.get<T>` has the arguments within the member, and `X::get<T>` around.
    const bool IsMember = P.isIn(Kind::Member) && P.Index == 1;
    const Term Named = D.New->resolve(P.Self[0]);
    if (!IsMember && !Named.is(Kind::Qualified))
      continue;
    const auto Name = D.pieceOf(Named.is(Kind::Qualified) ? Named[1] : Named);
    if (Name == D.Result.Pieces.begin() || Name == D.Result.Pieces.end() ||
        Name[-1].Text == "template" || isDefinition(D.Code) ||
        !isDependent(D, IsMember ? P.parent()[0] : Named[0]))
      continue;
    D.Result.Pieces.insert(Name, {std::exchange(Name->Space, " "), "template"});
  }
  return Error::success();
}

} // namespace unify
