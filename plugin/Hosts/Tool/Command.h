//===- Command.h - What every command is given ------------------*- C++ -*-===//
//
// A command declares its options, parses, and returns its status. An error that
// it returns is printed for it, and the status is then Trouble.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_HOSTS_TOOL_COMMAND_H
#define UNIFY_HOSTS_TOOL_COMMAND_H

#include "Hosts/Tool/CommandLine.h"

namespace unify {

struct RepoOptions;
struct RuleChoice;

/// The exit status. Yes is a match for `search`, and clean for `check`.
enum class Status : uint8_t { Yes = 0, No = 1, Trouble = 2 };

/// Declares `--rules` and `--select`.
void addRuleOptions(CommandLine &Line, RuleChoice &Into);
/// Declares `-j`. Zero stands for one worker a core.
void addJobsOption(CommandLine &Line, unsigned &Into);
/// Declares `-p`, `--`, `--extra-arg`, `-j` and the options of the cache.
void addBuildOptions(CommandLine &Line, RepoOptions &Into);
/// Declares `--color`, which holds for all that the process prints.
void addColorOption(CommandLine &Line);
bool usesColor(const llvm::raw_ostream &OS);

/// Whether the reader of stdout has gone, as `head` does when it has enough.
bool isOutputClosed();

/// Prints `clang-unify: error: ...` and the like on stderr.
void printError(const llvm::Twine &Message);
void printWarning(const llvm::Twine &Message);
void printNote(const llvm::Twine &Message);

/// Ends the process. Output that could not be written makes it Trouble.
[[noreturn]] void leave(Status Result);

#define COMMAND(Name, Function, Operands, Summary)                             \
  llvm::Expected<Status> Function(CommandLine &Line);
#include "Hosts/Tool/Commands.def"

} // namespace unify

#endif // UNIFY_HOSTS_TOOL_COMMAND_H
