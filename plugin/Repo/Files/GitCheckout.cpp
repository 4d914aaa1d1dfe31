//===- GitCheckout.cpp - What git knows of a checkout ---------------------===//

#include "Repo/Files/GitCheckout.h"
#include "Support/FileNames.h"
#include "Support/PathGlob.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"

using namespace llvm;

namespace unify {
namespace {

std::string variable(StringRef Name, const Twine &Otherwise = "") {
  std::string Value = sys::Process::GetEnv(Name).value_or("");
  return Value.empty() ? Otherwise.str() : Value;
}

std::string userFolder() {
  return variable("XDG_CONFIG_HOME", variable("HOME") + "/.config") + "/git";
}

/// The files of the system and of the user, the weakest first.
std::vector<std::string> outerConfigFiles() {
  std::vector<std::string> Files;
  if (variable("GIT_CONFIG_NOSYSTEM", "0") == "0")
    Files.push_back(variable("GIT_CONFIG_SYSTEM", "/etc/gitconfig"));
  if (variable("GIT_CONFIG_GLOBAL").empty())
    Files.push_back(userFolder() + "/config");
  Files.push_back(
      variable("GIT_CONFIG_GLOBAL", variable("HOME") + "/.gitconfig"));
  return Files;
}

std::string pathFrom(StringRef Folder, StringRef Value) {
  return Value.starts_with("~/") ? variable("HOME") + Value.drop_front().str()
                                 : joinPath(Folder, Value);
}

/// A setting's value, less its quotes, escapes and comment.
std::string valueOf(StringRef Text) {
  std::string Value;
  bool InQuotes = false;
  for (size_t I = 0; I < Text.size(); ++I) {
    if (!InQuotes && (Text[I] == '#' || Text[I] == ';'))
      break;
    if (Text[I] == '"')
      InQuotes = !InQuotes;
    else if (Text[I] != '\\' || ++I < Text.size())
      Value += Text[I];
  }
  return StringRef(Value).trim().str();
}

} // namespace

std::string GitCheckout::environment() {
  return join_items('\n', variable("HOME"), userFolder(),
                    join(outerConfigFiles(), "\n"));
}

GitCheckout::GitCheckout(StringRef Top, FileReader Read)
    : Top(Top), Read(Read), ExcludesFile(userFolder() + "/ignore") {
  Own = follow(Top, ".git", joinPath(Top, ".git"));
  Common = follow(Own, "commondir", Own);
  for (const std::string &File : outerConfigFiles())
    readConfig(File);
  readConfig(joinPath(Common, "config"));
  readConfig(joinPath(Own, "config.worktree"));
}

std::string GitCheckout::follow(StringRef Folder, StringRef File,
                                StringRef Otherwise) const {
  const auto Link = Read(joinPath(Folder, File));
  if (!Link)
    return Otherwise.str();
  StringRef Target = Link->getBuffer();
  Target.consume_front("gitdir:");
  return resolvePath(joinPath(Folder, Target.trim()));
}

void GitCheckout::readConfig(StringRef Path, unsigned Depth) {
  // Files may include one another in a circle.
  constexpr unsigned MaxDepth = 4;
  const auto File = Depth > MaxDepth ? nullptr : Read(Path);
  if (!File)
    return;
  const StringRef Folder = sys::path::parent_path(Path);
  StringRef Text = File->getBuffer(), Section;
  Text.consume_front("\xEF\xBB\xBF");
  for (StringRef Line : split(Text, '\n')) {
    Line = Line.trim();
    if (Line.consume_front("["))
      std::tie(Section, Line) = Line.split(']');
    const auto Is = [&](StringRef ItsSection, StringRef Key) {
      return Section.starts_with_insensitive(ItsSection) &&
             Line.split('=').first.trim().equals_insensitive(Key);
    };
    const std::string Value = valueOf(Line.split('=').second);
    if (Is("core", "excludesFile"))
      ExcludesFile = pathFrom(Top, Value);
    else if (Is("extensions", "objectFormat") && Value == "sha256")
      HashBytes = 32;
    else if (Is("include", "path") && isIncluded(Section, Folder))
      readConfig(pathFrom(Folder, Value), Depth + 1);
  }
}

/// \p Section is `include`, or `includeIf "gitdir:GLOB"`.
bool GitCheckout::isIncluded(StringRef Section, StringRef Folder) const {
  StringRef Condition = Section.split('"').second.split('"').first;
  if (!Condition.consume_front("gitdir:") &&
      !Condition.consume_front("gitdir/i:"))
    return Condition.empty();
  const StringRef From = Condition.consume_front("./") ? Folder : "**";
  std::string Glob = pathFrom(From, Condition);
  if (Glob.ends_with('/'))
    Glob += "**";
  return globMatchesPath(Glob, Own);
}

GitIgnore GitCheckout::excludes() const {
  GitIgnore Rules;
  for (const std::string &Path :
       {ExcludesFile, joinPath(Common, "info/exclude")})
    if (const auto File = Read(Path))
      Rules.add(Top, File->getBuffer());
  return Rules;
}

bool GitCheckout::tracks(StringRef Path) {
  if (!Index)
    Index.emplace(Own, HashBytes, Read);
  return Index->has(Path.drop_front(Top.size()).ltrim('/'));
}

} // namespace unify
