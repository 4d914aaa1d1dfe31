//===- ClangsView.h - Which code of a file Clang saw ------------*- C++ -*-===//
//
// Where Clang saw the code its verdict stands, for or against. So a match by
// text counts only elsewhere, and this tells where that is.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_DRIVER_TEXT_CLANGSVIEW_H
#define UNIFY_DRIVER_TEXT_CLANGSVIEW_H

#include "Rules/Finding.h"
#include "Term/TypeAliases.h"

#include "llvm/ADT/DenseSet.h"

namespace unify {

class ClangsView {
public:
  /// For a file of which there is no tree.
  explicit ClangsView(Unseen Why) : Otherwise(Why) {}

  /// Adds one way in which the file was compiled. \p Compiled must outlive it.
  void add(const Tree &Compiled, AliasTable Aliases, bool IsComplete);

  /// Why Clang has no verdict on \p Matched, a term read by text. Nothing if it
  /// has one, or if \p Matched is a directive that the preprocessor saw.
  std::optional<Unseen> judge(Term Matched, llvm::StringRef Text);
  /// The same for text that could not be read. It does not count errors.
  std::optional<Unseen> judge(Span Where, bool IsDirective) const;

  /// Whether some of \p Where may lack a verdict.
  bool mayLack(Span Where) const;

  /// A tree that can tell names and types; null if there is none.
  const Tree *context() const { return Best ? Best->Terms : nullptr; }
  AliasTable aliases() const { return Best ? Best->Aliases : AliasTable(); }
  std::optional<Language> language() const;
  /// The oldest that the file is compiled to; 0 if it is not compiled.
  uint32_t standard() const;
  /// Whether the trees were made from these bytes.
  bool isOf(llvm::StringRef Text) const;

private:
  struct Variant {
    const Tree *Terms;
    AliasTable Aliases;
    bool IsComplete;
    std::vector<Span> Dropped;
  };

  bool wasUnderstood(Term Matched);

  Unseen Otherwise;
  std::vector<Variant> Variants;
  std::optional<Variant> Best;
  /// Of the variants with errors: where terms, and names with a meaning, begin.
  std::optional<llvm::DenseSet<uint32_t>> Terms;
  llvm::DenseSet<uint32_t> Names;
};

} // namespace unify

#endif // UNIFY_DRIVER_TEXT_CLANGSVIEW_H
