//===- Places.h - Source locations to spans ---------------------*- C++ -*-===//
//
// A token of a macro's argument is placed where it is written, and a token of
// its body covers the whole call. A span that would begin within a call and end
// outside it, or in another argument, grows to cover that call too.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_LOWER_PLACES_H
#define UNIFY_LOWER_PLACES_H

#include "Lower/Lower.h"
#include "Lower/Macros/TreeText.h"
#include "Term/TreeBuilder.h"

#include "llvm/ADT/DenseMap.h"

namespace clang {
class LangOptions;
} // namespace clang

namespace unify {

struct Site {
  Span Where;
  /// The call in whose arguments it is.
  CallId Call = NoCall;
  /// Tells the uses of that call's parameters apart; 0 if unknown.
  uint32_t Argument = 0;
  bool FromBody = false;
};

/// What all the trees of a unit need to know of its files.
class UnitFiles {
public:
  /// \p Log must outlive it.
  UnitFiles(const clang::SourceManager &SM, const clang::LangOptions &Language,
            const MacroLog &Log);

  /// Empty for text that is no file.
  llvm::StringRef realPath(clang::FileID File) const;
  /// By where it was found, or by `#pragma GCC system_header`.
  bool isSystemHeader(clang::FileID File) const;

  const clang::SourceManager &SM;
  const clang::LangOptions &Language;
  /// Sorted by where they begin.
  std::vector<clang::SourceRange> Calls, Inactive;

private:
  const MacroLog &Log;
};

/// Places tokens in one tree, and enters their files in it.
class Locator {
public:
  Locator(const UnitFiles &Unit, clang::FileID Own, TreeBuilder &Out);

  /// The first byte of a token, which is cheaper than all of it.
  Site start(clang::SourceLocation Loc);
  Site token(clang::SourceLocation Loc);
  /// Covers both, or only \p A if they are in different files.
  Site join(Site A, Site B) const;

  const TreeText &text() const { return Text; }
  llvm::ArrayRef<clang::FileID> files() const { return FileIDs; }

private:
  uint32_t enter(clang::FileID File);
  uint32_t offsetOf(clang::SourceLocation FileLoc);
  Site expansion(clang::FileID Macro);
  Site wholeCall(CallId Call) const;
  uint32_t tokenEnd(uint32_t Begin) const;

  const UnitFiles &Unit;
  TreeBuilder &Out;
  TreeText Text;
  std::vector<clang::FileID> FileIDs;
  /// The raw encoding of the first location of the tree's own file.
  clang::SourceLocation::UIntTy OwnStart;
  llvm::DenseMap<clang::FileID, Site> Expansions;
};

} // namespace unify

#endif // UNIFY_LOWER_PLACES_H
