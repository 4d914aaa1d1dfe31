//===- Hazards.cpp - Edits that are not safe ------------------------------===//

#include "Rewrite/Draft.h"
#include "Term/Display.h"

#include "llvm/ADT/StringSet.h"

using namespace llvm;

namespace unify {
namespace {

std::string spelling(const Draft &D, Term T) {
  return quoted(expectedToOptional(D.Files.text(T)).value_or(""));
}

Error inMacroBody(const Draft &D, Span Call) {
  Expected<SourceSlice> Text = D.Files.slice(D.Code.tree(), Call);
  if (!Text)
    return Text.takeError();
  return createStringError("it would edit the body of macro '" +
                           macroName(Text->text()) + "'");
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

  Slot &Place = D.Result.Place;
  Place.IsInMacroArgument |= IsInnermost && Depth == 1;
  const StringRef Own = D.Old.slice(Match);
  const std::string Prefix = Own.str() + "_", Suffix = "_" + Own.str();
  const bool Differs = walk(Call[1], [&](Term Use) {
    // Only the result shows that a macro pastes its argument into a name.
    if (Use.is(Kind::Name) && Use.has(FromMacroBody) &&
        Place.IsInMacroArgument &&
        (Use.text().starts_with(Prefix) || Use.text().ends_with(Suffix)))
      return Walk::Stop;
    if (Use.span() != D.Code.span() || isList(Use) || Use.has(FromMacroBody))
      return Walk::Enter;
    if (Use.expanded().kind() != D.Code.expanded().kind())
      return Walk::Enter;
    if (D.Code.role() == Role::Expr && Use.role() != Role::Expr)
      return Walk::Stop;
    const Slot Other = slotAround(Use);
    Place.Needs = std::max(Place.Needs, Other.Needs);
    Place.IsBody |= Other.IsBody;
    Place.IsBeforeElse |= Other.IsBeforeElse;
    return Walk::Skip;
  });
  if (Differs)
    return createStringError("macro '" + macroName(Text->text()) +
                             "' also uses " + quoted(Own) + " in another way");
  return Error::success();
}

/// Whether a macro call that \p Code does not hold whole gives it a token.
bool hasMacroTokens(Term Code) {
  return walk(Code, [](Term T) {
    if (!T.isRun() && T.has(FromMacroBody))
      return Walk::Stop;
    return T.is(Kind::Macro) ? Walk::Skip : Walk::Enter;
  });
}

/// Another name for a name, or for the null pointer, hides nothing.
bool isMereName(const Draft &D, Term Macro) {
  return D.Old.textOf(Macro) == "NULL" ||
         (Macro != D.Code && Macro.expanded().is(Kind::Name));
}

bool hasSideEffects(Term Root) {
  return walk(Root, [](Term T) {
    if (T.isRun())
      return Walk::Enter;
    if (T.has(Unevaluated) || T.role() == Role::Type || T.is(Kind::Function))
      return Walk::Skip;
    if (T.has(SideEffects))
      return Walk::Stop;
    // The compiler never saw what a macro did not expand.
    if (T.has(AsWritten) &&
        (T.is(Kind::Call, Kind::Postfix, Kind::New) ||
         (T.is(Kind::Prefix) && (T.text() == "++" || T.text() == "--")) ||
         (T.is(Kind::Binary) && precedenceOf(T) == Precedence::Assignment)))
      return Walk::Stop;
    if (T.is(Kind::Macro))
      return hasSideEffects(T[1]) ? Walk::Stop : Walk::Skip;
    return T.role() == Role::Expr && !T.has(AsWritten) ? Walk::Skip
                                                       : Walk::Enter;
  });
}

/// Whether \p T is in a branch of the match that a constant condition rules
/// out.
bool isDead(const Draft &D, Term T) {
  for (; T && D.Code.span().contains(T.span()); T = T.parent()) {
    const Term Parent = T.parent();
    if (!Parent.is(Kind::If, Kind::Conditional, Kind::While) ||
        !D.Code.span().contains(Parent.span()))
      continue;
    const Term Condition = Parent.slot("condition");
    if (const std::optional<APSInt> Value = Condition.constant();
        Value && T != Condition &&
        (!Parent.is(Kind::While) && T == Parent.slot("else")) !=
            Value->isZero())
      return true;
  }
  return false;
}

/// A declaration that is not a variable's runs nothing where it stands.
bool isDefinition(Term Code) {
  return Code.role() == Role::Decl && !Code.expanded().is(Kind::Var);
}

/// Whether two spellings of the same code can differ in \p Word.
bool isImplied(StringRef Word) {
  return is_contained({"and", "and_eq", "bitand", "bitor", "compl", "not",
                       "not_eq", "or", "or_eq", "xor", "xor_eq", "int",
                       "signed", "void", "class", "struct"},
                      Word) ||
         Word.starts_with("__asm") || Word.starts_with("__typeof");
}

/// Whether each `#if` in \p Tokens has its `#else` and `#endif` there too.
bool hasWholeConditionals(ArrayRef<TextToken> Tokens) {
  int Depth = 0;
  for (const TextToken &T : Tokens) {
    if (T.Is != TextToken::Directive)
      continue;
    const StringRef Name = T.Text.drop_front().ltrim();
    if (Name.starts_with("if"))
      ++Depth;
    else if (Name.starts_with("el") && Depth == 0)
      return false;
    else if (Name == "endif" && --Depth < 0)
      return false;
  }
  return Depth == 0;
}

} // namespace

Error checkMacros(Draft &D) {
  for (const Term Macro : D.Parts.Expanded)
    if (!isMereName(D, Macro))
      return inMacroBody(D, Macro.span());
  for (const auto *Pairs : {&D.Parts.Inner, &D.Parts.Leaves})
    for (const Alignment::Pair &P : *Pairs)
      if (!P.InCode.isRun() && P.InCode.has(FromMacroBody))
        return inMacroBody(D, P.InCode.span());
  const Term First = D.Code.isRun() ? D.Code[0] : D.Code;
  if (First.has(FromMacroBody))
    return inMacroBody(D, First.span());

  bool IsInnermost = true;
  bool IsInBraces = false;
  for (Term T = D.Code.parent(); T; T = T.parent()) {
    IsInBraces |=
        T.is(Kind::Block, Kind::Record, Kind::Namespace, Kind::Linkage);
    if (!T.is(Kind::Macro))
      continue;
    if (D.Code.span().contains(T.span()) ||
        (IsInnermost && hasMacroTokens(D.Code)))
      return inMacroBody(D, T.span());
    if (Error Failure =
            fitToMacroCall(D, T, std::exchange(IsInnermost, false), IsInBraces))
      return Failure;
  }
  return Error::success();
}

Error checkSideEffects(Draft &D) {
  if (isDefinition(D.Code))
    return Error::success();
  const Reading Before(D.Matched, D.Code, D.Solution);
  const auto After = [&](StringRef Name) {
    return D.New ? D.New->evaluations(Name) : Evaluations();
  };
  const auto IsTakenApart = [&](Term Whole) {
    return any_of(D.With.Holes, [&](const Hole &H) {
      const std::optional<Term> Part = D.Solution.lookup(H.Name);
      return Part && Part->span() && Whole.span().contains(Part->span()) &&
             !is_contained(D.Matched.variables(), H.Name);
    });
  };

  for (const auto &[Variable, Value] : D.Parts.Variables) {
    if (!hasSideEffects(Value) || isDead(D, Value) || IsTakenApart(Value))
      continue;
    const bool IsNamed = Variable.is(Kind::Variable);
    const Evaluations Old =
        IsNamed ? Before.evaluations(Variable.text()) : Evaluations{1, 1, 1};
    const Evaluations New = IsNamed ? After(Variable.text()) : Evaluations();
    if (New.Most < Old.Most || New.LeastByOperators < Old.Least)
      return createStringError(
          Twine(New.Most < Old.Most ? "it would" : "it could") +
          " drop the side effect of " + spelling(D, Value));
  }
  for (const Hole &H : D.With.Holes) {
    const std::optional<Term> Value = D.Solution.lookup(H.Name);
    if (!Value || !hasSideEffects(*Value))
      continue;
    // One that a condition bound ran once if it is part of the match.
    const unsigned Old = is_contained(D.Matched.variables(), H.Name)
                             ? Before.evaluations(H.Name).Most
                             : D.Old.rangeOf(*Value).has_value();
    if (After(H.Name).Most > Old)
      return createStringError("it would repeat the side effect of " +
                               spelling(D, *Value));
  }
  return Error::success();
}

Error checkNothingLost(Draft &D) {
  const auto Lost = [](StringRef Code) {
    return createStringError("it would lose " + quoted(Code) +
                             ", which the pattern does not mention");
  };
  for (const TextToken &T : D.Old.tokensIn(D.Result.Where))
    if (T.Is == TextToken::Directive && !D.keeps(T.Where) &&
        none_of(D.Result.Bound, [&](ByteRange R) {
          return R.contains(T.Where) && isDefinition(D.Code) &&
                 hasWholeConditionals(D.Old.tokensIn(R));
        }))
      return createStringError("it would lose the directive " + quoted(T.Text));
  for (const Piece &P : D.Result.Pieces)
    if (P.Kept && !hasWholeConditionals(D.Old.tokensIn(*P.Kept)))
      return createStringError("it would split an '#if'");

  std::vector<ByteRange> Known = D.Result.Bound;
  for (const Piece &P : D.Result.Pieces)
    Known.push_back(P.Kept.value_or(ByteRange()));
  const auto IsKnown = [&](ByteRange Range) {
    return !D.Result.Where.contains(Range) ||
           any_of(Known, [&](ByteRange R) { return R.contains(Range); });
  };
  // Deleting a declaration takes its specifiers along.
  const bool KeepsRest = D.New != nullptr;
  for (const Term T : D.Parts.Omitted)
    if (const std::optional<ByteRange> Range = D.Old.rangeOf(T);
        Range && !IsKnown(*Range)) {
      if (KeepsRest || isStatement(T) || hasSideEffects(T))
        return Lost(D.Old.slice(*Range));
    }
  if (!KeepsRest)
    return Error::success();

  // What is left has no term: a macro that expands to nothing, for one.
  for (const Alignment::Pair &Leaf : D.Parts.Leaves)
    Known.push_back(D.Old.rangeOf(Leaf.InCode).value_or(ByteRange()));
  StringSet<> Mentioned;
  for (const TextToken &T : D.PatternText.tokens())
    Mentioned.insert(T.Text);
  if (Mentioned.contains("class"))
    Mentioned.insert("typename");
  for (const TextToken &T : D.Old.tokens())
    if (T.Is == TextToken::Word && !IsKnown(T.Where) &&
        !Mentioned.contains(T.Text) && !isImplied(T.Text))
      return Lost(T.Text);
  return Error::success();
}

} // namespace unify
