//===- Translator.h - A body to instructions --------------------*- C++ -*-===//
//
// A small code generator. What it does not understand, such as code that
// depends on a template's parameters, lets its operands escape and has an
// unknown value, so that nothing wrong is concluded from it.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_LOWER_ROUTINES_TRANSLATOR_H
#define UNIFY_LOWER_ROUTINES_TRANSLATOR_H

#include "Lower/Routines/FileRoutines.h"

#include "clang/AST/Attr.h"
#include "clang/AST/ExprCXX.h"
#include "clang/AST/StmtCXX.h"
#include "llvm/ADT/DenseSet.h"

namespace unify {

/// Adds the functions that \p Value puts in \p Holder, a variable or a field.
void findHooks(UnitTypes &Types, const clang::ValueDecl *Holder,
               const clang::Expr *Value, std::vector<Hook> &Into);

/// See Callee::Name.
uint32_t libraryName(const clang::FunctionDecl *Function);

class Translator {
public:
  Translator(UnitTypes &Types, std::vector<Hook> &Hooks)
      : Types(Types), Context(Types.Context), Hooks(Hooks) {}

  /// Nothing for a body whose order of events is not that of its text: a
  /// coroutine, or one that calls setjmp.
  std::optional<RoutineDraft> translate(const FlowSource &Source) &&;

private:
  using Register = uint32_t;
  using Label = uint32_t;
  using Expr = clang::Expr;
  using Stmt = clang::Stmt;
  using QualType = clang::QualType;
  using enum Instruction::Flag;

  /// What an lvalue denotes.
  struct Location {
    /// Its address, or else the variable itself.
    Register Where = 0;
    bool IsVariable = false;
    const clang::FieldDecl *BitField = nullptr;
  };
  /// Where a `break`, `continue` or `throw` goes, and how many locals are then
  /// still alive.
  struct Exit {
    Label To;
    size_t Depth;
  };
  struct LiveLocal {
    const clang::VarDecl *Variable;
    const Stmt *Scope;
  };

  // Statements.cpp
  bool survey(const Stmt *Body);
  void enter(const clang::FunctionDecl *D);
  void initializeMembers(const clang::CXXConstructorDecl *D);
  void statement(const Stmt *S);
  void statementOfClass(const Stmt *S);
  void scoped(const Stmt *Whole, llvm::function_ref<void()> Body);
  void declare(const clang::VarDecl *D);
  void cleanUp(const clang::VarDecl *D);
  void cleanUpTo(size_t Depth);
  void leave(Exit Way);
  void ifStatement(const clang::IfStmt *S);
  void loop(llvm::function_ref<void(Label End)> Test,
            llvm::function_ref<void()> Body, const Expr *Step);
  void loopStatement(const Stmt *S);
  void switchStatement(const clang::SwitchStmt *S);
  void tryStatement(const clang::CXXTryStmt *S);
  void returnStatement(const clang::ReturnStmt *S);
  void gotoStatement(const clang::LabelDecl *Target);
  Label labelOf(const void *Target);
  void place(Label Here) { emit({.Code = Opcode::Label, .Number = Here}); }
  void jump(Label To) { emit({.Code = Opcode::Jump, .Number = To}); }
  static uint32_t flagsAt(clang::SourceLocation Keyword) {
    return Keyword.isMacroID() ? IsFromMacro : 0;
  }
  void mayJump(Label To);
  void branch(const Expr *Condition, bool When, Label To, uint32_t Flags = 0);

  // Expressions.cpp
  void emit(Instruction I);
  /// Emits \p I, with a new register for its result.
  Register compute(Instruction I);
  Register compute(Instruction I, QualType Type) {
    return compute(typed(I, Type));
  }
  Instruction typed(Instruction I, QualType Type) const;
  Register constant(int64_t Number);
  Register unknown(QualType Type = {});
  Register offset(Register Address, int64_t Bytes);
  Register allocate(QualType Type);
  void escape(Register What) { emit({.Code = Opcode::Escape, .A = What}); }
  /// 0 if it is not known.
  uint32_t sizeOf(QualType Type) const;
  std::optional<int64_t> offsetOf(const clang::FieldDecl *Field) const;

  /// The address of an lvalue or a struct, and the value of anything else.
  Register value(const Expr *E);
  Register valueOfClass(const Expr *E);
  void discard(const Expr *E);
  Register opaque(const Stmt *S);
  Location locate(const Expr *E, bool IsOnlyAddressed = false);
  Location locateOfClass(const Expr *E, bool IsOnlyAddressed);
  Location variable(const clang::ValueDecl *D);
  Location field(Register Object, const clang::FieldDecl *Field);
  Register element(const clang::ArraySubscriptExpr *E, bool IsOnlyAddressed);
  Register address(Location L) { return L.IsVariable ? unknown() : L.Where; }
  Register read(Location L, QualType Type);
  void write(Location L, Register Value, QualType Type, uint32_t Flags = 0);

  // Operators.cpp
  Register cast(const clang::CastExpr *E);
  Register toBase(const clang::CastExpr *E);
  Register convert(Register Value, QualType To, uint32_t Flags);
  Register unary(const clang::UnaryOperator *E);
  Register binary(const clang::BinaryOperator *E);
  Register arithmetic(clang::BinaryOperatorKind Operator, Register A,
                      QualType TypeOfA, Register B, QualType TypeOfB);
  /// Gives what was assigned to, and sets \p Result.
  Location assign(const clang::BinaryOperator *E, Register &Result);
  Location step(const clang::UnaryOperator *E, Register &Result);
  Register choose(const clang::AbstractConditionalOperator *E);
  Register statements(const clang::StmtExpr *E);

  // Calls.cpp
  void initialize(Location L, QualType Type, const Expr *E);
  void initializeList(Register Address, const clang::InitListExpr *E);
  void construct(Register Address, const clang::CXXConstructExpr *E);
  void destroy(Register Address, QualType Type);
  Register call(const clang::CallExpr *E, bool IsWanted);
  Instruction argument(const Expr *E, Register Value, QualType Parameter) const;
  void addArguments(const clang::FunctionDecl *Callee,
                    llvm::ArrayRef<const Expr *> Given,
                    llvm::SmallVectorImpl<Instruction> &To);
  Instruction callOf(const clang::FunctionDecl *Callee);
  void pass(llvm::ArrayRef<Instruction> Arguments);
  Register callLibrary(llvm::StringRef Name, Register Argument);
  Register newExpression(const clang::CXXNewExpr *E);
  void deleteExpression(const clang::CXXDeleteExpr *E);
  void throwExpression(const clang::CXXThrowExpr *E);

  UnitTypes &Types;
  clang::ASTContext &Context;
  std::vector<Hook> &Hooks;
  RoutineDraft Draft;
  /// What the next instructions are part of.
  const void *Origin = nullptr;

  Register Registers = 0, This = 0;
  Label Labels = 0;
  llvm::DenseMap<const void *, Label> NamedLabels;
  llvm::SmallVector<const clang::LabelDecl *, 0> AddressedLabels;
  llvm::DenseSet<const clang::ValueDecl *> InMemory;
  llvm::DenseMap<const clang::ValueDecl *, Location> Variables;
  llvm::DenseMap<const Expr *, Register> Shared;

  QualType ResultType;
  const Stmt *Scope = nullptr;
  /// Those in memory, in the order of their declarations.
  llvm::SmallVector<LiveLocal> Alive;
  llvm::SmallVector<Exit> Breaks, Continues, Handlers;
};

} // namespace unify

#endif // UNIFY_LOWER_ROUTINES_TRANSLATOR_H
