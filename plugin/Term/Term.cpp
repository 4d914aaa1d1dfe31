//===- Term.cpp - A handle to a term --------------------------------------===//

#include "Term/Term.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SmallVector.h"

using namespace llvm;

namespace unify {

Span Term::span() const {
  if (!isRun() && !is(Kind::List))
    return node().Where;
  if (size() == 0)
    return {};
  const Span Front = (*this)[0].span(), Back = (*this)[size() - 1].span();
  // The items may come from several files.
  if (!Front || Back.End < Front.End ||
      (Owner->Files.size() > 1 &&
       &Owner->fileOf(Front) != &Owner->fileOf(Back)))
    return Front;
  return {Front.Begin, Back.End};
}

Term Term::expanded() const {
  Term T = *this;
  while (T.is(Kind::Macro))
    T = T[1];
  return T;
}

Term Term::lastName() const {
  for (Term T = expanded();;) {
    if (T.is(Kind::Qualified))
      T = T[1].expanded();
    else if (T.is(Kind::TemplateId, Kind::Tagged))
      T = T[0].expanded();
    else
      return T.is(Kind::Name) ? T : at(0);
  }
}

const Symbol *Term::symbol() const {
  const Term Name = lastName();
  return Name ? &Owner->Symbols[Name.node().Value] : nullptr;
}

const TypeInfo *Term::typeInfo() const {
  if (isRun() || node().Type == 0 || is(Kind::Variable))
    return nullptr;
  return &Owner->Types[node().Type];
}

Term Term::type() const {
  const TypeInfo *Info = typeInfo();
  return at(Info ? Info->Term : 0);
}

Term Term::bareType() const {
  const TypeInfo *Info = typeInfo();
  return at(Info ? Owner->Types[Info->Bare].Term : 0);
}

std::optional<APSInt> Term::constant() const {
  const Term T = expanded();
  if (T.isRun() || !T.has(Constant))
    return std::nullopt;
  const ArrayRef<ConstantInfo> All = Owner->Constants.all();
  const ConstantInfo *It = partition_point(
      All, [&](const ConstantInfo &C) { return C.Node < T.id(); });
  if (It != All.end() && It->Node == T.id())
    return APSInt(APInt(64, It->Bits), It->IsSigned == 0);
  // A literal has no entry, as its text is its value.
  if (uint64_t Value = 0;
      T.is(Kind::Integer) && !T.text().getAsInteger(10, Value))
    return APSInt::getUnsigned(Value);
  if (int64_t Value = 0;
      T.is(Kind::Integer) && !T.text().getAsInteger(10, Value))
    return APSInt::get(Value);
  return std::nullopt;
}

bool walk(Term Root, function_ref<Walk(Term)> Visit) {
  SmallVector<Term, 32> Stack{Root};
  SmallDenseSet<NodeId, 32> Seen;
  while (!Stack.empty()) {
    const Term T = Stack.pop_back_val();
    const Walk Next = Visit(T);
    if (Next == Walk::Stop)
      return true;
    if (Next == Walk::Skip)
      continue;
    for (unsigned I = T.size(); I-- != 0;)
      if (const Term Sub = T[I]; Sub && Seen.insert(Sub.id()).second)
        Stack.push_back(Sub);
  }
  return false;
}

} // namespace unify
