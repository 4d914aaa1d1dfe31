//===- Print.h - Terms as text ----------------------------------*- C++ -*-===//

#ifndef UNIFY_TERM_PRINT_H
#define UNIFY_TERM_PRINT_H

#include "Term/Term.h"

#include <string>

namespace unify {

/// \p T as code on one line, which parses back to a pattern that matches it.
/// Use it for terms that have no text of their own, such as deduced types.
std::string toCode(Term T);

/// \p T as an indented tree, one term a line.
std::string toOutline(Term T);

} // namespace unify

#endif // UNIFY_TERM_PRINT_H
