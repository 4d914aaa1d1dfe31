//===- ASTMatchers.h - Patterns as Clang's AST matchers ---------*- C++ -*-===//
//
// The one header here that needs Clang. Link ClangUnify::Matchers.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_ASTMATCHERS_H
#define UNIFY_ASTMATCHERS_H

#include "clang/ASTMatchers/ASTMatchersInternal.h"
#include "llvm/Support/Error.h"

#include <memory>

namespace unify {

class Pattern;

namespace detail {

using SharedPattern = std::shared_ptr<const Pattern>;

SharedPattern parseOrExit(llvm::StringRef Text);

bool matchesNode(const Pattern &P, const clang::DynTypedNode &Node,
                 clang::ASTContext &Context,
                 clang::ast_matchers::internal::BoundNodesTreeBuilder &Builder);

template <class NodeType, class Parameter>
class PatternMatcher
    : public clang::ast_matchers::internal::MatcherInterface<NodeType> {
public:
  explicit PatternMatcher(Parameter Parsed) : Parsed(std::move(Parsed)) {}

  bool matches(const NodeType &Node,
               clang::ast_matchers::internal::ASTMatchFinder *Finder,
               clang::ast_matchers::internal::BoundNodesTreeBuilder *Builder)
      const override {
    return matchesNode(*Parsed, clang::DynTypedNode::create(Node),
                       Finder->getASTContext(), *Builder);
  }

private:
  Parameter Parsed;
};

} // namespace detail

/// Matches the expressions, statements, declarations and type locations that
/// `clang-unify search` finds for \p Text:
///
///   expr(unify::matches("$x == $x")).bind("comparison")
///
/// `$x` is bound as "x", and the items of `$$$xs` as "xs.0", "xs.1" and so on,
/// if they are nodes of the AST. A sequence matches at its first statement.
///
/// A bad pattern ends the program with a message. See checkPattern.
inline auto matches(llvm::StringRef Text) {
  namespace internal = clang::ast_matchers::internal;
  return internal::PolymorphicMatcher<
      detail::PatternMatcher,
      void(internal::TypeList<clang::Stmt, clang::Decl, clang::TypeLoc>),
      detail::SharedPattern>(detail::parseOrExit(Text));
}

/// What is wrong with the pattern \p Text, for one that a user supplies.
llvm::Error checkPattern(llvm::StringRef Text);

} // namespace unify

#endif // UNIFY_ASTMATCHERS_H
