//===- Placeholders.cpp - Bound code in place of variables ----------------===//

#include "Rewrite/Fill/Fill.h"
#include "Rewrite/Fill/Filler.h"
#include "Rewrite/Syntax/Head.h"
#include "Term/Print/Print.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {
namespace {

bool isName(StringRef Text) { return all_of(Text, isWordCharacter); }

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

} // namespace

Error Filler::fill() {
  // An earlier placeholder took it along.
  if (It == Pieces.end() || It->Origin != H.Where)
    return Error::success();
  if (Value.isList() && Value.size() == 0) {
    if (At && asStatement() && asStatement()->Place.IsBody)
      fillEmptyBody();
    else
      removeEmptyRun();
    return Error::success();
  }
  if (Value.is(Kind::Set) && !Value.isRun() &&
      Value[0].expanded().is(Kind::Base, Kind::MemberInit, Kind::Pack) &&
      is_contained(D.Matched.variables(), H.Name))
    return takeOwnItems();
  // `$s;` binds a macro's call, which says nothing of its statements.
  if (At && Value.has(AsWritten) && Value.role() == Role::Expr && asStatement())
    if (const Term Whole = wholeStatement(Value);
        Whole && Whole.is(Kind::Macro))
      Value = Whole;
  if (Error Failure = takeText())
    return Failure;
  if (H.IsGlued && !isName(text()))
    return createStringError(quoted(text()) + " cannot be part of a name");
  if (!At)
    return Error::success();
  // Only an expression can be put in parentheses.
  if (!Value.isSequence() && !shapeOf(Value).IsExpression &&
      isInMacroArgument() && hasBareComma(text()) && !D.Code.is(Kind::Macro) &&
      !D.Code.has(AsWritten))
    return createStringError(quoted(text()) +
                             " would split the argument of a macro");
  if (Value.role() == Role::Type)
    return fitType();
  if (!mayStand())
    return createStringError(quoted(text()) + " cannot stand where $" + H.Name +
                             " is");
  It->Form = shapeOf(Value);
  It->Place = At->Place;
  if (isStatement(Value))
    return fitStatement();
  fitExpression();
  return Error::success();
}

Error Filler::takeText() {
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
  if (code().is(Kind::Ellipsis)) {
    It->Text = "...";
    return Error::success();
  }
  // Only a type may be printed afresh: other code has macros and comments.
  const Term First = Value.isList() ? Value[0] : Value;
  if (!hasOwnText(Value) &&
      (First.has(FromMacroBody) ||
       (First.role() != Role::Type && !First.has(Deduced))))
    return createStringError("$" + H.Name + " comes from the body of a macro");
  if (!hasOwnText(Value) && hasNoName(Value))
    return createStringError("the type in $" + H.Name + " has no name");
  return D.Files.text(Value).moveInto(It->Text);
}

/// Bases and member initializers match in any order, so those of a variable
/// need not be next to each other.
Error Filler::takeOwnItems() {
  SmallVector<Term> Items;
  for (const auto &[InPattern, InCode] : D.Parts.Variables)
    if (InPattern.is(Kind::Variable) && InPattern.text() == H.Name &&
        is_contained(Value.subterms(), InCode))
      Items.push_back(InCode);
  if (Items.empty()) {
    removeEmptyRun();
    return Error::success();
  }
  const bool IsRun =
      Value.dropFront(find(Value.subterms(), Items.front()) -
                      Value.subterms().begin())[Items.size() - 1] ==
      Items.back();
  if (!IsRun && Items.front().is(Kind::Base) && At && At->Parent &&
      D.New->items(At->parent()).size() > 1)
    return createStringError("it could change the order of the base classes");
  It->Text.clear();
  for (const Term Item : Items) {
    const std::optional<ByteRange> Range = D.Old.rangeOf(Item);
    if (!Range || !hasOwnText(Item))
      return createStringError("$" + H.Name +
                               " comes from the body of a macro");
    if (Item == Items.front()) {
      It->Kept = Range;
    } else if (IsRun) {
      It->Kept->End = Range->End;
    } else {
      It = Pieces.insert(It + 1, {{"", ","}, D.keep(*Range)}) + 1;
    }
  }
  return Error::success();
}

/// Takes a comma along, or the `:` of a list that is now empty.
void Filler::removeEmptyRun() {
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

/// A statement or a declaration cannot go where a value belongs. The last check
/// would take it for the argument of a macro.
bool Filler::mayStand() const {
  // Nor is `({})` a list in parentheses.
  if (code().is(Kind::Braces) && At->Self.has(Parenthesized))
    return false;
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
  if (is_contained({"type", "result", "pointee", "element"}, Name))
    return code().is(Kind::Record, Kind::Enum);
  if (Name == "init")
    return First.role() == Role::Decl;
  if (Name == "condition")
    return code().is(Kind::Var) &&
           Own.isIn(Kind::If, Kind::Switch, Kind::While, Kind::For);
  // What reads as a call may be a macro's, or declare a constructor.
  if (Name == "arguments")
    return isInMacroArgument() || D.Code.is(Kind::Macro) ||
           (!Own.Parent->Parent && D.Code.role() == Role::Decl);
  return is_contained({"block", "body", "declaration", "handlers", "parameter",
                       "parameters", "statement", "template-parameters",
                       "variable"},
                      Name);
}

void Filler::fitExpression() {
  if (const Placed *Statement = asStatement()) {
    It->Place.IsInMacroArgument = isInMacroArgument();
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
    const Term Parent = At->Parent ? At->parent() : D.Code.parent();
    if (!Value.isRun() && Value.has(Parenthesized) &&
        (At->Parent || !D.Code.has(Parenthesized)) &&
        isUnclearIn(Parent, At->Parent ? At->Index : indexIn(Parent, D.Code),
                    Value))
      It->Place.Needs = Precedence::Postfix;
    if (It != Pieces.begin() && It[-1].Text == "sizeof")
      It->Place.Needs = Precedence::Postfix;
    return;
  }
  It->Place = {};
}

/// A template does not say which of its calls are macros, but names do.
bool Filler::isInMacroArgument() const {
  SmallVector<StringRef> Callees;
  StringRef Last;
  for (const TextToken &T : D.TemplateText.tokensIn({0, H.Where.Begin})) {
    if (T.Text == "(")
      Callees.push_back(Last);
    else if (T.Text == ")" && !Callees.empty())
      Callees.pop_back();
    Last = T.Text;
  }
  const StringRef Name = Callees.empty() ? "" : Callees.back();
  return Name == "assert" || (isName(Name) && !Name.contains('$') &&
                              none_of(Name, isLower) && any_of(Name, isUpper));
}

Error fillPlaceholders(Draft &D) {
  for (const Placeholder &H : D.With.Placeholders) {
    const std::optional<Term> Value = boundCode(D.Solution, H.Name);
    if (!Value)
      return createStringError("$" + H.Name + " is not bound here");
    const auto Terms = D.New->terms();
    const auto At = find_if(
        Terms, [&](const Placed &P) { return D.placeholderOf(P.Self) == &H; });
    if (Error Failure =
            Filler(D, H, At == Terms.end() ? nullptr : &*At, *Value).fill())
      return Failure;
  }
  return Error::success();
}

} // namespace unify
