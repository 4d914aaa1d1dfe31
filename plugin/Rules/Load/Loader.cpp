//===- Loader.cpp - Rule files to rules -----------------------------------===//

#include "Rules/Load/Loader.h"

#include "Rules/Load/FixReader.h"
#include "Rules/Message.h"

#include "llvm/ADT/SetOperations.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"

#include <deque>

using namespace llvm;

namespace unify {
namespace {

constexpr StringRef RuleKeys[] = {
    "id",       "severity",        "message", "help",     "tags",
    "language", "enabled",         "macros",  "match",    "where",
    "at",       "solve-templates", "fix",     "includes", "example-flags",
    "examples", "fixed",           "helper",  "standard", "fix-if",
    "edits",    "equivalents",     "deep",    "fault"};
constexpr StringRef HelperKeys[] = {"helper", "where", "help"};

/// The conditions of one load. Helpers may use one another in a circle, so they
/// have one owner.
struct Program {
  std::deque<Helper> Helpers;
  std::deque<Condition> Wheres;
};

const YamlNode &nodeOf(const void *Origin) {
  return *static_cast<const YamlNode *>(Origin);
}

/// Fails at the first variable that \p Needy needs and nothing binds.
void checkModes(const Modes &Needy, const Modes &Known) {
  for (const auto &[Name, Origin] : Needy.Needs)
    if (!Known.Needs.contains(Name))
      failUnbound(nodeOf(Origin), Name, Known);
  if (Needy.Deadlock)
    nodeOf(Needy.Deadlock)
        .fail("this condition and another each wait for a variable that the "
              "other binds; rename one, or join them with 'all'");
}

std::string readId(const YamlNode &Node) {
  const StringRef Id = Node.text();
  if (Id.empty() || !isAlnum(Id.front()) || !all_of(Id, [](char C) {
        return isAlnum(C) || C == '-' || C == '_' || C == '.';
      }))
    Node.fail("an id has letters, digits, '-', '_' and '.', and begins with a "
              "letter or digit");
  return Id.str();
}

std::optional<Language> readLanguage(const YamlNode &Node) {
  bool C = false, Cxx = false;
  for (const YamlNode &Item : Node.items())
    (Item.choice({"c", "c++", "cpp"}) == 0 ? C : Cxx) = true;
  if (C == Cxx)
    return std::nullopt;
  return C ? Language::C : Language::Cxx;
}

std::vector<Dialect> readStandards(const YamlNode &Node) {
  std::vector<Dialect> All;
  for (const YamlNode &Item : Node.items())
    if (const std::optional<Dialect> One = Dialect::parse(Item.text()))
      All.push_back(*One);
    else
      Item.fail("expected a standard, such as c11 or c++20");
  return All;
}

/// Reads the keys that have nothing to do with variables.
void readSettings(const YamlNode &Document, Rule &R) {
  for (const YamlNode &Entry : Document.Children) {
    const StringRef Key = Entry.Key;
    if (Key == "id") {
      R.Id = readId(Entry);
      R.Origin = Entry.location();
    } else if (Key == "severity") {
      R.Level = Severity(Entry.choice({"note", "warning", "error"}));
    } else if (Key == "help") {
      R.About.Help = Entry.text().trim();
    } else if (Key == "tags") {
      R.About.Tags = Entry.texts();
    } else if (Key == "language") {
      R.Lang = readLanguage(Entry);
    } else if (Key == "standard") {
      R.Standards = readStandards(Entry);
    } else if (Key == "enabled") {
      R.Enabled = Entry.flag();
    } else if (Key == "macros") {
      R.Macros = Entry.flag();
    } else if (Key == "deep") {
      R.Deep = Entry.flag();
    } else if (Key == "fault") {
      R.Fault = FaultKind(Entry.choice(FaultNames));
      for (const StringRef Other : {"fix", "edits", "deep"})
        if (const YamlNode *Node = Document.find(Other))
          Node->failAtKey("'" + Other + "' does not go with 'fault'");
    } else if (Key == "solve-templates") {
      R.SolveTemplates = Entry.flag();
    } else if (Key == "example-flags") {
      R.ExampleFlags = Entry.texts();
    } else if (Key == "examples" || Key == "fixed") {
      // The place of its first character, less the blank lines before that.
      const StringRef Code = Entry.code(), Blank = Code.take_while(isSpace);
      RuleLocation Where = Entry.location(Blank.size());
      Where.Line -= Blank.count('\n');
      Where.Column -= Blank.size() - (Blank.rfind('\n') + 1);
      (Key == "fixed" ? R.Fixed : R.Examples) = Snippet{Code.str(), Where};
    }
  }
}

/// A `count` of what is no list would never hold.
void checkCounts(const Condition &C, ArrayRef<Pattern> Match) {
  if (C.Is == Test::Count && !C.On.empty() &&
      all_of(Match, [&](const Pattern &P) {
        return is_contained(P.variables(), C.On) && !P.isListVariable(C.On);
      }))
    static_cast<const YamlNode *>(C.Origin)->find("on")->fail(
        "'count' needs a list variable, but $" + C.On + " is one term");
  for (const Condition &Operand : C.Operands)
    checkCounts(Operand, Match);
}

class Loader {
public:
  Expected<std::vector<Rule>> load(ArrayRef<RuleFile> Saved);

private:
  struct Declared {
    Helper *Self;
    const YamlNode *Document;
  };

  void declareHelper(const YamlNode &Document);
  const Helper *findHelper(const YamlNode &Use, StringRef Name) const;
  Condition readWhere(const YamlNode &Where);
  void checkHelper(const Helper &H, const ConditionOrder &Order) const;
  std::shared_ptr<const Condition> readOrdered(const YamlNode &Where,
                                               const Rule &R,
                                               const ConditionOrder &Order,
                                               Modes &Known);
  Rule readRule(const YamlNode &Document, const ConditionOrder &Order);
  Error firstError() const;

  std::deque<YamlFile> Files;
  PatternReader Patterns;
  std::shared_ptr<Program> Shared = std::make_shared<Program>();
  std::vector<Declared> Helpers;
  StringMap<SmallVector<Declared, 1>> HelpersByName;
  StringMap<RuleLocation> Ids;
};

Expected<std::vector<Rule>> Loader::load(ArrayRef<RuleFile> Saved) {
  std::vector<const YamlNode *> RuleDocuments;
  for (const RuleFile &File : Saved) {
    for (const YamlNode &Document : Files.emplace_back(File).documents())
      if (Document.find("helper"))
        declareHelper(Document);
      else
        RuleDocuments.push_back(&Document);
    if (Error E = Files.back().error())
      return E;
  }

  for (const auto [Self, Document] : Helpers)
    Self->Body = readWhere(*Document->find("where"));
  if (Error E = firstError())
    return E;
  const ConditionOrder Order(to_vector(make_pointer_range(Shared->Helpers)));
  for (const Helper &H : Shared->Helpers)
    checkHelper(H, Order);
  if (Error E = firstError())
    return E;

  std::vector<Rule> Rules;
  for (const YamlNode *Document : RuleDocuments) {
    Rules.push_back(readRule(*Document, Order));
    if (Error E = Document->File->error())
      return E;
  }
  return Rules;
}

void Loader::declareHelper(const YamlNode &Document) {
  if (!Document.checkKeys("a helper", HelperKeys))
    return;
  const YamlNode &Signature = *Document.find("helper");
  Helper &H = Shared->Helpers.emplace_back();
  std::tie(H.Name, H.Parameters) = readSignature(Signature);
  for (const std::string &Name : H.Parameters)
    if (Name == "_" || count(H.Parameters, Name) > 1)
      Signature.fail("each parameter of a helper needs a name of its own");
  if (!Document.find("where"))
    Signature.failAtKey("a helper needs 'where'");
  SmallVector<Declared, 1> &Namesakes = HelpersByName[H.Name];
  if (!Namesakes.empty() && Namesakes.back().Document->File == Document.File)
    Signature.fail("the helper '" + H.Name + "' is also defined at " +
                   Namesakes.back().Document->location().str());
  Helpers.push_back(Namesakes.emplace_back(Declared{&H, &Document}));
}

const Helper *Loader::findHelper(const YamlNode &Use, StringRef Name) const {
  const auto It = HelpersByName.find(Name);
  if (It == HelpersByName.end()) {
    SmallVector<StringRef> Names;
    for (const Declared &H : Helpers)
      Names.push_back(H.Self->Name);
    Use.fail("unknown helper '" + Name + "'" + didYouMean(Name, Names));
    return nullptr;
  }
  const ArrayRef<Declared> Namesakes = It->second;
  for (const Declared &H : Namesakes)
    if (H.Document->File == Use.File)
      return H.Self;
  if (Namesakes.size() > 1)
    Use.fail("the helper '" + Name + "' is defined both at " +
             Namesakes[0].Document->location().str() + " and at " +
             Namesakes[1].Document->location().str());
  return Namesakes.front().Self;
}

Condition Loader::readWhere(const YamlNode &Where) {
  return readConditions(Where, Patterns,
                        [this](const YamlNode &Use, StringRef Name) {
                          return findHelper(Use, Name);
                        });
}

void Loader::checkHelper(const Helper &H, const ConditionOrder &Order) const {
  Modes Given;
  for (const std::string &Name : H.Parameters) {
    Given.Needs.emplace(Name, nullptr);
    Given.Binds.insert(Name);
  }
  checkModes(Order.modes(H), Given);
}

/// Adds what the conditions bind to \p Known. Null if there are none.
std::shared_ptr<const Condition>
Loader::readOrdered(const YamlNode &Where, const Rule &R,
                    const ConditionOrder &Order, Modes &Known) {
  Condition &All = Shared->Wheres.emplace_back(readWhere(Where));
  if (Where.File->failed() || All.Operands.empty())
    return nullptr;
  const Modes Added = Order.order(All, Known.Binds, {R.At});
  set_union(Known.Binds, Added.Binds);
  set_union(Known.MayBind, Added.MayBind);
  checkModes(Added, Known);
  checkCounts(All, R.Match);
  return {Shared, &All};
}

Rule Loader::readRule(const YamlNode &Document, const ConditionOrder &Order) {
  Rule R;
  if (Document.Is == YamlNode::Shape::List || Document.find("rules"))
    Document.fail("expected one rule, not a list; a line '---' separates "
                  "rules");
  if (!Document.checkKeys("a rule", RuleKeys))
    return R;
  for (const StringRef Key : {"id", "match"})
    if (!Document.find(Key))
      Document.fail("a rule needs '" + Key + "'");
  if (Document.File->failed())
    return R;

  readSettings(Document, R);
  if (const auto [It, IsNew] = Ids.try_emplace(R.Id, R.Origin); !IsNew)
    Document.find("id")->fail("the rule '" + R.Id + "' is also defined at " +
                              It->second.str());
  const YamlNode *Loose = Document.find("equivalents");
  Patterns.Usual = Loose && Loose->flag()
                       ? Pattern::parseWithEquivalents
                       : PatternReader::Syntax{Pattern::parse};
  R.Match = Patterns.readAll(*Document.find("match"));
  Modes Known = modesOf(R.Match);
  const YamlNode *At = Document.find("at");
  if (At)
    R.At = readVariable(*At);

  if (const YamlNode *Where = Document.find("where")) {
    R.Where = readOrdered(*Where, R, Order, Known);
    if (Document.File->failed())
      return R;
  }
  VariableSet Unlisted = Known.MayBind;
  for (const Pattern &P : R.Match)
    for (const std::string &Name : P.variables())
      if (Unlisted.erase(Name))
        R.Variables.push_back(Name);
  append_range(R.Variables, Unlisted);

  const auto Require = [&](const YamlNode &Node, StringRef Name) {
    if (!Known.Binds.contains(Name.str()) && !Node.File->failed())
      failUnbound(Node, Name, Known);
    return Name.str();
  };
  if (At)
    Require(*At, R.At);
  R.About.Summary = R.Id;
  if (const YamlNode *Message = Document.find("message")) {
    SmallVector<StringRef> Lines;
    SplitString(Message->text(), Lines, "\n");
    R.About.Summary = join(Lines, " ");
    expandMessage(R.About.Summary,
                  [&](StringRef Name) { return Require(*Message, Name); });
  }
  R.Replacement = readFix(Document, Known);
  // It comes last, as nothing else may read what it binds.
  if (const YamlNode *FixIf = Document.find("fix-if"))
    R.FixIf = readOrdered(*FixIf, R, Order, Known);
  return R;
}

Error Loader::firstError() const {
  const auto It = find_if(Files, std::mem_fn(&YamlFile::failed));
  return It == Files.end() ? Error::success() : It->error();
}

} // namespace

Expected<std::vector<Rule>> parseRules(ArrayRef<RuleFile> Files) {
  return Loader().load(Files);
}

} // namespace unify
