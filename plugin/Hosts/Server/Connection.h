//===- Connection.h - JSON-RPC on stdin and stdout --------------*- C++ -*-===//
//
// LLVM's transport writes the messages. Its reader is not used, as it blocks,
// passes over what is not JSON, and ends at the first message that is not RPC.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_HOSTS_SERVER_CONNECTION_H
#define UNIFY_HOSTS_SERVER_CONNECTION_H

#include "llvm/Support/LSP/Transport.h"

namespace unify {

class Connection {
public:
  enum class Phase : uint8_t { New, Running, ShutDown };

  Connection() : Out(stdin, llvm::outs()), Handlers(Out) {}

  llvm::lsp::MessageHandler &handlers() { return Handlers; }
  void notify(llvm::StringRef Method, llvm::json::Value Params) {
    Out.notify(Method, std::move(Params));
  }

  /// Handles messages until `exit` or the end of the input. \p Wait returns
  /// when the descriptor that it is given can be read.
  void run(llvm::function_ref<void(int)> Wait);

  /// Outside Running, requests are refused and notifications dropped.
  Phase Now = Phase::New;
  /// The id of the request that is being handled.
  llvm::json::Value Request = nullptr;

private:
  std::optional<std::string> takeBody();
  /// False for `exit`.
  bool handle(std::string Body);
  void refuse(llvm::json::Value Id, llvm::lsp::ErrorCode Code,
              const llvm::Twine &Why);

  llvm::lsp::JSONTransport Out;
  llvm::lsp::MessageHandler Handlers;
  std::string Unread;
};

} // namespace unify

#endif // UNIFY_HOSTS_SERVER_CONNECTION_H
