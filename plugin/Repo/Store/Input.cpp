//===- Input.cpp - What a cached result depends on ------------------------===//

#include "Repo/Store/Input.h"
#include "Repo/Parse/Workers.h"

#include "llvm/Support/Path.h"

#include <ctime>
#include <mutex>
#include <sys/stat.h>

using namespace llvm;

namespace unify {
namespace {

/// The coarsest clock of a file system in common use.
constexpr time_t ClockStepSeconds = 2;

uint64_t stampOf(StringRef Path) {
  struct stat Status;
  if (stat(SmallString<256>(Path).c_str(), &Status) != 0 ||
      Status.st_ctim.tv_sec + ClockStepSeconds >= time(nullptr))
    return 0;
  const int64_t Fields[] = {Status.st_size,         Status.st_mtim.tv_sec,
                            Status.st_mtim.tv_nsec, Status.st_ctim.tv_sec,
                            Status.st_ctim.tv_nsec, int64_t(Status.st_ino)};
  return xxh3_64bits(
      StringRef(reinterpret_cast<const char *>(Fields), sizeof(Fields)));
}

sys::fs::file_status statusOf(const UnsavedFiles::Entry &File) {
  return {sys::fs::file_type::regular_file,
          sys::fs::all_read,
          /*Dev=*/0,
          /*Links=*/1,
          /*Ino=*/xxh3_64bits(File.RealPath),
          /*ATime=*/0,
          /*ATimeNSec=*/0,
          /*MTime=*/0,
          /*MTimeNSec=*/0,
          /*UID=*/0,
          /*GID=*/0,
          static_cast<off_t>(File.Text->size())};
}

uint64_t answerFor(StringRef Text, StringRef RealPath,
                   const ProjectRoot &Root) {
  return xxh3_64bits(Text) + (xxh3_64bits(Root.hide(RealPath)) * 3);
}

} // namespace

ErrorOr<sys::fs::file_status> askPresence(Input &About,
                                          const UnsavedFiles &Unsaved) {
  sys::fs::file_status Status;
  std::error_code Failure;
  if (const UnsavedFiles::Entry *File = Unsaved.find(About.Path))
    Status = statusOf(*File);
  else
    Failure = status(About.Path, Status);
  // __has_embed tells an empty file from others without opening it.
  const bool IsEmpty = is_regular_file(Status) && Status.getSize() == 0;
  About.Answer =
      Failure ? 0 : (static_cast<uint64_t>(Status.type()) * 2) + IsEmpty;
  if (Failure)
    return Failure;
  return Status;
}

ErrorOr<FileContents> askContents(Input &About, const ProjectRoot &Root,
                                  const UnsavedFiles &Unsaved) {
  if (const UnsavedFiles::Entry *File = Unsaved.find(About.Path)) {
    About.Stamp = 0;
    About.Answer = answerFor(*File->Text, File->RealPath, Root);
    return FileContents{MemoryBuffer::getMemBufferCopy(*File->Text, About.Path),
                        File->RealPath};
  }
  About.Answer = 0;
  // The stamp comes first, so that a change during the read makes it stale.
  About.Stamp = stampOf(About.Path);
  SmallString<256> RealPath;
  Expected<sys::fs::file_t> File =
      sys::fs::openNativeFileForRead(About.Path, sys::fs::OF_None, &RealPath);
  if (!File)
    return errorToErrorCode(File.takeError());
  auto Text = MemoryBuffer::getOpenFile(*File, About.Path, /*FileSize=*/-1,
                                        /*RequiresNullTerminator=*/true,
                                        /*IsVolatile=*/true);
  // Hard links are one file to `#pragma once`, but copies are not.
  sys::fs::file_status Status;
  const bool IsLinked = !status(*File, Status) && Status.getLinkCount() > 1;
  sys::fs::closeFile(*File);
  if (!Text)
    return Text.getError();
  About.Answer = answerFor((*Text)->getBuffer(), RealPath, Root) +
                 (IsLinked ? Status.getUniqueID().getFile() : 0);
  return FileContents{std::move(*Text), std::string(RealPath)};
}

ErrorOr<std::vector<FolderEntry>> askEntries(Input &About) {
  About.Answer = 0;
  About.Stamp = stampOf(About.Path);
  std::vector<FolderEntry> Entries;
  std::error_code Failure;
  for (sys::fs::directory_iterator It(About.Path, Failure, false), End;
       It != End && !Failure; It.increment(Failure))
    Entries.push_back({sys::path::filename(It->path()).str(), It->type()});
  if (Failure)
    return Failure;

  sort(Entries, [](const FolderEntry &A, const FolderEntry &B) {
    return A.Name < B.Name;
  });
  ByteWriter All;
  All.list(Entries, [&](const FolderEntry &Entry) {
    All.text(Entry.Name);
    All.value(Entry.Type);
  });
  About.Answer = xxh3_64bits(All.Bytes);
  return Entries;
}

static Input askAgain(const Input &Old, const ProjectRoot &Root,
                      const UnsavedFiles &Unsaved) {
  if (Old.Stamp != 0 && Old.Stamp == stampOf(Old.Path) &&
      !Unsaved.find(Old.Path))
    return Old;
  Input Now{Old.Path, Old.Asked};
  // A pipe could block for ever, which only a worker may risk.
  if (Old.Asked == Input::Contents &&
      sys::fs::get_file_type(Old.Path) == sys::fs::file_type::fifo_file)
    Now.Answer = ~Old.Answer;
  else if (Old.Asked == Input::Presence)
    askPresence(Now, Unsaved);
  else if (Old.Asked == Input::Contents)
    askContents(Now, Root, Unsaved);
  else
    askEntries(Now);
  return Now;
}

Validity recheck(ArrayRef<Input *> Inputs, unsigned Threads,
                 const ProjectRoot &Root, const UnsavedFiles &Unsaved) {
  constexpr size_t Batch = 512;
  Validity Result;
  std::mutex Lock;
  runOnThreads(
      Threads, divideCeil(Inputs.size(), Batch), [&](unsigned, size_t Task) {
        for (Input *Old : Inputs.drop_front(Task * Batch).take_front(Batch)) {
          const Input Now = askAgain(*Old, Root, Unsaved);
          if (Now.Answer == Old->Answer && Now.Stamp == Old->Stamp)
            continue;
          const std::scoped_lock Guard(Lock);
          if (Now.Answer != Old->Answer) {
            Result.Broken.push_back(Old);
          } else {
            Old->Stamp = Now.Stamp;
            Result.StampsChanged = true;
          }
        }
      });
  return Result;
}

void Input::write(ByteWriter &Out) const {
  Out.text(Path);
  Out.value(Asked);
  Out.value(Answer);
  Out.value(Stamp);
}

Input Input::read(ByteReader &In) {
  return {In.text(), In.value<Question>(), In.value<uint64_t>(),
          In.value<uint64_t>()};
}

} // namespace unify
