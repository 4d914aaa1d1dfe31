//===- ParseRoot.cpp - What a whole pattern may be ------------------------===//

#include "Pattern/Parser.h"

using namespace llvm;

namespace unify {

NodeId Parser::parse(Goal Wanted) {
  const bool IsDirective =
      Wanted == Goal::Directive ||
      (Wanted == Goal::Anything && Options.Pattern && is(0, "#"));
  if (!IsDirective && !pairBrackets())
    return 0;
  NodeId Root = 0;
  if (IsDirective)
    Root = directive();
  else if (Wanted == Goal::Declarations)
    Root = fileItems(0, Tokens.size() - 1);
  else if (Wanted == Goal::Anything)
    Root = anything();
  else if (Wanted == Goal::Type)
    Root = typeBetween(0, Tokens.size() - 1);
  else if (is(0, "("))
    Root = arguments(0);
  return Fatal ? 0 : Root;
}

/// Adds the readings of a list of statements, those of one statement as that.
void Parser::addItemReadings(NodeId List, Nodes &Found) {
  const auto IsAnyRun = [&](NodeId Id) {
    return isKind(Id, Kind::Run) && Out[Id][0].is(Kind::Wildcard);
  };
  Nodes Pending(reverse(alternatives(List)));
  while (!Pending.empty()) {
    const NodeId Id = Pending.pop_back_val();
    if (isKind(Id, Kind::Choice)) {
      append_range(Pending, reverse(subterms(Id)));
    } else if (isKind(Id, Kind::Run) && Out[Id][0].is(Kind::Choice)) {
      Pending.push_back(Out[Id][0].id());
    } else if (isKind(Id, Kind::Items)) {
      // A sequence may begin anywhere as it is.
      const Nodes All = subterms(Id);
      const ArrayRef<NodeId> Items = ArrayRef(All).drop_while(IsAnyRun);
      if (Items.size() == 1)
        Pending.push_back(Items.front());
      else if (!Items.empty())
        Found.push_back(make(Kind::Items, 0, Tokens.size() - 1, Items));
    } else if (!isKind(Id, Kind::Run) && !is_contained(Found, Id)) {
      Found.push_back(Id);
    }
  }
}

/// Whether \p Call is better taken for the head of a constructor: `C::C($$$)`,
/// or `C(int x)`.
static bool looksLikeConstructor(Term Call) {
  while (Call.is(Kind::Choice))
    Call = Call[0];
  if (!Call.is(Kind::Call))
    return false;
  if (const Term Name = Call[0]; Name.is(Kind::Qualified)) {
    const Term Class = Name[0].is(Kind::Qualified) ? Name[0][1] : Name[0];
    if (Name[1].is(Kind::Destructor) || Name[1].text() == Class.text())
      return true;
  }
  return any_of(Call[1].subterms(), [](Term Argument) {
    while (Argument.is(Kind::Choice))
      Argument = Argument[0];
    return Argument.role() == Role::Decl || Argument.role() == Role::Type;
  });
}

/// Whether \p Function has a parameter such as `Log *$p`, which is a product
/// too. `$a * $b` is taken for that alone.
static bool namesParameterType(Term Function) {
  return walk(Function.slot("parameters"), [](Term T) {
    if (!T.is(Kind::Param))
      return Walk::Enter;
    Term Base = T.slot("type");
    while (Base.is(Kind::AtLeast, Kind::Cv, Kind::Pointer, Kind::Array,
                   Kind::Signature))
      Base = Base[0];
    return Base.isName() &&
                   T.slot("name").is(Kind::Name, Kind::Variable, Kind::Wildcard)
               ? Walk::Stop
               : Walk::Skip;
  });
}

/// Whether a reading is worth keeping for text that is an expression too.
/// Whoever writes `$a * $b` or `f(x)` does not mean a declaration or a type.
bool Parser::rivalsExpression(NodeId Id, NodeId Expression) const {
  const Term T = Out[Id];
  if (T.is(Kind::Block, Kind::Headed))
    return is(Tokens.size() - 2, "}");
  if (T.is(Kind::Function) && !T.slot("result"))
    return is(Tokens.size() - 2, "}") || is(0, "~", "operator") ||
           (Options.Pattern &&
            (looksLikeConstructor(Out[Expression]) || namesParameterType(T)));
  if (isA(0, Token::Variable)) // Only `$R (*$f)(...)`.
    return T.is(Kind::Var, Kind::Param) && is(1, "(") && is(2, "*") &&
           is(skip(1), "(");
  if (T.is(Kind::Signature))
    return !Options.Pattern || isA(0, Token::BuiltinType);
  return !isNameLike(Id) && (T.role() == Role::Decl || T.role() == Role::Type);
}

/// `$$$ f() { ... }`, where the `$$$` is a result that may be absent.
NodeId Parser::anyFunction() {
  if (at(0).Text != "$$$")
    return 0;
  const Pos End = Tokens.size() - 1;
  for (const NodeId Id :
       alternatives(endingAt(declaration(1, /*Strict=*/false), End))) {
    if (!isKind(Id, Kind::Function) || Out[Id].slot("result") ||
        Out[Id].slot("body").is(Kind::None, Kind::Omitted))
      continue;
    Pos P = 0;
    Nodes Parts = subterms(Id);
    Parts[slotIndex(Kind::Function, "result")] = run(P);
    return make(Kind::Function, 0, End, Parts);
  }
  return 0;
}

NodeId Parser::anything() {
  const Pos End = Tokens.size() - 1;
  if (End == 0) {
    stop(0, "the pattern is empty");
    return 0;
  }
  if (End == 1 && is(0, ";"))
    return make(Kind::Empty, 0, 1);
  const NodeId Expression = expressionBetween(0, End);
  if (Expression && End == 1)
    return Expression;

  if (Options.Pattern && !Expression && is(0, ".", "["))
    if (const NodeId Designated = endingAt(initializerItem(0), End))
      return Designated;

  Nodes Others;
  if (const NodeId Function = Options.Pattern ? anyFunction() : 0)
    Others.push_back(Function);
  const NodeId Items = itemsBetween(0, End);
  addItemReadings(Items, Others);
  if (Items && Others.empty() && !Expression)
    stop(0, "a list variable alone is no pattern");
  const NodeId Type = typeBetween(0, End);
  if (Type && !isKind(Type, Kind::Record, Kind::Enum) &&
      (Others.empty() || !isKind(Type, Kind::Concat)))
    Others.push_back(Type);
  // Without its semicolon, `T name` declares a parameter as well.
  if (Options.Pattern && !Type && !is(End - 1, ";"))
    if (const NodeId Param = endingAt(parameter(0, /*InAngles=*/false), End))
      Others.push_back(Param);

  NodeId Root = Expression;
  for (const NodeId Other : Others)
    if (Expression ? rivalsExpression(Other, Expression)
                   : !isKind(Other, Kind::Variable, Kind::Wildcard))
      Root = choice(Root, Other);
  return Root;
}

} // namespace unify
