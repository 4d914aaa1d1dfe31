//===- CheckedUnit.h - Running rules inside a compiler ----------*- C++ -*-===//
//
// All that the compiler, analyzer and clang-tidy hosts have in common. What is
// left to them is to get their options and to print.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_HOSTS_COMMON_CHECKEDUNIT_H
#define UNIFY_HOSTS_COMMON_CHECKEDUNIT_H

#include "Driver/UnitCheck.h"

#include "clang/Basic/Diagnostic.h"

#include <set>
#include <string>
#include <vector>

namespace unify {

/// The items of \p List, which is written as PATH is.
std::vector<std::string> splitList(llvm::StringRef List);

/// The folder of the file that is being compiled.
std::string mainFolder(const clang::SourceManager &SM);

/// A message at a place in the unit.
struct Remark {
  clang::CharSourceRange Range;
  std::string Message;
};

/// A finding, in Clang's terms.
struct UnitFinding : Remark {
  /// The rule's id after "unify-", or "unify" for a pattern.
  std::string Check;
  Severity Level;
  std::vector<Remark> Notes;
  std::vector<clang::FixItHint> FixIts;

  /// For a host that would not otherwise show the name of the check.
  std::string taggedMessage() const { return Message + " [" + Check + "]"; }
};

struct CheckedUnit {
  /// Sorted, and without those that comments suppress.
  std::vector<UnitFinding> Findings;
  /// What could not be analysed, and why.
  std::set<std::string> Troubles;
  /// See dropProjectRules.
  std::string Skipped;
};

CheckedUnit checkUnit(clang::ASTContext &Context, const MacroLog &Macros,
                      const Checks &Wanted);

/// The name by which hosts and suppression comments know a rule.
std::string checkName(llvm::StringRef RuleId);

/// Reports a fault in the rules or the options, which fails the compile.
void reportError(clang::DiagnosticsEngine &Diags, llvm::Error Fault);

/// Reports the Troubles of \p Unit, each as the one argument of \p ID.
void reportTroubles(clang::DiagnosticsEngine &Diags, unsigned ID,
                    const CheckedUnit &Unit);

/// The diagnostic that prints its one argument, after -w and -Werror. Nothing
/// if it is not to be shown.
std::optional<unsigned> diagnosticFor(clang::DiagnosticsEngine &Diags,
                                      Severity Level);

} // namespace unify

#endif // UNIFY_HOSTS_COMMON_CHECKEDUNIT_H
