//===- Cfg.h - Clang's CFG to flow tables -----------------------*- C++ -*-===//

#ifndef UNIFY_LOWER_FACTS_CFG_H
#define UNIFY_LOWER_FACTS_CFG_H

#include "Term/TreeBuilder.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"

namespace clang {
class ASTContext;
class Decl;
class Stmt;
} // namespace clang

namespace unify {

/// A function or lambda as written, and its Function or Lambda term.
struct FlowSource {
  const clang::Decl *Function;
  const clang::Stmt *Body;
  NodeId Node;
};

/// The term that was made from an AST node, or 0 if it has none.
struct FlowTerms {
  llvm::function_ref<NodeId(const clang::Stmt *)> OfStmt;
  llvm::function_ref<NodeId(const clang::Decl *)> OfDecl;
};

/// Fills the flow tables of a tree whose terms are all made.
void lowerFlow(clang::ASTContext &, llvm::ArrayRef<FlowSource>,
               const FlowTerms &, TreeBuilder &);

} // namespace unify

#endif // UNIFY_LOWER_FACTS_CFG_H
