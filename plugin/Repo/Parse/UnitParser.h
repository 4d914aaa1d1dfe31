//===- UnitParser.h - Finding the flags with which a unit parses *- C++ -*-===//

#ifndef UNIFY_REPO_PARSE_UNITPARSER_H
#define UNIFY_REPO_PARSE_UNITPARSER_H

#include "Lower/Frontend.h"
#include "Repo/Build/Unit.h"
#include "Repo/Files/Listing.h"
#include "Repo/Parse/WatchedFiles.h"

namespace unify {

/// Makes up for what a unit's command lacks, or has only for another compiler.
class UnitParser {
public:
  using Parse = llvm::function_ref<ParsedUnit(const Words &Line)>;

  /// Adds what it asks of \p Folders to \p Asked.
  UnitParser(const Unit &Of, llvm::IntrusiveRefCntPtr<WatchedFiles> Files,
             Listings &Folders, std::vector<Input> &Asked)
      : Of(Of), Files(std::move(Files)), Folders(Folders), Asked(Asked) {}

  /// Follows the #includes, and adds guessed folders to \p Line until the
  /// headers found lead to no more.
  ParsedUnit scan(Words &Line);

  /// Adds to \p Line what any parse of the unit needs.
  void complete(Words &Line);
  /// Tries \p Lines, those of Unit::commandLines, with \p Run. Returns the
  /// result with the fewest errors, and the line as it was run.
  std::pair<ParsedUnit, Words> parseBest(llvm::ArrayRef<Words> Lines,
                                         Parse Run);

private:
  ParsedUnit parse(Words &Line, Parse Run);

  const Unit &Of;
  llvm::IntrusiveRefCntPtr<WatchedFiles> Files;
  Listings &Folders;
  std::vector<Input> &Asked;
};

} // namespace unify

#endif // UNIFY_REPO_PARSE_UNITPARSER_H
