//===- UnsavedFiles.cpp - Text that stands in for files -------------------===//

#include "Support/UnsavedFiles.h"

#include "llvm/Support/MemoryBuffer.h"

using namespace llvm;

namespace unify {

void UnsavedFiles::set(StringRef Path, std::string Text, FileKind Kind) {
  const std::string Real = resolveNewPath(Path);
  ByPath[Real] = {Real, std::make_shared<const std::string>(std::move(Text)),
                  Kind == FileKind::Other ? unify::kindOf(Real) : Kind};
}

const UnsavedFiles::Entry *UnsavedFiles::find(StringRef Path) const {
  if (ByPath.empty())
    return nullptr;
  const auto Found = ByPath.find(resolveNewPath(Path));
  return Found == ByPath.end() ? nullptr : &Found->second;
}

FileKind UnsavedFiles::kindOf(StringRef RealPath) const {
  const auto Found = ByPath.find(RealPath);
  return Found == ByPath.end() ? unify::kindOf(RealPath) : Found->second.Kind;
}

ErrorOr<std::unique_ptr<MemoryBuffer>>
UnsavedFiles::read(StringRef Path) const {
  if (const Entry *Found = find(Path))
    return MemoryBuffer::getMemBufferCopy(*Found->Text, Path);
  // Not mapped, as a later change to the file must not show in the copy.
  return MemoryBuffer::getFile(Path, /*IsText=*/false,
                               /*RequiresNullTerminator=*/true,
                               /*IsVolatile=*/true);
}

} // namespace unify
