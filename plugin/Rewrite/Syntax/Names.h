//===- Names.h - How a name or a literal is used ----------------*- C++ -*-===//

#ifndef UNIFY_REWRITE_SYNTAX_NAMES_H
#define UNIFY_REWRITE_SYNTAX_NAMES_H

#include "Rewrite/Syntax/Reading.h"

namespace unify {

inline bool isNumber(Term T) { return T.is(Kind::Integer, Kind::Floating); }

/// Whether \p Name refers to something with one of the SymbolFlags \p Flags.
bool hasFlag(Term Name, uint32_t Flags);

/// The same word is another name in each of these places.
enum class NameRole : uint8_t { Free, Member, Declared };

NameRole roleOfName(Term Code);
bool isUsedAs(const Placed &P, NameRole Wanted);

/// Whether \p P is a name or a literal that may be spelt as the code has it. A
/// template that is one word alone asks for that spelling.
bool takesSpelling(const Placed &P);

} // namespace unify

#endif // UNIFY_REWRITE_SYNTAX_NAMES_H
