//===- JsonLines.cpp - Files of one JSON value a line ---------------------===//

#include "Report/JsonLines.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

using namespace llvm;

namespace unify {
namespace {

/// LLVM's parser recurses without a limit.
bool isTooDeep(StringRef Line) {
  unsigned Depth = 0;
  bool InString = false;
  for (size_t I = 0; I < Line.size() && Depth <= MaxJsonDepth; ++I) {
    if (Line[I] == '"')
      InString = !InString;
    else if (InString)
      I += Line[I] == '\\' ? 1 : 0;
    else if (Line[I] == '[' || Line[I] == '{')
      ++Depth;
    else if ((Line[I] == ']' || Line[I] == '}') && Depth != 0)
      --Depth;
  }
  return Depth > MaxJsonDepth;
}

Error readLine(StringRef Line, function_ref<Error(const json::Value &)> Read) {
  if (isTooDeep(Line))
    return createStringError("nested more than " + Twine(MaxJsonDepth) +
                             " deep");
  Expected<json::Value> Value = json::parse(Line);
  if (Value)
    return Read(*Value);
  // Its own place is within the line.
  const std::string Message = toString(Value.takeError());
  return createStringError("not a whole line of JSON: " +
                           StringRef(Message).split("]: ").second);
}

} // namespace

std::string toUtf8(StringRef Bytes) {
  return json::isUTF8(Bytes) ? Bytes.str() : json::fixUTF8(Bytes);
}

Error readJsonLines(StringRef Text, StringRef Name,
                    function_ref<Error(const json::Value &)> Read) {
  // PowerShell redirects output as UTF-16.
  std::string Converted;
  if (const ArrayRef Bytes(Text.data(), Text.size());
      hasUTF16ByteOrderMark(Bytes)) {
    if (Text.size() % 2 != 0 || !convertUTF16ToUTF8String(Bytes, Converted))
      return createStringError(Name + ": invalid UTF-16");
    Text = Converted;
  }
  Text.consume_front("\xEF\xBB\xBF");
  unsigned Number = 0;
  for (const StringRef Line : split(Text, '\n')) {
    ++Number;
    if (Line.trim().empty())
      continue;
    if (Error Failure = readLine(Line, Read))
      return createStringError(Name + ":" + Twine(Number) + ": " +
                               toString(std::move(Failure)));
  }
  return Error::success();
}

} // namespace unify
