//===- Requests.cpp - The parameters that LLVM has no type for ------------===//

#include "Hosts/Server/Requests.h"

using namespace llvm;

namespace unify {

/// What lies below \p From at \p Keys; null if nothing does.
static const json::Value &below(const json::Value &From,
                                ArrayRef<StringRef> Keys) {
  static const json::Value Nothing = nullptr;
  if (Keys.empty())
    return From;
  const json::Object *Fields = From.getAsObject();
  const json::Value *Next = Fields ? Fields->get(Keys.front()) : nullptr;
  return Next ? below(*Next, Keys.drop_front()) : Nothing;
}

static bool lists(const json::Value &List, const json::Value &Item) {
  return List.getAsArray() && is_contained(*List.getAsArray(), Item);
}

bool fromJSON(const json::Value &From, InitializeRequest &Into, json::Path At) {
  const auto AddFolder = [&](const json::Value &Uri) {
    if (const auto Folder = expectedToOptional(
            lsp::URIForFile::fromURI(Uri.getAsString().value_or(""))))
      Into.Folders.emplace_back(Folder->file());
  };
  if (const json::Array *Folders =
          below(From, {"workspaceFolders"}).getAsArray())
    for (const json::Value &Folder : *Folders)
      AddFolder(below(Folder, {"uri"}));
  if (Into.Folders.empty())
    AddFolder(below(From, {"rootUri"}));
  Into.OffersUtf8 = lists(
      below(From, {"capabilities", "general", "positionEncodings"}), "utf-8");
  return static_cast<bool>(json::ObjectMapper(From, At));
}

bool fromJSON(const json::Value &From, ActionRequest &Into, json::Path At) {
  json::ObjectMapper Fields(From, At);
  const json::Value &Only = below(From, {"context", "only"});
  return Fields && Fields.map("textDocument", Into.Document) &&
         Fields.map("range", Into.Where) &&
         (Only.getAsNull() || fromJSON(Only, Into.Only, At.field("context")));
}

bool ActionRequest::wants(StringRef Kind) const {
  return Only.empty() || any_of(Only, [&](const std::string &Wanted) {
           return Kind == Wanted || Kind.starts_with(Wanted + ".");
         });
}

bool fromJSON(const json::Value &From, CommandRequest &Into, json::Path At) {
  json::ObjectMapper Fields(From, At);
  return Fields && Fields.map("command", Into.Command) &&
         Fields.mapOptional("arguments", Into.Arguments);
}

bool fromJSON(const json::Value &From, CancelRequest &Into, json::Path) {
  Into.Id = below(From, {"id"});
  return true;
}

} // namespace unify
