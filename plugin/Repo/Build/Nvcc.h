//===- Nvcc.h - nvcc's commands, for Clang ----------------------*- C++ -*-===//

#ifndef UNIFY_REPO_BUILD_NVCC_H
#define UNIFY_REPO_BUILD_NVCC_H

#include "Repo/Build/Words.h"

namespace llvm::vfs {
class FileSystem;
} // namespace llvm::vfs

namespace unify {

/// Spells each --options-file of \p Line as a response file.
void markOptionsFiles(Words &Line);

/// The lines with which Clang reads \p File as the host's side of nvcc's
/// \p Line does, the likeliest first.
std::vector<Words> linesFromNvcc(const Words &Line, llvm::StringRef File,
                                 llvm::vfs::FileSystem &Files);

} // namespace unify

#endif // UNIFY_REPO_BUILD_NVCC_H
