//===- SyntaxContext.h - What a place asks of the code in it ----*- C++ -*-===//

#ifndef UNIFY_REWRITE_SYNTAX_SYNTAXCONTEXT_H
#define UNIFY_REWRITE_SYNTAX_SYNTAXCONTEXT_H

#include "Term/Print/Precedence.h"

namespace unify {

/// How a piece of code holds together.
struct Shape {
  bool IsExpression = false;
  Precedence Binds = Precedence::Postfix;
  /// False for a call, a member or the like, which binds as tightly as a name.
  bool IsPrimary = true;
  unsigned Statements = 0;
  /// Among its outermost statements.
  bool HasDeclaration = false, HasLabel = false;
  /// It ends in a macro whose `if` would take an `else` after it.
  bool HidesIf = false;

  /// Adds code that stands beside this, or for all of it.
  Shape &operator+=(const Shape &Other);
};

/// What a place asks of the code in it.
struct SyntaxContext {
  Precedence Needs = Precedence::Comma;
  /// Takes exactly one statement, as the body of a loop does.
  bool IsBody = false;
  bool IsBeforeElse = false;
  /// Follows an `if`, to which an `else` within it would seem to belong.
  bool IsAfterIf = false;
  /// Is at a label, or is jumped over.
  bool BarsDeclarations = false;
  bool IsInTemplateArgument = false;
  bool IsInMacroArgument = false;
  /// Is in the body of a macro, which a line break would end.
  bool IsInDirective = false;
  /// Is an operand of a `requires` clause, which takes primary expressions.
  bool IsInConstraint = false;
};

enum class Wrap : uint8_t { None, Parentheses, Braces };

/// A statement, a declaration that can be one, or a run of them.
bool isStatement(Term T);
/// A macro call as written and as expanded is the same code.
Term withMacroCalls(Term Code);
/// The statements that \p T is all of, but for a `;`. Null if there are none.
Term wholeStatement(Term T);
/// A declaration that is not a variable's, and so runs nothing where it stands.
bool isDefinition(Term T);
/// A label or a `case`, with any attributes.
bool isLabel(Term T);
/// Whether subterm \p Index of \p Parent is the body of a statement.
bool isBodyOf(Term Parent, unsigned Index);

Shape shapeOf(Term T);

/// The slot of subterm \p Index of \p Parent, which itself stands in \p Outer.
SyntaxContext contextIn(Term Parent, unsigned Index,
                        const SyntaxContext &Outer);
/// The slot that the code \p T stands in, within any parentheses of its own.
SyntaxContext contextAround(Term T);

/// \p Code is asked for the text only where that counts.
Wrap wrapFor(llvm::function_ref<std::string()> Code, const Shape &Form,
             const SyntaxContext &Place);

/// The index of \p Child in \p Parent; 0 for any item of a list.
unsigned indexIn(Term Parent, Term Child);
/// Whether compilers warn of \p T as subterm \p Index of \p Parent unless it is
/// in parentheses, as they do of `a && b` in `a && b || c`.
bool isUnclearIn(Term Parent, unsigned Index, Term T);

} // namespace unify

#endif // UNIFY_REWRITE_SYNTAX_SYNTAXCONTEXT_H
