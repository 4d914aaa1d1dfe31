//===- Text.cpp - Findings as Clang prints diagnostics --------------------===//
//
// Clang's TextDiagnostic needs a SourceManager, and a finding has outlived it.
//
//===----------------------------------------------------------------------===//

#include "Report/Paint.h"
#include "Report/Surroundings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/raw_ostream.h"

using namespace llvm;

namespace unify {
namespace {

constexpr unsigned TabStop = 8, GutterWidth = 5;

class TextWriter {
public:
  TextWriter(raw_ostream &OS, const ReportOptions &Options)
      : OS(OS), Options(Options) {}

  void write(const Finding &F) {
    heading(F.Where, F.Level,
            F.Rule.empty() ? F.Message : F.Message + " [unify-" + F.Rule + "]");
    excerptInContext(F);
    const auto WriteNote = [&](const Note &N) {
      heading(N.Where ? N.Where : F.Where, Severity::Note, N.Message);
      if (N.Where && N.Where != F.Where)
        excerpt(N.Where, N.Source);
    };
    for (const Binding &B : F.Bindings)
      heading(B.Where ? B.Where : F.Where, Severity::Note, B.describe());
    for (const StringRef Caveat : F.caveats())
      heading(F.Where, Severity::Note, Caveat);
    for_each(F.Notes, WriteNote);
    for_each(F.Path, WriteNote);
    for (const Edit &E : F.Change.Edits)
      heading(E.Where, Severity::Note, "fix: " + describe(E));
    if (!F.Change.Withheld.empty())
      heading(F.Where, Severity::Note, "fix withheld: " + F.Change.Withheld);
  }

private:
  static std::string describe(const Edit &E) {
    if (E.Text.empty())
      return "remove";
    return (E.Where.Begin == E.Where.End ? "insert '" : "replace with '") +
           abbreviate(StringRef(E.Text).trim()) + "'";
  }

  void paint(StringRef Color, const Twine &Text) {
    paint::write(OS, Options.Color, Color, Text);
  }

  void heading(const Place &Where, Severity Level, StringRef Message) {
    paint(paint::Bold, printable(displayPath(Where.File, Options.Base)) + ":" +
                           Twine(Where.Begin.Line) + ":" +
                           Twine(Where.Begin.Column) + ": ");
    paint(paint::of(Level), severityName(Level) + ": ");
    const std::string Line = oneLine(Message);
    if (Level == Severity::Note)
      OS << Line;
    else
      paint(paint::Bold, Line);
    OS << '\n';
  }

  void excerptInContext(const Finding &F) {
    const Surroundings Around(F.Where.File, Options);
    if (!Around)
      return excerpt(F.Where, F.Source);
    const unsigned Last = Around.last(F.Where);
    for (unsigned Line = Around.first(F.Where); Line <= Last; ++Line)
      if (Line == F.Where.Begin.Line) {
        excerpt(F.Where, F.Source, Last);
        Line += count(F.Source.Lines, '\n');
      } else {
        OS << format_decimal(Line, gutter(Last)) << " | "
           << underline(Around.line(Line), 0, 0, false).first << '\n';
      }
  }

  static unsigned gutter(unsigned LastLine) {
    return std::max<unsigned>(GutterWidth, utostr(LastLine).size());
  }

  void excerpt(const Place &Where, const Excerpt &Source,
               unsigned LastLine = 0) {
    if (Source.Lines.empty())
      return;
    const unsigned Gutter = gutter(std::max(Where.End.Line, LastLine));
    unsigned Number = Where.Begin.Line, Column = Source.Column;
    for (const StringRef Line : split(Source.Lines, '\n')) {
      const bool IsFirst = Number == Where.Begin.Line;
      const size_t From = IsFirst ? Where.Begin.Column - Column
                                  : Line.size() - Line.ltrim().size();
      const size_t To = Number == Where.End.Line ? Where.End.Column - Column
                                                 : Line.rtrim().size();
      auto [Shown, Marks] = underline(Line, From, To, Column != 1);
      if (const size_t Caret = Marks.find('~');
          IsFirst && Caret != std::string::npos)
        Marks[Caret] = '^';
      OS << format_decimal(Number, Gutter) << " | " << Shown << '\n';
      OS.indent(Gutter) << " | ";
      paint(paint::Green, StringRef(Marks).rtrim());
      OS << '\n';
      ++Number;
      Column = 1;
    }
  }

  /// \p Line as it is shown, and a line that marks its bytes \p From to \p To.
  static std::pair<std::string, std::string>
  underline(StringRef Line, size_t From, size_t To, bool IsClipped) {
    std::string Shown = IsClipped ? "..." : "", Marks(Shown.size(), ' ');
    for (size_t I = 0; I < Line.size();) {
      const unsigned ToStop = TabStop - (Marks.size() % TabStop);
      const Glyph G = Line[I] == '\t'
                          ? Glyph{std::string(ToStop, ' '), 1, ToStop}
                          : firstGlyph(Line.drop_front(I));
      Shown += G.Text;
      Marks.append(G.Width, From <= I && I < To ? '~' : ' ');
      I += G.Bytes;
    }
    return {Shown, Marks};
  }

  raw_ostream &OS;
  const ReportOptions &Options;
};

} // namespace

void writeText(raw_ostream &OS, const Finding &F,
               const ReportOptions &Options) {
  TextWriter(OS, Options).write(F);
}

void writeColoredDiff(raw_ostream &OS, StringRef Diff) {
  bool InHunk = false;
  Diff.consume_back("\n");
  for (const StringRef Line : split(Diff, '\n')) {
    InHunk |= Line.starts_with("@");
    const StringRef Color = !InHunk                 ? paint::Bold
                            : Line.starts_with("@") ? paint::Cyan
                            : Line.starts_with("-") ? paint::Removed
                            : Line.starts_with("+") ? paint::Added
                                                    : "";
    paint::write(OS, !Color.empty(), Color, Line);
    OS << '\n';
  }
}

} // namespace unify
