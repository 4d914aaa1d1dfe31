//===- Instance.cpp - Patterns with their bindings filled in --------------===//

#include "Rules/Audit/Instance.h"

#include "Term/Print/Print.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace unify {

static bool isHole(Term T) { return T.is(Kind::Variable, Kind::Wildcard); }

NodeId InstanceBuilder::copy(Term T, Lookup Bound) {
  const SaveAndRestore Deeper(Depth, Depth + 1);
  Size += Depth > MaxDepth ? MaxSize : 1;
  if (!T || tooLarge())
    return 0;
  if (isHole(T))
    if (const std::optional<Term> Value = Bound(T))
      return copy(*Value, Bound);
  if (T.is(Kind::Variable))
    return Out.as(T.role(), Out.addText(Kind::Variable, nameOf(T)));
  if (T.is(Kind::Choice))
    return copy(T[0], Bound);

  SmallVector<NodeId> Subterms;
  if (T.is(Kind::List, Kind::Items, Kind::Set))
    copyItems(T, Bound, Subterms);
  else
    for (const Term Sub : T.subterms())
      Subterms.push_back(copy(Sub, Bound));
  // Only a variable can be given a type.
  if (T.is(Kind::Typed) && !isHole(Out[Subterms.front()]))
    return Subterms.front();
  return like(T, Subterms);
}

void InstanceBuilder::copyItems(Term List, Lookup Bound,
                                SmallVectorImpl<NodeId> &Into) {
  for (const Term Item : List.subterms()) {
    const Term Copy = Out[copy(Item, Bound)];
    if (Copy.is(Kind::Run) && Copy[0].is(Kind::List, Kind::Items, Kind::Set))
      append_range(Into, Out.edges(Copy[0].id()));
    else
      Into.push_back(Copy.id());
  }
}

NodeId InstanceBuilder::mergeNodes(Term A, Term B) {
  if (A.is(Kind::Omitted) || (isHole(A) && B.is(Kind::Typed)))
    return B.id();
  SmallVector<NodeId> Subterms;
  if (A.is(Kind::Set) && B.is(Kind::Set)) {
    StringSet<> Seen;
    for (const Term Set : {A, B})
      for (const Term Item : Set.subterms())
        if (Seen.insert(toCode(Item)).second)
          Subterms.push_back(Item.id());
    return like(A, Subterms);
  }
  // One of two names may leave out scopes or template arguments.
  if (A.kind() != B.kind() || A.size() != B.size())
    return (B.is(Kind::TemplateId) || A.is(Kind::Name)) && B.size() != 0
               ? B.id()
               : A.id();
  for (const unsigned I : seq(A.size()))
    Subterms.push_back(mergeNodes(A[I], B[I]));
  return A.size() == 0 ? A.id() : like(A.text().empty() ? B : A, Subterms);
}

NodeId InstanceBuilder::like(Term T, ArrayRef<NodeId> Subterms) {
  // The text may lie in the tree that is about to grow.
  const std::string Text = T.text().str();
  return Out.as(T.role(), T.is(Kind::Name)
                              ? Out.addName(Text)
                              : Out.addText(T.kind(), Text, Subterms));
}

StringRef InstanceBuilder::nameOf(Term Variable) {
  StringRef &Name = Names[{Variable.level(), Variable.text().str()}];
  for (unsigned N = 1; Name.empty(); ++N) {
    const auto [It, IsNew] =
        Taken.insert(Variable.text().str() + (N == 1 ? "" : utostr(N)));
    if (IsNew)
      Name = It->getKey();
  }
  return Name;
}

} // namespace unify
