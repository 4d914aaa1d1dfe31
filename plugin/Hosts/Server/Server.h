//===- Server.h - The language server ---------------------------*- C++ -*-===//

#ifndef UNIFY_HOSTS_SERVER_SERVER_H
#define UNIFY_HOSTS_SERVER_SERVER_H

#include "Hosts/Server/Analyses.h"

namespace unify {

/// Serves on stdin and stdout. Returns whether the client shut it down in the
/// proper way. It moves to the first folder of the client's workspace.
bool serveEditor(ServerOptions Options);

} // namespace unify

#endif // UNIFY_HOSTS_SERVER_SERVER_H
