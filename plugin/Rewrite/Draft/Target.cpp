//===- Target.cpp - The code that an edit is made to ----------------------===//

#include "Rewrite/Draft/Target.h"

using namespace llvm;

namespace unify {
namespace {

bool givesStatements(const Reading *New, const Matcher &Solution) {
  if (!New || New->root().is(Kind::Items))
    return true;
  const Term Root = New->root();
  if (!Root.is(Kind::Variable))
    return isStatement(Root);
  const std::optional<Term> Value = boundCode(Solution, Root.text());
  return Value &&
         (isStatement(*Value) || (Value->isList() && Value->size() == 0));
}

/// Whether \p T is evaluated just once each time that its parent is, before any
/// statement within that.
bool runsWithParent(Term T) {
  const Term Parent = T.parent();
  if (Parent.is(Kind::Binary) &&
      (Parent.text() == "&&" || Parent.text() == "||"))
    return T == Parent[0];
  if (Parent.is(Kind::Conditional, Kind::If, Kind::Switch))
    return T == Parent.slot("condition");
  if (Parent.is(Kind::For))
    return T == Parent.slot("init");
  return Parent && !T.has(Unevaluated) &&
         !Parent.is(Kind::While, Kind::Do, Kind::Lambda, Kind::Function,
                    Kind::Param, Kind::Case);
}

/// The brace of a function stands for its entry or its exit.
Expected<InsertionPoint> withinBrace(Term Brace, bool IsBefore,
                                     Sources &Files) {
  const Term Body = Brace.parent().slot("body").expanded();
  const bool Closes = Brace.span().End == Body.span().End;
  if (!Body.is(Kind::Block) || Body.has(FromMacroBody) || Body[0].size() == 0 ||
      Closes != IsBefore)
    return createStringError("no statement can go at that brace");
  const Term Item = Body[0][Closes ? Body[0].size() - 1 : 0];
  const Span Gap = Closes ? Span{Item.span().End, Brace.span().End}
                          : Span{Brace.span().Begin, Item.span().Begin};
  if (!Body.span().contains(Item.span()))
    return createStringError("the statement at that brace is in another file");
  Expected<SourceSlice> Text = Files.slice(Body.tree(), Gap);
  if (!Text)
    return Text.takeError();
  if (any_of(tokenize(Text->text()),
             [](const TextToken &T) { return T.Is == TextToken::Directive; }))
    return createStringError("a directive stands at that brace");
  return InsertionPoint{Item, !IsBefore};
}

} // namespace

Term namedPart(const Pattern &Matched, const Reading *New, Term Code) {
  const auto IsSilentOn = [&](Kind K) {
    return none_of(Matched.readings(), [&](Term T) {
      return T.is(K, Kind::Variable, Kind::Wildcard, Kind::Typed);
    });
  };
  while (New && IsSilentOn(Code.kind()) && !New->root().is(Code.kind())) {
    if (Code.is(Kind::Template, Kind::Attributed))
      Code = Code[Code.size() - 1];
    else if (Code.is(Kind::TemplateId, Kind::Tagged) &&
             New->root().is(Kind::Name, Kind::Qualified))
      Code = Code[0];
    else
      break;
  }
  return Code;
}

Expected<Term> replacedBy(const Reading *New, Term Code,
                          const Matcher &Solution) {
  while (!New && Code.parent().is(Kind::Template) && isStatement(Code))
    Code = withMacroCalls(Code.parent());
  if (isStatement(Code) || Code.is(Kind::Param) ||
      !givesStatements(New, Solution))
    return Code;
  if (!New && Code.parent().is(Kind::For) && !Code.has(Parenthesized) &&
      Code != Code.parent().slot("condition"))
    return Code;
  if (Code.parent().is(Kind::ExprStmt) && !Code.parent().has(FromMacroBody))
    return withMacroCalls(Code.parent());
  return createStringError(New ? "a statement cannot replace code whose value "
                                 "is used"
                               : "code whose value is used cannot be removed");
}

Expected<InsertionPoint> insertionPoint(Term At, bool IsBefore,
                                        Sources &Files) {
  if (At.is(Kind::Empty) && At.role() == Role::Part)
    return withinBrace(At, IsBefore, Files);
  const auto StandsAlone = [](Term T) {
    const Term Owner = (T.isRun() ? T[0] : T).parent().parent();
    return isStatement(T) &&
           (contextAround(T).IsBody ||
            ((T.isRun() ? T[0] : T).parent().is(Kind::Items) &&
             !Owner.is(Kind::For, Kind::If, Kind::Switch)));
  };
  Term T = At;
  for (; !StandsAlone(T); T = withMacroCalls(T.parent())) {
    const Term Parent = T.parent();
    // What goes after a condition would not run before the branches.
    if (!Parent || !(Parent.is(Kind::Template) || runsWithParent(T)) ||
        (!IsBefore && Parent.role() == Role::Stmt &&
         !Parent.is(Kind::ExprStmt, Kind::Attributed)))
      return createStringError(Twine("no statement can go just ") +
                               (IsBefore ? "before" : "after") +
                               " code that stands there");
  }
  return InsertionPoint{T, IsBefore};
}

} // namespace unify
