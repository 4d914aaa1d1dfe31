//===- ChildProcess.cpp - A forked process, and messages to it ------------===//

#include "Repo/Parse/ChildProcess.h"

#include "llvm/Support/Errno.h"
#include "llvm/Support/thread.h"

#include <csignal>
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

using namespace llvm;

namespace unify {
namespace {

bool sendAll(int Socket, const void *Data, size_t Size) {
  for (StringRef Rest(static_cast<const char *>(Data), Size); !Rest.empty();) {
    const ssize_t Count = sys::RetryAfterSignal(-1, send, Socket, Rest.data(),
                                                Rest.size(), MSG_NOSIGNAL);
    if (Count <= 0)
      return false;
    Rest = Rest.drop_front(Count);
  }
  return true;
}

bool receiveAll(int Socket, void *Data, size_t Size) {
  for (MutableArrayRef Rest(static_cast<char *>(Data), Size); !Rest.empty();) {
    const ssize_t Count =
        sys::RetryAfterSignal(-1, read, Socket, Rest.data(), Rest.size());
    if (Count <= 0)
      return false;
    Rest = Rest.drop_front(Count);
  }
  return true;
}

[[noreturn]] void live(int Socket, function_ref<void(Channel)> Life) {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  // Some flags make Clang print, which must not end up among the results.
  const int Nowhere = open("/dev/null", O_RDWR);
  for (const int Stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    if (Stream != Socket)
      dup2(Nowhere, Stream);

  // Clang recurses on long expressions. Only the pages touched cost memory,
  // but a scheduler may limit the address space.
  rlimit Space{RLIM_INFINITY, RLIM_INFINITY};
  getrlimit(RLIMIT_AS, &Space);
  const std::optional<unsigned> StackBytes =
      std::min<rlim_t>(512 << 20, Space.rlim_cur / 8);
  thread(StackBytes, [&] { Life({Socket}); }).join();
  _exit(0);
}

} // namespace

bool Channel::send(StringRef Message) const {
  const size_t Size = Message.size();
  return sendAll(Socket, &Size, sizeof(Size)) &&
         sendAll(Socket, Message.data(), Size);
}

std::optional<StringRef> Channel::receive(Buffer &Into) const {
  size_t Size = 0;
  if (receiveAll(Socket, &Size, sizeof(Size)))
    if (char *Bytes = Into.reset(Size).data(); receiveAll(Socket, Bytes, Size))
      return StringRef(Bytes, Size);
  return std::nullopt;
}

Expected<std::unique_ptr<ChildProcess>>
ChildProcess::start(function_ref<void(Channel)> Life) {
  const auto Failure = [] {
    return createStringError("cannot start a worker: " + sys::StrError());
  };
  int Ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, Ends) != 0)
    return Failure();
  const pid_t Id = fork();
  if (Id == 0) {
    close(Ends[0]);
    live(Ends[1], Life);
  }
  std::unique_ptr<ChildProcess> Child(
      new ChildProcess(std::max(Id, 0), {Ends[0]}));
  close(Ends[1]);
  if (Id < 0)
    return Failure();
  return Child;
}

ChildProcess::~ChildProcess() {
  close(Line.Socket);
  if (Id != 0)
    end();
}

int ChildProcess::end() {
  int Status = 0;
  kill(Id, SIGKILL);
  sys::RetryAfterSignal(-1, waitpid, std::exchange(Id, 0), &Status, 0);
  return Status;
}

Expected<StringRef> ChildProcess::receive(Buffer &Into) {
  if (const std::optional<StringRef> Message = Line.receive(Into))
    return *Message;
  const int Status = end();
  return createStringError("Clang crashed on it: " +
                           (WIFSIGNALED(Status)
                                ? Twine(strsignal(WTERMSIG(Status)))
                                : "exit status " + Twine(WEXITSTATUS(Status))));
}

} // namespace unify
