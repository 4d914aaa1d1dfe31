//===- Fixes.cpp - The fixes of a whole run -------------------------------===//

#include "Report/Fixes.h"

#include "Rewrite/Format.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"

using namespace llvm;

namespace unify {
namespace {

/// LLVM's YAML writer cuts a string short at the first byte that is not UTF-8,
/// which would damage the code. Its reader takes such bytes as they are.
std::string quote(StringRef Bytes) {
  std::string Result = "\"";
  for (const char &C : Bytes) {
    if (C == '"' || C == '\\')
      Result += {'\\', C};
    else if (C == '\n')
      Result += "\\n";
    else if (isASCII(C) && !isPrint(C))
      Result += "\\x" + toHex(StringRef(&C, 1));
    else
      Result += C;
  }
  return Result + '"';
}

void writeDiagnostic(raw_ostream &OS, const Finding &F) {
  OS << "  - DiagnosticName: "
     << quote("unify-" + (F.Rule.empty() ? "search" : F.Rule))
     << "\n    Level: " << (F.Level == Severity::Error ? "Error" : "Warning")
     << "\n    DiagnosticMessage:"
     << "\n      Message: " << quote(printable(F.Message))
     << "\n      FilePath: " << quote(F.Where.File)
     << "\n      FileOffset: " << F.Where.Begin.Offset
     << "\n      Replacements:" << (F.Change.Edits.empty() ? " []\n" : "\n");
  for (const Edit &E : F.Change.Edits)
    OS << "        - FilePath: " << quote(E.Where.File)
       << "\n          Offset: " << E.Where.Begin.Offset
       << "\n          Length: " << E.Where.End.Offset - E.Where.Begin.Offset
       << "\n          ReplacementText: " << quote(E.Text) << '\n';
}

} // namespace

std::vector<FileChange> planFixes(MutableArrayRef<Finding> Findings) {
  return cantFail(planFixes(Findings, [](StringRef) { return "none"; }));
}

Expected<std::vector<FileChange>>
planFixes(MutableArrayRef<Finding> Findings,
          function_ref<StringRef(StringRef)> StyleOf) {
  std::vector<Fix *> Fixes;
  for (Finding &F : Findings)
    Fixes.push_back(&F.Change);
  combineFixes(Fixes);
  if (Error Failure = formatFixes(Fixes, StyleOf))
    return Failure;
  return changesOf(Fixes);
}

Error exportFixes(StringRef Path, ArrayRef<Finding> Findings) {
  std::string Text;
  raw_string_ostream OS(Text);
  OS << "---\nMainSourceFile: \"\"\nDiagnostics:"
     << (Findings.empty() ? " []\n" : "\n");
  for (const Finding &F : Findings)
    writeDiagnostic(OS, F);
  OS << "...\n";
  return replaceFile(Path, Text);
}

} // namespace unify
