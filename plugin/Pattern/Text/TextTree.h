//===- TextTree.h - A file to terms, without Clang --------------*- C++ -*-===//
//
// The terms are those of the lowering, but for these. A macro call is a plain
// call. Directives are terms, in an Items of their own at the end of the
// file's. Code that #if gives several readings is there once for each.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_PATTERN_TEXT_TEXTTREE_H
#define UNIFY_PATTERN_TEXT_TEXTTREE_H

#include "Term/Term.h"
#include "Term/TypeAliases.h"

#include <vector>

namespace unify {

/// Far above the largest generated files.
inline constexpr size_t MaxTextBytes = size_t{256} << 20;
inline constexpr size_t MaxDeclarationTokens = 8'000'000;

/// Which parts of a file to parse. Their spans count its bytes from 1.
struct TextChoice {
  virtual ~TextChoice() = default;
  virtual bool wantsCode(Span Where, llvm::StringRef Text) const = 0;
  virtual bool wantsDirective(Span Where, llvm::StringRef Keyword,
                              llvm::StringRef Text) const = 0;
};

struct TextOptions {
  Language Lang = Language::Cxx;
  /// Whether the keywords of C++ may be names, as in a `.h`.
  bool MayBeEither = false;
  /// See Tree::Standard.
  uint32_t Standard = 0;
  /// Null for all of it.
  const TextChoice *Choice = nullptr;
  /// What Clang made of the same bytes, which gives further names and types.
  const Tree *Compiled = nullptr;
  AliasTable CompiledAliases;
};

/// Text that has no term but an Opaque one.
struct UnreadText {
  /// What is left of it without its blocks.
  std::vector<Span> Parts;
  bool IsInDirective;
};

struct TextTree {
  Tree Terms;
  std::vector<AliasEntry> Aliases;
  std::vector<UnreadText> Unread;
  /// How much of that text is in no other term either.
  size_t OpaqueBytes = 0;
};

/// \p Text must have a NUL after it. Any bytes give a tree, in linear time,
/// unless there are too many or they are UTF-16.
llvm::Expected<TextTree> readText(llvm::StringRef Path, llvm::StringRef Text,
                                  const TextOptions &Options);

/// Whether \p Text is UTF-16 or UTF-32, in which no word can be found.
bool isWideText(llvm::StringRef Text);

/// The directive that \p T is or lies in; else None.
Term directiveAround(Term T);

} // namespace unify

#endif // UNIFY_PATTERN_TEXT_TEXTTREE_H
