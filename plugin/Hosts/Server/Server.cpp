//===- Server.cpp - The language server -----------------------------------===//

#include "Hosts/Server/Server.h"
#include "BuildConfig.h"
#include "Hosts/Server/Connection.h"
#include "Hosts/Server/Requests.h"

#include "llvm/ADT/StringSet.h"
#include "llvm/Support/FileSystem.h"

using namespace llvm;
using lsp::ErrorCode;
using lsp::MessageType;

namespace unify {
namespace {

constexpr StringLiteral SearchCommand = "clang-unify.search";

using Reply = lsp::Callback<json::Value>;

Error refusal(ErrorCode Code, const Twine &Why) {
  return make_error<lsp::LSPError>(Why.str(), Code);
}

/// A text that the client has open.
struct Document {
  lsp::URIForFile Uri;
  std::string Text;
  int64_t Version;
  Scheduler::Id Slot;
  /// The latest Presenter::report.
  json::Object Report;
  /// The requests that came before the report on this text.
  std::vector<std::pair<ActionRequest, Reply>> Waiting;

  json::Array actions(const ActionRequest &Request) const;
  void refuseWaiting() {
    for (auto &[Request, Answer] : std::exchange(Waiting, {}))
      Answer(refusal(ErrorCode::ContentModified, "the text has changed"));
  }
};

/// Those of the findings on the lines asked about, wherever the cursor is.
json::Array Document::actions(const ActionRequest &Request) const {
  json::Array Result;
  if (const json::Array *Actions = Report.getArray("actions");
      Actions && Request.wants("quickfix"))
    for (const auto [Found, Own] :
         zip(*Report.getArray("diagnostics"), *Actions)) {
      const auto Where = cantFail(lsp::MessageHandler::parse<lsp::Range>(
          *Found.getAsObject()->get("range"), "range", "field"));
      if (Where.end.line < Request.Where.start.line ||
          Request.Where.end.line < Where.start.line)
        continue;
      for (json::Value One : *Own.getAsArray()) {
        One.getAsObject()->try_emplace("diagnostics", json::Array{Found});
        Result.push_back(std::move(One));
      }
    }
  // Unasked, it is offered only where it does more than the fix at hand.
  if (const json::Value *All = Report.get("fixAll");
      All && Request.wants("source.fixAll") &&
      (!Request.Only.empty() ||
       (!Result.empty() && Report.getInteger("fixes") > 1)))
    Result.push_back(*All);
  return Result;
}

class Server {
public:
  explicit Server(ServerOptions Given);

  bool run() {
    Client.run([this](int Input) { Runs.runUntilReadable(Input); });
    return Client.Now == Connection::Phase::ShutDown;
  }

private:
  struct Search {
    json::Value Request;
    Reply Answer;
  };

  void initialize(const InitializeRequest &Request, Reply Answer);
  void shutdown(const lsp::NoParams &, Reply Answer);
  void open(const lsp::DidOpenTextDocumentParams &Params);
  void change(const lsp::DidChangeTextDocumentParams &Params);
  void save(const lsp::DidCloseTextDocumentParams &Params);
  void close(const lsp::DidCloseTextDocumentParams &Params);
  void checkAll(const lsp::NoParams &);
  void offerActions(const ActionRequest &Request, Reply Answer);
  void execute(const CommandRequest &Request, Reply Answer);
  void cancel(const CancelRequest &Request);

  Document *find(const lsp::URIForFile &Uri);
  void receive(Document &For, Expected<std::string> Result);
  void publish(const Document &Of, json::Value Diagnostics);
  void endSearch(Scheduler::Id Which, Expected<std::string> Result);
  void tell(StringRef Method, MessageType Level, const Twine &Message);

  ServerOptions Options;
  ColumnUnit Unit = ColumnUnit::Utf16;
  Connection Client;
  Scheduler Runs;
  std::map<lsp::URIForFile, Document> Documents;
  std::map<Scheduler::Id, Search> Searches;
  /// What the user has been told once, and is not told again.
  StringSet<> Notices;
};

Server::Server(ServerOptions Given)
    : Options(std::move(Given)), Runs(Options.Code.Jobs) {
  lsp::MessageHandler &On = Client.handlers();
  On.method("initialize", this, &Server::initialize);
  On.method("shutdown", this, &Server::shutdown);
  On.method("textDocument/codeAction", this, &Server::offerActions);
  On.method("workspace/executeCommand", this, &Server::execute);
  On.notification("textDocument/didOpen", this, &Server::open);
  On.notification("textDocument/didChange", this, &Server::change);
  On.notification("textDocument/didSave", this, &Server::save);
  On.notification("textDocument/didClose", this, &Server::close);
  On.notification("workspace/didChangeWatchedFiles", this, &Server::checkAll);
  On.notification("$/cancelRequest", this, &Server::cancel);
}

void Server::initialize(const InitializeRequest &Request, Reply Answer) {
  Client.Now = Connection::Phase::Running;
  Unit = Request.OffersUtf8 ? ColumnUnit::Byte : ColumnUnit::Utf16;
  Options.Code.Paths = Request.Folders;
  // What is guessed about a project depends on the current folder.
  if (!Request.Folders.empty())
    std::ignore = sys::fs::set_current_path(Request.Folders.front());
  Answer(json::Object{
      {"serverInfo",
       json::Object{{"name", "clang-unify"}, {"version", UNIFY_VERSION}}},
      {"capabilities",
       json::Object{
           {"positionEncoding", Request.OffersUtf8 ? "utf-8" : "utf-16"},
           {"textDocumentSync",
            json::Object{
                {"openClose", true},
                {"change",
                 static_cast<int>(lsp::TextDocumentSyncKind::Incremental)},
                {"save", true}}},
           {"codeActionProvider",
            json::Object{{"codeActionKinds", {"quickfix", "source.fixAll"}}}},
           {"executeCommandProvider",
            json::Object{{"commands", json::Array{SearchCommand}}}}}}});
}

void Server::shutdown(const lsp::NoParams &, Reply Answer) {
  for (auto &[Uri, One] : Documents) {
    One.refuseWaiting();
    Runs.remove(One.Slot);
  }
  Documents.clear();
  while (!Searches.empty())
    cancel({Searches.begin()->second.Request});
  Client.Now = Connection::Phase::ShutDown;
  Answer(nullptr);
}

void Server::tell(StringRef Method, MessageType Level, const Twine &Message) {
  Client.notify(Method, json::Object{{"type", static_cast<int>(Level)},
                                     {"message", Message.str()}});
}

Document *Server::find(const lsp::URIForFile &Uri) {
  const auto Found = Documents.find(Uri);
  return Found == Documents.end() ? nullptr : &Found->second;
}

void Server::open(const lsp::DidOpenTextDocumentParams &Params) {
  const lsp::TextDocumentItem &Item = Params.textDocument;
  close({{Item.uri}});
  std::unique_ptr<Analysis> Work = analysisOf(Item, Options, Unit);
  if (!Work)
    return;
  Work->Limits = {Options.Code.UnitSeconds, Options.Code.UnitBytes};
  Document &New = Documents[Item.uri] = {Item.uri, Item.text, Item.version};
  New.Slot =
      Runs.add(std::move(Work), [this, &New](Expected<std::string> Result) {
        receive(New, std::move(Result));
      });
  Runs.submit(New.Slot, New.Text);
}

void Server::change(const lsp::DidChangeTextDocumentParams &Params) {
  Document *Changed = find(Params.textDocument.uri);
  if (!Changed)
    return;
  std::string &Text = Changed->Text;
  for (const lsp::TextDocumentContentChangeEvent &One : Params.contentChanges) {
    const size_t Begin = One.range ? offsetOf(Text, One.range->start, Unit) : 0;
    const size_t End =
        One.range ? offsetOf(Text, One.range->end, Unit) : Text.size();
    Text.replace(Begin, std::max(Begin, End) - Begin, One.text);
  }
  Changed->Version = Params.textDocument.version;
  Changed->refuseWaiting();
  Runs.submit(Changed->Slot, Text);
}

/// Other files may include it, or take their rules from it.
void Server::save(const lsp::DidCloseTextDocumentParams &Params) {
  if (!isSource(kindOf(Params.textDocument.uri.file())))
    checkAll({});
}

void Server::checkAll(const lsp::NoParams &) {
  for (const auto &[Uri, One] : Documents)
    Runs.submit(One.Slot, One.Text);
}

void Server::close(const lsp::DidCloseTextDocumentParams &Params) {
  if (Document *Closed = find(Params.textDocument.uri)) {
    Closed->refuseWaiting();
    Runs.remove(Closed->Slot);
    publish(*Closed, json::Array());
    Documents.erase(Params.textDocument.uri);
  }
}

void Server::publish(const Document &Of, json::Value Diagnostics) {
  Client.notify("textDocument/publishDiagnostics",
                json::Object{{"uri", Of.Uri},
                             {"version", Of.Version},
                             {"diagnostics", std::move(Diagnostics)}});
}

void Server::receive(Document &For, Expected<std::string> Result) {
  if (Result) {
    For.Report = std::move(*cantFail(json::parse(*Result)).getAsObject());
    for (const json::Value &Line : *For.Report.getArray("log"))
      tell("window/logMessage", MessageType::Log, *Line.getAsString());
    if (const std::optional<StringRef> Notice = For.Report.getString("notice");
        Notice && Notices.insert(*Notice).second)
      tell("window/showMessage", MessageType::Info, *Notice);
    publish(For, *For.Report.get("diagnostics"));
  } else {
    // The old findings are of another text, and none would pass for clean.
    For.Report.clear();
    const Position Top{1, 1, 1};
    publish(For, json::Array{Presenter(Unit).diagnostic(
                     {.Where = {"", Top, Top},
                      .Message = "this text was not checked: " +
                                 toString(Result.takeError())})});
  }
  for (auto &[Request, Answer] : std::exchange(For.Waiting, {}))
    Answer(For.actions(Request));
}

void Server::offerActions(const ActionRequest &Request, Reply Answer) {
  Document *In = find(Request.Document.uri);
  if (In && Runs.isPending(In->Slot))
    In->Waiting.emplace_back(Request, std::move(Answer));
  else
    Answer(In ? In->actions(Request) : json::Array());
}

void Server::execute(const CommandRequest &Request, Reply Answer) {
  if (Request.Command != SearchCommand || Request.Arguments.size() != 1)
    return Answer(refusal(ErrorCode::InvalidParams,
                          "the one command is " + SearchCommand +
                              ", and its one argument is a pattern"));
  RepoOptions Code = Options.Code;
  Presenter Names(Unit);
  for (const auto &[Uri, One] : Documents) {
    Code.Unsaved.set(Uri.file(), One.Text);
    Names.addDocument(resolveNewPath(Uri.file()), Uri.uri(), One.Text);
  }
  const auto Slot = std::make_shared<Scheduler::Id>();
  *Slot = Runs.add(searchOf(std::move(Code), std::move(Names)),
                   [this, Slot](Expected<std::string> Result) {
                     endSearch(*Slot, std::move(Result));
                   });
  Searches.emplace(*Slot, Search{Client.Request, std::move(Answer)});
  Runs.submit(*Slot, Request.Arguments.front());
}

void Server::endSearch(Scheduler::Id Which, Expected<std::string> Result) {
  Runs.remove(Which);
  Reply Answer = std::move(Searches.extract(Which).mapped().Answer);
  if (!Result)
    return Answer(Result.takeError());
  json::Object Found = std::move(*cantFail(json::parse(*Result)).getAsObject());
  if (const std::optional<StringRef> Why = Found.getString("error"))
    return Answer(refusal(ErrorCode::RequestFailed, *Why));
  const json::Array &Log = *Found.getArray("log");
  for (const json::Value &Line : Log)
    tell("window/logMessage", MessageType::Warning, *Line.getAsString());
  if (!Log.empty())
    tell("window/showMessage", MessageType::Warning,
         "the search may have missed code: " + *Log.front().getAsString());
  Answer(std::move(Found["locations"]));
}

void Server::cancel(const CancelRequest &Request) {
  for (const auto &[Which, One] : Searches)
    if (One.Request == Request.Id)
      return endSearch(Which, refusal(ErrorCode::RequestCancelled,
                                      "the search was cancelled"));
}

} // namespace

bool serveEditor(ServerOptions Options) {
  return Server(std::move(Options)).run();
}

} // namespace unify
