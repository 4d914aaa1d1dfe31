//===- Examples.cpp - Holding a rule to its examples ----------------------===//

#include "Driver/Examples.h"

#include "Driver/UnitCheck.h"
#include "Lower/Frontend.h"
#include "Report/Fixes.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Regex.h"

using namespace llvm;

namespace unify {
namespace {

/// The comment in \p Line that asks for a finding; "" if there is none.
StringRef markerIn(StringRef Line) {
  static const Regex Marker(
      R"(// *finding[[:>:]].*|/\* *finding[[:>:]][^*]*\*/)");
  SmallVector<StringRef, 1> Found;
  return Marker.match(Line, &Found) ? Found.front() : "";
}

/// The lines of \p Code, without markers or white space at their ends.
std::vector<std::string> plainLines(StringRef Code) {
  std::vector<std::string> Lines;
  for (const StringRef Line : split(Code.rtrim(), '\n')) {
    std::string Plain = Line.str();
    if (const StringRef Marker = markerIn(Line); !Marker.empty())
      Plain.erase(Marker.data() - Line.data(), Marker.size());
    Lines.push_back(StringRef(Plain).rtrim().str());
  }
  return Lines;
}

RuleLocation locate(const Snippet &In, unsigned Line, unsigned Column = 1) {
  return {In.Where.File, In.Where.Line + Line - 1,
          In.Where.Column + Column - 1};
}

/// One rule's examples in one language.
class Trial {
public:
  Trial(const Rule &R, Language Lang) : R(R), Lang(Lang) {
    // Beside the rule file, so that the examples can include its neighbours.
    SmallString<128> Folder;
    if (sys::fs::real_path(R.Origin.File, Folder))
      Folder = "/rules/built-in";
    sys::path::remove_filename(Folder);
    sys::path::append(
        Folder, R.Id + (Lang == Language::C ? ".example.c" : ".example.cpp"));
    Path = Folder.str();
  }

  /// Nothing if the examples compile.
  std::optional<ExampleFault> compile();
  std::vector<ExampleFault> run() &&;

private:
  Expected<LoweredUnit> lower(StringRef Code) const;
  std::pair<RuleLocation, std::string> explain(StringRef Message) const;
  void checkLines(const Tree &Code);
  void checkFix();
  void compareFixed(StringRef Actual);

  const Rule &R;
  Language Lang;
  std::string Path;
  LoweredUnit Unit;
  Outcome Done;
  std::vector<ExampleFault> Faults;
};

Expected<LoweredUnit> Trial::lower(StringRef Code) const {
  std::vector<std::string> Flags{Lang == Language::C ? "-std=gnu17"
                                                     : "-std=gnu++20"};
  append_range(Flags, R.ExampleFlags);
  // A relative folder may be meant from the rule file, or from the current one.
  for (const auto [Index, Flag] : enumerate(R.ExampleFlags)) {
    StringRef Folder = Flag;
    if ((Folder.consume_front("-I") ||
         (Index != 0 && R.ExampleFlags[Index - 1] == "-I")) &&
        !Folder.empty() && sys::path::is_relative(Folder))
      Flags.push_back(
          ("-I" + sys::path::parent_path(Path) + "/" + Folder).str());
  }
  return lowerSource(Code, Path, Flags);
}

/// The place in the rule file that \p Message is about, and the rest of it.
std::pair<RuleLocation, std::string> Trial::explain(StringRef Message) const {
  StringRef Rest = Message.split(Path + ":").second;
  unsigned Line = 0, Column = 0;
  if (Rest.consumeInteger(10, Line) || !Rest.consume_front(":") ||
      Rest.consumeInteger(10, Column) || !Rest.consume_front(": "))
    return {R.Examples->Where, Message.str()};
  return {locate(*R.Examples, Line, Column), Rest.str()};
}

std::optional<ExampleFault> Trial::compile() {
  Error E = lower(R.Examples->Text).moveInto(Unit);
  if (!E)
    return std::nullopt;
  const auto [Where, Why] = explain(toString(std::move(E)));
  return ExampleFault{
      Where,
      ("the examples do not compile as " + languageName(Lang) + ": " + Why)
          .str(),
      true};
}

std::vector<ExampleFault> Trial::run() && {
  Collector Found;
  Found.ignoreComments();
  Found.files().add(Path, R.Examples->Text);
  checkLowered(
      Unit, Engine({R}), [&](const Finding &F) { return F.Where.File == Path; },
      Found, /*OnlyFile=*/"", /*IsWholeProject=*/true);
  Done = std::move(Found).finish();
  if (!Done.Problems.empty()) {
    const auto [Where, Why] = explain(join(Done.Problems, "\n"));
    return {{Where, Why, true}};
  }

  const auto Main =
      find_if(Unit.Files, [&](const LoweredFile &F) { return F.Path == Path; });
  // A file with nothing in it has no tree.
  const Tree Nothing;
  checkLines(Main != Unit.Files.end() && Main->Terms ? *Main->Terms : Nothing);
  if (R.Replacement)
    checkFix();
  return std::move(Faults);
}

void Trial::checkLines(const Tree &Code) {
  const StringRef Text = R.Examples->Text;
  const auto IsInactive = [&](StringRef Marker) {
    return any_of(Code.Inactive.all(), [&](Span Skipped) {
      const uint32_t At = Code.Files[0].Base + (Marker.data() - Text.data());
      return Skipped.contains({At, At});
    });
  };
  ArrayRef<Finding> Rest = Done.Findings;
  unsigned Number = 0;
  for (const StringRef Line : split(Text, '\n')) {
    ++Number;
    const ArrayRef<Finding> Here = Rest.take_while(
        [&](const Finding &F) { return F.Where.Begin.Line == Number; });
    Rest = Rest.drop_front(Here.size());
    const StringRef Marker = markerIn(Line);
    if (Marker.empty() && !Here.empty())
      Faults.push_back(
          {locate(*R.Examples, Number, Here[0].Where.Begin.Column),
           "a finding on a line not marked '// finding': " + Here[0].Message});
    else if (!Marker.empty() && Here.empty() && !IsInactive(Marker))
      Faults.push_back(
          {locate(*R.Examples, Number, Marker.data() - Line.data() + 1),
           "no finding on this marked line"});
  }
}

void Trial::checkFix() {
  const std::vector<FileChange> Changes = planFixes(Done.Findings);
  const std::string Actual =
      Changes.empty() ? R.Examples->Text : Changes.front().newText();
  if (R.Fixed)
    compareFixed(Actual);
  if (Changes.empty())
    return;
  if (Error E = lower(Actual).takeError()) {
    const auto [Where, Why] = explain(toString(std::move(E)));
    const std::vector<std::string> Lines = plainLines(Actual);
    const size_t Index = Where.Line - R.Examples->Where.Line;
    Faults.push_back(
        {R.Examples->Where,
         "the examples do not compile after the fix: " + Why +
             (Index < Lines.size() ? ", in '" + abbreviate(Lines[Index]) + "'"
                                   : "")});
  }
}

void Trial::compareFixed(StringRef Actual) {
  const std::vector<std::string> Got = plainLines(Actual);
  const std::vector<std::string> Wanted = plainLines(R.Fixed->Text);
  const auto [G, W] =
      std::mismatch(Got.begin(), Got.end(), Wanted.begin(), Wanted.end());
  if (G == Got.end() && W == Wanted.end())
    return;
  std::string Message =
      "the fix gives " + (G == Got.end() ? "no more lines" : "'" + *G + "'") +
      " where 'fixed' has " + (W == Wanted.end() ? "no more" : "'" + *W + "'");
  for (const Finding &F : Done.Findings)
    if (!F.Change.Withheld.empty())
      Message += "; the fix of '" + abbreviate(F.Text) + "' was withheld as " +
                 F.Change.Withheld;
  const size_t Line = std::min<size_t>(W - Wanted.begin() + 1, Wanted.size());
  Faults.push_back({locate(*R.Fixed, std::max<size_t>(Line, 1)), Message});
}

} // namespace

StringRef languageName(Language Lang) {
  return Lang == Language::C ? "C" : "C++";
}

ExampleResult runExamples(const Rule &R) {
  ExampleResult Result;
  std::vector<ExampleFault> NotCompiled;
  for (const Language Lang : {Language::C, Language::Cxx}) {
    if (R.Lang.value_or(Lang) != Lang)
      continue;
    Trial One(R, Lang);
    if (std::optional<ExampleFault> Fault = One.compile()) {
      NotCompiled.push_back(std::move(*Fault));
      continue;
    }
    Result.Languages.push_back(Lang);
    Result.Faults = std::move(One).run();
    if (!Result.Faults.empty())
      break;
  }
  if (Result.Languages.empty())
    Result.Faults = std::move(NotCompiled);
  return Result;
}

} // namespace unify
