//===- Outline.h - The code around a match, cut down for parsing *- C++ -*-===//
//
// To see how new text reads, it is enough to parse the statement or declaration
// around it. Within that, code that no edit comes near is folded to a name or
// to nothing, so the cost of a fix does not grow with the code it keeps.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_REWRITE_CHECK_OUTLINE_H
#define UNIFY_REWRITE_CHECK_OUTLINE_H

#include "Rewrite/Draft/Draft.h"

namespace unify {

/// What a list of items may hold.
enum class ItemScope : uint8_t { Function, Class, Namespace };

class Outline {
public:
  explicit Outline(const Draft &D);

  /// The text of \p Range, folded, without directives and inactive code.
  std::string text(ByteRange Range) const;
  /// What precedes and follows \p Range in a text that can be parsed alone.
  std::string before(ByteRange Range) const;
  std::string after(ByteRange Range) const;

  /// That of the outermost statement or declaration.
  ItemScope scope() const { return Scope; }

private:
  struct Fold {
    ByteRange Where;
    llvm::StringRef Text;
  };

  void findFolds(Term Root);
  std::optional<llvm::StringRef> foldOf(Term T, ByteRange Range) const;
  size_t seamsIn(uint32_t Begin, uint32_t End) const;
  std::string activeText(ByteRange Range) const;

  const Draft &D;
  ByteRange Whole;
  bool IsItem = false;
  llvm::StringRef Opening;
  ItemScope Scope = ItemScope::Function;
  /// Where the match or a piece that is kept begins or ends, in order.
  std::vector<uint32_t> Seams;
  std::vector<Fold> Folds;
};

} // namespace unify

#endif // UNIFY_REWRITE_CHECK_OUTLINE_H
