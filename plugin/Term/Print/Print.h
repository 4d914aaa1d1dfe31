//===- Print.h - Terms as text ----------------------------------*- C++ -*-===//

#ifndef UNIFY_TERM_PRINT_PRINT_H
#define UNIFY_TERM_PRINT_PRINT_H

#include "Term/Term.h"

#include <string>

namespace unify {

/// Shared subterms can make a text exponentially long. It is cut off here.
inline constexpr size_t MaxPrintedBytes = 4 << 20;

/// \p T as code on one line, which parses back to a pattern that matches it.
/// Use it for terms that have no text of their own, such as deduced types.
std::string toCode(Term T);

/// \p T as an indented tree, one term a line.
std::string toOutline(Term T);

} // namespace unify

#endif // UNIFY_TERM_PRINT_PRINT_H
