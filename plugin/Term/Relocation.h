//===- Relocation.h - Trees that hold for any checkout ----------*- C++ -*-===//

#ifndef UNIFY_TERM_RELOCATION_H
#define UNIFY_TERM_RELOCATION_H

#include "Support/ProjectRoot.h"
#include "Term/Tree.h"

namespace unify {

/// Puts the placeholder for \p Root in the paths and strings of \p Code, as the
/// cache keeps them.
void hideRoot(Tree &Code, const ProjectRoot &Root);
void showRoot(Tree &Code, const ProjectRoot &Root);

/// Whether more than text follows from where the project is, as with
/// `sizeof(__FILE__)`. The root of \p Code is hidden.
bool dependsOnRoot(const Tree &Code);

} // namespace unify

#endif // UNIFY_TERM_RELOCATION_H
