//===- Display.cpp - Source text that is safe to show ---------------------===//

#include "Term/Display.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Unicode.h"

using namespace llvm;

namespace unify {

Glyph firstGlyph(StringRef Text) {
  if (isPrint(Text.front()))
    return {{Text.front()}, 1, 1};
  const UTF8 *Next = Text.bytes_begin();
  UTF32 Point = 0;
  if (convertUTF8Sequence(&Next, Text.bytes_end(), &Point, strictConversion) !=
      conversionOK)
    return {"<" + toHex(Text.take_front()) + ">", 1, 4};
  const unsigned Bytes = Next - Text.bytes_begin();
  const StringRef Character = Text.take_front(Bytes);
  if (const int Width = sys::unicode::columnWidthUTF8(Character);
      Width >= 0 && sys::unicode::isPrintable(static_cast<int>(Point)))
    return {Character.str(), Bytes, static_cast<unsigned>(Width)};
  const std::string Name =
      "<U+" + utohexstr(Point, /*LowerCase=*/false, Point > 0xFFFF ? 0 : 4) +
      ">";
  return {Name, Bytes, static_cast<unsigned>(Name.size())};
}

std::string printable(StringRef Text) {
  std::string Result;
  while (!Text.empty()) {
    const Glyph G = firstGlyph(Text);
    Result += G.Text;
    Text = Text.drop_front(G.Bytes);
  }
  return Result;
}

std::string abbreviate(StringRef Code, unsigned MaxWidth) {
  std::string Result;
  for (unsigned Width = 0; !Code.empty(); ++Width) {
    if (Width == MaxWidth)
      return Result + "...";
    if (isSpace(Code.front())) {
      const StringRef Rest = Code.ltrim();
      const StringRef Space = Code.drop_back(Rest.size());
      // Plain spaces may be within a string literal.
      const bool IsPlain = Space.size() < MaxWidth && Space.ltrim(' ').empty();
      Result += IsPlain ? Space : " ";
      Code = Rest;
      continue;
    }
    const Glyph G = firstGlyph(Code);
    Result += G.Text;
    Code = Code.drop_front(G.Bytes);
  }
  return Result;
}

std::string macroName(StringRef Call) {
  return printable(Call.take_while([](char C) {
    return isAlnum(C) || C == '_' || C == '$' || !isASCII(C);
  }));
}

} // namespace unify
