//===- Json.cpp - Findings as JSON Lines, and back ------------------------===//
//
// What is read back gives the same report in every format. So a string that is
// not UTF-8 has a twin, KEY_base64, with its bytes, and a range whose columns
// differ in UTF-16 has utf16_columns beside it.
//
//===----------------------------------------------------------------------===//

#include "Report/JsonLines.h"
#include "Report/Report.h"

#include "llvm/Support/Base64.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace unify {
namespace {

class JsonWriter {
public:
  JsonWriter(raw_ostream &OS, const Finding &F, StringRef Base)
      : J(OS), F(F), Base(Base) {}

  void write() {
    J.object([&] {
      text("file", displayPath(F.Where.File, Base));
      place(F.Where);
      text("text", F.Text);
      optionalText("rule", F.Rule);
      J.attribute("severity", severityName(F.Level));
      text("message", F.Message);
      if (F.Unconfirmed)
        J.attribute("unconfirmed", unseenName(*F.Unconfirmed));
      if (!F.Undecided.empty())
        J.attribute("undecided", json::Array(map_range(F.Undecided, toUtf8)));
      J.attributeObject("bindings", [&] {
        for (const Binding &B : F.Bindings)
          J.attributeObject(toUtf8(B.Name), [&] { binding(B); });
      });
      objects("notes", F.Notes, [&](const Note &N) { note(N); });
      objects("path", F.Path, [&](const Note &N) { note(N); });
      objects("edits", F.Change.Edits, [&](const Edit &E) {
        place(E.Where);
        text("text", E.Text);
      });
      optionalText("withheld", F.Change.Withheld);
      optionalText("function", F.Function);
      excerpt(F.Source);
      optionalText("summary", F.About.Summary);
      optionalText("help", F.About.Help);
      if (!F.About.Tags.empty())
        J.attribute("tags", json::Array(map_range(F.About.Tags, toUtf8)));
    });
  }

private:
  void text(StringRef Key, StringRef Bytes) {
    if (json::isUTF8(Bytes)) {
      J.attribute(Key, Bytes);
      return;
    }
    J.attribute(Key, json::fixUTF8(Bytes));
    J.attribute(Key.str() + "_base64", encodeBase64(Bytes));
  }

  void optionalText(StringRef Key, StringRef Bytes) {
    if (!Bytes.empty())
      text(Key, Bytes);
  }

  template <class T, class Fn>
  void objects(StringRef Key, const std::vector<T> &Items, Fn Write) {
    if (!Items.empty())
      J.attributeArray(Key, [&] {
        for (const T &Item : Items)
          J.object([&] { Write(Item); });
      });
  }

  void position(StringRef Key, const Position &At) {
    J.attributeObject(Key, [&] {
      J.attribute("line", At.Line);
      J.attribute("column", At.Column);
    });
  }

  void place(const Place &Where) {
    if (!Where)
      return;
    if (Where.File != F.Where.File)
      text("file", displayPath(Where.File, Base));
    J.attributeObject("range", [&] {
      position("begin", Where.Begin);
      position("end", Where.End);
    });
    if (Where.Begin.Utf16Column != Where.Begin.Column ||
        Where.End.Utf16Column != Where.End.Column)
      J.attribute("utf16_columns",
                  json::Array{Where.Begin.Utf16Column, Where.End.Utf16Column});
  }

  void excerpt(const Excerpt &Source) {
    optionalText("excerpt", Source.Lines);
    if (Source.Column != 1)
      J.attribute("excerpt_column", Source.Column);
  }

  void binding(const Binding &B) {
    text("text", B.Text);
    optionalText("type", B.Type);
    place(B.Where);
    if (B.IsList)
      J.attribute("list", true);
  }

  void note(const Note &N) {
    text("message", N.Message);
    place(N.Where);
    excerpt(N.Source);
  }

  json::OStream J;
  const Finding &F;
  StringRef Base;
};

/// Reads on after a fault, and reports the first.
class JsonReader {
public:
  explicit JsonReader(StringRef Base) : Base(Base) {}

  Expected<Finding> read(const json::Value &Line) {
    const json::Object &O = object(&Line, "file");
    Finding F;
    check(O.get("file") != nullptr, "file");
    check(O.get("range") != nullptr, "range");
    F.Where = place(O);
    File = F.Where.File;
    F.Text = text(O, "text");
    F.Rule = text(O, "rule");
    const std::optional<Severity> Level = parseSeverity(text(O, "severity"));
    check(Level.has_value(), "severity");
    F.Level = Level.value_or(F.Level);
    F.Message = text(O, "message");
    for (const auto &[Name, Value] : object(O.get("bindings"), "bindings")) {
      const json::Object &B = object(&Value, "bindings");
      F.Bindings.push_back({Name.str(), place(B), text(B, "text"),
                            text(B, "type"),
                            B.getBoolean("list").value_or(false)});
    }
    F.Unconfirmed = parseUnseen(text(O, "unconfirmed"));
    check(F.Unconfirmed || !O.get("unconfirmed"), "unconfirmed");
    F.Undecided = texts(O, "undecided");
    F.Notes = notes(O, "notes");
    F.Path = notes(O, "path");
    for (const json::Value &Value : array(O, "edits")) {
      const json::Object &E = object(&Value, "edits");
      F.Change.Edits.push_back({place(E), text(E, "text")});
    }
    F.Change.Withheld = text(O, "withheld");
    F.Function = text(O, "function");
    F.Source = excerpt(O);
    F.About = {text(O, "summary"), text(O, "help")};
    F.About.Tags = texts(O, "tags");
    if (!BadKey.empty())
      return createStringError("not a finding from --format=json: '" + BadKey +
                               "' is missing or wrong");
    return F;
  }

private:
  void check(bool Holds, StringRef Key) {
    if (!Holds && BadKey.empty())
      BadKey = Key;
  }

  const json::Object &object(const json::Value *Value, StringRef Key) {
    const json::Object *Result = Value ? Value->getAsObject() : nullptr;
    check(Result != nullptr, Key);
    return Result ? *Result : NoObject;
  }

  const json::Array &array(const json::Object &O, StringRef Key) {
    const json::Array *Result = O.getArray(Key);
    check(Result || !O.get(Key), Key);
    return Result ? *Result : NoArray;
  }

  unsigned count(const json::Value *Value, StringRef Key) {
    const int64_t Result = Value ? Value->getAsInteger().value_or(0) : 0;
    check(Result > 0 && isUInt<32>(Result), Key);
    return Result;
  }

  std::string text(const json::Object &O, StringRef Key) {
    if (std::optional<StringRef> Twin = O.getString(Key.str() + "_base64")) {
      std::vector<char> Bytes;
      check(!errorToBool(decodeBase64(*Twin, Bytes)), Key);
      return {Bytes.begin(), Bytes.end()};
    }
    check(O.getString(Key) || !O.get(Key), Key);
    return O.getString(Key).value_or("").str();
  }

  std::vector<std::string> texts(const json::Object &O, StringRef Key) {
    std::vector<std::string> Result;
    for (const json::Value &Item : array(O, Key)) {
      check(Item.getAsString().has_value(), Key);
      Result.emplace_back(Item.getAsString().value_or(""));
    }
    return Result;
  }

  Position position(const json::Object &Range, StringRef Key) {
    const json::Object &O = object(Range.get(Key), Key);
    const unsigned Column = count(O.get("column"), "column");
    return {count(O.get("line"), "line"), Column, Column};
  }

  Place place(const json::Object &O) {
    if (!O.get("range"))
      return {};
    const json::Object &Range = object(O.get("range"), "range");
    Place Result{text(O, "file"), position(Range, "begin"),
                 position(Range, "end")};
    if (Result.File.empty())
      Result.File = File;
    else if (!Base.empty() && sys::path::is_relative(Result.File))
      Result.File = (Base.rtrim('/') + "/" + Result.File).str();
    if (const json::Array &Columns = array(O, "utf16_columns");
        !Columns.empty()) {
      Result.Begin.Utf16Column = count(&Columns.front(), "utf16_columns");
      Result.End.Utf16Column = count(&Columns.back(), "utf16_columns");
    }
    return Result;
  }

  Excerpt excerpt(const json::Object &O) {
    const json::Value *Column = O.get("excerpt_column");
    return {text(O, "excerpt"), Column ? count(Column, "excerpt_column") : 1};
  }

  std::vector<Note> notes(const json::Object &O, StringRef Key) {
    std::vector<Note> Result;
    for (const json::Value &Value : array(O, Key)) {
      const json::Object &N = object(&Value, Key);
      Result.push_back({place(N), text(N, "message"), excerpt(N)});
    }
    return Result;
  }

  StringRef Base, BadKey;
  std::string File;
  json::Object NoObject;
  json::Array NoArray;
};

} // namespace

void writeJson(raw_ostream &OS, const Finding &F,
               const ReportOptions &Options) {
  // A json::OStream flushes what it writes to.
  std::string Line;
  raw_string_ostream LineOS(Line);
  JsonWriter(LineOS, F, Options.Base).write();
  OS << Line << '\n';
}

Expected<std::vector<Finding>> readJson(StringRef Lines, StringRef Name,
                                        StringRef Base) {
  std::vector<Finding> Findings;
  if (Error Failure = readJsonLines(Lines, Name, [&](const json::Value &Line) {
        return JsonReader(Base).read(Line).moveInto(Findings.emplace_back());
      }))
    return Failure;
  return Findings;
}

} // namespace unify
