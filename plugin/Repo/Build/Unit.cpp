//===- Unit.cpp - A file and how to compile it ----------------------------===//

#include "Repo/Build/Unit.h"
#include "Lower/Frontend.h"
#include "Repo/Build/Nvcc.h"

#include "clang/Tooling/CompilationDatabase.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"
#include "llvm/TargetParser/Triple.h"

using namespace llvm;

namespace unify {
namespace {

/// What Clang reads from the environment, of all that can change a parse.
constexpr StringLiteral DriverVariables[] = {"CLANG_NO_DEFAULT_CONFIG",
                                             "CPATH",
                                             "CPLUS_INCLUDE_PATH",
                                             "C_INCLUDE_PATH",
                                             "EXTERNAL_INCLUDE",
                                             "INCLUDE",
                                             "IPHONEOS_DEPLOYMENT_TARGET",
                                             "MACOSX_DEPLOYMENT_TARGET",
                                             "OBJCPLUS_INCLUDE_PATH",
                                             "OBJC_INCLUDE_PATH",
                                             "SDKROOT",
                                             "VCINSTALLDIR",
                                             "VCToolsInstallDir"};

Error expandResponseFiles(Words &Line, StringRef Folder,
                          vfs::FileSystem &Files) {
  BumpPtrAllocator Memory;
  SmallVector<const char *> Expanded;
  for (const std::string &Word : Line)
    Expanded.push_back(Word.c_str());
  if (Error Failure = cl::ExpansionContext(Memory, cl::TokenizeGNUCommandLine)
                          .setVFS(&Files)
                          .setCurrentDir(Folder)
                          .expandResponseFiles(Expanded))
    return Failure;
  // CMake's maps of modules are written by the build, and are not needed.
  erase_if(Expanded, [](StringRef Word) {
    return Word.starts_with("@") && Word.ends_with(".modmap");
  });
  for (const StringRef Word : Expanded)
    if (Word.starts_with("@"))
      return createStringError("the response file '" + Word.drop_front() +
                               "' is missing");
  Line = Words(Expanded.begin(), Expanded.end());
  return Error::success();
}

/// One line may compile several files, and have an entry for each.
void dropOtherSources(Words &Line, const CompileCommand &Command) {
  static constexpr StringLiteral TakeAFile[] = {
      "-include", "-imacros", "-Xclang", "-MT", "-MQ", "-o"};
  for (size_t I = Line.size() - 1; I > 0; --I)
    if (const StringRef Word = Line[I];
        isSource(kindOf(Word)) && !Word.starts_with("-") &&
        Word != Command.WrittenFile && !is_contained(TakeAFile, Line[I - 1]) &&
        resolvePath(joinPath(Command.Folder, Word)) != Command.File)
      Line.erase(Line.begin() + I);
}

/// Drops the options for dependency files from `-Wp,A,B`. Clang would drop the
/// whole list if it begins with one, and refuse one that comes later.
void dropDependencyOptions(Words &Line) {
  bool IsValue = false;
  for (std::string &Word : Line) {
    StringRef List = Word;
    if (!List.consume_front("-Wp,"))
      continue;
    std::string Kept = "-Wp,";
    for (const StringRef Option : split(List, ',')) {
      if (std::exchange(IsValue, false))
        continue;
      IsValue = is_contained({"-MD", "-MMD", "-MF", "-MT", "-MQ"}, Option);
      if (!Option.starts_with("-M"))
        Kept += Option.str() + ",";
    }
    Word = std::move(Kept);
  }
  // Clang 19 crashes on an empty list.
  erase(Line, "-Wp,");
}

/// A cross compiler has its target in its name: `arm-none-eabi-gcc-12`.
void addTargetOfCompiler(Words &Line) {
  const StringRef Name = compilerName(Line[0]);
  const StringRef Target = Name.rsplit('-').first;
  if (Name == "emcc" || Name == "em++")
    prependFlags(Line, {"--target=wasm32-unknown-emscripten"});
  else if (Triple(Target).getArch() != Triple::UnknownArch)
    prependFlags(Line, ("--target=" + Target).str());
}

/// Meson has the compiler find a precompiled header that is not beside its
/// source. The entry that makes it names the source.
void includeSourcesOfPrecompiled(Words &Line, const Unit &Of) {
  const auto &Made = Of.Build->Precompiled;
  if (Made.empty())
    return;
  const auto SourceOf = [&](StringRef Name) -> std::string {
    std::vector<StringRef> Folders = valuesOf(Line, "-I");
    Folders.insert(Folders.begin(), ".");
    for (const StringRef Folder : Folders)
      for (const char *Suffix : {"", ".gch", ".pch"})
        if (const auto Found = Made.find(resolvePath(
                joinPath(Of.Command->Folder, joinPath(Folder, Name)) + Suffix));
            Found != Made.end())
          return Found->second;
    return "";
  };
  for (size_t I = 1; I + 1 < Line.size(); ++I)
    if (Line[I] == "-include" || Line[I] == "-include-pch")
      if (std::string Source = SourceOf(Line[I + 1]); !Source.empty()) {
        Line[I] = "-include";
        Line[I + 1] = std::move(Source);
      }
}

bool compilesAsCxx(const Words &Line, StringRef File) {
  if (const std::vector<StringRef> Said = valuesOf(Line, "-x"); !Said.empty())
    return Said.back().contains("++");
  return compilerName(Line[0]).ends_with("++") ||
         !is_contained({FileKind::CSource, FileKind::Header}, kindOf(File));
}

/// The lines that have Clang see what the build's compiler sees.
std::vector<Words> standIn(const Unit &Of, Words Line, vfs::FileSystem &Files) {
  constexpr uint64_t LargeProgram = 8 << 20;
  const CompilerFacts *Facts = nullptr;
  if (const StringRef Program = Of.compilerToAsk(); !Program.empty()) {
    // The result depends on it.
    if (const auto Status = Files.status(Program);
        Status && Status->getSize() < LargeProgram)
      std::ignore = Files.openFileForRead(Program);
    Facts = Of.Tools->ask(Program, Line, Of.Command->Folder,
                          compilesAsCxx(Line, Of.File));
  }
  if (Facts)
    Facts->applyTo(Line, Files);
  if (!Facts || Facts->Target.empty())
    addTargetOfCompiler(Line);
  const Words Version = Facts ? Facts->versionFlags() : Words();
  if (Version.empty())
    return {Line};
  // Code that is meant for GCC alone may be more than Clang can take.
  Words AsGcc = Line;
  prependFlags(AsGcc, Version);
  return {AsGcc, Line};
}

/// \p Line, which compiles the file of the unit's command, for the unit's own.
Words transfer(const Unit &Of, Words Line) {
  const auto TransferTo = [&](StringRef Name) {
    return clang::tooling::transferCompileCommand({Of.Command->Folder,
                                                   Of.Command->WrittenFile,
                                                   std::move(Line), ""},
                                                  Name)
        .CommandLine;
  };
  if (isSource(Of.SaidToBe)) {
    // The name of that language drops the flags that are for the other.
    const bool IsCxx = Of.SaidToBe == FileKind::CxxSource;
    Line = TransferTo(Of.File + (IsCxx ? ".cpp" : ".c"));
    Line.back() = Of.File;
    appendFlags(Line, {IsCxx ? "-xc++" : "-xc"});
  } else if (Of.Command->File != Of.File) {
    Line = TransferTo(Of.File);
  }
  // Clang's driver takes these for files to link.
  if (is_contained({".ixx", ".mpp"}, sys::path::extension(Of.File).lower()))
    prependFlags(Line, {"-xc++"});
  return Line;
}

bool isStandard(StringRef Flag) {
  return Flag.starts_with("-std=") || Flag.starts_with("--std=");
}

/// Whether \p File may be C++, or C, the likelier first.
SmallVector<bool, 2> languagesOf(const Unit &Of, const Words &Flags) {
  const FileKind Kind = isSource(Of.SaidToBe) ? Of.SaidToBe : kindOf(Of.File);
  if (isSource(Kind) || Kind == FileKind::CxxHeader)
    return {Kind != FileKind::CSource};
  if (const auto Standard = find_if(Flags, isStandard); Standard != Flags.end())
    return {StringRef(*Standard).contains("++")};
  return {Of.IsAmongCxx, !Of.IsAmongCxx};
}

/// The lines for a file that has only a list of flags.
std::vector<Words> linesFromFlags(const Unit &Of, Words Line) {
  const bool HasLanguage = any_of(Line, [](StringRef Flag) {
    return Flag.starts_with("-x") || Flag.starts_with("--language");
  });
  Line.push_back(Of.File);
  if (HasLanguage)
    return {Line};

  std::vector<Words> Lines, Newer;
  for (const bool IsCxx : languagesOf(Of, Line)) {
    Words &One = Lines.emplace_back(Line);
    // One list of flags serves a folder that has both languages.
    erase_if(One, [&](StringRef Flag) {
      return isStandard(Flag) && Flag.contains("++") != IsCxx;
    });
    One.insert(One.begin() + 1, (Twine(IsCxx ? "-xc++" : "-xc") +
                                 (isSource(kindOf(Of.File)) ? "" : "-header"))
                                    .str());
    if (Of.Guesses == Unit::Guess::Everything && none_of(One, isStandard))
      appendFlags(Newer.emplace_back(One),
                  {IsCxx ? "-std=gnu++23" : "-std=gnu23"});
  }
  append_range(Lines, Newer);
  return Lines;
}

} // namespace

std::string Unit::compiler() const {
  constexpr size_t MostWrappers = 16;
  Words Start = Command->words(/*Limit=*/3);
  dropWrappers(Start);
  if (Start.size() == 2) {
    Start = Command->words(MostWrappers);
    dropWrappers(Start);
  }
  return Start.empty() ? "" : Start.front();
}

StringRef Unit::compilerToAsk() const {
  return Command->File.empty() ? ""
                               : Tools->locate(compiler(), Command->Folder);
}

Digest Unit::key() const {
  static const Words Environment = [] {
    Words Values = {resourceFolder()};
    for (const StringRef Name : DriverVariables)
      Values.push_back(sys::Process::GetEnv(Name).value_or(""));
    return Values;
  }();
  ByteWriter All;
  const auto Add = [&](StringRef Text) {
    All.text(Root->hide(Text));
    // With this flag, clang-cl takes folders from any variable.
    while (!(Text = Text.split("external:env:").second).empty())
      All.text(
          Root->hide(sys::Process::GetEnv(Text.take_until(isSpace).rtrim("\"'"))
                         .value_or("")));
  };
  for (const std::string *Text :
       {&File, &Command->Folder, &Command->File, &Command->Line, &SystemHeader})
    Add(*Text);
  for (const ArrayRef<std::string> Texts :
       {ExtraFlags, ArrayRef(Command->Words), ArrayRef(Projects),
        ArrayRef(Environment)})
    All.list(Texts, Add);
  Add(compilerToAsk());
  for (const auto &[Header, Source] : Build->Precompiled) {
    Add(Header);
    Add(Source);
  }
  All.value(Guesses);
  All.value(SaidToBe);
  All.value<uint8_t>(IsAmongCxx);
  All.value<uint8_t>(Instantiates);
  return digest(All.Bytes);
}

Expected<std::vector<Words>> Unit::commandLines(vfs::FileSystem &Files) const {
  Words Line = Command->words();
  if (Line.empty())
    return createStringError("its command is empty");
  dropWrappers(Line);
  const bool IsNvcc = compilerName(Line[0]) == "nvcc";
  if (IsNvcc)
    markOptionsFiles(Line);
  else
    appendFlags(Line, ExtraFlags);
  if (Error Failure = expandResponseFiles(Line, Command->Folder, Files))
    return Failure;
  dropDependencyOptions(Line);
  if (Command->File.empty())
    return linesFromFlags(*this, std::move(Line));

  if (IsNvcc) {
    std::vector<Words> Lines = linesFromNvcc(Line, File, Files);
    for (Words &One : Lines)
      appendFlags(One, ExtraFlags);
    return Lines;
  }
  dropOtherSources(Line, *Command);
  includeSourcesOfPrecompiled(Line, *this);
  std::vector<Words> Lines =
      standIn(*this, transfer(*this, std::move(Line)), Files);
  for (Words &One : Lines)
    dropUnknownFlags(One, typedFlags());
  return Lines;
}

Words Unit::typedFlags() const {
  Words Flags = ExtraFlags;
  if (Command->File.empty())
    append_range(Flags, drop_begin(Command->Words));
  return Flags;
}

} // namespace unify
