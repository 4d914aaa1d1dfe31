//===- Collector.h - Trees to an outcome ------------------------*- C++ -*-===//
//
// The pipeline that every host shares: run the rules, drop what is unwanted or
// suppressed, and sort.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_DRIVER_COLLECTOR_H
#define UNIFY_DRIVER_COLLECTOR_H

#include "Driver/Outcome.h"
#include "Driver/SharedFiles.h"
#include "Rules/Engine.h"

#include <mutex>

namespace unify {

/// Threads may share a collector.
class Collector {
public:
  using Filter = llvm::function_ref<bool(const Finding &)>;

  /// Findings are sorted by their paths from the folder \p Base.
  explicit Collector(std::string Base = "") : Base(std::move(Base)) {}

  Sources &files() { return *Result.Files; }
  /// Lets NOLINT comments suppress nothing.
  void ignoreComments() { ReadsComments = false; }

  /// Keeps the findings of \p Rules in \p Code that pass \p IsWanted.
  void check(const Engine &Rules, const Tree &Code, AliasTable Aliases,
             Filter IsWanted, Engine::Judge Counts = nullptr);

  void addProblem(llvm::Error Failure);
  /// Notes a file that was read by text. \p Unread are offsets in it.
  void addRead(llvm::StringRef Path, llvm::ArrayRef<uint32_t> Unread,
               size_t Bytes, size_t OpaqueBytes);

  Outcome finish() &&;

private:
  const std::string Base;
  bool ReadsComments = true;

  std::mutex Lock;
  Outcome Result;
  SharedFiles Shared;
  /// How many findings there were after the last sort.
  size_t Distinct = 0;
};

} // namespace unify

#endif // UNIFY_DRIVER_COLLECTOR_H
