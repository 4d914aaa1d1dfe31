//===- ParseSpecifiers.cpp - What precedes a declarator -------------------===//

#include "Pattern/Parser.h"

#include "Term/Spelling.h"

using namespace llvm;

namespace unify {

/// The parts of a type, as they are met. Of several words one is the type, and
/// the others are macros.
struct Parser::TypeWords {
  struct Word {
    NodeId Node;
    bool IsMacroLike;
  };
  SmallVector<Word, 2> Words;
  SmallVector<StringRef, 2> Builtin;
  /// A type that begins with a keyword such as `struct`.
  NodeId Keyed = 0;
  unsigned Qualifiers = 0;
  bool IsAtomic = false;
  /// The tokens of the built-in words, and those of the qualifiers.
  Span BuiltinSpan, QualifierSpan;

  bool hasKeyword() const { return Keyed != 0 || !Builtin.empty(); }
  bool empty() const { return !hasKeyword() && Words.empty(); }
};

NodeId Parser::builtinType(ArrayRef<StringRef> Words, Pos From, Pos To) {
  StringRef Base;
  for (const StringRef Word : Words) {
    if (is_contained({"signed", "unsigned", "short", "long", "_Complex"}, Word))
      continue;
    if (!Base.empty())
      return fail(From, "one type");
    Base = Word;
  }
  const auto Has = [&](StringRef Word) { return is_contained(Words, Word); };
  if (Base.empty())
    Base = Has("_Complex") && Words.size() == 1 ? "double" : "int";
  if (Words.size() > 1 &&
      !is_contained({"int", "char", "float", "double", "__int128"}, Base))
    return fail(From, "one type");

  std::string Text = Has("_Complex") ? "_Complex " : "";
  Text += Has("unsigned") ? "unsigned " : "";
  Text += Has("signed") && Base == "char" ? "signed " : "";
  for (const StringRef Word : Words)
    if (Word == "short" || Word == "long")
      (Text += Word) += ' ';
  if (Base == "int" && (Has("short") || Has("long")))
    Text.pop_back();
  else
    Text += Base;
  return Out.as(Role::Type, makeName(Text, From, To));
}

bool Parser::startsAttribute(Pos P) const {
  if (is(P, "["))
    return is(P + 1, "[") && closer(P + 1) + 1 == closer(P);
  return is(P, "__attribute__", "__declspec", "alignas") && is(P + 1, "(");
}

Parser::Readings Parser::attribute(Pos From) {
  Pos P = is(From + 1, "::") ? From + 2 : From;
  if (isA(P, Token::ListVariable))
    return listItem(P);
  if (isA(P, Token::Punctuation, Token::End, Token::Lowered))
    return only(fail(P, "an attribute"), P);
  const NodeId Name = isA(P, Token::Variable)
                          ? identifier(P)
                          : makeName(plainAttributeName(at(P).Text), P, P + 1);
  P = isKind(Name, Kind::Name) ? P + 1 : P;
  const NodeId Arguments =
      is(P, "(") ? arguments(std::exchange(P, skip(P))) : omitted();
  return only(Arguments ? make(Kind::Attribute, From, P, {Name, Arguments}) : 0,
              P);
}

/// Whether there were any.
bool Parser::attributes(Pos &P, Nodes &To) {
  const Pos From = P;
  while (startsAttribute(P)) {
    const Pos Outer = is(P, "[") ? P : P + 1;
    if (is(P, "alignas")) {
      const NodeId Found = endingAt(attribute(P), skip(Outer));
      if (Found == 0)
        break;
      To.push_back(Found);
    } else {
      const Pos Open = is(Outer + 1, "(", "[") ? Outer + 1 : Outer;
      const NodeId List = bracketedList(
          Open, [&](Pos Q) { return attribute(Q); }, /*LaxCommas=*/true);
      if (List == 0)
        break;
      append_range(To, subterms(List));
    }
    P = skip(Outer);
  }
  return P != From;
}

NodeId Parser::specifier(Pos &P) {
  const Pos From = P++;
  NodeId Operand = 0;
  if (is(From, "explicit") && is(P, "("))
    Operand = parenthesized(std::exchange(P, skip(P)));
  else if (is(From, "extern") && isA(P, Token::String))
    Operand = quoted(P);
  return make(Kind::Specifier, From, P, orOmitted(Operand), at(From).Text);
}

bool Parser::keywordSpecifier(Pos &P, Specifiers &Result) {
  if (is(P, "typedef")) {
    Result.IsTypedef = true;
    ++P;
  } else if (is(P, "_Noreturn")) {
    const NodeId Name = makeName("noreturn", P, P + 1);
    Result.Items.push_back(make(Kind::Attribute, P, P + 1, {Name, omitted()}));
    ++P;
  } else if (isA(P, Token::Specifier) ||
             (is(P, "auto") && isA(P + 1, Token::BuiltinType))) {
    Result.IsFriend |= is(P, "friend");
    Result.Items.push_back(specifier(P));
  } else {
    return attributes(P, Result.Items);
  }
  return true;
}

bool Parser::typeKeyword(Pos &P, TypeWords &Words) {
  const Pos From = P;
  if (is(P, "_Atomic") && !is(P + 1, "(")) {
    Words.IsAtomic = true;
    ++P;
    return true;
  }
  if (Words.Keyed)
    return false;
  Pos Q = P;
  NodeId Type = 0;
  if (accept(Q, "typename") || (is(Q, "decltype") && is(skip(Q + 1), "::"))) {
    Type = typeName(Q);
  } else if (is(Q, "_Atomic", "_BitInt")) {
    const NodeId Name = makeName(at(Q).Text, Q, Q + 1);
    const NodeId Arguments = is(Q + 1, "(") ? arguments(Q + 1) : 0;
    Q = skip(Q + 1);
    Type = Arguments ? make(Kind::Call, From, Q, {Name, Arguments}) : 0;
  } else if (is(Q, "auto")) {
    Type = makeName("auto", From, ++Q);
  } else if (is(Q, "decltype", "typeof", "typeof_unqual")) {
    Type = query(Q);
  } else {
    Type = tag(Q);
  }
  if (Type == 0)
    return false;
  if ((is(From, "auto") || is(From + 2, "auto")) && !Words.Words.empty() &&
      !Words.Words.back().IsMacroLike)
    Type = make(Kind::Constrained, From, Q,
                {Words.Words.pop_back_val().Node, Type});
  Words.Keyed = Type;
  P = Q;
  return true;
}

bool Parser::isVirtSpecifier(Pos P) const {
  return isA(P, Token::Word) &&
         (at(P).Text == "override" || at(P).Text == "final");
}

/// Whether what stands before \p P cannot have been the declared name.
bool Parser::continuesSpecifiers(Pos P) const {
  return isA(P, Token::BuiltinType, Token::TypeKeyword, Token::Specifier) ||
         is(P, "*", "&", "&&", "~", "operator");
}

/// Among the words that follow a type, the declared name is the last that does
/// not look like a macro.
bool Parser::isDeclaratorName(Pos From, Pos To) {
  const Pos Open = To;
  const bool LooksLikeMacro = To == From + 1 && isMacroLike(From);
  if (is(To, "(")) {
    if (!LooksLikeMacro)
      return !is(To + 1, "*", "&") || !is(skip(To), "(", "[");
    To = skip(To);
    if (is(To, "&", "&&") && !isIdentifier(To + 1))
      return true;
  } else if (isA(To, Token::Qualifier)) {
    return false;
  }
  bool IsLast = true;
  for (Pos P = To, Count = 0; !continuesSpecifiers(P);) {
    if (Options.File && ++Count > MaxMacrosInRow)
      return false;
    if (startsAttribute(P)) {
      P = skip(is(P, "[") ? P : P + 1);
    } else if (isMacroLike(P) && !is(P + 1, "::", "<")) {
      IsLast = false;
      P = is(P + 1, "(") ? skip(P + 1) : P + 1;
    } else {
      return (!isIdentifier(P) || isVirtSpecifier(P)) &&
             (IsLast || !LooksLikeMacro ||
              (is(Open, "(") && parameters(Open) != 0));
    }
  }
  return false;
}

bool Parser::typeWord(Pos &P, Context In, TypeWords &Words) {
  if ((!isIdentifier(P) && !is(P, "::")) ||
      (isVirtSpecifier(P) && !Words.empty()) ||
      (Options.File && Words.Words.size() > MaxMacrosInRow))
    return false;
  Pos Q = P;
  NodeId Word = typeName(Q);
  const Term Last = Out[Word].is(Kind::Qualified) ? Out[Word][1] : Out[Word];
  if (Word == 0 || is(Q, "::") || Last.is(Kind::Destructor, Kind::Conversion) ||
      (Last.lastName().text().starts_with("operator") && is(Q, "(") &&
       find(P, Q, "operator") != Q))
    return false;
  const bool LooksLikeMacro = Q == P + 1 && isMacroLike(P);
  if (In == Context::Type) {
    const bool OnlyMacrosSoFar =
        !Words.hasKeyword() &&
        all_of(Words.Words, [](const auto &W) { return W.IsMacroLike; });
    // `(my_const T *)` can be nothing else.
    const bool EndsCast = Options.File && is(Q, "*") && is(Q + 1, ")", "*");
    if (!LooksLikeMacro && !OnlyMacrosSoFar && !EndsCast)
      return false;
  } else if ((In == Context::Typeless || !Words.empty()) &&
             isDeclaratorName(P, Q)) {
    return false;
  }
  if (In == Context::Typeless && !LooksLikeMacro)
    return false;
  if (is(Q, "(") && Q == P + 1) {
    const Pos After = skip(Q);
    const bool Goes = isIdentifier(After) || isA(After, Token::Qualifier) ||
                      continuesSpecifiers(After) || startsAttribute(After);
    if (Goes && (LooksLikeMacro || In != Context::Type)) {
      Q = P;
      Word = macroCall(Q);
    }
  }
  if (Word == 0)
    return false;
  Words.Words.push_back({Word, LooksLikeMacro});
  P = Q;
  return true;
}

bool Parser::finishType(Pos From, Pos To, TypeWords &Words,
                        Specifiers &Result) {
  NodeId Type = Words.Keyed;
  if (!Words.Builtin.empty()) {
    const NodeId Builtin = builtinType(Words.Builtin, From, To);
    // As in `unsigned _BitInt(7)`.
    if (Builtin == 0 || (Type && !isKind(Type, Kind::Call)))
      return false;
    Out.edit(Builtin).Where = Words.BuiltinSpan;
    Type = Type ? make(Kind::Concat, From, To, {Builtin, Type}) : Builtin;
  } else if (Type == 0) {
    const auto Plain = find_if(reverse(Words.Words),
                               [](const auto &W) { return !W.IsMacroLike; });
    auto *Chosen = Plain == Words.Words.rend() ? &Words.Words.back() : &*Plain;
    Type = Chosen->Node;
    Words.Words.erase(Chosen);
  }
  if (Words.IsAtomic)
    Type =
        make(Kind::Call, From, To,
             {makeName("_Atomic", From, To), make(Kind::List, From, To, Type)});
  if (Words.Qualifiers != 0)
    Type = derive(Kind::Cv, Words.QualifierSpan, Type,
                  qualifierText(Words.Qualifiers));
  Result.Type = Type;
  return true;
}

bool Parser::specifiers(Pos &P, Context In, Specifiers &Result) {
  const Pos From = P;
  TypeWords Words;
  if (In == Context::Parameter && Options.Cxx && at(P).Text == "this")
    Result.Items.push_back(specifier(P));
  for (;;) {
    if (isA(P, Token::Qualifier)) {
      Words.QualifierSpan = Words.QualifierSpan.with(at(P).Where);
      Words.Qualifiers |= qualifiersIn(at(P++).Text);
    } else if (isA(P, Token::BuiltinType)) {
      Words.BuiltinSpan = Words.BuiltinSpan.with(at(P).Where);
      Words.Builtin.push_back(at(P++).Text);
    } else if (In == Context::Type ? attributes(P, Result.Items)
                                   : keywordSpecifier(P, Result)) {
      continue;
    } else if (isA(P, Token::TypeKeyword) ? !typeKeyword(P, Words)
                                          : !typeWord(P, In, Words)) {
      break;
    }
  }
  if (In == Context::Typeless) {
    if (Words.hasKeyword() || Words.Qualifiers != 0)
      return false;
  } else if (Words.empty()) {
    fail(P, "a type");
    return false;
  } else if (!finishType(From, P, Words, Result)) {
    return false;
  }
  for (const TypeWords::Word &Macro : Words.Words)
    Result.Items.push_back(Macro.Node);
  return true;
}

} // namespace unify
