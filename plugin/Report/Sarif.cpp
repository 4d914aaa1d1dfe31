//===- Sarif.cpp - Findings as SARIF 2.1.0 --------------------------------===//

#include "Report/Baseline.h"
#include "Report/JsonLines.h"
#include "Report/Report.h"
#include "Rules/Message.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Base64.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/xxhash.h"

#include <map>
#include <set>

using namespace llvm;

namespace unify {
namespace {

// GitHub refuses a file that is past one of these.
constexpr size_t MaxResults = 25000, MaxLocations = 1000, MaxSteps = 10000,
                 MaxTags = 20, MaxDescription = 1024;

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

/// A rule's message as a title: `$text` reads `TEXT`, as in a usage line.
std::string titleOf(StringRef Message) {
  return expandMessage(Message, [](StringRef Name) { return Name.upper(); });
}

/// Escaping may double it, and GitHub counts what is written.
std::string shortened(StringRef Text) {
  std::string Result = toUtf8(Text.take_front(MaxDescription + 4));
  if (escapeMessage(Result).size() <= MaxDescription)
    return Result;
  do {
    while ((Result.back() & 0xC0) == 0x80)
      Result.pop_back();
    Result.pop_back();
  } while (escapeMessage(Result).size() + 3 > MaxDescription);
  return Result + "...";
}

/// Distinct, as the schema asks, and with each CWE as GitHub spells it too.
json::Array tagsOf(const RuleDescription &About) {
  SetVector<std::string, std::vector<std::string>, std::set<std::string>> Tags;
  for (const std::string &Tag : About.Tags)
    Tags.insert(toUtf8(Tag));
  for (StringRef Tag : About.Tags)
    if (unsigned Number = 0;
        Tag.consume_front_insensitive("CWE-") && !Tag.getAsInteger(10, Number))
      Tags.insert(formatv("external/cwe/cwe-{0,0+3}", Number));
  return json::Array(Tags.getArrayRef().take_front(MaxTags));
}

/// Scores that GitHub shows as high, medium and low.
StringRef securityScore(Severity Level) {
  return Level == Severity::Error     ? "8.0"
         : Level == Severity::Warning ? "5.5"
                                      : "3.0";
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
      J.attributeArray("runs", [&] {
        for (size_t Part = 0; Part == 0 || !Findings.empty(); ++Part) {
          const ArrayRef<Finding> Some = Findings.take_front(MaxResults);
          J.object([&] { run(Some, Part); });
          Findings = Findings.drop_front(Some.size());
        }
      });
    });
  }

private:
  void run(ArrayRef<Finding> Findings, size_t Part) {
    RuleIndices.clear();
    J.attributeObject("tool", [&] {
      J.attributeObject("driver", [&] { driver(Findings); });
    });
    // Runs of one tool need categories of their own.
    if (Part != 0)
      J.attributeObject("automationDetails", [&] {
        J.attribute("id", "clang-unify-part-" + utostr(Part + 1) + "/");
      });
    else if (!Options.Problems.empty())
      arrayOfOne("invocations", [&] { failedInvocation(); });
    J.attribute("columnKind", "utf16CodeUnits");
    J.attributeArray("results", [&] {
      for (const Finding &F : Findings)
        J.object([&] { result(F); });
    });
  }

  void failedInvocation() {
    J.attribute("executionSuccessful", false);
    J.attributeArray("toolExecutionNotifications", [&] {
      for (const ReportOptions::Problem &One : Options.Problems)
        J.object([&] {
          J.attribute("level", "error");
          message("message", One.Message);
          if (!One.File.empty())
            arrayOfOne("locations", [&] {
              J.attributeObject("physicalLocation",
                                [&] { artifactLocation({One.File}); });
            });
        });
    });
  }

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
    const std::string Summary =
        About.Summary.empty() ? F.Message : titleOf(About.Summary);
    const StringRef Help =
        About.Help.empty() ? StringRef(Summary) : StringRef(About.Help).trim();
    J.attribute("id", toUtf8(ruleId(F)));
    message("shortDescription", shortened(Summary));
    message("fullDescription", shortened(Help.split("\n\n").first));
    message("help", Help);
    J.attributeObject("defaultConfiguration",
                      [&] { J.attribute("level", severityName(F.Level)); });
    if (!About.Tags.empty())
      J.attributeObject("properties", [&] {
        J.attribute("tags", tagsOf(About));
        if (is_contained(About.Tags, "security"))
          J.attribute("security-severity", securityScore(F.Level));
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
    if (F.Unconfirmed)
      J.attributeObject("properties", [&] {
        J.attribute("unconfirmed", unseenName(*F.Unconfirmed));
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
    for (std::string &Caveat : F.caveats())
      Notes.push_back({{}, std::move(Caveat)});
    for (const Binding &B : F.Bindings)
      Notes.push_back({B.Where, B.describe()});
    append_range(Notes, F.Notes);
    // The finding itself is one, and so may be the reason below.
    Notes.resize(std::min(Notes.size(), MaxLocations - 2));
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
      // Of a path that is too long, the ends say most.
      for (size_t I = 0; I != F.Path.size(); ++I)
        if (I < MaxSteps / 2 || F.Path.size() - I <= MaxSteps / 2)
          J.object([&] {
            J.attributeObject("location", [&] { location(F.Path[I], F); });
          });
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
