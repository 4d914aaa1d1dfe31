//===- Calls.cpp - Calls and initialisation to instructions ---------------===//

#include "Lower/Routines/Translator.h"

#include "clang/AST/ASTLambda.h"
#include "clang/Basic/Builtins.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace unify {
namespace {

/// The elements of a longer array are not told apart.
constexpr unsigned MaxElements = 32;

/// The variable or field of a global through which \p Callee is found.
const ValueDecl *hookOf(const Expr *Callee) {
  const Expr *E = Callee->IgnoreParenImpCasts();
  if (const auto *Deref = dyn_cast<UnaryOperator>(E))
    E = Deref->getSubExpr()->IgnoreParenImpCasts();
  const auto *Member = dyn_cast<MemberExpr>(E);
  const auto *Name = dyn_cast<DeclRefExpr>(
      Member ? Member->getBase()->IgnoreParenImpCasts() : E);
  const auto *Var = Name ? dyn_cast<VarDecl>(Name->getDecl()) : nullptr;
  if (!Var || !Var->hasGlobalStorage())
    return nullptr;
  return Member ? Member->getMemberDecl() : Var;
}

/// Whether a call of \p Callee has the value of its first argument.
bool givesItsArgument(const FunctionDecl *Callee) {
  switch (Callee->getBuiltinID()) {
  case Builtin::BI__builtin_expect:
  case Builtin::BI__builtin_expect_with_probability:
  case Builtin::BI__builtin_unpredictable:
  case Builtin::BI__builtin_assume_aligned:
  case Builtin::BImove:
  case Builtin::BIforward:
  case Builtin::BIaddressof:
    return true;
  default:
    return false;
  }
}

bool soundsFatal(const FunctionDecl *Callee) {
  if (!Callee->getIdentifier() || !Callee->getReturnType()->isVoidType())
    return false;
  return llvm::any_of(llvm::split(Callee->getName(), '_'), [](StringRef Word) {
    return llvm::any_of(
        std::array{"die", "exit", "abort", "fatal", "fatalerror", "panic",
                   "usage"},
        [&](StringRef Fatal) { return Word.equals_insensitive(Fatal); });
  });
}

/// What the attributes of \p Callee say of argument \p Index.
uint32_t promisesOf(const FunctionDecl *Callee, unsigned Index) {
  uint32_t Flags = 0;
  const auto Names = [&](const ParamIdx &One) {
    return One.isValid() && One.getASTIndex() == Index;
  };
  for (const Attr *A : Callee->attrs()) {
    const auto *NonNull = dyn_cast<NonNullAttr>(A);
    const auto *Owner = dyn_cast<OwnershipAttr>(A);
    const auto *Size = dyn_cast<AllocSizeAttr>(A);
    if (NonNull && Index < Callee->getNumParams() && NonNull->isNonNull(Index))
      Flags |= Instruction::IsNonNull;
    else if (Owner && Owner->isTakes() && llvm::any_of(Owner->args(), Names))
      Flags |= Instruction::IsTaken;
    else if (Size && (Names(Size->getElemSizeParam()) ||
                      Names(Size->getNumElemsParam())))
      Flags |= Instruction::IsSize;
    else if (isa<ConstAttr, PureAttr>(A) &&
             !Callee->getReturnType()->isPointerType())
      Flags |= Instruction::IsBorrowed;
  }
  if (Index < Callee->getNumParams() &&
      Callee->getParamDecl(Index)->hasAttr<NonNullAttr>())
    Flags |= Instruction::IsNonNull;
  return Flags;
}

/// Whether the variable arguments are only printed. Sets \p Format if it is a
/// literal.
bool printsArguments(const FunctionDecl *Callee, ArrayRef<const Expr *> Given,
                     StringRef &Format) {
  const unsigned Named = Callee->getNumParams();
  if (!Callee->isVariadic() || Named == 0 || Given.size() < Named)
    return false;
  if (const auto *Text =
          dyn_cast<StringLiteral>(Given[Named - 1]->IgnoreParenImpCasts()))
    Format = Text->getBytes();
  if (const auto *Attribute = Callee->getAttr<FormatAttr>())
    return Attribute->getType()->getName().contains("printf");
  return Format.contains('%') &&
         !(Callee->getIdentifier() && Callee->getName().contains("scan"));
}

} // namespace

uint32_t libraryName(const FunctionDecl *Function) {
  if (isa<CXXDestructorDecl>(Function))
    return Tree::hashName("~");
  if (!Function->getIdentifier())
    return 0;
  StringRef Name = Function->getName();
  if (isa<CXXMethodDecl>(Function))
    return Function->getNumParams() == 0 &&
                   Function->getReturnType()->isVoidType()
               ? Tree::hashName(("." + Name).str())
               : 0;
  if (!Function->getDeclContext()->getRedeclContext()->isTranslationUnit() &&
      !Function->isExternC() && !Function->isInStdNamespace())
    return 0;
  Name.consume_front("__builtin_");
  Name.consume_back("_noprof");
  return Tree::hashName(Name);
}

void findHooks(UnitTypes &Types, const ValueDecl *Holder, const Expr *Value,
               std::vector<Hook> &Into) {
  const Expr *E = Value->IgnoreParenCasts();
  if (const auto *Address = dyn_cast<UnaryOperator>(E))
    E = Address->getSubExpr()->IgnoreParens();
  const auto *Name = dyn_cast<DeclRefExpr>(E);
  if (const auto *Target =
          Name ? dyn_cast<FunctionDecl>(Name->getDecl()) : nullptr)
    return Into.push_back({Types.identity(Holder),
                           {Types.identity(Target), libraryName(Target)}});
  const auto *List = dyn_cast<InitListExpr>(E);
  const RecordDecl *Record =
      List ? List->getType()->getAsRecordDecl() : nullptr;
  if (!Record || Record->isUnion())
    return;
  for (const auto [Field, Init] : llvm::zip(Record->fields(), List->inits()))
    if (Init && Field->getType()->isFunctionPointerType())
      findHooks(Types, Field, Init, Into);
}

void Translator::initializeList(Register Address, const InitListExpr *E) {
  const QualType Type = E->getType();
  const RecordDecl *Record = Type->getAsRecordDecl();
  const CXXRecordDecl *Class = Type->getAsCXXRecordDecl();
  const ArrayType *Array = Context.getAsArrayType(Type);
  const bool IsPlain =
      sizeOf(Type) != 0 && !E->isStringLiteralInit() &&
      (Array ? E->getNumInits() <= MaxElements && Type.isTrivialType(Context)
             : Record && (!Class || Class->getNumBases() == 0));
  emit({.Code = Opcode::Clear,
        .Flags = IsPlain ? 0 : IsQuiet,
        .A = Address,
        .Number = sizeOf(Type)});
  SmallVector<const FieldDecl *> Fields;
  if (IsPlain && Record && Record->isUnion())
    Fields.push_back(E->getInitializedFieldInUnion());
  else if (IsPlain && Record)
    llvm::copy_if(Record->fields(), std::back_inserter(Fields),
                  [](const FieldDecl *F) { return !F->isUnnamedBitField(); });
  for (const auto [I, Init] : llvm::enumerate(E->inits())) {
    if (!Init || isa<ImplicitValueInitExpr>(Init) ||
        (!IsPlain && isa<IntegerLiteral>(Init->IgnoreImpCasts())))
      continue;
    if (IsPlain && Array)
      initialize({offset(Address, I * sizeOf(Array->getElementType()))},
                 Array->getElementType(), Init);
    else if (I < Fields.size() && Fields[I])
      initialize(field(Address, Fields[I]), Fields[I]->getType(), Init);
    else
      escape(value(Init));
  }
}

void Translator::initialize(Location L, QualType Type, const Expr *E) {
  const Expr *Inner = E->IgnoreParens();
  while (isa<FullExpr>(Inner) ||
         (isa<CastExpr>(Inner) && Inner->isPRValue() && Type->isRecordType() &&
          llvm::is_contained({CK_NoOp, CK_ConstructorConversion},
                             llvm::cast<CastExpr>(Inner)->getCastKind())))
    Inner = llvm::cast<Expr>(*Inner->child_begin())->IgnoreParens();
  const auto *List = dyn_cast<InitListExpr>(Inner);
  if (Type->isDependentType() || Inner->isTypeDependent() ||
      isa<ParenListExpr, CXXDefaultInitExpr>(Inner)) {
    escape(value(E));
    return L.IsVariable ? write(L, unknown(), Type) : escape(L.Where);
  }
  if (Type->isReferenceType())
    return write(L, value(E), Context.VoidPtrTy);
  if (const auto *Bound = dyn_cast<CXXBindTemporaryExpr>(Inner)) {
    Types.Recurse([&] { initialize(L, Type, Bound->getSubExpr()); });
    escape(L.Where);
    // A fatal log message is such a temporary.
    if (const CXXDestructorDecl *D = Bound->getTemporary()->getDestructor();
        D && D->isNoReturn())
      emit({.Code = Opcode::Stop});
  } else if (const auto *Construct = dyn_cast<CXXConstructExpr>(Inner)) {
    Types.Recurse([&] { construct(L.Where, Construct); });
  } else if (List && Type->isScalarType()) {
    write(L, List->getNumInits() ? value(List->getInit(0)) : 0, Type);
  } else if (List) {
    Types.Recurse([&] {
      List->isTransparent() ? initialize(L, Type, List->getInit(0))
                            : initializeList(L.Where, List);
    });
  } else if (!Type->isScalarType() &&
             isa<ImplicitValueInitExpr, StringLiteral>(Inner)) {
    emit({.Code = Opcode::Clear,
          .Flags = isa<StringLiteral>(Inner) ? IsQuiet : 0,
          .A = L.Where,
          .Number = sizeOf(Type)});
  } else {
    write(L, value(E), Type);
  }
}

void Translator::construct(Register Address, const CXXConstructExpr *E) {
  const CXXConstructorDecl *Constructor = E->getConstructor();
  if (E->requiresZeroInitialization())
    emit({.Code = Opcode::Clear, .A = Address, .Number = sizeOf(E->getType())});
  if (Constructor->isTrivial()) {
    if (E->getNumArgs() == 1)
      write({Address}, value(E->getArg(0)), E->getType());
    return;
  }
  SmallVector<Instruction> Arguments{
      {.Code = Opcode::Argument, .Flags = IsPointer | IsRecord, .A = Address}};
  addArguments(Constructor, {E->getArgs(), E->getNumArgs()}, Arguments);
  pass(Arguments);
  Instruction Call =
      callOf(E->getType()->isArrayType() ? nullptr : Constructor);
  Call.Flags |= Constructs;
  emit(Call);
}

void Translator::destroy(Register Address, QualType Type) {
  if (!Type->isDependentType() && !Type.isDestructedType())
    return;
  const CXXRecordDecl *Class = Type->getAsCXXRecordDecl();
  const CXXDestructorDecl *Destructor =
      Class ? Class->getDestructor() : nullptr;
  if (!Destructor)
    return escape(Address);
  emit({.Code = Opcode::Argument, .Flags = IsPointer | IsRecord, .A = Address});
  emit(callOf(Destructor));
  if (Destructor->isNoReturn())
    emit({.Code = Opcode::Stop});
}

Instruction Translator::callOf(const FunctionDecl *Callee) {
  Instruction Call{.Code = Opcode::Call};
  if (!Callee)
    return Call;
  Call.Extra = libraryName(Callee);
  // A template is seen only as it is written, which says little of an instance,
  // and a lambda is seen without its captures.
  // A function that never returns has a name of its own in each assertion of
  // some projects, and that must not set the trees of their headers apart.
  if (Callee->isNoReturn() && Callee->isLocalExternDecl())
    Call.Extra = 0;
  else if (!Callee->isTemplateInstantiation() && !isLambdaCallOperator(Callee))
    Call.Number = Types.identity(Callee);
  if (soundsFatal(Callee))
    Call.Flags |= MayStop;
  if (Callee->hasAttr<ReturnsNonNullAttr>())
    Call.Flags |= IsNonNull;
  if (Callee->hasAttr<RestrictAttr>() ||
      llvm::any_of(Callee->specific_attrs<OwnershipAttr>(),
                   [](const OwnershipAttr *A) { return A->isReturns(); }))
    Call.Flags |= Allocates;
  return Call;
}

/// \p Parameter is null where the callee declares none.
Instruction Translator::argument(const Expr *E, Register Value,
                                 QualType Parameter) const {
  Instruction I{.Code = Opcode::Argument, .A = Value};
  const QualType Given = E->IgnoreParenImpCasts()->getType();
  const bool IsAddress = E->isGLValue() || E->getType()->isRecordType();
  if (!IsAddress && !E->getType()->isPointerType())
    return typed(I, E->getType());
  const QualType Target = IsAddress || Given->isArrayType() ? Given
                          : Given->isPointerType() ? Given->getPointeeType()
                                                   : Context.VoidTy;
  const QualType Seen = Parameter.isNull() ? E->getType() : Parameter;
  I.Size = sizeOf(Context.VoidPtrTy);
  I.Flags = IsPointer;
  if (Context.getBaseElementType(Target)->isCharType())
    I.Flags |= IsText;
  else if (!Target->isScalarType())
    I.Flags |= IsRecord;
  if (!Seen->getPointeeType().isNull() &&
      Seen->getPointeeType().isConstQualified())
    I.Flags |= IsReadOnly;
  // Whether a struct that is only pointed to has a size differs between units.
  const bool IsAtHand = !Target->isRecordType() || IsAddress ||
                        isa<UnaryOperator>(E->IgnoreParenImpCasts());
  if (Target->isArrayType() || (!I.has(IsText) && IsAtHand))
    I.Extra = sizeOf(Target);
  return I;
}

void Translator::addArguments(const FunctionDecl *Callee,
                              ArrayRef<const Expr *> Given,
                              SmallVectorImpl<Instruction> &To) {
  StringRef Format;
  const bool Prints = Callee && printsArguments(Callee, Given, Format);
  const bool IsSystem = Callee && Context.getSourceManager().isInSystemHeader(
                                      Callee->getLocation());
  for (const auto [Index, E] : llvm::enumerate(Given)) {
    const bool IsNamed = Callee && Index < Callee->getNumParams();
    Instruction I =
        argument(E, value(E),
                 IsNamed ? Callee->getParamDecl(Index)->getType() : QualType());
    if (Callee && Callee->hasAttrs())
      I.Flags |= promisesOf(Callee, Index);
    if (Prints && !IsNamed)
      I.Flags |= IsBorrowed |
                 (I.has(IsText) && !Format.contains("%p") ? IsFormatted : 0);
    else if (IsSystem && I.has(IsText) && I.has(IsReadOnly) &&
             (Callee->isExternC() || isa<CXXMethodDecl>(Callee)))
      I.Flags |= IsBorrowed;
    else if (Callee && !IsNamed)
      I.Flags |= IsImplicit;
    // Until pass has emitted it, it carries its origin.
    I.Number = reinterpret_cast<intptr_t>(E->IgnoreParenImpCasts());
    To.push_back(I);
  }
}

void Translator::pass(ArrayRef<Instruction> Arguments) {
  for (Instruction I : Arguments) {
    const auto *Own =
        reinterpret_cast<const void *>(std::exchange(I.Number, 0));
    const llvm::SaveAndRestore Here(Origin, Own ? Own : Origin);
    emit(I);
  }
}

Translator::Register Translator::call(const CallExpr *E, bool IsWanted) {
  const FunctionDecl *Callee = E->getDirectCallee();
  ArrayRef<const Expr *> Given(E->getArgs(), E->getNumArgs());
  if (Callee && !Given.empty() && givesItsArgument(Callee))
    return compute({.Code = Opcode::Copy, .A = value(Given.front())});
  if (E->isUnevaluatedBuiltinCall(Context)) {
    Expr::EvalResult Known;
    return !E->isValueDependent() && E->EvaluateAsInt(Known, Context)
               ? constant(Known.Val.getInt().extOrTrunc(64).getSExtValue())
               : unknown();
  }

  SmallVector<Instruction> Arguments;
  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Callee);
  const auto *MemberCall = dyn_cast<CXXMemberCallExpr>(E);
  const Expr *Object =
      MemberCall ? MemberCall->getImplicitObjectArgument() : nullptr;
  if (Method && Method->isImplicitObjectMemberFunction() && !MemberCall &&
      !Given.empty()) {
    Object = Given.front();
    Given = Given.drop_front();
  }
  if (Object) {
    Instruction &Self =
        Arguments.emplace_back(argument(Object, value(Object), {}));
    Self.Flags |= IsNonNull;
    Self.Number = reinterpret_cast<intptr_t>(Object->IgnoreParenImpCasts());
  }
  if (Method && Method->isTrivial() && Object && Given.size() == 1) {
    const Register To = Arguments.front().A;
    write({To}, value(Given.front()), Given.front()->getType());
    return To;
  }
  Instruction Call = callOf(Callee);
  if (Method && Method->isVirtual())
    Call.Number = 0;
  if (!Callee && !MemberCall) {
    const ValueDecl *Holder = hookOf(E->getCallee());
    Call.A = value(E->getCallee());
    Call.Number = Holder ? Types.identity(Holder) : 0;
    Call.Flags |= Holder ? IsHook : 0;
  }
  addArguments(Callee, Given, Arguments);
  pass(Arguments);
  Call = typed(Call, E->isGLValue() || E->getType()->isRecordType()
                         ? Context.VoidPtrTy
                         : E->getType());
  Call.To = IsWanted ? ++Registers : 0;
  emit(Call);

  const QualType CalleeType = E->getCallee()->getType();
  const auto *Signature =
      CalleeType->isPointerType()
          ? CalleeType->getPointeeType()->getAs<FunctionType>()
          : nullptr;
  if ((Callee &&
       (Callee->isNoReturn() || Callee->hasAttr<AnalyzerNoReturnAttr>())) ||
      (Signature && Signature->getNoReturnAttr()))
    emit({.Code = Opcode::Stop});
  else if (!Handlers.empty() && Handlers.back().Depth == Alive.size() &&
           !(Callee &&
             (Callee->isExternC() || Callee->hasAttr<NoThrowAttr>() ||
              isNoexceptExceptionSpec(Callee->getExceptionSpecType()))))
    mayJump(Handlers.back().To);
  return Call.To;
}

Translator::Register Translator::callLibrary(StringRef Name,
                                             Register Argument) {
  emit({.Code = Opcode::Argument, .A = Argument});
  return compute({.Code = Opcode::Call, .Extra = Tree::hashName(Name)},
                 Context.VoidPtrTy);
}

Translator::Register Translator::newExpression(const CXXNewExpr *E) {
  const QualType Type = E->getAllocatedType();
  const FunctionDecl *Allocator = E->getOperatorNew();
  if (!Allocator || !Allocator->isReplaceableGlobalAllocationFunction() ||
      E->getNumPlacementArgs() != 0 || sizeOf(Type) == 0)
    return opaque(E);
  Register Size = constant(sizeOf(Type));
  if (const Expr *Count = E->getArraySize().value_or(nullptr))
    Size = arithmetic(BO_Mul, value(Count), Context.getSizeType(), Size,
                      Context.getSizeType());
  const Register Block = callLibrary(E->isArray() ? "new[]" : "new", Size);
  const Expr *Init = E->getInitializer();
  if (Init && E->isArray()) {
    opaque(Init);
    emit({.Code = Opcode::Clear, .Flags = IsQuiet, .A = Block});
  } else if (Init) {
    initialize({Block}, Type, Init);
  }
  return compute({.Code = Opcode::Copy, .A = Block});
}

void Translator::deleteExpression(const CXXDeleteExpr *E) {
  const Register Block = value(E->getArgument());
  const FunctionDecl *Releaser = E->getOperatorDelete();
  if (!Releaser || !Releaser->isReplaceableGlobalAllocationFunction())
    return escape(Block);
  // The destructor is not run on null, and must not be blamed for a second
  // delete, so only what it may do to the object's parts is kept.
  if (E->getDestroyedType().isDestructedType())
    emit({.Code = Opcode::Escape, .Flags = IsQuiet, .A = Block});
  callLibrary(E->isArrayForm() ? "delete[]" : "delete", Block);
}

void Translator::throwExpression(const CXXThrowExpr *E) {
  if (E->getSubExpr())
    escape(value(E->getSubExpr()));
  if (!Handlers.empty())
    return leave(Handlers.back());
  cleanUpTo(0);
  emit({.Code = Opcode::Throw});
}

} // namespace unify
