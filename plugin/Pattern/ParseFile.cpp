//===- ParseFile.cpp - What only whole files need -------------------------===//
//
// A pattern keeps all its readings, but a file gets the likeliest: otherwise
// every declaration would be an expression too. The layout helps to choose.
// What has no reading becomes an Opaque term, and keeps the parts that have.
//
//===----------------------------------------------------------------------===//

#include "Pattern/Parser.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace unify {

/// Pairs what can be paired, and makes the other brackets Invalid. A brace that
/// is left open ends with the text.
void Parser::mendBrackets() {
  const auto Spoil = [&](Pos P) {
    Tokens[P].Is = Token::Invalid;
    Tokens[P].Text = "@";
  };
  SmallVector<Pos> Open;
  unsigned OpenBraces = 0;
  const auto Close = [&](Pos P) {
    Tokens[P].Partner = Open.back();
    Tokens[Open.pop_back_val()].Partner = P;
  };
  for (Pos P = 0; P != Tokens.size(); ++P) {
    if (!isA(P, Token::Punctuation))
      continue;
    if (is(P, "(", "[", "{")) {
      Open.push_back(P);
      OpenBraces += is(P, "{");
    } else if (is(P, "}") && OpenBraces != 0) {
      for (--OpenBraces; !is(Open.back(), "{");)
        Spoil(Open.pop_back_val());
      Close(P);
    } else if (is(P, ")", "]", "}")) {
      if (!Open.empty() && !is(P, "}") &&
          is(Open.back(), is(P, ")") ? "(" : "["))
        Close(P);
      else
        Spoil(P);
    }
  }
  const Token End = Tokens.back();
  Tokens.pop_back();
  while (!Open.empty()) {
    if (!is(Open.back(), "{")) {
      Spoil(Open.pop_back_val());
      continue;
    }
    Tokens.push_back({"@", End.Where, Token::Invalid});
    Tokens.push_back({"}", End.Where, Token::Punctuation});
    Close(Tokens.size() - 1);
  }
  Tokens.push_back(End);
}

NodeId Parser::unread(Pos From, Pos To) {
  HasUnread = true;
  Nodes Parts;
  for (Pos P = From; P < To && !Fatal;) {
    Pos End = P;
    NodeId Part = longest(expression(P, Precedence::Assignment), End);
    if (Part == 0 && is(P, "{"))
      Part = block(End);
    if (Part != 0 && End <= To)
      Parts.push_back(Part);
    P = Part != 0 && End <= To ? End : P + 1;
  }
  return make(Kind::Opaque, From, To, Parts, "unread");
}

/// Skips to where the next statement is likely to begin.
Parser::Readings Parser::unreadStatement(Pos From, Pos To) {
  Pos End = From;
  const auto Ends = [&](Pos Last) {
    return is(Last, ";", "else") || (is(Last, "}") && !is(End, ";", ",")) ||
           (at(End).StartsLine &&
            is(End, "if", "for", "while", "switch", "case", "return", "static",
               "typedef", "template"));
  };
  do
    End = skip(End);
  while (End < To && !Ends(End - 1));
  return only(Out.as(Role::Stmt, unread(From, End)), End);
}

/// A bracketedList in which an item that cannot be read costs only itself.
NodeId Parser::mendedList(Pos Open, function_ref<Readings(Pos)> Item) {
  Nodes Items;
  for (Pos P = Open + 1, Close = closer(Open); P < Close && !Fatal; ++P) {
    const Pos From = P;
    NodeId Node = longest(Item(From), P);
    if (Node == 0 || (P != Close && !is(P, ","))) {
      P = find(From, Close, ",");
      Node = unread(From, P);
    }
    Items.push_back(Node);
  }
  return make(Kind::List, Open + 1, closer(Open), Items);
}

NodeId Parser::fileItems(Pos From, Pos To) {
  const auto Parse = [&] {
    Nodes Items;
    for (Pos P = From; P < To && !Fatal;) {
      Readings Found = statement(P);
      if (Found.empty() || Found.back().End > To)
        Found = unreadStatement(P, To);
      appendItem(Items, longest(Found, P));
    }
    return only(make(Kind::Items, From, To, Items), To);
  };
  return endingAt(memoized(Rule::Block, From, Parse), To);
}

/// After the word at \p P and its arguments, if it has any.
Parser::Pos Parser::afterMacro(Pos P) const {
  return is(P + 1, "(") ? skip(P + 1) : P + 1;
}

bool Parser::isLoopMacro(Pos P) const {
  return is(P + 1, "(") && at(P).Text.contains_insensitive("each");
}

/// A macro with no semicolon. It heads what follows if that is a block, or is
/// laid out as a body.
Parser::Readings Parser::fileMacro(Pos From) {
  Pos P = From;
  const NodeId Macro = macroCall(P);
  const bool IsLaidOut = at(P).StartsLine ? at(P).Indent > at(From).Indent
                                          : !isMacroLike(P) && P != From + 1;
  const bool Heads = is(P, "{") || (Within == Level::Body && !is(P, "}") &&
                                    (isLoopMacro(From) || IsLaidOut));
  Pos End = P;
  if (const NodeId Body = Macro && Heads ? longest(body(P), End) : 0)
    return only(make(Kind::Headed, From, End, {Macro, Body}), End);
  return only(Macro, P);
}

/// Whether the word at \p From is a macro that is no part of what follows.
bool Parser::standsAlone(Pos From) const {
  const Pos Next = afterMacro(From);
  if (!isA(From, Token::Word) ||
      (isA(Next, Token::Punctuation) && !is(Next, "{", "}") &&
       !(isLoopMacro(From) && is(Next, "*", "(", "++", "--"))))
    return false;
  if (Within == Level::Body)
    return at(Next).StartsLine || isLoopMacro(From) || is(Next, "{", "}") ||
           is(Next, "if", "else", "for", "while", "do", "switch", "return");
  const StringRef Name = at(From).Text;
  if (!isMacroLike(From) || Name == ClassName)
    return false;
  if (Next == From + 1)
    return at(Next).StartsLine &&
           (at(Next).StartsParagraph || Name.contains("BEGIN") ||
            Name.contains("END_") || Name.ends_with("_END") ||
            Name == "Q_OBJECT");
  // In `API(int) f(void)` it is the result.
  return is(Next, "{") || (at(Next).StartsLine &&
                           !(isA(Next, Token::Word) && !isMacroLike(Next) &&
                             is(Next + 1, "(", "::", ";", "=", "[")));
}

/// `static DEFINE_LOCK(name);`, as a variable whose type is the call.
Parser::Readings Parser::declaringMacro(Pos From) {
  Pos P = From;
  while (isA(P, Token::Specifier, Token::Qualifier) ||
         (isMacroLike(P) && !is(P + 1, "(") && P < From + MaxMacrosInRow))
    ++P;
  const Pos Call = P;
  if (P == From || !isMacroLike(P) || !is(P + 1, "(") ||
      at(P).Text == ClassName)
    return {};
  Nodes Specs;
  for (P = From; P != Call;)
    Specs.push_back(isA(P, Token::Word) ? identifier(P) : specifier(P));
  const NodeId Macro = macroCall(P);
  trailingWords(P, Specs, /*OnlyMacroLike=*/true);
  const bool HasValue = accept(P, "=");
  const NodeId Value = HasValue ? longest(expression(P), P) : 0;
  if (Macro == 0 || (HasValue && Value == 0) || !semicolon(P))
    return {};
  return only(make(Kind::Var, From, P, {set(Specs), Macro, 0, 0, Value},
                   HasValue ? "=" : ""),
              P);
}

Parser::Readings Parser::fileDeclaration(Pos From, bool Strict) {
  Pos End = From;
  NodeId Node = longest(declaration(From, Strict), End);
  Node = Node ? alternatives(Node).front() : 0;
  // As in a compiled tree, the last declarator has the semicolon.
  if (Node && is(End - 1, ";"))
    Out.edit(isKind(Node, Kind::Items) ? subterms(Node).back() : Node)
        .Where.End = at(End - 1).Where.End;
  Readings Result = only(Node, End);
  if (const Readings Macro = declaringMacro(From);
      !Macro.empty() && (Node == 0 || Macro[0].End == End))
    addAll(Result, Macro);
  return Result;
}

/// Whether the expression statement at \p From may be a declaration too. One
/// such as `a * b;` would do nothing, so it is then taken for that.
bool Parser::mayDeclare(Pos From, Pos End) {
  if (Within != Level::Body) {
    const bool IsCall = isA(From, Token::Word) && is(afterMacro(From), ";");
    if (!IsCall || at(From).Text == ClassName)
      return true;
    return !isMacroLike(From) &&
           any_of(Out[arguments(From + 1)].subterms(), [](Term Argument) {
             return (Argument.is(Kind::Choice) ? Argument[0] : Argument)
                        .role() != Role::Expr;
           });
  }
  const Pos Next = isMacroLike(From) ? afterMacro(From) : From + 1;
  if (is(Next, "&&"))
    return find(Next, End, "=") != End;
  return !isA(From, Token::Word) || is(Next, "*", "&", "<", "::") ||
         (is(From + 1, "(") && is(From + 2, "*"));
}

Parser::Readings Parser::fileStatement(Pos From) {
  Nodes Attributes;
  if (Pos P = From; attributes(P, Attributes))
    if (const NodeId Inner = longest(statement(P), P);
        Out[Inner].role() == Role::Stmt)
      return only(make(Kind::Attributed, From, P, {set(Attributes), Inner}), P);

  const bool IsMacro = standsAlone(From);
  if (IsMacro && isLoopMacro(From))
    return fileMacro(From);
  Readings Expression;
  for (auto [Node, P] : expression(From))
    if (semicolon(P))
      Expression = only(make(Kind::ExprStmt, From, P, Node), P);
  if (Expression.empty() && IsMacro)
    return fileMacro(From);
  if (!Expression.empty() && !mayDeclare(From, Expression[0].End))
    return Expression;
  if (Readings Declared = fileDeclaration(From, !Expression.empty());
      !Declared.empty())
    return Declared;
  const Pos Next = afterMacro(From);
  if (Expression.empty() && isA(From, Token::Word) &&
      (isMacroLike(From) || Next != From + 1 || at(Next).StartsLine) &&
      (!isA(Next, Token::Punctuation) || is(Next, "{", "}")))
    return fileMacro(From);
  return Expression;
}

/// Whether `(name)` at \p Open casts what follows, which could also be an
/// operator and its right side. People do not put a lone name in parentheses,
/// but for the parameter of a macro.
bool Parser::isLikelyCast(Pos Open, NodeId Type) const {
  const Pos Next = skip(Open);
  const StringRef Name = at(Next - 2).Text, Bits = Name.ltrim('_').substr(1);
  if (!isKind(Type, Kind::Name, Kind::Qualified, Kind::TemplateId) ||
      is(Next, "&&", "["))
    return false;
  if (Name.ends_with("_t") || (is_contained({"8", "16", "32", "64"}, Bits)))
    return true;
  return adjoins(Next + 1) && !is(Next + 1, "(") &&
         !(is(Next, "*", "&") && isA(Next + 1, Token::Number)) &&
         !is_contained(MacroParameters, Name);
}

/// Whether `<` at \p Open and `>` before \p End, in an expression, are
/// brackets.
bool Parser::areLikelyAngles(Pos Open, Pos End) const {
  if (is(End, "("))
    return find(Open, End, "||") == End &&
           (find(Open, End, "&&") >= End - 2 || adjoins(End - 1));
  return isA(End, Token::End) ||
         is(End, "::", "{", ")", ",", ";", ">", "}", "]", "&&", "||", "?", ":",
            "==", "!=", "...", ".");
}

} // namespace unify
