//===- Expressions.cpp - Values and places to instructions ----------------===//

#include "Lower/Routines/Translator.h"

#include "clang/AST/RecordLayout.h"
#include "llvm/Support/SaveAndRestore.h"
#include "llvm/Support/xxhash.h"

using namespace clang;

namespace unify {
namespace {

/// What \p E only wraps, or null.
const Expr *wrapped(const Expr *E) {
  if (const auto *Parens = dyn_cast<ParenExpr>(E))
    return Parens->getSubExpr();
  if (const auto *Full = dyn_cast<FullExpr>(E))
    return Full->getSubExpr();
  if (const auto *Default = dyn_cast<CXXDefaultArgExpr>(E))
    return Default->getExpr();
  if (const auto *Rewritten = dyn_cast<CXXRewrittenBinaryOperator>(E))
    return Rewritten->getSemanticForm();
  if (const auto *Choice = dyn_cast<ChooseExpr>(E))
    return Choice->isConditionDependent() ? nullptr
                                          : Choice->getChosenSubExpr();
  if (const auto *Generic = dyn_cast<GenericSelectionExpr>(E))
    return Generic->isResultDependent() ? nullptr : Generic->getResultExpr();
  const auto *Unary = dyn_cast<UnaryOperator>(E);
  return Unary && Unary->getOpcode() == UO_Extension ? Unary->getSubExpr()
                                                     : nullptr;
}

const Expr *unwrapped(const Expr *E) {
  while (const Expr *Inner = wrapped(E))
    E = Inner;
  return E;
}

bool isUnderstood(const Expr *E) {
  return !E->isTypeDependent() && !E->containsErrors() &&
         !E->getType().isNull();
}

/// Old code declares a last member with some size, and allocates more.
bool mayBeLonger(const Expr *Array) {
  const auto *Member = dyn_cast<MemberExpr>(Array->IgnoreParens());
  const auto *Field =
      Member ? dyn_cast<FieldDecl>(Member->getMemberDecl()) : nullptr;
  if (!Field || isa<DeclRefExpr>(Member->getBase()->IgnoreParens()))
    return false;
  const auto Next = std::next(RecordDecl::field_iterator(
      DeclContext::decl_iterator(const_cast<FieldDecl *>(Field))));
  return Field->getParent()->isUnion() ||
         Next == Field->getParent()->field_end();
}

/// The bytes that a bit-field lies in, and its bits among them.
struct Bits {
  Bits(const FieldDecl *Field, const ASTContext &Context) {
    Expr::EvalResult Width;
    Field->getBitWidth()->EvaluateAsInt(Width, Context);
    Shift = Context.getFieldOffset(Field) % 8;
    const unsigned End = std::min<uint64_t>(
        Shift + (Width.Val.isInt() ? Width.Val.getInt().getZExtValue() : 1),
        64);
    Size = (End + 7) / 8;
    Mask = llvm::maskTrailingOnes<uint64_t>(End) >> Shift << Shift;
  }
  uint8_t Size;
  int64_t Shift, Mask;
};

} // namespace

void Translator::emit(Instruction I) {
  Draft.Body.push_back(I);
  Draft.Origins.push_back(Origin);
}

Translator::Register Translator::compute(Instruction I) {
  I.To = ++Registers;
  emit(I);
  return I.To;
}

Instruction Translator::typed(Instruction I, QualType Type) const {
  if (Type.isNull() || !Type->isScalarType())
    return I;
  const uint32_t Size = sizeOf(Type);
  I.Size = Size <= 8 ? Size : 0;
  if (Type->isPointerType() || Type->isNullPtrType())
    I.Flags |= IsPointer;
  else if (!Type->isUnsignedIntegerOrEnumerationType())
    I.Flags |= IsSigned;
  return I;
}

Translator::Register Translator::constant(int64_t Number) {
  return compute({.Code = Opcode::Constant, .Number = Number});
}

Translator::Register Translator::unknown(QualType Type) {
  return compute({.Code = Opcode::Unknown}, Type);
}

Translator::Register Translator::offset(Register Address, int64_t Bytes) {
  return compute({.Code = Opcode::Offset, .A = Address, .Number = Bytes});
}

Translator::Register Translator::allocate(QualType Type) {
  const Register Address =
      compute({.Code = Opcode::Local,
               .Flags = Type->isRecordType() ? IsRecord : 0,
               .Extra = sizeOf(Type),
               .Number = Registers + 1});
  emit({.Code = Opcode::Declare, .A = Address});
  return Address;
}

uint32_t Translator::sizeOf(QualType Type) const {
  if (Type.isNull() || Type->isDependentType() || Type->isIncompleteType() ||
      Type->isFunctionType() || Type->isPlaceholderType() ||
      Type->isUndeducedType() || Type->isSizelessType() ||
      Type->containsErrors() || !Type->isConstantSizeType())
    return 0;
  if (const TagDecl *Tag = Context.getBaseElementType(Type)->getAsTagDecl();
      Tag && Tag->isInvalidDecl())
    return 0;
  const uint64_t Size = Context.getTypeSizeInChars(Type).getQuantity();
  return Size <= INT32_MAX ? Size : 0;
}

std::optional<int64_t> Translator::offsetOf(const FieldDecl *Field) const {
  const RecordDecl *Record = Field->getParent();
  if (Record->isDependentContext() || Record->isInvalidDecl() ||
      Field->isInvalidDecl() || !Record->isCompleteDefinition())
    return std::nullopt;
  return Context.getFieldOffset(Field) / 8;
}

Translator::Register Translator::opaque(const Stmt *S) {
  const auto *Lambda = dyn_cast<LambdaExpr>(S);
  for (const Stmt *Child : S->children()) {
    if (const auto *Operand = dyn_cast_or_null<Expr>(Child))
      escape(value(Operand));
    else if (!Lambda)
      statement(Child);
  }
  // A member that depends on a template's parameters need not name `this`.
  if (This != 0 && isa<CXXDependentScopeMemberExpr, UnresolvedMemberExpr>(S))
    escape(This);
  const auto *Call = dyn_cast<CallExpr>(S);
  const auto *Named =
      Call ? dyn_cast<OverloadExpr>(Call->getCallee()) : nullptr;
  if (Named && Named->getNumDecls() != 0 &&
      llvm::all_of(Named->decls(), [](const NamedDecl *Candidate) {
        const auto *Function = Candidate->getUnderlyingDecl()->getAsFunction();
        return Function && Function->isNoReturn();
      }))
    emit({.Code = Opcode::Stop});
  return unknown();
}

Translator::Location Translator::variable(const ValueDecl *D) {
  if (const auto It = Variables.find(D); It != Variables.end())
    return It->second.IsVariable ? It->second
                                 : Location{compute({.Code = Opcode::Copy,
                                                     .A = It->second.Where})};
  if (const auto *Function = dyn_cast<FunctionDecl>(D))
    return {compute({.Code = Opcode::Function,
                     .Extra = libraryName(Function),
                     .Number = static_cast<int64_t>(Types.identity(D))})};
  if (!isa<VarDecl>(D) || D->getType()->isReferenceType() || D->isWeak())
    return {unknown()};
  // What a lambda has captured is as good as a global.
  const auto *Record = D->getType()->getAsRecordDecl();
  const bool IsOpen = Record && Record->hasFlexibleArrayMember();
  return {compute({.Code = Opcode::Global,
                   .Flags = Record ? IsRecord : 0,
                   .Extra = IsOpen ? 0 : sizeOf(D->getType()),
                   .Number = static_cast<int64_t>(Types.identity(D))})};
}

Translator::Location Translator::field(Register Object,
                                       const FieldDecl *Field) {
  const std::optional<int64_t> Bytes = offsetOf(Field);
  if (!Bytes) {
    escape(Object);
    return {unknown()};
  }
  return {offset(Object, *Bytes), false, Field->isBitField() ? Field : nullptr};
}

Translator::Register Translator::element(const ArraySubscriptExpr *E,
                                         bool IsOnlyAddressed) {
  const Register Base = value(E->getBase()), Position = value(E->getIdx());
  const Expr *Array = E->getBase()->IgnoreParenImpCasts();
  const auto *Sized = Context.getAsConstantArrayType(Array->getType());
  const int64_t Count = Sized ? Sized->getLimitedSize() : 0;
  const bool IsBounded = Count > 1 && !mayBeLonger(Array);
  if (IsBounded)
    emit({.Code = Opcode::CheckIndex,
          .A = Position,
          .B = Base,
          .Number = Count + IsOnlyAddressed});
  const uint32_t Size = sizeOf(E->getType());
  return compute({.Code = Opcode::Index,
                  .A = Base,
                  .B = Size ? Position : unknown(),
                  .Extra = IsBounded ? sizeOf(Array->getType()) : 0,
                  .Number = Size ? Size : 1});
}

Translator::Location Translator::locateOfClass(const Expr *E,
                                               bool IsOnlyAddressed) {
  Register Ignored = 0;
  if (const auto *Name = dyn_cast<DeclRefExpr>(E))
    return variable(Name->getDecl());
  if (!isUnderstood(E))
    return {opaque(E)};
  if (const auto *Member = dyn_cast<MemberExpr>(E)) {
    const Expr *Base = Member->getBase();
    const Register Object = Member->isArrow() || !Base->isGLValue()
                                ? value(Base)
                                : address(locate(Base, IsOnlyAddressed));
    const auto *Field = dyn_cast<FieldDecl>(Member->getMemberDecl());
    if (!Field)
      return variable(Member->getMemberDecl());
    const Location Part = field(Object, Field);
    return Field->getType()->isReferenceType()
               ? Location{read(Part, Context.VoidPtrTy)}
               : Part;
  }
  if (const auto *Subscript = dyn_cast<ArraySubscriptExpr>(E);
      Subscript && Subscript->getBase()->getType()->isPointerType())
    return {element(Subscript, IsOnlyAddressed)};
  if (const auto *Unary = dyn_cast<UnaryOperator>(E)) {
    if (Unary->getOpcode() == UO_Deref)
      return {offset(value(Unary->getSubExpr()), 0)};
    if (Unary->isIncrementDecrementOp())
      return step(Unary, Ignored);
  }
  if (const auto *Binary = dyn_cast<BinaryOperator>(E);
      Binary && Binary->isAssignmentOp())
    return assign(Binary, Ignored);
  if (const auto *Cast = dyn_cast<CastExpr>(E);
      Cast && Cast->getCastKind() == CK_NoOp)
    return locate(Cast->getSubExpr(), IsOnlyAddressed);
  if (const auto *Text = dyn_cast<StringLiteral>(E))
    return {compute(
        {.Code = Opcode::Literal,
         .Flags = Text->getBytes().contains('\0') ? 0 : IsText,
         .Extra = Text->getByteLength() + Text->getCharByteWidth(),
         .Number = static_cast<int64_t>(llvm::xxh3_64bits(Text->getBytes()))})};
  const auto *Temporary = dyn_cast<MaterializeTemporaryExpr>(E);
  if (const auto *Literal = dyn_cast<CompoundLiteralExpr>(E);
      Literal || Temporary) {
    const Location Own{allocate(E->getType())};
    initialize(Own, E->getType(),
               Literal ? Literal->getInitializer() : Temporary->getSubExpr());
    return Own;
  }
  return {valueOfClass(E)};
}

Translator::Location Translator::locate(const Expr *E, bool IsOnlyAddressed) {
  E = unwrapped(E);
  const llvm::SaveAndRestore<const void *> Here(Origin, E);
  return Types.Recurse([&] { return locateOfClass(E, IsOnlyAddressed); });
}

Translator::Register Translator::read(Location L, QualType Type) {
  if (L.IsVariable)
    return compute({.Code = Opcode::Copy, .A = L.Where}, Type);
  if (Type->isRecordType() || Type->isArrayType()) {
    const Register Copy = allocate(Type);
    write({Copy}, L.Where, Type);
    return Copy;
  }
  if (!L.BitField) {
    const Register Value = compute({.Code = Opcode::Load, .A = L.Where}, Type);
    return Type.isVolatileQualified() && !Type->isPointerType() ? unknown(Type)
                                                                : Value;
  }
  const Bits Own(L.BitField, Context);
  const Register Whole = compute(
      {.Code = Opcode::Load, .Size = Own.Size, .Flags = IsQuiet, .A = L.Where});
  if (Type->isSignedIntegerType() && !llvm::isPowerOf2_64(Own.Mask))
    return unknown(Type);
  const Register Masked = compute(
      {.Code = Opcode::And, .Size = 8, .A = Whole, .B = constant(Own.Mask)});
  return compute({.Code = Opcode::ShiftRight,
                  .Size = 8,
                  .A = Masked,
                  .B = constant(Own.Shift)});
}

void Translator::write(Location L, Register Value, QualType Type,
                       uint32_t Flags) {
  if (L.IsVariable)
    return emit(typed(
        {.Code = Opcode::Assign, .Flags = Flags, .To = L.Where, .A = Value},
        Type));
  if (Type->isRecordType() || Type->isArrayType())
    return emit({.Code = Opcode::CopyBytes,
                 .A = L.Where,
                 .B = Value,
                 .Number = sizeOf(Type)});
  Instruction Store = typed(
      {.Code = Opcode::Store, .Flags = Flags, .A = L.Where, .B = Value}, Type);
  if (L.BitField) {
    const Bits Own(L.BitField, Context);
    const auto Apply = [&](Opcode Code, Register A, Register B) {
      return compute({.Code = Code, .Size = 8, .A = A, .B = B});
    };
    const Register Whole = compute({.Code = Opcode::Load,
                                    .Size = Own.Size,
                                    .Flags = IsQuiet,
                                    .A = L.Where});
    const Register Rest = Apply(Opcode::And, Whole, constant(~Own.Mask));
    const Register Moved = Apply(Opcode::ShiftLeft, Value, constant(Own.Shift));
    const Register New = Apply(Opcode::And, Moved, constant(Own.Mask));
    Store = {.Code = Opcode::Store,
             .Size = Own.Size,
             .A = L.Where,
             .B = Apply(Opcode::Or, Rest, New)};
  }
  if (Store.Size == 0) {
    escape(Value);
    Store = {.Code = Opcode::Clear,
             .Flags = IsQuiet,
             .A = L.Where,
             .Number = sizeOf(Type)};
  }
  emit(Store);
}

Translator::Register Translator::valueOfClass(const Expr *E) {
  if (isa<CXXThisExpr>(E))
    return This ? compute({.Code = Opcode::Copy, .A = This}) : unknown();
  if (const auto *Throw = dyn_cast<CXXThrowExpr>(E)) {
    throwExpression(Throw);
    return 0;
  }
  if (isa<UnaryExprOrTypeTraitExpr, OffsetOfExpr, IntegerLiteral, DeclRefExpr,
          CharacterLiteral, CXXBoolLiteralExpr, TypeTraitExpr, CXXNoexceptExpr,
          SubstNonTypeTemplateParmExpr>(E)) {
    Expr::EvalResult Known;
    return !E->isValueDependent() && E->EvaluateAsInt(Known, Context)
               ? constant(Known.Val.getInt().extOrTrunc(64).getSExtValue())
               : unknown();
  }
  if (!isUnderstood(E))
    return opaque(E);
  if (isa<CXXNullPtrLiteralExpr, GNUNullExpr, CXXScalarValueInitExpr,
          ImplicitValueInitExpr>(E))
    return constant(0);
  if (const auto *Cast = dyn_cast<CastExpr>(E))
    return cast(Cast);
  if (const auto *Call = dyn_cast<CallExpr>(E))
    return call(Call, /*IsWanted=*/true);
  if (const auto *Binary = dyn_cast<BinaryOperator>(E))
    return binary(Binary);
  if (const auto *Unary = dyn_cast<UnaryOperator>(E))
    return unary(Unary);
  if (const auto *Choice = dyn_cast<AbstractConditionalOperator>(E))
    return choose(Choice);
  if (const auto *Block = dyn_cast<StmtExpr>(E))
    return statements(Block);
  if (const auto *New = dyn_cast<CXXNewExpr>(E))
    return newExpression(New);
  if (const auto *Delete = dyn_cast<CXXDeleteExpr>(E)) {
    deleteExpression(Delete);
    return 0;
  }
  if (const Register Known = Shared.lookup(E))
    return Known;
  // A member of a struct that is itself no lvalue.
  if (const auto *Member = dyn_cast<MemberExpr>(E);
      Member && isa<FieldDecl>(Member->getMemberDecl()))
    return read(locateOfClass(E, false), E->getType());
  if (isa<InitListExpr, CXXConstructExpr, CXXBindTemporaryExpr>(E) &&
      !E->isGLValue()) {
    const Location Own{allocate(E->getType())};
    initialize(Own, E->getType(), E);
    return E->getType()->isScalarType() ? read(Own, E->getType()) : Own.Where;
  }
  return opaque(E);
}

Translator::Register Translator::value(const Expr *E) {
  E = unwrapped(E);
  const auto *Name = dyn_cast<DeclRefExpr>(E);
  if (E->isGLValue() || (Name && isa<FunctionDecl>(Name->getDecl())))
    return address(locate(E));
  const llvm::SaveAndRestore<const void *> Here(Origin,
                                                E->IgnoreParenImpCasts());
  return Types.Recurse([&] { return valueOfClass(E); });
}

void Translator::discard(const Expr *E) {
  E = unwrapped(E);
  const auto *Call = dyn_cast<CallExpr>(E);
  if (Call && isUnderstood(E)) {
    const llvm::SaveAndRestore<const void *> Here(Origin, E);
    Types.Recurse([&] { return call(Call, /*IsWanted=*/false); });
  } else if (const auto *Both = dyn_cast<BinaryOperator>(E);
             Both && Both->isCommaOp() && isUnderstood(E)) {
    Types.Recurse([&] { discard(Both->getLHS()); });
    discard(Both->getRHS());
  } else if (E->isGLValue()) {
    locate(E);
  } else if (!isa<DeclRefExpr>(E->IgnoreParenImpCasts())) {
    // `(void)x` only silences a warning.
    value(E);
  }
}

} // namespace unify
