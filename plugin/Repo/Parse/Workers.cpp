//===- Workers.cpp - Work on all cores ------------------------------------===//

#include "Repo/Parse/Workers.h"
#include "Repo/Parse/ChildProcess.h"

#include "llvm/Support/Format.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/thread.h"

#include <chrono>
#include <list>
#include <poll.h>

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

/// The last byte of a reply.
enum Outcome : char { Succeeded, Failed };

/// The life of a worker: a task's number in, its reply out.
void serve(Channel Parent, function_ref<Expected<std::string>(size_t)> Work) {
  Buffer Memory;
  while (const std::optional<StringRef> Task = Parent.receive(Memory)) {
    Expected<std::string> Reply = Work(ByteReader(*Task).value<size_t>());
    if (!Parent.send(Reply ? std::move(*Reply) + char{Succeeded}
                           : toString(Reply.takeError()) + char{Failed}))
      return;
  }
}

/// The tasks that have not begun.
class TaskQueue {
public:
  TaskQueue(size_t Tasks, ArrayRef<size_t> Sequels)
      : HasBegun(Tasks), Sequels(Sequels) {}

  bool empty() const { return First == HasBegun.size(); }
  size_t takeFirst() { return take(First); }
  size_t takeAfter(size_t Task) {
    while (!Sequels.empty() && (Task = Sequels[Task]) != 0)
      if (!HasBegun[Task])
        return take(Task);
    return takeFirst();
  }

private:
  size_t take(size_t Task) {
    HasBegun[Task] = true;
    while (!empty() && HasBegun[First])
      ++First;
    return Task;
  }

  std::vector<bool> HasBegun;
  ArrayRef<size_t> Sequels;
  size_t First = 0;
};

class Worker {
public:
  explicit Worker(std::unique_ptr<ChildProcess> Process)
      : Process(std::move(Process)) {}

  void begin(size_t Next) {
    Task = Next;
    Seconds = 0;
    ByteWriter Message;
    Message.value(Task);
    Process->send(Message.Bytes);
  }

  Expected<StringRef> reply(Buffer &Into) {
    Expected<StringRef> Reply = Process->receive(Into);
    if (!Reply)
      return Reply;
    if (Reply->back() == Failed)
      return createStringError(Reply->drop_back());
    return Reply->drop_back();
  }

  /// Counts \p Elapsed seconds, and says if the worker is then past a limit.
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
    return createStringError("it took more than " + Excess + " sets the limit");
  }

  bool isAlive() const { return Process->id() != 0; }
  int socket() const { return Process->socket(); }
  size_t task() const { return Task; }

private:
  /// 0 on a system that does not tell.
  uint64_t residentBytes() const {
    const auto File = MemoryBuffer::getFileAsStream(
        "/proc/" + Twine(Process->id()) + "/statm");
    uint64_t Pages = 0;
    if (File)
      (*File)->getBuffer().split(' ').second.consumeInteger(10, Pages);
    return Pages * sys::Process::getPageSizeEstimate();
  }

  std::unique_ptr<ChildProcess> Process;
  size_t Task = 0;
  double Seconds = 0;
};

} // namespace

Error runInProcesses(unsigned Processes, size_t Tasks,
                     function_ref<Expected<std::string>(size_t)> Work,
                     function_ref<void(size_t, Expected<StringRef>)> Done,
                     const std::atomic<bool> *Stop, TaskLimits Limits,
                     ArrayRef<size_t> Sequels) {
  using Clock = std::chrono::steady_clock;
  constexpr int CheckMilliseconds = 50;
  Clock::time_point LastCheck = Clock::now();
  std::list<Worker> Workers;
  Buffer Reply;
  for (TaskQueue Waiting(Tasks, Sequels);
       !Waiting.empty() || !Workers.empty();) {
    while (!Waiting.empty() && Workers.size() < Processes) {
      auto Process =
          ChildProcess::start([&](Channel Parent) { serve(Parent, Work); });
      if (!Process && Workers.empty())
        return Process.takeError();
      // Fewer workers will do.
      if (errorToBool(Process.takeError()))
        break;
      Workers.emplace_back(std::move(*Process)).begin(Waiting.takeFirst());
    }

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
      if (One->isAlive() && !Waiting.empty())
        One->begin(Waiting.takeAfter(Task));
      else
        Workers.erase(One);
      Done(Task, std::move(Result));
    }
  }
  return Error::success();
}

Expected<std::string> runInProcess(function_ref<std::string()> Work,
                                   const std::atomic<bool> *Stop,
                                   TaskLimits Limits) {
  std::optional<Expected<std::string>> Result;
  const auto Done = [&](size_t, Expected<StringRef> Reply) {
    Result.emplace(Reply ? Expected<std::string>(Reply->str())
                         : Reply.takeError());
  };
  if (Error Failure = runInProcesses(
          1, 1, [&](size_t) { return Work(); }, Done, Stop, Limits))
    return Failure;
  return std::move(*Result);
}

} // namespace unify
