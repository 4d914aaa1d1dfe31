//===- BoundTypes.cpp - A type in place of a variable ---------------------===//

#include "Rewrite/Fill/Filler.h"
#include "Rewrite/Syntax/Types.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {
namespace {

bool isQualifier(StringRef Text) {
  return Text == "const" || Text == "volatile";
}

bool isDeclarator(Term T) {
  return T.is(Kind::Var, Kind::Param, Kind::Function, Kind::Typedef);
}

/// The name that \p Declaration declares, with the parameters of a function.
std::optional<ByteRange> coreOf(const Passage &Text, Term Declaration) {
  std::optional<ByteRange> Core = Text.rangeOf(Declaration.slot("name"));
  if (!Core || !Declaration.is(Kind::Function))
    return Core;
  int Depth = 0;
  for (const TextToken &T : Text.tokensIn({Core->End, Text.range().End}))
    if ((Depth += T.nesting()) <= 0)
      return Depth == 0 && T.Text == ")"
                 ? std::optional(ByteRange{Core->Begin, T.Where.End})
                 : std::nullopt;
  return std::nullopt;
}

} // namespace

Error Filler::fitType() {
  const auto CannotStand = [&] {
    return createStringError("the type " + quoted(text()) +
                             " cannot be written where $" + H.Name + " is");
  };
  // In `A::B::~B` and `A::B::B` only the first is the whole name.
  if ((At->isIn(Kind::Destructor) ||
       (At->isIn(Kind::Qualified) && At->Index == 1)) &&
      !Value.is(Kind::Name))
    if (const std::optional<ByteRange> Last = D.Old.rangeOf(Value.lastName());
        Last && It->Kept) {
      It->Kept = Last;
      return Error::success();
    }
  if (Value.is(Kind::Pack))
    moveDots();

  const Term Type = Value.expanded();
  if (surroundsName(Value) &&
      (At->isIn(Kind::Pointer, Kind::Array, Kind::Cv, Kind::AtLeast) ||
       (At->Parent && isDeclarator(At->parent()))) &&
      !splitAroundName())
    return CannotStand();
  if (At->isIn(Kind::Cv, Kind::AtLeast)) {
    if (Value.is(Kind::Pointer) && Type.text() != "*")
      return CannotStand();
    if (Type.is(Kind::Cv))
      dropQualifiers(Type.text());
    if ((Value.is(Kind::Cv) ? Value[0] : Value).is(Kind::Pointer))
      moveQualifiersBehind();
  }
  const bool IsCompound = At->Parent && isCompound(Value, text());
  if (IsCompound && needsName(At->parent(), At->Index))
    return CannotStand();
  if (IsCompound && At->Index == 0 && At->isIn(Kind::Call)) {
    if (!canBeCast(countArguments(At->parent()), At->Parent->Place))
      return CannotStand();
    D.respell(At->parent());
    It->Form = {true, Precedence::Comma};
    It->Place.Needs = Precedence::Postfix;
    if (!At->Parent->Parent)
      D.Result.Form.Binds = Precedence::Unary;
  }
  // `char *p` stays so.
  if ((text().rtrim("*&.").ends_with(" ") || text().ends_with("**") ||
       text().ends_with("&&")) &&
      (!It->Kept || !isSpace(D.Old.text()[It->Kept->End])) &&
      It + 1 != Pieces.end() && It[1].Space == " " && It[1].Text != "=" &&
      (It == Pieces.begin() || It[-1].Text != "->"))
    It[1].Space.clear();
  return Error::success();
}

unsigned Filler::countArguments(Term Call) const {
  unsigned Count = 0;
  for (const Term Item : D.New->items(D.New->resolve(Call[1]))) {
    const std::optional<Term> Bound =
        Item.is(Kind::Variable) ? D.Solution.lookup(Item.text()) : Item;
    Count += Bound && Bound->isList() ? Bound->size() : 1;
  }
  return Count;
}

/// The declaration of the template whose type has the placeholder at its base.
const Placed *Filler::declarator() const {
  const Placed *Type = At;
  while (Type->isIn(Kind::Cv, Kind::AtLeast, Kind::Pointer))
    Type = Type->Parent;
  return Type->Parent && isDeclarator(Type->parent()) ? Type->Parent : nullptr;
}

/// Puts the two halves of a type such as `int (*)[3]` around the new name.
bool Filler::splitAroundName() {
  const Term Owner = Value.parent();
  const std::optional<ByteRange> Type = D.Old.rangeOf(Value);
  if (!Type || !isDeclarator(Owner) || !declarator() ||
      Value.has(FromMacroBody) || At->isIn(Kind::Pointer, Kind::Array) ||
      (At->isIn(Kind::Cv, Kind::AtLeast) &&
       (text().contains('*') || At->Parent->Parent != declarator())))
    return false;
  const std::optional<ByteRange> Old = coreOf(D.Old, Owner);
  const std::optional<ByteRange> New =
      coreOf(D.TemplateText, declarator()->Self);
  if (!Old || !New || !Type->contains(*Old))
    return false;
  const ArrayRef<TextToken> Front = D.Old.tokensIn({Type->Begin, Old->Begin});
  const ArrayRef<TextToken> Back = D.Old.tokensIn({Old->End, Type->End});
  if (Front.empty() || Back.empty())
    return false;
  It->Text.clear();
  It->Kept = {Type->Begin, Front.back().Where.End};
  D.pieceAt(New->Begin)->Space = D.keep(*Old).Space;
  Piece Rest = D.keep({Back.front().Where.Begin, Type->End});
  // Attributes that follow the name in the template go after this.
  Rest.Origin = {New->End, New->End};
  Pieces.insert(D.piecePast(New->End), Rest);
  It = D.pieceAt(H.Where.Begin);
  return true;
}

/// `const $T &$p` is `const Ts &...p` where `$T` is `Ts...`.
void Filler::moveDots() {
  const std::optional<ByteRange> Each = D.Old.rangeOf(Value[0]);
  if (!Each || !declarator() ||
      !At->isIn(Kind::Pointer, Kind::Cv, Kind::AtLeast))
    return;
  It->Text.clear();
  It->Kept = Each;
  const Term Type = declarator()->Self.slot("type");
  D.respell(Type);
  Pieces.insert(D.pieceAfter(Type), {"", "..."});
  It = D.pieceAt(H.Where.Begin);
}

/// Removes those of \p Qualifiers that the template has beside the placeholder.
void Filler::dropQualifiers(StringRef Qualifiers) {
  auto First = It, Last = It + 1;
  while (First != Pieces.begin() && isQualifier(First[-1].Text))
    --First;
  while (Last != Pieces.end() && isQualifier(Last->Text))
    ++Last;
  const std::string Space = First->Space;
  Pieces.erase(std::remove_if(First, Last,
                              [&](const Piece &P) {
                                return isQualifier(P.Text) &&
                                       Qualifiers.contains(P.Text);
                              }),
               Last);
  First->Space = Space;
  It = D.pieceAt(H.Where.Begin);
}

/// `const $T` is `char *const` where `$T` is `char *`.
void Filler::moveQualifiersBehind() {
  while (It != Pieces.begin() && isQualifier(It[-1].Text)) {
    std::swap(It[-1], *It);
    std::swap(It[-1].Space, It->Space);
    --It;
  }
}

} // namespace unify
