//===- Frontend.h - Running Clang on one unit -------------------*- C++ -*-===//

#ifndef UNIFY_LOWER_FRONTEND_H
#define UNIFY_LOWER_FRONTEND_H

#include "Lower/Lower.h"
#include "Lower/Macros/Sites.h"

#include "llvm/ADT/IntrusiveRefCntPtr.h"
#include "llvm/Support/Error.h"

#include <string>
#include <vector>

namespace llvm::vfs {
class FileSystem;
} // namespace llvm::vfs

namespace unify {

/// An #include that fails, or that leads from the user's code to the system's.
struct OutsideInclude {
  std::string Name;
  bool IsAngled;
  /// Otherwise it is a system header.
  bool IsMissing;
};

struct ParsedUnit {
  LoweredUnit Lowered;
  /// The real paths of the files entered. One may be in both.
  std::vector<std::string> UserFiles, SystemFiles;
  std::vector<OutsideInclude> OutsideIncludes;
  /// What Clang said of flags that it had to ignore.
  std::vector<std::string> RefusedFlags;
  unsigned Errors = 0;
  /// As `file:line:column: message`.
  std::string FirstError;
  /// All of them, up to a thousand.
  std::vector<std::string> Messages;

  // From probeUnit.
  std::vector<TriggerSite> Sites;
  /// The #define lines of the compiler and of the command.
  std::string Predefined;
};

/// Parses and lowers what \p Command compiles, and goes on past errors and
/// missing headers. It reads only through \p Files, and writes nothing.
ParsedUnit parseUnit(llvm::ArrayRef<std::string> Command,
                     llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files,
                     const LowerOptions &Options);

/// Like parseUnit, but only follows the #includes.
ParsedUnit scanUnit(llvm::ArrayRef<std::string> Command,
                    llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files);

/// Like scanUnit, but expands the code and looks for \p Triggers in it.
ParsedUnit probeUnit(llvm::ArrayRef<std::string> Command,
                     llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files,
                     llvm::ArrayRef<Trigger> Triggers);

struct CompiledModule {
  /// Empty if Clang made nothing of it.
  std::string Bytes;
  unsigned Errors = 0;
  std::string FirstError;
};

/// Compiles the interface of a C++20 module, for other units to import.
CompiledModule
compileModule(llvm::ArrayRef<std::string> Command,
              llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files);

/// Where Clang's own headers are: beside this program if they were installed
/// with it.
const std::string &resourceFolder();

/// Takes from \p Command the flags that Clang does not know, except \p Kept.
/// Clang would ignore them too, but only after a slow search for a like flag.
void dropUnknownFlags(std::vector<std::string> &Command,
                      llvm::ArrayRef<std::string> Kept);

/// \p Code with only the directives that decide what it includes. scanUnit is
/// much faster on files that are cut down so.
std::string directivesOf(llvm::StringRef Code);

/// Lowers \p Code as if it were the file \p Path, which is absolute and whose
/// extension gives the language. Code that does not compile is an error.
llvm::Expected<LoweredUnit> lowerSource(llvm::StringRef Code,
                                        llvm::StringRef Path,
                                        llvm::ArrayRef<std::string> Flags = {});

} // namespace unify

#endif // UNIFY_LOWER_FRONTEND_H
