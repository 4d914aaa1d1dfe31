//===- SearchCommand.cpp - clang-unify search -----------------------------===//

#include "Hosts/Tool/Delivery.h"
#include "Hosts/Tool/Session.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {
namespace {

/// Tells, after a search that found nothing, which of its names the code lacks.
class AbsentNames {
public:
  explicit AbsentNames(ArrayRef<Pattern> Patterns) {
    for (const Pattern &One : Patterns)
      walk(One.readings().front(), [&](Term T) {
        if (T.is(Kind::Name))
          Absent[T.text().str()].Hash = Tree::hashName(T.text());
        return Walk::Enter;
      });
  }

  void see(const Tree &Code) {
    std::erase_if(
        Absent, [&](const auto &Entry) { return Code.mentions(Entry.first); });
  }

  Error explain(Session &Run) {
    // The search passed over the trees that have only some of the names.
    if (Error Failure = visit(Run, &NameFilter::mayMention,
                              [&](const Tree &Code) { see(Code); }))
      return Failure;
    if (Error Failure =
            visit(Run, &NameFilter::mayHaveInactive,
                  [&](const Tree &Code) { seeInactive(Code, Run.Files); }))
      return Failure;
    for (const auto &[Name, Found] : Absent)
      if (const Place &Where = Found.Inactive)
        printNote("'" + Name + "' occurs only in an inactive #if branch, at " +
                  Run.shorten(Where.File) + ":" + Twine(Where.Begin.Line));
      else
        printNote("'" + Name + "' occurs nowhere in the code searched");
    return Error::success();
  }

private:
  struct Sighting {
    uint32_t Hash = 0;
    /// The first.
    Place Inactive;
  };

  Error visit(Session &Run, bool (NameFilter::*MayHave)(uint32_t) const,
              function_ref<void(const Tree &)> See) {
    const auto HasAny = [&](NameFilter Filter) {
      return any_of(Absent, [&](const auto &Entry) {
        return (Filter.*MayHave)(Entry.second.Hash);
      });
    };
    if (Absent.empty())
      return Error::success();
    std::mutex Lock;
    return Run.visit({HasAny}, [&](const Tree &Code, AliasTable) {
      const std::scoped_lock Guard(Lock);
      See(Code);
    });
  }

  void seeInactive(const Tree &Code, Sources &Files) {
    for (const Span Branch : Code.Inactive.all()) {
      const std::optional<SourceSlice> Slice =
          expectedToOptional(Files.slice(Code, Branch));
      forEachWord(Slice ? Slice->text() : "", [&](StringRef Word) {
        const auto Entry = Absent.find(Word);
        if (Entry == Absent.end())
          return;
        const uint32_t Offset = Word.data() - Slice->File->text().data();
        const Place Here = Slice->File->place(Offset, Offset + Word.size());
        Place &First = Entry->second.Inactive;
        First = First ? std::min(First, Here) : Here;
      });
    }
  }

  std::map<std::string, Sighting, std::less<>> Absent;
};

} // namespace

Expected<Status> runSearch(CommandLine &Line) {
  std::vector<std::string> Patterns, Paths;
  std::optional<StringRef> Template;
  bool SolveTemplates = false;
  Line.list("-e PATTERN", "A pattern; with several, any of them", Patterns);
  Line.flag("--solve-templates",
            "Let the type parameters of templates vary too", SolveTemplates);
  Line.value("--rewrite=TEMPLATE", "Make a fix that replaces each match",
             [&](StringRef Value) {
               Template = Value;
               return Error::success();
             });
  Fixer Fixes(Line);
  Reporter Output(Line);
  Session Run(Line);
  if (Error Failure = Line.parse().moveInto(Paths))
    return Failure;
  if (Patterns.empty() && Paths.empty())
    return Line.misuse("there is no pattern");
  if (Patterns.empty()) {
    Patterns.push_back(Paths.front());
    Paths.erase(Paths.begin());
  }
  if (Fixes.isWanted() && !Template)
    return Line.misuse("there is nothing to fix without --rewrite");
  if (Error Failure = Fixes.validate(Output, Run))
    return Failure;

  Expected<Rule> Query = Rule::forSearch(Patterns, Template, SolveTemplates);
  if (!Query)
    return Query.takeError();
  if (Error Failure = Run.configure(std::move(Paths)))
    return Failure;
  if (Error Failure = Run.open())
    return Failure;
  AbsentNames Names(Query->Match);
  Expected<std::vector<Finding>> Matches =
      Run.run(Engine({*Query}), [&](const Tree &Code) { Names.see(Code); });
  if (!Matches)
    return Matches.takeError();

  const std::string Fixed = Fixes.deliver(*Matches, Output, Run);
  if (Matches->empty() && !Run.isQuiet() && !SolveTemplates && Run.sawAll())
    Run.note(Names.explain(Run));
  return Run.finish(counted(Matches->size(), "match", "matches") + Fixed +
                        "; searched",
                    Matches->empty() ? Status::No : Status::Yes);
}

} // namespace unify
