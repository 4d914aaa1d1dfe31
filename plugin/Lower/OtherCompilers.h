//===- OtherCompilers.h - Standing in for the build's compiler --*- C++ -*-===//

#ifndef UNIFY_LOWER_OTHERCOMPILERS_H
#define UNIFY_LOWER_OTHERCOMPILERS_H

#include "llvm/Support/VirtualFileSystem.h"

namespace clang {
class DiagnosticsEngine;
class HeaderSearchOptions;
class PreprocessorOptions;
} // namespace clang

namespace unify {

using FileSystemRef = llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem>;

/// Another compiler made the precompiled header, so read its source instead.
void replacePrecompiledHeader(clang::PreprocessorOptions &Options,
                              const FileSystemRef &Files,
                              clang::DiagnosticsEngine &Diags);

/// Adds the headers that GCC has and Clang lacks, such as <omp.h>. Returns the
/// file system to compile with.
FileSystemRef addGccHeaders(clang::HeaderSearchOptions &Options,
                            FileSystemRef Files);

} // namespace unify

#endif // UNIFY_LOWER_OTHERCOMPILERS_H
