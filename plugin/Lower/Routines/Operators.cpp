//===- Operators.cpp - Casts and operators to instructions ----------------===//

#include "Lower/Routines/Translator.h"

#include "clang/AST/RecordLayout.h"

using namespace clang;

namespace unify {
namespace {

bool isNumber(QualType Type) {
  return Type->isIntegralOrEnumerationType() || Type->isPointerType() ||
         Type->isNullPtrType();
}

const ValueDecl *named(const Expr *E) {
  E = E->IgnoreParenImpCasts();
  if (const auto *Member = dyn_cast<MemberExpr>(E))
    return Member->getMemberDecl();
  const auto *Name = dyn_cast<DeclRefExpr>(E);
  return Name ? Name->getDecl() : nullptr;
}

/// Whether \p E is as in `i = i + 1`.
bool stepsItself(const BinaryOperator *E) {
  const auto *Sum = dyn_cast<BinaryOperator>(E->getRHS()->IgnoreParenCasts());
  return Sum && named(E->getLHS()) &&
         (named(Sum->getLHS()) == named(E->getLHS()) ||
          named(Sum->getRHS()) == named(E->getLHS()));
}

} // namespace

Translator::Register Translator::convert(Register Value, QualType To,
                                         uint32_t Flags) {
  if (!isNumber(To))
    return unknown(To);
  if (To->isBooleanType())
    return compute(
        {.Code = Opcode::Equal, .Flags = IsNegated | Flags, .A = Value});
  return compute({.Code = Opcode::Convert, .Flags = Flags, .A = Value}, To);
}

Translator::Register Translator::toBase(const CastExpr *E) {
  const bool IsUp = E->getCastKind() != CK_BaseToDerived;
  QualType Derived = IsUp ? E->getSubExpr()->getType() : E->getType();
  Derived = Derived->isPointerType() ? Derived->getPointeeType() : Derived;
  const CXXRecordDecl *Class = Derived->getAsCXXRecordDecl();
  const Register Object = value(E->getSubExpr());
  int64_t Bytes = 0;
  for (const CXXBaseSpecifier *Step : E->path()) {
    if (Step->isVirtual() || !Class || Class->isDependentContext() ||
        Class->isInvalidDecl()) {
      escape(Object);
      return unknown(E->getType());
    }
    const CXXRecordDecl *Base = Step->getType()->getAsCXXRecordDecl();
    Bytes += Context.getASTRecordLayout(Class)
                 .getBaseClassOffset(Base)
                 .getQuantity();
    Class = Base;
  }
  // Such a conversion keeps a null pointer null, which a sum would not.
  if (Bytes != 0 && E->getCastKind() != CK_UncheckedDerivedToBase &&
      E->getType()->isPointerType()) {
    escape(Object);
    return unknown(E->getType());
  }
  return offset(Object, IsUp ? Bytes : -Bytes);
}

Translator::Register Translator::cast(const CastExpr *E) {
  const Expr *Operand = E->getSubExpr();
  const QualType Type = E->getType();
  const bool Implicit =
      isa<ImplicitCastExpr>(E) &&
      !llvm::cast<ImplicitCastExpr>(E)->isPartOfExplicitCast();
  switch (E->getCastKind()) {
  case CK_LValueToRValue:
    if (Expr::EvalResult Known; Operand->getType().isConstQualified() &&
                                isa<DeclRefExpr>(Operand->IgnoreParens()) &&
                                !E->isValueDependent() &&
                                E->EvaluateAsInt(Known, Context))
      return constant(Known.Val.getInt().extOrTrunc(64).getSExtValue());
    return read(locate(Operand), Operand->getType());
  case CK_ToVoid:
    discard(Operand);
    return 0;
  case CK_NullToPointer:
    return constant(0);
  case CK_DerivedToBase:
  case CK_UncheckedDerivedToBase:
  case CK_BaseToDerived:
    return toBase(E);
  case CK_NoOp:
  case CK_BitCast:
  case CK_LValueBitCast:
  case CK_ArrayToPointerDecay:
  case CK_FunctionToPointerDecay:
  case CK_ConstructorConversion:
  case CK_UserDefinedConversion:
  case CK_AddressSpaceConversion: {
    const Register Same = value(Operand);
    return Implicit ? Same : compute({.Code = Opcode::Copy, .A = Same}, Type);
  }
  case CK_IntegralCast:
  case CK_IntegralToBoolean:
  case CK_PointerToBoolean:
  case CK_IntegralToPointer:
  case CK_PointerToIntegral:
    return convert(value(Operand), Type, Implicit ? IsImplicit : 0);
  case CK_IntegralToFloating:
  case CK_FloatingCast:
  case CK_FloatingToIntegral:
  case CK_FloatingToBoolean:
    value(Operand);
    return unknown(Type);
  default:
    return opaque(E);
  }
}

Translator::Register Translator::arithmetic(BinaryOperatorKind Operator,
                                            Register A, QualType TypeOfA,
                                            Register B, QualType TypeOfB) {
  if (!isNumber(TypeOfA) || !isNumber(TypeOfB) || sizeOf(TypeOfA) > 8)
    return unknown();
  const auto Apply = [&](Opcode Code, Register First, Register Second,
                         uint32_t Flags = 0) {
    return compute({.Code = Code, .Flags = Flags, .A = First, .B = Second},
                   TypeOfA);
  };
  if (Operator == BO_Add && TypeOfB->isPointerType())
    return arithmetic(Operator, B, TypeOfB, A, TypeOfA);
  if (TypeOfA->isPointerType() && BinaryOperator::isAdditiveOp(Operator)) {
    const int64_t Stride = std::max(sizeOf(TypeOfA->getPointeeType()), 1U);
    if (!TypeOfB->isPointerType())
      return compute({.Code = Opcode::Index,
                      .A = A,
                      .B = B,
                      .Number = Operator == BO_Add ? Stride : -Stride});
    const QualType Distance = Context.getPointerDiffType();
    const Register Bytes = arithmetic(BO_Sub, A, Distance, B, Distance);
    return arithmetic(BO_Div, Bytes, Distance, constant(Stride), Distance);
  }
  static constexpr std::pair<BinaryOperatorKind, Opcode> Plain[] = {
      {BO_Add, Opcode::Add},        {BO_Sub, Opcode::Subtract},
      {BO_Mul, Opcode::Multiply},   {BO_Div, Opcode::Divide},
      {BO_Rem, Opcode::Remainder},  {BO_Shl, Opcode::ShiftLeft},
      {BO_Shr, Opcode::ShiftRight}, {BO_And, Opcode::And},
      {BO_Or, Opcode::Or},          {BO_Xor, Opcode::Xor},
      {BO_EQ, Opcode::Equal},       {BO_LT, Opcode::Less}};
  for (const auto &[Written, Code] : Plain)
    if (Written == Operator)
      return Apply(Code, A, B);
  switch (Operator) {
  case BO_NE:
    return Apply(Opcode::Equal, A, B, IsNegated);
  case BO_GT:
    return Apply(Opcode::Less, B, A);
  case BO_GE:
    return Apply(Opcode::Less, A, B, IsNegated);
  case BO_LE:
    return Apply(Opcode::Less, B, A, IsNegated);
  default:
    return unknown();
  }
}

Translator::Location Translator::step(const UnaryOperator *E,
                                      Register &Result) {
  const QualType Type = E->getSubExpr()->getType();
  const Location L = locate(E->getSubExpr());
  const Register Old = read(L, Type);
  const Register New = arithmetic(E->isIncrementOp() ? BO_Add : BO_Sub, Old,
                                  Type, constant(1), Context.IntTy);
  write(L, New, Type, Steps);
  Result = compute({.Code = Opcode::Copy, .A = E->isPrefix() ? New : Old});
  return L;
}

Translator::Register Translator::unary(const UnaryOperator *E) {
  const Expr *Operand = E->getSubExpr();
  const QualType Type = Operand->getType();
  switch (E->getOpcode()) {
  case UO_AddrOf:
    if (!Operand->isGLValue())
      return value(Operand);
    return compute({.Code = Opcode::Copy,
                    .A = address(locate(Operand, /*IsOnlyAddressed=*/true))});
  case UO_Plus:
  case UO_Deref:
    return value(Operand);
  case UO_Minus:
    return arithmetic(BO_Sub, 0, Type, value(Operand), Type);
  case UO_LNot:
    return arithmetic(BO_EQ, value(Operand), Type, 0, Type);
  case UO_Not: {
    const Register Bits = value(Operand);
    return arithmetic(BO_Xor, Bits, Type, constant(-1), Type);
  }
  default:
    if (!E->isIncrementDecrementOp())
      return opaque(E);
    Register Result = 0;
    step(E, Result);
    return Result;
  }
}

Translator::Location Translator::assign(const BinaryOperator *E,
                                        Register &Result) {
  const QualType Type = E->getLHS()->getType();
  Result = value(E->getRHS());
  const Location L = locate(E->getLHS());
  const auto *Compound = dyn_cast<CompoundAssignOperator>(E);
  if (Compound) {
    Result =
        arithmetic(BinaryOperator::getOpForCompoundAssignment(E->getOpcode()),
                   read(L, Type), Compound->getComputationLHSType(), Result,
                   E->getRHS()->getType());
    if (!Type->isPointerType())
      Result = convert(Result, Type, 0);
  } else if (Type->isFunctionPointerType()) {
    if (const ValueDecl *Holder = named(E->getLHS()))
      findHooks(Types, Holder, E->getRHS(), Hooks);
  }
  const bool SetsBits =
      E->getOpcode() == BO_OrAssign || E->getOpcode() == BO_AndAssign;
  write(L, Result, Type, (Compound && !SetsBits) || stepsItself(E) ? Steps : 0);
  return L;
}

Translator::Register Translator::binary(const BinaryOperator *E) {
  Register Result = 0;
  if (E->isAssignmentOp()) {
    assign(E, Result);
    return compute({.Code = Opcode::Copy, .A = Result});
  }
  if (E->isCommaOp()) {
    discard(E->getLHS());
    return value(E->getRHS());
  }
  if (E->isPtrMemOp())
    return opaque(E);
  if (E->isLogicalOp()) {
    const Label End = ++Labels;
    Result = constant(0);
    branch(E, false, End, flagsAt(E->getOperatorLoc()));
    emit({.Code = Opcode::Constant, .To = Result, .Number = 1});
    place(End);
    return compute({.Code = Opcode::Copy, .A = Result});
  }
  const Register Left = value(E->getLHS()), Right = value(E->getRHS());
  return arithmetic(E->getOpcode(), Left, E->getLHS()->getType(), Right,
                    E->getRHS()->getType());
}

Translator::Register Translator::choose(const AbstractConditionalOperator *E) {
  if (const auto *Short = dyn_cast<BinaryConditionalOperator>(E)) {
    const Register Common = value(Short->getCommon());
    Shared[Short->getOpaqueValue()] = Common;
  }
  const Label Else = ++Labels, End = ++Labels;
  const Register Result = ++Registers;
  branch(E->getCond(), false, Else, flagsAt(E->getQuestionLoc()));
  emit({.Code = Opcode::Copy, .To = Result, .A = value(E->getTrueExpr())});
  emit({.Code = Opcode::Jump, .Flags = IsImplicit, .Number = End});
  place(Else);
  emit({.Code = Opcode::Copy, .To = Result, .A = value(E->getFalseExpr())});
  place(End);
  return compute({.Code = Opcode::Copy, .A = Result});
}

Translator::Register Translator::statements(const StmtExpr *E) {
  const CompoundStmt *Block = E->getSubStmt();
  Register Result = 0;
  scoped(Block, [&] {
    for (const Stmt *Item : Block->body())
      if (Item != Block->body_back() || E->getType()->isVoidType())
        statement(Item);
      else
        Result = isa<Expr>(Item) ? value(llvm::cast<Expr>(Item))
                                 : (statement(Item), unknown());
  });
  Origin = E;
  return compute({.Code = Opcode::Copy, .A = Result});
}

} // namespace unify
