//===- ChildProcess.h - A forked process, and messages to it ----*- C++ -*-===//

#ifndef UNIFY_REPO_PARSE_CHILDPROCESS_H
#define UNIFY_REPO_PARSE_CHILDPROCESS_H

#include "Repo/Store/Bytes.h"

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/Error.h"

#include <memory>
#include <sys/types.h>

namespace unify {

/// One end of the connection between a process and its child.
struct Channel {
  /// False if the other end is gone.
  bool send(llvm::StringRef Message) const;
  /// Waits for a whole message. Nothing if the other end is gone.
  std::optional<llvm::StringRef> receive(Buffer &Into) const;

  int Socket;
};

/// A process in which Clang may run: it has a deep stack and cannot print. It
/// ends with this object, and with the thread that started it.
class ChildProcess {
public:
  static llvm::Expected<std::unique_ptr<ChildProcess>>
  start(llvm::function_ref<void(Channel)> Life);
  ChildProcess(const ChildProcess &) = delete;
  ~ChildProcess();

  /// If the child is dead, the next receive says so.
  void send(llvm::StringRef Message) const { Line.send(Message); }
  /// The error says how the child died.
  llvm::Expected<llvm::StringRef> receive(Buffer &Into);

  /// 0 once the child is known to be dead.
  pid_t id() const { return Id; }
  /// Can be read when receive has something to say.
  int socket() const { return Line.Socket; }

private:
  ChildProcess(pid_t Id, Channel Line) : Id(Id), Line(Line) {}
  /// Returns the status of the child.
  int end();

  pid_t Id;
  Channel Line;
};

} // namespace unify

#endif // UNIFY_REPO_PARSE_CHILDPROCESS_H
