//===- Scheduler.cpp - Running the latest text of each file ---------------===//

#include "Hosts/Server/Scheduler.h"
#include "Hosts/Server/Resident.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Threading.h"

#include <poll.h>

using namespace llvm;

namespace unify {

struct Scheduler::Slot {
  std::unique_ptr<Analysis> Work;
  Receiver Receive;
  std::optional<Resident> Process;
  std::string Text;
  /// When Text was submitted, if no run on it has begun; otherwise 0.
  uint64_t WaitsSince = 0;
  bool IsRunning = false;
};

// With one, a search would hold up the findings of every file.
Scheduler::Scheduler(unsigned Jobs)
    : Jobs(std::max(2U, hardware_concurrency(Jobs).compute_thread_count())) {}

Scheduler::~Scheduler() = default;

Scheduler::Id Scheduler::add(std::unique_ptr<Analysis> Work, Receiver Receive) {
  Slots[++LastId] =
      std::make_unique<Slot>(Slot{std::move(Work), std::move(Receive)});
  return LastId;
}

void Scheduler::remove(Id Which) { Slots.erase(Which); }

void Scheduler::submit(Id Which, std::string Text) {
  Slot &Into = *Slots.at(Which);
  Into.Text = std::move(Text);
  Into.WaitsSince = ++Submissions;
  if (Into.IsRunning)
    Into.Process->stopRun();
}

bool Scheduler::isPending(Id Which) const {
  const Slot &One = *Slots.at(Which);
  return One.IsRunning || One.WaitsSince != 0;
}

/// The latest submission goes first, as that is where the user is typing.
void Scheduler::startWaiting() {
  while (true) {
    unsigned Running = 0;
    Slot *Next = nullptr;
    for (const auto &[Which, One] : Slots)
      if (One->IsRunning)
        ++Running;
      else if (One->WaitsSince > (Next ? Next->WaitsSince : 0))
        Next = One.get();
    if (!Next || Running >= Jobs)
      return;
    Next->WaitsSince = 0;
    if (!Next->Process)
      if (Error Failure =
              Resident::start(*Next->Work).moveInto(Next->Process)) {
        // A receiver may remove its own slot.
        Receiver(Next->Receive)(std::move(Failure));
        continue;
      }
    Next->Process->beginRun(Next->Text);
    Next->IsRunning = true;
  }
}

void Scheduler::receive(Slot &From) {
  auto [Is, Text] = From.Process->receive();
  if (Is == Resident::News::Outdated) {
    if (!From.IsRunning && From.WaitsSince == 0)
      From.WaitsSince = ++Submissions;
    return;
  }
  if (Is == Resident::News::Died)
    From.Process.reset();
  if (!std::exchange(From.IsRunning, false) || From.WaitsSince != 0)
    return;
  const Receiver Receive = From.Receive;
  if (Is == Resident::News::Result)
    Receive(std::move(Text));
  else
    Receive(createStringError(Text));
}

void Scheduler::runUntilReadable(int Input) {
  // Text that is about to be replaced is not worth a run.
  for (int Timeout = 0;; Timeout = -1) {
    std::vector<pollfd> Watched{{Input, POLLIN, 0}};
    std::vector<Id> Owners;
    for (const auto &[Which, One] : Slots)
      if (One->Process) {
        Watched.push_back({One->Process->socket(), POLLIN, 0});
        Owners.push_back(Which);
      }
    poll(Watched.data(), Watched.size(), Timeout);
    for (const auto [Event, Which] : zip(drop_begin(Watched), Owners))
      if (Event.revents != 0 && Slots.contains(Which))
        receive(*Slots[Which]);
    if (Watched.front().revents != 0)
      return;
    startWaiting();
  }
}

} // namespace unify
