//===- Pattern.h - Pattern text to terms ------------------------*- C++ -*-===//

#ifndef UNIFY_PATTERN_PATTERN_H
#define UNIFY_PATTERN_PATTERN_H

#include "Term/Index.h"
#include "Term/Term.h"

#include "llvm/Support/Error.h"

#include <memory>
#include <string>
#include <vector>

namespace unify {

/// Limits, far above what people write.
inline constexpr size_t MaxPatternBytes = 64 << 10;
inline constexpr unsigned MaxPatternDepth = 256;

/// A fault in a pattern. It logs as the message, the pattern's line, and a
/// caret under the place.
class PatternError : public llvm::ErrorInfo<PatternError> {
public:
  static char ID;

  PatternError(std::string Message, std::string Text, size_t Offset)
      : Message(std::move(Message)), Text(std::move(Text)), Offset(Offset) {}

  void log(llvm::raw_ostream &OS) const override;
  std::error_code convertToErrorCode() const override {
    return llvm::inconvertibleErrorCode();
  }

  std::string Message, Text;
  /// Into Text, from 0.
  size_t Offset;
};

/// A parsed pattern. Copies share its terms.
class Pattern {
public:
  /// An expression, statements, a declaration, a type, a macro call or a
  /// directive.
  static llvm::Expected<Pattern> parse(llvm::StringRef Text);
  /// The same, with the readings of Equivalents.h added.
  static llvm::Expected<Pattern> parseWithEquivalents(llvm::StringRef Text);
  /// A type, for Matcher::matchType.
  static llvm::Expected<Pattern> parseType(llvm::StringRef Text);

  llvm::StringRef text() const { return Shared->Text; }

  /// A Choice if there are several readings; Items for a sequence. A term's
  /// span, less 1, is its place in text().
  Term root() const { return Term::rootOf(Shared->Terms); }
  /// The root, or each subterm of a root that is a Choice.
  llvm::ArrayRef<Term> readings() const { return Shared->Readings; }
  bool isDirective() const { return readings().front().is(Kind::Directive); }
  /// For each reading, where in an index it may match.
  llvm::ArrayRef<KeyRange> keys() const { return Shared->Keys; }

  /// The names of its variables, without `$`, in order of first use.
  llvm::ArrayRef<std::string> variables() const { return Shared->Variables; }
  /// Whether \p Name is written `$$$Name`.
  bool isListVariable(llvm::StringRef Name) const;

  /// Names without which a tree has no match. See Tree::mentions.
  llvm::ArrayRef<std::string> requiredNames() const { return Shared->Required; }
  /// See wordsRequiredBy.
  std::vector<std::string> requiredWords() const;
  /// The hashes of the names that it may look up in an AliasTable.
  llvm::ArrayRef<uint64_t> aliasNames() const { return Shared->AliasNames; }

private:
  enum class Mode : uint8_t { Plain, WithEquivalents, Type };
  struct Data {
    std::string Text;
    Mode ReadAs;
    Tree Terms;
    std::vector<Term> Readings;
    std::vector<KeyRange> Keys;
    std::vector<std::string> Variables, ListVariables, Required;
    std::vector<uint64_t> AliasNames;
  };

  static llvm::Expected<Pattern> parse(llvm::StringRef Text, Mode ReadAs);
  explicit Pattern(std::shared_ptr<const Data> Shared)
      : Shared(std::move(Shared)) {}

  std::shared_ptr<const Data> Shared;
};

} // namespace unify

#endif // UNIFY_PATTERN_PATTERN_H
