//===- ParseDirectives.cpp - Preprocessor directives ----------------------===//

#include "Pattern/Parser.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {

/// Makes one word of `a ## b`, and of `#a`: each stands where a name can.
void Parser::joinPastes(Pos From) {
  Pos Kept = From;
  for (Pos P = From; P != Tokens.size(); ++P) {
    const bool Pastes = is(P, "##") && Kept != From;
    if (Pastes && is(Kept - 1, ","))
      continue;
    if ((!Pastes && !is(P, "#")) || isA(P + 1, Token::End) ||
        (isA(P + 1, Token::Punctuation))) {
      Tokens[Kept++] = Tokens[P];
      continue;
    }
    if (isA(P + 1, Token::Variable) ||
        (Pastes && isA(Kept - 1, Token::Variable)))
      stop(P, "a variable cannot be an operand of # or ##");
    Token Joined = Pastes ? Tokens[--Kept] : Tokens[P];
    Joined.Text = Saver.save(Joined.Text + (Pastes ? "##" : "") + at(++P).Text);
    Joined.Where.End = at(P).Where.End;
    Joined.Is = Token::Word;
    Tokens[Kept++] = Joined;
  }
  Tokens.resize(Kept);
}

/// A variable, or else the token as it is.
NodeId Parser::anyToken(Pos &P) {
  if (isA(P, Token::ListVariable))
    return run(P);
  if (isA(P, Token::Variable))
    return identifier(P);
  ++P;
  return rawTokens(P - 1, P);
}

/// A macro may have the name of a keyword.
NodeId Parser::macroName(Pos &P) {
  if (isA(P, Token::Variable, Token::Punctuation, Token::End,
          Token::ListVariable))
    return identifier(P);
  ++P;
  return makeName(at(P - 1).Text, P - 1, P);
}

Parser::Readings Parser::macroParameter(Pos From) {
  Pos P = From;
  if (isA(P, Token::ListVariable))
    return listItem(P);
  if (accept(P, "...")) {
    MacroParameters.push_back("__VA_ARGS__");
    return only(make(Kind::Ellipsis, From, P), P);
  }
  MacroParameters.push_back(at(P).Text);
  const NodeId Name = macroName(P);
  return Name ? withPacks(From, only(Name, P)) : Readings();
}

/// Items, whose span has the parentheses that an expression's leaves out.
NodeId Parser::macroBody(Pos From) {
  const Pos End = Tokens.size() - 1;
  if (From == End)
    return 0;
  if (Pos P = From;
      End == From + 1 && (isA(P, Token::Variable, Token::ListVariable)))
    return anyToken(P);
  NodeId Whole = expressionBetween(From, End);
  if (Whole == 0)
    Whole = typeBetween(From, End);
  if (Whole != 0)
    return make(Kind::Items, From, End, Whole);

  Nodes Words;
  Pos P = From;
  while (attributes(P, Words) || isA(P, Token::Specifier, Token::Qualifier))
    if (isA(P, Token::Specifier, Token::Qualifier))
      Words.push_back(specifier(P));
  if (P == End)
    return make(Kind::Items, From, End, Words);
  if (is(From, ".", "[") || is(End - 1, ","))
    if (const NodeId List = endingAt(
            list(From, {.Is = Kind::Items,
                        .Ends = [&](Pos Q) { return Q >= End; },
                        .Item = [&](Pos Q) { return initializerItem(Q); },
                        .LaxCommas = true}),
            End))
      return List;
  if (End == From + 1)
    return make(Kind::Items, From, End, rawTokens(From, End));
  // A body may define functions as well as run statements.
  Within = is(From, "static", "template", "class", "struct", "extern")
               ? Level::File
               : Level::Body;
  return itemsBetween(From, End);
}

NodeId Parser::definition(Pos P) {
  joinPastes(P);
  if (!pairBrackets(/*From=*/1))
    return 0;
  const NodeId Name = macroName(P);
  NodeId Parameters = 0;
  if (is(P, "(") && adjoins(P)) {
    Parameters = bracketedList(P, [&](Pos Q) { return macroParameter(Q); });
    if (Parameters == 0)
      return 0;
    P = skip(P);
  }
  const NodeId Body = macroBody(P);
  if (Name == 0 || (Body == 0 && !isA(P, Token::End)))
    return 0;
  return make(Kind::Directive, 0, Tokens.size() - 1, {Name, Parameters, Body},
              "define");
}

/// Gives `defined X` the parentheses that it may do without.
NodeId Parser::directiveCondition(Pos From) {
  std::vector<Token> All;
  for (const auto [P, T] : enumerate(Tokens)) {
    const bool IsBare =
        P > From && at(P - 1).Text == "defined" && isIdentifier(P);
    if (IsBare)
      All.push_back({"(", {T.Where.Begin, T.Where.Begin}, Token::Punctuation});
    All.push_back(T);
    if (IsBare)
      All.push_back({")", {T.Where.End, T.Where.End}, Token::Punctuation});
  }
  Tokens = std::move(All);
  if (!pairBrackets(/*From=*/1))
    return 0;
  const Pos End = Tokens.size() - 1;
  if (Pos P = From;
      End == From + 1 && isA(P, Token::Variable, Token::ListVariable))
    return anyToken(P);
  NodeId Test = expressionBetween(From, End);
  if (Test == 0 && Options.File)
    Test = rawTokens(From, End);
  return Test ? make(Kind::Items, From, End, Test) : 0;
}

NodeId Parser::directive() {
  if (isA(1, Token::End, Token::Variable, Token::ListVariable))
    return fail(1, "the keyword of a directive");
  const StringRef Keyword = at(1).Text;
  Pos P = 2;
  if (Keyword == "define")
    return definition(P);
  NodeId Name = 0, Body = 0;
  if (Keyword == "if" || Keyword == "elif") {
    Body = directiveCondition(P);
    P = Body ? Tokens.size() - 1 : 0;
  } else if (Keyword.ends_with("def")) {
    Name = macroName(P);
    P = Name ? P : 0;
  } else if (isA(P, Token::HeaderName) ||
             (Keyword.starts_with("include") && isA(P + 1, Token::End))) {
    if (Options.Pattern && isA(P, Token::HeaderName) &&
        at(P).Text.contains('$'))
      stop(P, "a variable stands for a whole name, as in '#include $h'");
    Name = anyToken(P);
  } else {
    Nodes Words;
    while (!isA(P, Token::End))
      Words.push_back(anyToken(P));
    Body = make(Kind::List, 2, P, Words);
  }
  if (P == 0 || (Options.Pattern && !isA(P, Token::End)))
    return fail(P, "the end of the directive");
  return make(Kind::Directive, 0, P, {Name, 0, Body}, Keyword);
}

} // namespace unify
