//===- Github.cpp - Findings as annotations of GitHub Actions -------------===//

#include "Report/Report.h"
#include "Support/FileNames.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"

using namespace llvm;

namespace unify {

/// A runner takes each line of the log for a command, so no text may begin one.
static std::string escape(StringRef Text, StringRef Special = "") {
  std::string Result;
  for (const char &C : Text)
    if (C == '%' || C == '\n' || C == '\r' || Special.contains(C))
      Result += "%" + toHex(StringRef(&C, 1));
    else
      Result += C;
  return Result;
}

void writeGithub(raw_ostream &OS, ArrayRef<Finding> Findings,
                 const ReportOptions &Options) {
  // GitHub names files from the top of the repository.
  const StringRef Checkout = checkoutOf(Options.Base);
  const StringRef Top = Checkout.empty() ? Options.Base : Checkout;
  for (const Finding &F : Findings) {
    const auto &[File, Begin, End] = F.Where;
    OS << "::" << (F.Level == Severity::Note ? "notice" : severityName(F.Level))
       << " file=" << escape(displayPath(File, Top), ":,")
       << ",line=" << Begin.Line << ",endLine=" << End.Line;
    // It takes columns only within one line.
    if (Begin.Line == End.Line)
      OS << ",col=" << Begin.Column << ",endColumn=" << End.Column;
    OS << ",title="
       << escape(F.Rule.empty() ? "unify" : "unify-" + F.Rule, ":,");

    std::string Text = F.Rule.empty() ? abbreviate(F.Text) : oneLine(F.Message);
    for (const StringRef Caveat : F.caveats())
      Text += "\n" + oneLine(Caveat);
    for (const Note &N : concat<const Note>(F.Notes, F.Path)) {
      Text += "\n";
      if (N.Where)
        Text += printable(displayPath(N.Where.File, Top)) + ":" +
                utostr(N.Where.Begin.Line) + ": ";
      Text += oneLine(N.Message);
    }
    OS << "::" << escape(Text) << '\n';
  }
}

} // namespace unify
