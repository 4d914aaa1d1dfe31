//===- Config.h - .clang-unify.yaml and the choice of rules -----*- C++ -*-===//

#ifndef UNIFY_RULES_LOAD_CONFIG_H
#define UNIFY_RULES_LOAD_CONFIG_H

#include "Rules/Load/Loader.h"

#include <string>
#include <vector>

namespace unify {

/// A project's settings. Its paths are absolute.
struct Config {
  /// The file in \p Folder or the nearest folder above it; the defaults if
  /// there is none. \p Folder may be relative.
  static llvm::Expected<Config> find(llvm::StringRef Folder);
  static llvm::Expected<Config> parse(const RuleFile &File);

  /// Whether to leave out the file or folder with the real path \p File.
  bool excludes(llvm::StringRef File) const;

  /// Of the file itself; empty if there is none.
  std::string Path;
  std::vector<std::string> RulePaths;
  /// Files of stand-in functions, for data flow.
  std::vector<std::string> Models;
  bool Builtin = true;
  std::vector<std::string> Select;
  /// Where the compilation database is; empty if not said.
  std::string BuildFolder;
  /// For the lines that fixes change. See checkStyle.
  std::string FormatStyle = "none";
  /// As for --read; empty if not said.
  std::string Read;

private:
  /// Globs of paths, from the folder of the file.
  std::vector<std::string> Excluded;
};

/// All the rules at \p RulePaths or, if there are none, those of \p Settings.
/// Rule::Enabled says which the selection leaves on.
llvm::Expected<std::vector<Rule>>
listRules(const Config &Settings, llvm::ArrayRef<std::string> RulePaths = {});

/// The enabled ones of listRules: what `check` runs. To have none is an error.
/// Each of \p Select is "GLOB,-GLOB,...", and applies after \p Settings.
llvm::Expected<std::vector<Rule>>
chooseRules(const Config &Settings, llvm::ArrayRef<std::string> RulePaths = {},
            llvm::ArrayRef<std::string> Select = {});

/// The rules of each of several projects, or one set for all.
using RuleSets = std::vector<std::vector<Rule>>;

/// As the two above, for several projects. What \p Select names, and an enabled
/// rule, need be in only one of them.
llvm::Expected<RuleSets> listRuleSets(llvm::ArrayRef<Config> Projects,
                                      llvm::ArrayRef<std::string> RulePaths,
                                      llvm::ArrayRef<std::string> Select);
llvm::Expected<RuleSets> chooseRuleSets(llvm::ArrayRef<Config> Projects,
                                        llvm::ArrayRef<std::string> RulePaths,
                                        llvm::ArrayRef<std::string> Select);

/// What `test` and `audit` look at: the rules at \p RulePaths or, if there are
/// none, those of the current folder, enabled or not, narrowed by \p Select.
llvm::Expected<std::vector<Rule>>
rulesToInspect(llvm::ArrayRef<std::string> RulePaths,
               llvm::ArrayRef<std::string> Select = {});

} // namespace unify

#endif // UNIFY_RULES_LOAD_CONFIG_H
