//===- ParseExpressions.cpp - Operators -----------------------------------===//

#include "Pattern/Parser.h"

using namespace llvm;

namespace unify {

Parser::Readings Parser::expression(Pos P, Precedence Min, bool InAngles) {
  const unsigned Key = static_cast<unsigned>(Rule::Binary) +
                       (2 * static_cast<unsigned>(Min)) + (InAngles ? 1 : 0);
  return memoized(Key, P, [&] { return binary(P, Min, InAngles); });
}

NodeId Parser::expressionBetween(Pos From, Pos To) {
  return endingAt(expression(From), To);
}

/// Takes the operator at \p P, joining what the lexer split off a `>`.
StringRef Parser::binaryOperator(Pos &P, bool InAngles) const {
  if (!isA(P, Token::Punctuation) || (InAngles && is(P, ">")))
    return "";
  if (!is(P++, ">"))
    return at(P - 1).Text;
  const bool Shifts = is(P, ">") && adjoins(P);
  P += Shifts ? 1 : 0;
  if (!is(P, "=") || !adjoins(P))
    return Shifts ? ">>" : ">";
  ++P;
  return Shifts ? ">>=" : ">=";
}

void Parser::addConditionals(Readings &To, Pos From, Reading Condition,
                             bool InAngles) {
  const Pos P = Condition.End + 1;
  for (auto [Then, Colon] : is(P, ":") ? Readings{{0, P}} : expression(P))
    if (expect(Colon, ":"))
      for (const auto [Else, End] :
           expression(Colon, Precedence::Assignment, InAngles))
        add(To,
            {make(Kind::Conditional, From, End, {Condition.Node, Then, Else}),
             End});
}

Parser::Readings Parser::binary(Pos From, Precedence Min, bool InAngles) {
  Readings Open = unary(From), Done;
  while (!Open.empty()) {
    const Reading Left = Open.front();
    Open.erase(Open.begin());
    Readings Longer;
    Pos P = Left.End;
    const StringRef Operator = binaryOperator(P, InAngles);
    const std::optional<Precedence> Level = binaryPrecedence(Operator);
    if (Operator == "?" && Min <= Precedence::Conditional) {
      addConditionals(Longer, From, Left, InAngles);
    } else if (Level && *Level >= Min) {
      const auto RightLevel = *Level == Precedence::Assignment
                                  ? *Level
                                  : Precedence(static_cast<int>(*Level) + 1);
      for (const auto [Right, End] : expression(P, RightLevel, InAngles))
        Longer.push_back(
            {make(Kind::Binary, From, End, {Left.Node, Right}, Operator), End});
    }
    if (Longer.empty())
      add(Done, Left);
    addAll(Open, Longer);
  }
  return Done;
}

Parser::Readings Parser::unary(Pos From) {
  return memoized(Rule::Unary, From, [&] {
    if (is(From, "sizeof", "alignof"))
      return sizeQuery(From);
    if (is(is(From, "::") ? From + 1 : From, "new")) {
      Pos P = From;
      const NodeId New = newExpression(P);
      return only(New, P);
    }
    Readings Result = prefixed(From);
    if (!Result.empty())
      return Result;
    Result = postfix(From);
    if (!is(From, "(") || is(skip(From), "{", ")", ";", ","))
      return Result;
    const NodeId Type = typeBetween(From + 1, closer(From));
    if (Type == 0)
      return Result;
    const bool HasRival = Options.File && !Result.empty() &&
                          is(skip(From), "-", "+", "*", "&", "&&", "[");
    if (HasRival && !isLikelyCast(From, Type))
      return Result;
    const Readings Operands = unary(skip(From));
    if (HasRival && !Operands.empty())
      Result.clear();
    for (const auto [Operand, End] : Operands)
      add(Result, {make(Kind::Cast, From, End, {Type, Operand}), End});
    return Result;
  });
}

Parser::Readings Parser::prefixed(Pos From) {
  Pos P = From;
  std::string Operator = accept(P, "::") ? "::" : "";
  if (!is(P, "delete") &&
      !is(From, "+", "-", "*", "&", "!", "~", "++", "--", "&&", "co_await",
          "co_yield", "throw", "__real__", "__imag__"))
    return {};
  Operator += at(P++).Text;
  if (is(P - 1, "delete") && is(P, "[") && is(P + 1, "]")) {
    Operator += "[]";
    P += 2;
  }
  const bool Throws = Operator == "throw";
  Readings Operands = Throws || Operator == "co_yield"
                          ? expression(P, Precedence::Assignment)
                          : unary(P);
  if (Throws && isA(P, Token::ListVariable)) {
    const NodeId Run = run(P);
    Operands = only(Run, P);
  } else if (Throws && Operands.empty()) {
    Operands.push_back({0, P});
  }
  for (auto &[Node, End] : Operands)
    Node = Throws ? make(Kind::Throw, From, End, Node)
                  : make(Kind::Prefix, From, End, Node, Operator);
  return Operands;
}

Parser::Readings Parser::sizeQuery(Pos From) {
  Pos P = From + 1;
  const StringRef Keyword = accept(P, "...") ? "sizeof..." : at(From).Text;
  Readings Operands = is(P, "(") && !is(skip(P), "[", "(", ".", "->", "{")
                          ? only(typeOrExpression(P), skip(P))
                          : unary(P);
  for (auto &[Node, End] : Operands)
    Node = make(Kind::Query, From, End, Node, Keyword);
  return Operands;
}

NodeId Parser::newExpression(Pos &P) {
  const Pos From = P;
  const StringRef Keyword = accept(P, "::") ? "::new" : "new";
  const auto AllocatedType = [&](Pos &Q) -> NodeId {
    if (is(Q, "(")) {
      const Pos Open = std::exchange(Q, skip(Q));
      return typeBetween(Open + 1, closer(Open));
    }
    const NodeId Element = simpleType(Q);
    return Element ? suffixes(Q, Element, /*AllowFunction=*/false) : 0;
  };
  NodeId Placement = 0, Type = 0;
  if (is(++P, "(")) {
    Pos Q = skip(P);
    Placement = arguments(P);
    Type = Placement ? AllocatedType(Q) : 0;
    P = Type ? Q : P;
  }
  if (Type == 0) {
    Placement = 0;
    Type = AllocatedType(P);
  }
  const bool HasInitializer = is(P, "(", "{");
  const NodeId Initializer = HasInitializer ? directInitializer(P) : 0;
  if (Type == 0 || (HasInitializer && Initializer == 0))
    return 0;
  return make(Kind::New, From, P, {Placement, Type, Initializer}, Keyword);
}

void Parser::addPostfixes(Readings &To, Pos From, Reading Operand) {
  const auto [Node, P] = Operand;
  if (is(P, "(")) {
    if (const NodeId Arguments = arguments(P))
      add(To, {make(Kind::Call, From, skip(P), {Node, Arguments}), skip(P)});
  } else if (is(P, "[") && !startsAttribute(P)) {
    if (const NodeId Indices =
            bracketedList(P, [&](Pos Q) { return listItem(Q); }))
      add(To, {make(Kind::Subscript, From, skip(P), {Node, Indices}), skip(P)});
  } else if (is(P, ".", "->")) {
    for (const auto [Member, End] : name(P + 1, NameUse::Member))
      add(To, {make(Kind::Member, From, End, {Node, Member}, at(P).Text), End});
  } else if (is(P, "++", "--")) {
    add(To, {make(Kind::Postfix, From, P + 1, Node, at(P).Text), P + 1});
  }
}

Parser::Readings Parser::postfix(Pos From) {
  Readings Open = primary(From), Done;
  for (auto [Type, P] : Readings(Open))
    if (is(P, "{") && (isNameLike(Type) || isKind(Type, Kind::Query)))
      if (const NodeId Braces = braces(P))
        add(Open, {make(Kind::Construct, From, P, {Type, Braces}), P});
  while (!Open.empty()) {
    const Reading Operand = Open.front();
    Open.erase(Open.begin());
    Readings Longer;
    addPostfixes(Longer, From, Operand);
    if (Longer.empty())
      add(Done, Operand);
    addAll(Open, Longer);
  }
  return Done;
}

} // namespace unify
