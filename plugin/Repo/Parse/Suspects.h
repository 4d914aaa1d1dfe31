//===- Suspects.h - The headers that may produce a word ---------*- C++ -*-===//
//
// Expanding all the code of a unit takes three times as long as following its
// directives. So a worker learns the macros of each file that it meets, and
// from then on expands only the headers whose words can lead to a trigger.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_REPO_PARSE_SUSPECTS_H
#define UNIFY_REPO_PARSE_SUSPECTS_H

#include "Lower/Macros/Sites.h"

#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"

namespace unify {

class Suspects {
public:
  /// \p Triggers must outlive it.
  explicit Suspects(llvm::ArrayRef<Trigger> Triggers);

  /// Whether the code of a file is to be expanded. A new one's is.
  bool wantsCode(llvm::StringRef RealPath) const;

  /// \p Text must have a NUL after it.
  void learnFile(llvm::StringRef RealPath, llvm::StringRef Text,
                 bool IsUserHeader);
  /// Takes the #define lines of the compiler and of the command.
  void learnPredefined(llvm::StringRef Text);
  /// Notes a file that has produced a trigger.
  void convict(llvm::StringRef RealPath) { Files[RealPath].IsSuspect = true; }

private:
  using WordId = uint32_t;
  /// What a word is, or expands to in some definition.
  enum Trait : uint8_t {
    /// A trigger.
    Leads = 1,
    /// A third or more of a word that Leads.
    IsPiece = 2,
    Pastes = 4,
  };
  struct Word {
    llvm::StringRef Text;
    uint8_t Traits = 0;
    /// The macros whose bodies have it.
    llvm::SmallVector<WordId, 1> Users;
  };
  struct File {
    bool IsSuspect = false;
    /// Those of its code; nothing if it has not been a header of the user's.
    std::optional<std::vector<WordId>> Words;
  };

  WordId idOf(llvm::StringRef Text);
  void mark(WordId Id, uint8_t Traits);
  void learnMacros(llvm::StringRef Text, llvm::StringSet<> *Seen = nullptr);

  llvm::ArrayRef<Trigger> Triggers;
  llvm::StringMap<WordId> Ids;
  std::vector<Word> Words;
  llvm::StringMap<File> Files;
  llvm::StringSet<> Predefined;
};

} // namespace unify

#endif // UNIFY_REPO_PARSE_SUSPECTS_H
