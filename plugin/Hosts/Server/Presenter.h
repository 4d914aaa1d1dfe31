//===- Presenter.h - Findings in the terms of the protocol ------*- C++ -*-===//

#ifndef UNIFY_HOSTS_SERVER_PRESENTER_H
#define UNIFY_HOSTS_SERVER_PRESENTER_H

#include "Driver/Outcome.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/Support/LSP/Protocol.h"

namespace unify {

/// What the columns of the client count.
enum class ColumnUnit : uint8_t { Utf16, Byte };

/// The offset of \p At in \p Text, or of the end of its line or of the text.
size_t offsetOf(llvm::StringRef Text, llvm::lsp::Position At, ColumnUnit Unit);

class Presenter {
public:
  explicit Presenter(ColumnUnit Unit) : Unit(Unit) {}

  /// Says how the client names the file at \p RealPath, and what it has of it.
  void addDocument(llvm::StringRef RealPath, llvm::StringRef Uri,
                   llvm::StringRef Text);

  llvm::json::Value location(const Place &Where) const;
  llvm::json::Value diagnostic(const Finding &F) const;

  /// For one file, an object with these keys:
  /// - `diagnostics`;
  /// - `actions`: for each of those, a list of code actions;
  /// - `fixAll`: a code action, if anything has a fix; and `fixes`, how many
  /// do;
  /// - `log`: the problems.
  llvm::json::Object report(Outcome Done) const;

private:
  struct Known {
    std::string Uri;
    /// Our columns leave it out, but the client counts all that it sent.
    bool HasByteOrderMark;
  };

  std::string uri(llvm::StringRef RealPath) const;
  llvm::lsp::Range range(const Place &Where) const;
  llvm::json::Object action(const llvm::Twine &Title, llvm::StringRef Kind,
                            llvm::ArrayRef<Edit> Edits) const;
  llvm::json::Array actionsFor(const Finding &F, Sources &Files) const;

  ColumnUnit Unit;
  llvm::StringMap<Known> Documents;
};

} // namespace unify

#endif // UNIFY_HOSTS_SERVER_PRESENTER_H
