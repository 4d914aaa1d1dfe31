//===- Rope.cpp - Text that is joined without being copied ----------------===//

#include "Rewrite/Emit/Rope.h"

using namespace llvm;

namespace unify {

/// Text up to this long is cheaper to copy than to refer to.
static constexpr size_t ShortText = 128;

/// As SourceFile counts them: a carriage return alone ends a line too.
static size_t countBreaks(StringRef Text) {
  return Text.count('\n') + Text.count('\r') - Text.count("\r\n");
}

Rope::Rope(std::string Text) : Size(Text.size()), Breaks(countBreaks(Text)) {
  if (!Text.empty())
    Parts.push_back({"", std::move(Text)});
}

Rope::Rope(const SourceFile &File, ByteRange Range) {
  const StringRef Text = File.text().slice(Range.Begin, Range.End);
  if (Text.size() <= ShortText) {
    *this = Text.str();
    return;
  }
  Parts.push_back({Text, ""});
  Size = Text.size();
  Breaks = File.lineOf(Range.End) - File.lineOf(Range.Begin);
}

std::string Rope::str() const {
  std::string Result;
  Result.reserve(Size);
  for (const Part &P : Parts)
    Result += P.text();
  return Result;
}

Rope &Rope::operator+=(Rope Other) {
  if (!empty() && !Other.empty() && !Parts.back().Own.empty() &&
      Other.front().size() <= ShortText) {
    Parts.back().Own += Other.front();
    Other.Parts.pop_front();
  }
  Parts.splice(Parts.end(), Other.Parts);
  Size += Other.Size;
  Breaks += Other.Breaks;
  return *this;
}

void Rope::appendApart(Rope Other) {
  if (wouldFuse(back(), Other.front()))
    *this += Rope(" ");
  *this += std::move(Other);
}

void Rope::trim() {
  for (const bool AtFront : {true, false})
    while (!Parts.empty()) {
      const auto It = AtFront ? Parts.begin() : std::prev(Parts.end());
      const StringRef All = It->text();
      const StringRef Rest = AtFront ? All.ltrim() : All.rtrim();
      Size -= All.size() - Rest.size();
      Breaks -= countBreaks(AtFront ? All.drop_back(Rest.size())
                                    : All.drop_front(Rest.size()));
      if (Rest.empty()) {
        Parts.erase(It);
        continue;
      }
      if (Rest.size() != All.size())
        *It = It->Own.empty() ? Part{Rest, ""} : Part{"", Rest.str()};
      break;
    }
}

Rope::Division Rope::aroundLongestShared() const {
  const auto Longest = max_element(Parts, [](const Part &A, const Part &B) {
    return A.Shared.size() < B.Shared.size();
  });
  Division Result;
  for (auto It = Parts.begin(); It != Parts.end(); ++It)
    if (It == Longest && !It->Shared.empty())
      Result.Shared = It->Shared;
    else
      (Result.Shared.empty() ? Result.Before : Result.After) += It->text();
  return Result;
}

} // namespace unify
