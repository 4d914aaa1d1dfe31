//===- TextRun.h - The files of a repository, read by text ------*- C++ -*-===//

#ifndef UNIFY_DRIVER_TEXT_TEXTRUN_H
#define UNIFY_DRIVER_TEXT_TEXTRUN_H

#include "Driver/Text/TextCheck.h"
#include "Repo/Repository.h"

namespace unify {

class TextRun {
public:
  /// \p EngineOf gives the index in \p Engines of the rules for a file.
  TextRun(Repository &Repo, const RepoOptions &Options,
          llvm::ArrayRef<Engine> Engines,
          llvm::function_ref<size_t(llvm::StringRef Path)> EngineOf)
      : Repo(Repo), Options(Options), Engines(Engines), EngineOf(EngineOf) {}

  /// Finds what RepoOptions::Read asks for beyond the compiled trees.
  void find(Collector &Into);

  /// What Reach::All would add, sorted.
  std::vector<PossibleMatch> possibleMatches();

private:
  std::vector<TextCheck> checksFor(TextGoal Goal) const;
  void read(llvm::ArrayRef<const FileView *> Files,
            llvm::ArrayRef<TextCheck> Checks, Collector &Into);
  /// False if the cache has lost one of its trees.
  bool read(const FileView &File, llvm::ArrayRef<TextCheck> Checks,
            llvm::SmallVectorImpl<char> &Memory, Collector &Into) const;

  Repository &Repo;
  const RepoOptions &Options;
  llvm::ArrayRef<Engine> Engines;
  llvm::function_ref<size_t(llvm::StringRef)> EngineOf;
  /// The language of a `.h`.
  Language Likely = Language::C;
};

} // namespace unify

#endif // UNIFY_DRIVER_TEXT_TEXTRUN_H
