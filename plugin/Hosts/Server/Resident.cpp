//===- Resident.cpp - The process that holds one analysis -----------------===//

#include "Hosts/Server/Resident.h"
#include "Repo/Parse/Workers.h"

#include <cmath>
#include <csignal>
#include <poll.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

using namespace llvm;

namespace unify {
namespace {

using News = Resident::News;

constexpr int StopSignal = SIGUSR1;
std::atomic<bool> IsStale;

/// A thread and a child inherit this, so only one that asks gets the signal.
void acceptStopSignal(bool Accepts) {
  sigset_t Signals;
  sigemptyset(&Signals);
  sigaddset(&Signals, StopSignal);
  pthread_sigmask(Accepts ? SIG_UNBLOCK : SIG_BLOCK, &Signals, nullptr);
}

void tell(Channel Server, News Is, StringRef Text = "") {
  Server.send(static_cast<char>(Is) + Text.str());
}

void runOnce(Channel Server, Analysis &Work) {
  Expected<std::string> Result =
      runInProcess([&] { return Work.run(); }, &IsStale, Work.Limits);
  if (Result)
    tell(Server, News::Result, *Result);
  else
    tell(Server, News::Failure, toString(Result.takeError()));
}

void serve(Channel Server, Analysis &Work) {
  constexpr int IdleMilliseconds = 1000;
  signal(StopSignal, [](int) { IsStale = true; });
  acceptStopSignal(true);
  Buffer Memory;
  while (const std::optional<StringRef> Text = Server.receive(Memory)) {
    IsStale = false;
    alarm(static_cast<unsigned>(std::min(std::ceil(Work.Limits.Seconds), 1e9)));
    Work.prepare(Text->str());
    alarm(0);
    runOnce(Server, Work);
#ifdef __GLIBC__
    // Clang has freed most of what it took to make a preamble.
    malloc_trim(0);
#endif
    for (pollfd Request{Server.Socket, POLLIN, 0};
         poll(&Request, 1, IdleMilliseconds) <= 0;)
      if (Work.isOutdated()) {
        tell(Server, News::Outdated);
        break;
      }
  }
}

} // namespace

Expected<Resident> Resident::start(Analysis &Work) {
  acceptStopSignal(false);
  Resident Result;
  if (Error Failure = ChildProcess::start([&](Channel Server) {
                        serve(Server, Work);
                      }).moveInto(Result.Process))
    return Failure;
  return Result;
}

void Resident::stopRun() const { kill(Process->id(), StopSignal); }

std::pair<News, std::string> Resident::receive() {
  Buffer Memory;
  Expected<StringRef> Message = Process->receive(Memory);
  if (!Message)
    return {News::Died, toString(Message.takeError())};
  return {static_cast<News>(Message->front()), Message->drop_front().str()};
}

} // namespace unify
