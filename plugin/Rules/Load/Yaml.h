//===- Yaml.h - Reading YAML, with errors that show the place ---*- C++ -*-===//
//
// A file keeps the first fault that is found in it, and what reads a faulty
// node gets an empty value. So a reader goes straight on, and asks at the end.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_RULES_LOAD_YAML_H
#define UNIFY_RULES_LOAD_YAML_H

#include "Rules/Load/Loader.h"

#include "llvm/ADT/Twine.h"

#include <string>
#include <vector>

namespace unify {

inline constexpr size_t MaxRuleFileBytes = 4 << 20;
inline constexpr unsigned MaxYamlDepth = 64;

class YamlFile;

struct YamlNode {
  enum class Shape : uint8_t { Empty, Text, List, Map };

  /// Its text, which it must have.
  llvm::StringRef text() const;
  /// Likewise, but it may be code that was saved in a legacy encoding.
  llvm::StringRef code() const;
  bool flag() const;
  /// The items of a list, or else the node itself.
  llvm::ArrayRef<YamlNode> items() const;
  std::vector<std::string> texts() const;
  /// The index of its text in \p Choices.
  size_t choice(llvm::ArrayRef<llvm::StringRef> Choices) const;

  /// Requires a map with no keys but \p Known. \p What is "a rule" or the like.
  bool checkKeys(llvm::StringRef What,
                 llvm::ArrayRef<llvm::StringRef> Known) const;
  const YamlNode *find(llvm::StringRef Wanted) const;

  /// Of the byte at \p Offset in its text.
  RuleLocation location(size_t Offset = 0) const;
  void fail(const llvm::Twine &Message, size_t Offset = 0) const;
  void failAtKey(const llvm::Twine &Message) const;
  /// A PatternError in its text is shown at its own place.
  void fail(llvm::Error E) const;

  YamlFile *File = nullptr;
  Shape Is = Shape::Empty;
  std::string Value;
  /// The items of a list, or the values of a map.
  std::vector<YamlNode> Children;
  /// In a map.
  std::string Key;
  /// Offsets into the file.
  size_t Begin = 0, KeyBegin = 0;
  /// Whether it is text without quotes inside `[]` or `{}`.
  bool EndsAtComma = false;
};

class YamlFile {
public:
  explicit YamlFile(const RuleFile &Saved);
  YamlFile(const YamlFile &) = delete;

  llvm::StringRef name() const { return Name; }
  /// Those that are not empty.
  llvm::ArrayRef<YamlNode> documents() const { return Documents; }

  bool failed() const { return !Fault.empty(); }
  llvm::Error error() const;

private:
  friend YamlNode;
  class Converter;

  void decode(llvm::StringRef Bytes);
  void parse();
  size_t offsetOf(const YamlNode &Node, size_t InValue) const;
  RuleLocation locate(size_t Offset) const;
  llvm::StringRef lineAt(size_t Offset) const;
  void fail(size_t Offset, const llvm::Twine &Message);

  std::string Name;
  /// In UTF-8, with "\n" for each line ending.
  std::string Text;
  std::vector<size_t> LineStarts;
  std::vector<YamlNode> Documents;
  std::string Fault;
};

/// "; did you mean 'X'?" if one of \p Known is near \p Word, and otherwise "".
std::string didYouMean(llvm::StringRef Word,
                       llvm::ArrayRef<llvm::StringRef> Known,
                       llvm::StringRef Prefix = "");

} // namespace unify

#endif // UNIFY_RULES_LOAD_YAML_H
