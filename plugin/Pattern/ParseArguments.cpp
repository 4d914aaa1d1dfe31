//===- ParseArguments.cpp - Arguments and initializer lists ---------------===//

#include "Pattern/Parser.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace unify {

NodeId Parser::lowered(Pos &P) {
  const Token &T = at(P++);
  return Out.as(T.NodeRole,
                Out.addWithValue(Kind::Opaque, T.Node, {}, T.Where));
}

Parser::Readings Parser::withPacks(Pos From, const Readings &Items) {
  Readings Result;
  for (auto [Node, End] : Items) {
    if (accept(End, "..."))
      Node = make(Kind::Pack, From, End, Node);
    add(Result, {Node, End});
  }
  return Result;
}

Parser::Readings Parser::listItem(Pos From) {
  // Tables are long, and a lone token needs no memo.
  if (isA(From, Token::Number, Token::Word) && is(From + 1, ",", ")", "}"))
    return primary(From);
  if (!isA(From, Token::ListVariable) && !is(From, "..."))
    return withPacks(From, expression(From, Precedence::Assignment));
  Pos P = From;
  const NodeId Run = run(P);
  return only(Run, P);
}

NodeId Parser::arguments(Pos Open) {
  const Pos Close = closer(Open);
  const auto Parse = [&] {
    NodeId List = bracketedList(Open, [&](Pos P) { return argument(P, Open); });
    // The list ends before it comes to an empty last argument.
    if (List && is(Close - 1, ",")) {
      Nodes Items = subterms(List);
      Items.push_back(rawTokens(Close, Close));
      List = make(Kind::List, Open + 1, Close, Items);
    }
    return only(List, Close);
  };
  return endingAt(memoized(Rule::Arguments, Open, Parse), Close);
}

/// An expression; or else, as macros and built-ins take them, a type,
/// statements, or any tokens.
Parser::Readings Parser::argument(Pos From, Pos Open) {
  const Pos Close = closer(Open);
  const auto KeepWhole = [&](Readings All) {
    erase_if(All, [&](const Reading &R) {
      const bool Whole = R.End == Close || is(R.End, ",");
      if (!Whole)
        fail(R.End, "',' or ')'");
      return !Whole;
    });
    return All;
  };
  const bool MayBeMacro = Open != 0 && isIdentifier(Open - 1);
  Readings Result = KeepWhole(listItem(From));
  // `{ $$$ }` may be a block as well as a list.
  if (!Result.empty() && (Options.File || !(MayBeMacro && is(From, "{"))))
    return Result;
  Pos P = From;
  if (const NodeId Type = type(P); Type && !isKind(Type, Kind::Concat))
    if (Readings Types = KeepWhole(withPacks(From, only(Type, P)));
        !Types.empty())
      return Types;
  if (MayBeMacro || !Options.Pattern) {
    const Pos To = find(From, Close, ",");
    const bool AnyTokens =
        Result.empty() && (!Options.Pattern || isMacroLike(Open - 1));
    add(Result, {macroArgument(From, To, AnyTokens), To});
  }
  return Result;
}

NodeId Parser::macroArgument(Pos From, Pos To, bool AnyTokens) {
  NodeId Result = 0;
  if (Options.File && is(From, ".", "["))
    Result = endingAt(initializerItem(From), To);
  // An operator or a few words have nothing in them to find.
  const bool IsPlain = Options.File && find(From, To, "(") == To &&
                       find(From, To, ";") == To && find(From, To, "{") == To;
  if (From != To && Result == 0) {
    Result = typeBetween(From, To);
    const SaveAndRestore InBody(Within, Level::Body);
    const bool HadUnread = std::exchange(HasUnread, false);
    // Read as if the text ended here, with nothing recalled from beyond.
    const SaveAndRestore Cut(Tokens[To], Token{"", at(To).Where, Token::End});
    decltype(Memo) Outer;
    std::swap(Outer, Memo);
    Nodes Found;
    const NodeId Items = itemsBetween(From, To);
    if (Options.File && IsPlain && HasUnread)
      HasUnread = false;
    else if (Options.File && Out[Items].size() > 1)
      Found.push_back(Items);
    else
      addItemReadings(Items, Found);
    HasUnread |= HadUnread;
    for (const NodeId Statement : Found)
      Result = choice(Result, Statement);
    std::swap(Outer, Memo);
  }
  const bool HasVariables = any_of(seq(From, To), [&](Pos P) {
    return isA(P, Token::Variable, Token::ListVariable) || is(P, "${");
  });
  if (!HasVariables && (Result || AnyTokens || To == From + 1))
    Result = choice(Result, rawTokens(From, To));
  return Result;
}

NodeId Parser::rawTokens(Pos From, Pos To) {
  SmallVector<StringRef> Words;
  std::vector<Token> Inner;
  for (Pos P = From; P != To; ++P) {
    if (!isA(P, Token::Lowered)) {
      Words.push_back(at(P).Text);
      continue;
    }
    const Token &T = at(P);
    Inner.clear();
    lex(T.Text, 0, T.Where.End - T.Where.Begin, 1, Options, Inner);
    for (const Token &Part : Inner)
      Words.push_back(Part.Text);
  }
  return make(Kind::Tokens, From, To, {}, join(Words, " "));
}

/// A word, with its arguments if it has any.
NodeId Parser::macroCall(Pos &P) {
  const Pos From = P;
  const NodeId Name = identifier(P);
  if (Name == 0 || !is(P, "("))
    return Name;
  const NodeId Arguments = arguments(std::exchange(P, skip(P)));
  return Arguments ? make(Kind::Call, From, P, {Name, Arguments}) : 0;
}

NodeId Parser::constantOrInterval(Pos From, Pos To) {
  if (const NodeId Constant = expressionBetween(From, To))
    return Constant;
  const Pos Dots = find(From, To, "...");
  const NodeId First = Dots == To ? 0 : expressionBetween(From, Dots);
  const NodeId Last = First ? expressionBetween(Dots + 1, To) : 0;
  return Last ? make(Kind::Interval, From, To, {First, Last}) : 0;
}

NodeId Parser::designator(Pos &P) {
  const Pos From = P;
  if (accept(P, ".")) {
    const NodeId Field = macroCall(P);
    return Field ? make(Kind::AtField, From, P, Field) : 0;
  }
  P = skip(From);
  const NodeId Index = constantOrInterval(From + 1, P - 1);
  return Index ? make(Kind::AtIndex, From, P, Index) : 0;
}

Parser::Readings Parser::initializerItem(Pos From) {
  Pos P = From;
  Nodes Path;
  if (isIdentifier(P) && is(P + 1, ":")) {
    Path.push_back(make(Kind::AtField, From, From + 1, identifier(P)));
    ++P;
  } else {
    while (is(P, ".", "["))
      Path.push_back(designator(P));
    if (Path.empty() || is_contained(Path, 0) ||
        !(accept(P, "=") || (is(From, ".") && is(P, "{"))))
      return listItem(From);
  }
  Readings Values = expression(P, Precedence::Assignment);
  const NodeId Designators = make(Kind::List, From, P, Path);
  for (auto &[Node, End] : Values)
    Node = make(Kind::Designated, From, End, {Designators, Node});
  return Values;
}

NodeId Parser::braces(Pos &P) {
  const Pos Open = P;
  const auto Item = [&](Pos Q) { return initializerItem(Q); };
  NodeId Items = bracketedList(Open, Item, /*LaxCommas=*/true);
  if (Items == 0 && Options.File && is(Open - 1, "="))
    Items = mendedList(Open, Item);
  if (Items == 0)
    return 0;
  P = skip(Open);
  return make(Kind::Braces, Open, P, Items);
}

/// `(a, b)` or `{a, b}`.
NodeId Parser::directInitializer(Pos &P) {
  if (at(P).NodeKind == Kind::Braces)
    return lowered(P);
  if (is(P, "{"))
    return braces(P);
  if (!is(P, "("))
    return fail(P, "an initializer");
  const Pos Open = std::exchange(P, skip(P));
  const NodeId Items = bracketedList(Open, [&](Pos Q) { return listItem(Q); });
  return Items ? make(Kind::Parens, Open, P, Items) : 0;
}

} // namespace unify
