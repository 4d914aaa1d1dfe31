//===- Scheduler.h - Running the latest text of each file -------*- C++ -*-===//
//
// Each analysis lives in a process of its own, which keeps what is slow to make
// and forks once more for each run. So a crash or a leak ends with its run, and
// a stale run can be killed. The server itself has one thread and never waits
// for Clang.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_HOSTS_SERVER_SCHEDULER_H
#define UNIFY_HOSTS_SERVER_SCHEDULER_H

#include "Repo/Parse/Workers.h"

#include <functional>
#include <map>
#include <memory>
#include <string>

namespace unify {

/// Its methods are never called in the server's own process.
class Analysis {
public:
  virtual ~Analysis() = default;

  /// What this changes is there for later runs.
  virtual void prepare(std::string Text) = 0;
  /// What this changes is gone afterwards.
  virtual std::string run() = 0;
  /// Whether the same text may now give another result. Asked once a second.
  virtual bool isOutdated() { return false; }

  /// For each run. The time is for prepare too.
  TaskLimits Limits;
};

class Scheduler {
public:
  using Id = uint64_t;
  /// Is given what a run returned, or why it did not.
  using Receiver = std::function<void(llvm::Expected<std::string>)>;

  /// At most \p Jobs run at once; 0 for one a core.
  explicit Scheduler(unsigned Jobs);
  ~Scheduler();

  Id add(std::unique_ptr<Analysis> Work, Receiver Receive);
  void remove(Id Which);
  /// Asks for a run on \p Text. No earlier run of it will be received.
  void submit(Id Which, std::string Text);
  /// Whether a result is yet to come.
  bool isPending(Id Which) const;

  /// Starts runs and hands on their results, until \p Input can be read.
  void runUntilReadable(int Input);

private:
  struct Slot;

  void startWaiting();
  void receive(Slot &From);

  unsigned Jobs;
  Id LastId = 0;
  uint64_t Submissions = 0;
  std::map<Id, std::unique_ptr<Slot>> Slots;
};

} // namespace unify

#endif // UNIFY_HOSTS_SERVER_SCHEDULER_H
