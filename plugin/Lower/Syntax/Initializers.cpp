//===- Initializers.cpp - Casts, initializers and lambdas to terms --------===//

#include "Lower/Syntax/Lowering.h"

#include "clang/Basic/SourceManager.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace unify {

NodeId Lowering::creation(const Expr *E) {
  if (const auto *Cast = dyn_cast<ExplicitCastExpr>(E))
    return explicitCast(Cast);
  if (const auto *List = dyn_cast<InitListExpr>(E))
    return braces(List);
  if (const auto *Designated = dyn_cast<DesignatedInitExpr>(E))
    return designated(Designated);
  if (const auto *Temporary = dyn_cast<CXXTemporaryObjectExpr>(E))
    return conversion(Temporary->getTypeSourceInfo(), constructed(Temporary));
  if (const auto *Construct = dyn_cast<CXXConstructExpr>(E))
    return constructed(Construct);
  if (const auto *Zero = dyn_cast<CXXScalarValueInitExpr>(E))
    return conversion(Zero->getTypeSourceInfo(),
                      make(Kind::Parens, list({}),
                           {Zero->getRParenLoc(), Zero->getRParenLoc()}));
  if (const auto *Dependent = dyn_cast<CXXUnresolvedConstructExpr>(E)) {
    const Nodes Arguments =
        expressions({Dependent->arg_begin(), Dependent->arg_end()});
    return conversion(
        Dependent->getTypeSourceInfo(),
        Dependent->isListInitialization() && Arguments.size() == 1
            ? Arguments.front()
            : make(Kind::Parens, list(Arguments),
                   {Dependent->getLParenLoc(), Dependent->getRParenLoc()}));
  }
  if (const auto *Literal = dyn_cast<CompoundLiteralExpr>(E))
    return make(Kind::Cast,
                {type(Literal->getTypeSourceInfo()),
                 expression(Literal->getInitializer())},
                {Literal->getLParenLoc()});
  if (const auto *New = dyn_cast<CXXNewExpr>(E))
    return newExpression(New);
  if (const auto *Lambda = dyn_cast<LambdaExpr>(E))
    return lambda(Lambda);
  // In a template, Clang may keep `(a)` before `.` or `->` as a list.
  if (const auto *List = dyn_cast<ParenListExpr>(E);
      List && List->getNumExprs() == 1)
    return expression(List->getExpr(0));
  return opaque(E);
}

/// `T(a, b)` or `T{a, b}`, from Parens or Braces.
NodeId Lowering::conversion(const TypeSourceInfo *Type, NodeId Initializer) {
  const NodeId Head = type(Type);
  if (!Out[Initializer].is(Kind::Parens))
    return make(Kind::Construct, {Head, part(Initializer)});
  const NodeId Id = make(Kind::Call, {Head, Out[Initializer][0].id()});
  Node &Call = Out.edit(Id);
  Call.Where = (outer(Id) = Places.join(outer(Id), outer(Initializer))).Where;
  Call.Flags &= Out.Nodes[Initializer].Flags | ~FromMacroBody;
  return Id;
}

NodeId Lowering::explicitCast(const ExplicitCastExpr *E) {
  const TypeSourceInfo *Type = E->getTypeInfoAsWritten();
  if (const auto *Functional = dyn_cast<CXXFunctionalCastExpr>(E)) {
    NodeId Initializer =
        directInitializer(E->getSubExpr(), Functional->isListInitialization());
    if (Out[Initializer].is(Kind::Parens))
      Initializer =
          make(Kind::Parens, Out[Initializer][0].id(),
               {Functional->getLParenLoc(), Functional->getRParenLoc()});
    return conversion(Type, Initializer);
  }
  const Nodes Parts{type(Type), expression(E->getSubExpr())};
  if (const auto *Named = dyn_cast<CXXNamedCastExpr>(E))
    return make(Kind::NamedCast, Parts,
                {Named->getOperatorLoc(), Named->getRParenLoc()},
                Named->getCastName());
  return make(Kind::Cast, Parts, {E->getBeginLoc()});
}

NodeId Lowering::braces(const InitListExpr *E) {
  if (const InitListExpr *Syntactic = E->getSyntacticForm())
    E = Syntactic;
  return make(Kind::Braces, list(expressions(E->inits())),
              {E->getLBraceLoc(), E->getRBraceLoc()});
}

NodeId Lowering::designated(const DesignatedInitExpr *E) {
  Nodes Path;
  for (const DesignatedInitExpr::Designator &Step : E->designators()) {
    if (Step.isArrayDesignator() || Step.isArrayRangeDesignator()) {
      const NodeId Index =
          Step.isArrayDesignator()
              ? expression(E->getArrayIndex(Step))
              : make(Kind::Interval, {expression(E->getArrayRangeStart(Step)),
                                      expression(E->getArrayRangeEnd(Step))});
      Path.push_back(make(Kind::AtIndex, Index,
                          {Step.getLBracketLoc(), Step.getRBracketLoc()}));
    } else if (const IdentifierInfo *Name = Step.getFieldName()) {
      const NodeId Field =
          Step.getFieldDecl()
              ? name(Known.symbol(Step.getFieldDecl()), Step.getFieldLoc())
              : word(Name->getName(), Step.getFieldLoc());
      Path.push_back(make(Kind::AtField, Field, {Step.getDotLoc()}));
    }
  }
  return make(Kind::Designated, {list(Path), expression(E->getInit())});
}

/// The Parens or Braces that a constructor is given.
NodeId Lowering::constructed(const CXXConstructExpr *E) {
  const Nodes Arguments = expressions({E->getArgs(), E->getNumArgs()});
  if (E->isListInitialization() && E->isStdInitListInitialization() &&
      Arguments.size() == 1)
    return Arguments.front();
  const Kind Brackets = E->isListInitialization() ? Kind::Braces : Kind::Parens;
  const SourceRange Range = E->getParenOrBraceRange();
  return Range.isValid() ? make(Brackets, list(Arguments),
                                {Range.getBegin(), Range.getEnd()})
                         : enclose(Brackets, Arguments);
}

/// `(a, b)` or `{a, b}`; None for a default constructor that is not written.
NodeId Lowering::directInitializer(const Expr *E, bool IsList) {
  if (IsList) {
    const NodeId Id = expression(E);
    return Id == 0 || Out[Id].is(Kind::Braces) ? Id : enclose(Kind::Braces, Id);
  }
  const Expr *Inner = E->IgnoreImplicit();
  const auto *Construct = dyn_cast<CXXConstructExpr>(Inner);
  if (Construct && !isa<CXXTemporaryObjectExpr>(Construct) &&
      !Construct->isListInitialization() &&
      Construct->getParenOrBraceRange().isValid())
    return from(constructed(Construct), Construct);
  Nodes Arguments;
  if (const auto *List = dyn_cast<ParenListExpr>(Inner)) {
    for (unsigned I = 0; I != List->getNumExprs(); ++I)
      llvm::append_range(Arguments, expressions(List->getExpr(I)));
    return make(Kind::Parens, list(Arguments),
                {List->getLParenLoc(), List->getRParenLoc()});
  }
  if (const auto *Aggregate = dyn_cast<CXXParenListInitExpr>(Inner))
    Arguments = expressions(Aggregate->getUserSpecifiedInitExprs());
  else if (const auto *Zero = dyn_cast<CXXScalarValueInitExpr>(Inner);
           !Zero || Zero->getTypeSourceInfo())
    Arguments = expressions(E);
  return Arguments.empty() && Construct &&
                 Construct->getParenOrBraceRange().isInvalid()
             ? 0
             : enclose(Kind::Parens, Arguments);
}

NodeId Lowering::initializer(const VarDecl *D) {
  const Expr *Init = D->getInit();
  if (!Init || D->isCXXForRangeDecl())
    return 0;
  // A structured binding copies an array element by element.
  if (const auto *Loop = dyn_cast<ArrayInitLoopExpr>(Init))
    Init = Loop->getCommonExpr();
  return D->getInitStyle() == VarDecl::CInit
             ? expression(Init)
             : directInitializer(Init, D->getInitStyle() == VarDecl::ListInit);
}

NodeId Lowering::memberInitializers(const CXXConstructorDecl *D) {
  SmallVector<const CXXCtorInitializer *> Explicit;
  for (const CXXCtorInitializer *Init : D->inits())
    if (Init->isWritten())
      Explicit.push_back(Init);
  llvm::sort(Explicit,
             [](const CXXCtorInitializer *A, const CXXCtorInitializer *B) {
               return A->getSourceOrder() < B->getSourceOrder();
             });
  Nodes All;
  for (const CXXCtorInitializer *Init : Explicit) {
    const NodeId Member = Init->isAnyMemberInitializer()
                              ? name(Known.symbol(Init->getAnyMember()),
                                     Init->getMemberLocation())
                              : type(Init->getTypeSourceInfo());
    const Loc Open = Init->getLParenLoc(), Close = Init->getRParenLoc();
    const bool IsList = Close.isValid() && *SM.getCharacterData(Close) == '}';
    NodeId Value = directInitializer(Init->getInit(), IsList);
    if (!IsList || Value == 0)
      Value = make(IsList ? Kind::Braces : Kind::Parens,
                   Value ? Out[Value][0].id() : list({}), {Open, Close});
    All.push_back(make(Kind::MemberInit, {Member, Value}));
    if (Init->isPackExpansion())
      All.back() = part(make(Kind::Pack, All.back(),
                             {Init->getEllipsisLoc(), Init->getEllipsisLoc()}));
  }
  return set(All);
}

NodeId Lowering::newExpression(const CXXNewExpr *E) {
  Nodes Placement;
  for (const Expr *Argument : E->placement_arguments())
    llvm::append_range(Placement, expressions(Argument));
  NodeId Type = type(E->getAllocatedTypeSourceInfo());
  if (E->isArray()) {
    Type = make(Kind::Array,
                {Type, expression(E->getArraySize().value_or(nullptr))});
    const Span Where = Out.Nodes[Type].Where;
    setSpan(Type,
            {Where.Begin, Where ? Places.text().past(Where.End, ']') : 0});
  }
  const CXXNewInitializationStyle Style = E->getInitializationStyle();
  NodeId Initializer = 0;
  if (Style != CXXNewInitializationStyle::None && E->getInitializer())
    Initializer = directInitializer(E->getInitializer(),
                                    Style == CXXNewInitializationStyle::Braces);
  if (Style == CXXNewInitializationStyle::Parens)
    Initializer = make(
        Kind::Parens, Initializer ? Out[Initializer][0].id() : list({}),
        {E->getDirectInitRange().getBegin(), E->getDirectInitRange().getEnd()});
  return make(
      Kind::New, {Placement.empty() ? 0 : list(Placement), Type, Initializer},
      {E->getBeginLoc(), E->getEndLoc()}, E->isGlobalNew() ? "::new" : "new");
}

NodeId Lowering::captures(const LambdaExpr *E) {
  Nodes All;
  if (const Loc At = E->getCaptureDefaultLoc();
      E->getCaptureDefault() != LCD_None)
    All.push_back(make(Kind::Capture, {0, 0}, {At, At},
                       E->getCaptureDefault() == LCD_ByRef ? "&" : "="));
  for (const LambdaCapture &Capture : E->explicit_captures()) {
    if (Capture.capturesVLAType())
      continue;
    const Loc At = Capture.getLocation();
    const LambdaCaptureKind How = Capture.getCaptureKind();
    const ValueDecl *Captured =
        Capture.capturesThis() ? nullptr : Capture.getCapturedVar();
    const NodeId Name =
        Captured ? name(Known.symbol(Captured), At) : word("this", At);
    const TypeId Type = Captured ? Known.type(Captured->getType()) : 0;
    Out.edit(Name).Type = Type;
    const bool Declares = E->isInitCapture(&Capture);
    const NodeId Value = Declares ? initializer(cast<VarDecl>(Captured)) : 0;
    // To copy a variable is to use it, there and then.
    if (const Expr *Copy =
            E->capture_init_begin()[&Capture - E->capture_begin()];
        Copy && How == LCK_ByCopy && !Declares)
      from(Out.as(Role::Expr, flag(Name, LValue)), Copy);
    const StringRef Mark = How == LCK_ByRef      ? "&"
                           : How == LCK_StarThis ? "*"
                                                 : "";
    All.push_back(make(Kind::Capture, {Name, Value}, {}, Mark));
    if (const Span Where = Out.Nodes[All.back()].Where; Where && !Mark.empty())
      setSpan(All.back(),
              {Places.text().before(Where.Begin, Mark[0]), Where.End});
  }
  return list(All);
}

NodeId Lowering::lambda(const LambdaExpr *E) {
  const NodeId Captures = captures(E);
  // The body runs when it is called, wherever the lambda stands.
  const llvm::SaveAndRestore Within(IsUnevaluated, false);
  const CXXMethodDecl *Call = E->getCallOperator();
  const ArrayRef<NamedDecl *> Explicit = E->getExplicitTemplateParameters();
  const NodeId Templated = Explicit.empty() ? 0 : templateParameters(Explicit);
  const FunctionTypeLoc Signature = Call->getFunctionTypeLoc();
  const NodeId Parameters = Signature ? parameters(Signature) : list({});

  Nodes Specs;

  if (Call->isStatic() || E->isMutable())
    Specs.push_back(specifier(Call->isStatic() ? "static" : "mutable"));
  if (Call->isConstexpr() &&
      isWrittenIn(Call->isConsteval() ? "consteval" : "constexpr",
                  {E->getBeginLoc(), E->getBody()->getBeginLoc()}, SM))
    Specs.push_back(specifier(Call->isConsteval() ? "consteval" : "constexpr"));
  if (Signature)
    addFunctionQualifiers(Signature, Specs);
  llvm::erase_if(Specs, [&](NodeId Id) { return Out[Id].text() == "const"; });
  const TemplateParameterList *Head = E->getTemplateParameterList();
  for (const Expr *Clause : {Head ? Head->getRequiresClause() : nullptr,
                             compat::requiresClause(Call)})
    if (Clause)
      Specs.push_back(specifier("requires", unevaluated(Clause)));
  if (Call->hasAttrs())
    addAttributes(Call->getAttrs(), Specs);

  const NodeId Result = Signature && E->hasExplicitResultType()
                            ? type(Signature.getReturnLoc())
                            : 0;
  const NodeId Body = statement(E->getBody());
  const NodeId Id = make(
      Kind::Lambda, {Captures, Templated, Parameters, set(Specs), Result, Body},
      {E->getIntroducerRange().getBegin()});
  if (Body != 0)
    Functions.push_back({Call, E->getCompoundStmtBody(), Id});
  return Id;
}

} // namespace unify
