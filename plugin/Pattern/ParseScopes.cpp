//===- ParseScopes.cpp - Classes, enums, namespaces and templates ---------===//

#include "Pattern/Parser.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace unify {

/// A class or enum, defined or only named.
NodeId Parser::tag(Pos &P) {
  const Pos From = P;
  const auto Parse = [&] {
    Pos Head = From + 1;
    const bool IsScoped = is(From, "enum") && is(Head, "class", "struct");
    Head += IsScoped ? 1 : 0;
    const StringRef Key = IsScoped ? "enum class" : at(From).Text;
    Pos Q = Head;
    if (const NodeId Definition = tagDefinition(From, Q, Key))
      return only(Definition, Q);
    Q = Head;
    Nodes Ignored;
    attributes(Q, Ignored);
    const NodeId Name = isMacroLike(Q) && is(Q + 1, "(") && !is(Q + 2, "*")
                            ? macroCall(Q)
                            : typeName(Q);
    return only(Name ? make(Kind::Tagged, From, Q, Name, Key) : 0, Q);
  };
  return longest(memoized(Rule::Tag, From, Parse), P);
}

NodeId Parser::tagDefinition(Pos From, Pos &P, StringRef Key) {
  const bool IsEnum = is(From, "enum");
  Nodes Specs;
  NodeId Name = 0;
  for (bool WasMacro = true;;) {
    if (attributes(P, Specs))
      continue;
    if (Name && isVirtSpecifier(P)) {
      Specs.push_back(specifier(P));
      continue;
    }
    if (!isIdentifier(P) && !is(P, "::"))
      break;
    const bool IsMacro = isMacroLike(P) && !is(P + 1, "::", "<");
    if (!WasMacro && !IsMacro)
      return 0;
    const NodeId Word = IsMacro ? macroCall(P) : typeName(P);
    if (Word == 0)
      return 0;
    if (const NodeId Macro = WasMacro ? std::exchange(Name, Word) : Word)
      Specs.push_back(Macro);
    WasMacro &= IsMacro;
  }

  const bool IsFinal = Name && isVirtSpecifier(P - 1);
  NodeId Bases = IsEnum ? omitted() : set({});
  const bool HasBases = accept(P, ":");
  if (HasBases && IsEnum) {
    Bases = simpleType(P);
  } else if (HasBases) {
    const auto Ends = [&](Pos Q) { return is(Q, "{") || isA(Q, Token::End); };
    Bases = longest(list(P, {.Is = Kind::Set,
                             .Ends = Ends,
                             .Item = [&](Pos Q) { return base(Q); }}),
                    P);
  }
  if (Bases == 0)
    return 0;

  NodeId Members = 0;
  if (is(P, "{")) {
    const Pos Open = std::exchange(P, skip(P));
    const std::string Class = Out[Name].lastName().text().str();
    const SaveAndRestore InClass(ClassName, StringRef(Class));
    const SaveAndRestore AtTop(Within, Level::File);
    const auto Item = [&](Pos Q) { return enumerator(Q); };
    Members = IsEnum ? bracketedList(Open, Item, /*LaxCommas=*/true)
                     : itemsBetween(Open + 1, P - 1);
    if (Members == 0 && IsEnum && Options.File)
      Members = mendedList(Open, Item);
    if (Members == 0)
      return 0;
    attributes(P, Specs);
  } else if ((HasBases || IsFinal) && isA(P, Token::End)) {
    Members = omitted();
  } else if (!HasBases || !IsEnum || !is(P, ";")) {
    return 0;
  }
  return make(IsEnum ? Kind::Enum : Kind::Record, From, P,
              {set(Specs), Name, Bases, Members}, Key);
}

Parser::Readings Parser::base(Pos From) {
  if (isA(From, Token::ListVariable))
    return listItem(From);
  Pos P = From;
  Nodes Specs;
  attributes(P, Specs);
  while (is(P, "public", "protected", "private", "virtual"))
    Specs.push_back(specifier(P));
  NodeId Type = 0;
  if (is(P, "decltype") && !is(skip(P + 1), "::"))
    Type = query(P);
  else
    Type = isA(P, Token::Word) && is(P + 1, "(") ? macroCall(P) : typeName(P);
  if (Type == 0)
    return {};
  return withPacks(From,
                   only(make(Kind::Base, From, P, {set(Specs), Type}), P));
}

Parser::Readings Parser::enumerator(Pos From) {
  if (isA(From, Token::ListVariable) || is(From, "..."))
    return listItem(From);
  Pos P = From;
  const NodeId Name = macroCall(P);
  if (Name == 0 || (isA(From, Token::Variable) && !is(P, "=")))
    return only(Name, P);
  Nodes Ignored;
  attributes(P, Ignored);
  if (isMacroLike(P) && !at(P).StartsLine && isKind(Name, Kind::Name))
    macroCall(P);
  Readings Values{{0, P}};
  if (accept(P, "="))
    Values = expression(P, Precedence::Conditional);
  for (auto &[Node, End] : Values)
    Node = make(Kind::Enumerator, From, End, {Name, Node});
  return Values;
}

/// Also `extern "C" { }`.
NodeId Parser::namespaceDeclaration(Pos &P) {
  const Pos From = P;
  const bool IsLinkage = accept(P, "extern");
  Nodes Specs;
  NodeId Name = 0;
  if (IsLinkage) {
    Name = quoted(P);
  } else {
    if (is(P, "inline"))
      Specs.push_back(specifier(P));
    attributes(++P, Specs);
    if (isIdentifier(P))
      Name = typeName(P);
    trailingWords(P, Specs, /*OnlyMacroLike=*/true);
  }
  if (Name && !IsLinkage && accept(P, "=")) {
    const NodeId Target = typeName(P);
    return Target && semicolon(P)
               ? make(Kind::NamespaceAlias, From, P, {Name, Target})
               : 0;
  }
  if (!expect(P, "{"))
    return 0;
  const Pos Close = closer(P - 1);
  const SaveAndRestore AtTop(Within, Level::File);
  const NodeId Items = itemsBetween(std::exchange(P, Close + 1), Close);
  if (Items == 0)
    return 0;
  return IsLinkage ? make(Kind::Linkage, From, P, {Name, Items})
                   : make(Kind::Namespace, From, P, {set(Specs), Name, Items});
}

/// Also a concept, which has the form of an alias.
NodeId Parser::usingDeclaration(Pos &P) {
  const Pos From = P++;
  std::string Keywords = "using";
  if (is(P, "namespace", "enum"))
    (Keywords += ' ') += at(P++).Text;
  accept(P, "typename");
  NodeId Name = typeName(P);
  Nodes Specs;
  if (Name == 0 || !trailingWords(P, Specs, /*OnlyMacroLike=*/true))
    return 0;
  if (!accept(P, "=")) {
    if (accept(P, "..."))
      Name = make(Kind::Pack, From + 1, P, Name);
    return semicolon(P) ? make(Kind::Using, From, P, Name, Keywords) : 0;
  }
  const Pos End = find(P, Tokens.size() - 1, ";");
  const bool IsConcept = is(From, "concept");
  const NodeId Value = IsConcept ? longest(expression(P), P) : type(P);
  if (Value == 0 || P > End || !semicolon(P))
    return 0;
  return IsConcept ? make(Kind::Concept, From, P, {Name, Value})
                   : make(Kind::TypeAlias, From, P, {set(Specs), Name, Value});
}

Parser::Readings Parser::templateParameter(Pos From) {
  Pos P = From;
  NodeId Parameters = 0;
  if (accept(P, "template")) {
    Parameters = templateParameters(P);
    if (Parameters == 0)
      return {};
  }
  if (!is(P, "typename", "class") ||
      !is(isIdentifier(P + 1) ? P + 2 : P + 1, ",", ">", "=", "..."))
    return parameter(From, /*InAngles=*/true);
  NodeId Sort = makeName("typename", P, P + 1);
  ++P;
  if (Parameters)
    Sort = make(Kind::Template, From, P, {Parameters, 0, Sort});
  if (accept(P, "..."))
    Sort = make(Kind::Pack, From, P, Sort);
  const NodeId Name = isIdentifier(P) ? identifier(P) : omitted();
  const NodeId Default = accept(P, "=") ? type(P) : omitted();
  return only(
      Default ? make(Kind::TypeParam, From, P, {Sort, Name, Default}) : 0, P);
}

NodeId Parser::templateParameters(Pos &P) {
  const auto Parse = [&] {
    return list(P, {.Ends = [&](Pos Q) { return is(Q, ">"); },
                    .Item = [&](Pos Q) { return templateParameter(Q); }});
  };
  const NodeId List =
      expect(P, "<") ? longest(memoized(Rule::TemplateParameters, P, Parse), P)
                     : 0;
  return List && expect(P, ">") ? List : 0;
}

Parser::Readings Parser::templateDeclaration(Pos From) {
  Pos P = From;
  const StringRef Keywords =
      accept(P, "extern") ? "extern template" : "template";
  const bool IsInstantiation = !is(++P, "<");
  NodeId Parameters = 0, Constraint = 0;
  if (!IsInstantiation) {
    Parameters = templateParameters(P);
    Constraint = accept(P, "requires") ? constraint(P) : omitted();
    if (Parameters == 0 || Constraint == 0)
      return {};
  }
  Readings Result;
  for (const auto [Inner, End] : body(P)) {
    for (const NodeId Node : alternatives(Inner)) {
      if (Out[Node].role() != Role::Decl &&
          !isKind(Node, Kind::Variable, Kind::Wildcard, Kind::Omitted) &&
          !isMacroLike(P))
        continue;
      add(Result, {IsInstantiation
                       ? make(Kind::Instantiation, From, End, Node, Keywords)
                       : make(Kind::Template, From, End,
                              {Parameters, Constraint, Node}),
                   End});
    }
  }
  return Result;
}

} // namespace unify
