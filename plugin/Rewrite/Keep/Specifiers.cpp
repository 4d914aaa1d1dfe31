//===- Specifiers.cpp - Which words of a head stay ------------------------===//

#include "Rewrite/Keep/Specifiers.h"

#include "Rewrite/Syntax/Types.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {
namespace {

using Pair = Alignment::Pair;

bool isQualified(Term Type, StringRef Qualifier) {
  return Type.is(Kind::Cv, Kind::AtLeast) && Type.text().contains(Qualifier);
}

/// The type of the code, less the qualifiers that a pattern may leave out.
Term unqualifiedType(const Pair &Match) {
  const Term Type = typeOf(Match.InCode);
  return Type.is(Kind::Cv) && typeOf(Match.InPattern).is(Kind::AtLeast)
             ? Type[0]
             : Type;
}

bool isInClass(Term Declaration) {
  Term Parent = Declaration.parent();
  while (Parent.is(Kind::Items, Kind::Template, Kind::Macro, Kind::Choice))
    Parent = Parent.parent();
  return Parent.is(Kind::Record);
}

bool isForMembers(StringRef Key) {
  return is_contained({"const", "volatile", "&", "&&", "virtual", "override",
                       "final", "explicit", "mutable"},
                      Key);
}

/// Whether the definition of a member outside its class leaves \p Key out.
bool isOnlyInClass(StringRef Key) {
  return is_contained({"static", "virtual", "override", "final", "explicit"},
                      Key);
}

bool exclude(StringRef A, StringRef B) {
  const auto AreAmong = [&](std::initializer_list<StringRef> Keys) {
    return is_contained(Keys, A) && is_contained(Keys, B);
  };
  return AreAmong({"static", "extern", "register", "mutable", "friend"}) ||
         AreAmong({"constexpr", "consteval", "constinit", "mutable"}) ||
         AreAmong({"noexcept", "throw"}) || AreAmong({"&", "&&"}) ||
         (A == "static" && isForMembers(B)) ||
         (B == "static" && isForMembers(A)) ||
         (A == "friend" && isForMembers(B)) ||
         (B == "friend" && isForMembers(A));
}

class Merger : Merge {
public:
  Merger(Draft &D, Merge Heads) : Merge(std::move(Heads)), D(D) {}

  Error run() {
    if (Error Failure = leaveSharedWords())
      return Failure;
    for (const HeadWord &Word : Code.Words) {
      if (Word.qualifiesType())
        settleQualifier(Word);
      else if (Error Failure = settle(Word))
        return Failure;
    }
    if (Error Failure = settleUnwritten())
      return Failure;
    yieldToMacroBefore();
    if (Error Failure = checkNewWords())
      return Failure;
    return placeWords(D, std::move(*this));
  }

private:
  /// In `static int a, b;` what precedes the names is outside the splice.
  Error leaveSharedWords() {
    if (!Old.has(SharesPrevious) && !Old.has(SharesNext))
      return Error::success();
    if (D.Result.Where.Begin != Code.Name.Begin)
      return Old.slot("specifiers").size() == 0 &&
                     unqualifiedType(Match) == typeOf(Old)
                 ? Error::success()
                 : createStringError(
                       "it shares its type with another declarator");
    for (Head *Own : {&Code, &Said, &Wanted})
      erase_if(Own->Words,
               [](const HeadWord &W) { return W.In != HeadWord::AfterName; });
    return Error::success();
  }

  /// Whether some term or variable of the pattern stands for \p Word.
  bool isMatched(ByteRange Word) const {
    const auto Overlaps = [&](const Pair &P) {
      const std::optional<ByteRange> Range = D.Old.rangeOf(P.InCode);
      return Range && !P.InCode.span().contains(Old.span()) &&
             !Range->contains(Code.Type) && Range->overlaps(Word);
    };
    return any_of(D.Parts.Leaves, Overlaps) ||
           any_of(D.Parts.Variables, Overlaps) ||
           any_of(D.Parts.Inner, Overlaps);
  }

  static StringRef syntaxOf(const Passage &Text, const HeadWord &Word) {
    return Text.tokensIn(Word.Group).front().Text;
  }

  /// Whether the template has \p Own just as the pattern has \p Named.
  bool isUnchanged(const HeadWord &Named, const HeadWord &Own) const {
    const StringRef Text = D.TemplateText.slice(Own.Where);
    const auto CountBefore = [](const Head &In, const HeadWord &Word,
                                const Head &Other) {
      return count_if(In.Words, [&](const HeadWord &W) {
        return W.Where < Word.Where && Other.find(W.Key);
      });
    };
    return Named.In == Own.In && !Own.isClause() && !Text.contains('$') &&
           haveSameTokens(D.PatternText.slice(Named.Where), Text) &&
           syntaxOf(D.PatternText, Named) == syntaxOf(D.TemplateText, Own) &&
           CountBefore(Said, Named, Wanted) == CountBefore(Wanted, Own, Said);
  }

  /// Whether \p Word of the code says all that \p Own of the template does.
  bool subsumes(const HeadWord &Word, const HeadWord &Own) const {
    return (!Own.HasArguments &&
            (Word.isAttribute() || Word.Key == "extern")) ||
           haveSameTokens(D.Old.slice(Word.Where),
                          D.TemplateText.slice(Own.Where));
  }

  /// Whether the template's function ends in a way that rules \p Word out.
  bool clashesWithBody(const HeadWord &Word) const {
    if (!New.is(Kind::Function))
      return false;
    const Term Body = New.slot("body");
    const bool HasCode = Body && !Body.is(Kind::Specifier, Kind::Omitted);
    return Word.Key == ":" ? !HasCode && !Body.is(Kind::Omitted)
                           : Word.Key == "=" && HasCode;
  }

  void drop(const HeadWord &Word) { D.Removed.push_back(Word.Group); }

  Error settle(const HeadWord &Word) {
    const StringRef Text = D.Old.slice(Word.Where);
    const HeadWord *Named = Said.find(Word.Key), *Own = Wanted.find(Word.Key);
    if (Word.Key == "->" || (Named && Word.isClause()))
      return Error::success();
    if (D.keeps(Word.Where)) {
      if (Named && !Own && Code.Type.contains(Word.Where))
        return createStringError(quoted(Text) + " is amid a type that stays");
      return Error::success();
    }
    if (Own && (Named ? isUnchanged(*Named, *Own) : subsumes(Word, *Own))) {
      Yielded.push_back(*Own);
      Staying.push_back(Word);
    } else if (Named || Own) {
      // To name an attribute is enough to remove it, message and all.
      const bool IsAllSaid = !Word.HasArguments ||
                             (Named && Named->HasArguments) ||
                             (!Own && Word.isAttribute());
      if (!IsAllSaid || (!Named && Word.Key == "noexcept"))
        return wouldLose(Text);
      drop(Word);
    } else if (clashesWithBody(Word)) {
      return wouldLose(Text);
    } else if (!isMatched(Word.Where)) {
      Staying.push_back(Word);
    }
    return Error::success();
  }

  /// The part of the template's type that takes a qualifier of the code's.
  /// \p IsThere is set if it has \p Qualifier already.
  Term qualifiedPart(StringRef Qualifier, bool OfPointer, bool &IsThere) const {
    Term Type = D.New->resolve(typeOf(New));
    for (;; Type = D.New->resolve(Type[0])) {
      IsThere |= isQualified(Type, Qualifier);
      if (Type.is(Kind::Cv, Kind::AtLeast))
        continue;
      if (!Type.is(Kind::Pointer, Kind::Array) ||
          (OfPointer && Type.text() == "*"))
        break;
      IsThere = false;
    }
    IsThere |= isQualified(D.valueOf(Type), Qualifier);
    return Type;
  }

  /// Whether a variable keeps `char *` of `const static char *`.
  bool keepsTornType() const {
    return any_of(D.Parts.Variables, [&](const Pair &P) {
      const std::optional<ByteRange> Range = D.Old.rangeOf(P.InCode);
      return Range && Range->Begin == Code.Type.Begin && !isPlain(P.InCode) &&
             D.keeps({Range->Begin, Range->Begin + 1});
    });
  }

  void settleQualifier(const HeadWord &Word) {
    const Term Type = unqualifiedType(Match);
    const bool OfPointer = !isPlain(Type);
    if (D.keeps(Word.Where))
      return;
    if (Type == typeOf(Old) || (OfPointer && Word.In == HeadWord::BeforeType))
      return keepsTornType() ? Staying.push_back(Word) : drop(Word);

    bool IsThere = false;
    const Term Part = qualifiedPart(Word.Key, OfPointer, IsThere);
    const Term Whole = D.New->resolve(typeOf(New));
    // A reference is never seated anew, so it takes the place of `*const`.
    const bool IsImplied = OfPointer && Word.Key == "const" &&
                           Whole.is(Kind::Pointer) && isPlain(Part);
    if (IsThere || IsImplied || isQualified(typeOf(Match.InPattern), Word.Key))
      return drop(Word);
    if (Word.In == HeadWord::BeforeName && Part != Whole &&
        !(OfPointer && isPlain(Part)))
      D.Result.Pieces.insert(D.pieceAfter(Part), D.keep(Word.Where));
    else
      Staying.push_back(Word);
  }

  /// The specifiers that a macro gives, or the language.
  Error settleUnwritten() {
    if (D.Result.Where.Begin == Code.Name.Begin && Old.is(Kind::Var))
      return Error::success();
    for (const Term Item : Old.slot("specifiers").subterms()) {
      const StringRef Key = Item.is(Kind::Attribute)
                                ? Item[0].text()
                                : Item.text().split(' ').first;
      if (!Item.is(Kind::Specifier, Kind::Attribute) || Code.find(Key) ||
          Old.is(Kind::If))
        continue;
      const HeadWord *Named = Said.find(Key), *Own = Wanted.find(Key);
      if (Named && !Own)
        return createStringError(quoted(D.PatternText.slice(Named->Where)) +
                                 " is not written in the declaration");
      if (Own)
        Yielded.push_back(*Own);
      // Attributes go after the macro that gives `extern "C"`.
      if (Key == "extern" && Item[0] && !Staying.empty())
        Staying.front().Rank = 0;
      Unwritten.push_back(Key);
    }
    return Error::success();
  }

  /// A macro that expands to nothing is before the match, not in it.
  void yieldToMacroBefore() {
    const StringRef Before = D.Old.text().take_front(D.Result.Where.Begin);
    const StringRef Line =
        Before.substr(Before.find_last_of("\r\n;{}") + 1).rtrim();
    for (const HeadWord &Own : Wanted.Words)
      if (StringRef Rest = Line;
          Own.In == HeadWord::BeforeType && !hasYielded(Own) &&
          Rest.consume_back(D.TemplateText.slice(Own.Where)) &&
          (Rest.empty() || isSpace(Rest.back())))
        Yielded.push_back(Own);
  }

  /// The word of the code beside which \p Own has no place, or "".
  StringRef obstacleTo(const HeadWord &Own) const {
    // A macro goes before `->` if it is `noexcept`, and after it if not.
    if (Own.Key == "->" && !Code.find("->"))
      for (const HeadWord &Word : Staying)
        if (Word.isTrailingMacro())
          return Word.Key;
    if (Own.In != HeadWord::BeforeType || syntaxOf(D.TemplateText, Own) != "[")
      return "";
    if (Code.find("friend") && Old.is(Kind::Function) && !Old.slot("body"))
      return "friend";
    const StringRef Before = D.Old.text().take_front(D.Result.Where.Begin);
    return Before.rtrim().ends_with("__extension__") ? "__extension__" : "";
  }

  Error checkNewWords() {
    if (!Old.is(Kind::Var, Kind::Function))
      return Error::success();
    const bool IsMember = isInClass(Old);
    const bool IsOutside = !IsMember && D.Old.scopeOf(Old.slot("name"));
    SmallVector<StringRef> Others = Unwritten;
    for (const HeadWord &Word : Staying)
      if (!Word.qualifiesType() && !Word.isAttribute())
        Others.push_back(Word.Key);
    for (const HeadWord &Own : Wanted.Words) {
      if (hasYielded(Own) || Own.qualifiesType())
        continue;
      StringRef Obstacle = obstacleTo(Own);
      for (const StringRef Key : Others)
        if (!Own.isAttribute() && Key != Own.Key && exclude(Key, Own.Key))
          Obstacle = Key;
      if (IsOutside && isOnlyInClass(Own.Key))
        Yielded.push_back(Own);
      else if (!Obstacle.empty())
        return createStringError(quoted(Own.Key) + " cannot stand with " +
                                 quoted(Obstacle));
      else if (!IsMember && !IsOutside && !Own.isAttribute() &&
               isForMembers(Own.Key))
        return createStringError(quoted(Own.Key) + " is only for a member");
    }
    return Error::success();
  }

  Draft &D;
  /// The keys of specifiers that the code has and no word of it spells.
  SmallVector<StringRef> Unwritten;
};

} // namespace

Error mergeSpecifiers(Draft &D, const Pair &Match, Term New) {
  std::optional<Head> Code =
      Head::read(D.Old, Match.InCode, unqualifiedType(Match));
  std::optional<Head> Said =
      Head::read(D.PatternText, Match.InPattern, typeOf(Match.InPattern));
  std::optional<Head> Wanted = Head::read(D.TemplateText, New, typeOf(New));
  if (!Code || !Wanted)
    return Error::success();
  return Merger(D, {Match, Match.InCode, New, std::move(*Code),
                    std::move(Said).value_or(Head()), std::move(*Wanted)})
      .run();
}

} // namespace unify
