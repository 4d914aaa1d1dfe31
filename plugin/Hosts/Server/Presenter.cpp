//===- Presenter.cpp - Findings in the terms of the protocol --------------===//

#include "Hosts/Server/Presenter.h"
#include "Report/Fixes.h"
#include "Report/NoLint.h"
#include "Report/Report.h"

#include "llvm/Support/ConvertUTF.h"

using namespace llvm;

namespace unify {

size_t offsetOf(StringRef Text, lsp::Position At, ColumnUnit Unit) {
  StringRef Rest = Text;
  const auto IsBreak = [](char C) { return C == '\n' || C == '\r'; };
  for (int Line = 0; Line < At.line && !Rest.empty(); ++Line) {
    Rest = Rest.drop_until(IsBreak);
    Rest = Rest.substr(Rest.starts_with("\r\n") ? 2 : 1);
  }
  for (int Column = 0;
       Column < At.character && !Rest.empty() && !IsBreak(Rest.front());) {
    const int Bytes = static_cast<int>(getNumBytesForUTF8(Rest.front()));
    Column += Unit == ColumnUnit::Byte ? Bytes : 1 + (Bytes == 4);
    Rest = Rest.substr(Bytes);
  }
  return Text.size() - Rest.size();
}

void Presenter::addDocument(StringRef RealPath, StringRef Uri, StringRef Text) {
  Documents[RealPath] = {Uri.str(), Text.starts_with("\xEF\xBB\xBF")};
}

std::string Presenter::uri(StringRef RealPath) const {
  const auto Found = Documents.find(RealPath);
  if (Found != Documents.end())
    return Found->second.Uri;
  return expectedToOptional(lsp::URIForFile::fromFile(RealPath))
      .value_or(lsp::URIForFile())
      .uri()
      .str();
}

lsp::Range Presenter::range(const Place &Where) const {
  const bool HasMark = Documents.lookup(Where.File).HasByteOrderMark;
  const auto Convert = [&](const Position &At) {
    const unsigned Mark = HasMark && At.Line == 1;
    const unsigned Column = Unit == ColumnUnit::Byte ? At.Column + (3 * Mark)
                                                     : At.Utf16Column + Mark;
    return lsp::Position(static_cast<int>(At.Line - 1),
                         static_cast<int>(Column - 1));
  };
  return {Convert(Where.Begin), Convert(Where.End)};
}

json::Value Presenter::location(const Place &Where) const {
  return json::Object{{"uri", uri(Where.File)}, {"range", range(Where)}};
}

json::Value Presenter::diagnostic(const Finding &F) const {
  using lsp::DiagnosticSeverity;
  const DiagnosticSeverity Level =
      F.Level == Severity::Error     ? DiagnosticSeverity::Error
      : F.Level == Severity::Warning ? DiagnosticSeverity::Warning
                                     : DiagnosticSeverity::Information;
  json::Object Result{{"range", range(F.Where)},
                      {"severity", static_cast<int>(Level)},
                      {"source", "clang-unify"},
                      {"message", oneLine(F.Message)}};
  if (F.Rule.empty())
    return Result;

  json::Array Related;
  const auto Add = [&](const Place &Where, StringRef Message) {
    Related.push_back(
        json::Object{{"location", location(Where ? Where : F.Where)},
                     {"message", oneLine(Message)}});
  };
  for (const Binding &One : F.Bindings)
    Add(One.Where, One.describe());
  for (const Note &One : concat<const Note>(F.Notes, F.Path))
    Add(One.Where, One.Message);
  if (!F.Change.Withheld.empty())
    Add(F.Where, "fix withheld: " + F.Change.Withheld);
  Result["code"] = "unify-" + F.Rule;
  Result["relatedInformation"] = std::move(Related);
  return Result;
}

json::Object Presenter::action(const Twine &Title, StringRef Kind,
                               ArrayRef<Edit> Edits) const {
  json::Object Changes;
  for (const Edit &One : Edits)
    Changes.try_emplace(uri(One.Where.File), json::Array())
        .first->second.getAsArray()
        ->push_back(lsp::TextEdit{
            range(One.Where),
            json::isUTF8(One.Text) ? One.Text : json::fixUTF8(One.Text)});
  return json::Object{{"title", Title.str()},
                      {"kind", Kind},
                      {"edit", json::Object{{"changes", std::move(Changes)}}}};
}

json::Array Presenter::actionsFor(const Finding &F, Sources &Files) const {
  json::Array Actions;
  if (const ArrayRef<Edit> Edits = F.Change.Edits; !Edits.empty()) {
    // Any edit before the last may only add an #include.
    const StringRef Text = StringRef(Edits.back().Text).trim();
    json::Object Fix = action("Fix unify-" + F.Rule +
                                  (Text.empty() ? "" : ": " + abbreviate(Text)),
                              "quickfix", Edits);
    Fix["isPreferred"] = true;
    Actions.push_back(std::move(Fix));
  }
  if (!F.Rule.empty())
    Actions.push_back(
        action("Suppress unify-" + F.Rule + " on this line", "quickfix",
               suppressionOf(F, cantFail(Files.get(F.Where.File)))));
  return Actions;
}

json::Object Presenter::report(Outcome Done) const {
  json::Array Diagnostics, Actions, Log;
  size_t Fixes = 0;
  for (const Finding &F : Done.Findings) {
    Diagnostics.push_back(diagnostic(F));
    Actions.push_back(actionsFor(F, *Done.Files));
    Fixes += !F.Change.Edits.empty();
  }
  for (const std::string &Problem : Done.Problems)
    Log.push_back(printable(Problem));
  json::Object Result{{"diagnostics", std::move(Diagnostics)},
                      {"actions", std::move(Actions)},
                      {"fixes", Fixes},
                      {"log", std::move(Log)}};

  std::vector<Edit> All;
  for (const FileChange &Change : planFixes(Done.Findings))
    append_range(All, Change.Edits);
  if (!All.empty())
    Result["fixAll"] = action("Apply all clang-unify fixes in this file",
                              "source.fixAll", All);
  return Result;
}

} // namespace unify
