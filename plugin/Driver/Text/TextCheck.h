//===- TextCheck.h - Rules on one file, read by text ------------*- C++ -*-===//

#ifndef UNIFY_DRIVER_TEXT_TEXTCHECK_H
#define UNIFY_DRIVER_TEXT_TEXTCHECK_H

#include "Driver/Collector.h"
#include "Driver/Text/ClangsView.h"

namespace unify {

/// Which matches by text a run is after.
enum class TextGoal : uint8_t {
  /// Directives that the preprocessor saw, and code that Clang failed on.
  Compiled,
  /// The others, of which the user is only told.
  Rest,
  All,
};

/// Threads may share it.
class TextCheck {
public:
  /// \p Rules must outlive it.
  TextCheck(const Engine &Rules, TextGoal Goal);

  static bool hasDirectives(const Engine &Rules);

  /// False if the inactive branches and macro bodies of a file hold no match.
  /// \p Holds is asked of words, and may err towards true.
  bool mayMatchUnseen(llvm::function_ref<bool(llvm::StringRef)> Holds) const;
  /// False if \p Text lacks the words of every pattern.
  bool mayMatch(llvm::StringRef Text) const;

  /// \p Text has a NUL after it. \p Lang is nothing for a `.h` of either kind,
  /// which is then taken for \p Likely by rules that ask.
  void run(llvm::StringRef Path, llvm::StringRef Text,
           std::optional<Language> Lang, Language Likely, ClangsView &Seen,
           Collector &Into) const;

private:
  class Choice;

  /// What the text of a match of one pattern holds.
  struct Needle {
    std::vector<std::string> Words;
    /// For a directive, its keyword.
    std::string Directive;

    bool isIn(llvm::StringRef Text) const;
  };

  bool counts(std::optional<Unseen> Why) const;

  const Engine &Rules;
  TextGoal Goal;
  std::vector<Needle> Needles;
  bool HasDirectives;
  /// Whether a match may depend on other declarations than its own.
  bool NeedsContext = false;
};

} // namespace unify

#endif // UNIFY_DRIVER_TEXT_TEXTCHECK_H
