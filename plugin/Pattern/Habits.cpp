//===- Habits.cpp - What users of other tools may have meant --------------===//

#include "Pattern/Habits.h"

#include "llvm/Support/Regex.h"

using namespace llvm;

namespace unify {
namespace {

struct Habit {
  StringRef Looks;
  /// `\1` stands for what the first group of Looks matched.
  StringRef Advice;
};

constexpr Habit Habits[] = {
    // Semgrep.
    {R"("\.\.\.")",
     "\"...\" is a string of three dots; write $s for any argument, or "
     "${s: char[]} for any string literal or array"},
    {R"("=~/)",
     "a string is taken literally; bind it to $s, and test that with "
     "'regex' in a rule"},
    {R"("(\$[A-Za-z_][A-Za-z0-9_]*)\")",
     "a string is taken literally; write \\1 without the quotes"},
    {R"(\$\.\.\.([A-Za-z_][A-Za-z0-9_]*))",
     "a variable for a list is written $$$\\1"},
    {R"((^|[^A-Za-z0-9_ >)]) *\(([A-Za-z_][A-Za-z0-9_:<> ]*[ *&]+)\$([A-Za-z_][A-Za-z0-9_]*)\))",
     "an expression of a given type is written ${\\3: \\2}"},
    {R"((=| [-+*/%&|?:<>]+ ) *\.\.\.($|[^>+]))",
     "'...' stands for arguments or statements; one expression is $_"},
    {R"((\.|->) +\.\.\.)",
     "a chain of calls is not written with '...'; write <... $object ...>.f() "
     "for a call on anything made from $object"},
    // Coccinelle.
    {R"(<\+\.\.\.|; *\.\.\.>)",
     "<... P ...> is an expression that contains P; for statements at any "
     "depth, use 'has' in a rule"},
    {R"(when *(!=|any|strict|exists|forall))",
     "'... when != P' is written in a rule, as 'reaches' with 'without: P'"},
    {"\\\\\\||\n\\|", "give each alternative its own -e, or list them under "
                      "'match' in a rule"},
    {"(^|\n)@[^@\n]*@", "variables are not declared: write $name, or "
                        "${name: TYPE}, where one is used"},
    {"[^@\n]@[A-Za-z]+($|[^A-Za-z@.])",
     "there are no position variables; a rule points at a variable with 'at'"},
    {"(^|\n)[-*] .*;|\n\\+ ",
     "'-', '+' and '*' are operators here; write the old code as the pattern, "
     "and the new with --rewrite"},
};

bool isHole(Term T) { return T.is(Kind::Variable, Kind::Wildcard); }

std::string adviceOnTerm(Term T) {
  const Term Owner = T.parent().parent();
  if (T.is(Kind::Ellipsis) && T.parent().is(Kind::List))
    return "'...' among parameters is that of a variadic function; write $$$ "
           "for any parameters";
  if (T.is(Kind::Var) && Owner.is(Kind::Call) && isHole(T.slot("type")))
    return "two variables side by side are a declaration; adjacent string "
           "literals are joined, and one variable takes them all";
  if (T.is(Kind::Items) && T.size() > 2 &&
      any_of(T.slice(1, T.size() - 2).subterms(),
             [](Term Item) { return Item.is(Kind::Run) && isHole(Item[0]); }) &&
      Owner.role() != Role::Decl)
    return "'...' and $$$ pass over whole statements of one block; to follow "
           "control flow into others, use 'reaches' in a rule";
  if (T.is(Kind::Name) && T.role() == Role::Expr &&
      T.parent().role() != Role::Decl &&
      Regex("^([EXY][0-9]?|e[0-9])$").match(T.text()))
    return ("'" + T.text() + "' is matched as a name; a variable is written $" +
            T.text())
        .str();
  return "";
}

} // namespace

std::vector<std::string> adviceOnText(StringRef Text) {
  std::vector<std::string> All;
  for (const auto [Looks, Advice] : Habits) {
    const Regex Finder(Looks);
    if (SmallVector<StringRef> Found; Finder.match(Text, &Found))
      All.push_back(Finder.sub(Advice, Found.front()));
  }
  return All;
}

std::vector<std::string> adviceOn(const Pattern &P) {
  std::vector<std::string> All = adviceOnText(P.text());
  walk(P.readings().front(), [&](Term T) {
    if (std::string Advice = adviceOnTerm(T);
        !Advice.empty() && !is_contained(All, Advice))
      All.push_back(std::move(Advice));
    return Walk::Enter;
  });
  return All;
}

std::vector<Pattern> neighboursOf(const Pattern &P) {
  // Each costs a search.
  constexpr size_t Enough = 8;
  std::vector<Pattern> All;
  const auto Change = [&](size_t Offset, size_t Length, StringRef New) {
    std::string Text = P.text().str();
    if (std::optional<Pattern> Other = expectedToOptional(
            Pattern::parse(Text.replace(Offset, Length, New))))
      All.push_back(std::move(*Other));
  };
  walk(P.readings().front(), [&](Term T) {
    if (T.is(Kind::Call) && T[0].is(Kind::Name) && T[0].span()) {
      for (const StringRef Object : {"$_.", "$_->"})
        Change(T[0].span().Begin - 1, 0, Object);
    } else if (T.is(Kind::Member) && T[1].span()) {
      const StringRef Before =
          P.text().take_front(T[1].span().Begin - 1).rtrim();
      if (Before.ends_with(T.text()))
        Change(Before.size() - T.text().size(), T.text().size(),
               T.text() == "." ? "->" : ".");
    }
    return All.size() < Enough ? Walk::Enter : Walk::Stop;
  });
  return All;
}

} // namespace unify
