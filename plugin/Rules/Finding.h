//===- Finding.h - What a search or a rule found ----------------*- C++ -*-===//
//
// A finding is a plain value that outlives its tree. It holds all that a report
// shows, so shards can be merged where the sources are not.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_RULES_FINDING_H
#define UNIFY_RULES_FINDING_H

#include "Rewrite/Fix.h"
#include "Term/Display.h"
#include "Term/Source.h"

#include <optional>
#include <string>
#include <vector>

namespace unify {

enum class Severity : uint8_t { Note, Warning, Error };

llvm::StringRef severityName(Severity Level);
std::optional<Severity> parseSeverity(llvm::StringRef Name);

/// Why Clang did not confirm a finding, which was made by text.
enum class Unseen : uint8_t {
  Inactive,
  MacroBody,
  Dropped,
  NotBuilt,
  Errors,
  Text
};

llvm::StringRef unseenName(Unseen Reason);
std::optional<Unseen> parseUnseen(llvm::StringRef Name);

/// The first few lines of a place, joined by "\n", for a report to show.
struct Excerpt {
  std::string Lines;
  /// The column of its first byte: 1 unless the line was too long to keep.
  unsigned Column = 1;

  friend auto operator<=>(const Excerpt &, const Excerpt &) = default;
};

struct Binding {
  /// Without `$`.
  std::string Name;
  /// Nowhere for an empty run and for a deduced type.
  Place Where;
  SharedText Text;
  /// Of an expression or a declaration.
  std::string Type;
  bool IsList = false;

  /// One line for a note: "$p is 'p' of type 'int *'".
  std::string describe() const;

  friend auto operator<=>(const Binding &, const Binding &) = default;
};

struct Note {
  /// Nowhere if it is about the finding as a whole.
  Place Where;
  std::string Message;
  Excerpt Source;

  friend auto operator<=>(const Note &, const Note &) = default;
};

/// What SARIF says about a rule.
struct RuleDescription {
  /// The rule's message before its variables are filled in.
  std::string Summary;
  std::string Help;
  std::vector<std::string> Tags;

  friend auto operator<=>(const RuleDescription &,
                          const RuleDescription &) = default;
};

struct Finding {
  Place Where;
  /// The bytes of Where.
  SharedText Text;
  Excerpt Source;
  /// The name of the function around it, if any.
  std::string Function;

  /// The rule's id, without "unify-". Empty for a search.
  std::string Rule;
  RuleDescription About;
  Severity Level = Severity::Warning;
  std::string Message;

  std::vector<Binding> Bindings;
  /// Such as "expanded from macro 'M'" and "when T = bool".
  std::vector<Note> Notes;
  /// The steps of a control-flow path that shows the finding, in order.
  std::vector<Note> Path;
  Fix Change;

  /// Nothing if Clang confirmed it.
  std::optional<Unseen> Unconfirmed;
  /// The tests that text could not decide: "whether 'x' has type 'int'".
  std::vector<std::string> Undecided;

  /// One line for each of those two that it has, for notes.
  std::vector<std::string> caveats() const;
};

/// A finding that points at \p At, or at the nearest term around it that is
/// written somewhere. Fills in Where, Text, Source and Function, and adds a
/// note if \p At comes from the body of a macro.
llvm::Expected<Finding> makeFinding(Term At, Sources &Files);

llvm::Expected<Binding> makeBinding(llvm::StringRef Name, Term Value,
                                    Sources &Files);

/// \p At may be None.
llvm::Expected<Note> makeNote(Term At, std::string Message, Sources &Files);
/// About some bytes of a file whose tree is not at hand.
llvm::Expected<Note> makeNote(llvm::StringRef Path, uint32_t Begin,
                              uint32_t End, std::string Message,
                              Sources &Files);

} // namespace unify

#endif // UNIFY_RULES_FINDING_H
