//===- FlowStudy.h - The program, as some rules need it ---------*- C++ -*-===//
//
// The analysis knows nothing of patterns. Where one that a rule follows across
// calls has a match, a mark is put among the instructions, and summaries carry
// it to the callers like any other effect.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_MATCH_VALUES_FLOWSTUDY_H
#define UNIFY_MATCH_VALUES_FLOWSTUDY_H

#include "Flow/Program.h"
#include "Match/ProjectView.h"
#include "Match/Values/FlowQuestions.h"

namespace unify {

/// How many `flows-from` tests the rules of one run may have.
inline constexpr unsigned MaxChannels = 31;

class FlowStudy {
public:
  explicit FlowStudy(const FlowQuestions &Asked);

  /// Call it once, before the rest.
  llvm::Error run(const ProjectView &Project);

  const Program &program() const { return *Code; }
  /// Nothing if \p P is not watched.
  std::optional<uint32_t> eventOf(const Pattern &P) const;
  uint32_t channelOf(const Condition &C) const { return Channels.lookup(&C); }

private:
  struct Watched {
    Pattern Of;
    MarkRole Role;
    uint32_t Channel;
  };

  void follow(const Condition &C);
  void mark(const Tree &Terms, AliasTable Aliases,
            std::vector<Routine> &Routines) const;

  std::vector<Watched> All;
  llvm::DenseMap<const Condition *, uint32_t> Channels;
  bool HasTooMany = false;
  std::optional<Program> Code;
};

/// The variables of \p P whose values an Event holds.
llvm::ArrayRef<std::string> eventVariables(const Pattern &P);

inline bool isLoneVariable(const Pattern &P) {
  return P.readings().front().is(Kind::Variable, Kind::Typed);
}

} // namespace unify

#endif // UNIFY_MATCH_VALUES_FLOWSTUDY_H
