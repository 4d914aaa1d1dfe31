//===- ConditionReader.cpp - YAML to conditions ---------------------------===//

#include "Rules/Load/ConditionReader.h"

#include "Match/Conditions/Property.h"
#include "Match/Conditions/Value.h"
#include "Rules/Load/Regex.h"
#include "Rules/Message.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {
namespace {

struct TestSyntax {
  StringRef Key;
  Test Is;
  /// The keys that may go with it, besides `on` and `as`.
  std::array<StringRef, 2> Extras = {};
};

constexpr TestSyntax Tests[] = {
    {"is", Test::Is},
    {"has", Test::Has, {"without", "directly"}},
    {"contains", Test::Contains, {"without"}},
    {"inside", Test::Inside, {"without", "directly"}},
    {"type", Test::Type},
    {"derives", Test::Derives},
    {"declaration", Test::Declaration, {"in"}},
    {"overrides", Test::Overrides},
    {"converted-to", Test::ConvertedTo},
    {"anywhere", Test::Anywhere, {"in"}},
    {"result-used", Test::ResultUsed},
    {"file", Test::File},
    {"regex", Test::Regex},
    {"value", Test::Value},
    {"count", Test::Count},
    {"property", Test::Property},
    {"reaches", Test::Reaches, {"without", "assuming"}},
    {"reached-from", Test::ReachedFrom, {"without", "assuming"}},
    {"may-be", Test::MayBe},
    {"flows-from", Test::FlowsFrom, {"without"}},
    {"not", Test::Not},
    {"any", Test::Any},
    {"all", Test::All},
    {"use", Test::Use},
};
constexpr StringRef Modifiers[] = {"on",       "as",       "without",
                                   "assuming", "directly", "in"};

ArrayRef<YamlNode> someItems(const YamlNode &Node) {
  if (Node.items().empty())
    Node.fail("the list of '" + Node.Key + "' is empty");
  return Node.items();
}

/// Takes `$name` or `$$$name` from the front of \p Text; "" if it is not there.
StringRef consumeVariable(StringRef &Text) {
  if (!Text.consume_front("$$$") && !Text.consume_front("$"))
    return "";
  const StringRef Name = leadingIdentifier(Text);
  Text = Text.drop_front(Name.size()).ltrim();
  return Name;
}

std::vector<const Property *> readProperties(const YamlNode &Node) {
  std::vector<const Property *> Each;
  SmallVector<StringRef> Words;
  SplitString(Node.text(), Words);
  if (Words.empty())
    Node.fail("expected a property, such as 'constant'");
  for (const StringRef Word : Words) {
    const Property *It = find_if(
        allProperties(), [&](const Property &P) { return P.Name == Word; });
    if (It != allProperties().end()) {
      Each.push_back(It);
      continue;
    }
    SmallVector<StringRef> Names;
    for (const Property &P : allProperties())
      Names.push_back(P.Name);
    const std::string Hint = didYouMean(Word, Names);
    Node.fail("unknown property '" + abbreviate(Word) + "'" +
                  (Hint.empty() ? "; there are " + join(Names, ", ") : Hint),
              Word.data() - Node.Value.data());
    break;
  }
  return Each;
}

FileChoice readFileChoice(const YamlNode &Node, Test Is) {
  const StringRef Word = Node.text().trim();
  if (Word == "this-file" && Is == Test::Declaration)
    return FileChoice::This;
  if (Word != "other-file")
    Node.fail(Twine("'in' takes 'other-file'") +
              (Is == Test::Declaration ? " or 'this-file'" : " here"));
  return FileChoice::Other;
}

/// The same for nodes that differ only in the order of their keys and items.
std::string keyOf(const YamlNode &Node) {
  std::vector<std::string> Parts;
  for (const YamlNode &Child : Node.Children)
    Parts.push_back(Child.Key + "\v" + keyOf(Child));
  sort(Parts);
  return Parts.empty() ? StringRef(Node.Value).trim().str() : join(Parts, "\f");
}

class Reader {
public:
  Reader(PatternReader &Patterns, HelperLookup FindHelper)
      : Patterns(Patterns), FindHelper(FindHelper) {}

  Condition readAll(const YamlNode &List) {
    Condition All{.Is = Test::All, .Origin = &List};
    for (const YamlNode &Item : List.items())
      if (!List.File->failed())
        All.Operands.push_back(read(Item));
    return All;
  }

private:
  Condition read(const YamlNode &Node) {
    Condition C{.Origin = &Node};
    if (++Count > MaxConditions)
      Node.fail("a rule or helper may have at most " + Twine(MaxConditions) +
                " conditions");
    const TestSyntax *Syntax = findTest(Node);
    if (!Syntax)
      return C;
    C.Is = Syntax->Is;
    C.Key = keyOf(Node);
    readTest(*Node.find(Syntax->Key), C);
    for (const YamlNode &Entry : Node.Children) {
      if (Entry.Key == "on")
        C.On = readVariable(Entry);
      else if (Entry.Key == "as")
        C.As = readVariable(Entry);
      else if (Entry.Key == Syntax->Key)
        continue;
      else if (!is_contained(Syntax->Extras, Entry.Key))
        Entry.failAtKey("'" + Entry.Key + "' does not go with '" + Syntax->Key +
                        "'");
      else if (Entry.Key == "directly")
        C.Directly = Entry.flag();
      else if (Entry.Key == "in")
        C.In = readFileChoice(Entry, C.Is);
      else if (Entry.Key == "assuming")
        C.Assuming = Patterns.readAll(Entry, Pattern::parse);
      else
        readWithout(Entry, C);
    }
    return C;
  }

  void readWithout(const YamlNode &Node, Condition &C) {
    for (const YamlNode &Item : someItems(Node))
      if (Item.Is == YamlNode::Shape::Map && C.Is == Test::FlowsFrom)
        Item.fail("what cleans a value must be a pattern, not a condition");
      else if (Item.Is == YamlNode::Shape::Map)
        C.Operands.push_back(read(Item));
      else
        Patterns.append(C.Without, Item);
  }

  static const TestSyntax *findTest(const YamlNode &Node) {
    SmallVector<StringRef, 24> Keys;
    for (const TestSyntax &Syntax : Tests)
      Keys.push_back(Syntax.Key);
    append_range(Keys, Modifiers);
    if (!Node.checkKeys("a condition", Keys))
      return nullptr;
    const TestSyntax *Found = nullptr;
    for (const YamlNode &Entry : Node.Children) {
      const TestSyntax *It = find_if(
          Tests, [&](const TestSyntax &S) { return S.Key == Entry.Key; });
      if (It == std::end(Tests))
        continue;
      if (Found)
        Entry.failAtKey("a condition has one test, but this has both '" +
                        Found->Key + "' and '" + It->Key +
                        "'; begin another with '- '");
      Found = It;
    }
    if (!Found)
      Node.fail("this condition has no test, such as 'is' or 'has'");
    return Node.File->failed() ? nullptr : Found;
  }

  void readTest(const YamlNode &Node, Condition &C) {
    const ArrayRef<YamlNode> Items = someItems(Node);
    switch (C.Is) {
    case Test::All:
    case Test::Any:
      C.Operands = readAll(Node).Operands;
      return;
    case Test::Not:
      C.Operands.push_back(readAll(Node));
      return;
    case Test::Use:
      return readUse(Node, C);
    default:
      for (const YamlNode &Item : Items)
        readAlternative(Item, C);
    }
  }

  void readAlternative(const YamlNode &Item, Condition &C) {
    switch (C.Is) {
    case Test::Property:
      return C.Properties.push_back(readProperties(Item));
    case Test::Regex:
      if (Expected<Regex> Compiled = compileRegex(Item.text()))
        C.Regexes.push_back(std::make_shared<Regex>(std::move(*Compiled)));
      else
        Item.fail(Compiled.takeError());
      return;
    case Test::File:
      return C.Globs.push_back(Item.text().trim().str());
    case Test::Type:
    case Test::ConvertedTo:
    case Test::Derives:
      return Patterns.append(C.Patterns, Item, Pattern::parseType);
    case Test::MayBe:
      if (Item.text().trim() == "uninitialized") {
        C.Uninitialized = true;
        return;
      }
      [[fallthrough]];
    case Test::Value:
    case Test::Count:
    case Test::ResultUsed:
      return Patterns.append(C.Patterns, Item, parseComparison);
    case Test::Reaches:
    case Test::ReachedFrom:
      if (const StringRef Word = Item.text().trim();
          Word == "exit" || Word == "entry") {
        C.ToBoundary = true;
        if ((Word == "exit") != (C.Is == Test::Reaches))
          Item.fail("'exit' goes with 'reaches', and 'entry' with "
                    "'reached-from'");
        return;
      }
      [[fallthrough]];
    default:
      return Patterns.append(C.Patterns, Item);
    }
  }

  void readUse(const YamlNode &Node, Condition &C) {
    std::string Name;
    std::tie(Name, C.Arguments) = readSignature(Node);
    if (Node.File->failed())
      return;
    C.Callee = FindHelper(Node, Name);
    // Another file may have another helper of this name.
    C.Key += " #" + utostr(reinterpret_cast<uintptr_t>(C.Callee));
    if (C.Callee && C.Callee->Parameters.size() != C.Arguments.size())
      Node.fail("wrong number of arguments: the helper '" + Name + "' takes " +
                Twine(C.Callee->Parameters.size()) + ", not " +
                Twine(C.Arguments.size()));
  }

  PatternReader &Patterns;
  HelperLookup FindHelper;
  unsigned Count = 0;
};

/// The first text in \p Node that has `$Name`, and the offset of the `$`.
std::pair<const YamlNode *, size_t> findVariable(const YamlNode &Node,
                                                 StringRef Name) {
  const StringRef Text = Node.Value;
  for (size_t I = Text.find('$'); I != StringRef::npos;
       I = Text.find('$', I + 1))
    if (leadingIdentifier(Text.drop_front(I).ltrim("${")) == Name)
      return {&Node, I};
  for (const YamlNode &Child : Node.Children)
    if (const auto Found = findVariable(Child, Name); Found.first)
      return Found;
  return {};
}

} // namespace

void PatternReader::append(std::vector<Pattern> &Into, const YamlNode &Node,
                           Syntax Parse) {
  const StringRef Text = Node.text();
  if (Node.File->failed())
    return;
  Parse = Parse ? Parse : Usual;
  auto &Parsed = Known[Text];
  for (const auto &[How, P] : Parsed)
    if (How == Parse)
      return Into.push_back(P);
  if (Expected<Pattern> P = Parse(Text))
    Into.push_back(Parsed.emplace_back(Parse, std::move(*P)).second);
  else
    Node.fail(P.takeError());
}

std::vector<Pattern> PatternReader::readAll(const YamlNode &Node,
                                            Syntax Parse) {
  std::vector<Pattern> All;
  for (const YamlNode &Item : someItems(Node))
    append(All, Item, Parse);
  return All;
}

Condition readConditions(const YamlNode &Where, PatternReader &Patterns,
                         HelperLookup FindHelper) {
  return Reader(Patterns, FindHelper).readAll(Where);
}

std::string readVariable(const YamlNode &Node) {
  StringRef Text = Node.text().trim();
  const StringRef Name = consumeVariable(Text);
  if (Name.empty() || Name == "_" || !Text.empty())
    Node.fail("'" + Node.Key + "' takes one named variable, such as $x");
  return Name.str();
}

std::pair<std::string, std::vector<std::string>>
readSignature(const YamlNode &Node) {
  StringRef Text = Node.text().trim();
  const StringRef Name = Text.take_while(
      [](char C) { return isAlnum(C) || C == '_' || C == '-'; });
  Text = Text.drop_front(Name.size()).ltrim();
  std::vector<std::string> Variables;
  bool Good = !Name.empty();
  if (Good && Text.consume_front("(")) {
    Text = Text.ltrim();
    while (Good && !Text.consume_front(")")) {
      Good = Variables.empty() || Text.consume_front(",");
      Text = Text.ltrim();
      Good = Good && !Variables.emplace_back(consumeVariable(Text)).empty();
    }
  }
  if (!Good || !Text.empty())
    Node.fail(make_error<PatternError>(
        "expected a helper's name and variables, as in name($a, $b)",
        Node.Value, Text.data() - Node.Value.data()));
  if (Variables.size() > MaxHelperParameters)
    Node.fail("a helper may have at most " + Twine(MaxHelperParameters) +
              " parameters");
  return {Name.str(), Variables};
}

void failUnbound(const YamlNode &Node, StringRef Name, const Modes &Known) {
  const YamlNode *On = Node.find("on");
  auto [At, Offset] = findVariable(On ? *On : Node, Name);
  if (!At)
    std::tie(At, Offset) = findVariable(Node, Name);
  const SmallVector<StringRef> Bound(Known.Binds.begin(), Known.Binds.end());
  std::string Why;
  if (Name == "_")
    Why = "stands for no code here; name a variable";
  else if (Known.MayBind.contains(Name.str()))
    Why = "is not always bound here: only some alternatives bind it, or only "
          "a condition that waits for this one";
  else
    Why = "is not bound: no pattern or 'as' outside a 'not' or 'without' "
          "gives it a value" +
          didYouMean(Name, Bound, "$");
  (At ? *At : Node).fail("$" + Name + " " + Why, Offset);
}

} // namespace unify
