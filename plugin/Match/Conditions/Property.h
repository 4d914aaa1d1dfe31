//===- Property.h - Yes-or-no facts about code ------------------*- C++ -*-===//

#ifndef UNIFY_MATCH_CONDITIONS_PROPERTY_H
#define UNIFY_MATCH_CONDITIONS_PROPERTY_H

#include "Term/Term.h"

namespace unify {

/// What must be known of code to tell whether a property holds.
enum class Basis : uint8_t {
  Syntax,
  /// What is around it.
  Place,
  /// That it is no macro.
  Head,
  Effects,
  Value,
  Symbol,
  Type,
  /// More than text can ever tell.
  Compiler,
};

struct Property {
  llvm::StringLiteral Name;
  bool (*Holds)(Term Code);
  Basis RestsOn = Basis::Compiler;
  /// Whether it depends on LowerOptions::Constants.
  bool NeedsConstants = false;
};

llvm::ArrayRef<Property> allProperties();

/// The name that \p Declaration declares, or None.
Term declaredName(Term Declaration);

/// Visits each declaration that Clang saw in \p Code, with its symbol.
void forEachDeclaration(const Tree &Code,
                        llvm::function_ref<void(const Symbol &, Term)> Visit);

/// The symbol that \p Code names, declares or selects; null if there is none.
const Symbol *referentOf(Term Code);

/// Whether nothing uses the value of \p Code.
bool isDiscarded(Term Code);

/// The outermost macro call that expands to just \p Code, or else \p Code.
Term withMacros(Term Code);

/// Whether \p Code counts only as true or false where it stands.
bool isCondition(Term Code);

} // namespace unify

#endif // UNIFY_MATCH_CONDITIONS_PROPERTY_H
