//===- Program.h - The routines of a project, and what they do --*- C++ -*-===//
//
// Routines are explored callees first. The result for one follows from its
// instructions and from the summaries of its callees, so it is remembered under
// a hash of those, and an edit is followed only as far as summaries change.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_FLOW_PROGRAM_H
#define UNIFY_FLOW_PROGRAM_H

#include "Flow/Explore/Explorer.h"

#include "llvm/ADT/DenseSet.h"

#include <deque>
#include <mutex>
#include <unordered_map>

namespace unify {

/// Where a span of some tree lies.
struct FileRange {
  llvm::StringRef Path;
  uint32_t Begin = 0, End = 0;
};

class Program {
  struct Analysis;
  struct TreeFiles;

public:
  struct Definition {
    Routine Code;
    /// Equal for definitions of one function that do the same.
    uint64_t Key = 0;

    /// Null unless it has been explored.
    const Summary *summary() const;
    std::vector<Fault> faults() const;
    /// Whether it has more than MaxInstructions.
    bool isTooLarge() const;
    /// The path is empty if \p Where is nowhere.
    FileRange locate(Span Where) const;

  private:
    friend class Program;
    struct Link {
      const Definition *Body = nullptr;
      const LibraryFunction *Library = nullptr;
    };

    std::shared_ptr<const TreeFiles> Files;
    bool IsChecked = false, IsModel = false;
    uint32_t Number = 0;
    /// One for each of its callees.
    std::vector<Link> Links;
    const Analysis *Result = nullptr;
  };

  /// Calls its second argument for each number below the first, in any order.
  using Scheduler =
      llvm::function_ref<void(size_t, llvm::function_ref<void(size_t)>)>;
  /// May add marks to the routines of a tree.
  using Marker = llvm::function_ref<void(std::vector<Routine> &)>;
  enum class Part : uint8_t { Context, Checked, Model };

  /// \p Channels are as in RoutineContext.
  explicit Program(uint32_t Channels = 0);
  ~Program();

  /// Threads may add trees at the same time.
  void add(const Tree &Code, Part As, Marker Mark = nullptr);
  /// Explores what is checked and all that it calls. \p Remembered is what
  /// remember gave in an earlier run, or nothing.
  void solve(std::string Remembered = "", Scheduler Run = nullptr);
  /// Nothing if there is nothing new.
  std::optional<std::string> remember() const;
  /// How many routines solve had to explore.
  size_t explored() const { return Explored; }

  // After solve, threads may ask these.
  std::vector<const Definition *> definitionsIn(const Tree &Code) const;
  const Definition *find(uint64_t Key) const { return ByKey.lookup(Key); }
  /// Only if there are channels.
  llvm::ArrayRef<const Definition *> callersOf(const Definition &Own) const;
  /// Whether \p Call, an instruction of \p Caller, calls \p Own.
  bool calls(const Definition &Caller, const Instruction &Call,
             const Definition &Own) const;
  /// Whether some function that \p Own calls has the event \p Pattern.
  bool callsEvent(const Definition &Own, uint32_t Pattern) const;
  std::unique_ptr<Recording> record(const Definition &Own) const;

private:
  using Link = Definition::Link;

  // Linking.cpp
  void link();
  Link resolve(const Callee &Named, const Definition *From) const;
  Link resolveHook(uint64_t Holder) const;
  bool wrapsAllocator(const Definition &Own, unsigned Depth) const;
  static Link linkOf(const Definition &From, const Callee &Named);
  /// The cycles of calls, in layers that each call only those before them.
  std::vector<std::vector<std::vector<Definition *>>> layers();

  static CallTarget targetOf(const Definition &From, const Callee &Named);
  /// The value of a global that nothing changes, as \p Reader may assume it.
  std::optional<int64_t> fixedValue(uint64_t Global,
                                    const Definition &Reader) const;
  /// With such values put in.
  std::vector<Instruction> bodyOf(const Definition &Own) const;
  const Analysis *analyse(const Definition &Own);

  const uint32_t Channels;
  std::mutex Lock;
  std::deque<Definition> Definitions;
  llvm::DenseMap<uint64_t, Definition *> ByPlace;
  llvm::DenseMap<uint64_t, const Definition *> ByKey, ModelsByName;
  llvm::DenseMap<uint64_t, llvm::SmallVector<const Definition *, 1>> ByIdentity,
      Callers;
  llvm::DenseMap<uint64_t, std::vector<Callee>> Hooks;
  /// Any mutex may then be recursive, and is taken as a reader's lock is.
  bool SetsMutexTypes = false;

  llvm::DenseMap<uint64_t,
                 std::pair<StartingValue, std::shared_ptr<const TreeFiles>>>
      Values;
  llvm::DenseSet<uint64_t> Changed;
  std::string Past;
  /// By what they follow from.
  std::unordered_map<uint64_t, std::unique_ptr<Analysis>> Analyses;
  size_t Explored = 0;
};

/// The files of a tree, which outlive it.
struct Program::TreeFiles {
  struct File {
    std::string Path;
    uint32_t Base;
  };
  llvm::SmallVector<File, 1> All;
};

} // namespace unify

#endif // UNIFY_FLOW_PROGRAM_H
