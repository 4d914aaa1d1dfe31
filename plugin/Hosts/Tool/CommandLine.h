//===- CommandLine.h - Options, operands and --help -------------*- C++ -*-===//
//
// The man page and the completion are made from --help, so an option is
// declared in one place.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_HOSTS_TOOL_COMMANDLINE_H
#define UNIFY_HOSTS_TOOL_COMMANDLINE_H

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

/// The headings of --help, in its order.
enum class OptionGroup : uint8_t { Own, Files, Output, Fixes, Build, Running };

/// The words after the command's name. Options stand anywhere, and take a value
/// as `--name=V`, `--name V`, `-jV` or `-j V`. `-ab` is `-a -b`. A word such as
/// `-$x` or `-1` is an operand.
///
/// An option is declared as --help shows it: `--fix`, `-j N`, `--rules=FILE`,
/// `-g, --glob=GLOB`, or `--changed[=REF]` if the value may be left out.
class CommandLine {
public:
  using Setter = std::function<llvm::Error(llvm::StringRef Value)>;
  static constexpr size_t Any = ~size_t{0};

  CommandLine(llvm::StringRef Name, llvm::StringRef Operands,
              llvm::StringRef Summary, llvm::ArrayRef<const char *> Words)
      : Name(Name), Operands(Operands), Summary(Summary), Words(Words) {}

  /// \p Arguments are what follows the command's name.
  void example(llvm::StringRef Purpose, llvm::StringRef Arguments);
  /// Sets the heading of the options that are declared next.
  void group(OptionGroup Next) { Group = Next; }

  void flag(llvm::StringRef Option, llvm::StringRef Help, bool &Into);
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
    OptionGroup Group;
    Setter Set;

    llvm::SmallVector<llvm::StringRef, 2> names() const;
    /// What follows the names: "", " N", "=FILE" or "[=REF]".
    llvm::StringRef valueSyntax() const;
  };

  const Entry *find(llvm::StringRef Option) const;
  llvm::Error unknown(llvm::StringRef Word) const;
  llvm::Error set(const Entry &Option, llvm::StringRef Given,
                  llvm::StringRef Rest, size_t &Index) const;
  llvm::Error parseOption(size_t &Index) const;
  void printHelp() const;

  llvm::StringRef Name, Operands, Summary;
  llvm::ArrayRef<const char *> Words;
  std::vector<std::pair<llvm::StringRef, llvm::StringRef>> Examples;
  std::vector<Entry> Entries;
  OptionGroup Group = OptionGroup::Own;
  std::optional<std::vector<std::string>> *Flags = nullptr;
};

} // namespace unify

#endif // UNIFY_HOSTS_TOOL_COMMANDLINE_H
