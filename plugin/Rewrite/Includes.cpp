//===- Includes.cpp - The headers that a fix needs ------------------------===//

#include "Rewrite/Includes.h"

#include "Term/Display.h"

#include "clang/Tooling/Inclusions/HeaderIncludes.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;
namespace tooling = clang::tooling;

namespace unify {
namespace {

/// Puts a header among those of its sort: C, C++ or the project's own.
tooling::IncludeStyle commonStyle() {
  tooling::IncludeStyle Style{};
  Style.IncludeCategories = {
      {"^<.*\\.h>", 1, 1, false}, {"^<", 2, 2, false}, {".*", 3, 3, false}};
  Style.IncludeIsMainRegex = "([-_](test|unittest))?$";
  return Style;
}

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

  const uint32_t Start = File.lineStart(1);
  const tooling::HeaderIncludes Present(
      File.path(), File.text().drop_front(Start), commonStyle());
  for (const StringRef Header : Headers) {
    const StringRef Name = Header.drop_front().drop_back();
    const auto Insert = [&](bool IsAngled) {
      return Present.insert(Name, IsAngled, tooling::IncludeDirective::Include);
    };
    const bool IsAngled = Header.front() == '<';
    const std::optional<tooling::Replacement> Line = Insert(IsAngled);
    if (!Line || !Insert(!IsAngled) || File.path().ends_with("/" + Name.str()))
      continue;
    const uint32_t At = Start + Line->getOffset();
    It->second.push_back(
        {File.place(At, At), join(split(Line->getReplacementText(), '\n'),
                                  File.lineEnding(File.lineOf(At)))});
  }
  return It->second;
}

} // namespace unify
