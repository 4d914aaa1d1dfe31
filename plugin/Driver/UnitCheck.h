//===- UnitCheck.h - Rules on one unit, in this process ---------*- C++ -*-===//

#ifndef UNIFY_DRIVER_UNITCHECK_H
#define UNIFY_DRIVER_UNITCHECK_H

#include "Driver/Collector.h"
#include "Lower/Lower.h"
#include "Rules/Load/Config.h"

#include "llvm/ADT/IntrusiveRefCntPtr.h"

namespace llvm::vfs {
class FileSystem;
} // namespace llvm::vfs

namespace unify {

/// Rules, and the settings that say which files they leave alone.
struct Checks {
  Config Settings;
  std::vector<Rule> Rules;

  /// Those that `check` would run in \p Folder, given these options.
  static llvm::Expected<Checks> load(llvm::StringRef Folder,
                                     llvm::ArrayRef<std::string> RulePaths,
                                     llvm::ArrayRef<std::string> Select);
};

/// Takes out the rules that one unit cannot decide. Returns what to tell the
/// user of that; "" if there are none.
std::string dropProjectRules(std::vector<Rule> &Rules);

/// Lowers no more than \p Rules read. \p Settings must outlive the result.
LowerOptions lowerOptionsFor(const Engine &Rules, const Config &Settings);

/// Runs \p Rules on each tree of \p Unit, or only on those that begin with
/// \p OnlyFile, which still see into the others.
void checkLowered(const LoweredUnit &Unit, const Engine &Rules,
                  Collector::Filter IsWanted, Collector &Into,
                  llvm::StringRef OnlyFile = "", bool IsWholeProject = false);

/// Parses what \p Command compiles, reading only through \p Files, and checks
/// it and the user's headers. An error in the code is one of the Problems.
Outcome checkFile(llvm::ArrayRef<std::string> Command,
                  llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files,
                  const Engine &Rules, const Config &Settings);

} // namespace unify

#endif // UNIFY_DRIVER_UNITCHECK_H
