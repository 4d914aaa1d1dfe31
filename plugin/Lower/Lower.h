//===- Lower.h - Clang's AST to terms ---------------------------*- C++ -*-===//

#ifndef UNIFY_LOWER_LOWER_H
#define UNIFY_LOWER_LOWER_H

#include "Term/Tree.h"
#include "Term/TypeAliases.h"

#include "clang/Basic/SourceLocation.h"
#include "llvm/ADT/DenseSet.h"

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace clang {
class ASTContext;
class Preprocessor;
class SourceManager;
} // namespace clang

namespace unify {

class Precedents;
struct Expansions;
struct Precedent;

/// What the preprocessor did that the AST does not show.
struct MacroLog {
  /// Starts recording. Call it before the unit is parsed.
  static std::shared_ptr<const MacroLog> watch(clang::Preprocessor &PP);
  /// For a host that comes after the parse. It cannot see the macros that
  /// expand to nothing, the inactive branches, nor where a header was found.
  static MacroLog recover(const clang::SourceManager &SM);

  /// The macro calls that are written in a file, from name to last token.
  std::vector<clang::SourceRange> Calls;
  std::vector<clang::SourceRange> Inactive;
  /// For each value of `__COUNTER__`, the call that used it.
  std::vector<clang::SourceLocation> Counted;
  /// The user's headers that Clang takes for the system's, only because a
  /// system header includes them.
  llvm::DenseSet<clang::FileID> UserHeaders;
};

/// Equal for files that lower to the same tree.
using TreeKey = std::array<uint64_t, 2>;

struct LowerOptions {
  /// Which of the user's files to leave out, by real path.
  std::function<bool(llvm::StringRef Path)> Excludes;
  /// The real path of a system header to lower as well.
  llvm::StringRef SystemHeader;
  /// The folder of the project, which the keys of trees leave out.
  llvm::StringRef Root;
  /// Whether the caller has this tree already, which saves finishing it.
  std::function<bool(const TreeKey &)> HasTree;
  /// Is given each tree as it is finished, in place of LoweredFile::Terms.
  std::function<void(const TreeKey &, Tree)> TakesTree;
  /// With these and HasTree, a header of C that means what it did in an earlier
  /// unit is neither parsed in full nor lowered. Sets is told of new ones.
  Precedents *Earlier = nullptr;
  std::function<void(Precedent)> Sets;
  /// A host that knows its rules can turn off what none of them reads.
  bool Constants = true, Aliases = true, Paths = true;
  /// Likewise the mentions, overrides, outlines and conversions of a Tree.
  bool Symbols = true;
  /// Whether Clang is to instantiate every template, as a compiler would. The
  /// main file's tree then mentions what names mean in the instances.
  bool Instantiates = false;
  /// Whether the warnings that are errors by default count, as that of a call
  /// to an undeclared function in C. GCC may take code that has them.
  bool IsStrict = false;
  /// Whether to fill LoweredFile::Origins.
  bool Origins = false;
};

/// The AST node that a term was made from.
struct Origin {
  enum class Sort : uint8_t { Stmt, Decl, TypeLoc };

  NodeId Node;
  Sort Is;
  /// The Stmt, the Decl, or the opaque QualType of a TypeLoc.
  const void *Pointer;
  /// The opaque data of a TypeLoc.
  void *Data;
};

struct LoweredFile {
  TreeKey Key;
  std::string Path;
  /// Empty if LowerOptions::HasTree said so, or TakesTree took it.
  std::optional<Tree> Terms;
  /// The paths in Tree::Files, and the same files in the unit's SourceManager.
  std::vector<std::string> FilePaths;
  std::vector<clang::FileID> FileIDs;
  std::vector<Origin> Origins;
};

struct LoweredUnit {
  /// One for each time that a wanted file was entered.
  std::vector<LoweredFile> Files;
  std::vector<AliasEntry> Aliases;
  /// A header that was taken to be as before is not. Nothing is lowered then,
  /// and another parse will not make the same mistake.
  bool SkippedTooMuch = false;
};

/// Lowers a parsed unit. One with errors yields what Clang made of it.
/// LowerOptions::Earlier needs \p Expanded.
LoweredUnit lowerUnit(clang::ASTContext &Context, const MacroLog &Macros,
                      const LowerOptions &Options = {},
                      const Expansions *Expanded = nullptr);

} // namespace unify

#endif // UNIFY_LOWER_LOWER_H
