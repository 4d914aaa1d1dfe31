//===- Analyses.h - What the server has run ---------------------*- C++ -*-===//
//
// Each returns JSON, so that all the work on a result is done outside the
// server's own process.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_HOSTS_SERVER_ANALYSES_H
#define UNIFY_HOSTS_SERVER_ANALYSES_H

#include "Driver/Run.h"
#include "Hosts/Server/Presenter.h"
#include "Hosts/Server/Scheduler.h"

namespace unify {

/// What the command line says.
struct ServerOptions {
  RepoOptions Code;
  RuleChoice Rules;
};

/// Gives Presenter::report for each text of the document. Null if that is
/// neither C, C++ nor YAML.
std::unique_ptr<Analysis> analysisOf(const llvm::lsp::TextDocumentItem &Opened,
                                     const ServerOptions &Options,
                                     ColumnUnit Unit);

/// Takes a pattern, and gives `locations` and `log`, or else `error`.
std::unique_ptr<Analysis> searchOf(RepoOptions Options, Presenter Client);

} // namespace unify

#endif // UNIFY_HOSTS_SERVER_ANALYSES_H
