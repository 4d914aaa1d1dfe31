//===- Logic.h - Where truth values are made and used -----------*- C++ -*-===//

#ifndef UNIFY_TERM_LOGIC_H
#define UNIFY_TERM_LOGIC_H

#include "Term/Term.h"

namespace unify {

/// Whether subterm \p Index of \p Parent counts only as true or false.
bool takesTruthValue(Term Parent, unsigned Index);

/// Whether \p T is a comparison or a logical operation.
bool givesTruthValue(Term T);

} // namespace unify

#endif // UNIFY_TERM_LOGIC_H
