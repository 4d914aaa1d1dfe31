//===- Indexer.cpp - From a unit to its record ----------------------------===//

#include "Repo/Parse/Indexer.h"
#include "Repo/Parse/UnitParser.h"
#include "Repo/Store/NameFilter.h"
#include "Term/Relocation.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringSet.h"

#include <ctime>

using namespace llvm;

namespace unify {
namespace {

ParsedUnit failure(std::string Reason) {
  return {.Errors = 1, .FirstError = std::move(Reason)};
}

std::string problemOf(const Unit &Of, const ParsedUnit &Found) {
  // A database may be for another compiler, but a flag typed wrong is a
  // mistake.
  for (const std::string &Flag : Of.typedFlags())
    for (const std::string &Refusal : Found.RefusedFlags)
      if (StringRef(Refusal).contains("'" + Flag + "'"))
        return Refusal;
  if (Found.Errors > 1)
    return Found.FirstError + " (the first of " + utostr(Found.Errors) +
           " errors)";
  if (Found.Errors == 0 && !is_contained(Found.UserFiles, Of.File))
    return "its command compiles another file";
  return Found.FirstError;
}

} // namespace

void Indexer::trust(const Catalog &Known, Precedents &Past) {
  Earlier = &Past;
  for (const TreeRecord &One : Known.Trees)
    Trees[One.Key] = {One.Key, {}, One.Filter, One.IsPinned};
}

void Indexer::probeFor(ArrayRef<Trigger> Sought) {
  Triggers = Sought;
  Headers.emplace(Sought);
}

Expected<std::string> Indexer::run(const Job &Task, const PreambleGroup *Group,
                                   TaskLimits Limits) {
  const bool IsNewGroup = std::exchange(LastGroup, Group) != Group;
  if (IsNewGroup)
    Shared.reset();
  // What a preamble has read counts for each unit that shares it.
  if (!Shared)
    Files->beginUnit(Task.Of.Command->Folder);
  if (IsNewGroup && Group)
    Shared = parsePreamble(Task.Of, Group->Includes);
  return Shared ? runInProcess([&] { return reply(Task); }, nullptr, Limits)
                : reply(Task);
}

std::unique_ptr<SharedPreamble> Indexer::parsePreamble(const Unit &Of,
                                                       const Words &Includes) {
  std::optional<std::vector<Words>> Lines =
      expectedToOptional(Of.commandLines(*Files));
  if (!Lines)
    return nullptr;
  UnitParser(Of, Files, Folders, AskedOfFolders).complete(Lines->front());
  Modules->beginUnit(Of);
  return Modules->parsePreamble(Lines->front(), Includes);
}

std::string Indexer::reply(const Job &Task) {
  Probed = {};
  AskedOfFolders.clear();
  Unstored.clear();
  NewPrecedents.clear();
  Store.Growth = 0;
  Catalog Result;
  analyse(Task, Result);

  ByteWriter Reply;
  // The catalog comes right after one word, and so stays aligned.
  Reply.value<uint32_t>(divideCeil(Store.Growth, 1024));
  Reply.text(Result.write());
  Reply.list(Unstored, [&](const auto &Entry) {
    Reply.value(Entry.first);
    Reply.text(Entry.second);
  });
  writePrecedents(
      to_vector_of<const Precedent *>(make_pointer_range(NewPrecedents)),
      Reply);
  Probed.write(Reply);
  return std::move(Reply.Bytes);
}

Probe Indexer::receive(StringRef Reply, Catalog &Into, bool KeepsRecord) {
  ByteReader In(Reply);
  Store.Growth += In.value<uint32_t>() * uint64_t{1024};
  const Catalog Result = Catalog::read(In.text());
  if (!KeepsRecord || !Into.Units.contains(Result.Units.begin()->first))
    Into.addUnits(Result, &Result.Units.begin()->second);
  for (const auto &[Key, Bytes] :
       In.list([&] { return std::pair{In.value<Digest>(), In.text()}; }))
    Store.hold(Key, Bytes);
  for (Precedent &One : readPrecedents(In))
    Earlier->add(std::move(One));
  return Probe::read(In);
}

void Indexer::analyse(const Job &Task, Catalog &Into) {
  const Unit &Of = Task.Of;
  Expected<std::vector<Words>> Lines = Of.commandLines(*Files);
  if (!Lines)
    return record(Task, failure(toString(Lines.takeError())), true, Into);

  UnitParser Parser(Of, Files, Folders, AskedOfFolders);
  if (Headers)
    return record(Task, probe(Of, Parser, Lines->front()), /*IsParsed=*/false,
                  Into);
  if (Task.Needs != Job::Need::Trees) {
    Words Line = Lines->front();
    ParsedUnit Found = Parser.scan(Line);
    // A scan that could not begin says nothing of what the unit has.
    if (!Found.UserFiles.empty() &&
        (Task.Needs == Job::Need::Files ||
         none_of(Found.UserFiles,
                 [&](StringRef File) { return Wanted.contains(File); })))
      return record(Task, std::move(Found), /*IsParsed=*/false, Into);
  }

  LowerOptions Options;
  Options.HasTree = [this](const TreeKey &Key) { return hasTree(Key); };
  // All the trees of a unit would take as much memory as its AST.
  Options.TakesTree = std::bind_front(&Indexer::storeTree, this);
  Options.Root = Wanted.root().folder();
  Options.SystemHeader = Of.SystemHeader;
  Options.Instantiates = Of.Instantiates;
  if (Of.SystemHeader.empty() && !Of.Instantiates)
    Options.Earlier = Earlier;
  Options.Sets = [this](Precedent New) {
    Earlier->add(NewPrecedents.emplace_back(std::move(New)));
  };
  if (!Task.Only.empty())
    Options.Excludes = [&](StringRef Path) {
      return !Task.Only.contains(Path);
    };
  Modules->beginUnit(Of);
  const auto Parse = [&](const Words &Line) {
    return Modules->parse(Line, Options, Shared.get());
  };
  record(Task, Parser.parseBest(*Lines, Parse).first, /*IsParsed=*/true, Into);
}

ParsedUnit Indexer::probe(const Unit &Of, UnitParser &Parser, Words Line) {
  if (Of.Guesses != Unit::Guess::Nothing)
    Parser.scan(Line);
  ParsedUnit Found;
  // What it learns of the macros may show that it has left out too much.
  for (bool IsShort = true; IsShort;) {
    StringSet<> LeftOut;
    Files->HasCode = [&](StringRef Path) {
      return Path == Of.File || Headers->wantsCode(Path) ||
             (LeftOut.insert(Path), false);
    };
    Found = probeUnit(Line, Files, Triggers);
    Files->HasCode = nullptr;
    Headers->learnPredefined(Found.Predefined);
    for (const std::string &Path : Found.SystemFiles)
      Headers->learnFile(Path, Files->textOf(Path), /*IsUserHeader=*/false);
    for (const std::string &Path : Found.UserFiles)
      Headers->learnFile(Path, Files->textOf(Path), Path != Of.File);
    IsShort = any_of(Found.UserFiles, [&](StringRef Path) {
      return LeftOut.contains(Path) && Headers->wantsCode(Path);
    });
  }

  for (const TriggerSite &One : Found.Sites)
    if (is_contained(Found.UserFiles, One.File)) {
      Headers->convict(One.File);
      Probed.Sites.push_back(
          {xxh3_64bits(One.File), One.Signature, One.IsCode});
    }
  // The other errors are those of the code, which a parse is there to find.
  if (!Found.UserFiles.empty() &&
      none_of(Found.OutsideIncludes, std::mem_fn(&OutsideInclude::IsMissing))) {
    Found.Errors = 0;
    Found.FirstError.clear();
  }
  Probed.IsDoubtful = !problemOf(Of, Found).empty();
  return Found;
}

void Indexer::record(const Job &Task, ParsedUnit Found, bool IsParsed,
                     Catalog &Into) {
  SetVector<uint32_t> Inputs, UserFiles, SystemFiles, ItsTrees;
  for (const std::string &File : Found.UserFiles)
    UserFiles.insert(Into.addFile(File));
  for (const std::string &File : Found.SystemFiles)
    if (isWithin(File, Wanted.root().folder()))
      SystemFiles.insert(Into.addFile(File));
  for (const LoweredFile &File : Found.Lowered.Files) {
    ItsTrees.insert(addTree(File, Into));
    UserFiles.insert(Into.addFile(File.Path));
  }
  for (const auto &Asked : {Files->inputs(), AskedOfFolders})
    for (const Input &One : Asked)
      Inputs.insert(Into.addInput(One));

  const std::string Problem = problemOf(Task.Of, Found);
  UnitRecord Record{Task.Key,
                    Task.Of.File,
                    time(nullptr),
                    IsParsed,
                    Inputs.getArrayRef(),
                    UserFiles.getArrayRef(),
                    ItsTrees.getArrayRef()};
  Record.Problem = Problem;
  Record.SystemFiles = SystemFiles.getArrayRef();
  Record.IsPartial = IsParsed && !Task.Only.empty();
  Record.IsPinned = Files->readTheRoot();
  for (const OutsideInclude &Include : Found.OutsideIncludes)
    if (Include.IsMissing && !is_contained(Record.MissingHeaders, Include.Name))
      Record.MissingHeaders.emplace_back(Include.Name);
  if (IsParsed) {
    ByteWriter Aliases;
    Aliases.array(ArrayRef(Found.Lowered.Aliases));
    Record.Aliases = digest(Aliases.Bytes);
    put(Record.Aliases, std::move(Aliases.Bytes));
  }
  Into.addUnit(std::move(Record));
}

bool Indexer::hasTree(const Digest &Key) {
  if (Trees.contains(Key))
    return true;
  Buffer Memory;
  const std::optional<StringRef> Bytes =
      Repairs ? std::nullopt : Store.load(Key, Memory);
  std::optional<Tree> Terms =
      Bytes ? expectedToOptional(Tree::read(*Bytes)) : std::nullopt;
  if (!Terms)
    return false;
  showRoot(*Terms, Wanted.root());
  describe(Key, *Terms);
  return true;
}

void Indexer::storeTree(const Digest &Key, Tree Terms) {
  describe(Key, Terms);
  std::string Bytes;
  raw_string_ostream OS(Bytes);
  Terms.write(OS);
  put(Key, std::move(Bytes));
}

uint32_t Indexer::addTree(const LoweredFile &File, Catalog &Into) {
  std::vector<uint32_t> ItsFiles;
  for (const std::string &Path : File.FilePaths)
    ItsFiles.push_back(Into.addFile(Path));
  TreeRecord Record = Trees[File.Key];
  Record.Files = ItsFiles;
  return Into.addTree(Record);
}

void Indexer::describe(const Digest &Key, Tree &Terms) {
  const std::vector<uint64_t> Filter = NameFilter::build(
      Terms, [&](StringRef Path) { return Files->textOf(Path); });
  hideRoot(Terms, Wanted.root());
  Trees[Key] = {
      Key, {}, ArrayRef(Filter).copy(FilterMemory), dependsOnRoot(Terms)};
}

void Indexer::put(const Digest &Key, std::string Bytes) {
  if (!Store.store(Key, Bytes) || Repairs)
    Unstored.emplace_back(Key, std::move(Bytes));
}

} // namespace unify
