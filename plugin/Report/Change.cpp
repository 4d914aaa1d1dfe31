//===- Change.cpp - Edits to files ----------------------------------------===//

#include "Report/Change.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/raw_ostream.h"

#include <unistd.h>

using namespace llvm;
namespace fs = llvm::sys::fs;

namespace unify {
namespace {

std::error_code writeAll(raw_fd_ostream &OS, StringRef Text) {
  OS << Text;
  OS.flush();
  const std::error_code Failure = OS.error();
  OS.clear_error();
  return Failure;
}

std::error_code fill(int FD, StringRef Text, const fs::file_status &Old) {
  raw_fd_ostream OS(FD, /*shouldClose=*/false);
  if (const std::error_code Failure = writeAll(OS, Text))
    return Failure;
  if (fs::exists(Old)) {
    // Only root may give a file away, but anyone may keep a group of theirs.
    if (fs::changeFileOwnership(FD, Old.getUser(), Old.getGroup()))
      std::ignore = fs::changeFileOwnership(FD, ~0U, Old.getGroup());
    if (const std::error_code Failure =
            fs::setPermissions(FD, Old.permissions()))
      return Failure;
  }
  // Or a power cut could leave the new name with no contents.
  return ::fsync(FD) == 0 ? std::error_code() : errnoAsErrorCode();
}

/// \p LastCheck runs as late as it can, and may call the change off.
Error replace(StringRef Path, StringRef Text, function_ref<Error()> LastCheck) {
  SmallString<128> Target;
  if (fs::real_path(Path, Target))
    Target = Path;
  fs::file_status Old;
  std::ignore = fs::status(Target, Old);
  // Root may write any file, but this one is marked as not to be written.
  if (fs::exists(Old) && !(Old.permissions() & fs::all_write))
    return errorCodeToError(std::make_error_code(std::errc::permission_denied));
  if (fs::exists(Old))
    if (const std::error_code Failure =
            fs::access(Target, fs::AccessMode::Write))
      return errorCodeToError(Failure);

  // The folder's name may hold a `%`, so it cannot be part of a model.
  SmallString<128> Name, Temporary = sys::path::parent_path(Target);
  fs::createUniquePath(".clang-unify-%%%%%%%%%%%%.tmp", Name,
                       /*MakeAbsolute=*/false);
  sys::path::append(Temporary, Name);
  int FD = -1;
  if (const std::error_code Failure =
          fs::openFileForWrite(Temporary, FD, fs::CD_CreateNew))
    return errorCodeToError(Failure);
  Error Failure = errorCodeToError(fill(FD, Text, Old));
  ::close(FD);
  if (!Failure)
    Failure = LastCheck();
  if (!Failure)
    Failure = errorCodeToError(fs::rename(Temporary, Target));
  if (!Failure)
    return Error::success();
  std::ignore = fs::remove(Temporary);
  return Failure;
}

Error naming(StringRef Path, Error Failure) {
  if (!Failure)
    return Error::success();
  return createStringError("cannot write '" + Path +
                           "': " + toString(std::move(Failure)));
}

} // namespace

std::string FileChange::newText() const {
  std::string Result;
  uint32_t Done = 0;
  for (const Edit &E : Edits) {
    Result += File->text().slice(Done, E.Where.Begin.Offset);
    Result += E.Text;
    Done = E.Where.End.Offset;
  }
  return Result += File->text().drop_front(Done);
}

Error FileChange::save() const {
  const auto IsUnchanged = [&]() -> Error {
    const auto Now = MemoryBuffer::getFileAsStream(File->path());
    if (!Now)
      return errorCodeToError(Now.getError());
    if ((*Now)->getBuffer() != File->text())
      return createStringError("it changed since it was read");
    return Error::success();
  };
  return naming(File->path(), replace(File->path(), newText(), IsUnchanged));
}

std::vector<FileChange> changesOf(ArrayRef<Fix *> Fixes) {
  std::map<StringRef, FileChange> ByPath;
  for (const Fix *F : Fixes) {
    if (F->Edits.empty() || !F->Recipe)
      continue;
    FileChange &Change = ByPath[F->Recipe->File->path()];
    Change.File = F->Recipe->File;
    append_range(Change.Edits, F->Edits);
  }
  std::vector<FileChange> Result;
  for (FileChange &Change : make_second_range(ByPath)) {
    llvm::sort(Change.Edits);
    Result.push_back(std::move(Change));
  }
  return Result;
}

Error replaceFile(StringRef Path, StringRef Text) {
  if (Path != "-" && (!fs::exists(Path) || fs::is_regular_file(Path)))
    return naming(Path, replace(Path, Text, Error::success));
  // A pipe or a device cannot be replaced.
  std::error_code Failure;
  raw_fd_ostream OS(Path, Failure);
  return naming(Path, errorCodeToError(Failure ? Failure : writeAll(OS, Text)));
}

} // namespace unify
