//===- Regex.cpp - The regular expressions of rules -----------------------===//

#include "Rules/Load/Regex.h"

#include "Pattern/Pattern.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {
namespace {

constexpr size_t MaxRegexBytes = 4096;
/// Of its size once each `{m,n}` is written out, which is how it is compiled.
constexpr size_t MaxExpandedBytes = 64 << 10;

/// What `\Letter` stands for within brackets; "" if nothing.
StringRef classOf(char Letter) {
  switch (Letter) {
  case 'd':
    return "0-9";
  case 'w':
    return "[:alnum:]_";
  case 's':
    return "[:space:]";
  case 'n':
    return "\n";
  case 'r':
    return "\r";
  case 't':
    return "\t";
  default:
    return "";
  }
}

/// Appends what `\C` means. False if it means nothing.
bool translateEscape(char C, bool InBrackets, std::string &Out) {
  if (const StringRef Class = classOf(C); !Class.empty())
    Out += InBrackets ? Class.str() : ("[" + Class + "]").str();
  else if (!isAlnum(C))
    Out +=
        InBrackets ? std::string{'[', '.', C, '.', ']'} : std::string{'\\', C};
  else if (!InBrackets && is_contained({'D', 'W', 'S'}, C))
    Out += ("[^" + classOf(toLower(C)) + "]").str();
  else if (!InBrackets && C == 'b')
    Out += "([[:<:]]|[[:>:]])";
  else
    return false;
  return true;
}

/// The largest number in the `{m,n}` that \p Text begins with.
size_t repeatsOf(StringRef Text) {
  const auto [Least, Most] = Text.drop_front().split('}').first.split(',');
  size_t M = 1, N = 1;
  Least.getAsInteger(10, M);
  Most.getAsInteger(10, N);
  return std::clamp<size_t>(std::max(M, N), 1, 255) + 1;
}

} // namespace

Expected<Regex> compileRegex(StringRef Text) {
  StringRef Rest = Text;
  const auto Fault = [&](const Twine &Message) {
    return make_error<PatternError>(Message.str(), Text.str(),
                                    Text.size() - Rest.size());
  };
  if (Text.size() > MaxRegexBytes)
    return Fault("a regular expression may have at most " +
                 Twine(MaxRegexBytes) + " bytes");
  const bool IgnoreCase = Rest.consume_front("(?i)");

  std::string Posix;
  bool InBrackets = false;
  // The expanded size of each open group, and of what a repeat would apply to.
  SmallVector<size_t> Sizes{0};
  size_t Last = 0;
  while (!Rest.empty()) {
    const char C = Rest.front();
    size_t Length = 1;
    if (C == '\b')
      return Fault("in double quotes YAML reads '\\b' as a backspace; use "
                   "single quotes");
    if (C == '\\') {
      if (Rest.size() == 1 || !translateEscape(Rest[1], InBrackets, Posix))
        return Fault("'" + Rest.take_front(2) + "' is not supported here");
      Rest = Rest.drop_front(2);
      Sizes.back() += Last = 1;
      continue;
    }
    if (InBrackets) {
      if (Rest.starts_with("[:") && Rest.contains(":]"))
        Length = Rest.find(":]") + 2;
      InBrackets = C != ']';
    } else if (C == '[') {
      InBrackets = true;
      Length += Rest.substr(Length).starts_with("^");
      Length += Rest.substr(Length).starts_with("]");
      Sizes.back() += Last = 1;
    } else if (C == '(') {
      if (Rest.starts_with("(?:"))
        Rest = Rest.drop_front(2);
      else if (Rest.starts_with("(?"))
        return Fault("'" + Rest.take_front(3) +
                     "' is not supported; use 'not' "
                     "or a second condition");
      Sizes.push_back(0);
    } else if (C == ')' && Sizes.size() > 1) {
      Last = Sizes.pop_back_val() + 1;
      Sizes.back() += Last;
    } else if (C == '{') {
      Sizes.back() += Last *= repeatsOf(Rest);
    } else {
      Sizes.back() += Last = 1;
    }
    if (Sizes.back() > MaxExpandedBytes)
      return Fault("the repeats make this regular expression larger than the "
                   "limit of " +
                   Twine(MaxExpandedBytes) + " bytes");
    Posix += C;
    Posix += Rest.substr(1, Length - 1);
    Rest = Rest.drop_front(Length);
  }

  Regex Compiled(Posix, IgnoreCase ? Regex::IgnoreCase : Regex::NoFlags);
  Rest = Text;
  if (std::string Why; !Compiled.isValid(Why))
    return Fault("bad regular expression: " + Why);
  return Compiled;
}

} // namespace unify
