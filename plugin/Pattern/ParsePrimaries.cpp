//===- ParsePrimaries.cpp - Expressions that have no operator -------------===//

#include "Pattern/Parser.h"

#include "Term/Spelling.h"

using namespace llvm;

namespace unify {

Parser::Readings Parser::primary(Pos From) {
  Pos P = From;
  NodeId Node = concatenation(P);
  if (Node)
    return only(Node, P);
  if (isIdentifier(P) || is(P, "::", "operator") ||
      (is(P, "decltype") && is(skip(P + 1), "::")))
    return name(P, NameUse::Expression);
  if (isA(P, Token::Number)) {
    Node = number(P);
  } else if (isA(P, Token::Character)) {
    Node = quoted(P);
  } else if (isA(P, Token::Lowered) && at(P).NodeRole == Role::Expr) {
    Node = lowered(P);
  } else if (is(P, "${")) {
    Node = typedVariable(P);
  } else if (Options.Pattern && is(P, "<") && is(P + 1, "...")) {
    Node = containing(P);
  } else if (is(P, "{")) {
    Node = braces(P);
  } else if (is(P, "[")) {
    Node = lambda(P);
  } else if (is(P, "(")) {
    P = skip(From);
    const NodeId Type = is(P, "{") ? typeBetween(From + 1, P - 1) : 0;
    if (const NodeId Braces = Type ? braces(P) : 0)
      return only(make(Kind::Cast, From, P, {Type, Braces}), P);
    return only(parenthesized(From), skip(From));
  } else {
    Node = keywordExpression(P);
  }
  return only(Node, P);
}

NodeId Parser::keywordExpression(Pos &P) {
  const Pos From = P;
  if (is(P, "static_cast", "dynamic_cast", "const_cast", "reinterpret_cast")) {
    const NodeId Type = expect(++P, "<") ? type(P) : 0;
    if (Type == 0 || !expect(P, ">") || !expect(P, "("))
      return 0;
    const Pos Close = closer(P - 1);
    const NodeId Operand =
        expressionBetween(std::exchange(P, Close + 1), Close);
    return Operand
               ? make(Kind::NamedCast, From, P, {Type, Operand}, at(From).Text)
               : 0;
  }
  if (is(P, "typeid", "noexcept"))
    return query(P);
  if (is(P, "_Generic"))
    return generic(P);
  if (is(P, "requires"))
    return requiresExpression(P);

  // A type is an expression only as the head of a conversion.
  NodeId Type = 0;
  if (is(P, "decltype", "typeof"))
    Type = query(P);
  else if (accept(P, "typename"))
    Type = typeName(P);
  else if (is(P, "auto"))
    Type = makeName("auto", From, ++P);
  else if (isA(P, Token::BuiltinType))
    Type = builtinType(at(From).Text, From, ++P);
  return Type && is(P, "(", "{") ? Type : fail(From, "an expression");
}

NodeId Parser::number(Pos &P) {
  const Pos From = P++;
  const std::optional<Number> Value = readNumber(at(From).Text);
  if (!Value)
    return fail(From, "a valid number");
  const NodeId Literal = make(Value->TheKind, From, P, {}, Value->Value);
  return Value->Suffix.empty()
             ? Literal
             : make(Kind::Suffixed, From, P, Literal, Value->Suffix);
}

NodeId Parser::quoted(Pos &P) {
  const Pos From = P++;
  const bool IsString = isA(From, Token::String);
  while (IsString && isA(P, Token::String))
    ++P;
  const auto [Text, Suffix] =
      literalText(ArrayRef(Tokens).slice(From, P - From));
  const NodeId Literal =
      make(IsString ? Kind::String : Kind::Character, From, P, {}, Text);
  return Suffix.empty() ? Literal
                        : make(Kind::Suffixed, From, P, Literal, Suffix);
}

/// String literals, and any macros among them.
NodeId Parser::concatenation(Pos &P) {
  const Pos From = P;
  // In `"r"(x)` and `FORMAT "%d"(x)` the parentheses are not a macro's.
  const auto Next = [&](Pos Q) {
    return isIdentifier(Q) && is(Q + 1, "(") ? skip(Q + 1) : Q + 1;
  };
  Pos End = From;
  bool HasString = false;
  for (Pos Count = 0; isA(End, Token::String) || isIdentifier(End);
       End = Next(End)) {
    HasString |= isA(End, Token::String);
    if (!HasString && Options.File && ++Count > MaxMacrosInRow)
      break;
  }
  if (!HasString)
    return 0;
  Nodes Parts;
  while (P < End) {
    Parts.push_back(isA(P, Token::String) ? quoted(P) : macroCall(P));
    if (Parts.back() == 0) {
      P = From;
      return 0;
    }
  }
  return Parts.size() == 1 ? Parts.front() : make(Kind::Concat, From, P, Parts);
}

NodeId Parser::typedVariable(Pos &P) {
  const Pos From = P, Close = closer(P);
  const StringRef Name = at(++P).Text.ltrim('$');
  if (!isIdentifier(P) && !isA(P, Token::Keyword, Token::BuiltinType))
    return fail(P, "the name of a variable");
  const NodeId Variable = Name == "_"
                              ? make(Kind::Wildcard, From, Close + 1)
                              : make(Kind::Variable, From, Close + 1, {}, Name);
  if (++P == Close) {
    ++P;
    return Variable;
  }
  NodeId Type = expect(P, ":") ? typeBetween(P, Close) : 0;
  P = Close + 1;
  if (isKind(Type, Kind::Pointer) && Out[Type].text() != "*")
    Type = Out[Type][0].id();
  if (isKind(Type, Kind::Cv))
    Type = Out[Type][0].id();
  return Type ? make(Kind::Typed, From, P, {Variable, Type}) : 0;
}

/// `<... P ...>`.
NodeId Parser::containing(Pos &P) {
  const Pos From = P;
  for (auto [Part, End] : expression(From + 2))
    if (expect(End, "...") && expect(End, ">")) {
      P = End;
      return make(Kind::Containing, From, End,
                  make(Kind::Within, From + 2, End - 2, Part));
    }
  return 0;
}

NodeId Parser::fold(Pos Open) {
  const Pos Close = closer(Open), Dots = find(Open + 1, Close, "...");
  NodeId Left = 0, Right = 0;
  StringRef Operator;
  for (auto [Node, P] : Dots == Open + 1 ? Readings() : unary(Open + 1))
    if (const StringRef Found = binaryOperator(P, false); P == Dots) {
      Left = Node;
      Operator = Found;
    }
  if (Pos P = Dots + 1; P != Close) {
    const StringRef Second = binaryOperator(P, /*InAngles=*/false);
    Operator = Left == 0 || Operator == Second ? Second : "";
    Right = endingAt(unary(P), Close);
  }
  if (!binaryPrecedence(Operator) || (Left == 0 && Dots != Open + 1) ||
      (Right == 0 && Dots + 1 != Close))
    return 0;
  return make(Kind::Fold, Open, Close + 1, {Left, Right}, Operator);
}

NodeId Parser::parenthesized(Pos Open) {
  const Pos Close = closer(Open);
  Pos P = Open + 1;
  if ((is(P, "{") || at(P).NodeKind == Kind::Block) && skip(P) == Close)
    if (const NodeId Block = block(P))
      return make(Kind::StmtExpr, Open, Close + 1, Block);
  const NodeId Inner = expressionBetween(Open + 1, Close);
  if (Inner == 0)
    return find(Open + 1, Close, "...") == Close ? 0 : fold(Open);
  Out.edit(Inner).Flags |= Parenthesized;
  return Inner;
}

/// A keyword with a type or an expression in parentheses.
NodeId Parser::query(Pos &P) {
  const Pos From = P++;
  if (!expect(P, "("))
    return 0;
  const NodeId Operand = typeOrExpression(P - 1);
  P = skip(P - 1);
  return Operand ? make(Kind::Query, From, P, Operand, at(From).Text) : 0;
}

NodeId Parser::generic(Pos &P) {
  const Pos From = P++;
  if (!expect(P, "("))
    return 0;
  const Pos Close = closer(P - 1), Comma = find(P, Close, ",");
  const NodeId Control =
      choice(endingAt(expression(P, Precedence::Assignment), Comma),
             isIdentifier(P) ? 0 : typeBetween(P, Comma));
  const auto Association = [&](Pos Begin) {
    if (isA(Begin, Token::ListVariable))
      return listItem(Begin);
    Pos Q = Begin;
    const NodeId Type =
        is(Q, "default") ? makeName("default", Begin, ++Q) : type(Q);
    Readings Values;
    if (Type && expect(Q, ":"))
      Values = expression(Q, Precedence::Assignment);
    for (auto &[Node, End] : Values)
      Node = make(Kind::Association, Begin, End, {Type, Node});
    return Values;
  };
  const NodeId Associations =
      endingAt(list(Comma + 1, {.Ends = [&](Pos Q) { return Q >= Close; },
                                .Item = Association}),
               Close);
  P = Close + 1;
  return Control && Associations
             ? make(Kind::Generic, From, P, {Control, Associations})
             : 0;
}

Parser::Readings Parser::capture(Pos From) {
  if (isA(From, Token::ListVariable))
    return listItem(From);
  Pos P = From;
  const StringRef How = is(P, "&", "=", "*") ? at(P++).Text : "";
  if (!How.empty() && is(P, ",", "]"))
    return only(make(Kind::Capture, From, P, {0, 0}, How), P);
  accept(P, "...");
  const NodeId Name = identifier(P);
  if (Name == 0)
    return {};
  accept(P, "...");
  if (How.empty() && isA(From, Token::Variable) && is(P, ",", "]"))
    return only(Name, P);
  Readings Values{{0, P}};
  if (accept(P, "=")) {
    Values = expression(P, Precedence::Assignment);
  } else if (is(P, "(", "{")) {
    const NodeId Initializer = directInitializer(P);
    Values = only(Initializer, P);
  }
  for (auto &[Node, End] : Values)
    Node = make(Kind::Capture, From, End, {Name, Node}, How);
  return Values;
}

NodeId Parser::lambda(Pos &P) {
  const Pos From = std::exchange(P, skip(P));
  const NodeId Captures =
      bracketedList(From, [&](Pos Q) { return capture(Q); });
  if (Captures == 0)
    return 0;
  const NodeId Templated = is(P, "<") ? templateParameters(P) : omitted();
  Nodes Specs;
  const auto ReadConstraint = [&] {
    if (const Pos Begin = P; accept(P, "requires")) {
      const NodeId Condition = constraint(P);
      Specs.push_back(make(Kind::Specifier, Begin, P, Condition, "requires"));
    }
  };
  ReadConstraint();
  attributes(P, Specs);
  const NodeId Parameters = is(P, "(") ? parameters(std::exchange(P, skip(P)))
                                       : make(Kind::List, P, P);
  while (isA(P, Token::Specifier))
    Specs.push_back(specifier(P));
  if (!functionQualifiers(P, Specs))
    return 0;
  const NodeId Result = accept(P, "->") ? type(P) : omitted();
  ReadConstraint();
  const NodeId Body = isA(P, Token::Variable) ? identifier(P) : block(P);
  if (Templated == 0 || Parameters == 0 || Result == 0 || Body == 0)
    return 0;
  return make(Kind::Lambda, From, P,
              {Captures, Templated, Parameters, set(Specs), Result, Body});
}

NodeId Parser::requirement(Pos &P) {
  const Pos From = P;
  if (isA(P, Token::ListVariable))
    return run(P);
  const Pos Semicolon = find(P, Tokens.size() - 1, ";");
  Kind Is = Kind::ExprStmt;
  Nodes Parts;
  if (is(P, "{")) {
    Is = Kind::NeedsResult;
    Nodes Specs;
    Parts.push_back(expressionBetween(P + 1, closer(P)));
    P = skip(P);
    functionQualifiers(P, Specs);
    Parts.push_back(set(Specs));
    Parts.push_back(accept(P, "->") ? typeName(P) : omitted());
    if (P != Semicolon)
      return fail(P, "';'");
  } else if (const NodeId Type =
                 is(P, "typename") ? typeBetween(P, Semicolon) : 0) {
    Is = Kind::NeedsType;
    Parts.push_back(Type);
  } else {
    Is = accept(P, "requires") ? Kind::NeedsTrue : Kind::ExprStmt;
    Parts.push_back(expressionBetween(P, Semicolon));
  }
  P = Semicolon + 1;
  return is_contained(Parts, 0) ? 0 : make(Is, From, P, Parts);
}

NodeId Parser::requiresExpression(Pos &P) {
  const Pos From = P++;
  const NodeId Parameters = is(P, "(") ? parameters(std::exchange(P, skip(P)))
                                       : make(Kind::List, P, P);
  if (Parameters == 0 || !expect(P, "{"))
    return 0;
  const Pos Close = closer(P - 1);
  const auto Item = [&](Pos Q) {
    const NodeId Node = requirement(Q);
    return only(Node, Q);
  };
  const NodeId Requirements =
      endingAt(list(P, {.Is = Kind::Items,
                        .Ends = [&](Pos Q) { return Q >= Close; },
                        .Item = Item,
                        .Commas = false}),
               Close);
  P = Close + 1;
  return Requirements
             ? make(Kind::Requires, From, P, {Parameters, Requirements})
             : 0;
}

/// What follows `requires` in a declaration: primaries with `&&` and `||`.
NodeId Parser::constraint(Pos &P) {
  const auto Chain = [&](StringRef Operator, function_ref<NodeId()> Operand) {
    const Pos From = P;
    NodeId Left = Operand();
    while (Left && accept(P, Operator)) {
      const NodeId Right = Operand();
      Left = Right ? make(Kind::Binary, From, P, {Left, Right}, Operator) : 0;
    }
    return Left;
  };
  const auto Primary = [&] {
    if (isMacroLike(P) && is(P + 1, "("))
      return macroCall(P);
    if (is(P, "("))
      return parenthesized(std::exchange(P, skip(P)));
    return isIdentifier(P) ? typeName(P) : longest(primary(P), P);
  };
  return Chain("||", [&] { return Chain("&&", Primary); });
}

} // namespace unify
