//===- Expressions.cpp - Expressions to terms -----------------------------===//

#include "Lower/Syntax/Lowering.h"

#include "clang/AST/Attr.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace unify {
namespace {

/// What \p E holds if the compiler made it up, or \p E itself. Null if it
/// stands for nothing that was written.
const Expr *unwrap(const Expr *E) {
  switch (E->getStmtClass()) {
  case Stmt::ImplicitCastExprClass:
    return cast<ImplicitCastExpr>(E)->getSubExpr();
  case Stmt::ConstantExprClass:
  case Stmt::ExprWithCleanupsClass:
    return cast<FullExpr>(E)->getSubExpr();
  case Stmt::MaterializeTemporaryExprClass:
    return cast<MaterializeTemporaryExpr>(E)->getSubExpr();
  case Stmt::CXXBindTemporaryExprClass:
    return cast<CXXBindTemporaryExpr>(E)->getSubExpr();
  case Stmt::CXXStdInitializerListExprClass:
    return cast<CXXStdInitializerListExpr>(E)->getSubExpr();
  case Stmt::SubstNonTypeTemplateParmExprClass:
    return cast<SubstNonTypeTemplateParmExpr>(E)->getReplacement();
  case Stmt::OpaqueValueExprClass:
    return cast<OpaqueValueExpr>(E)->getSourceExpr();
  case Stmt::PseudoObjectExprClass:
    return cast<PseudoObjectExpr>(E)->getSyntacticForm();
  case Stmt::CXXDefaultArgExprClass:
  case Stmt::CXXDefaultInitExprClass:
  case Stmt::ImplicitValueInitExprClass:
  case Stmt::NoInitExprClass:
    return nullptr;
  case Stmt::UnaryOperatorClass:
    return cast<UnaryOperator>(E)->getOpcode() == UO_Extension
               ? cast<UnaryOperator>(E)->getSubExpr()
               : E;
  case Stmt::CXXConstructExprClass: {
    const auto *Construct = cast<CXXConstructExpr>(E);
    if (Construct->isListInitialization())
      return E;
    return Construct->getNumArgs() == 0 ? nullptr : Construct->getArg(0);
  }
  case Stmt::CXXMemberCallExprClass: {
    // The call of a conversion function has no place for its name.
    const auto *Callee = dyn_cast<MemberExpr>(cast<CallExpr>(E)->getCallee());
    return Callee && Callee->getMemberLoc().isInvalid() ? Callee->getBase() : E;
  }
  case Stmt::CXXOperatorCallExprClass:
    return cast<CXXOperatorCallExpr>(E)->getOperator() == OO_Arrow
               ? cast<CallExpr>(E)->getArg(0)
               : E;
  default:
    return E;
  }
}

bool hasOwnSideEffects(const Expr *E) {
  if (const auto *Call = dyn_cast<CallExpr>(E)) {
    const Decl *Callee = Call->getCalleeDecl();
    return !Callee ||
           (!Callee->hasAttr<ConstAttr>() && !Callee->hasAttr<PureAttr>());
  }
  if (const auto *Binary = dyn_cast<BinaryOperator>(E))
    return Binary->isAssignmentOp();
  if (const auto *Unary = dyn_cast<UnaryOperator>(E);
      Unary && Unary->isIncrementDecrementOp())
    return true;
  if (const auto *Construct = dyn_cast<CXXConstructExpr>(E);
      Construct && !Construct->getConstructor()->isTrivial())
    return true;
  if (E->isPRValue() && E->getType().isDestructedType())
    return true;
  // An overloaded `->` has no term of its own.
  if (const auto *Member = dyn_cast<MemberExpr>(E))
    if (const auto *Arrow =
            dyn_cast<CXXOperatorCallExpr>(Member->getBase()->IgnoreImpCasts());
        Arrow && Arrow->getOperator() == OO_Arrow && hasOwnSideEffects(Arrow))
      return true;
  return isa<CXXNewExpr, CXXDeleteExpr, CXXThrowExpr, VAArgExpr, AtomicExpr,
             CoroutineSuspendExpr, DependentCoawaitExpr,
             CXXRewrittenBinaryOperator, RecoveryExpr>(E) ||
         (E->isGLValue() && E->getType().isVolatileQualified());
}

/// A forwarding reference is none, though it may become an lvalue reference.
bool isOutParameter(const CallExpr *Call, unsigned Index) {
  const FunctionDecl *Callee = Call->getDirectCallee();
  if (!Callee || Index >= Callee->getNumParams())
    return false;
  const auto *Reference =
      Callee->getParamDecl(Index)->getType()->getAs<LValueReferenceType>();
  return Reference && Reference->isSpelledAsLValue() &&
         !Reference->getPointeeType().isConstQualified();
}

/// Whether \p E is `__FILE__` used as a pointer. It is given that type, since
/// the length of its array would tie the terms to the folder of the project.
bool isFileNamePointer(const Expr *E, const SourceManager &SM) {
  const auto *Cast = dyn_cast<ImplicitCastExpr>(E);
  const auto *String = Cast && Cast->getCastKind() == CK_ArrayToPointerDecay
                           ? dyn_cast<StringLiteral>(Cast->getSubExpr())
                           : nullptr;
  return String && String->getBeginLoc().isMacroID() &&
         String->getBytes().starts_with("/") &&
         String->getBytes() ==
             SM.getPresumedLoc(String->getBeginLoc()).getFilename();
}

/// The type to which \p Whole implicitly converts \p Written, which it wraps.
/// Null if the type stays, but for its qualifiers.
QualType convertedType(const Expr *Whole, const Expr *Written) {
  const QualType From = Written->getType(), To = Whole->getType();
  if (From.isNull() || To.isNull() || From->isFunctionType() ||
      From->isPlaceholderType() ||
      From->getCanonicalTypeUnqualified() == To->getCanonicalTypeUnqualified())
    return {};
  // What an overloaded `->` gives is no conversion of its object.
  const auto *Arrow = dyn_cast<CXXOperatorCallExpr>(Whole->IgnoreImplicit());
  return Arrow && Arrow->getOperator() == OO_Arrow ? QualType() : To;
}

} // namespace

NodeId Lowering::expression(const Expr *E) {
  const ParenExpr *Outermost = nullptr, *Innermost = nullptr;
  const Expr *const Whole = E, *FileName = nullptr;
  while (E) {
    FileName = isFileNamePointer(E, SM) ? E : FileName;
    const auto *Own = dyn_cast<ParenExpr>(E);
    const Expr *Inner = Own ? Own->getSubExpr() : unwrap(E);
    Outermost = Outermost ? Outermost : Own;
    Innermost = Own ? Own : Innermost;
    if (std::exchange(E, Inner) == Inner)
      break;
  }
  const NodeId Id = E ? Types.Recurse([&] { return writtenExpression(E); }) : 0;
  if (Id == 0)
    return 0;
  annotate(Id, FileName ? FileName : E);
  if (Options.Symbols && Whole != E && !FileName &&
      (Out.Conversions.size() == 0 || Out.Conversions.all().back().Node < Id))
    if (const TypeId To = Known.type(convertedType(Whole, E)))
      Out.Conversions.push({Id, To});
  if (Outermost)
    parenthesize(Id, Innermost, Outermost);
  return from(Id, E);
}

void Lowering::parenthesize(NodeId Id, const ParenExpr *Innermost,
                            const ParenExpr *Outermost) {
  const Site Own = outer(Id), Open = Places.start(Outermost->getLParen());
  const Span Call = Out[Id].has(FromMacroBody) || Own.Call == NoCall
                        ? Own.Where
                        : Places.text().call(Own.Call).Where;
  const auto IsInBody = [&](Site S) { return S.FromBody && S.Where == Call; };
  if (IsInBody(Open))
    flag(Id, GroupedOnlyByMacro);
  if (IsInBody(Open) || (Innermost != Outermost &&
                         IsInBody(Places.start(Innermost->getLParen()))))
    flag(Id, GroupedByMacro);
  flag(Id, Parenthesized);
  outer(Id) =
      Places.join(Places.join(Open, Places.start(Outermost->getRParen())), Own);
}

NodeId Lowering::unevaluated(const Expr *E) {
  const llvm::SaveAndRestore Within(IsUnevaluated, true);
  return expression(E);
}

Lowering::Nodes Lowering::expressions(ArrayRef<const Expr *> All) {
  Nodes Result;
  for (const Expr *E : All)
    if (const NodeId Id = expression(E))
      Result.push_back(Id);
  return Result;
}

void Lowering::annotate(NodeId Id, const Expr *E) {
  const TypeId Type = Known.type(E->getType());
  Node &N = Out.edit(Id);
  N.Type = Type;
  if (N.TheKind != Kind::Designated && N.TheKind != Kind::Parens)
    N.TheRole = Role::Expr;
  if (E->isLValue())
    N.Flags |= LValue;
  if (N.TheKind == Kind::Lambda && !Out[Id].slot("captures").has(SideEffects))
    N.Flags &= ~SideEffects;
  if (!IsUnevaluated && !E->getType().isNull() && hasOwnSideEffects(E))
    N.Flags |= SideEffects;
  if (Out[Id].is(Kind::Integer, Kind::Floating, Kind::String))
    N.Flags |= Constant;
  else if (Options.Constants && Type != 0)
    evaluate(Id, E);
}

NodeId Lowering::member(const Expr *Base, bool IsArrow, NodeId Name) {
  if (!Base)
    return Name;
  return placeAsName(make(Kind::Member, {expression(Base), part(Name)}, {},
                          IsArrow ? "->" : "."),
                     Name);
}

NodeId Lowering::memberAccess(const MemberExpr *E) {
  const NodeId Name = templateId(
      qualified(E->getQualifierLoc(),
                name(E->getMemberNameInfo(), Known.symbol(E->getMemberDecl()))),
      E->template_arguments(), E->getRAngleLoc());
  // Anonymous structs and unions are not written.
  while (const auto *Inner =
             dyn_cast<MemberExpr>(E->getBase()->IgnoreImpCasts())) {
    if (Inner->getMemberDecl()->getDeclName())
      break;
    E = Inner;
  }
  const auto *Object = dyn_cast<DeclRefExpr>(E->getBase()->IgnoreImpCasts());
  const bool IsImplicit =
      E->isImplicitAccess() || (Object && !Object->getDecl()->getDeclName());
  return member(IsImplicit ? nullptr : E->getBase(), E->isArrow(), Name);
}

/// A name, or a member, that is not resolved or not in the common form.
NodeId Lowering::reference(const Expr *E) {
  const auto Named = [&](const auto *Of, const DeclarationNameInfo &Info,
                         SymbolId Symbol) {
    return templateId(qualified(Of->getQualifierLoc(), name(Info, Symbol)),
                      Of->template_arguments(), Of->getRAngleLoc());
  };
  if (const auto *Ref = dyn_cast<DeclRefExpr>(E))
    return Named(Ref, Ref->getNameInfo(), Known.symbol(Ref->getDecl()));
  if (const auto *Ref = dyn_cast<DependentScopeDeclRefExpr>(E))
    return Named(Ref, Ref->getNameInfo(), 0);
  if (const auto *Ref = dyn_cast<CXXDependentScopeMemberExpr>(E))
    return member(Ref->isImplicitAccess() ? nullptr : Ref->getBase(),
                  Ref->isArrow(), Named(Ref, Ref->getMemberNameInfo(), 0));
  if (const auto *Ref = dyn_cast<CXXPseudoDestructorExpr>(E)) {
    const NodeId Class =
        Ref->getDestroyedTypeInfo()
            ? type(Ref->getDestroyedTypeInfo())
            : word(Ref->getDestroyedTypeIdentifier()->getName(),
                   Ref->getDestroyedTypeLoc());
    NodeId Name = make(Kind::Destructor, part(Class), {Ref->getTildeLoc()});
    if (const NodeId Scope = type(Ref->getScopeTypeInfo()))
      Name = make(Kind::Qualified, {Scope, Name});
    return member(Ref->getBase(), Ref->isArrow(),
                  qualified(Ref->getQualifierLoc(), Name));
  }
  const auto *Set = cast<OverloadExpr>(E);
  const NodeId Name =
      Named(Set, Set->getNameInfo(),
            Set->getNumDecls() == 0 ? 0 : Known.overloads(*Set->decls_begin()));
  const auto *Member = dyn_cast<UnresolvedMemberExpr>(E);
  return Member && !Member->isImplicitAccess()
             ? member(Member->getBase(), Member->isArrow(), Name)
             : Name;
}

NodeId Lowering::call(const CallExpr *E) {
  NodeId Callee = expression(E->getCallee());
  // In CUDA's `f<<<1, 2>>>(x)`, all before the parentheses is what is called.
  if (const auto *Launch = dyn_cast<CUDAKernelCallExpr>(E);
      Launch && Launch->getConfig()) {
    Nodes Parts{Callee};
    for (const Expr *Size : Launch->getConfig()->arguments())
      if (const NodeId Id = expression(Size))
        Parts.push_back(Id);
    const Loc End = Launch->getConfig()->getRParenLoc().getLocWithOffset(2);
    Callee = make(Kind::Opaque, Parts, {End, End}, E->getStmtClassName());
  }
  const bool WasUnevaluated = IsUnevaluated;
  IsUnevaluated |= E->isUnevaluatedBuiltinCall(Context);
  Nodes Arguments;
  for (const auto [I, Argument] : llvm::enumerate(E->arguments()))
    if (const NodeId Id = expression(Argument))
      Arguments.push_back(isOutParameter(E, I) ? flag(Id, OutArgument) : Id);
  IsUnevaluated = WasUnevaluated;
  return make(Kind::Call, {Callee, list(Arguments)},
              {E->getRParenLoc(), E->getRParenLoc()});
}

NodeId Lowering::builtinCall(StringRef Name, const Expr *E,
                             ArrayRef<NodeId> Arguments) {
  const Loc At = E->getBeginLoc();
  return make(Kind::Call, {word(Name, At), list(Arguments)},
              {At, E->getEndLoc()});
}

NodeId Lowering::offsetOf(const OffsetOfExpr *E) {
  const NodeId Type = type(E->getTypeSourceInfo());
  NodeId Path = 0;
  for (unsigned I = 0; I != E->getNumComponents(); ++I) {
    const OffsetOfNode &Step = E->getComponent(I);
    if (Step.getKind() == OffsetOfNode::Array) {
      const NodeId Index =
          expression(E->getIndexExpr(Step.getArrayExprIndex()));
      Path = make(Kind::Subscript, {Path, list(Index)},
                  {Step.getEndLoc(), Step.getEndLoc()});
    } else if (Step.getKind() != OffsetOfNode::Base && Step.getFieldName()) {
      const NodeId Field =
          Step.getKind() == OffsetOfNode::Field
              ? name(Known.symbol(Step.getField()), Step.getEndLoc())
              : word(Step.getFieldName()->getName(), Step.getEndLoc());
      Path = Path ? part(make(Kind::Member, {Path, Field}, {}, ".")) : Field;
    }
  }
  return builtinCall("__builtin_offsetof", E, {Type, part(Path)});
}

/// What is written as a call but has a class of its own in the AST.
NodeId Lowering::builtin(const Expr *E) {
  if (const auto *Offset = dyn_cast<OffsetOfExpr>(E))
    return offsetOf(Offset);
  Nodes Arguments;
  if (const auto *Trait = dyn_cast<TypeTraitExpr>(E)) {
    for (const TypeSourceInfo *Type : Trait->getArgs())
      Arguments.push_back(type(Type));
  } else if (const auto *Next = dyn_cast<VAArgExpr>(E)) {
    Arguments = {expression(Next->getSubExpr()),
                 type(Next->getWrittenTypeInfo())};
  } else if (const auto *Convert = dyn_cast<ConvertVectorExpr>(E)) {
    Arguments = {expression(Convert->getSrcExpr()),
                 type(Convert->getTypeSourceInfo())};
  } else if (const auto *Bits = dyn_cast<BuiltinBitCastExpr>(E)) {
    Arguments = {type(Bits->getTypeInfoAsWritten()),
                 expression(Bits->getSubExpr())};
  } else {
    for (const Stmt *Child : E->children())
      Arguments.push_back(expression(cast<Expr>(Child)));
    // An atomic operation keeps its operands in an order of its own.
    if (const auto *Atomic = dyn_cast<AtomicExpr>(E);
        Atomic && Arguments.size() > 2) {
      const Nodes Stored = Arguments;
      static constexpr unsigned Order[][6] = {
          {0, 2, 1}, {0, 2, 3, 1}, {0, 2, 4, 1, 3}, {0, 2, 4, 5, 1, 3}};
      for (unsigned I = 0; I != Stored.size(); ++I)
        Arguments[I] = Stored[Order[Stored.size() - 3][I]];
    }
  }
  return builtinCall(spellingAt(E->getBeginLoc()), E, Arguments);
}

NodeId Lowering::operatorCall(const CXXOperatorCallExpr *E) {
  const Nodes Operands = expressions({E->getArgs(), E->getNumArgs()});
  const OverloadedOperatorKind Operator = E->getOperator();
  const StringRef Text = getOperatorSpelling(Operator);
  const Loc At = E->getOperatorLoc();
  if (Operands.empty())
    return opaque(E);
  if (Operator == OO_Call || Operator == OO_Subscript)
    return make(Operator == OO_Call ? Kind::Call : Kind::Subscript,
                {Operands[0], list(ArrayRef(Operands).drop_front())},
                {E->getRParenLoc(), E->getRParenLoc()});
  if (Operands.size() == 1)
    return make(Kind::Prefix, Operands, {At}, Text);
  if (Operator == OO_PlusPlus || Operator == OO_MinusMinus)
    return make(Kind::Postfix, Operands[0], {At, At}, Text);
  return make(Kind::Binary, Operands, {At}, Text);
}

/// The operators of C++ other than the common ones.
NodeId Lowering::operation(const Expr *E) {
  const auto Prefix = [&](StringRef Text, const Expr *Operand) {
    return make(Kind::Prefix, expression(Operand), {E->getBeginLoc()}, Text);
  };
  if (const auto *Rewritten = dyn_cast<CXXRewrittenBinaryOperator>(E)) {
    const auto *Call =
        dyn_cast<CallExpr>(Rewritten->getDecomposedForm().InnerBinOp);
    return standsFor(
        make(Kind::Binary,
             {expression(Rewritten->getLHS()), expression(Rewritten->getRHS())},
             {Rewritten->getOperatorLoc()}, Rewritten->getOpcodeStr()),
        Call ? Call->getDirectCallee() : nullptr);
  }
  if (const auto *Delete = dyn_cast<CXXDeleteExpr>(E))
    return Prefix(std::string(Delete->isGlobalDelete() ? "::" : "") +
                      (Delete->isArrayFormAsWritten() ? "delete[]" : "delete"),
                  Delete->getArgument());
  if (const auto *Throw = dyn_cast<CXXThrowExpr>(E))
    return make(Kind::Throw, expression(Throw->getSubExpr()),
                {Throw->getThrowLoc(), Throw->getThrowLoc()});
  if (const auto *Await = dyn_cast<DependentCoawaitExpr>(E))
    return Prefix("co_await", Await->getOperand());
  if (const auto *Await = dyn_cast<CoawaitExpr>(E))
    return Prefix("co_await", Await->getOperand());
  if (const auto *Yield = dyn_cast<CoyieldExpr>(E)) {
    // The operand is wrapped in a call of the promise's yield_value.
    const auto *Call =
        dyn_cast<CallExpr>(Yield->getOperand()->IgnoreImplicit());
    return Prefix("co_yield", Call && Call->getNumArgs() != 0
                                  ? Call->getArg(0)
                                  : Yield->getOperand());
  }
  if (const auto *Address = dyn_cast<AddrLabelExpr>(E))
    return make(Kind::Prefix,
                name(Known.symbol(Address->getLabel()), Address->getLabelLoc()),
                {E->getBeginLoc()}, "&&");
  if (const auto *Pack = dyn_cast<PackExpansionExpr>(E))
    return make(Kind::Pack, expression(Pack->getPattern()),
                {Pack->getEllipsisLoc(), Pack->getEllipsisLoc()});
  if (const auto *Fold = dyn_cast<CXXFoldExpr>(E))
    return make(
        Kind::Fold, {expression(Fold->getLHS()), expression(Fold->getRHS())},
        {Fold->getEllipsisLoc(), Fold->getRParenLoc(), Fold->getLParenLoc()},
        BinaryOperator::getOpcodeStr(Fold->getOperator()));
  return query(E);
}

NodeId Lowering::query(const Expr *E) {
  const auto Query = [&](StringRef Text, NodeId Operand) {
    return make(Kind::Query, Operand, {E->getBeginLoc(), E->getEndLoc()}, Text);
  };
  if (const auto *Size = dyn_cast<UnaryExprOrTypeTraitExpr>(E)) {
    const UnaryExprOrTypeTrait Trait = Size->getKind();
    return Query(Trait == UETT_PreferredAlignOf ? "alignof"
                                                : getTraitSpelling(Trait),
                 Size->isArgumentType() ? type(Size->getArgumentTypeInfo())
                                        : unevaluated(Size->getArgumentExpr()));
  }
  if (const auto *Size = dyn_cast<SizeOfPackExpr>(E))
    return Query("sizeof...",
                 name(Known.symbol(Size->getPack()), Size->getPackLoc()));
  if (const auto *Noexcept = dyn_cast<CXXNoexceptExpr>(E))
    return Query("noexcept", unevaluated(Noexcept->getOperand()));
  if (const auto *Id = dyn_cast<CXXTypeidExpr>(E)) {
    if (Id->isTypeOperand())
      return Query("typeid", type(Id->getTypeOperandSourceInfo()));
    return Query("typeid", Id->isPotentiallyEvaluated()
                               ? expression(Id->getExprOperand())
                               : unevaluated(Id->getExprOperand()));
  }
  return creation(E);
}

NodeId Lowering::generic(const GenericSelectionExpr *E) {
  const NodeId Control = E->isExprPredicate()
                             ? unevaluated(E->getControllingExpr())
                             : type(E->getControllingType());
  Nodes Associations;
  for (const auto Association : E->associations()) {
    const NodeId Type = Association.getTypeSourceInfo()
                            ? type(Association.getTypeSourceInfo())
                            : word("default", E->getDefaultLoc());
    const Expr *Value = Association.getAssociationExpr();
    Associations.push_back(
        make(Kind::Association,
             {Type, Association.isSelected() ? expression(Value)
                                             : unevaluated(Value)}));
  }
  return make(Kind::Generic, {Control, list(Associations)},
              {E->getGenericLoc(), E->getRParenLoc()});
}

NodeId Lowering::writtenExpression(const Expr *E) {
  if (isa<DeclRefExpr, DependentScopeDeclRefExpr, CXXDependentScopeMemberExpr,
          OverloadExpr, CXXPseudoDestructorExpr>(E))
    return reference(E);
  if (isa<IntegerLiteral, FloatingLiteral, ImaginaryLiteral, StringLiteral,
          CharacterLiteral, CXXBoolLiteralExpr, CXXNullPtrLiteralExpr,
          GNUNullExpr, CXXThisExpr, PredefinedExpr, UserDefinedLiteral>(E))
    return literal(E);
  if (const auto *Member = dyn_cast<MemberExpr>(E))
    return memberAccess(Member);
  if (const auto *Binary = dyn_cast<BinaryOperator>(E))
    return make(Kind::Binary,
                {expression(Binary->getLHS()), expression(Binary->getRHS())},
                {Binary->getOperatorLoc()}, Binary->getOpcodeStr());
  if (const auto *Unary = dyn_cast<UnaryOperator>(E)) {
    const Loc At = Unary->getOperatorLoc();
    const UnaryOperatorKind Operator = Unary->getOpcode();
    const StringRef Text = Operator == UO_Real ? "__real__"
                           : Operator == UO_Imag
                               ? "__imag__"
                               : UnaryOperator::getOpcodeStr(Operator);
    return make(Unary->isPostfix() ? Kind::Postfix : Kind::Prefix,
                expression(Unary->getSubExpr()),
                {At, Unary->isPostfix() ? At : Loc()}, Text);
  }
  if (const auto *Operator = dyn_cast<CXXOperatorCallExpr>(E))
    return standsFor(operatorCall(Operator), Operator->getDirectCallee());
  if (const auto *Call = dyn_cast<CallExpr>(E))
    return call(Call);
  if (const auto *Subscript = dyn_cast<ArraySubscriptExpr>(E))
    return make(Kind::Subscript,
                {expression(Subscript->getLHS()),
                 list(expression(Subscript->getRHS()))},
                {Subscript->getRBracketLoc(), Subscript->getRBracketLoc()});
  if (const auto *Choice = dyn_cast<AbstractConditionalOperator>(E)) {
    const auto *Short = dyn_cast<BinaryConditionalOperator>(E);
    return make(Kind::Conditional,
                {expression(Short ? Short->getCommon() : Choice->getCond()),
                 Short ? 0 : expression(Choice->getTrueExpr()),
                 expression(Choice->getFalseExpr())},
                {Choice->getQuestionLoc()});
  }
  if (isa<OffsetOfExpr, TypeTraitExpr, VAArgExpr, ChooseExpr, AtomicExpr,
          ShuffleVectorExpr, ConvertVectorExpr, SourceLocExpr,
          BuiltinBitCastExpr>(E))
    return builtin(E);
  if (const auto *Statements = dyn_cast<StmtExpr>(E))
    return make(Kind::StmtExpr, statement(Statements->getSubStmt()),
                {Statements->getLParenLoc(), Statements->getRParenLoc()});
  if (const auto *Selection = dyn_cast<GenericSelectionExpr>(E))
    return generic(Selection);
  if (const auto *Concept = dyn_cast<ConceptSpecializationExpr>(E))
    return conceptName(Concept->getConceptReference());
  if (const auto *Requires = dyn_cast<RequiresExpr>(E))
    return requiresExpression(Requires);
  return operation(E);
}

} // namespace unify
