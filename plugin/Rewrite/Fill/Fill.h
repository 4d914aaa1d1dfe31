//===- Fill.h - From a template to code that says the same ------*- C++ -*-===//
//
// These steps take the pieces of the template, with their anchors. They leave
// pieces with no placeholder among them, each with the shape and the context
// that decide its parentheses and braces.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_REWRITE_FILL_FILL_H
#define UNIFY_REWRITE_FILL_FILL_H

#include "Rewrite/Draft/Draft.h"

namespace unify {

/// Puts the template's lines under the match, or breaks it as the match is.
llvm::Error layOut(Draft &D);
/// Sees to the semicolon or the body that ends the match, to labels, and to
/// declarators that share a type with it.
llvm::Error fitStatement(Draft &D);
llvm::Error fillPlaceholders(Draft &D);
/// Sees that a type which replaces another can be written in its place.
llvm::Error fitType(Draft &D);
/// Adds the `template` of `x.template get<T>()` where `x` is dependent.
llvm::Error markMemberTemplates(Draft &D);

} // namespace unify

#endif // UNIFY_REWRITE_FILL_FILL_H
