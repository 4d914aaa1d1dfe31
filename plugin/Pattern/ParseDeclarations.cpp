//===- ParseDeclarations.cpp - Variables, functions and typedefs ----------===//

#include "Pattern/Parser.h"

using namespace llvm;

namespace unify {

Parser::Readings Parser::declaration(Pos From, bool Strict) {
  Pos P = From;
  NodeId Node = 0;
  if (is(P, "template") || (is(P, "extern") && is(P + 1, "template")))
    return templateDeclaration(P);
  if (is(is(P, "inline") ? P + 1 : P, "namespace") ||
      (is(P, "extern") && isA(P + 1, Token::String) && is(P + 2, "{"))) {
    Node = namespaceDeclaration(P);
  } else if (is(P, "using", "concept")) {
    Node = usingDeclaration(P);
  } else if (is(P, "static_assert") && is(P + 1, "(")) {
    const NodeId Arguments = arguments(P + 1);
    P = skip(P + 1);
    if (Arguments && semicolon(P))
      Node = make(Kind::StaticAssert, From, P, Arguments);
  } else {
    Readings Result = simpleDeclaration(From, Context::Declaration, Strict);
    if (!Options.File || Within != Level::Body)
      addAll(Result, simpleDeclaration(From, Context::Typeless, Strict));
    return Result;
  }
  return only(Node, P);
}

NodeId Parser::withoutDeclarator(Pos From, Pos &P, const Specifiers &Specs) {
  const bool IsOpen = isA(P, Token::End);
  semicolon(P);
  const Term Type = Out[Specs.Type];
  if (Specs.IsFriend)
    return make(Kind::Friend, From, P, Specs.Type);
  if (Specs.IsTypedef || !Specs.Items.empty())
    return 0;
  if (Type.is(Kind::Record, Kind::Enum)) {
    Out.edit(Specs.Type).Where.End = at(P - 1).Where.End;
    return Specs.Type;
  }
  if (!Type.is(Kind::Tagged))
    return 0;
  const std::string Key = Type.text().str();
  return make(StringRef(Key).starts_with("enum") ? Kind::Enum : Kind::Record,
              From, P,
              {set({}), Type[0].id(), omitted(), IsOpen ? omitted() : 0}, Key);
}

Parser::Readings Parser::simpleDeclaration(Pos From, Context In, bool Strict) {
  Pos P = From;
  Specifiers Specs;
  if (!specifiers(P, In, Specs))
    return {};
  if (Specs.Type && (is(P, ";") || isA(P, Token::End))) {
    const NodeId Node = withoutDeclarator(From, P, Specs);
    return only(Node, P);
  }
  Readings Result;
  for (auto [Node, End] : declarators(From, P, Specs, In, Strict)) {
    const bool HasBody = all_of(alternatives(Node), [&](NodeId Id) {
      return isKind(Id, Kind::Function) &&
             !Out[Id].slot("body").is(Kind::None, Kind::Omitted,
                                      Kind::Specifier);
    });
    if (HasBody || semicolon(End))
      add(Result, {Node, End});
  }
  return Result;
}

/// One declaration, or Items if commas part several. No semicolon is taken.
Parser::Readings Parser::declarators(Pos From, Pos First,
                                     const Specifiers &Shared, Context In,
                                     bool Strict) {
  const auto Item = [&](Pos Begin) {
    Readings Result;
    // Each declarator matches by itself, so only the first asks for specifiers.
    const Nodes Specs = Begin == First || Options.File ? Shared.Items : Nodes();
    const Pos Start = Begin == First ? From : Begin;
    // `T x(y)` declares a function or a variable.
    for (const bool IsVariable : {false, true}) {
      Pos P = Begin;
      Declarator D{
          .Type = Shared.Type, .IsVariable = IsVariable, .Strict = Strict};
      if (!declarator(P, In, D))
        continue;
      if (Shared.IsTypedef) {
        Nodes All = Specs;
        append_range(All, D.Extras);
        if (D.Type && D.Name && trailingWords(P, All, /*OnlyMacroLike=*/true))
          add(Result,
              {make(Kind::Typedef, Start, P, {set(All), D.Type, D.Name}), P});
        break;
      }
      if (!IsVariable && isKind(D.Type, Kind::Signature)) {
        const NodeId Function = function(Start, P, Specs, D);
        add(Result, {Function, P});
      } else if (In != Context::Typeless && !isKind(D.Type, Kind::Signature)) {
        addAll(Result, variable(Start, P, Specs, D));
        break;
      }
    }
    if (Options.File)
      for (Reading &One : Result)
        One.Node = Within == Level::Body ? alternatives(One.Node).back()
                                         : alternatives(One.Node).front();
    return Result;
  };

  Readings Result, Open = Item(First);
  while (!Open.empty()) {
    const auto [Before, P] = Open.front();
    Open.erase(Open.begin());
    add(Result, {Before, P});
    if (!is(P, ","))
      continue;
    for (const auto [Node, End] : Item(P + 1)) {
      Nodes All =
          isKind(Before, Kind::Items) ? subterms(Before) : Nodes{Before};
      if (Options.File) {
        Out.edit(All.back()).Flags |= SharesNext;
        Out.edit(Node).Flags |= SharesPrevious;
      }
      All.push_back(Node);
      add(Open, {make(Kind::Items, From, End, All), End});
    }
  }
  return Result;
}

/// Attributes, assembler names and macros after a declarator.
bool Parser::trailingWords(Pos &P, Nodes &To, bool OnlyMacroLike) {
  for (;;) {
    if (is(P, "asm") && is(P + 1, "(")) {
      P = skip(P + 1);
    } else if (isVirtSpecifier(P)) {
      To.push_back(specifier(P));
    } else if (OnlyMacroLike ? isMacroLike(P) : isA(P, Token::Word)) {
      To.push_back(macroCall(P));
      if (To.back() == 0)
        return false;
    } else if (!attributes(P, To)) {
      return true;
    }
  }
}

Parser::Readings Parser::variable(Pos From, Pos P, Nodes Specs,
                                  const Declarator &D) {
  append_range(Specs, D.Extras);
  if (!trailingWords(P, Specs, /*OnlyMacroLike=*/!is(P - 1, "]", ")")))
    return {};
  Readings Widths = only(omitted(), P), Result;
  if (is(P, ":"))
    Widths = expression(P + 1, Precedence::Conditional);
  // Before the colon of a range-based `for`.
  if (is(P, ":") && D.Name)
    add(Widths, {omitted(), P});
  for (auto [Width, Q] : Widths) {
    attributes(Q, Specs);
    const bool HasEquals = accept(Q, "=");
    Readings Values{{isA(Q, Token::End) ? omitted() : 0, Q}};
    if (HasEquals) {
      Values = expression(Q, Precedence::Assignment);
    } else if (is(Q, "(", "{") || at(Q).NodeKind == Kind::Braces) {
      const NodeId Initializer = directInitializer(Q);
      // `T x()` is always a function.
      const bool IsEmpty = is(Q - 2, "(") && is(Q - 1, ")");
      Values = only(IsEmpty ? 0 : Initializer, Q);
    }
    for (const auto [Value, End] : Values)
      add(Result,
          {make(Kind::Var, From, End,
                {set(Specs), declaredType(D.Type), D.Name, Width, Value},
                HasEquals ? "=" : ""),
           End});
  }
  return Result;
}

/// The parameters of `f(a, b) int a; char *b; {`, or 0.
NodeId Parser::oldStyleParameters(Pos &P, NodeId Names) {
  Nodes Declared;
  Pos Q = P;
  while (isIdentifier(Q) || isA(Q, Token::BuiltinType, Token::TypeKeyword,
                                Token::Qualifier, Token::Specifier)) {
    const Pos Semicolon = find(Q, Tokens.size() - 1, ";");
    if (find(Q, Semicolon, "(") == Q + 1)
      return 0;
    const NodeId Found = clause(Q, Semicolon, /*NeedsInitializer=*/false);
    if (Found == 0)
      return 0;
    const NodeId Last = alternatives(Found).back();
    append_range(Declared,
                 isKind(Last, Kind::Items) ? subterms(Last) : Nodes{Last});
    Q = Semicolon + 1;
  }
  if (Declared.empty() || (!is(Q, "{") && at(Q).NodeKind != Kind::Block))
    return 0;
  Nodes Parameters;
  for (const NodeId Listed : subterms(Names)) {
    Term Name = isKind(Listed, Kind::Param) ? Out[Listed][1] : Out[Listed];
    Name = Name.is(Kind::AtLeast) ? Name[0] : Name;
    const NodeId *Var = find_if(Declared, [&](NodeId Id) {
      return isKind(Id, Kind::Var) && Out[Id][2].text() == Name.text();
    });
    const NodeId Type =
        Var == Declared.end() ? makeName("int", P, Q) : Out[*Var][1].id();
    Parameters.push_back(
        make(Kind::Param, P, Q, {set({}), Type, Name.id(), omitted()}));
  }
  return make(Kind::List, std::exchange(P, Q), Q, Parameters);
}

NodeId Parser::memberInitializers(Pos &P) {
  Nodes Found;
  do {
    const Pos From = P;
    if (isA(P, Token::ListVariable)) {
      Found.push_back(run(P));
      continue;
    }
    const NodeId Member = is(P, "decltype") ? query(P) : typeName(P);
    if (Member && P == From + 1 && is(P, ",")) {
      Found.push_back(Member);
      continue;
    }
    const NodeId Value = Member ? directInitializer(P) : 0;
    if (Value == 0)
      return 0;
    Found.push_back(make(Kind::MemberInit, From, P, {Member, Value}));
    if (accept(P, "..."))
      Found.back() = make(Kind::Pack, From, P, Found.back());
  } while (accept(P, ",") || isMacroLike(P));
  return set(Found);
}

/// None if there is no body; sets \p Initializers to 0 on failure.
NodeId Parser::functionBody(Pos &P, Nodes &Specs, NodeId &Initializers) {
  const Pos From = P;
  if (is(P, "=") && at(P + 1).Text == "0") {
    P += 2;
    Specs.push_back(make(Kind::Specifier, From, P, NodeId{0}, "= 0"));
    return 0;
  }
  if (is(P, "=") && is(P + 1, "default", "delete")) {
    P = is(P + 2, "(") ? skip(P + 2) : P + 2;
    return make(Kind::Specifier, From, P, NodeId{0}, at(From + 1).Text);
  }
  if (isA(P, Token::End))
    return omitted();
  if (at(P).NodeKind == Kind::Try)
    return lowered(P);
  const bool Tries = accept(P, "try");
  if (accept(P, ":"))
    Initializers = memberInitializers(P);
  else if (!Tries && !is(P, "{") && !isA(P, Token::Variable, Token::Lowered))
    return 0;
  NodeId Body = isA(P, Token::Variable) ? identifier(P) : block(P);
  if (Body && Tries)
    Body = handlers(From, P, Body);
  if (Body == 0)
    Initializers = 0;
  return Body;
}

NodeId Parser::function(Pos From, Pos &P, Nodes Specs, const Declarator &D) {
  const Nodes Signature = subterms(D.Type);
  const NodeId Result = Signature[0];
  NodeId Parameters = Signature[1];
  append_range(Specs, D.Extras);
  append_range(Specs, subterms(Signature[2]));
  if (const NodeId Declared = oldStyleParameters(P, Parameters))
    Parameters = Declared;
  if (D.Name == 0 || !trailingWords(P, Specs, /*OnlyMacroLike=*/Result == 0))
    return 0;
  if (const Pos Begin = P; accept(P, "requires")) {
    const NodeId Condition = constraint(P);
    if (Condition == 0)
      return 0;
    Specs.push_back(make(Kind::Specifier, Begin, P, Condition, "requires"));
  }
  NodeId Initializers = set({});
  const NodeId Body = functionBody(P, Specs, Initializers);
  if (Initializers == 0)
    return 0;
  return make(Kind::Function, From, P,
              {set(Specs), Result, D.Name, Parameters, Initializers, Body});
}

} // namespace unify
