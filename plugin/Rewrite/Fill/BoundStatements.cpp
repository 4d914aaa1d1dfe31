//===- BoundStatements.cpp - Statements in place of a variable ------------===//

#include "Rewrite/Fill/Filler.h"

using namespace llvm;

namespace unify {
namespace {

bool sharesOutside(Term T) {
  if (!T.isList())
    return T.has(SharesPrevious) || T.has(SharesNext);
  return T.size() != 0 &&
         (T[0].has(SharesPrevious) || T[T.size() - 1].has(SharesNext));
}

} // namespace

/// The statement that the placeholder is, `;` aside, if it stands as one.
const Placed *Filler::asStatement() const {
  // `$a $b;` and `$a f(x);` read as declarations, whatever `$a` is.
  const bool IsMisread = At->isIn(Kind::Var, Kind::Function) &&
                         At->Index <= slotIndex(Kind::Var, "name") &&
                         isStatement(Value) &&
                         !Value.is(Kind::Record, Kind::Enum);
  const Placed *Own = At->isIn(Kind::ExprStmt) || IsMisread ? At->Parent : At;
  const bool Stands = Own->Parent ? Own->isIn(Kind::Items) || Own->Place.IsBody
                                  : isStatement(D.Code);
  return Stands ? Own : nullptr;
}

bool Filler::isOutermost(const Placed &Statement) {
  return !Statement.Parent ||
         (Statement.isIn(Kind::Items) && !Statement.Parent->Parent);
}

void Filler::fillEmptyBody() {
  It->Text = "{}";
  It->Space = " ";
  if (isFollowedBy(";"))
    Pieces.erase(It + 1);
}

/// The `#if` before a run of statements and the `#endif` after it go with it.
void Filler::takeDirectives() {
  const Term First = Value[0], List = First.parent();
  const std::optional<ByteRange> Whole = D.Old.rangeOf(List.parent());
  if (!List.is(Kind::Items) || !Whole || D.Old.text()[Whole->End - 1] != '}')
    return;
  ByteRange &Kept = *It->Kept;
  const ArrayRef<TextToken> Before = D.Old.tokensIn({Whole->Begin, Kept.Begin});
  if (First == List[0] && List.parent().is(Kind::Block) && Before.size() > 1 &&
      Before[1].Is == TextToken::Directive &&
      (It != Pieces.begin() ||
       startsLine(D.Old.text(), D.Result.Where.Begin))) {
    Kept.Begin = Before[1].Where.Begin;
    It->Space = D.keep(Kept).Space;
  }
  const ArrayRef<TextToken> After = D.Old.tokensIn({Kept.End, Whole->End - 1});
  if (Value[Value.size() - 1] == List[List.size() - 1] && !After.empty() &&
      After.front().Is == TextToken::Directive) {
    Kept.End = After.back().Where.End;
    if (It + 1 == Pieces.end())
      insertAfter(D.lineBreak(), "");
    else if (!isMultiline(It[1].Space))
      It[1].Space = D.lineBreak();
  }
}

/// Whether the template goes on with something that can take a label.
bool Filler::isBeforeStatement() const {
  const Placed *Own = asStatement();
  if (!Own || !Own->isIn(Kind::Items))
    return false;
  const SmallVector<Term> Items = D.New->items(Own->parent());
  if (Own->Index + 1 == Items.size())
    return false;
  const Term Bound = D.statementsOf(Items[Own->Index + 1]);
  const Term Next = Bound ? Bound : D.valueOf(Items[Own->Index + 1]);
  return Next.role() == Role::Stmt && !Next.isList() &&
         !(Next.is(Kind::ExprStmt) && D.valueOf(Next[0]).isList());
}

/// Whether the value needs no semicolon after it.
bool Filler::isEnded() const {
  const Term Last = Value.isList() ? Value[Value.size() - 1] : Value;
  const bool IsItem = Last.parent().is(Kind::Items);
  if (text().ends_with(":"))
    return isBeforeStatement() || Last.parent().parent().is(Kind::Record);
  if (text().ends_with(";") || text().ends_with("}"))
    return true;
  // A macro's call may have stood without one, unless it was an argument.
  return IsItem && Last.is(Kind::Macro) && It->Kept &&
         !StringRef("),").contains(
             D.Old.text().drop_front(It->Kept->End).ltrim().take_front());
}

Error Filler::fitStatement() {
  if (sharesOutside(Value))
    return createStringError(quoted(text()) +
                             " shares its type with another declarator");
  const bool IsEnded = isEnded();
  if (Value.isList() && It->Kept)
    takeDirectives();
  if (const Placed *Statement = asStatement()) {
    if (Statement->Self.is(Kind::Var, Kind::Function))
      D.respellAll();
    It->Place = Statement->Place;
    // An `else` that dangled before may go on doing so.
    It->Place.IsAfterIf =
        It->Place.IsAfterIf &&
        (!contextAround(Value).IsAfterIf || !hasBareWord(text(), "else"));
    It->IsOutermost = isOutermost(*Statement);
    if (IsEnded && isFollowedBy(";"))
      Pieces.erase(It + 1);
    else if (!IsEnded && !isFollowedBy(";") && Value.role() != Role::Decl)
      insertAfter("", ";");
    return Error::success();
  }
  if (code().is(Kind::ExprStmt, Kind::Var) && It->Kept &&
      text().ends_with(";") && !At->isIn(Kind::Template)) {
    --It->Kept->End;
    It->Form = code().is(Kind::Var) ? Shape() : shapeOf(code()[0]);
  }
  return Error::success();
}

} // namespace unify
