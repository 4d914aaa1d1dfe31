//===- Includes.cpp - The headers that a fix needs ------------------------===//
//
// Clang's HeaderIncludes would put a header before `#define _GNU_SOURCE`, and
// takes one under `#ifdef` as included.
//
//===----------------------------------------------------------------------===//

#include "Rewrite/Emit/Includes.h"

#include "Rewrite/Syntax/Tokens.h"
#include "Term/Display.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {
namespace {

StringRef nameOf(StringRef Header) { return Header.drop_front().drop_back(); }

/// Headers are grouped as the project's own, C's and C++'s.
auto groupOf(StringRef Header) {
  return std::pair(Header.front(), nameOf(Header).contains('.'));
}

/// The directives and comments before the code of a file.
class Preamble {
public:
  explicit Preamble(const SourceFile &File) : File(File) {
    const std::vector<TextToken> Tokens = tokenize(File.text());
    const ArrayRef<TextToken> All = Tokens;
    const ArrayRef<TextToken> Code = All.drop_while(
        [](const TextToken &T) { return T.Is == TextToken::Comment; });
    const bool IsGuarded = Code.size() > 3 && directive(Code[0]) == "ifndef" &&
                           directive(Code[2]) == "define" &&
                           Code[1].Text == Code[3].Text;
    int Depth = IsGuarded ? -1 : 0;
    for (const TextToken &T : All) {
      if (T.Where.Begin < Done && T.Is != TextToken::Comment)
        continue;
      if (T.Is == TextToken::Directive)
        addDirective(T, Depth);
      else if (T.Is == TextToken::Comment)
        addComment(T, Depth);
      else if (Depth <= 0)
        break;
      else
        HasCode = true;
    }
  }

  bool has(StringRef Header) const {
    return any_of(Lines, [&](const Line &L) {
      return nameOf(L.Header) == nameOf(Header);
    });
  }

  /// In order within its group, or else after all the others.
  uint32_t placeFor(StringRef Header) const {
    std::optional<uint32_t> Place;
    for (const Line &L : Lines) {
      if (groupOf(L.Header) != groupOf(Header))
        continue;
      // The first of all may have to be first, as a configuration must.
      if (L.Header < Header || (&L == &Lines.front() && Header.front() == '"'))
        Place = L.Where.End;
      else if (!Place)
        Place = L.Where.Begin;
    }
    return Place.value_or(Lines.empty() ? Fallback : Lines.back().Where.End);
  }

private:
  struct Line {
    StringRef Header;
    ByteRange Where;
  };

  static StringRef directive(const TextToken &T) {
    return T.Is == TextToken::Directive ? T.Text.drop_front().ltrim() : "";
  }

  /// The start of the line after that of \p Offset, and any that continue it.
  uint32_t nextLine(uint32_t Offset) const {
    unsigned Number = File.lineOf(Offset);
    while (Number < File.lineCount() && File.line(Number).ends_with("\\"))
      ++Number;
    return Number == File.lineCount() ? File.text().size()
                                      : File.lineStart(Number + 1);
  }

  void addDirective(const TextToken &T, int &Depth) {
    Done = nextLine(T.Where.Begin);
    const StringRef Name = directive(T);
    Depth += (Name.starts_with("if") ? 1 : 0) - (Name == "endif" ? 1 : 0);
    if (Depth != 0 || HasCode)
      return;
    Fallback = Done;
    const StringRef Rest = File.text().slice(T.Where.End, Done).ltrim();
    const size_t Close = Rest.find_first_of("\">", 1);
    if (Name == "include" && Close != StringRef::npos)
      Lines.push_back({Rest.take_front(Close + 1),
                       {File.lineStart(File.lineOf(T.Where.Begin)), Done}});
  }

  /// The comment that opens the file stays first, and none is split.
  void addComment(const TextToken &T, int Depth) {
    const uint32_t End = nextLine(T.Where.End - 1);
    if (T.Where.Begin < Done) {
      if (!Lines.empty() && Lines.back().Where.End == Done)
        Lines.back().Where.End = std::max(Done, End);
      Fallback = Fallback == Done ? std::max(Done, End) : Fallback;
      Done = std::max(Done, End);
    } else if (Done == 0 && Depth <= 0 &&
               File.text().slice(T.Where.End, End).trim().empty() &&
               File.lineOf(T.Where.Begin) == File.lineOf(Fallback)) {
      Fallback = End;
    }
  }

  const SourceFile &File;
  /// Whether a conditional part had code, which may be what needs the header.
  bool HasCode = false;
  /// The includes that no condition governs.
  std::vector<Line> Lines;
  /// The end of the last directive, and of the last that is unconditional.
  uint32_t Done = 0, Fallback = File.lineStart(1);
};

} // namespace

Error Includes::add(StringRef Header) {
  Header = Header.trim();
  StringRef Name = Header;
  const bool IsQuoted = Name.consume_front("\"");
  const bool IsClosed = IsQuoted
                            ? Name.consume_back("\"")
                            : Name.consume_front("<") == Name.consume_back(">");
  if (!IsClosed || Name.empty() || Name.starts_with("#") ||
      Name.find_first_of("<>\"") != StringRef::npos || printable(Name) != Name)
    return createStringError("'" + abbreviate(Header) +
                             "' is not a header; write <a.h> or \"a.h\"");
  Headers.push_back(IsQuoted ? Header.str() : ("<" + Name + ">").str());
  return Error::success();
}

std::vector<Edit> Includes::missingFrom(const SourceFile &File) {
  if (Headers.empty())
    return {};
  const std::scoped_lock Guard(Lock);
  auto [It, IsNew] = ByFile.try_emplace({File.path().str(), File.hash()});
  if (!IsNew)
    return It->second;

  const Preamble Present(File);
  for (const StringRef Header : Headers) {
    if (Present.has(Header) ||
        File.path().ends_with("/" + nameOf(Header).str()))
      continue;
    const uint32_t At = Present.placeFor(Header);
    It->second.push_back(
        {File.place(At, At),
         ("#include " + Header + File.lineEnding(File.lineOf(At))).str()});
  }
  return It->second;
}

} // namespace unify
