//===- Short.cpp - Findings as grep prints lines --------------------------===//

#include "Report/Paint.h"
#include "Report/Surroundings.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {

/// The findings that \p Rest begins with which are in one file, taken from it.
static ArrayRef<Finding> takeFile(ArrayRef<Finding> &Rest) {
  const ArrayRef<Finding> Taken = Rest.take_while(
      [&](const Finding &F) { return F.Where.File == Rest[0].Where.File; });
  Rest = Rest.drop_front(Taken.size());
  return Taken;
}

void writeFiles(raw_ostream &OS, ArrayRef<Finding> Findings, bool WithCounts,
                const ReportOptions &Options) {
  while (!Findings.empty()) {
    const ArrayRef<Finding> InFile = takeFile(Findings);
    const StringRef Name = displayPath(InFile[0].Where.File, Options.Base);
    // A program that reads the list must be able to open the files.
    paint::write(OS, Options.Color, paint::Bold,
                 OS.is_displayed() ? printable(Name) : Name.str());
    if (WithCounts)
      OS << ':' << InFile.size();
    OS << '\n';
  }
}

static void writeResult(raw_ostream &OS, StringRef Name, const Finding &F,
                        const ReportOptions &Options) {
  constexpr unsigned MaxWidth = 400;
  paint::write(OS, Options.Color, paint::Bold,
               Name + ":" + Twine(F.Where.Begin.Line) + ":" +
                   Twine(F.Where.Begin.Column) + ": ");
  if (F.Rule.empty()) {
    OS << abbreviate(F.Text, MaxWidth);
  } else {
    paint::write(OS, Options.Color, paint::of(F.Level),
                 severityName(F.Level) + ": ");
    OS << oneLine(F.Message) << " [unify-" << printable(F.Rule) << "]";
  }
  if (F.Unconfirmed)
    OS << " (unconfirmed: " << unseenName(*F.Unconfirmed)
       << (F.Undecided.empty() ? ")" : ", undecided)");
  OS << '\n';
}

void writeShort(raw_ostream &OS, ArrayRef<Finding> Findings,
                const ReportOptions &Options) {
  bool IsFirst = true;
  while (!Findings.empty()) {
    const ArrayRef<Finding> InFile = takeFile(Findings);
    const std::string Name =
        printable(displayPath(InFile[0].Where.File, Options.Base));
    const Surroundings Around(InFile[0].Where.File, Options);
    // The last line written, and the last that the findings so far ask for.
    unsigned Written = 0, Wanted = 0;
    const auto WriteContextUpTo = [&](unsigned Last) {
      for (; Written < Last; ++Written)
        OS << Name << '-' << Written + 1 << '-'
           << join(map_range(split(Around.line(Written + 1), '\t'), printable),
                   "\t")
           << '\n';
    };
    for (const Finding &F : InFile) {
      if (const unsigned Line = F.Where.Begin.Line; Around) {
        const unsigned First = Around.first(F.Where);
        WriteContextUpTo(std::min(Wanted, Line - 1));
        if (!std::exchange(IsFirst, false) &&
            (Written == 0 || Written + 1 < First))
          OS << "--\n";
        Written = std::max(Written, First - 1);
        WriteContextUpTo(Line - 1);
        Written = Line;
        Wanted = std::max(Wanted, Around.last(F.Where));
      }
      writeResult(OS, Name, F, Options);
    }
    WriteContextUpTo(Wanted);
  }
}

} // namespace unify
