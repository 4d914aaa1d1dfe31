//===- Command.cpp - What every command is given --------------------------===//

#include "Hosts/Tool/Command.h"
#include "Repo/Options.h"
#include "Report/Report.h"
#include "Rules/Load/Yaml.h"
#include "Term/Display.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/WithColor.h"

using namespace llvm;

namespace unify {

StringRef CommandLine::Entry::name() const {
  return Syntax.substr(0, Syntax.find_first_of("= "));
}

void CommandLine::flag(StringRef Option, StringRef Help, bool &Into) {
  value(Option, Help, [&Into](StringRef) {
    Into = true;
    return Error::success();
  });
}

void CommandLine::value(StringRef Option, StringRef Help, Setter Set) {
  Entries.push_back({Option, Help, std::move(Set)});
}

void CommandLine::value(StringRef Option, StringRef Help, std::string &Into) {
  value(Option, Help, [&Into](StringRef Value) -> Error {
    if (Value.empty())
      return createStringError("it must not be empty");
    Into = Value;
    return Error::success();
  });
}

void CommandLine::list(StringRef Option, StringRef Help,
                       std::vector<std::string> &Into) {
  value(Option, Help, [&Into](StringRef Value) {
    Into.emplace_back(Value);
    return Error::success();
  });
}

void CommandLine::choice(StringRef Option, StringRef Help, std::string &Into) {
  value(Option, Help, [&Into, Option](StringRef Value) -> Error {
    const auto Choices = to_vector(split(Option.split('=').second, '|'));
    if (!is_contained(Choices, Value))
      return createStringError("expected one of " + join(Choices, ", "));
    Into = Value;
    return Error::success();
  });
}

void CommandLine::compilerFlags(std::optional<std::vector<std::string>> &Into) {
  Flags = &Into;
}

static bool isOption(StringRef Word) {
  const StringRef Rest = Word.ltrim('-');
  return Rest != Word && !Rest.empty() && isAlpha(Rest.front());
}

Error CommandLine::parseOption(size_t &Index) const {
  const StringRef Word = Words[Index];
  const bool IsLong = Word.starts_with("--");
  const StringRef Given = IsLong ? Word.split('=').first : Word.take_front(2);
  const auto Found =
      find_if(Entries, [&](const Entry &One) { return One.name() == Given; });
  if (Found == Entries.end()) {
    const auto Names = map_range(Entries, std::mem_fn(&Entry::name));
    const StringRef Typed = Word.split('=').first;
    const bool IsFlag =
        Flags && !IsLong && !is_contained(Names, ("-" + Typed).str());
    return misuse("there is no option '" + Typed + "'" +
                  (IsFlag ? "; compiler flags go after --"
                          : didYouMean(Typed, to_vector(Names))));
  }

  StringRef Value = Word.drop_front(Given.size());
  if (!Found->takesValue() && !Value.empty())
    return misuse(Given + " takes no value");
  if (Found->takesValue() && !Value.consume_front("=") && Value.empty()) {
    if (++Index == Words.size())
      return misuse(Given + " needs a value");
    Value = Words[Index];
  }
  if (Error Failure = Found->Set(Value))
    return createStringError("bad value '" + Value + "' for " + Given + ": " +
                             toString(std::move(Failure)));
  return Error::success();
}

Expected<std::vector<std::string>> CommandLine::parse(size_t Fewest,
                                                      size_t Most) {
  std::vector<std::string> Found;
  for (size_t Index = 0; Index < Words.size(); ++Index) {
    const StringRef Word = Words[Index];
    if (Word == "--") {
      append_range(Flags ? Flags->emplace() : Found,
                   Words.drop_front(Index + 1));
      break;
    }
    if (Word == "--help" || Word == "-h") {
      printHelp();
      leave(Status::Yes);
    }
    if (!isOption(Word))
      Found.emplace_back(Word);
    else if (Error Failure = parseOption(Index))
      return Failure;
  }
  if (Found.size() < Fewest)
    return misuse("too few operands");
  if (Found.size() > Most)
    return misuse("unexpected operand '" + Found[Most] + "'");
  return Found;
}

Error CommandLine::misuse(const Twine &Message) const {
  return createStringError(Message + "\nUsage: clang-unify " + Name + " " +
                           Operands + "\nRun 'clang-unify " + Name +
                           " --help' for its options.");
}

void CommandLine::printHelp() const {
  constexpr unsigned Column = 26;
  outs() << Summary << ".\n\nUsage: clang-unify " << Name << " [OPTION...] "
         << Operands << (Flags ? " [-- FLAG...]" : "") << "\n\nOptions:\n";
  const auto Print = [](StringRef Syntax, StringRef Help) {
    outs() << "  " << left_justify(Syntax, Column - 2) << "  " << Help << "\n";
  };
  for (const Entry &One : Entries)
    Print(One.Syntax, One.Help);
  if (Flags)
    Print("-- FLAG...", "Compile with these flags, and use no database");
  Print("--help", "Show this");
}

static Error parseSize(StringRef Text, uint64_t &Bytes) {
  uint64_t Count = 0;
  const bool IsNumber = !Text.consumeInteger(10, Count);
  const size_t Unit = StringRef("KMGT").find_insensitive(Text);
  if (!IsNumber || Count == 0 || Text.size() > 1 || Unit == StringRef::npos)
    return createStringError("expected a size such as 500M or 20G");
  Bytes = SaturatingMultiply(Count, uint64_t{1} << 10 * (Unit + Text.size()));
  return Error::success();
}

void addJobsOption(CommandLine &Line, unsigned &Into) {
  Line.value("-j N", "Use N workers (default: one a core)",
             [&Into](StringRef Value) -> Error {
               if (Value.getAsInteger(10, Into) || Into > 4096)
                 return createStringError("expected a number up to 4096");
               return Error::success();
             });
}

void addBuildOptions(CommandLine &Line, RepoOptions &Into) {
  Line.value("-p BUILD_DIR", "Use the compilation database in this folder",
             Into.Database);
  Line.compilerFlags(Into.Flags);
  Line.list("--extra-arg=FLAG", "Add a flag to every compile command",
            Into.ExtraFlags);
  addJobsOption(Line, Into.Jobs);
  Line.value("--no-cache", "Neither read nor write the cache",
             [&Into](StringRef) {
               Into.UseCache = false;
               return Error::success();
             });
  Line.value("--cache-dir=DIR",
             "Keep the cache here (default: ~/.cache/clang-unify)",
             Into.CacheFolder);
  Line.value(
      "--cache-size=SIZE", "Keep the cache below this size (default: 5G)",
      [&Into](StringRef Value) { return parseSize(Value, Into.CacheBytes); });
}

static void print(HighlightColor Color, StringRef Label, const Twine &Message) {
  outs().flush();
  std::string Text;
  for (const std::string All = Message.str();
       const StringRef Line : split(All, '\n'))
    Text += printable(Line) + "\n";
  errs() << "clang-unify: ";
  WithColor(errs(), Color,
            wantsColor(errs()) ? ColorMode::Enable : ColorMode::Disable)
      << Label;
  errs() << Text;
}

void printError(const Twine &Message) {
  print(HighlightColor::Error, "error: ", Message);
}

void printWarning(const Twine &Message) {
  print(HighlightColor::Warning, "warning: ", Message);
}

void printNote(const Twine &Message) {
  print(HighlightColor::Remark, "note: ", Message);
}

void leave(Status Result) {
  outs().flush();
  // A reader such as `head` that has seen enough is no failure.
  if (const std::error_code Failure = outs().error();
      Failure && Failure != std::errc::broken_pipe) {
    printError("cannot write the results: " + Failure.message());
    Result = Status::Trouble;
  }
  outs().clear_error();
  errs().clear_error();
  std::exit(static_cast<int>(Result));
}

} // namespace unify
