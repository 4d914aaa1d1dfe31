//===- Kind.h - The kinds of terms ------------------------------*- C++ -*-===//

#ifndef UNIFY_TERM_KIND_H
#define UNIFY_TERM_KIND_H

#include "llvm/ADT/StringRef.h"

#include <cstdint>

namespace unify {

enum class Kind : uint8_t {
#define TERM(Name, Role, Value, Slots, Format) Name,
#include "Term/Kinds.def"
};

/// What a term is where it stands. A Part, such as the name in a declaration,
/// is never a match by itself.
enum class Role : uint8_t { Part, Expr, Type, Stmt, Decl };

enum class ValueKind : uint8_t { Nothing, Text, Symbol };

/// A row of Kinds.def.
struct KindInfo {
  llvm::StringRef Name;
  Role UsualRole;
  ValueKind Value;
  llvm::StringRef Slots, Format;
};

inline constexpr KindInfo Kinds[] = {
#define TERM(Name, UsualRole, Value, Slots, Format)                            \
  {#Name, Role::UsualRole, ValueKind::Value, Slots, Format},
#include "Term/Kinds.def"
};

constexpr const KindInfo &info(Kind K) {
  return Kinds[static_cast<unsigned>(K)];
}

/// The name of subterm \p Index, or "" if \p K takes any number.
llvm::StringRef slotName(Kind K, unsigned Index);

/// The index of the subterm called \p Name, which \p K must have.
unsigned slotIndex(Kind K, llvm::StringRef Name);

} // namespace unify

#endif // UNIFY_TERM_KIND_H
