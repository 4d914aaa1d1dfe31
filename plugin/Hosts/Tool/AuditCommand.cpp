//===- AuditCommand.cpp - clang-unify audit -------------------------------===//

#include "Hosts/Tool/Command.h"
#include "Report/JsonLines.h"
#include "Rules/Audit/Audit.h"
#include "Rules/Load/Config.h"

#include "llvm/Support/JSON.h"
#include "llvm/Support/raw_ostream.h"

using namespace llvm;

namespace unify {
namespace {

struct Wording {
  StringRef Kind, Does, MayDo;
};

Wording wordingOf(const Conflict &C) {
  switch (C.Is) {
  case Conflict::Sort::Duplicate:
    return {"duplicate", "duplicates", "may duplicate"};
  case Conflict::Sort::Subsumes:
    return {"subsumes", "subsumes", "may subsume"};
  case Conflict::Sort::Overlap:
    return {"overlap", "overlaps", "may overlap"};
  case Conflict::Sort::FixLoop:
    return {"fix-loop", "loops", "may loop"};
  }
  llvm_unreachable("unknown sort of conflict");
}

void printText(const Conflict &C) {
  const Wording Words = wordingOf(C);
  const StringRef Verb = C.Definite ? Words.Does : Words.MayDo;
  const Rule &First = *C.Rules.front();
  outs() << First.Origin.str() << (C.isFault() ? ": warning: " : ": note: ");
  if (C.Is == Conflict::Sort::FixLoop) {
    outs() << "fixing " << Verb << ": ";
    for (const Rule *R : C.Rules)
      outs() << "'" << R->Id << "' feeds ";
    outs() << "'" << First.Id << "'";
  } else {
    outs() << "'" << First.Id << "' " << Verb << " '" << C.Rules[1]->Id << "' ("
           << C.Rules[1]->Origin.str() << ")";
  }
  outs() << " [" << Words.Kind << "]\n  " << C.Witness << "\n";
}

void printJson(const Conflict &C) {
  json::OStream Out(outs());
  Out.object([&] {
    Out.attribute("kind", wordingOf(C).Kind);
    Out.attributeArray("rules", [&] {
      for (const Rule *R : C.Rules)
        Out.value(StringRef(R->Id));
      // A rule that feeds itself is a pair too.
      if (C.Rules.size() == 1)
        Out.value(StringRef(C.Rules.front()->Id));
    });
    Out.attribute("witness", toUtf8(C.Witness));
    if (!C.Definite)
      Out.attribute("may", true);
  });
  outs() << "\n";
}

} // namespace

Expected<Status> runAudit(CommandLine &Line) {
  Line.example("The rules in a folder", "rules");
  std::vector<std::string> Paths, Select;
  std::string Format = "text";
  Line.choice("--format=text|json", "How to print", Format);
  Line.list("--select=GLOB,-GLOB", "Audit only these rules", Select);
  if (Error E = Line.parse().moveInto(Paths))
    return E;
  Expected<std::vector<Rule>> Rules = rulesToInspect(Paths, Select);
  if (!Rules)
    return Rules.takeError();

  std::vector<Conflict> Conflicts = audit(*Rules);
  // The faults come last, where a long report leaves them in sight.
  const auto Faults =
      std::stable_partition(Conflicts.begin(), Conflicts.end(),
                            [](const Conflict &C) { return !C.isFault(); });
  for_each(Conflicts, Format == "json" ? printJson : printText);
  outs().flush();
  errs() << "rules: " << Rules->size()
         << ", faults: " << Conflicts.end() - Faults
         << ", notes: " << Faults - Conflicts.begin() << "\n";
  return Faults == Conflicts.end() ? Status::Yes : Status::No;
}

} // namespace unify
