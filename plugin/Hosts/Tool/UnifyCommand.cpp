//===- UnifyCommand.cpp - clang-unify unify -------------------------------===//

#include "Hosts/Tool/Command.h"
#include "Report/JsonLines.h"
#include "Rules/Audit/Unification.h"
#include "Term/Display.h"

#include "llvm/Support/JSON.h"
#include "llvm/Support/raw_ostream.h"

using namespace llvm;

namespace unify {
namespace {

void printJson(const Unification &Found) {
  json::OStream Json(outs());
  Json.object([&] {
    Json.attribute("term", toUtf8(Found.Common));
    Json.attributeObject("bindings", [&] {
      for (const auto &[Name, Value] : Found.Bindings)
        Json.attribute(toUtf8(Name), toUtf8(Value));
    });
  });
  outs() << '\n';
}

} // namespace

Expected<Status> runUnify(CommandLine &Line) {
  Line.example("What code do both match?", "'f($x, 1)' 'f(0, $y)'");
  bool Apart = false;
  std::string Format = "text";
  Line.flag("--apart", "Keep the variables of B apart from those of A", Apart);
  Line.choice("--format=text|json", "How to print the result", Format);
  std::vector<std::string> Sides;
  if (Error Failure = Line.parse(2, 2).moveInto(Sides))
    return Failure;
  std::optional<Unification> Found;
  if (Error Failure = unifyPatterns(Sides[0], Sides[1], Apart).moveInto(Found))
    return Failure;
  if (!Found) {
    errs() << "The patterns do not unify.\n";
    return Status::No;
  }
  if (Format == "json") {
    printJson(*Found);
    return Status::Yes;
  }
  outs() << printable(Found->Common) << '\n';
  for (const auto &[Name, Value] : Found->Bindings)
    outs() << "  $" << Name << " = " << printable(Value) << '\n';
  return Status::Yes;
}

} // namespace unify
