//===- Main.cpp - The clang-unify command ---------------------------------===//

#include "BuildConfig.h"
#include "Hosts/Tool/Command.h"
#include "Hosts/Tool/Heap.h"
#include "Rules/Load/Yaml.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/raw_ostream.h"

#include <csignal>

using namespace llvm;
using namespace unify;

namespace {

struct Command {
  StringRef Name, Operands, Summary;
  Expected<Status> (*Run)(CommandLine &);
};

constexpr Command Commands[] = {
#define COMMAND(Name, Function, Operands, Summary)                             \
  {Name, Operands, Summary, Function},
#include "Hosts/Tool/Commands.def"
};

void printHelp(raw_ostream &OS) {
  OS << R"(Finds, checks and rewrites C and C++ with patterns that look like code.

Usage: clang-unify COMMAND [OPTION...]

Examples:
  clang-unify search 'memcpy($to, $from, sizeof($to))'
  clang-unify search '${s: std::string}.length()' --rewrite='$s.size()' --diff
  clang-unify check src

Commands:
)";
  for (const Command &One : Commands)
    OS << "  " << left_justify(One.Name, 10) << One.Summary << "\n";
  OS << R"(
Options:
  --help                Show this; after a command, show that command's options
  --version             Show the version, and that of LLVM
  --print-plugin        Show the path of the compiler and analyzer plugin
  --print-tidy-module   Show the path of the clang-tidy module
)";
}

/// Libraries are beside the command as installed, or as built.
Expected<Status> printLibrary(StringRef Name) {
  static char InThisProgram;
  const std::string Self =
      sys::fs::getMainExecutable("clang-unify", &InThisProgram);
  const StringRef Bin = sys::path::parent_path(Self);
  for (const StringRef Folder : {UNIFY_PLUGIN_DIR, "../lib"}) {
    SmallString<256> Path;
    if (!sys::fs::real_path(Bin + "/" + Folder + "/" + Name, Path)) {
      outs() << Path << "\n";
      return Status::Yes;
    }
  }
  return createStringError("cannot find " + Name + " in " + Bin +
                           "/" UNIFY_PLUGIN_DIR " or " + Bin + "/../lib");
}

Expected<Status> run(ArrayRef<const char *> Words) {
  if (Words.empty()) {
    printHelp(errs());
    return Status::Trouble;
  }
  const StringRef Name = Words.front();
  if (Name == "help" && Words.size() > 1)
    return run({Words[1], "--help"});
  if (Name == "--help" || Name == "-h" || Name == "help") {
    printHelp(outs());
    return Status::Yes;
  }
  if (Name == "--version") {
    outs() << "clang-unify " UNIFY_VERSION " (LLVM " LLVM_VERSION_STRING ")\n";
    return Status::Yes;
  }
  if (Name == "--print-plugin")
    return printLibrary("UnifyPlugin.so");
  if (Name == "--print-tidy-module")
    return printLibrary("UnifyTidy.so");

  std::vector<StringRef> Names;
  for (const Command &One : Commands) {
    Names.push_back(One.Name);
    if (One.Name == Name) {
      CommandLine Line(One.Name, One.Operands, One.Summary, Words.drop_front());
      return One.Run(Line);
    }
  }
  return createStringError("there is no command '" + Name + "'" +
                           didYouMean(Name, Names) +
                           "\nRun 'clang-unify --help' for a list.");
}

} // namespace

int main(int Count, char **Words) {
  useHugePages();
  // A write that fails is then an error to handle, and not the end of the run.
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);

  Status Result = Status::Trouble;
  if (Error Failure = run({Words + 1, Words + Count}).moveInto(Result))
    printError(toString(std::move(Failure)));
  leave(Result);
}
