//===- ParseNames.cpp - Names, variables and template arguments -----------===//

#include "Pattern/Parser.h"

using namespace llvm;

namespace unify {

NodeId Parser::identifier(Pos &P) {
  if (!isIdentifier(P))
    return fail(P, "a name");
  const Pos From = P++;
  const StringRef Text = at(From).Text;
  if (isA(From, Token::Word))
    return makeName(Text, From, P);
  return Text == "$_" ? make(Kind::Wildcard, From, P)
                      : make(Kind::Variable, From, P, {}, Text.drop_front());
}

/// `$$$name`, `$$$` or `...`.
NodeId Parser::run(Pos &P) {
  const Pos From = P++;
  if (Options.File)
    return make(Kind::Ellipsis, From, P);
  const StringRef Name = at(From).Text.drop_front(3);
  const NodeId Items = Name.empty() || Name == "_"
                           ? make(Kind::Wildcard, From, P)
                           : make(Kind::Variable, From, P, {}, Name);
  return make(Kind::Run, From, P, Items);
}

NodeId Parser::operatorName(Pos &P) {
  const Pos From = P++;
  std::string Text = "operator";
  if (is(P, "new", "delete", "co_await")) {
    (Text += ' ') += at(P++).Text;
    if (is(P, "[") && is(P + 1, "]")) {
      Text += "[]";
      P += 2;
    }
  } else if (is(P, "(", "[") && closer(P) == P + 1) {
    (Text += at(P).Text) += at(P + 1).Text;
    P += 2;
  } else if (isA(P, Token::String)) {
    Text += at(P++).Text;
    if (StringRef(Text).ends_with("\"") && isA(P, Token::Word))
      Text += at(P++).Text;
  } else if (is(P, ">")) {
    Text += binaryOperator(P, /*InAngles=*/false);
  } else if (isA(P, Token::Punctuation) && !is(P, "::", ";") &&
             !is(P, "(", ")", "[", "]", "{", "}", "${")) {
    Text += at(P++).Text;
  } else {
    const NodeId Type = simpleType(P);
    return Type ? make(Kind::Conversion, From, P, Type) : 0;
  }
  return makeName(Text, From, P);
}

NodeId Parser::nameComponent(Pos &P, bool AllowDestructor) {
  const Pos From = P;
  if (is(P, "operator"))
    return operatorName(P);
  if (is(P, "decltype") && is(P + 1, "(") && is(skip(P + 1), "::"))
    return query(P);
  if (!AllowDestructor || !accept(P, "~"))
    return identifier(P);
  NodeId Class = identifier(P);
  if (const NodeId Arguments = Class ? longest(templateArguments(P), P) : 0)
    Class = make(Kind::TemplateId, From + 1, P, {Class, Arguments});
  return Class ? make(Kind::Destructor, From, P, Class) : 0;
}

Parser::Readings Parser::name(Pos From, NameUse Use) {
  if (Pos P = From; isA(P, Token::Word) && !is(P + 1, "::", "<"))
    return only(identifier(P), From + 1);
  Readings Scopes, Done;
  const auto AddComponent = [&](NodeId Scope, Pos P) {
    const bool IsTemplate =
        (Scope || Use == NameUse::Member) && accept(P, "template");
    NodeId Name = nameComponent(P, Scope || Use == NameUse::Member);
    if (Name == 0)
      return;
    if (Scope)
      Name = make(Kind::Qualified, From, P, {Scope, Name});
    Readings Forms;
    const bool MayCompare = Use != NameUse::Type && !IsTemplate;
    const bool Guesses = MayCompare && Options.File;
    if (!Guesses || (is(P, "<") && (adjoins(P) || adjoins(P + 1))))
      for (const auto [Arguments, End] : templateArguments(P))
        if (!Guesses || areLikelyAngles(P, End))
          add(Forms,
              {make(Kind::TemplateId, From, End, {Name, Arguments}), End});
    if (Forms.empty() || (MayCompare && !Guesses))
      add(Forms, {Name, P});
    for (const auto [Form, End] : Forms) {
      if (is(End, "::") && !is(End + 1, "*"))
        add(Scopes, {Form, End + 1});
      else
        add(Done, {Form, End});
    }
  };
  if (is(From, "::"))
    AddComponent(make(Kind::Global, From, From + 1), From + 1);
  else
    AddComponent(0, From);
  while (!Scopes.empty()) {
    const auto [Scope, P] = Scopes.front();
    Scopes.erase(Scopes.begin());
    AddComponent(Scope, P);
  }
  return Done;
}

bool Parser::isNameLike(NodeId Id) const {
  return isKind(Id, Kind::Name, Kind::Qualified, Kind::TemplateId,
                Kind::Variable, Kind::Wildcard, Kind::Call);
}

Parser::Readings Parser::templateArgument(Pos From) {
  Pos P = From;
  if (isA(P, Token::ListVariable) || is(P, "...")) {
    const NodeId Run = run(P);
    return only(Run, P);
  }
  Readings Result = expression(From, Precedence::Assignment, /*InAngles=*/true);
  // A name is the same term whether it is a type or a value.
  if (const NodeId Type = type(P);
      Type && !(isNameLike(Type) &&
                any_of(Result, [&](const Reading &R) { return R.End == P; })))
    add(Result, {Type, P});
  return withPacks(From, Result);
}

Parser::Readings Parser::templateArguments(Pos Open) {
  if (!is(Open, "<") || (Options.File && !Options.Cxx))
    return {};
  return memoized(Rule::TemplateArguments, Open, [&] {
    Pos Close = Open;
    while (!isA(Close, Token::End) && !is(Close, ">", ";", ")", "]", "}"))
      Close = skip(Close);
    if (!is(Close, ">"))
      return Readings();
    Readings Lists =
        list(Open + 1, {.Ends = [&](Pos P) { return is(P, ">"); },
                        .Item = [&](Pos P) { return templateArgument(P); }});
    for (Reading &R : Lists)
      ++R.End;
    return Lists;
  });
}

} // namespace unify
