//===- Workers.h - Work on all cores ----------------------------*- C++ -*-===//

#ifndef UNIFY_REPO_PARSE_WORKERS_H
#define UNIFY_REPO_PARSE_WORKERS_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/Error.h"

#include <atomic>
#include <string>

namespace unify {

/// Calls \p Work for each task below \p Tasks, on at most \p Threads threads,
/// which are numbered from 0. Unlike llvm::parallelFor it leaves no thread
/// behind, so it is safe to fork afterwards.
void runOnThreads(unsigned Threads, size_t Tasks,
                  llvm::function_ref<void(unsigned Thread, size_t Task)> Work);

/// What one task may take. 0 is no limit.
struct TaskLimits {
  double Seconds = 0;
  uint64_t Bytes = 0;
};

/// Calls \p Work for each task in forked processes, and \p Done here with what
/// it returned, or with why it did not. A crash of any kind, a stack overflow
/// or passing one of \p Limits thus costs one task. Setting \p Stop ends it
/// with an error. Tasks begin in order, but a process that has done one goes on
/// with its entry in \p Sequels, if that is not 0.
llvm::Error runInProcesses(
    unsigned Processes, size_t Tasks,
    llvm::function_ref<llvm::Expected<std::string>(size_t Task)> Work,
    llvm::function_ref<void(size_t Task, llvm::Expected<llvm::StringRef>)> Done,
    const std::atomic<bool> *Stop = nullptr, TaskLimits Limits = {},
    llvm::ArrayRef<size_t> Sequels = {});

/// The same for one task.
llvm::Expected<std::string> runInProcess(llvm::function_ref<std::string()> Work,
                                         const std::atomic<bool> *Stop,
                                         TaskLimits Limits);

} // namespace unify

#endif // UNIFY_REPO_PARSE_WORKERS_H
