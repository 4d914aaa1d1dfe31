//===- Requests.h - The parameters that LLVM has no type for ----*- C++ -*-===//

#ifndef UNIFY_HOSTS_SERVER_REQUESTS_H
#define UNIFY_HOSTS_SERVER_REQUESTS_H

#include "llvm/Support/LSP/Protocol.h"

namespace unify {

struct InitializeRequest {
  /// The paths of the workspace's folders.
  std::vector<std::string> Folders;
  bool OffersUtf8 = false;
};

/// LLVM's own fails on a diagnostic of another server that it cannot read.
struct ActionRequest {
  llvm::lsp::TextDocumentIdentifier Document;
  llvm::lsp::Range Where;
  std::vector<std::string> Only;

  bool wants(llvm::StringRef Kind) const;
};

struct CommandRequest {
  std::string Command;
  std::vector<std::string> Arguments;
};

struct CancelRequest {
  llvm::json::Value Id = nullptr;
};

bool fromJSON(const llvm::json::Value &From, InitializeRequest &Into,
              llvm::json::Path At);
bool fromJSON(const llvm::json::Value &From, ActionRequest &Into,
              llvm::json::Path At);
bool fromJSON(const llvm::json::Value &From, CommandRequest &Into,
              llvm::json::Path At);
bool fromJSON(const llvm::json::Value &From, CancelRequest &Into,
              llvm::json::Path At);

} // namespace unify

#endif // UNIFY_HOSTS_SERVER_REQUESTS_H
