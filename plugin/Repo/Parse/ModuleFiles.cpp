//===- ModuleFiles.cpp - C++20 modules, compiled when imported ------------===//

#include "Repo/Parse/ModuleFiles.h"
#include "Support/FileNames.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace unify {
namespace {

constexpr StringLiteral ModulesFolder = "/<modules>/";
constexpr size_t MaxBytesKept = 256 << 20;

/// The name under which Clang looks for a module, or a partition such as `a:b`.
std::string fileNameOf(StringRef Module) {
  std::string Name;
  for (const char C : Module)
    if (!isSpace(C))
      Name += C == ':' ? '-' : C;
  return Name + ".pcm";
}

/// The module or partition that importers get from \p Code, or "".
std::string moduleOf(StringRef Code) {
  if (!Code.contains("module"))
    return "";
  const std::string Directives = directivesOf(Code);
  for (StringRef Line : split(Directives, '\n')) {
    const bool IsExported = Line.consume_front("export ");
    if (!Line.consume_front("module "))
      continue;
    const StringRef Name = Line.take_front(Line.find_first_of(";[")).trim();
    if (IsExported || (Name.contains(':') && !Name.starts_with(":")))
      return Name.str();
  }
  return "";
}

} // namespace

void ModuleFiles::beginUnit(const Unit &Next) {
  Importer = &Next;
  Provided.clear();
  // Two programs of one build may each have a module of one name.
  if (CompiledBytes > MaxBytesKept || any_of(Modules, [&](const auto &Entry) {
        const Unit *Source = sourceOf(Entry.first);
        return !Source || Source->File != Entry.second.Source ||
               Source->Command != Entry.second.Command;
      })) {
    Modules.clear();
    Compiled = new vfs::InMemoryFileSystem;
    CompiledBytes = 0;
  }
}

std::unique_ptr<SharedPreamble>
ModuleFiles::parsePreamble(Words Line, const Words &Includes) {
  redirect(Line);
  return SharedPreamble::parse(Line, this, Includes);
}

ParsedUnit ModuleFiles::parse(Words Line, const LowerOptions &Options,
                              SharedPreamble *Start) {
  redirect(Line);
  std::optional<ParsedUnit> Finished =
      Start ? Start->finish(Line, Options) : std::nullopt;
  ParsedUnit Found =
      Finished ? std::move(*Finished) : parseUnit(Line, this, Options);
  for (const auto &[Name, One] : Modules)
    if (Provided.contains(Name) && !One.FirstError.empty()) {
      ++Found.Errors;
      Found.FirstError = One.FirstError;
    }
  return Found;
}

void ModuleFiles::redirect(Words &Line) {
  for (std::string &Word : Line) {
    StringRef Value = Word;
    if (!Value.consume_front("-fmodule-file="))
      continue;
    // One that has no source here is left to the build's own file. The flag in
    // its place does nothing, and may follow -Xclang too.
    if (Value.contains('=')
            ? sourceOf(fileNameOf(Value.split('=').first)) != nullptr
            : !interfaces().empty())
      Word = "-w";
  }
  // The first spelling goes before the build's folders; clang-cl needs the
  // second.
  const std::string Flag =
      ("-fprebuilt-module-path=" + ModulesFolder.drop_back()).str();
  prependFlags(Line, {Flag, "-Xclang", Flag});
}

std::vector<Unit> ModuleFiles::sources() const {
  std::vector<Unit> Units;
  if (Importer->Build->listsFiles()) {
    for (const CompileCommand &Command : Importer->Build->Commands)
      if (kindOf(Command.File) != FileKind::CSource) {
        Unit &One = Units.emplace_back(*Importer);
        One.File = Command.File;
        One.Command = &Command;
      }
    return Units;
  }
  const std::string &Project = Importer->Projects.back();
  for (const StringRef File : Folders.of(Project).files())
    if (kindOf(File) == FileKind::CxxSource)
      Units.emplace_back(*Importer).File = joinPath(Project, File);
  return Units;
}

/// It reads past the watched files, or each importer would depend on all.
const ModuleFiles::Interfaces &ModuleFiles::interfaces() {
  const auto [Entry, IsNew] =
      Projects.try_emplace({Importer->Build, Importer->Projects});
  if (IsNew)
    for (Unit &One : sources())
      if (const auto File = MemoryBuffer::getFile(One.File))
        if (const std::string Name = moduleOf((*File)->getBuffer());
            !Name.empty())
          Entry->second.emplace(fileNameOf(Name), std::move(One));
  return Entry->second;
}

const Unit *ModuleFiles::sourceOf(const std::string &FileName) {
  const auto Nearness = [&](const Unit &One) {
    return std::pair(sharedDepth(One.File, Importer->File),
                     One.Command->Folder == Importer->Command->Folder);
  };
  const Unit *Best = nullptr;
  for (const auto &[Name, One] : make_range(interfaces().equal_range(FileName)))
    if (!Best || Nearness(One) > Nearness(*Best))
      Best = &One;
  return Best;
}

/// A module that is missing may turn up in any source, or in a new one.
void ModuleFiles::dependOnAllSources() {
  for (const Unit &One : sources())
    std::ignore = openFileForRead(One.File);
  if (Importer->Build->listsFiles())
    return;
  std::error_code Ignored;
  for (const Input &One : Folders.of(Importer->Projects.back()).Inputs)
    if (One.Asked == Input::Entries)
      dir_begin(One.Path, Ignored);
}

CompiledModule ModuleFiles::compile(const Unit &Source) {
  const ErrorOr<std::string> Before = getCurrentWorkingDirectory();
  setCurrentWorkingDirectory(Source.Command->Folder);
  std::optional<CompiledModule> Best;
  for (Words &Line : expectedToOptional(Source.commandLines(*this))
                         .value_or(std::vector<Words>())) {
    if (Best && Best->Errors == 0)
      break;
    redirect(Line);
    if (CompiledModule Found = compileModule(Line, this);
        !Found.Bytes.empty() && (!Best || Found.Errors < Best->Errors))
      Best = std::move(Found);
  }
  setCurrentWorkingDirectory(*Before);
  return std::move(Best).value_or(CompiledModule());
}

void ModuleFiles::provide(const std::string &FileName) {
  // This also ends a circle of imports.
  if (!Provided.insert(FileName).second)
    return;
  // The database has the module's command.
  if (Importer->Build->listsFiles())
    std::ignore = openFileForRead(Importer->Build->Path);
  const Unit *Source = sourceOf(FileName);
  if (!Source)
    return dependOnAllSources();

  const auto [Entry, IsNew] =
      Modules.try_emplace(FileName, Module{Source->File, Source->Command});
  const SaveAndRestore Outer(Compiling, IsNew ? &Entry->second : nullptr);
  if (!IsNew) {
    for (const auto &[Path, Opens] : Entry->second.Asked)
      if (Opens)
        std::ignore = openFileForRead(Path);
      else
        std::ignore = status(Path);
    return;
  }
  const CompiledModule Result = compile(*Source);
  Entry->second.FirstError = Result.FirstError;
  CompiledBytes += Result.Bytes.size();
  if (!Result.Bytes.empty())
    Compiled->addFile(ModulesFolder + FileName, 0,
                      MemoryBuffer::getMemBufferCopy(Result.Bytes));
}

vfs::FileSystem &ModuleFiles::prepare(const Twine &Path, bool Opens) {
  SmallString<256> Whole;
  Path.toVector(Whole);
  if (Compiling && !makeAbsolute(Whole))
    Compiling->Asked.emplace(Whole, Opens);
  StringRef Name = Whole;
  if (!Name.consume_front(ModulesFolder.drop_back()))
    return getUnderlyingFS();
  if (Name.consume_front("/"))
    provide(Name.str());
  return *Compiled;
}

ErrorOr<vfs::Status> ModuleFiles::status(const Twine &Path) {
  // Clang looks for the folder before it asks for what is in it.
  if (Path.str() == ModulesFolder.drop_back())
    Compiled->addFile(ModulesFolder + "empty", 0,
                      MemoryBuffer::getMemBuffer(""));
  return prepare(Path, /*Opens=*/false).status(Path);
}

ErrorOr<std::unique_ptr<vfs::File>>
ModuleFiles::openFileForRead(const Twine &Path) {
  return prepare(Path, /*Opens=*/true).openFileForRead(Path);
}

} // namespace unify
