//===- Analyses.cpp - What the server has run -----------------------------===//

#include "Hosts/Server/Analyses.h"
#include "Driver/Editing/EditedFile.h"
#include "Driver/Editing/Faults.h"

#include "llvm/Support/FormatVariadic.h"

using namespace llvm;

namespace unify {
namespace {

std::string serialize(json::Value Result) { return formatv("{0}", Result); }

class CodeAnalysis : public Analysis {
public:
  CodeAnalysis(const std::string &Path, StringRef Uri, FileKind Kind,
               const ServerOptions &Options, ColumnUnit Unit)
      : Path(Path), Uri(Uri), Client(Unit),
        File(Path, Kind, Options.Code, Options.Rules) {}

  void prepare(std::string Text) override {
    Client.addDocument(Path, Uri, Text);
    File.update(std::move(Text));
  }
  std::string run() override {
    json::Object Report = Client.report(File.check());
    if (!File.skipped().empty())
      Report["notice"] = File.skipped();
    return serialize(std::move(Report));
  }
  bool isOutdated() override { return File.isOutdated(); }

private:
  std::string Path, Uri;
  Presenter Client;
  EditedFile File;
};

class RuleAnalysis : public Analysis {
public:
  RuleAnalysis(std::string Path, StringRef Uri, RuleChoice Rules,
               ColumnUnit Unit)
      : Path(std::move(Path)), Uri(Uri), Rules(std::move(Rules)), Client(Unit) {
  }

  void prepare(std::string New) override {
    Text = std::move(New);
    Client.addDocument(Path, Uri, Text);
  }
  std::string run() override {
    return serialize(Client.report(checkRuleFile(Path, Text, Rules)));
  }

private:
  std::string Path, Uri, Text;
  RuleChoice Rules;
  Presenter Client;
};

class SearchAnalysis : public Analysis {
public:
  SearchAnalysis(RepoOptions Options, Presenter Client)
      : Options(std::move(Options)), Client(std::move(Client)) {}

  void prepare(std::string Text) override { Wanted = std::move(Text); }
  std::string run() override {
    Expected<Rule> Query = Rule::forSearch(Wanted);
    Expected<RunOutcome> Done =
        Query ? searchCode(Options, std::move(*Query), /*Explains=*/false)
              : Query.takeError();
    if (!Done)
      return serialize(json::Object{
          {"error",
           printable(
               StringRef(toString(Done.takeError())).split('\n').first)}});
    json::Array Locations, Log;
    for (const Finding &F : Done->Findings)
      Locations.push_back(Client.location(F.Where));
    for (const std::string &Problem : Done->Problems)
      Log.push_back(printable(Problem));
    for (const Survey::Problem &One : Done->Seen.Problems)
      Log.push_back(printable(One.File + ": " + One.Reason));
    if (Done->Seen.Files == 0 && Log.empty())
      Log.push_back("there is no C or C++ file to look at");
    return serialize(json::Object{{"locations", std::move(Locations)},
                                  {"log", std::move(Log)}});
  }

private:
  RepoOptions Options;
  Presenter Client;
  std::string Wanted;
};

} // namespace

std::unique_ptr<Analysis> analysisOf(const lsp::TextDocumentItem &Opened,
                                     const ServerOptions &Options,
                                     ColumnUnit Unit) {
  const std::string Path = resolveNewPath(Opened.uri.file());
  if (isYamlFile(Path))
    return std::make_unique<RuleAnalysis>(Path, Opened.uri.uri(), Options.Rules,
                                          Unit);
  // Editors take every `.h` for one language, so the name comes first.
  const FileKind Kind = kindOf(Path) != FileKind::Other ? kindOf(Path)
                        : Opened.languageId == "c"      ? FileKind::CSource
                        : Opened.languageId == "cpp"    ? FileKind::CxxSource
                                                        : FileKind::Other;
  if (Kind == FileKind::Other)
    return nullptr;
  return std::make_unique<CodeAnalysis>(Path, Opened.uri.uri(), Kind, Options,
                                        Unit);
}

std::unique_ptr<Analysis> searchOf(RepoOptions Options, Presenter Client) {
  return std::make_unique<SearchAnalysis>(std::move(Options),
                                          std::move(Client));
}

} // namespace unify
