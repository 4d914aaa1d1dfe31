//===- Unit.cpp - A file and how to compile it ----------------------------===//

#include "Repo/Build/Unit.h"
#include "Lower/Frontend.h"

#include "clang/Tooling/CompilationDatabase.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"
#include "llvm/TargetParser/Triple.h"

using namespace llvm;

namespace unify {
namespace {

using Words = std::vector<std::string>;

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

/// Splits as a shell does. LLVM's own splitter takes a backslash for an escape
/// in any quotes, which changes the strings that -D defines.
Words splitLine(StringRef Line) {
  Words Result;
  bool InWord = false;
  char Quote = 0;
  for (size_t I = 0; I < Line.size(); ++I) {
    const char C = Line[I];
    const bool WasInWord = std::exchange(InWord, Quote != 0 || !isSpace(C));
    if (!InWord)
      continue;
    if (!WasInWord)
      Result.emplace_back();
    if (C == '\\' && I + 1 < Line.size() &&
        (Quote == 0 ||
         (Quote == '"' && StringRef("\"\\$`").contains(Line[I + 1]))))
      Result.back() += Line[++I];
    else if (Quote == 0 ? C == '"' || C == '\'' : C == Quote)
      Quote ^= C;
    else
      Result.back() += C;
  }
  return Result;
}

void dropWrappers(Words &Line) {
  const auto IsWrapper = [](StringRef Word) {
    static constexpr StringLiteral Wrappers[] = {
        "buildcache", "ccache", "distcc", "env", "gomacc", "icecc", "sccache"};
    return is_contained(Wrappers, sys::path::stem(Word)) || Word.contains('=');
  };
  // In `distcc -c a.c` the wrapper stands for the compiler.
  while (Line.size() > 2 && IsWrapper(Line[0]) &&
         !StringRef(Line[1]).starts_with("-"))
    Line.erase(Line.begin());
}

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
}

/// A cross compiler has its target in its name: `arm-none-eabi-gcc-12`.
void addTargetOfCompiler(Words &Line) {
  const StringRef Target =
      sys::path::filename(Line[0]).rtrim("0123456789.-").rsplit('-').first;
  if (Triple(Target).getArch() != Triple::UnknownArch)
    Line.insert(Line.begin() + 1, ("--target=" + Target).str());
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

void appendFlags(Words &Line, ArrayRef<std::string> Flags) {
  Line.insert(find(Line, "--"), Flags.begin(), Flags.end());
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
  All.value(Guesses);
  All.value(SaidToBe);
  All.value<uint8_t>(IsAmongCxx);
  return digest(All.Bytes);
}

Expected<std::vector<Words>> Unit::commandLines(vfs::FileSystem &Files) const {
  Words Line =
      Command->Words.empty() ? splitLine(Command->Line) : Command->Words;
  if (Line.empty())
    return createStringError("its command is empty");
  dropWrappers(Line);
  appendFlags(Line, ExtraFlags);
  if (Error Failure = expandResponseFiles(Line, Command->Folder, Files))
    return Failure;
  dropDependencyOptions(Line);
  if (Command->File.empty())
    return linesFromFlags(*this, std::move(Line));

  dropOtherSources(Line, *Command);
  addTargetOfCompiler(Line);
  const auto TransferTo = [&](StringRef Name) {
    return clang::tooling::transferCompileCommand(
               {Command->Folder, Command->WrittenFile, std::move(Line), ""},
               Name)
        .CommandLine;
  };
  if (isSource(SaidToBe)) {
    // The name of that language drops the flags that are for the other.
    const bool IsCxx = SaidToBe == FileKind::CxxSource;
    Line = TransferTo(File + (IsCxx ? ".cpp" : ".c"));
    Line.back() = File;
    appendFlags(Line, {IsCxx ? "-xc++" : "-xc"});
  } else if (Command->File != File) {
    Line = TransferTo(File);
  }
  return std::vector<Words>{Line};
}

Words Unit::typedFlags() const {
  Words Flags = ExtraFlags;
  if (Command->File.empty())
    append_range(Flags, drop_begin(Command->Words));
  return Flags;
}

} // namespace unify
