//===- Sarif.cpp - Findings as SARIF 2.1.0 --------------------------------===//

#include "Report/Baseline.h"
#include "Report/JsonLines.h"
#include "Report/Report.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Base64.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/xxhash.h"

#include <map>

using namespace llvm;

namespace unify {
namespace {

std::string percentEncode(StringRef Path) {
  std::string Result;
  for (const char &C : Path) {
    if (isAlnum(C) || StringRef("/-._~").contains(C))
      Result += C;
    else
      Result += "%" + toHex(StringRef(&C, 1));
  }
  return Result;
}

/// In a message, `{0}` is a placeholder and `[a](1)` is a link.
std::string escapeMessage(StringRef Text) {
  const bool MayLink = Text.contains("](");
  std::string Result;
  for (const char C : toUtf8(Text)) {
    if (C == '{' || C == '}')
      Result += C;
    else if (MayLink && (C == '[' || C == ']' || C == '\\'))
      Result += '\\';
    Result += C;
  }
  return Result;
}

StringRef ruleId(const Finding &F) {
  return F.Rule.empty() ? StringRef("search") : StringRef(F.Rule);
}

class SarifWriter {
public:
  SarifWriter(raw_ostream &OS, const ReportOptions &Options)
      : J(OS, /*IndentSize=*/2), Options(Options) {}

  void write(ArrayRef<Finding> Findings) {
    J.object([&] {
      J.attribute("$schema",
                  "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/"
                  "schemas/sarif-schema-2.1.0.json");
      J.attribute("version", "2.1.0");
      arrayOfOne("runs", [&] {
        J.attributeObject("tool", [&] {
          J.attributeObject("driver", [&] { driver(Findings); });
        });
        J.attribute("columnKind", "utf16CodeUnits");
        J.attributeArray("results", [&] {
          for (const Finding &F : Findings)
            J.object([&] { result(F); });
        });
      });
    });
  }

private:
  void arrayOfOne(StringRef Key, json::OStream::Block Contents) {
    J.attributeArray(Key, [&] { J.object(Contents); });
  }

  void message(StringRef Key, StringRef Text) {
    J.attributeObject(Key, [&] { J.attribute("text", escapeMessage(Text)); });
  }

  void driver(ArrayRef<Finding> Findings) {
    J.attribute("name", "clang-unify");
    if (!Options.Version.empty())
      J.attribute("version", Options.Version);
    std::map<StringRef, const Finding *> Rules;
    for (const Finding &F : Findings)
      Rules.try_emplace(ruleId(F), &F);
    J.attributeArray("rules", [&] {
      for (const auto &[Id, F] : Rules) {
        RuleIndices.try_emplace(Id, RuleIndices.size());
        J.object([&, F = F] { rule(*F); });
      }
    });
  }

  void rule(const Finding &F) {
    const RuleDescription &About = F.About;
    const StringRef Summary = About.Summary.empty() ? F.Message : About.Summary;
    const StringRef Help =
        About.Help.empty() ? Summary : StringRef(About.Help).trim();
    J.attribute("id", toUtf8(ruleId(F)));
    message("shortDescription", Summary);
    message("fullDescription", Help.split("\n\n").first);
    message("help", Help);
    J.attributeObject("defaultConfiguration",
                      [&] { J.attribute("level", severityName(F.Level)); });
    if (!About.Tags.empty())
      J.attributeObject("properties", [&] {
        J.attribute("tags", json::Array(map_range(About.Tags, toUtf8)));
      });
  }

  void result(const Finding &F) {
    J.attribute("ruleId", toUtf8(ruleId(F)));
    J.attribute("ruleIndex", RuleIndices.lookup(ruleId(F)));
    J.attribute("level", severityName(F.Level));
    message("message", F.Message);
    arrayOfOne("locations", [&] { physicalLocation(F.Where); });
    J.attributeObject("partialFingerprints", [&] {
      J.attribute("primaryLocationLineHash", fingerprint(F));
    });
    relatedLocations(F);
    if (!F.Path.empty())
      arrayOfOne("codeFlows",
                 [&] { arrayOfOne("threadFlows", [&] { threadFlow(F); }); });
    if (!F.Change.Edits.empty())
      arrayOfOne("fixes", [&] {
        arrayOfOne("artifactChanges", [&] { artifactChange(F.Change.Edits); });
      });
  }

  /// Survives moved lines. Equal findings in one file are numbered.
  std::string fingerprint(const Finding &F) {
    const Baseline::Entry E = Baseline::entryFor(F);
    const std::string Hash = utohexstr(
        xxh3_64bits(join_items('\n', E.Rule, E.Function, E.Code, E.Line)),
        /*LowerCase=*/true);
    return Hash + ":" + utostr(++Occurrences[Hash + F.Where.File]);
  }

  void relatedLocations(const Finding &F) {
    std::vector<Note> Notes;
    for (const Binding &B : F.Bindings)
      Notes.push_back({B.Where, B.describe()});
    append_range(Notes, F.Notes);
    if (!F.Change.Withheld.empty())
      Notes.push_back({{}, "fix withheld: " + F.Change.Withheld});
    if (!Notes.empty())
      J.attributeArray("relatedLocations", [&] {
        for (size_t I = 0; I != Notes.size(); ++I)
          J.object([&] {
            J.attribute("id", I + 1);
            location(Notes[I], F);
          });
      });
  }

  void threadFlow(const Finding &F) {
    J.attributeArray("locations", [&] {
      for (const Note &Step : F.Path)
        J.object(
            [&] { J.attributeObject("location", [&] { location(Step, F); }); });
    });
  }

  void artifactChange(ArrayRef<Edit> Edits) {
    artifactLocation(Edits.front().Where);
    J.attributeArray("replacements", [&] {
      for (const Edit &E : Edits)
        J.object([&] {
          region("deletedRegion", E.Where);
          J.attributeObject("insertedContent", [&] {
            if (json::isUTF8(E.Text))
              J.attribute("text", E.Text);
            else
              J.attribute("binary", encodeBase64(E.Text));
          });
        });
    });
  }

  void location(const Note &N, const Finding &F) {
    physicalLocation(N.Where ? N.Where : F.Where);
    message("message", N.Message);
  }

  void physicalLocation(const Place &Where) {
    J.attributeObject("physicalLocation", [&] {
      artifactLocation(Where);
      region("region", Where);
    });
  }

  void artifactLocation(const Place &Where) {
    const StringRef Path = displayPath(Where.File, Options.Base);
    J.attributeObject("artifactLocation", [&] {
      if (sys::path::is_absolute(Path)) {
        J.attribute("uri", "file://" + percentEncode(Path));
        return;
      }
      J.attribute("uri", percentEncode(Path));
      J.attribute("uriBaseId", "%SRCROOT%");
    });
  }

  void region(StringRef Key, const Place &Where) {
    J.attributeObject(Key, [&] {
      J.attribute("startLine", Where.Begin.Line);
      J.attribute("startColumn", Where.Begin.Utf16Column);
      J.attribute("endLine", Where.End.Line);
      J.attribute("endColumn", Where.End.Utf16Column);
    });
  }

  json::OStream J;
  const ReportOptions &Options;
  StringMap<unsigned> RuleIndices, Occurrences;
};

} // namespace

void writeSarif(raw_ostream &OS, ArrayRef<Finding> Findings,
                const ReportOptions &Options) {
  SarifWriter(OS, Options).write(Findings);
  OS << '\n';
}

} // namespace unify
