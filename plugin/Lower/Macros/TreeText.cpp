//===- TreeText.cpp - The text of a tree that is being made ---------------===//

#include "Lower/Macros/TreeText.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {

CallId TreeText::firstCallFrom(uint32_t Offset) const {
  return static_cast<CallId>(
      partition_point(
          Calls, [&](const MacroCall &C) { return C.Where.Begin < Offset; }) -
      Calls.begin());
}

CallId TreeText::callAround(Span Where) const {
  CallId Id = firstCallFrom(Where.Begin + 1) - 1;
  while (Id != NoCall && !Calls[Id].Where.contains(Where))
    Id = Calls[Id].Parent;
  return Id;
}

StringRef TreeText::from(uint32_t Offset) const {
  const FileInfo &File = Of.fileOf({Offset, Offset});
  return contents(File).substr(Offset - File.Base);
}

StringRef TreeText::upTo(uint32_t Offset) const {
  const FileInfo &File = Of.fileOf({Offset, Offset});
  return contents(File).take_front(Offset - File.Base);
}

WrittenText TreeText::written(Span Where) const {
  const FileInfo &File = Of.fileOf(Where);
  return {.File = contents(File), .Base = File.Base, .Where = Where};
}

uint32_t TreeText::nextToken(uint32_t Offset) const {
  const StringRef All = from(Offset);
  for (StringRef Rest = All;;) {
    Rest = Rest.drop_while([](char C) { return isSpace(C) || C == '\\'; });
    if (Rest.consume_front("//"))
      Rest = Rest.split('\n').second;
    else if (Rest.consume_front("/*"))
      Rest = Rest.split("*/").second;
    else
      return Offset + All.size() - Rest.size();
  }
}

uint32_t TreeText::past(uint32_t Offset, char Token) const {
  const uint32_t Next = nextToken(Offset);
  return from(Next).starts_with(Token) ? Next + 1 : Offset;
}

uint32_t TreeText::before(uint32_t Offset, char Token) const {
  const StringRef All = upTo(Offset), Trimmed = All.rtrim();
  return Trimmed.ends_with(Token) ? Offset - (All.size() - Trimmed.size()) - 1
                                  : Offset;
}

uint32_t TreeText::declaratorEnd(uint32_t Offset) const {
  constexpr uint32_t Farthest = 4096;
  unsigned Depth = 0;
  for (uint32_t End = Offset; End - Offset < Farthest;) {
    const uint32_t Next = nextToken(End);
    const StringRef Rest = from(Next);
    if (Rest.empty() || StringRef("{}#").contains(Rest[0]))
      break;
    if (Depth == 0 && (Rest[0] == ';' || Rest[0] == ','))
      return End;
    if (Rest[0] == '(' || Rest[0] == '[')
      ++Depth;
    // The AST ends an attribute before its closing brackets.
    else if ((Rest[0] == ')' || Rest[0] == ']') && Depth != 0)
      --Depth;
    End = Next + 1 + (Rest[0] == '"' ? Rest.drop_front().find('"') + 1 : 0);
  }
  return Offset;
}

} // namespace unify
