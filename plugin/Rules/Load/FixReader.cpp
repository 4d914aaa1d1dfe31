//===- FixReader.cpp - A rule's fix, edits and includes -------------------===//

#include "Rules/Load/FixReader.h"

using namespace llvm;

namespace unify {

static void readEdit(const YamlNode &Edit, const Modes &Known,
                     ArrayRef<std::string> Bound, Rewrite &Into) {
  if (!Edit.checkKeys("an edit", {"at", "replace", "before", "after"}))
    return;
  std::string At;
  if (const YamlNode *Node = Edit.find("at")) {
    At = readVariable(*Node);
    if (!Known.Binds.contains(At) && !Edit.File->failed())
      failUnbound(*Node, At, Known);
  }
  const YamlNode *Text = nullptr;
  for (const auto &[Key, Does] :
       {std::pair("replace", Rewrite::Action::Replace),
        {"before", Rewrite::Action::InsertBefore},
        {"after", Rewrite::Action::InsertAfter}}) {
    const YamlNode *Node = Edit.find(Key);
    if (!Node)
      continue;
    if (std::exchange(Text, Node))
      Node->failAtKey("an edit has only one of 'replace', 'before' and "
                      "'after'; give each an edit of its own");
    else if (Error E = Into.addEdit(Does, At, Node->text(), Bound))
      Node->fail(std::move(E));
  }
  if (!Text)
    Edit.fail("an edit needs 'replace', 'before' or 'after'");
}

std::optional<Rewrite> readFix(const YamlNode &Document, const Modes &Known) {
  const YamlNode *Fix = Document.find("fix"), *Edits = Document.find("edits");
  for (const StringRef Key : {"includes", "fix-if", "fixed"})
    if (const YamlNode *Node = Document.find(Key); Node && !Fix && !Edits)
      Node->failAtKey("'" + Key + "' needs 'fix' or 'edits'");
  if (const YamlNode *Node = Document.find("fixed");
      Node && !Document.find("examples"))
    Node->failAtKey("'fixed' needs 'examples'");
  if (Fix && Edits)
    Edits->failAtKey("a rule has 'fix' or 'edits'; 'fix: T' is the edit "
                     "'{replace: T}'");
  if (!Fix && !Edits)
    return std::nullopt;

  Rewrite Result;
  const std::vector<std::string> Bound(Known.Binds.begin(), Known.Binds.end());
  if (Fix) {
    if (Error E =
            Result.addEdit(Rewrite::Action::Replace, "", Fix->text(), Bound))
      Fix->fail(std::move(E));
  } else if (Edits->Is == YamlNode::Shape::List && Edits->Children.empty()) {
    Edits->fail("expected at least one edit");
  } else {
    for (const YamlNode &Edit : Edits->items())
      readEdit(Edit, Known, Bound, Result);
  }
  if (const YamlNode *Includes = Document.find("includes"))
    for (const StringRef Header : Includes->texts())
      if (Error E = Result.addInclude(Header))
        Includes->fail(std::move(E));
  // Nobody who runs a built-in rule has tried its fix on their code.
  if (Document.File->name().starts_with("<built-in>"))
    Result.requireCompiling();
  return Result;
}

} // namespace unify
