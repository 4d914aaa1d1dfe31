//===- Literals.cpp - The values of string and character literals ---------===//
//
// Clang's own literal parsers need a target and a source manager, and a pattern
// has neither.
//
//===----------------------------------------------------------------------===//

#include "Pattern/Token.h"

#include "Term/Spelling.h"

#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

using namespace llvm;

namespace unify {
namespace {

class Decoder {
public:
  explicit Decoder(bool IsNarrow) : IsNarrow(IsNarrow) {}

  void addBody(StringRef Body, bool IsRaw) {
    while (!Body.empty()) {
      if (Body.consume_front("\r\n"))
        Units.push_back('\n');
      else if (!IsRaw && Body.consume_front("\\"))
        addEscape(Body);
      else
        addPlain(Body);
    }
  }

  SmallVector<uint32_t> Units;

private:
  static uint32_t takeDigits(StringRef &Body, unsigned Radix, size_t AtMost) {
    const bool Braced = Body.consume_front("{");
    uint32_t Value = 0;
    for (; (Braced || AtMost-- != 0) && !Body.empty() &&
           hexDigitValue(Body[0]) < Radix;
         Body = Body.drop_front())
      Value = (Value * Radix) + hexDigitValue(Body[0]);
    if (Braced)
      Body.consume_front("}");
    return Value;
  }

  void addCodePoint(uint32_t Point) {
    char Bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT];
    char *End = Bytes;
    if (IsNarrow && ConvertCodePointToUTF8(Point, End))
      append_range(Units, StringRef(Bytes, End - Bytes).bytes());
    else
      Units.push_back(Point);
  }

  void addPlain(StringRef &Body) {
    const UTF8 *Next = Body.bytes_begin();
    UTF32 Point = 0;
    if (IsNarrow || convertUTF8Sequence(&Next, Body.bytes_end(), &Point,
                                        strictConversion) != conversionOK) {
      Point = *Body.bytes_begin();
      Next = Body.bytes_begin() + 1;
    }
    Units.push_back(Point);
    Body = Body.drop_front(Next - Body.bytes_begin());
  }

  void addEscape(StringRef &Body) {
    if (Body.empty() || Body.consume_front("\n") || Body.consume_front("\r\n"))
      return;
    const size_t Simple = StringRef("abefnrtv").find(Body[0]);
    if (Simple != StringRef::npos) {
      Units.push_back("\a\b\033\f\n\r\t\v"[Simple]);
      Body = Body.drop_front();
    } else if (Body.consume_front("x")) {
      Units.push_back(takeDigits(Body, 16, Body.size()));
    } else if (Body.consume_front("u")) {
      addCodePoint(takeDigits(Body, 16, 4));
    } else if (Body.consume_front("U")) {
      addCodePoint(takeDigits(Body, 16, 8));
    } else if (hexDigitValue(Body[0]) < 8 || Body.consume_front("o")) {
      Units.push_back(takeDigits(Body, 8, 3));
    } else {
      addPlain(Body);
    }
  }

  bool IsNarrow;
};

} // namespace

std::pair<std::string, StringRef> literalText(ArrayRef<Token> Parts) {
  const char Quote = Parts.front().Is == Token::String ? '"' : '\'';
  StringRef Prefix, Suffix;
  for (const Token &Part : Parts) {
    if (const StringRef Own = Part.Text.split(Quote).first.rtrim('R');
        !Own.empty())
      Prefix = Own;
    if (const StringRef Own = Part.Text.rsplit(Quote).second; !Own.empty())
      Suffix = Own;
  }
  Decoder Value(Prefix.empty() || Prefix == "u8");
  for (const Token &Part : Parts) {
    const auto [Head, Rest] = Part.Text.split(Quote);
    StringRef Body = Rest.rsplit(Quote).first;
    const bool IsRaw = Head.ends_with("R");
    if (IsRaw)
      Body = Body.split('(').second.rsplit(')').first;
    Value.addBody(Body, IsRaw);
  }
  return {quoteLiteral(Prefix, Quote, Value.Units), Suffix};
}

} // namespace unify
