//===- UnifyCommand.cpp - clang-unify unify -------------------------------===//

#include "Hosts/Tool/Command.h"
#include "Match/Matcher.h"
#include "Match/Theory.h"
#include "Report/JsonLines.h"
#include "Term/Display.h"
#include "Term/Print.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/raw_ostream.h"

#include <set>

using namespace llvm;

namespace unify {
namespace {

/// Gives each `$_` and `$$$` a name, so that the result shows what it took.
class Namer {
public:
  explicit Namer(StringRef Taken) {
    while (Taken.contains("$" + Prefix))
      Prefix += '_';
  }

  Expected<Pattern> parse(StringRef Text) {
    Expected<Pattern> Plain = Pattern::parse(Text);
    if (!Plain)
      return Plain;
    std::set<Span> Wildcards;
    walk(Plain->root(), [&](Term T) {
      if (T.is(Kind::Wildcard) && !T.parent().is(Kind::Typed))
        Wildcards.insert(T.span());
      return Walk::Enter;
    });
    std::string Named;
    size_t Done = 0;
    for (const Span Where : Wildcards) {
      const StringRef Old = Text.slice(Where.Begin - 1, Where.End - 1);
      Named += Text.slice(std::exchange(Done, Where.End - 1), Where.Begin - 1);
      Named += (Old == "$_" ? " $" : " $$$") + Prefix + utostr(++Count) + " ";
    }
    return Pattern::parse(Named + Text.substr(Done).str());
  }

  bool made(StringRef Name) const { return Name.starts_with(Prefix); }

private:
  std::string Prefix = "_any";
  unsigned Count = 0;
};

/// A level at which the variables of \p Right print unlike those of \p Left.
int levelApart(const Pattern &Left, const Pattern &Right) {
  int Level = 1;
  while (any_of(Right.variables(), [&](const std::string &Name) {
    return is_contained(Left.variables(), Name + "_" + itostr(Level));
  }))
    ++Level;
  return Level;
}

struct Answer {
  std::string Common;
  std::vector<std::pair<std::string, std::string>> Bindings;
};

Expected<std::optional<Answer>> solve(const Pattern &Left, const Pattern &Right,
                                      int Level, const Namer &Names) {
  Theory Domain;
  Unifier<Theory> Solver(Domain);
  Solver.limitSteps(MaxMatchSteps);
  std::optional<Answer> Result;
  size_t Size = 0;
  const auto Print = [&](Term T) {
    std::string Text = Size > MaxPrintedBytes ? "" : toCode(T);
    Size += Text.size();
    return Text;
  };
  for (const Term A : Left.readings()) {
    const auto Accept = [&] {
      const Substitution<Theory> Bindings = Solver.substitution();
      Result = {Print(apply(Domain, Bindings, A)), {}};
      for (const auto &[Var, Value] : Bindings)
        if (!Names.made(Var.Name))
          Result->Bindings.emplace_back(toCode(Domain.toTerm(Var)).substr(1),
                                        Print(Value));
      return true;
    };
    if (Solver.solve(A, Right.root().atLevel(Level), Accept))
      break;
  }
  if (Solver.outOfSteps())
    return createStringError("the patterns need more than the limit of " +
                             Twine(MaxMatchSteps) + " steps");
  if (Size > MaxPrintedBytes)
    return createStringError(
        "the patterns unify, but the result is longer than the limit of " +
        Twine(MaxPrintedBytes) + " bytes");
  return Result;
}

void printJson(const Answer &Found) {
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
  bool Apart = false;
  std::string Format = "text";
  Line.flag("--apart", "Keep the variables of B apart from those of A", Apart);
  Line.choice("--format=text|json", "How to print the result", Format);
  std::vector<std::string> Sides;
  if (Error Failure = Line.parse(2, 2).moveInto(Sides))
    return Failure;
  Namer Names(Sides[0] + " " + Sides[1]);
  Expected<Pattern> Left = Names.parse(Sides[0]);
  if (!Left)
    return Left.takeError();
  Expected<Pattern> Right = Names.parse(Sides[1]);
  if (!Right)
    return Right.takeError();

  std::optional<Answer> Found;
  if (Error Failure =
          solve(*Left, *Right, Apart ? levelApart(*Left, *Right) : 0, Names)
              .moveInto(Found))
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
