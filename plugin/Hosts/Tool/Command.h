//===- Command.h - What every command is given ------------------*- C++ -*-===//
//
// A command declares its options, parses, and returns its status. An error that
// it returns is printed for it, and the status is then Trouble.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_HOSTS_TOOL_COMMAND_H
#define UNIFY_HOSTS_TOOL_COMMAND_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/Error.h"

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace unify {

struct RepoOptions;

/// The exit status. Yes is a match for `search`, and clean for `check`.
enum class Status : uint8_t { Yes = 0, No = 1, Trouble = 2 };

/// The words after the command's name. Options are named with their dashes,
/// stand anywhere, and take a value as `--name=V`, `--name V`, `-jV` or `-j V`.
/// A word such as `-$x` or `-1` is an operand.
class CommandLine {
public:
  using Setter = std::function<llvm::Error(llvm::StringRef Value)>;
  static constexpr size_t Any = ~size_t{0};

  CommandLine(llvm::StringRef Name, llvm::StringRef Operands,
              llvm::StringRef Summary, llvm::ArrayRef<const char *> Words)
      : Name(Name), Operands(Operands), Summary(Summary), Words(Words) {}

  void flag(llvm::StringRef Option, llvm::StringRef Help, bool &Into);
  /// \p Option is written as in --help: `--rules=FILE` or `-j N`.
  void value(llvm::StringRef Option, llvm::StringRef Help, std::string &Into);
  void value(llvm::StringRef Option, llvm::StringRef Help, Setter Set);
  /// An option that may be repeated.
  void list(llvm::StringRef Option, llvm::StringRef Help,
            std::vector<std::string> &Into);
  /// \p Option lists the values that it takes: `--format=text|json`.
  void choice(llvm::StringRef Option, llvm::StringRef Help, std::string &Into);
  /// Takes the words after `--`, which are otherwise operands.
  void compilerFlags(std::optional<std::vector<std::string>> &Into);

  /// Sets the options and returns the operands. For --help it prints and exits.
  llvm::Expected<std::vector<std::string>> parse(size_t Fewest = 0,
                                                 size_t Most = Any);

  /// An error that also says how the command is used.
  llvm::Error misuse(const llvm::Twine &Message) const;

private:
  struct Entry {
    llvm::StringRef Syntax, Help;
    Setter Set;

    llvm::StringRef name() const;
    bool takesValue() const { return name() != Syntax; }
  };

  llvm::Error parseOption(size_t &Index) const;
  void printHelp() const;

  llvm::StringRef Name, Operands, Summary;
  llvm::ArrayRef<const char *> Words;
  std::vector<Entry> Entries;
  std::optional<std::vector<std::string>> *Flags = nullptr;
};

/// Declares `-j`. Zero stands for one worker a core.
void addJobsOption(CommandLine &Line, unsigned &Into);
/// Declares `-p`, `--`, `--extra-arg`, `-j` and the options of the cache.
void addBuildOptions(CommandLine &Line, RepoOptions &Into);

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
