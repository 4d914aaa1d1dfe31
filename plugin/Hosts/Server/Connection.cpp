//===- Connection.cpp - JSON-RPC on stdin and stdout ----------------------===//

#include "Hosts/Server/Connection.h"

#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/FileSystem.h"

using namespace llvm;
using lsp::ErrorCode;

namespace unify {
namespace {

constexpr size_t MaxHeaderBytes = 1 << 16, MaxBodyBytes = 1 << 28;
constexpr int MaxDepth = 256;

/// An editor may send the bytes of a Latin-1 file as they are. A `?` for each
/// keeps every column, in bytes and in UTF-16.
void mendEncoding(std::string &Text) {
  const UTF8 *Begin = StringRef(Text).bytes_begin();
  for (const UTF8 *Next = Begin;
       !isLegalUTF8String(&Next, Begin + Text.size());)
    Text[Next - Begin] = '?';
}

/// LLVM's parser recurses.
bool isTooDeep(StringRef Json) {
  int Depth = 0;
  bool InString = false;
  for (size_t I = 0; I < Json.size() && Depth <= MaxDepth; ++I) {
    const char C = Json[I];
    if (C == '"')
      InString = !InString;
    else if (InString)
      I += C == '\\';
    else if (C == '[' || C == '{')
      ++Depth;
    else if (C == ']' || C == '}')
      --Depth;
  }
  return Depth > MaxDepth;
}

} // namespace

void Connection::refuse(json::Value Id, ErrorCode Code, const Twine &Why) {
  Out.reply(std::move(Id), make_error<lsp::LSPError>(Why.str(), Code));
}

std::optional<std::string> Connection::takeBody() {
  constexpr StringLiteral Blank = "\r\n\r\n", Field = "content-length:";
  while (true) {
    const size_t End = Unread.find(Blank);
    if (End == std::string::npos && Unread.size() <= MaxHeaderBytes)
      return std::nullopt;
    // The rest of a bad message may come before the field.
    const StringRef Head = StringRef(Unread).take_front(End);
    const StringRef Value = Head.substr(Head.rfind_insensitive(Field))
                                .substr(Field.size())
                                .split('\n')
                                .first.trim();
    size_t Size = 0;
    if (End == std::string::npos || Value.getAsInteger(10, Size) ||
        Size > MaxBodyBytes) {
      refuse(nullptr, ErrorCode::ParseError,
             "a message needs a Content-Length, of at most 256 MiB");
      Unread.erase(0, Head.size() + Blank.size());
      continue;
    }
    const size_t Begin = End + Blank.size();
    if (Unread.size() < Begin + Size)
      return std::nullopt;
    std::string Body = Unread.substr(Begin, Size);
    Unread.erase(0, Begin + Size);
    return Body;
  }
}

bool Connection::handle(std::string Body) {
  mendEncoding(Body);
  Expected<json::Value> Parsed =
      isTooDeep(Body) ? createStringError("it nests deeper than " +
                                          Twine(MaxDepth) + " levels")
                      : json::parse(Body);
  if (!Parsed) {
    refuse(nullptr, ErrorCode::ParseError,
           "bad JSON: " + toString(Parsed.takeError()));
    return true;
  }
  json::Object Nothing;
  json::Object &Message =
      Parsed->getAsObject() ? *Parsed->getAsObject() : Nothing;
  const bool IsRequest = Message.get("id") != nullptr;
  Request = IsRequest ? *Message.get("id") : nullptr;
  json::Value Params =
      Message.get("params") ? std::move(*Message.get("params")) : nullptr;
  const std::optional<StringRef> Method = Message.getString("method");

  // The server asks nothing, so it has no use for a reply.
  if (!Method && (Message.get("result") || Message.get("error")))
    return true;
  if (!Method || Message.getString("jsonrpc") != "2.0")
    refuse(Request, ErrorCode::InvalidRequest,
           "expected an object with a method, and jsonrpc 2.0");
  else if (!IsRequest)
    return Now == Phase::Running ? Handlers.onNotify(*Method, std::move(Params))
                                 : *Method != "exit";
  else if (Now == (*Method == "initialize" ? Phase::New : Phase::Running))
    Handlers.onCall(*Method, std::move(Params), Request);
  else if (Now == Phase::New)
    refuse(Request, ErrorCode::ServerNotInitialized, "initialize comes first");
  else
    refuse(Request, ErrorCode::InvalidRequest,
           Now == Phase::Running ? "the server is already initialized"
                                 : "the server has shut down");
  return true;
}

void Connection::run(function_ref<void(int)> Wait) {
  std::vector<char> Chunk(1 << 16);
  const sys::fs::file_t In = sys::fs::getStdinHandle();
  while (!outs().has_error()) {
    Wait(In);
    const size_t Size =
        expectedToOptional(sys::fs::readNativeFile(In, Chunk)).value_or(0);
    if (Size == 0)
      return;
    Unread.append(Chunk.data(), Size);
    while (std::optional<std::string> Body = takeBody())
      if (!handle(std::move(*Body)))
        return;
  }
}

} // namespace unify
