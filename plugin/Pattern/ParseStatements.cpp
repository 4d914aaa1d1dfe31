//===- ParseStatements.cpp - Statements -----------------------------------===//

#include "Pattern/Parser.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace unify {

NodeId Parser::itemsBetween(Pos From, Pos To) {
  if (Options.File)
    return fileItems(From, To);
  const auto Parse = [&] {
    return list(From, {.Is = Kind::Items,
                       .Ends = [&](Pos P) { return P >= To; },
                       .Item = [&](Pos P) { return statement(P); },
                       .Commas = false});
  };
  return endingAt(memoized(Rule::Block, From, Parse), To);
}

NodeId Parser::block(Pos &P) {
  if (at(P).NodeKind == Kind::Block)
    return lowered(P);
  if (!expect(P, "{"))
    return 0;
  const Pos Open = P - 1;
  P = skip(Open);
  const SaveAndRestore InBody(Within, Level::Body);
  const NodeId Items = itemsBetween(Open + 1, P - 1);
  return Items ? make(Kind::Block, Open, P, Items) : 0;
}

/// The last statement of a pattern needs none.
bool Parser::semicolon(Pos &P) { return isA(P, Token::End) || expect(P, ";"); }

Parser::Readings Parser::statement(Pos P) {
  return memoized(Rule::Statement, P, [&] { return anyStatement(P); });
}

/// A pattern that stops before a body takes any.
Parser::Readings Parser::body(Pos P) {
  if (isA(P, Token::End))
    return only(omitted(), P);
  // Labels make a block with the statement after them.
  const Pos From = P;
  Nodes Labels;
  Readings Result = statement(P);
  while (Result.size() == 1 &&
         isKind(Result[0].Node, Kind::Label, Kind::Case)) {
    Labels.push_back(Result[0].Node);
    Result = statement(Result[0].End);
  }
  if (Labels.empty())
    return Result;
  for (auto &[Node, End] : Result) {
    Nodes Items = Labels;
    appendItem(Items, Node);
    Node = make(Kind::Block, From, End, make(Kind::Items, From, End, Items));
  }
  return Result;
}

Parser::Readings Parser::withBody(Kind K, Pos From, Pos P, const Nodes &Head) {
  Readings Result = body(P);
  for (auto &[Node, End] : Result) {
    Nodes Parts = Head;
    Parts.push_back(Node);
    Node = make(K, From, End, Parts);
  }
  return Result;
}

Parser::Readings Parser::anyStatement(Pos From) {
  Pos P = From;
  NodeId Node = 0, Init = 0, Test = 0;
  if (is(P, "if"))
    return ifStatement(P);
  if (is(P, "for"))
    return forStatement(P);
  if (is(P, "do"))
    return doStatement(P);
  if (is(P, "while", "switch")) {
    if (!condition(++P, Init, Test))
      return {};
    return is(From, "while") ? withBody(Kind::While, From, P, {Test})
                             : withBody(Kind::Switch, From, P, {Init, Test});
  }

  if (isA(P, Token::Lowered) && at(P).NodeRole != Role::Expr) {
    Node = lowered(P);
  } else if (isA(P, Token::ListVariable) || is(P, "...")) {
    Node = run(P);
    accept(P, ";");
  } else if (is(P, ";", "__label__")) {
    P = find(P, Tokens.size() - 1, ";") + 1;
    Node = make(Kind::Empty, From, P);
  } else if (is(P, "{")) {
    Node = block(P);
  } else if (is(P, "return", "co_return", "break", "continue", "goto")) {
    Node = jump(P);
  } else if (accept(P, "try")) {
    Node = isA(P, Token::Variable) ? identifier(P) : block(P);
    Node = Node ? handlers(From, P, Node) : 0;
  } else if (is(P, "catch")) {
    Node = handler(P);
  } else if (is(P, "asm")) {
    Node = asmStatement(P);
  } else if (is(P, "case", "default", "public", "protected", "private") ||
             (isIdentifier(P) && is(P + 1, ":"))) {
    Node = label(P);
  } else {
    return Options.File ? fileStatement(From) : expressionStatement(From);
  }
  return only(Node, P);
}

/// What begins with no keyword of a statement: an expression, a declaration, a
/// macro, or a variable that stands for a whole statement.
Parser::Readings Parser::expressionStatement(Pos From) {
  Readings Result;
  Nodes Attributes;
  if (Pos P = From; attributes(P, Attributes))
    for (const auto [Node, End] : statement(P))
      if (Out[alternatives(Node).front()].role() == Role::Stmt ||
          isKind(Node, Kind::Variable, Kind::Wildcard))
        add(Result,
            {make(Kind::Attributed, From, End, {set(Attributes), Node}), End});

  for (auto [Node, P] : expression(From)) {
    const bool IsVariable = isKind(Node, Kind::Variable, Kind::Wildcard);
    if ((IsVariable && isA(P, Token::End)) || !semicolon(P))
      continue;
    add(Result, {make(Kind::ExprStmt, From, P, Node), P});
    if (IsVariable)
      add(Result, {Node, P});
  }
  const bool IsExpression = !Result.empty();
  addAll(Result, declaration(From, /*Strict=*/IsExpression));
  addAll(Result, macroStatement(From, IsExpression));
  if (Pos P = From; isA(P, Token::Variable) && Result.empty()) {
    const NodeId Variable = identifier(P);
    // An operator after it shows a faulty expression.
    if (!isA(P, Token::Punctuation) || is(P, "{", "}", "...", "${"))
      add(Result, {Variable, P});
  }
  return Result;
}

/// A macro that needs no semicolon, or that heads the statement after it.
Parser::Readings Parser::macroStatement(Pos From, bool IsExpression) {
  if (!isA(From, Token::Word))
    return {};
  const bool HasArguments = is(From + 1, "(");
  const Pos Next = HasArguments ? skip(From + 1) : From + 1;
  const bool IsLikely = isMacroLike(From) || !Options.Pattern ||
                        (HasArguments && at(From).Text.contains("each"));
  if (isA(Next, Token::Punctuation) && !is(Next, "{", "}")) {
    if (!is(Next, "*", "(", "++", "--", "::", "~", "[", "...", "${") ||
        (IsExpression && !(IsLikely && (HasArguments || at(Next).StartsLine))))
      return {};
  }
  const bool EndsBlock = is(Next, "}") && !Options.Pattern;
  if (!IsLikely && !HasArguments && !EndsBlock &&
      !isA(Next, Token::Keyword, Token::BuiltinType, Token::TypeKeyword,
           Token::Specifier))
    return {};
  Pos P = From;
  const NodeId Macro = macroCall(P);
  Readings Result = only(Macro, P);
  if (Macro == 0 || is(P, "}") || isA(P, Token::End))
    return Result;
  for (const auto [Body, End] : statement(P))
    add(Result, {make(Kind::Headed, From, End, {Macro, Body}), End});
  return Result;
}

NodeId Parser::label(Pos &P) {
  const Pos From = P;
  if (accept(P, "case")) {
    NodeId Value = 0;
    // A conditional expression has a colon of its own.
    for (const Pos End = Tokens.size() - 1; Value == 0 && P < End; ++P) {
      P = find(P, End, ":");
      Value = constantOrInterval(From + 1, P);
    }
    return Value ? make(Kind::Case, From, P, Value) : 0;
  }
  const NodeId Name =
      isIdentifier(P) ? identifier(P) : makeName(at(From).Text, From, ++P);
  // As in `public slots:`.
  P += isA(P, Token::Word) ? 1 : 0;
  return expect(P, ":") ? make(Kind::Label, From, P, Name) : 0;
}

/// An expression or a declaration in the parentheses of a statement.
NodeId Parser::clause(Pos From, Pos To, bool NeedsInitializer) {
  if (To == From + 1 && (isA(From, Token::ListVariable) || is(From, "...")))
    return run(From);
  NodeId Result = expressionBetween(From, To);
  if (NeedsInitializer && find(From, To, "=") == To && !is(To - 1, "}") &&
      at(To - 1).NodeKind != Kind::Braces)
    return Result;
  Pos P = From;
  Specifiers Specs;
  if (!specifiers(P, Context::Declaration, Specs))
    return Result;
  const Readings Declared =
      declarators(From, P, Specs, Context::Declaration, /*Strict=*/Result != 0);
  const NodeId Declaration = endingAt(Declared, To);
  return Options.File && Declaration ? Declaration
                                     : choice(Result, Declaration);
}

bool Parser::condition(Pos &P, NodeId &Init, NodeId &Test) {
  if (!expect(P, "("))
    return false;
  const Pos Close = closer(P - 1), Semicolon = find(P, Close, ";");
  Init = Semicolon == Close || Semicolon == P
             ? omitted()
             : clause(P, Semicolon, /*NeedsInitializer=*/false);
  Test = clause(Semicolon == Close ? P : Semicolon + 1, Close, true);
  if (Test == 0 && Options.File)
    Test = unread(Semicolon == Close ? P : Semicolon + 1, Close);
  P = Close + 1;
  return Init != 0 && Test != 0;
}

Parser::Readings Parser::ifStatement(Pos From) {
  Pos P = From + 1;
  Nodes Specs;
  NodeId Init = 0, Test = 0;
  if (is(P, "!") && is(P + 1, "consteval")) {
    Specs.push_back(make(Kind::Specifier, P, P + 2, NodeId{0}, "!consteval"));
    P += 2;
  } else if (is(P, "constexpr", "consteval") ||
             (isA(P, Token::Word) && is(P + 1, "("))) {
    Specs.push_back(isA(P, Token::Word) ? identifier(P) : specifier(P));
  }
  if (!is(P - 1, "consteval") && !condition(P, Init, Test))
    return {};
  Readings Result;
  for (auto [Then, Q] : body(P))
    for (const auto [Else, End] :
         accept(Q, "else") ? body(Q) : only(omitted(), Q))
      add(Result,
          {make(Kind::If, From, End, {set(Specs), Init, Test, Then, Else}),
           End});
  return Result;
}

Parser::Readings Parser::forStatement(Pos From) {
  Pos P = From + 1;
  if (!expect(P, "("))
    return {};
  const Pos Close = closer(P - 1);
  if (Close == P + 1 && (isA(P, Token::ListVariable) || is(P, "..."))) {
    const Nodes Any{omitted(), omitted(), omitted()};
    Readings Result = withBody(Kind::For, From, Close + 1, Any);
    addAll(Result, withBody(Kind::RangeFor, From, Close + 1, Any));
    return Result;
  }
  bool Failed = false;
  const auto Clause = [&](Pos Begin, Pos End, bool NeedsInitializer) {
    NodeId Node = Begin == End ? 0 : clause(Begin, End, NeedsInitializer);
    if (Node == 0 && Begin != End && Options.File)
      Node = unread(Begin, End);
    Failed |= Node == 0 && Begin != End;
    return Node;
  };
  const Pos First = find(P, Close, ";"), Second = find(First + 1, Close, ";");
  Nodes Head;
  if (Second != Close) {
    Head = {Clause(P, First, false), Clause(First + 1, Second, true),
            Clause(Second + 1, Close, true)};
  } else {
    const Pos Variable = First == Close ? P : First + 1;
    const Pos Colon = find(Variable, Close, ":");
    if (Colon == Close)
      return only(fail(Close, "';' or ':'"), Close);
    Head = {First == Close ? omitted() : Clause(P, First, false),
            Clause(Variable, Colon, false), Clause(Colon + 1, Close, true)};
  }
  if (Failed)
    return {};
  return withBody(Second == Close ? Kind::RangeFor : Kind::For, From, Close + 1,
                  Head);
}

Parser::Readings Parser::doStatement(Pos From) {
  Readings Result;
  for (auto [Body, P] : statement(From + 1)) {
    NodeId Init = 0, Test = 0;
    if (expect(P, "while") && condition(P, Init, Test) && semicolon(P))
      add(Result, {make(Kind::Do, From, P, {Body, Test}), P});
  }
  return Result;
}

NodeId Parser::jump(Pos &P) {
  const Pos From = P++;
  NodeId Operand = 0;
  if (!is(P, ";") && !isA(P, Token::End)) {
    Pos End = P;
    while (!is(End, ";", ")", "}") && !isA(End, Token::End))
      End = skip(End);
    Operand = isA(P, Token::ListVariable) || is(P, "...")
                  ? endingAt(listItem(P), End)
                  : expressionBetween(P, End);
    if (Operand == 0)
      return 0;
    P = End;
  }
  return semicolon(P) ? make(Kind::Jump, From, P, Operand, at(From).Text) : 0;
}

NodeId Parser::handler(Pos &P) {
  const Pos From = P;
  if (isA(P, Token::Lowered))
    return lowered(P);
  if (isA(P, Token::ListVariable))
    return run(P);
  NodeId Head = 0;
  if (!accept(P, "catch")) {
    Head = macroCall(P);
  } else if (expect(P, "(")) {
    const Pos Close = closer(P - 1);
    Head = endingAt(parameter(std::exchange(P, Close + 1), false), Close);
  }
  NodeId Body = 0;
  if (isA(P, Token::End))
    Body = omitted();
  else
    Body = isA(P, Token::Variable) ? identifier(P) : block(P);
  if (Head == 0 || Body == 0)
    return 0;
  return make(is(From, "catch") ? Kind::Catch : Kind::Headed, From, P,
              {Head, Body});
}

NodeId Parser::handlers(Pos From, Pos &P, NodeId Body) {
  const Pos First = P;
  Nodes Found;
  while (
      is(P, "catch") || at(P).NodeKind == Kind::Catch ||
      (isA(P, Token::ListVariable) && (Found.empty() || is(P + 1, "catch"))) ||
      (isMacroLike(P) && at(P).Text.contains("CATCH"))) {
    Found.push_back(handler(P));
    if (Found.back() == 0)
      return 0;
  }
  const NodeId Handlers =
      Found.empty() ? omitted() : make(Kind::List, First, P, Found);
  return make(Kind::Try, From, P, {Body, Handlers});
}

Parser::Readings Parser::asmOperand(Pos From) {
  Pos P = From;
  NodeId Name = 0;
  if (is(P, "[")) {
    Name = identifier(++P);
    P = skip(From);
  }
  const Pos Constraint = P;
  if (isA(P, Token::ListVariable))
    return listItem(P);
  const NodeId Text = isIdentifier(P) && is(P + 1, "(") && is(skip(P + 1), "(")
                          ? macroCall(P)
                          : longest(primary(P), P);
  if (Text == 0 || !is(P, "("))
    return only(Constraint == From ? Text : 0, P);
  const NodeId Value = expressionBetween(P + 1, closer(P));
  P = skip(P);
  return only(Value ? make(Kind::AsmOperand, From, P, {Name, Text, Value}) : 0,
              P);
}

NodeId Parser::asmStatement(Pos &P) {
  const Pos From = P++;
  Nodes Specs;
  while (is(P, "volatile", "inline", "goto"))
    Specs.push_back(specifier(P));
  // Clang does not keep this one.
  erase_if(Specs, [&](NodeId Id) { return Out[Id].text() == "inline"; });
  if (!expect(P, "("))
    return 0;
  const Pos Close = closer(P - 1);
  const bool TakesAny = isA(P, Token::ListVariable) && P + 1 == Close;
  Nodes Parts{set(Specs), TakesAny ? omitted() : longest(expression(P), P)};
  const auto Ends = [&](Pos Q) { return Q >= Close || is(Q, ":", "::"); };
  while (!TakesAny && P < Close && Ends(P) && Parts.back() != 0) {
    if (is(P++, "::"))
      Parts.push_back(make(Kind::List, P, P));
    Parts.push_back(longest(
        list(P, {.Ends = Ends, .Item = [&](Pos Q) { return asmOperand(Q); }}),
        P));
  }
  constexpr unsigned Slots = 6;
  if ((P != Close && !TakesAny) || Parts.back() == 0 || Parts.size() > Slots)
    return fail(P, "')'");
  while (Parts.size() < Slots)
    Parts.push_back(TakesAny ? omitted() : make(Kind::List, P, P));
  P = Close + 1;
  return semicolon(P) ? make(Kind::Asm, From, P, Parts) : 0;
}

} // namespace unify
