//===- Report.cpp - Findings in order, in any format ----------------------===//

#include "Report/Report.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/raw_ostream.h"

#include <algorithm>
#include <tuple>

using namespace llvm;

namespace unify {
namespace {

/// Decides between the findings that units or solutions give for one place. A
/// fix that one of them withholds is withheld.
bool isPreferred(const Finding &A, const Finding &B) {
  const auto Doubts = [](const Finding &F) {
    return std::tuple(F.Undecided.size(), F.Unconfirmed, F.Undecided);
  };
  if (A.Unconfirmed != B.Unconfirmed || A.Undecided != B.Undecided)
    return Doubts(A) < Doubts(B);
  if (A.Change.Withheld.empty() != B.Change.Withheld.empty())
    return B.Change.Withheld.empty();
  const auto Rest = [](const Finding &F) {
    return std::tie(F.Notes, F.Bindings, F.Message, F.Path, F.Change.Withheld,
                    F.Change.Edits, F.Function);
  };
  return Rest(A) < Rest(B);
}

} // namespace

bool wantsColor(const raw_ostream &OS) {
  return OS.is_displayed() && OS.has_colors() &&
         sys::Process::GetEnv("NO_COLOR").value_or("").empty();
}

StringRef displayPath(StringRef Path, StringRef Base) {
  StringRef Below = Path;
  return !Base.empty() && Below.consume_front(Base.rtrim('/')) &&
                 Below.consume_front("/")
             ? Below
             : Path;
}

void sortFindings(std::vector<Finding> &Findings, StringRef Base) {
  const auto Key = [&](const Place &Where) {
    // Of two that begin together, the outer comes first.
    return std::tuple(std::string_view(displayPath(Where.File, Base)),
                      Where.Begin.Line, Where.Begin.Column, ~Where.End.Line,
                      ~Where.End.Column);
  };
  for (Finding &F : Findings)
    llvm::sort(F.Bindings, [&](const Binding &A, const Binding &B) {
      return std::tuple(!A.Where, Key(A.Where), std::string_view(A.Name)) <
             std::tuple(!B.Where, Key(B.Where), std::string_view(B.Name));
    });

  // Findings are large, so each is moved only once.
  const auto Identity = [&](const Finding *F) {
    return std::pair(Key(F->Where), std::string_view(F->Rule));
  };
  auto Order = to_vector(make_pointer_range(Findings));
  llvm::sort(Order, [&](const Finding *A, const Finding *B) {
    const auto Rank = Identity(A) <=> Identity(B);
    return Rank == 0 ? isPreferred(*A, *B) : Rank < 0;
  });
  Order.erase(llvm::unique(Order,
                           [&](const Finding *A, const Finding *B) {
                             return Identity(A) == Identity(B);
                           }),
              Order.end());
  std::vector<Finding> Sorted;
  Sorted.reserve(Order.size());
  for (Finding *F : Order)
    Sorted.push_back(std::move(*F));
  Findings = std::move(Sorted);
}

void writeReport(raw_ostream &OS, Format As, ArrayRef<Finding> Findings,
                 const ReportOptions &Options) {
  switch (As) {
  case Format::Text:
  case Format::Json:
    for (const Finding &F : Findings)
      (As == Format::Json ? writeJson : writeText)(OS, F, Options);
    return;
  case Format::Short:
    return writeShort(OS, Findings, Options);
  case Format::Files:
  case Format::Counts:
    return writeFiles(OS, Findings, As == Format::Counts, Options);
  case Format::Sarif:
    return writeSarif(OS, Findings, Options);
  case Format::Github:
    return writeGithub(OS, Findings, Options);
  }
}

std::string oneLine(StringRef Message) {
  return printable(join(split(Message.rtrim(), '\n'), " "));
}

} // namespace unify
