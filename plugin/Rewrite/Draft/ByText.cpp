//===- ByText.cpp - Fixes in code that Clang did not see ------------------===//

#include "Rewrite/Draft/ByText.h"

#include "Pattern/Text/TextTree.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {
namespace {

bool isInVariable(const Draft &D, ByteRange Range) {
  return any_of(D.Result.Variables,
                [&](ByteRange V) { return V.contains(Range); });
}

/// The tree shows one branch of each #if, and what it read of the rest.
Error checkExtent(const Draft &D) {
  if (walk(D.Code, [&](Term T) {
        const std::optional<ByteRange> Own = D.Old.rangeOf(T);
        if (Own && Own->Begin != Own->End && isInVariable(D, *Own) &&
            !T.is(Kind::Block))
          return Walk::Skip;
        return T.is(Kind::Opaque) ? Walk::Stop : Walk::Enter;
      }))
    return createStringError("a part of it could not be read");
  if (directiveAround(D.Code))
    return Error::success();
  const bool IsTorn = !hasWholeConditionals(D.Old.tokens()) ||
                      any_of(D.Old.tokens(), [&](const TextToken &T) {
                        return IfDepth::of(T).Change == 0 &&
                               !hasWholeConditionals(T) &&
                               !isInVariable(D, T.Where);
                      });
  return IsTorn
             ? createStringError("it has parts in several branches of an #if")
             : Error::success();
}

Error surveyMacroBody(Draft &D, Term Body) {
  SyntaxContext &Place = D.Result.Place;
  Place.IsInDirective = true;
  if (any_of(D.TemplateText.comments(), std::mem_fn(&TextToken::isLineComment)))
    return createStringError("a // comment would end the macro");
  for (const Placeholder &H : D.With.Placeholders)
    if (const std::optional<Term> Value = D.Solution.lookup(H.Name);
        Value && !Value->isList() && Value->text() == "__VA_ARGS__")
      return createStringError("$" + H.Name +
                               " may stand for several arguments");

  // Whoever calls the macro counts on the shape that its body has.
  if (isStatement(D.Code) && D.Code.span().End == Body.span().End &&
      !is_contained({";", "}"}, D.Old.tokens().back().Text))
    return createStringError("the macro leaves its semicolon to the caller");
  if (D.Code.span() == Body.span()) {
    if (!isStatement(D.Code))
      Place.Needs = precedenceOf(D.Code);
    Place.IsBody = Place.IsBeforeElse = isStatement(D.Code) && Body.size() == 1;
  }
  return Error::success();
}

} // namespace

Error surveyText(Draft &D) {
  if (!D.Code.tree().IsText)
    return Error::success();
  if (Error Reason = checkExtent(D))
    return Reason;
  const Term Definition = directiveAround(D.Code);
  return Definition ? surveyMacroBody(D, Definition.slot("body"))
                    : Error::success();
}

Expected<Splice> replaceDirective(const Template &With, Term Directive,
                                  const Matcher &Solution, Sources &Files) {
  Expected<SourceSlice> Old = Files.slice(Directive.tree(), Directive.span());
  if (!Old)
    return Old.takeError();
  const SourceFile &File = *Old->File;
  const StringRef Text = With.Text;
  const StringRef Break = File.lineEnding(File.lineOf(Old->Begin));
  std::string New;
  uint32_t Done = 0;
  const auto CopyUpTo = [&](uint32_t End) {
    New += join(split(Text.slice(Done, End), '\n'), Break);
  };
  for (const Placeholder &H : With.Placeholders) {
    CopyUpTo(H.Where.Begin);
    Done = H.Where.End;
    Expected<std::string> Value = Files.text(*Solution.lookup(H.Name));
    if (!Value)
      return Value.takeError();
    // An empty list takes a comma along.
    if (StringRef Before = StringRef(New).rtrim(" "); Value->empty()) {
      if (!Before.consume_back(",") && Text.substr(Done).starts_with(","))
        Done = Text.find_first_not_of(", ", Done);
      New.resize(Before.size());
    }
    New += *Value;
  }
  CopyUpTo(Text.size());

  if (IfDepth::of(tokenize(New)) != IfDepth::of(tokenize(Old->text())))
    return createStringError(
        "it would leave an #if or #endif without its partner");
  if (With.Parsed && errorToBool(Pattern::parse(New).takeError()))
    return createStringError(quoted(New) + " would not be valid code");
  // Some indent their directives after the `#`.
  if (StringRef(New).starts_with("#"))
    New.insert(1, Old->text().drop_front().take_while(isSpace));

  Splice Result{&File, {Old->Begin, Old->End}};
  if (!New.empty())
    Result.Pieces.push_back({.Text = std::move(New), .KeepsIndentation = true});
  return Result;
}

} // namespace unify
