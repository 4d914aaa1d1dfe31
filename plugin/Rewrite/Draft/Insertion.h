//===- Insertion.h - Text that goes before or after code --------*- C++ -*-===//
//
// An insertion is a template that keeps the code at which it is made. So it
// gets its braces, parentheses and indentation as any replacement does.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_REWRITE_DRAFT_INSERTION_H
#define UNIFY_REWRITE_DRAFT_INSERTION_H

#include "Rewrite/Draft/Template.h"

namespace unify {

/// The variable for the code at which an edit is made.
inline constexpr llvm::StringRef TargetVariable = "__at";

struct Insertion {
  /// See Rewrite::addEdit.
  static llvm::Expected<Insertion>
  parse(llvm::StringRef Text, llvm::ArrayRef<std::string> Bound, bool IsBefore);

  /// Statements, with the code before and after them, on lines of their own and
  /// on one line. Empty for other text.
  std::vector<Template> AsStatements;
  /// Nothing if the text can only be statements.
  std::optional<Template> AsPart;
  /// The text has a comma on the side of the code.
  bool ExtendsList = false;

  const Template &statements(bool IsBefore, bool OnOwnLine) const {
    return AsStatements[(IsBefore ? 0 : 2) + (OnOwnLine ? 0 : 1)];
  }
};

} // namespace unify

#endif // UNIFY_REWRITE_DRAFT_INSERTION_H
