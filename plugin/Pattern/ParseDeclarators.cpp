//===- ParseDeclarators.cpp - Types, declarators and parameters -----------===//

#include "Pattern/Parser.h"

#include "Term/Spelling.h"

using namespace llvm;

namespace unify {

/// A type that is made of its first subterm and the tokens in \p Own.
NodeId Parser::derive(Kind K, Span Own, ArrayRef<NodeId> Subterms,
                      StringRef Text) {
  ++Work;
  return Out.addText(K, Text, Subterms,
                     Own.with(Out.Nodes[Subterms.front()].Where));
}

NodeId Parser::type(Pos &P) {
  const Pos From = P;
  const auto Parse = [&] {
    Pos Q = From;
    Specifiers Specs;
    if (!specifiers(Q, Context::Type, Specs))
      return Readings();
    Declarator D{.Type = Specs.Type, .Extras = Specs.Items};
    if (!declarator(Q, Context::Type, D))
      return Readings();
    // A type has no specifiers to keep its macros in.
    erase_if(D.Extras, [&](NodeId Id) { return isKind(Id, Kind::Attribute); });
    if (D.Extras.empty())
      return only(D.Type, Q);
    D.Extras.push_back(D.Type);
    return only(make(Kind::Concat, From, Q, D.Extras), Q);
  };
  return longest(memoized(Rule::Type, From, Parse), P);
}

NodeId Parser::typeBetween(Pos From, Pos To) {
  const NodeId Type = type(From);
  return Type == 0 || From == To ? Type : fail(From, "");
}

NodeId Parser::typeOrExpression(Pos Open) {
  const NodeId Expression = expressionBetween(Open + 1, closer(Open));
  if (Expression && Options.File)
    return Expression;
  const NodeId Type = typeBetween(Open + 1, closer(Open));
  return Expression && isNameLike(Type) ? Expression : choice(Expression, Type);
}

/// A type with no parentheses or brackets in its declarator, as after `new`.
NodeId Parser::simpleType(Pos &P) {
  const auto Parse = [&] {
    Pos Q = P;
    Specifiers Specs;
    if (!specifiers(Q, Context::Type, Specs))
      return Readings();
    Declarator D{.Type = Specs.Type};
    pointerOperators(Q, Context::Type, D);
    return only(D.Type, Q);
  };
  return longest(memoized(Rule::SimpleType, P, Parse), P);
}

void Parser::pointerOperators(Pos &P, Context In, Declarator &D) {
  for (;;) {
    const Pos From = P;
    if (is(P, "*", "&", "&&")) {
      D.Type =
          derive(Kind::Pointer, spanOf(From, From + 1), D.Type, at(P++).Text);
      continue;
    }
    if (isA(P, Token::Qualifier)) {
      unsigned Qualifiers = 0;
      while (isA(P, Token::Qualifier))
        Qualifiers |= qualifiersIn(at(P++).Text);
      D.Type =
          derive(Kind::Cv, spanOf(From, P), D.Type, qualifierText(Qualifiers));
      continue;
    }
    if (attributes(P, D.Extras))
      continue;
    Pos Q = P;
    const NodeId Word = isIdentifier(P) || is(P, "::") ? typeName(Q) : 0;
    if (Word && is(Q, "::")) {
      P = Q + 2;
      D.Type = derive(Kind::MemberPointer, spanOf(From, P), {D.Type, Word});
      continue;
    }
    const bool IsMacro =
        Word && Q == P + 1 && isA(P, Token::Word) &&
        (In == Context::Type ? isMacroLike(P) : !isDeclaratorName(P, Q));
    Q = P;
    const NodeId Macro = IsMacro ? macroCall(Q) : 0;
    if (Macro == 0)
      return;
    D.Extras.push_back(Macro);
    P = Q;
  }
}

bool Parser::startsNestedDeclarator(Pos Open, Context In, const Declarator &D) {
  if (!is(Open, "("))
    return false;
  Pos P = Open + 1;
  if (startsAttribute(P))
    P = skip(is(P, "[") ? P : P + 1);
  if (isMacroLike(P) && is(P + 1, "*") && is(skip(Open), "("))
    ++P;
  bool IsPointer = is(P, "*", "&", "&&");
  if (!IsPointer && (isIdentifier(P) || is(P, "::")))
    IsPointer = typeName(P) && is(P, "::");
  const bool HasSuffix = is(skip(Open), "(", "[");
  if (D.Strict)
    return IsPointer && HasSuffix;
  return IsPointer || In == Context::Declaration ||
         (In == Context::Parameter && HasSuffix);
}

NodeId Parser::declaratorName(Pos &P, Context In, bool IsVariable) {
  const Pos From = P;
  if (In == Context::Parameter)
    return identifier(P);
  if (is(P, "[")) {
    const NodeId Names =
        bracketedList(From, [&](Pos Q) { return listItem(Q); });
    P = skip(From);
    return Names ? make(Kind::Bindings, From, P, Names) : 0;
  }
  // A macro that makes the name.
  if (isMacroLike(P) && is(P + 1, "(") &&
      (is(skip(P + 1), "(", "[") || (IsVariable && is(skip(P + 1), "="))))
    return macroCall(P);
  return is(P, "~") ? nameComponent(P, /*AllowDestructor=*/true) : typeName(P);
}

bool Parser::declarator(Pos &P, Context In, Declarator &D) {
  // Each turn reads one level of parentheses, from the outside in.
  Pos Q = P;
  for (std::optional<Pos> Close;;) {
    pointerOperators(Q, In, D);
    const bool IsPack = In == Context::Parameter && accept(Q, "...");
    const Pos Open = Q;
    const bool Nested = startsNestedDeclarator(Q, In, D);
    const bool NeedsName =
        In == Context::Declaration || In == Context::Typeless;
    const bool IsAuto = Out[D.Type].text() == "auto" || is(Q - 1, "&", "&&") ||
                        is(Q - 1, "auto") || isA(Q - 1, Token::Qualifier);
    if (Nested) {
      Q = skip(Open);
    } else if (is(Q, "[") && !IsAuto && NeedsName) {
      return false;
    } else if (NeedsName || (In == Context::Parameter && isIdentifier(Q))) {
      D.Name = declaratorName(Q, In, D.IsVariable);
      // The width of a bit-field may follow its type.
      if (D.Name == 0 && (!is(Q, ":") || Q != Open))
        return false;
      attributes(Q, D.Extras);
    }
    const bool HadType = D.Type != 0;
    D.Type = suffixes(Q, D.Type, Nested || Close || !D.IsVariable);
    if ((HadType && D.Type == 0) || (Close && Q != *Close))
      return false;
    if (IsPack)
      D.Type = derive(Kind::Pack, spanOf(Open - 1, Open), D.Type);
    if (!Close)
      P = Q;
    if (!Nested)
      break;
    Close = closer(Open);
    Q = Open + 1;
  }
  for (Term T = Out[D.Type];
       D.Name != 0 && T.size() != 0 && T.span().contains(Out[D.Name].span());
       T = T[0])
    Out.edit(T.id()).Flags |= Scattered;
  return true;
}

bool Parser::functionQualifiers(Pos &P, Nodes &To) {
  for (;;) {
    const Pos From = P;
    if (isA(P, Token::Qualifier) || is(P, "&", "&&", "noexcept", "throw")) {
      NodeId Operand = 0;
      if (is(P++, "noexcept", "throw") && is(P, "(")) {
        const Pos Open = std::exchange(P, skip(P));
        Operand = is(From, "throw") ? arguments(Open) : parenthesized(Open);
        if (Operand == 0)
          return false;
      }
      To.push_back(make(Kind::Specifier, From, P, Operand, at(From).Text));
    } else if (isMacroLike(P) && (!isIdentifier(P + 1) || isMacroLike(P + 1) ||
                                  isVirtSpecifier(P + 1))) {
      To.push_back(macroCall(P));
      if (To.back() == 0)
        return false;
    } else if (!attributes(P, To)) {
      return true;
    }
  }
}

/// Array bounds and parameter lists. The first is the outermost type.
NodeId Parser::suffixes(Pos &P, NodeId Type, bool AllowFunction) {
  struct Suffix {
    Pos From, To;
    /// The size, or the parameters.
    NodeId Inner;
    /// Only for a function.
    NodeId Specs = 0, Result = 0;
  };
  SmallVector<Suffix, 2> Found;
  for (;;) {
    const Pos Open = P;
    if (is(P, "[") && !startsAttribute(P)) {
      Pos Q = P + 1;
      while (isA(Q, Token::Qualifier) || is(Q, "static"))
        ++Q;
      P = skip(Open);
      const bool IsEmpty = Q + 1 == P || (is(Q, "*") && Q + 2 == P);
      const NodeId Size = IsEmpty ? 0 : clause(Q, P - 1, true);
      if (Size == 0 && !IsEmpty)
        return 0;
      Found.push_back({Open, P, Size});
      continue;
    }
    const NodeId Parameters = is(P, "(") && AllowFunction ? parameters(P) : 0;
    if (Parameters == 0)
      break;
    P = skip(Open);
    Nodes Specs;
    if (!functionQualifiers(P, Specs))
      return 0;
    const bool HasResult = accept(P, "->");
    const NodeId Result = HasResult ? type(P) : 0;
    if (HasResult && Result == 0)
      return 0;
    Found.push_back({Open, P, Parameters, set(Specs), Result});
    break;
  }
  for (const Suffix &S : reverse(Found))
    Type = S.Specs ? derive(Kind::Signature, spanOf(S.From, S.To),
                            {S.Result ? S.Result : Type, S.Inner, S.Specs})
                   : derive(Kind::Array, spanOf(S.From, S.To), {Type, S.Inner});
  return Type;
}

/// Like any specifier, a `const` on the declared thing may be left out.
NodeId Parser::declaredType(NodeId Type) {
  if (!Options.Pattern || isKind(Type, Kind::Variable, Kind::Wildcard))
    return Type;
  const Span Where = Out.Nodes[Type].Where;
  if (!isKind(Type, Kind::Cv))
    return Out.add(Kind::AtLeast, Type, Where);
  return Out.addWithValue(Kind::AtLeast, Out.Nodes[Type].Value,
                          Out[Type][0].id(), Where);
}

Parser::Readings Parser::parameter(Pos From, bool InAngles) {
  Pos P = From;
  if (is(P, "..."))
    return only(make(Kind::Ellipsis, From, From + 1), From + 1);
  if (isA(P, Token::ListVariable))
    return listItem(P);
  if (isA(P, Token::Variable) && is(P + 1, ",", ")", ">"))
    return only(identifier(P), From + 1);
  Readings Result = declaredParameter(From, InAngles);
  // `ENABLE_IF(x)` may be a macro, or the type of a function.
  if (isMacroLike(P) && is(P + 1, "(") && is(skip(P + 1), ",", ")", ">"))
    add(Result, {macroCall(P), skip(From + 1)});
  return Result;
}

Parser::Readings Parser::declaredParameter(Pos From, bool InAngles) {
  Pos P = From;
  Specifiers Specs;
  if (!specifiers(P, Context::Parameter, Specs))
    return {};
  Declarator D{.Type = Specs.Type, .Extras = Specs.Items};
  if (!declarator(P, Context::Parameter, D) ||
      !trailingWords(P, D.Extras, /*OnlyMacroLike=*/true))
    return {};
  Readings Defaults = accept(P, "=")
                          ? expression(P, Precedence::Assignment, InAngles)
                          : only(omitted(), P);
  for (auto &[Node, End] : Defaults)
    Node = make(Kind::Param, From, End,
                {set(D.Extras), declaredType(D.Type), orOmitted(D.Name), Node});
  return Defaults;
}

NodeId Parser::parameters(Pos Open) {
  const Pos Close = closer(Open);
  if (is(Open + 1, "void") && Close == Open + 2)
    return make(Kind::List, Close, Close);
  const auto Parse = [&] {
    const auto Item = [&](Pos P) { return parameter(P, false); };
    NodeId List = bracketedList(Open, Item);
    // Only a function has a body after them.
    if (List == 0 && Options.File && Within == Level::File &&
        is(Close + 1, "{"))
      List = mendedList(Open, Item);
    return only(List, Close);
  };
  return endingAt(memoized(Rule::Parameters, Open, Parse), Close);
}

} // namespace unify
