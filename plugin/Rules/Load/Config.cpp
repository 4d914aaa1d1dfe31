//===- Config.cpp - .clang-unify.yaml and the choice of rules -------------===//

#include "Rules/Load/Config.h"

#include "Rewrite/Syntax/Style.h"
#include "Rules/Load/Yaml.h"
#include "Support/FileNames.h"
#include "Support/PathGlob.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/GlobPattern.h"
#include "llvm/Support/Path.h"

using namespace llvm;
namespace path = sys::path;

namespace unify {

namespace {

std::string resolve(StringRef Folder, const YamlNode &Node) {
  SmallString<128> Path(path::is_absolute(Node.text()) ? "" : Folder);
  path::append(Path, Node.Value);
  path::remove_dots(Path);
  return Path.str().str();
}

/// Turns rules on and off as \p List, which is "GLOB,-GLOB,...", says.
Error applySelection(StringRef List, MutableArrayRef<std::vector<Rule>> Sets) {
  SmallVector<StringRef> Globs;
  SplitString(List, Globs, ", \t\n");
  std::vector<std::pair<Rule &, bool>> Rules;
  for (std::vector<Rule> &Set : Sets)
    for (Rule &R : Set)
      Rules.emplace_back(R, R.Enabled);
  if (!Globs.empty() && !Globs.front().starts_with("-"))
    for (const auto &[R, WasOn] : Rules)
      R.Enabled = false;

  for (const StringRef Whole : Globs) {
    StringRef Text = Whole;
    const bool On = !Text.consume_front("-");
    const bool ByTag = Text.consume_front("tag:");
    const std::string Lower = Text.lower();
    Expected<GlobPattern> Glob = GlobPattern::create(Lower);
    if (!Glob)
      return createStringError("cannot select '" + Whole +
                               "': " + toString(Glob.takeError()));
    const auto Matches = [&](StringRef S) { return Glob->match(S.lower()); };
    bool Any = false;
    std::vector<StringRef> Names;
    for (const auto &[R, WasOn] : Rules) {
      append_range(Names, ByTag ? ArrayRef(R.About.Tags) : ArrayRef(R.Id));
      if (ByTag ? any_of(R.About.Tags, Matches)
                : Matches(R.Id) || Matches("unify-" + R.Id) ||
                      (Text == "default" && WasOn)) {
        R.Enabled = On;
        Any = true;
      }
    }
    if (On && !Any && Text != "default")
      return createStringError("no rule is selected by '" + Whole + "'" +
                               didYouMean(Text, Names, ByTag ? "tag:" : ""));
  }
  return Error::success();
}

} // namespace

Expected<Config> Config::find(StringRef Folder) {
  SmallString<128> Real;
  if (const std::error_code Why =
          sys::fs::real_path(Folder.empty() ? "." : Folder, Real))
    return createStringError(Folder + ": " + Why.message());
  for (StringRef Up = Real; !Up.empty(); Up = path::parent_path(Up)) {
    SmallString<128> Candidate(Up);
    path::append(Candidate, SettingsFileName);
    if (!sys::fs::is_regular_file(Candidate))
      continue;
    Expected<std::vector<RuleFile>> Files =
        readRuleFiles(Candidate.str().str());
    if (!Files)
      return Files.takeError();
    return parse(Files->front());
  }
  return Config();
}

Expected<Config> Config::parse(const RuleFile &File) {
  Config Result;
  Result.Path = File.Name;
  const StringRef Folder = path::parent_path(File.Name);
  const YamlFile Yaml(File);
  if (Yaml.documents().size() > 1)
    Yaml.documents()[1].fail("the settings are one document; rules go in "
                             "files of their own, named under 'rules'");
  if (Yaml.documents().empty() ||
      !Yaml.documents()[0].checkKeys(
          "the settings", {"rules", "builtin", "select", "exclude", "build",
                           "read", "models", "format-style"})) {
    if (Error E = Yaml.error())
      return E;
    return Result;
  }

  const YamlNode &Root = Yaml.documents()[0];
  const auto Items = [&](StringRef Key) {
    const YamlNode *Node = Root.find(Key);
    return Node && Node->Is != YamlNode::Shape::Empty ? Node->items()
                                                      : ArrayRef<YamlNode>();
  };
  for (const YamlNode &Item : Items("rules")) {
    if (Item.Is == YamlNode::Shape::Map)
      Item.fail("expected the path of a rule file or folder");
    if (!sys::fs::exists(Result.RulePaths.emplace_back(resolve(Folder, Item))))
      Item.fail("there is no file or folder '" + Result.RulePaths.back() + "'");
  }
  for (const YamlNode &Item : Items("models"))
    if (!sys::fs::is_regular_file(
            Result.Models.emplace_back(resolve(Folder, Item))))
      Item.fail("there is no file '" + Result.Models.back() + "'");
  const YamlNode *Builtin = Root.find("builtin");
  Result.Builtin = Builtin ? Builtin->flag() : Result.RulePaths.empty();
  for (const YamlNode &Item : Items("select"))
    Result.Select.push_back(Item.text().str());
  if (const YamlNode *Build = Root.find("build"))
    Result.BuildFolder = resolve(Folder, *Build);
  if (const YamlNode *Style = Root.find("format-style")) {
    Result.FormatStyle = Style->text();
    if (StringRef Name = Style->text();
        Name.consume_front("file:") && path::is_relative(Name))
      Result.FormatStyle = ("file:" + Folder + "/" + Name).str();
    if (Error E = checkStyle(Result.FormatStyle))
      Style->fail(std::move(E));
  }
  if (const YamlNode *Read = Root.find("read")) {
    Result.Read = Read->text();
    if (!is_contained({"compiled", "all", "text"}, StringRef(Result.Read)))
      Read->fail("expected compiled, all or text");
  }

  for (const YamlNode &Item : Items("exclude")) {
    SmallVector<StringRef> Names;
    SplitString(Item.text(), Names, "/");
    erase(Names, ".");
    if (Names.empty() || is_contained(Names, ".."))
      Item.fail("expected a path below the folder of this file");
    for (const StringRef Name : Names)
      if (Error E = GlobPattern::create(Name).takeError())
        Item.fail(std::move(E));
    // As in .gitignore, a lone name holds at any depth.
    const std::string Glob =
        (Item.text().rtrim('/').contains('/') ? "" : "**/") + join(Names, "/");
    append_range(Result.Excluded, std::array{Glob, Glob + "/**"});
  }
  if (Error E = Yaml.error())
    return E;
  return Result;
}

bool Config::excludes(StringRef File) const {
  return !Excluded.empty() &&
         File.consume_front(path::parent_path(Path).rtrim('/')) &&
         File.consume_front("/") && any_of(Excluded, [&](StringRef Glob) {
           return globMatchesPath(Glob, File);
         });
}

Expected<std::vector<Rule>> listRules(const Config &Settings,
                                      ArrayRef<std::string> RulePaths) {
  const bool Configured = RulePaths.empty();
  if (Configured)
    RulePaths = Settings.RulePaths;
  std::vector<RuleFile> Files;
  if (Error E = readRuleFiles(RulePaths).moveInto(Files))
    return E;
  std::vector<Rule> Rules;
  if (Error E = parseRules(Files).moveInto(Rules))
    return E;
  if (Rules.empty() && !RulePaths.empty())
    return createStringError("there are no rules in " + join(RulePaths, ", "));

  if (Configured && Settings.Builtin) {
    // A project's rule takes the place of a built-in one with its id, so that
    // a new built-in rule never breaks a project.
    std::vector<Rule> Builtin;
    if (Error E = parseRules(builtinRuleFiles()).moveInto(Builtin))
      return E;
    for (Rule &R : Builtin)
      if (none_of(Rules, [&](const Rule &Own) { return Own.Id == R.Id; }))
        Rules.push_back(std::move(R));
  }

  if (Configured)
    if (Error E = applySelection(join(Settings.Select, ","), Rules))
      return createStringError(Settings.Path + ": " + toString(std::move(E)));
  return Rules;
}

Expected<std::vector<Rule>> chooseRules(const Config &Settings,
                                        ArrayRef<std::string> RulePaths,
                                        ArrayRef<std::string> Select) {
  Expected<RuleSets> Sets = chooseRuleSets(Settings, RulePaths, Select);
  if (!Sets)
    return Sets.takeError();
  return std::move(Sets->front());
}

Expected<RuleSets> listRuleSets(ArrayRef<Config> Projects,
                                ArrayRef<std::string> RulePaths,
                                ArrayRef<std::string> Select) {
  RuleSets Sets;
  // Rules that are named serve every project, and may come from a pipe.
  for (const Config &One : RulePaths.empty() ? Projects : Projects.take_front())
    if (Error E = listRules(One, RulePaths).moveInto(Sets.emplace_back()))
      return E;
  if (Error E = applySelection(join(Select, ","), Sets))
    return E;
  return Sets;
}

Expected<RuleSets> chooseRuleSets(ArrayRef<Config> Projects,
                                  ArrayRef<std::string> RulePaths,
                                  ArrayRef<std::string> Select) {
  Expected<RuleSets> Sets = listRuleSets(Projects, RulePaths, Select);
  if (!Sets)
    return Sets;
  for (std::vector<Rule> &Rules : *Sets)
    erase_if(Rules, [](const Rule &R) { return !R.Enabled; });
  if (all_of(*Sets, [](ArrayRef<Rule> Rules) { return Rules.empty(); }))
    return createStringError("no rule is enabled; `clang-unify check --list` "
                             "shows them, and --select turns them on");
  return Sets;
}

Expected<std::vector<Rule>> rulesToInspect(ArrayRef<std::string> RulePaths,
                                           ArrayRef<std::string> Select) {
  Expected<Config> Settings = RulePaths.empty() ? Config::find(".") : Config();
  if (!Settings)
    return Settings.takeError();
  return Select.empty() ? listRules(*Settings, RulePaths)
                        : chooseRules(*Settings, RulePaths, Select);
}

} // namespace unify
