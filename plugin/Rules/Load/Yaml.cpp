//===- Yaml.cpp - Reading YAML, with errors that show the place -----------===//

#include "Rules/Load/Yaml.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/SourceMgr.h"
#include "llvm/Support/YAMLParser.h"

using namespace llvm;

namespace unify {
namespace {

/// Stands for a byte that is not UTF-8, which does no harm in a comment.
constexpr StringRef BadByte = "\xEF\xBF\xBD";
constexpr StringRef QuoteIt = "put the pattern in quotes";

/// The length of the character that begins \p Text; 0 if YAML has none such.
unsigned characterLength(StringRef Text) {
  const unsigned Length = getNumBytesForUTF8(Text.front());
  const bool IsC1Control =
      Text.size() > 1 && Text[0] == '\xC2' && Text.bytes_begin()[1] < 0xA0;
  return !IsC1Control &&
                 isLegalUTF8Sequence(Text.bytes_begin(), Text.bytes_end())
             ? Length
             : 0;
}

} // namespace

std::string didYouMean(StringRef Word, ArrayRef<StringRef> Known,
                       StringRef Prefix) {
  unsigned Limit = std::clamp<size_t>((Word.size() + 2) / 3, 1, 4);
  Limit += Word.size() > 2 && Limit == 1;
  StringRef Best;
  for (const StringRef Candidate : Known) {
    const unsigned Distance =
        Word.take_front(200).edit_distance_insensitive(Candidate, true, Limit);
    if (Distance <= Limit &&
        Distance < std::max(Word.size(), Candidate.size())) {
      Best = Candidate;
      if (Distance == 0)
        break;
      Limit = Distance - 1;
    }
  }
  return Best.empty() ? "" : ("; did you mean '" + Prefix + Best + "'?").str();
}

/// Copies LLVM's nodes, which can be read only once and only in order.
class YamlFile::Converter {
public:
  explicit Converter(YamlFile &File) : File(File) {}

  /// \p Near is where to point if \p From has no place of its own.
  YamlNode convert(yaml::Node *From, size_t Near, unsigned Depth, bool InFlow) {
    YamlNode To{.File = &File, .Begin = Near};
    if (!From || File.failed())
      return To;
    if (Depth > MaxYamlDepth) {
      To.fail("this nests past the limit of " + Twine(MaxYamlDepth) +
              " levels");
    } else if (const StringRef Mark = markOf(*From); !Mark.empty()) {
      // Anchors, aliases and tags would silently eat the start of a pattern.
      File.fail(offsetOf(Mark.data(), Near) - (Mark.front() != '!'),
                "YAML gives '*', '&' and '!' a meaning here; " + QuoteIt);
    } else if (auto *Scalar = dyn_cast<yaml::ScalarNode>(From)) {
      const StringRef Raw = Scalar->getRawValue();
      SmallString<64> Storage;
      To.Is = YamlNode::Shape::Text;
      To.Value = Scalar->getValue(Storage);
      const bool Quoted = Raw.starts_with("'") || Raw.starts_with("\"");
      To.Begin = offsetOf(Raw.data(), Near) + Quoted;
      To.EndsAtComma = InFlow && !Quoted;
    } else if (auto *Block = dyn_cast<yaml::BlockScalarNode>(From)) {
      To.Is = YamlNode::Shape::Text;
      To.Value = Block->getValue();
      To.Begin = beginOf(*From, Near);
    } else if (isa<yaml::SequenceNode, yaml::MappingNode>(From)) {
      To.Begin = beginOf(*From, Near);
      InFlow |= is_contained({'[', '{'}, File.Text[To.Begin]);
      if (auto *List = dyn_cast<yaml::SequenceNode>(From))
        convertItems(*List, To, Depth + 1, InFlow);
      else
        convertEntries(*cast<yaml::MappingNode>(From), To, Depth + 1, InFlow);
    }
    return To;
  }

private:
  static StringRef markOf(yaml::Node &N) {
    if (auto *Alias = dyn_cast<yaml::AliasNode>(&N))
      return Alias->getName();
    return N.getAnchor().empty() ? N.getRawTag() : N.getAnchor();
  }

  /// A key whose value is YAML's null is as good as left out. But `NULL` is
  /// C's, and `null` may well be a name to look for.
  static bool isNull(StringRef Key, yaml::Node *Value) {
    const auto *Scalar = dyn_cast_or_null<yaml::ScalarNode>(Value);
    return Scalar &&
           is_contained({"null", "Null", "~"}, Scalar->getRawValue().rtrim()) &&
           !is_contained({"id", "match", "helper"}, Key);
  }

  size_t offsetOf(const char *At, size_t Otherwise) const {
    const StringRef Text = File.Text;
    return Text.begin() <= At && At <= Text.end() ? At - Text.begin()
                                                  : Otherwise;
  }

  size_t beginOf(yaml::Node &N, size_t Otherwise) const {
    // LLVM places a collection at the token after its bracket.
    size_t Begin = offsetOf(N.getSourceRange().Start.getPointer(), Otherwise);
    const StringRef Before = StringRef(File.Text).take_front(Begin).rtrim();
    if (!isa<yaml::BlockScalarNode>(N) &&
        (Before.ends_with("[") || Before.ends_with("{")))
      Begin = Before.size() - 1;
    return Begin;
  }

  void convertItems(yaml::SequenceNode &From, YamlNode &To, unsigned Depth,
                    bool InFlow) {
    To.Is = YamlNode::Shape::List;
    for (yaml::Node &Item : From) {
      To.Children.push_back(convert(&Item, To.Begin, Depth, InFlow));
      if (File.failed())
        return;
    }
  }

  void convertEntries(yaml::MappingNode &From, YamlNode &To, unsigned Depth,
                      bool InFlow) {
    To.Is = YamlNode::Shape::Map;
    StringSet<> Keys;
    for (yaml::KeyValueNode &Entry : From) {
      const YamlNode Key = convert(Entry.getKey(), To.Begin, Depth, InFlow);
      if (Key.Is != YamlNode::Shape::Text)
        Key.fail("expected a key; if this is code, " + QuoteIt);
      else if (!Keys.insert(Key.Value).second)
        Key.fail("the key '" + abbreviate(Key.Value) + "' is given twice" +
                 (Depth == 1 ? "; a line '---' begins the next rule" : ""));
      if (File.failed())
        return;
      YamlNode &Value = To.Children.emplace_back(
          convert(Entry.getValue(), Key.Begin, Depth, InFlow));
      Value.Key = Key.Value;
      Value.KeyBegin = Key.Begin;
      if (Depth == 1 && isNull(Key.Value, Entry.getValue()))
        To.Children.pop_back();
      if (File.failed())
        return;
    }
  }

  YamlFile &File;
};

YamlFile::YamlFile(const RuleFile &Saved) : Name(Saved.Name) {
  if (Saved.Bytes.size() > MaxRuleFileBytes)
    Fault = Name + ": the file is larger than the limit of " +
            utostr(MaxRuleFileBytes >> 20) + " MiB";
  else
    decode(Saved.Bytes);
  if (!failed())
    parse();
}

void YamlFile::decode(StringRef Bytes) {
  std::string Narrow;
  if (Bytes.starts_with(StringRef("\xFF\xFE\0\0", 4)) ||
      Bytes.starts_with(StringRef("\0\0\xFE\xFF", 4))) {
    Fault = Name + ": the file is in UTF-32; save it as UTF-8";
    return;
  }
  if (const ArrayRef<char> Wide(Bytes.data(), Bytes.size());
      hasUTF16ByteOrderMark(Wide)) {
    if (!convertUTF16ToUTF8String(Wide, Narrow)) {
      Fault = Name + ": the file is damaged UTF-16; save it as UTF-8";
      return;
    }
    Bytes = Narrow;
  }
  if (Bytes.contains('\0')) {
    Fault = Name + ": the file has null bytes, as UTF-16 without a byte-order "
                   "mark does; save it as UTF-8";
    return;
  }

  LineStarts = {0};
  while (!Bytes.empty()) {
    // Files that were joined have a byte-order mark each.
    if (Text.size() == LineStarts.back() && Bytes.consume_front("\xEF\xBB\xBF"))
      continue;
    if (const StringRef Plain = Bytes.take_while(isPrint); !Plain.empty()) {
      Text += Plain;
      Bytes = Bytes.drop_front(Plain.size());
      continue;
    }
    if (Bytes.consume_front("\r\n") || Bytes.consume_front("\r") ||
        Bytes.consume_front("\n")) {
      Text += '\n';
      LineStarts.push_back(Text.size());
      continue;
    }
    const unsigned Length = characterLength(Bytes);
    Text += Length == 0 ? BadByte : Bytes.take_front(Length);
    Bytes = Bytes.drop_front(std::max(Length, 1U));
  }
  if (Text.size() != LineStarts.back())
    Text += '\n';
  const auto Control = find_if(Text, [](char C) {
    return !isPrint(C) && isASCII(C) && C != '\n' && C != '\t';
  });
  if (Control != Text.end())
    fail(Control - Text.begin(),
         "YAML does not allow the control character 0x" +
             utohexstr(*Control, false, 2));
}

void YamlFile::parse() {
  SourceMgr Manager;
  Manager.setDiagHandler(
      [](const SMDiagnostic &Problem, void *Context) {
        auto &Self = *static_cast<YamlFile *>(Context);
        const char *At = Problem.getLoc().getPointer();
        const size_t Offset =
            std::min<size_t>(At ? At - Self.Text.data() : 0, Self.Text.size());
        const StringRef Line = Self.lineAt(Offset);
        const bool HasCode = Line.find_first_of("$*&!<>?%") != StringRef::npos;
        std::string Hint;
        if (StringRef(Self.Text).take_front(Offset + 1).contains("\n\t") &&
            (Problem.getMessage().contains("tab") ||
             Problem.getMessage().contains("Block End")))
          Hint = "; indent with spaces, not tabs";
        else if (Problem.getMessage().contains("escape"))
          Hint = "; a backslash needs single quotes round it, not double";
        else if (Line.starts_with("```"))
          Hint = "; leave out the lines of Markdown's fence";
        else if (HasCode)
          Hint = ("; " + QuoteIt).str();
        else if (Line.count(": ") > 1)
          Hint = "; text that has ': ' in it needs quotes";
        Self.fail(Offset, "this is not valid YAML (" +
                              Problem.getMessage().rtrim('.') + ")" + Hint);
      },
      this);
  yaml::Stream Stream(Text, Manager, /*ShowColors=*/false);
  for (yaml::Document &Document : Stream) {
    YamlNode Root = Converter(*this).convert(Document.getRoot(), 0, 0, false);
    if (failed())
      return;
    if (Root.Is != YamlNode::Shape::Empty)
      Documents.push_back(std::move(Root));
  }
}

Error YamlFile::error() const {
  return failed() ? createStringError(Twine(Fault)) : Error::success();
}

size_t YamlFile::offsetOf(const YamlNode &Node, size_t InValue) const {
  // Quoting and folding only add characters and change white space.
  size_t Offset = Node.Begin;
  const StringRef Before = StringRef(Node.Value).take_front(InValue + 1);
  for (const auto [I, C] : enumerate(Before)) {
    if (isSpace(C))
      continue;
    const size_t Found = Text.find(C, Offset);
    if (Found == std::string::npos)
      break;
    Offset = Found + (I != InValue);
  }
  return Offset;
}

RuleLocation YamlFile::locate(size_t Offset) const {
  const auto Next = upper_bound(LineStarts, Offset);
  return {Name, static_cast<unsigned>(Next - LineStarts.begin()),
          static_cast<unsigned>(Offset - Next[-1] + 1)};
}

StringRef YamlFile::lineAt(size_t Offset) const {
  return StringRef(Text)
      .drop_front(LineStarts[locate(Offset).Line - 1])
      .split('\n')
      .first;
}

void YamlFile::fail(size_t Offset, const Twine &Message) {
  if (failed())
    return;
  constexpr size_t Margin = 100;
  const RuleLocation Where = locate(Offset);
  const size_t Column = Where.Column - 1;
  const size_t From = Column - std::min(Column, Margin);
  std::string Line, Caret;
  for (const auto [I, C] :
       enumerate(lineAt(Offset).slice(From, Column + Margin))) {
    Line += isASCII(C) && !isPrint(C) ? ' ' : C;
    if (From + I < Column && (C & 0xC0) != 0x80)
      Caret += ' ';
  }
  Fault =
      (Where.str() + ": " + Message + "\n" + Line + "\n" + Caret + "^").str();
}

StringRef YamlNode::code() const {
  if (Is == Shape::Empty)
    fail(Key.empty() ? "expected text here"
                     : "'" + Key +
                           "' has no value; text that begins with '#' or '!' "
                           "needs quotes");
  else if (Is == Shape::Map)
    fail("expected text, but YAML reads '{' or ': ' as a mapping; " + QuoteIt);
  else if (Is == Shape::List)
    fail("expected text, not a list; if this is code, " + QuoteIt);
  return Value;
}

StringRef YamlNode::text() const {
  if (const size_t Bad = code().find(BadByte); Bad != StringRef::npos)
    fail("this is not UTF-8; save the file as UTF-8", Bad);
  return Value;
}

bool YamlNode::flag() const {
  const std::optional<bool> Flag = yaml::parseBool(text());
  if (!Flag)
    fail("'" + Key + "' is true or false");
  return Flag.value_or(false);
}

ArrayRef<YamlNode> YamlNode::items() const {
  return Is == Shape::List ? ArrayRef(Children) : ArrayRef(*this);
}

std::vector<std::string> YamlNode::texts() const {
  std::vector<std::string> Texts;
  for (const YamlNode &Item : items())
    Texts.push_back(Item.text().str());
  return Texts;
}

size_t YamlNode::choice(ArrayRef<StringRef> Choices) const {
  const StringRef *It = find_if(Choices, [&](StringRef Choice) {
    return Choice.equals_insensitive(text());
  });
  if (It != Choices.end())
    return It - Choices.begin();
  fail("'" + abbreviate(Value) + "' is not one of " + join(Choices, ", ") +
       didYouMean(Value, Choices));
  return 0;
}

bool YamlNode::checkKeys(StringRef What, ArrayRef<StringRef> Known) const {
  if (Is != Shape::Map) {
    fail("expected " + What + ", which is a mapping such as '" + Known.front() +
         ": ...'");
    return false;
  }
  for (const YamlNode &Entry : Children) {
    if (is_contained(Known, Entry.Key))
      continue;
    std::string Hint = didYouMean(Entry.Key, Known);
    if (StringRef(Entry.Key).contains("\xC2\xA0"))
      Hint = "; it has a no-break space, which is no space to YAML";
    else if (StringRef(Entry.Key).contains('$'))
      Hint = ("; YAML splits code at ',' and ': ', so " + QuoteIt).str();
    else if (Hint.empty())
      Hint = "; the keys are " + join(Known, ", ");
    Entry.failAtKey("unknown key '" + abbreviate(Entry.Key) + "' in " + What +
                    Hint);
  }
  return !File->failed();
}

const YamlNode *YamlNode::find(StringRef Wanted) const {
  const auto It =
      find_if(Children, [&](const YamlNode &N) { return N.Key == Wanted; });
  return It == Children.end() ? nullptr : &*It;
}

RuleLocation YamlNode::location(size_t Offset) const {
  return File->locate(File->offsetOf(*this, Offset));
}

void YamlNode::fail(const Twine &Message, size_t Offset) const {
  if (!File->failed())
    File->fail(File->offsetOf(*this, Offset), Message);
}

void YamlNode::failAtKey(const Twine &Message) const {
  File->fail(KeyBegin, Message);
}

void YamlNode::fail(Error E) const {
  const bool WasCut =
      EndsAtComma && StringRef(Value).count('(') != StringRef(Value).count(')');
  const std::string Hint =
      WasCut ? ("; YAML ends it at the comma, so " + QuoteIt).str() : "";
  handleAllErrors(
      std::move(E),
      [&](const PatternError &Bad) { fail(Bad.Message + Hint, Bad.Offset); },
      [&](const ErrorInfoBase &Other) { fail(Other.message() + Hint); });
}

} // namespace unify
