//===- Faults.cpp - Errors as findings, for an editor to show -------------===//

#include "Driver/Editing/Faults.h"

#include "Driver/Examples.h"
#include "Rules/Load/Config.h"

#include "llvm/Support/Path.h"
#include "llvm/Support/Regex.h"

using namespace llvm;

namespace unify {

Finding faultIn(const SourceFile &File, StringRef Message, Severity Level) {
  // Further lines show the place, which an editor does better.
  Message = Message.split('\n').first;
  StringRef Rest = Message;
  unsigned Line = 0, Column = 0;
  if (!Rest.consume_front(File.path()) || !Rest.consume_front(":") ||
      Rest.consumeInteger(10, Line) || !Rest.consume_front(":") ||
      Rest.consumeInteger(10, Column) || !Rest.consume_front(": "))
    std::tie(Rest, Line, Column) = std::tuple(Message, 1, 1);
  Line = std::clamp(Line, 1U, File.lineCount());
  const uint32_t Start = File.lineStart(Line);
  const uint32_t End = Start + File.line(Line).size();
  return {.Where =
              File.place(std::min(Start + std::max(Column, 1U) - 1, End), End),
          .Level = Level,
          .Message = Rest.str()};
}

static bool looksLikeRules(StringRef Text) {
  const auto HasKey = [&](StringRef Keys) {
    return Regex(("^(\xEF\xBB\xBF)?(" + Keys + "):").str(), Regex::Newline)
        .match(Text);
  };
  return HasKey("id|helper") && HasKey("match|where");
}

/// \p Own, with the files whose helpers it shares. None if it is no rule file.
static std::vector<RuleFile> loadedWith(RuleFile Own,
                                        const RuleChoice &Choice) {
  std::vector<std::string> Paths = Choice.Paths;
  // Bad settings are shown in their own file.
  if (Paths.empty())
    Paths = expectedToOptional(Config::find(sys::path::parent_path(Own.Name)))
                .value_or(Config())
                .RulePaths;
  auto Files = expectedToOptional(readRuleFiles(Paths))
                   .value_or(std::vector<RuleFile>());
  const size_t Listed = std::erase_if(Files, [&](const RuleFile &One) {
    return resolvePath(One.Name) == Own.Name;
  });
  if (Listed == 0 && !looksLikeRules(Own.Bytes))
    return {};
  if (Listed == 0 && none_of(Paths, [&](StringRef Folder) {
        return isWithin(Own.Name, resolvePath(Folder));
      }))
    Files.clear();
  // Of two rules with one id, the later gets the error.
  Files.push_back(std::move(Own));
  return Files;
}

Outcome checkRuleFile(StringRef Path, StringRef Text,
                      const RuleChoice &Choice) {
  Outcome Result;
  Result.Files->add(Path, Text);
  const SourceFile &File = cantFail(Result.Files->get(Path));
  const auto Add = [&](StringRef Message) {
    Result.Findings.push_back(faultIn(File, Message, Severity::Error));
  };

  const RuleFile Own{Path.str(), Text.str()};
  if (sys::path::filename(Path) == SettingsFileName) {
    Expected<Config> Settings = Config::parse(Own);
    if (Error Failure =
            Settings ? listRules(*Settings).takeError() : Settings.takeError())
      Add(toString(std::move(Failure)));
    return Result;
  }
  Expected<std::vector<Rule>> Rules = parseRules(loadedWith(Own, Choice));
  if (!Rules) {
    Add(toString(Rules.takeError()));
    return Result;
  }
  for (const Rule &One : *Rules)
    if (One.Examples && One.Origin.File == Path)
      for (const ExampleFault &Fault : runExamples(One).Faults)
        Add(Fault.Where.str() + ": " + Fault.Message);
  return Result;
}

} // namespace unify
