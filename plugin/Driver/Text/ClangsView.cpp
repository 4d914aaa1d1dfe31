//===- ClangsView.cpp - Which code of a file Clang saw --------------------===//

#include "Driver/Text/ClangsView.h"

#include "Pattern/Text/TextTree.h"
#include "Term/DroppedArguments.h"

#include "llvm/Support/xxhash.h"

using namespace llvm;

namespace unify {

/// The first of \p All that ends after \p At, if any.
static Span firstFrom(ArrayRef<Span> All, uint32_t At) {
  const Span *It = partition_point(All, [&](Span S) { return S.End <= At; });
  return It == All.end() ? Span() : *It;
}

static bool overlaps(ArrayRef<Span> All, Span Where) {
  const Span First = firstFrom(All, Where.Begin);
  return First && First.Begin < Where.End;
}

static bool isInactive(const Tree &Code, uint32_t At) {
  return overlaps(Code.Inactive.all(), {At, At + 1});
}

/// A skipped range takes in the directives that begin and end it.
static bool wasPreprocessed(const Tree &Code, Span Directive, StringRef Text) {
  const Span Branch = firstFrom(Code.Inactive.all(), Directive.Begin);
  return !Branch || Directive.Begin <= Branch.Begin ||
         !Text.slice(Directive.End - 1, Branch.End - 1).rtrim().contains('\n');
}

void ClangsView::add(const Tree &Compiled, AliasTable Aliases,
                     bool IsComplete) {
  Variants.push_back(
      {&Compiled, Aliases, IsComplete, droppedArguments(Compiled)});
  // After an error Clang makes up types.
  if (IsComplete &&
      (!Best || Best->Terms->Nodes.size() < Compiled.Nodes.size()))
    Best = Variants.back();
}

std::optional<Language> ClangsView::language() const {
  return Variants.empty() ? std::nullopt
                          : std::optional(Variants.front().Terms->Lang);
}

uint32_t ClangsView::standard() const {
  const auto All = map_range(
      Variants, [](const Variant &One) { return One.Terms->Standard; });
  return All.empty() ? 0 : *min_element(All);
}

bool ClangsView::isOf(StringRef Text) const {
  return Variants.empty() ||
         Variants[0].Terms->Files[0].Hash == xxh3_64bits(Text);
}

bool ClangsView::mayLack(Span Where) const {
  return all_of(Variants, [&](const Variant &One) {
    return !One.IsComplete || overlaps(One.Terms->Inactive.all(), Where) ||
           overlaps(One.Dropped, Where);
  });
}

std::optional<Unseen> ClangsView::judge(Span Where, bool IsDirective) const {
  if (Variants.empty())
    return Otherwise == Unseen::Errors && IsDirective ? Unseen::MacroBody
                                                      : Otherwise;
  if (IsDirective)
    return Unseen::MacroBody;
  if (all_of(Variants, [&](const Variant &One) {
        return isInactive(*One.Terms, Where.Begin);
      }))
    return Unseen::Inactive;
  if (all_of(Variants, [&](const Variant &One) {
        return isInactive(*One.Terms, Where.Begin) ||
               overlaps(One.Dropped, {Where.Begin, Where.Begin + 1});
      }))
    return Unseen::Dropped;
  return std::nullopt;
}

std::optional<Unseen> ClangsView::judge(Term Matched, StringRef Text) {
  const Span Where = Matched.span();
  if (Matched.is(Kind::Directive)) {
    if (any_of(Variants, [&](const Variant &One) {
          return wasPreprocessed(*One.Terms, Where, Text);
        }))
      return std::nullopt;
    return Variants.empty() ? Otherwise : Unseen::Inactive;
  }
  if (const std::optional<Unseen> Why =
          judge(Where, bool(directiveAround(Matched))))
    return Why;
  const bool WasCompiled = any_of(Variants, [&](const Variant &One) {
    return One.IsComplete && !isInactive(*One.Terms, Where.Begin);
  });
  return WasCompiled || wasUnderstood(Matched) ? std::nullopt
                                               : std::optional(Unseen::Errors);
}

/// Clang drops or mends code after an error, often without a word. It has
/// understood code if it has a term there, and a meaning for each name in it.
bool ClangsView::wasUnderstood(Term Matched) {
  if (!Terms) {
    Terms.emplace();
    for (const Variant &One : Variants)
      walk(Term::rootOf(*One.Terms), [&](Term T) {
        if (!T.is(Kind::Opaque) && T.role() != Role::Part)
          Terms->insert(T.span().Begin);
        if (T.is(Kind::Name) && (T.has(AsWritten) || T.typeInfo() ||
                                 (T.symbol()->Flags & Resolved)))
          Names.insert(T.span().Begin);
        return Walk::Enter;
      });
  }
  return Terms->contains(Matched.span().Begin) && !walk(Matched, [&](Term T) {
           return T.is(Kind::Name) && !Names.contains(T.span().Begin)
                      ? Walk::Stop
                      : Walk::Enter;
         });
}

} // namespace unify
