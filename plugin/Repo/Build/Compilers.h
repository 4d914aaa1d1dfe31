//===- Compilers.h - Which of a build's compilers may be run ----*- C++ -*-===//
//
// A database is untrusted input: it may come with a checkout, and name any
// program.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_REPO_BUILD_COMPILERS_H
#define UNIFY_REPO_BUILD_COMPILERS_H

#include "Repo/Build/CompilerFacts.h"

#include <map>
#include <mutex>

namespace unify {

class Compilers {
public:
  /// \p Allowed are globs of further programs to run. Nothing is run from the
  /// checkouts around \p Project, nor from those folders themselves.
  Compilers(llvm::ArrayRef<std::string> Allowed,
            llvm::ArrayRef<llvm::StringRef> Project);

  /// Whether Clang is unlikely to know by itself what \p Compiler sees.
  static bool isWorthAsking(llvm::StringRef Compiler);

  /// The program to ask about \p Compiler, which a command run in \p Folder
  /// names; "" if there is none that may be run. It starts no process.
  llvm::StringRef locate(llvm::StringRef Compiler,
                         llvm::StringRef Folder) const;

  /// What \p Program, which locate gave, says of how it compiles \p Line. Null
  /// if it does not answer as GCC does. It is run once for each question.
  const CompilerFacts *ask(llvm::StringRef Program, const Words &Line,
                           llvm::StringRef Folder, bool IsCxx) const;

private:
  std::string search(llvm::StringRef Compiler) const;
  bool isInProject(llvm::StringRef Path) const;

  llvm::ArrayRef<std::string> Allowed;
  /// The folders of the project, and the absolute ones of PATH.
  std::vector<std::string> Untrusted, Path;

  mutable std::mutex Lock;
  mutable std::map<std::string, std::string> Programs;
  mutable std::map<Words, std::optional<CompilerFacts>> Answers;
};

} // namespace unify

#endif // UNIFY_REPO_BUILD_COMPILERS_H
