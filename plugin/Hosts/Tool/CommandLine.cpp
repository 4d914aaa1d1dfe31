//===- CommandLine.cpp - Options, operands and --help ---------------------===//

#include "Hosts/Tool/CommandLine.h"
#include "Hosts/Tool/Command.h"
#include "Rules/Load/Yaml.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/raw_ostream.h"

using namespace llvm;

namespace unify {

StringRef CommandLine::Entry::valueSyntax() const {
  const size_t Comma = Syntax.find(", ");
  return Syntax.substr(
      Syntax.find_first_of("[= ", Comma == StringRef::npos ? 0 : Comma + 2));
}

SmallVector<StringRef, 2> CommandLine::Entry::names() const {
  return to_vector<2>(split(Syntax.drop_back(valueSyntax().size()), ", "));
}

void CommandLine::example(StringRef Purpose, StringRef Arguments) {
  Examples.emplace_back(Purpose, Arguments);
}

void CommandLine::flag(StringRef Option, StringRef Help, bool &Into) {
  value(Option, Help, [&Into](StringRef) {
    Into = true;
    return Error::success();
  });
}

void CommandLine::value(StringRef Option, StringRef Help, Setter Set) {
  Entries.push_back({Option, Help, Group, std::move(Set)});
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
  value("-- FLAG...", "Compile with these flags, and use no database", nullptr);
}

static bool isOption(StringRef Word) {
  const StringRef Rest = Word.ltrim('-');
  return Rest != Word && !Rest.empty() && isAlpha(Rest.front());
}

const CommandLine::Entry *CommandLine::find(StringRef Option) const {
  const auto Found = find_if(Entries, [&](const Entry &One) {
    return One.Set && is_contained(One.names(), Option);
  });
  return Found == Entries.end() ? nullptr : &*Found;
}

Error CommandLine::unknown(StringRef Word) const {
  SmallVector<StringRef> Names;
  for (const Entry &One : Entries)
    if (One.Set)
      append_range(Names, One.names());
  const StringRef Typed = Word.split('=').first;
  const bool IsFlag =
      Flags && !Typed.starts_with("--") && !find(("-" + Typed).str());
  return misuse(
      "there is no option '" + Typed + "'" +
      (IsFlag ? "; compiler flags go after --" : didYouMean(Typed, Names)));
}

/// \p Rest is what follows the name \p Given in the word at \p Index.
Error CommandLine::set(const Entry &Option, StringRef Given, StringRef Rest,
                       size_t &Index) const {
  const StringRef Wanted = Option.valueSyntax();
  if (Wanted.empty() && !Rest.empty())
    return misuse(Given + " takes no value");
  if (!Wanted.empty() && !Rest.consume_front("=") && Rest.empty() &&
      !Wanted.starts_with("[")) {
    if (++Index == Words.size())
      return misuse(Given + " needs a value");
    Rest = Words[Index];
  }
  if (Error Failure = Option.Set(Rest))
    return createStringError("bad value '" + Rest + "' for " + Given + ": " +
                             toString(std::move(Failure)));
  return Error::success();
}

Error CommandLine::parseOption(size_t &Index) const {
  const StringRef Word = Words[Index];
  const StringRef Typed = Word.split('=').first;
  if (Word.starts_with("--")) {
    const Entry *Option = find(Typed);
    return Option ? set(*Option, Typed, Word.drop_front(Typed.size()), Index)
                  : unknown(Word);
  }
  // `-glob=x` lacks a dash; it is not `-g lob=x`.
  if (find(("-" + Typed).str()))
    return unknown(Word);
  for (StringRef Rest = Word.drop_front(); !Rest.empty();) {
    const std::string Given{'-', Rest.front()};
    const Entry *Option = find(Given);
    if (!Option)
      return unknown(Word);
    Rest = Rest.drop_front();
    if (!Option->valueSyntax().empty() || Rest.starts_with("="))
      return set(*Option, Given, Rest, Index);
    if (Error Failure = set(*Option, Given, "", Index))
      return Failure;
  }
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

static void printOption(StringRef Syntax, StringRef Help) {
  constexpr unsigned Width = 24;
  outs() << "  " << left_justify(Syntax, Width);
  if (Syntax.size() > Width)
    (outs() << "\n").indent(Width + 2);
  outs() << "  " << Help << "\n";
}

void CommandLine::printHelp() const {
  outs() << Summary << ".\n\nUsage: clang-unify " << Name << " [OPTION...] "
         << Operands << (Flags ? " [-- FLAG...]" : "") << "\n";
  if (!Examples.empty())
    outs() << "\nExamples:\n";
  for (const auto &[Purpose, Arguments] : Examples)
    outs() << "  # " << Purpose << "\n  clang-unify " << Name
           << (Arguments.empty() ? "" : " ") << Arguments << "\n";

  constexpr std::pair<OptionGroup, const char *> Headings[] = {
      {OptionGroup::Own, "Options"},     {OptionGroup::Files, "Which code"},
      {OptionGroup::Output, "Output"},   {OptionGroup::Fixes, "Fixes"},
      {OptionGroup::Build, "The build"}, {OptionGroup::Running, "The run"}};
  for (const auto &[Each, Heading] : Headings) {
    const auto Members = make_filter_range(
        Entries, [Each](const Entry &One) { return One.Group == Each; });
    if (Members.empty() && Each != OptionGroup::Own)
      continue;
    outs() << "\n" << Heading << ":\n";
    for (const Entry &One : Members)
      printOption(One.Syntax, One.Help);
    if (Each == OptionGroup::Own)
      printOption("-h, --help", "Show this");
  }
}

} // namespace unify
