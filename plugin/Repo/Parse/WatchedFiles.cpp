//===- WatchedFiles.cpp - The file system that Clang sees -----------------===//

#include "Repo/Parse/WatchedFiles.h"
#include "Lower/Frontend.h"

#include "llvm/Support/Path.h"

using namespace llvm;

namespace unify {
namespace {

constexpr size_t MaxBytesKept = 16 << 20;

class OpenFile : public vfs::File {
public:
  OpenFile(const vfs::Status &Status, StringRef RealPath, StringRef Text)
      : Status(vfs::Status::copyWithNewSize(Status, Text.size())),
        RealPath(RealPath), Text(Text) {}

  ErrorOr<vfs::Status> status() override { return Status; }
  ErrorOr<std::string> getName() override { return RealPath.str(); }
  ErrorOr<std::unique_ptr<MemoryBuffer>> getBuffer(const Twine &Name, int64_t,
                                                   bool, bool) override {
    return MemoryBuffer::getMemBuffer(Text, Name.str());
  }
  std::error_code close() override { return {}; }

private:
  vfs::Status Status;
  StringRef RealPath, Text;
};

class OpenFolder : public vfs::detail::DirIterImpl {
public:
  OpenFolder(std::string Path, ArrayRef<FolderEntry> Entries)
      : Path(std::move(Path)), Rest(Entries) {
    OpenFolder::increment();
  }

  std::error_code increment() override {
    CurrentEntry = {};
    if (!Rest.empty()) {
      CurrentEntry = {Path + "/" + Rest.front().Name, Rest.front().Type};
      Rest = Rest.drop_front();
    }
    return {};
  }

private:
  std::string Path;
  ArrayRef<FolderEntry> Rest;
};

} // namespace

void WatchedFiles::beginUnit(StringRef WorkingFolder) {
  Folder = WorkingFolder;
  Asked.clear();
  ReadTheRoot = false;
  if (BytesKept > MaxBytesKept) {
    Paths.clear();
    Texts.clear();
    BytesKept = 0;
  }
}

std::vector<Input> WatchedFiles::inputs() const {
  std::vector<Input> All;
  for (const Input *One : Asked)
    All.push_back(*One);
  return All;
}

ParsedUnit WatchedFiles::scan(ArrayRef<std::string> Command) {
  HasCode = [](StringRef) { return false; };
  ParsedUnit Found = scanUnit(Command, this);
  HasCode = nullptr;
  return Found;
}

WatchedFiles::Known &WatchedFiles::lookUp(const Twine &Path) {
  SmallString<256> Absolute;
  Path.toVector(Absolute);
  std::ignore = makeAbsolute(Absolute);
  const auto [Entry, IsNew] = Paths.try_emplace(Absolute);
  Known &What = Entry->second;
  if (IsNew) {
    What.Presence = {Entry->first(), Input::Presence};
    What.Contents = {Entry->first(), Input::Contents};
    What.Entries = {Entry->first(), Input::Entries};
    What.Status = askPresence(What.Presence, Unsaved);
  }
  return What;
}

ErrorOr<vfs::Status> WatchedFiles::status(const Twine &Path) {
  const Known &What = lookUp(Path);
  Asked.insert(&What.Presence);
  if (!What.Status)
    return What.Status.getError();
  return vfs::Status::copyWithNewName(*What.Status, Path);
}

ErrorOr<std::unique_ptr<vfs::File>>
WatchedFiles::openFileForRead(const Twine &Path) {
  Known &What = lookUp(Path);
  if (!What.Status || is_directory(*What.Status)) {
    Asked.insert(&What.Presence);
    return What.Status ? make_error_code(std::errc::is_a_directory)
                       : What.Status.getError();
  }

  Asked.insert(&What.Contents);
  if (!What.File) {
    What.File = askContents(What.Contents, Root, Unsaved);
    What.HasRoot = *What.File && Root.occursIn((*What.File)->Text->getBuffer());
    BytesKept += What.Status->getSize();
  }
  const ErrorOr<FileContents> &File = *What.File;
  if (!File)
    return File.getError();
  ReadTheRoot |= What.HasRoot;
  StringRef Text = File->Text->getBuffer();
  Texts[File->RealPath] = Text;
  if (HasCode && !HasCode(File->RealPath)) {
    if (!What.Directives)
      What.Directives = directivesOf(Text);
    Text = *What.Directives;
  }
  return std::make_unique<OpenFile>(
      vfs::Status::copyWithNewName(*What.Status, Path), File->RealPath, Text);
}

vfs::directory_iterator WatchedFiles::dir_begin(const Twine &Path,
                                                std::error_code &Failure) {
  Known &What = lookUp(Path);
  Asked.insert(&What.Entries);
  if (!What.Listed)
    What.Listed = askEntries(What.Entries);
  Failure = What.Listed->getError();
  if (Failure)
    return {};
  return {std::make_shared<OpenFolder>(Path.str(), **What.Listed)};
}

std::error_code WatchedFiles::getRealPath(const Twine &Path,
                                          SmallVectorImpl<char> &Real) {
  const Known &What = lookUp(Path);
  const bool IsRead = What.File && *What.File;
  const auto *Given = IsRead ? nullptr : Unsaved.find(What.Presence.Path);
  if (!IsRead && !Given)
    return sys::fs::real_path(What.Presence.Path, Real);
  const std::string &Resolved =
      (Given ? Given->RealPath : (*What.File)->RealPath);
  Real.assign(Resolved.begin(), Resolved.end());
  return {};
}

std::error_code WatchedFiles::setCurrentWorkingDirectory(const Twine &Path) {
  Folder = lookUp(Path).Presence.Path;
  return {};
}

} // namespace unify
