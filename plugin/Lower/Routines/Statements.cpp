//===- Statements.cpp - Statements to instructions ------------------------===//

#include "Lower/Routines/Translator.h"

#include "clang/Basic/SourceManager.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace unify {
namespace {

/// The operand that \p S only reads or assigns to, and so needs no address of.
const Expr *plainOperand(const Stmt *S) {
  const Expr *Operand = nullptr;
  if (const auto *Cast = dyn_cast<CastExpr>(S)) {
    if (Cast->getCastKind() == CK_LValueToRValue ||
        Cast->getCastKind() == CK_ToVoid)
      Operand = Cast->getSubExpr();
  } else if (const auto *Binary = dyn_cast<BinaryOperator>(S)) {
    if (Binary->isAssignmentOp() && !Binary->isTypeDependent())
      Operand = Binary->getLHS();
  } else if (const auto *Unary = dyn_cast<UnaryOperator>(S)) {
    if (Unary->isIncrementDecrementOp())
      Operand = Unary->getSubExpr();
  }
  return Operand ? Operand->IgnoreParens() : nullptr;
}

bool needsCleanUp(const VarDecl *D) {
  return D->hasAttr<CleanupAttr>() || D->getType().isDestructedType() ||
         D->getType()->isDependentType();
}

} // namespace

bool Translator::survey(const Stmt *Body) {
  SmallVector<const Stmt *, 64> Unvisited{Body};
  while (!Unvisited.empty()) {
    const Stmt *S = Unvisited.pop_back_val();
    if (const auto *Name = dyn_cast<DeclRefExpr>(S)) {
      InMemory.insert(Name->getDecl());
      if (isa<FunctionDecl>(Name->getDecl()) &&
          Name->getDecl()->hasAttr<ReturnsTwiceAttr>())
        return false;
    } else if (const auto *Address = dyn_cast<AddrLabelExpr>(S)) {
      if (!llvm::is_contained(AddressedLabels, Address->getLabel()))
        AddressedLabels.push_back(Address->getLabel());
    } else if (isa<CoroutineBodyStmt>(S)) {
      return false;
    } else if (isa<UnaryExprOrTypeTraitExpr>(S)) {
      continue;
    }
    const Expr *Plain = plainOperand(S);
    const auto *Lambda = dyn_cast<LambdaExpr>(S);
    const bool Skips = isa_and_nonnull<DeclRefExpr>(Plain);
    for (const auto [I, Child] : llvm::enumerate(S->children()))
      if (Child && !(Skips && I == 0) &&
          !(Lambda && Child == Lambda->getBody()))
        Unvisited.push_back(Child);
  }
  return true;
}

std::optional<RoutineDraft> Translator::translate(const FlowSource &Source) && {
  const FunctionDecl *D = Source.Function->getAsFunction();
  if (!D || D->isInvalidDecl() || !survey(Source.Body))
    return std::nullopt;
  const auto *Constructor = dyn_cast<CXXConstructorDecl>(D);
  if (Constructor)
    for (const CXXCtorInitializer *Init : Constructor->inits())
      survey(Init->getInit());

  Draft.Head.Identity = Types.identity(D);
  Draft.Head.Name = libraryName(D);
  Draft.Head.Flags = (D->isMain() ? Routine::IsMain : 0) |
                     (isa<CXXMethodDecl>(D) ? Routine::IsMethod : 0) |
                     (D->isExternallyVisible() ? 0 : Routine::IsInternal);
  Draft.Head.Node = Source.Node;
  ResultType = D->getReturnType();
  Scope = Source.Body;
  enter(D);
  if (Constructor)
    initializeMembers(Constructor);
  if (const auto *Block = dyn_cast<CompoundStmt>(Source.Body))
    for (const Stmt *Item : Block->body())
      statement(Item);
  else
    statement(Source.Body);
  Origin = nullptr;
  returnStatement(nullptr);
  return std::move(Draft);
}

void Translator::enter(const FunctionDecl *D) {
  int64_t Position = 0;
  const auto *Method = dyn_cast<CXXMethodDecl>(D);
  if (Method && Method->isImplicitObjectMemberFunction())
    This = compute({.Code = Opcode::Parameter, .Number = Position++},
                   Context.VoidPtrTy);
  for (const ParmVarDecl *Parameter : D->parameters()) {
    Origin = static_cast<const Decl *>(Parameter);
    const QualType Type = Parameter->getType();
    const bool IsAddress = !Type->isScalarType();
    const Register Given =
        compute({.Code = Opcode::Parameter, .Number = Position++},
                IsAddress ? Context.VoidPtrTy : Type);
    if (IsAddress || !InMemory.contains(Parameter)) {
      Variables[Parameter] = {Given, !IsAddress};
      continue;
    }
    const Location Copy{allocate(Type)};
    write(Variables[Parameter] = Copy, Given, Type);
  }
}

void Translator::initializeMembers(const CXXConstructorDecl *D) {
  for (const CXXCtorInitializer *Init : D->inits()) {
    Origin = static_cast<const Stmt *>(Init->getInit());
    if (const FieldDecl *Field = Init->getMember()) {
      initialize(field(This, Field), Field->getType(), Init->getInit());
    } else {
      escape(value(Init->getInit()));
      escape(This);
    }
  }
}

void Translator::scoped(const Stmt *Whole, llvm::function_ref<void()> Body) {
  const llvm::SaveAndRestore Inner(Scope, Whole);
  const size_t Depth = Alive.size();
  Body();
  cleanUpTo(Depth);
  while (Alive.size() != Depth) {
    const VarDecl *Ended = Alive.pop_back_val().Variable;
    Origin = static_cast<const Decl *>(Ended);
    emit({.Code = Opcode::Expire, .A = Variables[Ended].Where});
  }
}

void Translator::declare(const VarDecl *D) {
  if (!D->hasLocalStorage())
    return;
  const llvm::SaveAndRestore<const void *> Here(Origin,
                                                static_cast<const Decl *>(D));
  const QualType Type = D->getType();
  // The loop gives the variable of a range-based `for` its values.
  const Expr *Init = D->isCXXForRangeDecl() ? nullptr : D->getInit();
  if (Type->isReferenceType()) {
    const Register Target = Init ? value(Init) : unknown();
    Variables[D] = {compute({.Code = Opcode::Copy, .A = Target})};
    return;
  }
  Location Own{++Registers, /*IsVariable=*/true};
  if (Type->isScalarType() && !InMemory.contains(D) && !needsCleanUp(D) &&
      !Type.isVolatileQualified()) {
    emit({.Code = Opcode::Undefined, .To = Own.Where});
  } else {
    Own = {allocate(Type)};
    Alive.push_back({D, Scope});
  }
  Variables[D] = Own;
  // After an error Clang leaves code out, which may be what gives it a value.
  const bool IsUnseen =
      D->isCXXForRangeDecl() || D->isExceptionVariable() ||
      Context.getDiagnostics().getClient()->getNumErrors() != 0;
  // `int x = x` only silences a warning.
  const auto *Name =
      dyn_cast_or_null<DeclRefExpr>(Init ? Init->IgnoreImpCasts() : nullptr);
  if (Name && Name->getDecl() == D && Type->isScalarType())
    write(Own, unknown(Type), Type);
  else if (Init)
    initialize(Own, Type, Init);
  else if (Own.IsVariable && IsUnseen)
    write(Own, unknown(Type), Type);
  else if (IsUnseen || Type->isDependentType() || D->isInvalidDecl())
    escape(Own.Where);
  if (isa<DecompositionDecl>(D))
    escape(Own.Where);
}

void Translator::cleanUp(const VarDecl *D) {
  if (!needsCleanUp(D))
    return;
  const llvm::SaveAndRestore<const void *> Here(Origin,
                                                static_cast<const Decl *>(D));
  const Register Address = Variables[D].Where;
  if (const auto *Attribute = D->getAttr<CleanupAttr>()) {
    emit({.Code = Opcode::Argument, .Flags = IsPointer, .A = Address});
    emit(callOf(Attribute->getFunctionDecl()));
  }
  destroy(Address, D->getType());
}

void Translator::cleanUpTo(size_t Depth) {
  for (size_t I = Alive.size(); I > Depth; --I)
    cleanUp(Alive[I - 1].Variable);
}

void Translator::leave(Exit Way) {
  cleanUpTo(Way.Depth);
  jump(Way.To);
}

Translator::Label Translator::labelOf(const void *Target) {
  Label &Known = NamedLabels[Target];
  return Known ? Known : Known = ++Labels;
}

void Translator::mayJump(Label To) {
  const Register Either =
      compute({.Code = Opcode::Unknown, .Flags = IsImplicit});
  emit({.Code = Opcode::Branch,
        .Flags = IsWeak | IsImplicit,
        .A = Either,
        .Number = To});
}

void Translator::branch(const Expr *Condition, bool When, Label To,
                        uint32_t Flags) {
  const Expr *E = Condition->IgnoreParens();
  const auto *Binary = dyn_cast<BinaryOperator>(E);
  if (Binary && Binary->isLogicalOp() && !E->isTypeDependent())
    return Types.Recurse([&] {
      const bool Decides = Binary->getOpcode() == BO_LOr;
      Flags |= flagsAt(Binary->getOperatorLoc());
      const Label Past = Decides == When ? To : ++Labels;
      branch(Binary->getLHS(), Decides, Past,
             Past == To ? Flags : Flags & ~IsWeak);
      branch(Binary->getRHS(), When, To, Flags);
      if (Past != To)
        place(Past);
    });
  const Register Truth = value(E);
  const llvm::SaveAndRestore<const void *> Here(Origin,
                                                E->IgnoreParenImpCasts());
  emit({.Code = Opcode::Branch,
        .Flags = Flags | (When ? 0 : IsNegated),
        .A = E->isGLValue() ? unknown() : Truth,
        .Number = To});
}

void Translator::ifStatement(const IfStmt *S) {
  statement(S->getInit());
  statement(S->getConditionVariableDeclStmt());
  const Label Else = ++Labels;
  if (S->getCond())
    branch(S->getCond(), false, Else, flagsAt(S->getIfLoc()));
  else
    mayJump(Else);
  scoped(S, [&] { statement(S->getThen()); });
  if (!S->getElse())
    return place(Else);
  const Label End = ++Labels;
  emit({.Code = Opcode::Jump, .Flags = IsImplicit, .Number = End});
  place(Else);
  scoped(S, [&] { statement(S->getElse()); });
  place(End);
}

void Translator::loop(llvm::function_ref<void(Label End)> Test,
                      llvm::function_ref<void()> Body, const Expr *Step) {
  const Label Head = ++Labels, Next = ++Labels, End = ++Labels;
  Breaks.push_back({End, Alive.size()});
  place(Head);
  Test(End);
  emit({.Code = Opcode::Label, .Extra = Head, .Number = ++Labels});
  Continues.push_back({Next, Alive.size()});
  scoped(Scope, Body);
  Breaks.pop_back();
  Continues.pop_back();
  place(Next);
  if (Step)
    discard(Step);
  jump(Head);
  place(End);
}

void Translator::loopStatement(const Stmt *S) {
  const auto Flags = IsWeak | flagsAt(S->getBeginLoc());
  const auto Plain = [&](const auto *Loop, const Expr *Step) {
    const auto Test = [&](Label End) {
      statement(Loop->getConditionVariableDeclStmt());
      if (Loop->getCond())
        branch(Loop->getCond(), false, End, Flags);
    };
    loop(Test, [&] { statement(Loop->getBody()); }, Step);
  };
  if (const auto *While = dyn_cast<WhileStmt>(S))
    return Plain(While, nullptr);
  if (const auto *For = dyn_cast<ForStmt>(S)) {
    statement(For->getInit());
    return Plain(For, For->getInc());
  }
  if (const auto *For = dyn_cast<CXXForRangeStmt>(S)) {
    statement(For->getInit());
    if (For->getRangeInit())
      escape(value(For->getRangeInit()));
    const auto Body = [&] {
      declare(For->getLoopVariable());
      statement(For->getBody());
    };
    return loop([&](Label End) { mayJump(End); }, Body, nullptr);
  }
  const auto *Do = llvm::cast<DoStmt>(S);
  const Label Head = ++Labels, Next = ++Labels, End = ++Labels;
  const auto *Literal =
      dyn_cast<IntegerLiteral>(Do->getCond()->IgnoreParenImpCasts());
  Breaks.push_back({End, Alive.size()});
  Continues.push_back({Next, Alive.size()});
  place(Head);
  statement(Do->getBody());
  Breaks.pop_back();
  Continues.pop_back();
  place(Next);
  if (!Literal || Literal->getValue() != 0)
    branch(Do->getCond(), true, Head);
  place(End);
}

void Translator::switchStatement(const SwitchStmt *S) {
  statement(S->getInit());
  statement(S->getConditionVariableDeclStmt());
  const Register Chosen = value(S->getCond());
  const QualType Type = S->getCond()->getType();
  const Label End = ++Labels;
  const SwitchCase *Default = nullptr;
  SmallVector<const SwitchCase *> Cases;
  for (const SwitchCase *Case = S->getSwitchCaseList(); Case;
       Case = Case->getNextSwitchCase())
    Cases.push_back(Case);
  for (const SwitchCase *One : llvm::reverse(Cases)) {
    Origin = static_cast<const Stmt *>(One);
    const auto *Case = dyn_cast<CaseStmt>(One);
    Expr::EvalResult Known;
    if (!Case) {
      Default = One;
    } else if (Case->getRHS() || Case->getLHS()->isValueDependent() ||
               !Case->getLHS()->EvaluateAsInt(Known, Context)) {
      mayJump(labelOf(One));
    } else {
      const Register Same = arithmetic(
          BO_EQ, Chosen, Type,
          constant(Known.Val.getInt().extOrTrunc(64).getSExtValue()), Type);
      // That a case is passed over is no choice of the programmer's.
      emit({.Code = Opcode::Branch,
            .Flags = IsQuiet,
            .A = Same,
            .Number = labelOf(One)});
    }
  }
  Origin = Default ? static_cast<const Stmt *>(Default) : S;
  uint32_t Flags = Default ? IsQuiet : IsWeak | IsImplicit;
  if (S->getCond()->IgnoreParenImpCasts()->getType()->isEnumeralType())
    Flags = IsWeak | IsImplicit | IsUnlikely;
  if (!Default && S->isAllEnumCasesCovered())
    emit({.Code = Opcode::Stop});
  else
    emit({.Code = Opcode::Jump,
          .Flags = Flags,
          .Number = Default ? labelOf(Default) : End});
  Breaks.push_back({End, Alive.size()});
  statement(S->getBody());
  Breaks.pop_back();
  place(End);
}

void Translator::tryStatement(const CXXTryStmt *S) {
  const Label Caught = ++Labels, End = ++Labels;
  Handlers.push_back({Caught, Alive.size()});
  statement(S->getTryBlock());
  Handlers.pop_back();
  emit({.Code = Opcode::Jump, .Flags = IsImplicit, .Number = End});
  place(Caught);
  for (unsigned I = 0; I != S->getNumHandlers(); ++I) {
    const CXXCatchStmt *Handler = S->getHandler(I);
    const Label Other = ++Labels;
    mayJump(Other);
    scoped(Handler, [&] {
      if (const VarDecl *Thrown = Handler->getExceptionDecl())
        declare(Thrown);
      statement(Handler->getHandlerBlock());
    });
    emit({.Code = Opcode::Jump, .Flags = IsImplicit, .Number = End});
    place(Other);
  }
  emit({.Code = Opcode::Stop});
  place(End);
}

/// \p S is null at the closing brace.
void Translator::returnStatement(const ReturnStmt *S) {
  const Expr *Result = S ? S->getRetValue() : nullptr;
  Register Value = Result ? value(Result) : 0;
  // A copy of a local that cannot be looked into is the end of what is known.
  if (Result && ResultType->isDependentType())
    escape(Value);
  if (!Result && !ResultType->isVoidType())
    Value = unknown();
  cleanUpTo(0);
  // The members are destroyed after the body.
  if (This != 0 && Draft.Head.Name == Tree::hashName("~"))
    escape(This);
  emit({.Code = Opcode::Return,
        .Flags = ResultType->isPointerType() ? IsPointer : 0,
        .A = ResultType->isVoidType() ? 0 : Value});
}

void Translator::gotoStatement(const LabelDecl *Target) {
  const SourceManager &SM = Context.getSourceManager();
  for (const LiveLocal &One : llvm::reverse(Alive))
    if (needsCleanUp(One.Variable) &&
        !SM.isPointWithin(Target->getLocation(), One.Variable->getLocation(),
                          One.Scope->getEndLoc()))
      cleanUp(One.Variable);
  jump(labelOf(Target));
}

void Translator::statementOfClass(const Stmt *S) {
  switch (S->getStmtClass()) {
  case Stmt::NullStmtClass:
    return;
  case Stmt::CompoundStmtClass:
    return scoped(S, [&] {
      for (const Stmt *Item : S->children())
        statement(Item);
    });
  case Stmt::DeclStmtClass:
    for (const Decl *D : llvm::cast<DeclStmt>(S)->decls())
      if (const auto *Var = dyn_cast<VarDecl>(D))
        declare(Var);
    return;
  case Stmt::IfStmtClass:
    return scoped(S, [&] { ifStatement(llvm::cast<IfStmt>(S)); });
  case Stmt::SwitchStmtClass:
    return scoped(S, [&] { switchStatement(llvm::cast<SwitchStmt>(S)); });
  case Stmt::WhileStmtClass:
  case Stmt::DoStmtClass:
  case Stmt::ForStmtClass:
  case Stmt::CXXForRangeStmtClass:
    return scoped(S, [&] { loopStatement(S); });
  case Stmt::CaseStmtClass:
  case Stmt::DefaultStmtClass:
    place(labelOf(llvm::cast<SwitchCase>(S)));
    return statement(llvm::cast<SwitchCase>(S)->getSubStmt());
  case Stmt::LabelStmtClass:
    place(labelOf(llvm::cast<LabelStmt>(S)->getDecl()));
    return statement(llvm::cast<LabelStmt>(S)->getSubStmt());
  case Stmt::AttributedStmtClass:
    return statement(llvm::cast<AttributedStmt>(S)->getSubStmt());
  case Stmt::BreakStmtClass:
  case Stmt::ContinueStmtClass:
    if (const auto &Ways = isa<BreakStmt>(S) ? Breaks : Continues;
        !Ways.empty())
      return leave(Ways.back());
    return emit({.Code = Opcode::Stop});
  case Stmt::GotoStmtClass:
    return gotoStatement(llvm::cast<GotoStmt>(S)->getLabel());
  case Stmt::IndirectGotoStmtClass:
    value(llvm::cast<IndirectGotoStmt>(S)->getTarget());
    for (const LabelDecl *Target : AddressedLabels)
      mayJump(labelOf(Target));
    return emit({.Code = Opcode::Stop});
  case Stmt::ReturnStmtClass:
    return returnStatement(llvm::cast<ReturnStmt>(S));
  case Stmt::CXXTryStmtClass:
    return tryStatement(llvm::cast<CXXTryStmt>(S));
  default:
    opaque(S);
    if (const auto *Asm = dyn_cast<GCCAsmStmt>(S))
      for (const AddrLabelExpr *Target : Asm->labels())
        mayJump(labelOf(Target->getLabel()));
  }
}

void Translator::statement(const Stmt *S) {
  if (!S)
    return;
  if (const auto *E = dyn_cast<Expr>(S))
    return discard(E);
  const llvm::SaveAndRestore<const void *> Here(Origin, S);
  Types.Recurse([&] { statementOfClass(S); });
}

} // namespace unify
