//===- Condition.h - What a rule asks of a match ----------------*- C++ -*-===//

#ifndef UNIFY_MATCH_CONDITIONS_CONDITION_H
#define UNIFY_MATCH_CONDITIONS_CONDITION_H

#include "Pattern/Pattern.h"

#include <memory>
#include <string>
#include <vector>

namespace llvm {
class Regex;
} // namespace llvm

namespace unify {

struct Helper;
struct Property;

/// From cheap to dear, which is the order in which they are tried.
enum class Test : uint8_t {
  Property,
  Is,
  Type,
  Value,
  Count,
  ConvertedTo,
  File,
  ResultUsed,
  Derives,
  Overrides,
  Declaration,
  Inside,
  Regex,
  Contains,
  Has,
  Anywhere,
  Use,
  All,
  Any,
  Not,
  Reaches,
  ReachedFrom,
  MayBe,
  FlowsFrom,
};

/// Where a test may find something, seen from the file of the match.
enum class FileChoice : uint8_t { Any, This, Other };

struct Condition {
  Test Is = Test::All;
  /// Variables, without `$`. No `On` means the subject of what is around it.
  std::string On, As;

  /// Alternatives. For Value and Count, comparisons: see ConditionValue.h.
  std::vector<Pattern> Patterns;
  std::vector<Pattern> Without, Assuming;
  /// A path may end at `exit` or `entry`.
  bool ToBoundary = false;
  /// MayBe holds of what has no value.
  bool Uninitialized = false;
  /// Has and Inside go only one step.
  bool Directly = false;
  FileChoice In = FileChoice::Any;

  /// Alternatives, of which all properties must hold.
  std::vector<std::vector<const Property *>> Properties;
  std::vector<std::shared_ptr<const llvm::Regex>> Regexes;
  std::vector<std::string> Globs;

  /// Those of All are tried in order. Not has one. For a test that takes
  /// Without, these are conditions that make a place a barrier too.
  std::vector<Condition> Operands;

  const Helper *Callee = nullptr;
  /// Variables; "_" for one that is not wanted.
  std::vector<std::string> Arguments;

  /// Nothing later reads what it binds, so its first solution is as good as
  /// any.
  bool Once = false;
  /// Equal for conditions that say the same, in whatever order.
  std::string Key;
  /// Whatever its maker needs to find its text again.
  const void *Origin = nullptr;
};

/// A named condition with variables of its own.
struct Helper {
  std::string Name;
  std::vector<std::string> Parameters;
  Condition Body;
};

} // namespace unify

#endif // UNIFY_MATCH_CONDITIONS_CONDITION_H
