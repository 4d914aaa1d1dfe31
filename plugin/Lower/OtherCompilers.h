//===- OtherCompilers.h - Standing in for the build's compiler --*- C++ -*-===//

#ifndef UNIFY_LOWER_OTHERCOMPILERS_H
#define UNIFY_LOWER_OTHERCOMPILERS_H

#include "llvm/Support/VirtualFileSystem.h"

namespace clang {
class DiagnosticsEngine;
class HeaderSearchOptions;
class Preprocessor;
class PreprocessorOptions;
} // namespace clang

namespace unify {

struct MacroLog;

using FileSystemRef = llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem>;

/// Another compiler made the precompiled header, so read its source instead.
void replacePrecompiledHeader(clang::PreprocessorOptions &Options,
                              const FileSystemRef &Files,
                              clang::DiagnosticsEngine &Diags);

/// Ends an include folder of a command, to say that it has GCC's own headers.
/// It keeps it apart from the same folder in a flag of the build, too.
inline constexpr llvm::StringLiteral GccHeadersMark = "/./.";

/// Adds the headers that GCC has and Clang lacks, such as <omp.h>. Returns the
/// file system to compile with.
FileSystemRef addGccHeaders(clang::HeaderSearchOptions &Options,
                            FileSystemRef Files);

/// The macros by which code tells compilers apart.
inline constexpr llvm::StringLiteral CompilerMacros[] = {
    "__GNUC__",          "__GNUC_MINOR__",  "__GNUC_PATCHLEVEL__",
    "__GNUG__",          "__VERSION__",     "__clang__",
    "__clang_major__",   "__clang_minor__", "__clang_patchlevel__",
    "__clang_version__", "__llvm__"};
/// A command gives GCC's value of each by defining it with this before it.
inline constexpr llvm::StringLiteral GccMacroPrefix = "__unify_gcc";

/// If the command gives GCC's values, the user's code sees those. System
/// headers go on seeing Clang's, or they would use what only GCC has. Call it
/// before MacroLog::watch, whose result is then to be put in \p Log.
void poseAsGcc(clang::Preprocessor &PP,
               const std::shared_ptr<const MacroLog> &Log);

} // namespace unify

#endif // UNIFY_LOWER_OTHERCOMPILERS_H
