//===- Resident.h - The process that holds one analysis ---------*- C++ -*-===//

#ifndef UNIFY_HOSTS_SERVER_RESIDENT_H
#define UNIFY_HOSTS_SERVER_RESIDENT_H

#include "Hosts/Server/Scheduler.h"
#include "Repo/Parse/ChildProcess.h"

namespace unify {

/// The server's end of it. Destroying this ends the process.
class Resident {
public:
  enum class News : uint8_t {
    Result,
    /// The run crashed or was stopped, and the process lives on.
    Failure,
    Outdated,
    Died,
  };

  static llvm::Expected<Resident> start(Analysis &Work);

  /// One piece of news other than Outdated will answer it.
  void beginRun(llvm::StringRef Text) const { Process->send(Text); }
  void stopRun() const;

  /// Can be read when there is news.
  int socket() const { return Process->socket(); }
  /// The text is the result, or the cause of a failure.
  std::pair<News, std::string> receive();

private:
  std::unique_ptr<ChildProcess> Process;
};

} // namespace unify

#endif // UNIFY_HOSTS_SERVER_RESIDENT_H
