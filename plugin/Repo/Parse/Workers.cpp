//===- Workers.cpp - Work on all cores ------------------------------------===//

#include "Repo/Parse/Workers.h"
#include "Repo/Store/Bytes.h"

#include "llvm/Support/Errno.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/thread.h"

#include <chrono>
#include <csignal>
#include <fcntl.h>
#include <list>
#include <poll.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

using namespace llvm;

namespace unify {

void runOnThreads(unsigned Threads, size_t Tasks,
                  function_ref<void(unsigned, size_t)> Work) {
  constexpr std::optional<unsigned> StackBytes = 8 << 20;
  std::atomic<size_t> Next = 0;
  const auto Drain = [&](unsigned Thread) {
    for (size_t Task = Next++; Task < Tasks; Task = Next++)
      Work(Thread, Task);
  };
  std::vector<thread> Others;
  for (unsigned Thread = 1; Thread < std::min<size_t>(Threads, Tasks); ++Thread)
    Others.emplace_back(StackBytes, [&, Thread] { Drain(Thread); });
  Drain(0);
  for (thread &Other : Others)
    Other.join();
}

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

/// The life of a worker: a task's number in, the reply's size and bytes out.
[[noreturn]] void serve(int Socket, function_ref<std::string(size_t)> Work) {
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
  thread(StackBytes, [&] {
    for (size_t Task = 0; receiveAll(Socket, &Task, sizeof(Task));) {
      const std::string Reply = Work(Task);
      const size_t Size = Reply.size();
      if (!sendAll(Socket, &Size, sizeof(Size)) ||
          !sendAll(Socket, Reply.data(), Size))
        break;
    }
  }).join();
  _exit(0);
}

class Worker {
public:
  Worker(pid_t Process, int Socket) : Process(Process), Socket(Socket) {}
  Worker(const Worker &) = delete;
  ~Worker() {
    close(Socket);
    if (Process != 0)
      end();
  }

  void begin(size_t Next) {
    Task = Next;
    Seconds = 0;
    // If this fails the worker is dead, which reply will find.
    sendAll(Socket, &Task, sizeof(Task));
  }

  Expected<StringRef> reply(Buffer &Into) {
    size_t Size = 0;
    if (receiveAll(Socket, &Size, sizeof(Size)))
      if (char *Bytes = Into.reset(Size).data();
          receiveAll(Socket, Bytes, Size))
        return StringRef(Bytes, Size);
    const int Status = end();
    return createStringError(
        "Clang crashed on it: " +
        (WIFSIGNALED(Status) ? Twine(strsignal(WTERMSIG(Status)))
                             : "exit status " + Twine(WEXITSTATUS(Status))));
  }

  /// Counts \p Elapsed seconds, and ends the worker if it is past a limit.
  Error enforce(TaskLimits Limits, double Elapsed) {
    Seconds += Elapsed;
    std::string Excess;
    if (Limits.Seconds != 0 && Seconds > Limits.Seconds)
      raw_string_ostream(Excess)
          << format("%g seconds; --unit-timeout", Limits.Seconds);
    else if (Limits.Bytes != 0 && residentBytes() > Limits.Bytes)
      raw_string_ostream(Excess)
          << format("%g MiB of memory; --unit-memory", Limits.Bytes / 0x1p20);
    else
      return Error::success();
    end();
    return createStringError("it took more than " + Excess + " sets the limit");
  }

  bool isAlive() const { return Process != 0; }
  int socket() const { return Socket; }
  size_t task() const { return Task; }

private:
  /// 0 on a system that does not tell.
  uint64_t residentBytes() const {
    const auto File =
        MemoryBuffer::getFileAsStream("/proc/" + Twine(Process) + "/statm");
    uint64_t Pages = 0;
    if (File)
      (*File)->getBuffer().split(' ').second.consumeInteger(10, Pages);
    return Pages * sys::Process::getPageSizeEstimate();
  }

  int end() {
    int Status = 0;
    kill(Process, SIGKILL);
    sys::RetryAfterSignal(-1, waitpid, std::exchange(Process, 0), &Status, 0);
    return Status;
  }

  pid_t Process;
  int Socket;
  size_t Task = 0;
  double Seconds = 0;
};

bool addWorker(std::list<Worker> &Workers,
               function_ref<std::string(size_t)> Work) {
  int Ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, Ends) != 0)
    return false;
  const pid_t Process = fork();
  if (Process == 0) {
    close(Ends[0]);
    for (const Worker &Other : Workers)
      close(Other.socket());
    serve(Ends[1], Work);
  }
  close(Ends[1]);
  if (Process < 0)
    close(Ends[0]);
  else
    Workers.emplace_back(Process, Ends[0]);
  return Process > 0;
}

} // namespace

Error runInProcesses(unsigned Processes, size_t Tasks,
                     function_ref<std::string(size_t)> Work,
                     function_ref<void(size_t, Expected<StringRef>)> Done,
                     const std::atomic<bool> *Stop, TaskLimits Limits) {
  using Clock = std::chrono::steady_clock;
  constexpr int CheckMilliseconds = 50;
  Clock::time_point LastCheck = Clock::now();
  std::list<Worker> Workers;
  Buffer Reply;
  for (size_t Next = 0; Next < Tasks || !Workers.empty();) {
    while (Next < Tasks && Workers.size() < Processes &&
           addWorker(Workers, Work))
      Workers.back().begin(Next++);
    if (Workers.empty())
      return createStringError("cannot start a worker: " + sys::StrError());

    std::vector<pollfd> Sockets;
    for (const Worker &One : Workers)
      Sockets.push_back({One.socket(), POLLIN, 0});
    poll(Sockets.data(), Sockets.size(), CheckMilliseconds);
    if (Stop && *Stop)
      return createStringError("interrupted");

    // A long gap means that the whole run was suspended, which does not count.
    const Clock::time_point Before = std::exchange(LastCheck, Clock::now());
    const double Elapsed = std::min(
        std::chrono::duration<double>(LastCheck - Before).count(), 1.0);

    auto It = Workers.begin();
    for (const pollfd &Socket : Sockets) {
      const auto One = It++;
      const size_t Task = One->task();
      if (Socket.revents == 0) {
        if (Error Excess = One->enforce(Limits, Elapsed)) {
          Workers.erase(One);
          Done(Task, std::move(Excess));
        }
        continue;
      }
      Expected<StringRef> Result = One->reply(Reply);
      if (One->isAlive() && Next < Tasks)
        One->begin(Next++);
      else
        Workers.erase(One);
      Done(Task, std::move(Result));
    }
  }
  return Error::success();
}

} // namespace unify
