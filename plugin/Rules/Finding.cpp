//===- Finding.cpp - What a search or a rule found ------------------------===//

#include "Rules/Finding.h"

#include "Term/Print/Print.h"

using namespace llvm;

namespace unify {
namespace {

// These keep the cost of a finding apart from the size of the code around it.
constexpr unsigned MaxExcerptLines = 4, MaxLineBytes = 400, BytesBefore = 60;
constexpr unsigned MaxFunctionDistance = 1000;

size_t characterStart(StringRef Text, size_t Offset) {
  for (int I = 0; I != 3 && Offset != 0 && Offset < Text.size() &&
                  (Text[Offset] & 0xC0) == 0x80;
       ++I)
    --Offset;
  return Offset;
}

Excerpt excerptOf(const SourceFile &File, const Place &Where) {
  const StringRef First = File.line(Where.Begin.Line);
  if (First.size() > MaxLineBytes) {
    const unsigned Before = Where.Begin.Column - 1;
    const size_t From =
        characterStart(First, Before - std::min(Before, BytesBefore));
    const size_t To = characterStart(First, From + (MaxLineBytes / 2));
    return {First.slice(From, To).str() + (To < First.size() ? "..." : ""),
            static_cast<unsigned>(From + 1)};
  }
  Excerpt Result{First.str()};
  const unsigned Last =
      std::min(Where.End.Line, Where.Begin.Line + MaxExcerptLines - 1);
  for (unsigned Line = Where.Begin.Line + 1;
       Line <= Last && File.line(Line).size() <= MaxLineBytes; ++Line)
    Result.Lines += "\n" + File.line(Line).str();
  return Result;
}

std::string functionAround(Term T) {
  for (unsigned I = 0; T && I != MaxFunctionDistance; ++I, T = T.parent())
    if (T.is(Kind::Function))
      return toCode(T.slot("name"));
  return "";
}

Expected<SourceSlice> nearestText(Term T, Sources &Files) {
  while (T && !T.span())
    T = T.parent();
  if (!T)
    return createStringError("a match is not written in any file");
  return Files.slice(T.tree(), T.span());
}

} // namespace

StringRef severityName(Severity Level) {
  switch (Level) {
  case Severity::Note:
    return "note";
  case Severity::Warning:
    return "warning";
  case Severity::Error:
    return "error";
  }
  llvm_unreachable("unknown severity");
}

std::optional<Severity> parseSeverity(StringRef Name) {
  for (const Severity Level :
       {Severity::Note, Severity::Warning, Severity::Error})
    if (Name == severityName(Level))
      return Level;
  return std::nullopt;
}

/// In the order of Unseen: a name, and what it means.
static constexpr std::pair<StringRef, StringRef> UnseenReasons[] = {
    {"inactive", "it is in an inactive #if branch"},
    {"macro-body", "it is in the body of a macro"},
    {"dropped", "it is in an argument that a macro drops"},
    {"not-built", "the build does not use this file"},
    {"errors", "Clang could not parse this code"},
    {"text", "it was found by text alone"}};

StringRef unseenName(Unseen Reason) {
  return UnseenReasons[static_cast<size_t>(Reason)].first;
}

std::optional<Unseen> parseUnseen(StringRef Name) {
  for (const auto [Index, Reason] : enumerate(UnseenReasons))
    if (Reason.first == Name)
      return static_cast<Unseen>(Index);
  return std::nullopt;
}

std::vector<std::string> Finding::caveats() const {
  std::vector<std::string> Lines;
  if (Unconfirmed)
    Lines.push_back(
        "unconfirmed: " +
        UnseenReasons[static_cast<size_t>(*Unconfirmed)].second.str());
  for (const std::string &Question : Undecided)
    Lines.push_back("undecided: " + Question);
  return Lines;
}

std::string Binding::describe() const {
  const std::string Variable = (IsList ? "$$$" : "$") + Name;
  if (Text.empty())
    return Variable + " is empty";
  return Variable + " is '" + abbreviate(Text) + "'" +
         (Type.empty() ? "" : " of type '" + abbreviate(Type) + "'");
}

Expected<Finding> makeFinding(Term At, Sources &Files) {
  Expected<SourceSlice> Slice = nearestText(At, Files);
  if (!Slice)
    return Slice.takeError();
  Finding Result;
  Result.Where = Slice->place();
  Result.Text = Slice->share();
  Result.Source = excerptOf(*Slice->File, Result.Where);
  Result.Function = functionAround(At);
  if (const Term First = At.isRun() && At.size() != 0 ? At[0] : At;
      First.has(FromMacroBody))
    Result.Notes.push_back(
        {{}, "expanded from macro '" + macroName(Slice->text()) + "'"});
  return Result;
}

Expected<Binding> makeBinding(StringRef Name, Term Value, Sources &Files) {
  Binding Result{Name.str()};
  Result.IsList = Value.isRun() || Value.is(Kind::List, Kind::Items);
  if (Value.span()) {
    Expected<SourceSlice> Slice = Files.slice(Value.tree(), Value.span());
    if (!Slice)
      return Slice.takeError();
    Result.Where = Slice->place();
    Result.Text = Slice->share();
  }
  if (Value.isRun() && Value.size() == 0)
    Result.Text = {};
  else if (!hasOwnText(Value))
    Result.Text = toCode(Value);
  // A class is a type, and has none.
  const bool DefinesType = Value.expanded().is(Kind::Record, Kind::Enum) ||
                           Value.parent().is(Kind::Record, Kind::Enum);
  if (const Term Type = Value.expanded().type();
      Type && Value.role() != Role::Type && !Value.has(Deduced) && !DefinesType)
    Result.Type = toCode(Type);
  return Result;
}

Expected<Note> makeNote(StringRef Path, uint32_t Begin, uint32_t End,
                        std::string Message, Sources &Files) {
  Expected<const SourceFile &> File = Files.get(Path);
  if (!File)
    return File.takeError();
  if (End > File->text().size())
    return createStringError(Path + ": it has changed since it was parsed");
  const Place Where = File->place(Begin, End);
  return Note{Where, std::move(Message), excerptOf(*File, Where)};
}

Expected<Note> makeNote(Term At, std::string Message, Sources &Files) {
  if (!At)
    return Note{{}, std::move(Message)};
  Expected<SourceSlice> Slice = nearestText(At, Files);
  if (!Slice)
    return Slice.takeError();
  const Place Where = Slice->place();
  return Note{Where, std::move(Message), excerptOf(*Slice->File, Where)};
}

} // namespace unify
