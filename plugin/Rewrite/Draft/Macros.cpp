//===- Macros.cpp - Edits in and around macro calls -----------------------===//

#include "Rewrite/Draft/Draft.h"
#include "Term/Display.h"

using namespace llvm;

namespace unify {
namespace {

/// The call that \p T is, or comes from. Code that a macro tears apart is a
/// Macro too, as `f(ARGS)` is, and has the call within it.
Term callOf(Term Code) {
  Term T = Code;
  while (T.size() != 0 && !T.is(Kind::Macro) && T.parent())
    T = T.parent();
  if (!T.is(Kind::Macro))
    return Code;
  if (T[1].has(FromMacroBody) && T[0].is(Kind::Call, Kind::Name))
    return T;
  Term First;
  walk(T, [&](Term Part) {
    if (Part == T[1] || (Part != T && Part.is(Kind::Macro)))
      return Walk::Skip;
    if (Part.has(AsWritten) && !Part.has(Inert) &&
        Part.is(Kind::Call, Kind::Name) && Part.span() != T.span() &&
        (!First || Part.span() < First.span()))
      First = Part;
    return Walk::Enter;
  });
  return First ? First : T;
}

std::string nameOfMacro(const Draft &D, Term T) {
  const std::optional<SourceSlice> Call =
      expectedToOptional(D.Files.slice(T.tree(), callOf(T).span()));
  return "macro '" + macroName(Call ? Call->text() : "") + "'";
}

Error inMacroBody(const Draft &D, Term T) {
  return createStringError("it would edit the body of " + nameOfMacro(D, T));
}

/// Whether two uses of one argument mean the same. Each may have its own local
/// variables, if their types agree.
bool areAlike(Term A, Term B) {
  const auto Names = [](Term Root) {
    SmallVector<Term> Found;
    walk(Root, [&](Term T) {
      if (T.has(AsWritten))
        return Walk::Skip;
      if (T.is(Kind::Name) && !T.has(FromMacroBody))
        Found.push_back(T);
      return Walk::Enter;
    });
    return Found;
  };
  return A == B ||
         ((A.role() == Role::Expr) == (B.role() == Role::Expr) &&
          equal(Names(A), Names(B), [](Term X, Term Y) {
            return X.symbol() == Y.symbol() ||
                   ((X.symbol()->Flags & Y.symbol()->Flags & IsLocal) &&
                    X.type() == Y.type());
          }));
}

/// Fits the replacement to each use that \p Expansion makes of the match's
/// text. False if one of them is other code.
bool fitToUses(Draft &D, Term Expansion) {
  const StringRef Own = D.Old.slice(D.Old.range());
  const std::string Prefix = Own.str() + "_", Suffix = "_" + Own.str();
  const auto Items = (D.Code.isRun() ? D.Code : D.Code.alone()).subterms();
  SyntaxContext &Place = D.Result.Place;
  return !walk(Expansion, [&](Term Use) {
    if (Use.has(AsWritten))
      return Walk::Skip;
    // Only the result shows that a macro pastes its argument into a name.
    if (Use.is(Kind::Name) && Use.has(FromMacroBody) &&
        Place.IsInMacroArgument &&
        (Use.text().starts_with(Prefix) || Use.text().ends_with(Suffix)))
      return Walk::Stop;
    if (Use.isList() || Use.has(FromMacroBody) ||
        !D.Code.span().contains(Use.span()))
      return Walk::Enter;
    const auto Like = find_if(Items, [&](Term Item) {
      return Item.span() == Use.span() &&
             Item.expanded().kind() == Use.expanded().kind();
    });
    // A token of the match that is part of other code, as `f` in `o.f(1)`.
    if (Like == Items.end())
      return Use.size() == 0 && !D.Code.has(AsWritten) ? Walk::Stop
                                                       : Walk::Enter;
    if (!areAlike(*Like, Use))
      return Walk::Stop;
    const SyntaxContext Other = contextAround(Use);
    Place.Needs = std::max(Place.Needs, Other.Needs);
    Place.IsBody |= Other.IsBody;
    Place.IsBeforeElse |= Other.IsBeforeElse;
    return Walk::Skip;
  });
}

/// The match is within \p Call, which may use an argument many times. Any code
/// that a macro tears apart counts as its call.
Error fitToMacroCall(Draft &D, Term Call, bool IsInnermost, bool IsInBraces) {
  Expected<SourceSlice> Text = D.Files.slice(Call.tree(), Call.span());
  if (!Text)
    return Text.takeError();
  const ByteRange Match = D.Old.range();
  // A body or a namespace that follows a macro is none of its arguments.
  if (Text->File != D.Result.File ||
      (IsInBraces && !Text->text().rtrim("; ").ends_with(")")))
    return Error::success();
  int Depth = 0;
  for (const TextToken &T : tokenize(D.Old.slice({Text->Begin, Match.Begin})))
    Depth += T.Text == "(" || T.Text == ")" ? T.nesting() : 0;
  if (Depth == 0)
    return Error::success();

  D.Result.Place.IsInMacroArgument |=
      IsInnermost && Depth == 1 && !D.With.IsVerbatim;
  if (fitToUses(D, Call[1]))
    return Error::success();
  return createStringError(nameOfMacro(D, Call) + " also uses " +
                           quoted(D.Old.slice(Match)) + " in another way");
}

/// Whether a macro call that \p Code does not hold whole gives it a token.
bool hasMacroTokens(Term Code) {
  return walk(Code, [](Term T) {
    if (!T.isList() && T.has(FromMacroBody))
      return Walk::Stop;
    return T.is(Kind::Macro) ? Walk::Skip : Walk::Enter;
  });
}

/// Whether \p Code is operators that the compiler groups in another way than
/// they are written, as `2 * N` is after `#define N 1 + 1`.
bool isRegrouped(Term Code) {
  if (!Code.has(AsWritten) ||
      !Code.is(Kind::Binary, Kind::Prefix, Kind::Conditional, Kind::Cast))
    return false;
  while (Code.parent().is(Kind::Choice))
    Code = Code.parent();
  return Code.parent().is(Kind::Macro) && Code.parent()[0] == Code;
}

/// Whether the match is the call of a macro that gives no expression, and the
/// template makes an operand of such a call.
bool wrapsStatementMacro(const Draft &D) {
  const Term Call = D.Parts.Root;
  if (!D.New || !Call.is(Kind::Call) || !Call.has(AsWritten) ||
      !Call[0].is(Kind::Name) || (Call[0].symbol()->Flags & Resolved))
    return false;
  Term Around = Call.parent();
  while (Around && !Around.is(Kind::Macro))
    Around = Around.parent();
  Term Expansion = Around.expanded();
  if (Expansion.is(Kind::ExprStmt))
    Expansion = Expansion[0];
  return Around && Around.span().Begin == Call.span().Begin &&
         Expansion.role() != Role::Expr &&
         any_of(D.New->terms(), [&](const Placed &P) {
           return P.Self.is(Kind::Call) && P.Parent &&
                  (P.isIn(Kind::List) || P.parent().role() == Role::Expr) &&
                  D.valueOf(P.Self[0]).text() == Call[0].text();
         });
}

/// Another name for a name, or for the null pointer, hides nothing.
bool isMereName(const Draft &D, Term Macro) {
  return D.Old.textOf(Macro) == "NULL" ||
         (Macro != D.Code && Macro.expanded().is(Kind::Name));
}

} // namespace

Error surveyMacros(Draft &D) {
  for (const Term Macro : D.Parts.Expanded)
    if (!isMereName(D, Macro))
      return inMacroBody(D, Macro);
  for (const auto *Pairs : {&D.Parts.Inner, &D.Parts.Leaves})
    for (const Alignment::Pair &P : *Pairs)
      if (!P.InCode.isRun() && P.InCode.has(FromMacroBody))
        return inMacroBody(D, P.InCode);
  for (const Alignment::Pair &P : D.Parts.Inner)
    if (isRegrouped(P.InCode))
      return createStringError(nameOfMacro(D, P.InCode) + " groups " +
                               quoted(D.Old.textOf(P.InCode)) +
                               " in another way than it is written");
  if (wrapsStatementMacro(D))
    return createStringError(nameOfMacro(D, D.Parts.Root) +
                             " gives no expression");
  const Term First = D.Code.isRun() ? D.Code[0] : D.Code;
  if (First.has(FromMacroBody))
    return inMacroBody(D, First);

  if (!D.Facts.isInMacro(D.Code))
    return Error::success();
  bool IsInnermost = true;
  bool IsInBraces = false;
  for (Term T = D.Code.parent(); T; T = T.parent()) {
    IsInBraces |=
        T.is(Kind::Block, Kind::Record, Kind::Namespace, Kind::Linkage);
    if (!T.is(Kind::Macro))
      continue;
    if (D.Code.span().contains(T.span()) ||
        (IsInnermost && hasMacroTokens(D.Code)))
      return inMacroBody(D, T);
    if (Error Failure =
            fitToMacroCall(D, T, std::exchange(IsInnermost, false), IsInBraces))
      return Failure;
  }
  return Error::success();
}

} // namespace unify
