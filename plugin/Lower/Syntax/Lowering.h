//===- Lowering.h - The walk that makes the terms of one file ---*- C++ -*-===//
//
// A term's span is made from those of its subterms and its own tokens, since
// Clang's getSourceRange takes time in the depth of an expression.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_LOWER_SYNTAX_LOWERING_H
#define UNIFY_LOWER_SYNTAX_LOWERING_H

#include "Lower/ClangVersion.h"
#include "Lower/Facts/Cfg.h"
#include "Lower/Facts/Deduced.h"
#include "Lower/Lower.h"
#include "Lower/Places.h"
#include "Pattern/Written.h"

#include "clang/AST/ExprCXX.h"
#include "clang/AST/ExprConcepts.h"
#include "clang/AST/StmtCXX.h"

namespace unify {

class FileRoutines;

/// The file in whose tree a declaration at namespace scope goes.
clang::FileID fileOf(const clang::Decl *D, const clang::SourceManager &SM);

/// For a keyword that the AST does not tell from one that Clang added.
bool isWrittenIn(llvm::StringRef Word, clang::SourceRange Range,
                 const clang::SourceManager &SM);

class Lowering {
public:
  Lowering(const UnitFiles &Files, UnitTypes &Types,
           const LowerOptions &Options, clang::FileID File);

  /// Is shown the terms before they are finished, and what their names mean.
  using Witness =
      llvm::function_ref<void(const LoweredFile &, const Tree &,
                              llvm::ArrayRef<const clang::Decl *> Named)>;
  LoweredFile run(llvm::ArrayRef<const clang::Decl *> TopLevel,
                  Witness Show) &&;

private:
  using Loc = clang::SourceLocation;
  using Nodes = llvm::SmallVector<NodeId, 4>;

  /// The tokens of a term that are not its subterms'. Any may be invalid.
  struct Tokens {
    /// Its operator, keyword or name.
    Loc Anchor;
    Loc Last, First;
  };

  // Lowering.cpp
  NodeId make(Kind K, llvm::ArrayRef<NodeId> Subterms, Tokens Own = {},
              llvm::StringRef Text = "");
  NodeId list(llvm::ArrayRef<NodeId> Items) { return make(Kind::List, Items); }
  NodeId set(llvm::ArrayRef<NodeId> Items) { return make(Kind::Set, Items); }
  NodeId word(llvm::StringRef Text, Loc At, Loc Last = {});
  NodeId part(NodeId Id) { return Out.as(Role::Part, Id); }
  NodeId flag(NodeId Id, NodeFlag Flag);
  Site &outer(NodeId Id);
  NodeId standsFor(NodeId Id, const clang::FunctionDecl *Function);
  NodeId placeAsName(NodeId Id, NodeId Name);
  void setSite(NodeId Id, Site Where);
  void setSpan(NodeId Id, Span Where);
  NodeId terminate(NodeId Id);
  NodeId enclose(Kind K, llvm::ArrayRef<NodeId> Items);
  NodeId from(NodeId Id, const clang::Stmt *S);
  NodeId from(NodeId Id, const clang::Decl *D);
  std::string spellingAt(Loc At) const;
  NodeId opaque(const clang::Stmt *S);
  TreeKey key() const;
  void lowerPaths(FileRoutines &Routines);

  // Names.cpp: names and written types.
  NodeId name(SymbolId Symbol, Loc At, Loc Last = {});
  NodeId name(const clang::DeclarationNameInfo &Name, SymbolId Symbol);
  NodeId qualified(clang::NestedNameSpecifierLoc Qualifier, NodeId Name);
  NodeId scope(clang::NestedNameSpecifierLoc Qualifier);
  NodeId templateId(NodeId Name,
                    llvm::ArrayRef<clang::TemplateArgumentLoc> Arguments,
                    Loc RAngle);
  NodeId templateId(NodeId Name,
                    const clang::ASTTemplateArgumentListInfo *Arguments);
  NodeId templateArgument(const clang::TemplateArgumentLoc &Argument);
  NodeId conceptName(const clang::ConceptReference *Concept);
  NodeId type(const clang::TypeSourceInfo *Info);
  /// \p Prefix is that of a compat::ScopeName.
  NodeId type(clang::TypeLoc TL, clang::NestedNameSpecifierLoc Prefix = {});
  NodeId typeOfClass(clang::TypeLoc TL, clang::NestedNameSpecifierLoc Prefix);
  NodeId namedType(const compat::TypeName &Name);
  NodeId qualifiedType(clang::QualifiedTypeLoc TL);
  NodeId autoType(Loc At, bool IsDecltype,
                  const clang::ConceptReference *Concept);
  NodeId unusualType(clang::TypeLoc TL);
  NodeId ellipsis(clang::FunctionTypeLoc TL);
  NodeId parameters(clang::FunctionTypeLoc TL);
  void addFunctionQualifiers(clang::FunctionTypeLoc TL, Nodes &To);

  // Expressions.cpp
  NodeId expression(const clang::Expr *E);
  NodeId unevaluated(const clang::Expr *E);
  NodeId writtenExpression(const clang::Expr *E);
  void parenthesize(NodeId Id, const clang::ParenExpr *Innermost,
                    const clang::ParenExpr *Outermost);
  void annotate(NodeId Id, const clang::Expr *E);
  Nodes expressions(llvm::ArrayRef<const clang::Expr *> All);
  NodeId reference(const clang::Expr *E);
  NodeId member(const clang::Expr *Base, bool IsArrow, NodeId Name);
  NodeId memberAccess(const clang::MemberExpr *E);
  NodeId call(const clang::CallExpr *E);
  NodeId builtinCall(llvm::StringRef Name, const clang::Expr *E,
                     llvm::ArrayRef<NodeId> Arguments);
  NodeId builtin(const clang::Expr *E);
  NodeId offsetOf(const clang::OffsetOfExpr *E);
  NodeId operatorCall(const clang::CXXOperatorCallExpr *E);
  NodeId operation(const clang::Expr *E);
  NodeId query(const clang::Expr *E);
  NodeId generic(const clang::GenericSelectionExpr *E);

  // Constants.cpp
  void evaluate(NodeId Id, const clang::Expr *E);
  NodeId literal(const clang::Expr *E);
  NodeId numberToken(Loc At);

  // Initializers.cpp: what makes an object.
  NodeId creation(const clang::Expr *E);
  NodeId explicitCast(const clang::ExplicitCastExpr *E);
  NodeId conversion(const clang::TypeSourceInfo *Type, NodeId Initializer);
  NodeId braces(const clang::InitListExpr *E);
  NodeId designated(const clang::DesignatedInitExpr *E);
  NodeId constructed(const clang::CXXConstructExpr *E);
  NodeId directInitializer(const clang::Expr *E, bool IsList);
  NodeId initializer(const clang::VarDecl *D);
  NodeId memberInitializers(const clang::CXXConstructorDecl *D);
  NodeId newExpression(const clang::CXXNewExpr *E);
  NodeId captures(const clang::LambdaExpr *E);
  NodeId lambda(const clang::LambdaExpr *E);

  // Statements.cpp
  NodeId statement(const clang::Stmt *S);
  NodeId statementOfClass(const clang::Stmt *S);
  void addItems(const clang::Stmt *S, Nodes &To);
  NodeId items(llvm::ArrayRef<NodeId> All, clang::SourceRange Braces);
  NodeId clause(const clang::Stmt *S);
  NodeId condition(const clang::VarDecl *Variable, const clang::Expr *Test);
  NodeId ifStatement(const clang::IfStmt *S);
  NodeId jump(const clang::Stmt *S);
  NodeId tryStatement(const clang::CXXTryStmt *S);
  NodeId asmStatement(const clang::GCCAsmStmt *S);
  NodeId requiresExpression(const clang::RequiresExpr *E);

  // Declarations.cpp
  void addDeclarations(llvm::ArrayRef<const clang::Decl *> All, Nodes &To,
                       bool Terminated = true);
  NodeId members(const clang::DeclContext *Context, clang::SourceRange Braces);
  NodeId declaration(const clang::Decl *D);
  void finishDeclaration(NodeId Id, const clang::Decl *D, bool Leads);
  NodeId withTemplates(NodeId Id, const clang::Decl *D);
  NodeId templated(const clang::TemplateParameterList *Parameters,
                   NodeId Inner);
  NodeId templateParameters(llvm::ArrayRef<const clang::NamedDecl *> All);
  NodeId typeParameter(const clang::TemplateTypeParmDecl *D);
  NodeId conceptDefinition(const clang::ConceptDecl *D);
  NodeId scopeDeclaration(const clang::Decl *D);
  NodeId usingDeclaration(const clang::Decl *D);
  NodeId tag(const clang::TagDecl *D);
  NodeId bases(const clang::CXXRecordDecl *D);
  NodeId enumerators(const clang::EnumDecl *D);

  // Declarators.cpp
  NodeId specifier(llvm::StringRef Text, NodeId Operand = 0);
  Nodes specifiers(const clang::Decl *D);
  void addAttributes(llvm::ArrayRef<const clang::Attr *> Attributes, Nodes &To);
  NodeId attribute(const clang::Attr *A);
  NodeId declaredName(const clang::NamedDecl *D);
  NodeId declaredType(const clang::TypeSourceInfo *Info,
                      const clang::NamedDecl *D);
  void noteDeduction(NodeId Written, clang::QualType Deduced);
  NodeId markScattered(NodeId Id, const clang::NamedDecl *D);
  NodeId declare(Kind K, const clang::Decl *D, llvm::ArrayRef<NodeId> Subterms,
                 llvm::StringRef Text = "");
  NodeId variable(const clang::VarDecl *D);
  NodeId field(const clang::FieldDecl *D);
  NodeId parameter(const clang::DeclaratorDecl *D, NodeId Default);
  NodeId function(const clang::FunctionDecl *D);

  clang::ASTContext &Context;
  const clang::SourceManager &SM;
  UnitTypes &Types;
  const LowerOptions &Options;

  TreeBuilder Out;
  Locator Places;
  Deducer Known;
  WrittenParser Written;

  /// The place of each term with the parentheses around it.
  llvm::SmallVector<Site, 0> Outer;
  std::vector<Origin> Origins;
  std::vector<FlowSource> Functions;
  /// The type that several declarators share, and the terms made of it.
  Loc SharedTypeBegin;
  llvm::SmallDenseMap<const void *, NodeId> SharedTypes;
  /// The height of each constant that is no literal.
  llvm::DenseMap<NodeId, unsigned> ConstantHeights;
  bool IsUnevaluated = false;
};

} // namespace unify

#endif // UNIFY_LOWER_SYNTAX_LOWERING_H
