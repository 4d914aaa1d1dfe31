//===- Spelling.cpp - One spelling for each value -------------------------===//

#include "Term/Spelling.h"

#include "llvm/ADT/APFloat.h"
#include "llvm/ADT/APInt.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/raw_ostream.h"

using namespace llvm;

namespace unify {
namespace {

constexpr StringRef QualifierNames[] = {"const", "volatile", "restrict"};

bool choosesType(StringRef Suffix) {
  static constexpr StringRef Known[] = {
      "",     "u",  "l",  "ul",  "lu",  "ll",  "ull", "llu",
      "z",    "uz", "zu", "f",   "f16", "f32", "f64", "f128",
      "bf16", "q",  "wb", "uwb", "i64", "ui64"};
  return is_contained(Known, Suffix.lower());
}

/// Takes the digits, point and exponent off \p Rest. True if it is floating.
bool skipValue(StringRef &Rest) {
  const bool IsHex = Rest.consume_front_insensitive("0x");
  if (!IsHex)
    Rest.consume_front_insensitive("0b");
  const auto IsDigit = IsHex ? isHexDigit : isDigit;
  Rest = Rest.drop_while(IsDigit);
  const bool HasPoint = Rest.consume_front(".");
  Rest = Rest.drop_while(IsDigit);
  if (!Rest.consume_front_insensitive(IsHex ? "p" : "e"))
    return HasPoint;
  if (!Rest.consume_front("+"))
    Rest.consume_front("-");
  Rest = Rest.drop_while(isDigit);
  return true;
}

std::optional<std::string> floatingText(StringRef Digits) {
  APFloat Value(APFloat::IEEEquad());
  if (errorToBool(Value.convertFromString(Digits, APFloat::rmNearestTiesToEven)
                      .takeError()))
    return std::nullopt;
  SmallString<40> Text;
  // Few enough digits that a decimal literal comes back as it was written.
  Value.toString(Text, /*FormatPrecision=*/30, /*FormatMaxPadding=*/8);
  if (Text.find_first_of(".E") == StringRef::npos)
    Text += ".0";
  return std::string(Text);
}

std::optional<std::string> integerText(StringRef Digits) {
  APInt Value;
  if (Digits.getAsInteger(0, Value))
    return std::nullopt;
  return toString(Value, 10, /*Signed=*/false);
}

} // namespace

std::optional<Number> readNumber(StringRef Token) {
  std::string Plain = Token.str();
  llvm::erase(Plain, '\'');
  StringRef Suffix = Plain;
  const bool IsFloating = skipValue(Suffix);
  const StringRef Digits = StringRef(Plain).drop_back(Suffix.size());
  std::optional<std::string> Value =
      IsFloating ? floatingText(Digits) : integerText(Digits);
  if (!Value || !all_of(Suffix, [](char C) { return isAlnum(C) || C == '_'; }))
    return std::nullopt;
  if (choosesType(Suffix))
    Suffix = "";
  else if (Suffix.find_first_not_of("ijIJfFlL") == StringRef::npos)
    Suffix = "i";
  return Number{IsFloating ? Kind::Floating : Kind::Integer, std::move(*Value),
                Suffix.str()};
}

std::string quoteLiteral(StringRef Prefix, char Quote,
                         ArrayRef<uint32_t> Units) {
  const bool IsNarrow = Prefix.empty() || Prefix == "u8";
  std::string Text;
  raw_string_ostream OS(Text);
  OS << Prefix << Quote;
  for (const uint32_t Unit : Units) {
    const char C = static_cast<char>(Unit);
    if (Unit > 0xff || (Unit > 0x7f && !IsNarrow))
      OS << "\\U" << format_hex_no_prefix(Unit, 8);
    else if (C == Quote || C == '\\')
      OS << '\\' << C;
    else if (C == '\n')
      OS << "\\n";
    else if (isPrint(C) || (Unit > 0x7f && Quote == '"'))
      OS << C;
    else
      OS << format("\\%03o", Unit);
  }
  OS << Quote;
  return Text;
}

std::string qualifierText(unsigned Qualifiers) {
  std::string Text;
  for (const auto [Bit, Name] : enumerate(QualifierNames))
    if (Qualifiers & (1U << Bit))
      (Text += Text.empty() ? "" : " ") += Name;
  return Text;
}

unsigned qualifiersIn(StringRef Text) {
  unsigned Qualifiers = 0;
  for (const auto [Bit, Name] : enumerate(QualifierNames))
    if (Text.contains(Name))
      Qualifiers |= 1U << Bit;
  return Qualifiers;
}

StringRef plainAttributeName(StringRef Name) {
  const bool Wrapped =
      Name.size() > 4 && Name.starts_with("__") && Name.ends_with("__");
  return Wrapped ? Name.drop_front(2).drop_back(2) : Name;
}

} // namespace unify
