//===- Holes.cpp - Bound code in place of variables -----------------------===//

#include "Rewrite/Draft/Draft.h"
#include "Rewrite/Syntax/Head.h"
#include "Rewrite/Syntax/Types.h"
#include "Term/Print/Print.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {
namespace {

bool isName(StringRef Text) { return all_of(Text, isWordCharacter); }

bool isQualifier(StringRef Text) {
  return Text == "const" || Text == "volatile";
}

bool hasNoName(Term Type) {
  return walk(Type, [](Term T) {
    if (T.is(Kind::Alias))
      return Walk::Skip;
    return T.is(Kind::Opaque) || (T.is(Kind::Name) &&
                                  (T.text().empty() || T.text().contains('(')))
               ? Walk::Stop
               : Walk::Enter;
  });
}

bool isDeclarator(Term T) {
  return T.is(Kind::Var, Kind::Param, Kind::Function, Kind::Typedef);
}

bool sharesOutside(Term T) {
  if (!T.isList())
    return T.has(SharesPrevious) || T.has(SharesNext);
  return T.size() != 0 &&
         (T[0].has(SharesPrevious) || T[T.size() - 1].has(SharesNext));
}

class HoleFiller {
public:
  HoleFiller(Draft &D, const Hole &H, const Placed *At, Term Value)
      : D(D), Pieces(D.Result.Pieces), H(H), At(At), Value(Value),
        It(D.pieceAt(H.Where.Begin)) {}

  Error fill() {
    // An earlier hole took it along.
    if (It == Pieces.end() || It->Origin != H.Where)
      return Error::success();
    if (Value.isList() && Value.size() == 0) {
      if (At && asStatement() && asStatement()->Place.IsBody)
        fillEmptyBody();
      else
        removeEmptyRun();
      return Error::success();
    }
    // `$s;` binds a macro's call, which says nothing of its statements.
    if (At && Value.has(AsWritten) && Value.role() == Role::Expr &&
        asStatement())
      if (const Term Whole = wholeStatement(Value); Whole.is(Kind::Macro))
        Value = Whole;
    if (Error Failure = takeText())
      return Failure;
    if (H.IsGlued && !isName(text()))
      return createStringError(quoted(text()) + " cannot be part of a name");
    if (!At)
      return Error::success();
    if (Value.role() == Role::Type)
      return fitType();
    if (!mayStand())
      return createStringError(quoted(text()) + " cannot stand where $" +
                               H.Name + " is");
    It->Form = shapeOf(Value);
    It->Place = At->Place;
    if (isStatement(Value))
      return fitStatement();
    fitExpression();
    return Error::success();
  }

private:
  StringRef text() const {
    return It->Kept ? D.Old.slice(*It->Kept) : StringRef(It->Text);
  }
  bool isFollowedBy(StringRef Token) const {
    return It + 1 != Pieces.end() && It[1].Text == Token;
  }
  void insertAfter(std::string Space, std::string Text) {
    It = Pieces.insert(It + 1, {std::move(Space), std::move(Text)}) - 1;
  }

  Error takeText() {
    if (!strayWords(D.Old, Value).empty() && !Value.has(FromMacroBody)) {
      It->Text = toCode(Value);
      return Error::success();
    }
    if (const std::optional<ByteRange> Range = D.Old.rangeOf(Value);
        Range && hasOwnText(Value) && D.Result.Where.contains(*Range)) {
      It->Kept = D.Old.balanced(*Range);
      It->Text.clear();
      return Error::success();
    }
    // Only a type may be printed afresh: other code has macros and comments.
    const Term First = Value.isList() ? Value[0] : Value;
    if (!hasOwnText(Value) &&
        (First.has(FromMacroBody) ||
         (First.role() != Role::Type && !First.has(Deduced))))
      return createStringError("$" + H.Name +
                               " comes from the body of a macro");
    if (!hasOwnText(Value) && hasNoName(Value))
      return createStringError("the type in $" + H.Name + " has no name");
    return D.Files.text(Value).moveInto(It->Text);
  }

  void fillEmptyBody() {
    It->Text = "{}";
    It->Space = " ";
    if (isFollowedBy(";"))
      Pieces.erase(It + 1);
  }

  /// Takes a comma along, or the `:` of a list that is now empty.
  void removeEmptyRun() {
    const StringRef Before = It == Pieces.begin() ? "" : StringRef(It[-1].Text);
    auto First = It, Last = It + 1;
    if (Before == ",")
      --First;
    else if (isFollowedBy(","))
      ++Last;
    else if (isFollowedBy(";") && At && asStatement())
      ++Last;
    else if (Before == ":" && isFollowedBy("{") && At && At->Parent &&
             !At->isIn(Kind::Items))
      --First;
    if (Last != Pieces.end()) {
      if (First == It && isFollowedBy(","))
        Last->Space = It->Space;
      else if (Before == "{" && Last->Text == "}" && !isMultiline(Last->Space))
        Last->Space.clear();
    }
    Pieces.erase(First, Last);
  }

  /// The statement that the hole is, `;` aside, if it stands as one.
  const Placed *asStatement() const {
    // `$a $b;` and `$a f(x);` read as declarations, whatever `$a` is.
    const bool IsMisread = At->isIn(Kind::Var, Kind::Function) &&
                           At->Index <= slotIndex(Kind::Var, "name") &&
                           isStatement(Value) &&
                           !Value.is(Kind::Record, Kind::Enum);
    const Placed *Own = At->isIn(Kind::ExprStmt) || IsMisread ? At->Parent : At;
    const bool Stands = Own->Parent
                            ? Own->isIn(Kind::Items) || Own->Place.IsBody
                            : isStatement(D.Code);
    return Stands ? Own : nullptr;
  }

  /// The value, or its only item, without any macro.
  Term code() const {
    return (Value.isList() && Value.size() == 1 ? Value[0] : Value).expanded();
  }

  /// A statement, a declaration or a braced list cannot go where a value
  /// belongs.
  bool mayStand() const {
    if (isListItem(code())) {
      Slot Place = At->Parent ? At->Place : D.Result.Place;
      Place.IsInMacroArgument |= isInMacroArgument();
      if (At->Self.has(Parenthesized) || !canHold(Place, code(), text()))
        return false;
    }
    const Term First = Value.isList() ? Value[0] : Value;
    if ((First.role() != Role::Stmt && First.role() != Role::Decl) ||
        code().is(Kind::ExprStmt) || !At->Parent)
      return true;
    if (At->Self.has(Parenthesized))
      return false;
    if (asStatement())
      return true;
    const Placed &Own = At->isIn(Kind::List) ? *At->Parent : *At;
    const StringRef Name = slotName(Own.parent().kind(), Own.Index);
    if (Name == "init")
      return First.role() == Role::Decl;
    if (Name == "condition")
      return code().is(Kind::Var) &&
             Own.isIn(Kind::If, Kind::Switch, Kind::While, Kind::For);
    // What reads as a call may be a macro's, or declare a constructor.
    if (Name == "arguments")
      return isInMacroArgument() || D.Code.is(Kind::Macro) ||
             (!Own.Parent->Parent && D.Code.role() == Role::Decl);
    return is_contained({"block", "body", "declaration", "handlers",
                         "parameter", "parameters", "statement",
                         "template-parameters", "variable"},
                        Name);
  }

  static bool isOutermost(const Placed &Statement) {
    return !Statement.Parent ||
           (Statement.isIn(Kind::Items) && !Statement.Parent->Parent);
  }

  /// The `#if` before a run of statements and the `#endif` after it go with it.
  void takeDirectives() {
    const Term First = Value[0], List = First.parent();
    const std::optional<ByteRange> Whole = D.Old.rangeOf(List.parent());
    if (!List.is(Kind::Items) || !Whole || D.Old.text()[Whole->End - 1] != '}')
      return;
    ByteRange &Kept = *It->Kept;
    const ArrayRef<TextToken> Before =
        D.Old.tokensIn({Whole->Begin, Kept.Begin});
    if (First == List[0] && List.parent().is(Kind::Block) &&
        Before.size() > 1 && Before[1].Is == TextToken::Directive &&
        (It != Pieces.begin() ||
         startsLine(D.Old.text(), D.Result.Where.Begin))) {
      Kept.Begin = Before[1].Where.Begin;
      It->Space = D.keep(Kept).Space;
    }
    const ArrayRef<TextToken> After =
        D.Old.tokensIn({Kept.End, Whole->End - 1});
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
  bool isBeforeStatement() const {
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

  Error fitStatement() {
    if (sharesOutside(Value))
      return createStringError(quoted(text()) +
                               " shares its type with another declarator");
    const bool IsEnded = text().ends_with(";") || text().ends_with("}") ||
                         (text().ends_with(":") && isBeforeStatement());
    if (Value.isList() && It->Kept)
      takeDirectives();
    if (const Placed *Statement = asStatement()) {
      It->Place = Statement->Place;
      // An `else` that dangled before may go on doing so.
      It->Place.IsAfterIf &=
          !slotAround(Value).IsAfterIf || !hasBareWord(text(), "else");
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

  void fitExpression() {
    if (const Placed *Statement = asStatement()) {
      D.Result.Form.Statements += isOutermost(*Statement) ? 1 : 0;
      if (!isFollowedBy(";"))
        insertAfter("", ";");
      return;
    }
    It->IsOutermost = !At->Parent;
    if (Value.isList() && Value.size() > 1 && !At->isIn(Kind::List, Kind::Set))
      It->Form = {true, Precedence::Comma};
    It->Place.IsInMacroArgument = isInMacroArgument();
    if (It == Pieces.begin() || !isFollowedBy(")") || It[-1].Text != "(" ||
        !At->Self.has(Parenthesized)) {
      // The author may have put them there to quieten a warning.
      if (At->Parent && !Value.isRun() && Value.has(Parenthesized) &&
          isUnclearIn(At->parent(), At->Index, Value))
        It->Place.Needs = Precedence::Postfix;
      if (It != Pieces.begin() && It[-1].Text == "sizeof")
        It->Place.Needs = Precedence::Postfix;
      return;
    }
    It->Place = {};
  }

  /// A template does not say which of its calls are macros, but names do.
  bool isInMacroArgument() const {
    const Placed *Argument = At;
    while (Argument->isIn(Kind::Binary, Kind::Conditional, Kind::Prefix,
                          Kind::Member, Kind::Braces) &&
           !Argument->parent().has(Parenthesized))
      Argument = Argument->Parent;
    if (!Argument->isIn(Kind::List) || !Argument->Parent->isIn(Kind::Call))
      return false;
    const StringRef Name =
        D.TemplateText.textOf(Argument->Parent->parent().slot("callee"));
    return Name == "assert" ||
           (isName(Name) && none_of(Name, isLower) && any_of(Name, isUpper));
  }

  Error fitType() {
    const auto CannotStand = [&] {
      return createStringError("the type " + quoted(text()) +
                               " cannot be written where $" + H.Name + " is");
    };
    const Term Type = Value.expanded();
    if (surroundsName(Value) &&
        (At->isIn(Kind::Pointer, Kind::Array, Kind::Cv, Kind::AtLeast) ||
         (At->Parent && isDeclarator(At->parent()))) &&
        !takeDeclarator())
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

  unsigned countArguments(Term Call) const {
    unsigned Count = 0;
    for (const Term Item : D.New->items(D.New->resolve(Call[1]))) {
      const std::optional<Term> Bound =
          Item.is(Kind::Variable) ? D.Solution.lookup(Item.text()) : Item;
      Count += Bound && Bound->isList() ? Bound->size() : 1;
    }
    return Count;
  }

  /// Keeps `int a[2]` whole for `$type $name`.
  bool takeDeclarator() {
    const std::optional<ByteRange> Type = D.Old.rangeOf(Value);
    const Term Owner = Value.parent();
    const auto Next = find_if(D.With.Holes, [&](const Hole &Other) {
      return It + 1 != Pieces.end() && Other.Where == It[1].Origin;
    });
    if (!Type || !isDeclarator(Owner) || Owner.is(Kind::Function) ||
        Next == D.With.Holes.end() || Next->IsGlued ||
        D.Solution.lookup(Next->Name) != Owner.slot("name") ||
        !Value.span().contains(Owner.slot("name").span()) ||
        (At->isIn(Kind::Pointer, Kind::Array)) ||
        (At->isIn(Kind::Cv, Kind::AtLeast) && text().contains('*')))
      return false;
    It->Kept = Type;
    Pieces.erase(It + 1);
    return true;
  }

  /// Removes those of \p Qualifiers that the template has beside the hole.
  void dropQualifiers(StringRef Qualifiers) {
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
  void moveQualifiersBehind() {
    while (It != Pieces.begin() && isQualifier(It[-1].Text)) {
      std::swap(It[-1], *It);
      std::swap(It[-1].Space, It->Space);
      --It;
    }
  }

  Draft &D;
  std::vector<Piece> &Pieces;
  const Hole &H;
  /// Null within a name, or within tokens that were not parsed.
  const Placed *At;
  Term Value;
  Draft::PieceIterator It;
};

} // namespace

Error fillHoles(Draft &D) {
  for (const Hole &H : D.With.Holes) {
    const std::optional<Term> Value = D.Solution.lookup(H.Name);
    if (!Value)
      return createStringError("$" + H.Name + " is not bound here");
    const auto Terms = D.New->terms();
    const auto At =
        find_if(Terms, [&](const Placed &P) { return D.holeOf(P.Self) == &H; });
    if (Error Failure =
            HoleFiller(D, H, At == Terms.end() ? nullptr : &*At, *Value).fill())
      return Failure;
  }
  return Error::success();
}

} // namespace unify
