//===- Compilers.cpp - Which of a build's compilers may be run ------------===//

#include "Repo/Build/Compilers.h"
#include "Support/FileNames.h"
#include "Support/PathGlob.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"

#include <csignal>
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

using namespace llvm;

namespace unify {
namespace {

/// Whether \p Flag chooses a target, a language or a library, and can name no
/// file.
bool isSafeToPass(StringRef Flag) {
  static constexpr StringLiteral Families[] = {
      "-m", "-std=", "--std=", "-stdlib=", "-nostdinc", "-specs=", "--specs="};
  static constexpr StringLiteral Single[] = {
      "-ansi",          "-fshort-enums",     "-fno-short-enums",
      "-fsigned-char",  "-funsigned-char",   "-fno-signed-char",
      "-ffreestanding", "-fno-unsigned-char"};
  if (Flag.starts_with("-mllvm") || Flag.starts_with("-mmlir") ||
      !all_of(Flag, [](char C) {
        return isAlnum(C) || StringRef("=+-_.,").contains(C);
      }))
    return false;
  return is_contained(Single, Flag) || any_of(Families, [&](StringRef Family) {
           return Flag.starts_with(Family);
         });
}

Words questionFor(StringRef Program, const Words &Line, StringRef Folder,
                  bool IsCxx) {
  Words Question = {Program.str()};
  for (size_t I = 1; I < Line.size(); ++I)
    if (StringRef(Line[I]).starts_with("-X") || Line[I] == "-mllvm")
      ++I;
    else if (isSafeToPass(Line[I]))
      Question.push_back(Line[I]);
  for (const StringRef Flag : {"--target", "-target"})
    for (const StringRef Target : valuesOf(Line, Flag))
      if (!Target.contains('/'))
        Question.push_back(("--target=" + Target).str());
  // Under --sysroot GCC looks for specs too, which can run anything.
  const bool IsClang = compilerName(Program).contains("clang");
  for (const StringRef Flag : {"--sysroot", "-isysroot"})
    for (const StringRef Root : valuesOf(Line, Flag))
      Question.push_back((IsClang ? "--sysroot=" : "-isysroot") +
                         joinPath(Folder, Root));
  append_range(Question,
               Words{"-E", "-dM", "-v", IsCxx ? "-xc++" : "-xc", "-"});
  return Question;
}

/// Both streams of \p Command, if it succeeds. It runs in the top folder, so
/// that no relative path leads into the project.
std::optional<std::string> outputOf(const Words &Command, StringRef Path) {
  int Ends[2];
  if (pipe(Ends) != 0)
    return std::nullopt;
  const pid_t Process = fork();
  if (Process == 0) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
    dup2(Ends[1], STDOUT_FILENO);
    dup2(Ends[1], STDERR_FILENO);
    setenv("PATH", Path.str().c_str(), 1);
    setenv("LC_ALL", "C", 1);
    // Clang reads the first three itself, and the others have a file written.
    for (const char *Name : {"CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH",
                             "DEPENDENCIES_OUTPUT", "SUNPRO_DEPENDENCIES"})
      unsetenv(Name);
    std::vector<char *> Arguments;
    for (const std::string &Word : Command)
      Arguments.push_back(const_cast<char *>(Word.c_str()));
    Arguments.push_back(nullptr);
    if (chdir("/") == 0)
      execv(Arguments[0], Arguments.data());
    _exit(1);
  }
  close(Ends[1]);
  SmallString<0> Output;
  consumeError(sys::fs::readNativeFileToEOF(Ends[0], Output));
  close(Ends[0]);
  int Status = 1;
  if (Process > 0)
    sys::RetryAfterSignal(-1, waitpid, Process, &Status, 0);
  return Status == 0 ? std::optional(std::string(Output)) : std::nullopt;
}

} // namespace

Compilers::Compilers(ArrayRef<std::string> Allowed, ArrayRef<StringRef> Project)
    : Allowed(Allowed) {
  const std::string Home = sys::Process::GetEnv("HOME").value_or("/");
  for (const StringRef Folder : Project)
    for (const StringRef Around : foldersUpFrom(Folder))
      // The home folder has the user's own tools, and may be above any project.
      if (isWithin(Home, Around)
              ? Around == Folder && Around == checkoutOf(Around)
              : Around == Folder || sys::fs::exists(joinPath(Around, ".git")))
        Untrusted.emplace_back(Around);
  const std::string Variable = sys::Process::GetEnv("PATH").value_or("");
  for (const StringRef Folder : split(Variable, ':'))
    if (Folder.starts_with("/"))
      Path.emplace_back(Folder);
}

bool Compilers::isWorthAsking(StringRef Compiler) {
  const StringRef Name = compilerName(Compiler);
  const StringRef Last = Name.substr(Name.rfind('-') + 1);
  return is_contained({"cc", "c++", "gcc", "g++", "emcc", "em++", "mpicc",
                       "mpicxx", "mpic++"},
                      Last) ||
         (Last != Name && (Last == "clang" || Last == "clang++"));
}

bool Compilers::isInProject(StringRef Path) const {
  // A link counts both where it lies and where it leads.
  for (const std::string &Real :
       {resolvePath(sys::path::parent_path(Path)), resolvePath(Path)})
    if (any_of(Untrusted,
               [&](StringRef Folder) { return isWithin(Real, Folder); }))
      return true;
  return false;
}

std::string Compilers::search(StringRef Compiler) const {
  const bool IsBare = !Compiler.contains('/');
  const auto IsAllowed = [&](StringRef Program) {
    return any_of(Allowed, [&](StringRef Glob) {
      return globMatchesPath(Glob, Program);
    });
  };
  if (!IsBare) {
    // Dots and links must not lead out of what a glob allows.
    const std::string Real =
        joinPath(resolvePath(sys::path::parent_path(Compiler)),
                 sys::path::filename(Compiler));
    if (IsAllowed(Real) || (!Compiler.contains("/../") && IsAllowed(Compiler)))
      return sys::fs::can_execute(Real) ? Real : "";
  }
  if (Allowed.empty() && !isWorthAsking(Compiler))
    return "";
  for (const std::string &Folder : Path)
    if (std::string Program = joinPath(Folder, sys::path::filename(Compiler));
        sys::fs::can_execute(Program) &&
        (IsBare || sys::fs::equivalent(Program, Compiler)))
      return isWorthAsking(Compiler) || IsAllowed(Program) ? Program : "";
  return "";
}

StringRef Compilers::locate(StringRef Compiler, StringRef Folder) const {
  const std::scoped_lock Guard(Lock);
  const auto [Entry, IsNew] = Programs.try_emplace(
      Compiler.contains('/') ? joinPath(Folder, Compiler) : Compiler.str());
  if (IsNew)
    if (std::string Program = search(Entry->first);
        !Program.empty() && !isInProject(Program))
      Entry->second = std::move(Program);
  return Entry->second;
}

const CompilerFacts *Compilers::ask(StringRef Program, const Words &Line,
                                    StringRef Folder, bool IsCxx) const {
  const std::scoped_lock Guard(Lock);
  Words Question = questionFor(Program, Line, Folder, IsCxx);
  const auto [Entry, IsNew] = Answers.try_emplace(Question);
  if (IsNew) {
    // A wrapper such as ccache goes on to search PATH itself.
    Words Trusted = Path;
    erase_if(Trusted, [&](StringRef One) { return isInProject(One); });
    std::optional<std::string> Output = outputOf(Question, join(Trusted, ":"));
    // The specs may belong to a library that is not installed.
    if (!Output && std::erase_if(Question, [](StringRef Flag) {
          return Flag.contains("-specs=");
        }))
      Output = outputOf(Question, join(Trusted, ":"));
    if (Output)
      Entry->second = CompilerFacts::read(*Output);
  }
  return Entry->second ? &*Entry->second : nullptr;
}

} // namespace unify
