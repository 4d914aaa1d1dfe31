//===- Statements.cpp - Statements to terms -------------------------------===//

#include "Lower/Syntax/Lowering.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace unify {

NodeId Lowering::items(ArrayRef<NodeId> All, SourceRange Braces) {
  // An item from a macro's body may reach past them, to the call's semicolon.
  const Site Where = Places.join(Places.start(Braces.getBegin()),
                                 Places.token(Braces.getEnd()));
  const NodeId Id = make(Kind::Items, All, {Braces.getBegin()});
  setSite(Id, Where);
  return Id;
}

/// Labels become items of their own, and each declarator does.
void Lowering::addItems(const Stmt *S, Nodes &To) {
  const auto Label = [&](Kind K, NodeId Name, Loc Keyword, Loc Colon) {
    To.push_back(from(make(K, Name, {Keyword, Colon}), S));
  };
  while (isa_and_nonnull<SwitchCase, LabelStmt>(S)) {
    if (const auto *Case = dyn_cast<CaseStmt>(S)) {
      NodeId Value = expression(Case->getLHS());
      if (Case->getRHS())
        Value = make(Kind::Interval, {Value, expression(Case->getRHS())});
      Label(Kind::Case, Value, Case->getKeywordLoc(), Case->getColonLoc());
      S = Case->getSubStmt();
    } else if (const auto *Default = dyn_cast<DefaultStmt>(S)) {
      Label(Kind::Label, word("default", Default->getKeywordLoc()),
            Default->getKeywordLoc(), Default->getColonLoc());
      S = Default->getSubStmt();
    } else {
      const auto *Named = cast<LabelStmt>(S);
      Label(Kind::Label,
            name(Known.symbol(Named->getDecl()), Named->getIdentLoc()),
            Named->getIdentLoc(), {});
      if (const Span Where = Out.Nodes[To.back()].Where)
        setSpan(To.back(), {Where.Begin, Places.text().past(Where.End, ':')});
      S = Named->getSubStmt();
    }
  }
  const auto *Attributed = dyn_cast_or_null<AttributedStmt>(S);
  if (Attributed && isa<SwitchCase>(Attributed->getSubStmt())) {
    Nodes Attributes;
    addAttributes(Attributed->getAttrs(), Attributes);
    const size_t First = To.size();
    Types.Recurse([&] { addItems(Attributed->getSubStmt(), To); });
    To[First] = make(Kind::Attributed, {set(Attributes), To[First]},
                     {S->getBeginLoc()});
  } else if (const auto *Declarations = dyn_cast_or_null<DeclStmt>(S)) {
    addDeclarations({Declarations->decl_begin(), Declarations->decl_end()}, To);
  } else if (S && !isa<NullStmt>(S)) {
    To.push_back(statement(S));
  }
  if (!To.empty() && To.back() == 0)
    To.pop_back();
}

/// What precedes the first semicolon in the parentheses of a statement.
NodeId Lowering::clause(const Stmt *S) {
  const auto *Declarations = dyn_cast_or_null<DeclStmt>(S);
  if (!Declarations)
    return expression(dyn_cast_or_null<Expr>(S));
  Nodes All;
  addDeclarations({Declarations->decl_begin(), Declarations->decl_end()}, All,
                  /*Terminated=*/false);
  return All.size() == 1 ? All.front() : make(Kind::Items, All);
}

NodeId Lowering::condition(const VarDecl *Variable, const Expr *Test) {
  return Variable ? declaration(Variable) : expression(Test);
}

NodeId Lowering::ifStatement(const IfStmt *S) {
  Nodes Specs;
  if (S->isConstexpr())
    Specs.push_back(specifier("constexpr"));
  else if (S->isConsteval())
    Specs.push_back(
        specifier(S->isNegatedConsteval() ? "!consteval" : "consteval"));
  return make(Kind::If,
              {set(Specs), clause(S->getInit()),
               condition(S->getConditionVariable(), S->getCond()),
               statement(S->getThen()), statement(S->getElse())},
              {S->getIfLoc()});
}

NodeId Lowering::jump(const Stmt *S) {
  StringRef Keyword = isa<BreakStmt>(S) ? "break" : "continue";
  NodeId Operand = 0;
  if (const auto *Return = dyn_cast<ReturnStmt>(S)) {
    Keyword = "return";
    Operand = expression(Return->getRetValue());
  } else if (const auto *Return = dyn_cast<CoreturnStmt>(S)) {
    Keyword = "co_return";
    Operand = expression(Return->getOperand());
  } else if (const auto *Goto = dyn_cast<GotoStmt>(S)) {
    Keyword = "goto";
    Operand = name(Known.symbol(Goto->getLabel()), Goto->getLabelLoc());
  } else if (const auto *Goto = dyn_cast<IndirectGotoStmt>(S)) {
    Keyword = "goto";
    Operand = make(Kind::Prefix, expression(Goto->getTarget()),
                   {Goto->getStarLoc()}, "*");
  }
  return terminate(
      make(Kind::Jump, Operand, {S->getBeginLoc(), S->getBeginLoc()}, Keyword));
}

NodeId Lowering::tryStatement(const CXXTryStmt *S) {
  const NodeId Body = statement(S->getTryBlock());
  Nodes Handlers;
  for (unsigned I = 0; I != S->getNumHandlers(); ++I) {
    const CXXCatchStmt *Handler = S->getHandler(I);
    const VarDecl *Caught = Handler->getExceptionDecl();
    const NodeId Parameter =
        Caught ? from(parameter(Caught, 0), Caught) : make(Kind::Ellipsis, {});
    Handlers.push_back(from(
        make(Kind::Catch, {Parameter, statement(Handler->getHandlerBlock())},
             {Handler->getCatchLoc()}),
        Handler));
  }
  return make(Kind::Try, {Body, list(Handlers)}, {S->getTryLoc()});
}

NodeId Lowering::asmStatement(const GCCAsmStmt *S) {
  Nodes Specs, Outputs, Inputs, Clobbers, Labels;
  if (S->isVolatile())
    Specs.push_back(specifier("volatile"));
  if (S->isAsmGoto())
    Specs.push_back(specifier("goto"));
  const NodeId Text = expression(compat::asmText(S));
  const unsigned OutputCount = S->getNumOutputs();
  for (unsigned I = 0; I != OutputCount + S->getNumInputs(); ++I) {
    const bool IsOutput = I < OutputCount;
    const StringRef Name =
        IsOutput ? S->getOutputName(I) : S->getInputName(I - OutputCount);
    (IsOutput ? Outputs : Inputs)
        .push_back(
            make(Kind::AsmOperand,
                 {Name.empty() ? 0 : word(Name, {}),
                  expression(compat::asmConstraint(S, I)),
                  expression(IsOutput ? S->getOutputExpr(I)
                                      : S->getInputExpr(I - OutputCount))}));
  }
  for (unsigned I = 0; I != S->getNumClobbers(); ++I)
    Clobbers.push_back(expression(compat::asmClobber(S, I)));
  for (const AddrLabelExpr *Label : S->labels())
    Labels.push_back(
        name(Known.symbol(Label->getLabel()), Label->getLabelLoc()));
  const NodeId Id = make(Kind::Asm,
                         {set(Specs), Text, list(Outputs), list(Inputs),
                          list(Clobbers), list(Labels)},
                         {S->getAsmLoc(), S->getRParenLoc()});
  return terminate(flag(Id, SideEffects));
}

NodeId Lowering::requiresExpression(const RequiresExpr *E) {
  const llvm::SaveAndRestore Within(IsUnevaluated, true);
  Nodes Parameters, Needs;
  for (const ParmVarDecl *Param : E->getLocalParameters())
    Parameters.push_back(declaration(Param));
  for (const concepts::Requirement *Need : E->getRequirements()) {
    if (const auto *Type = dyn_cast<concepts::TypeRequirement>(Need)) {
      if (!Type->isSubstitutionFailure())
        Needs.push_back(make(Kind::NeedsType, type(Type->getType())));
    } else if (const auto *Nested =
                   dyn_cast<concepts::NestedRequirement>(Need)) {
      if (!Nested->hasInvalidConstraint())
        Needs.push_back(
            make(Kind::NeedsTrue, expression(Nested->getConstraintExpr())));
    } else if (const auto *Valid = cast<concepts::ExprRequirement>(Need);
               !Valid->isExprSubstitutionFailure()) {
      const NodeId Subject = expression(Valid->getExpr());
      const auto &Result = Valid->getReturnTypeRequirement();
      const NodeId Concept =
          Result.isTypeConstraint()
              ? conceptName(Result.getTypeConstraint()->getConceptReference())
              : 0;
      const NodeId Specs = Valid->hasNoexceptRequirement()
                               ? set(specifier("noexcept"))
                               : set({});
      Needs.push_back(Valid->isSimple()
                          ? terminate(make(Kind::ExprStmt, Subject))
                          : make(Kind::NeedsResult, {Subject, Specs, Concept}));
    }
  }
  return make(Kind::Requires, {list(Parameters), make(Kind::Items, Needs)},
              {E->getRequiresKWLoc(), E->getRBraceLoc()});
}

NodeId Lowering::statementOfClass(const Stmt *S) {
  const Tokens Keyword{S->getBeginLoc()};
  if (const auto *Block = dyn_cast<CompoundStmt>(S)) {
    Nodes All;
    for (const Stmt *Item : Block->body())
      addItems(Item, All);
    return make(Kind::Block, items(All, Block->getSourceRange()), Keyword);
  }
  if (isa<ReturnStmt, CoreturnStmt, BreakStmt, ContinueStmt, GotoStmt,
          IndirectGotoStmt>(S))
    return jump(S);
  if (const auto *If = dyn_cast<IfStmt>(S))
    return ifStatement(If);
  if (const auto *Switch = dyn_cast<SwitchStmt>(S))
    return make(Kind::Switch,
                {clause(Switch->getInit()),
                 condition(Switch->getConditionVariable(), Switch->getCond()),
                 statement(Switch->getBody())},
                Keyword);
  if (const auto *While = dyn_cast<WhileStmt>(S))
    return make(Kind::While,
                {condition(While->getConditionVariable(), While->getCond()),
                 statement(While->getBody())},
                Keyword);
  if (const auto *Do = dyn_cast<DoStmt>(S))
    return terminate(make(Kind::Do,
                          {statement(Do->getBody()), expression(Do->getCond())},
                          {Do->getDoLoc(), Do->getRParenLoc()}));
  if (const auto *For = dyn_cast<ForStmt>(S))
    return make(Kind::For,
                {clause(For->getInit()),
                 condition(For->getConditionVariable(), For->getCond()),
                 expression(For->getInc()), statement(For->getBody())},
                Keyword);
  if (const auto *For = dyn_cast<CXXForRangeStmt>(S))
    return make(Kind::RangeFor,
                {clause(For->getInit()), declaration(For->getLoopVariable()),
                 expression(For->getRangeInit()), statement(For->getBody())},
                Keyword);
  if (const auto *Try = dyn_cast<CXXTryStmt>(S))
    return tryStatement(Try);
  if (const auto *Asm = dyn_cast<GCCAsmStmt>(S))
    return asmStatement(Asm);
  if (const auto *Attributed = dyn_cast<AttributedStmt>(S)) {
    Nodes Attributes;
    addAttributes(Attributed->getAttrs(), Attributes);
    const NodeId Inner = statement(Attributed->getSubStmt());
    // A pragma makes attributes that are not written as such.
    return Attributes.empty()
               ? Inner
               : terminate(
                     make(Kind::Attributed, {set(Attributes), Inner}, Keyword));
  }
  if (const auto *Coroutine = dyn_cast<CoroutineBodyStmt>(S))
    return statement(Coroutine->getBody());
  if (const auto *Captured = dyn_cast<CapturedStmt>(S))
    return statement(Captured->getCapturedStmt());
  if (isa<NullStmt>(S))
    return make(Kind::Empty, {}, {S->getBeginLoc(), S->getBeginLoc()});
  return opaque(S);
}

NodeId Lowering::statement(const Stmt *S) {
  if (!S)
    return 0;
  if (const auto *E = dyn_cast<Expr>(S)) {
    const NodeId Value = expression(E);
    return Value ? terminate(make(Kind::ExprStmt, Value)) : 0;
  }
  if (!isa<SwitchCase, LabelStmt, DeclStmt>(S))
    return from(Types.Recurse([&] { return statementOfClass(S); }), S);
  // As the body of a statement, several items are as good as a block. Having no
  // braces, it is no match by itself.
  Nodes All;
  addItems(S, All);
  return All.size() == 1 && isa<DeclStmt>(S)
             ? All.front()
             : flag(make(Kind::Block, make(Kind::Items, All)), Inert);
}

} // namespace unify
