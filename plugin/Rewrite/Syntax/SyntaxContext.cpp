//===- SyntaxContext.cpp - What a place asks of the code in it ------------===//

#include "Rewrite/Syntax/SyntaxContext.h"

#include "Rewrite/Syntax/Tokens.h"

#include "llvm/ADT/SmallVector.h"

using namespace llvm;

namespace unify {
namespace {

/// Whether what may not stand bare in \p Parent may not in its operands either.
bool isUnbracketed(Term Parent) {
  return Parent.is(Kind::Binary, Kind::Conditional, Kind::Macro, Kind::Pack) &&
         !Parent.has(Parenthesized);
}

/// Whether the slot of \p Parent bears on those of its subterms.
bool passesOn(Term Parent) {
  return Parent.is(Kind::List, Kind::Macro, Kind::Param) ||
         (Parent.role() == Role::Stmt && !Parent.is(Kind::Block)) ||
         isUnbracketed(Parent);
}

/// Whether subterm \p Index of \p Parent is a list in `<` and `>`.
bool isInAngles(Term Parent, unsigned Index) {
  return Parent.is(Kind::TemplateId) ||
         (Parent.is(Kind::Template) && Index == 0) ||
         (Parent.is(Kind::Lambda) &&
          Index == slotIndex(Kind::Lambda, "template-parameters"));
}

/// Whether subterm \p Index of \p Parent is an operand of a `requires` clause.
bool isConstraint(Term Parent, unsigned Index, const SyntaxContext &Outer) {
  if (Parent.is(Kind::Binary))
    return Outer.IsInConstraint && !Parent.has(Parenthesized) &&
           (Parent.text() == "&&" || Parent.text() == "||");
  return (Parent.is(Kind::Template) && Index == 1) ||
         (Parent.is(Kind::Specifier) && Parent.text() == "requires");
}

/// Whether \p T is primary expressions, joined by `&&` and `||` if by anything.
bool isPrimary(Term T) {
  while (T.is(Kind::Binary) && (T.text() == "&&" || T.text() == "||") &&
         T.tree().isPattern() && (T[1].has(Parenthesized) || isPrimary(T[1])))
    T = T[0];
  return T.isName() ||
         T.is(Kind::Variable, Kind::Macro, Kind::Requires, Kind::Fold);
}

bool hidesIf(Term T) {
  for (T = T.expanded();
       T.is(Kind::If, Kind::Switch, Kind::While, Kind::For, Kind::RangeFor,
            Kind::Headed, Kind::Attributed, Kind::Items) ||
       (T.is(Kind::Block) && T.has(Inert));
       T = T[T.size() - 1].expanded()) {
    if (T.size() == 0)
      return false;
    if (T.is(Kind::If) && !T.slot("else"))
      return T.has(FromMacroBody) || hidesIf(T.slot("then"));
  }
  return false;
}

} // namespace

unsigned indexIn(Term Parent, Term Child) {
  // All the items of a list have the same slot.
  if (Parent.isList())
    return 0;
  for (unsigned I = 0; I != Parent.size(); ++I)
    if (Parent[I].id() == Child.id())
      return I;
  return 0;
}

Shape &Shape::operator+=(const Shape &Other) {
  IsExpression |= Other.IsExpression;
  Binds = std::min(Binds, Other.Binds);
  IsPrimary &= Other.IsPrimary;
  Statements += Other.Statements;
  HasDeclaration |= Other.HasDeclaration;
  HasLabel |= Other.HasLabel;
  HidesIf |= Other.HidesIf;
  return *this;
}

bool isStatement(Term T) {
  if (T.isList())
    return T.size() != 0 && isStatement(T[0]);
  return (T.role() == Role::Stmt || T.role() == Role::Decl) &&
         !T.expanded().is(Kind::Param);
}

Term withMacroCalls(Term Code) {
  if (Code.isRun() && Code.size() == 1)
    Code = Code[0];
  while (!Code.isRun() && Code.parent().is(Kind::Macro, Kind::Choice) &&
         Code.parent().span() == Code.span())
    Code = Code.parent();
  return Code;
}

Term wholeStatement(Term T) {
  if (isStatement(T))
    return T;
  return !T.isList() && T.parent().is(Kind::ExprStmt)
             ? withMacroCalls(T.parent())
             : Term();
}

bool isDefinition(Term T) {
  return T.role() == Role::Decl && !T.expanded().is(Kind::Var);
}

bool isLabel(Term T) {
  T = T.expanded();
  return (T.is(Kind::Attributed) ? T[1] : T).is(Kind::Label, Kind::Case);
}

bool isBodyOf(Term Parent, unsigned Index) {
  if (!Parent.is(Kind::If, Kind::Switch, Kind::While, Kind::Do, Kind::For,
                 Kind::RangeFor, Kind::Headed))
    return false;
  return is_contained({"body", "then", "else"}, slotName(Parent.kind(), Index));
}

Shape shapeOf(Term T) {
  Shape Result;
  if (T.isList()) {
    if (T.size() == 1)
      return shapeOf(T[0]);
    if (isStatement(T))
      for (const Term Item : T.subterms())
        Result += shapeOf(Item);
  } else if (isStatement(T)) {
    T = T.has(AsWritten) ? withMacroCalls(T) : T;
    // A macro that is not one statement needs braces as several do.
    Result.Statements = T.expanded().is(Kind::Items) ? 2 : 1;
    Result.HasDeclaration = T.role() == Role::Decl;
    Result.HasLabel = isLabel(T);
    Result.HidesIf = hidesIf(T);
  } else if (T.role() == Role::Expr) {
    Result.IsExpression = !T.is(Kind::Braces, Kind::Pack);
    Result.Binds = precedenceOf(T);
    Result.IsPrimary = isPrimary(T);
  }
  return Result;
}

SyntaxContext contextIn(Term Parent, unsigned Index,
                        const SyntaxContext &Outer) {
  if (Parent.is(Kind::Macro, Kind::Choice, Kind::Run, Kind::Typed))
    return Parent.has(Parenthesized) ? SyntaxContext() : Outer;
  SyntaxContext Result;
  Result.Needs = Parent.is(Kind::List) ? Precedence::Assignment
                                       : precedenceNeeded(Parent, Index);
  Result.IsInTemplateArgument =
      isInAngles(Parent, Index) ||
      (Outer.IsInTemplateArgument &&
       (Parent.is(Kind::List, Kind::Param) || isUnbracketed(Parent)));
  if (Parent.is(Kind::List) && Outer.IsInTemplateArgument)
    Result.Needs = Precedence::Conditional;
  Result.IsInConstraint = isConstraint(Parent, Index, Outer);
  // An attribute is that of whatever statement comes next.
  Result.IsBody = isBodyOf(Parent, Index) || (Parent.is(Kind::Attributed) &&
                                              Index == 1 && !isLabel(Parent));
  if (Result.IsBody && !Parent.is(Kind::Do)) {
    const Term Else = Parent.is(Kind::If) ? Parent.slot("else") : Term();
    const bool IsThen = slotName(Parent.kind(), Index) == "then";
    Result.IsBeforeElse =
        (IsThen && Else && !Else.is(Kind::Omitted)) || Outer.IsBeforeElse;
    Result.IsAfterIf = IsThen || Outer.IsAfterIf;
  }
  return Result;
}

SyntaxContext contextAround(Term T) {
  if (T.isRun())
    T = T[0];
  if (T.has(Parenthesized))
    return {};
  // Far enough for any chain of `else if`, without being quadratic in a sum.
  constexpr size_t MaxOperators = 64;
  SmallVector<Term> Chain{T};
  for (Term Parent = T.parent(); Parent; Parent = Parent.parent()) {
    Chain.push_back(Parent);
    if (!passesOn(Parent) ||
        (Parent.is(Kind::Binary) && Chain.size() > MaxOperators))
      break;
  }
  SyntaxContext Result;
  for (size_t I = Chain.size() - 1; I != 0; --I)
    Result = contextIn(Chain[I], indexIn(Chain[I], Chain[I - 1]), Result);
  return Result;
}

Wrap wrapFor(function_ref<std::string()> Code, const Shape &Form,
             const SyntaxContext &Place) {
  if (Form.IsExpression)
    return Form.Binds < Place.Needs ||
                   (Place.IsInConstraint && !Form.IsPrimary) ||
                   (Place.IsInMacroArgument && hasBareComma(Code())) ||
                   (Place.IsInTemplateArgument &&
                    Form.Binds <= Precedence::Shift && hasBareGreater(Code()))
               ? Wrap::Parentheses
               : Wrap::None;
  if (Form.HasDeclaration && (Place.IsBody || Place.BarsDeclarations))
    return Wrap::Braces;
  const bool Dangles =
      (Place.IsBeforeElse && (Form.HidesIf || hasBareWord(Code(), "if"))) ||
      (Place.IsAfterIf && hasBareWord(Code(), "else"));
  return Place.IsBody && (Form.Statements != 1 || Form.HasLabel || Dangles)
             ? Wrap::Braces
             : Wrap::None;
}

bool isUnclearIn(Term Parent, unsigned Index, Term T) {
  using enum Precedence;
  if (!T.is(Kind::Binary))
    return false;
  const Precedence Inner = precedenceOf(T);
  if (!Parent.is(Kind::Binary))
    return Inner == Assignment && slotName(Parent.kind(), Index) == "condition";
  switch (const Precedence Outer = precedenceOf(Parent)) {
  case LogicalOr:
    return Inner == LogicalAnd;
  case BitOr:
  case BitXor:
  case BitAnd:
    return Inner > Outer && Inner != Shift && Inner < Multiplicative;
  case Equality:
  case Relational:
    return Inner == Equality || Inner == Relational;
  case Shift:
    return Inner == Additive;
  default:
    return false;
  }
}

} // namespace unify
