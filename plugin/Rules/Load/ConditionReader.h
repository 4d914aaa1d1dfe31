//===- ConditionReader.h - YAML to conditions -------------------*- C++ -*-===//

#ifndef UNIFY_RULES_LOAD_CONDITIONREADER_H
#define UNIFY_RULES_LOAD_CONDITIONREADER_H

#include "Match/Conditions/Order.h"
#include "Rules/Load/Yaml.h"

#include "llvm/ADT/StringMap.h"

namespace unify {

/// In one rule or helper.
inline constexpr unsigned MaxConditions = 200;
inline constexpr unsigned MaxHelperParameters = 16;

/// Finds the helper that a node names, or fails at the node and gives null.
using HelperLookup =
    llvm::function_ref<const Helper *(const YamlNode &, llvm::StringRef Name)>;

/// Parses each text once, as rules have many patterns in common.
class PatternReader {
public:
  using Syntax = llvm::Expected<Pattern> (*)(llvm::StringRef);

  /// With no \p Parse, it is read as Usual says.
  void append(std::vector<Pattern> &Into, const YamlNode &Node,
              Syntax Parse = nullptr);
  /// One pattern, or a list of them.
  std::vector<Pattern> readAll(const YamlNode &Node, Syntax Parse = nullptr);

  Syntax Usual = Pattern::parse;

private:
  /// Few texts are read in more than one syntax.
  llvm::StringMap<llvm::SmallVector<std::pair<Syntax, Pattern>, 1>> Known;
};

/// The value of a `where`, as an All that is not yet in order. The origin of
/// each condition is its node.
Condition readConditions(const YamlNode &Where, PatternReader &Patterns,
                         HelperLookup FindHelper);

/// The name in `$name`.
std::string readVariable(const YamlNode &Node);

/// `name($a, $b)`: the name, and the variables without `$`.
std::pair<std::string, std::vector<std::string>>
readSignature(const YamlNode &Node);

/// Fails where \p Node, or a node within it, has `$Name`, which \p Known is not
/// sure to bind.
void failUnbound(const YamlNode &Node, llvm::StringRef Name,
                 const Modes &Known);

} // namespace unify

#endif // UNIFY_RULES_LOAD_CONDITIONREADER_H
