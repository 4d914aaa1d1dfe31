//===- Invocation.h - Starting Clang, for use within Lower/ -----*- C++ -*-===//

#ifndef UNIFY_LOWER_INVOCATION_H
#define UNIFY_LOWER_INVOCATION_H

#include "Lower/Frontend.h"

#include "clang/Basic/Diagnostic.h"
#include "clang/Basic/FileEntry.h"
#include "llvm/Support/VirtualFileSystem.h"

namespace clang {
class ASTConsumer;
class CompilerInstance;
class CompilerInvocation;
class Decl;
} // namespace clang

namespace unify {

/// A command as Clang is to run it, with all turned off that has effects.
struct Invocation {
  Invocation(llvm::ArrayRef<std::string> Command,
             llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> Given);

  /// Null if the command compiles nothing.
  std::shared_ptr<clang::CompilerInvocation> Flags;
  llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files;
  /// What the driver said of the flags.
  std::vector<std::string> Complaints;
};

/// Keeps the errors, and prints nothing.
class ErrorLog : public clang::DiagnosticConsumer {
public:
  void HandleDiagnostic(clang::DiagnosticsEngine::Level Level,
                        const clang::Diagnostic &Info) override;
  /// Clang would forget the errors of a module once it is written.
  void clear() override {}

  /// One that reports to this log.
  llvm::IntrusiveRefCntPtr<clang::DiagnosticsEngine>
  engine(clang::CompilerInvocation &Flags, llvm::vfs::FileSystem &Files);
  void addTo(ParsedUnit &Result) const;

  std::vector<std::string> Messages;
};

/// \p Job must have flags.
std::unique_ptr<clang::CompilerInstance> makeCompiler(const Invocation &Job,
                                                      ErrorLog &Errors);

llvm::StringRef realPathOf(clang::FileEntryRef File);

// The parts of parseUnit that a preamble needs too.

/// Has \p PP fill in \p Macros, and what \p Result says of #includes.
void watchUnit(clang::Preprocessor &PP, std::shared_ptr<const MacroLog> &Macros,
               ParsedUnit &Result);
bool isInSystemFile(const clang::Decl *D, const clang::SourceManager &SM,
                    const MacroLog &Macros);

/// It skips the bodies that are not wanted, and lowers the unit into \p Result.
std::unique_ptr<clang::ASTConsumer>
loweringConsumer(clang::CompilerInstance &Compiler, const MacroLog &Macros,
                 const LowerOptions &Options, LoweredUnit &Result);

using BeforeLowering =
    llvm::function_ref<void(clang::ASTContext &, MacroLog &)>;
ParsedUnit parseUnit(const Invocation &Job, const LowerOptions &Options,
                     BeforeLowering Adjust = nullptr);

} // namespace unify

#endif // UNIFY_LOWER_INVOCATION_H
