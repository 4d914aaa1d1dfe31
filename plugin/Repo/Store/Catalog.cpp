//===- Catalog.cpp - What is known of a project's units -------------------===//

#include "Repo/Store/Catalog.h"

#include "llvm/ADT/StringMap.h"

using namespace llvm;

namespace unify {

std::string Catalog::write() const {
  ByteWriter Out;
  // Growing to megabytes would cost more than the writing.
  Out.Bytes.reserve(2 * Memory.getBytesAllocated());
  Out.text(Root.folder());
  Out.texts(Files);
  Out.list(Inputs, [&](const Input &One) { One.write(Out); });
  Out.list(Trees, [&](const TreeRecord &One) {
    Out.value(One.Key);
    Out.array(One.Files);
    Out.array(One.Filter);
    Out.value<uint8_t>(One.IsPinned);
  });
  Out.list(Units, [&](const auto &Entry) {
    const UnitRecord &One = Entry.second;
    Out.value(One.Key);
    Out.text(One.MainFile);
    Out.value(One.Made);
    Out.value<uint8_t>(One.IsParsed);
    Out.array(One.Inputs);
    Out.array(One.Files);
    Out.array(One.Trees);
    Out.value(One.Aliases);
    Out.text(One.Problem);
    Out.texts(One.MissingHeaders);
    Out.value<uint8_t>(One.IsPinned);
    Out.array(One.SystemFiles);
    Out.value<uint8_t>(One.IsPartial);
  });
  return std::move(Out.Bytes);
}

Catalog Catalog::read(StringRef Bytes) {
  ByteReader In(Bytes);
  Catalog Result;
  Result.Root = ProjectRoot(In.text());
  Result.Files = In.texts();
  Result.Inputs = In.list([&] { return Input::read(In); });
  Result.Trees = In.list([&] {
    return TreeRecord{In.value<Digest>(), In.array<uint32_t>(),
                      In.array<uint64_t>(), In.value<uint8_t>() != 0};
  });
  for (UnitRecord &One : In.list([&] {
         return UnitRecord{In.value<Digest>(),
                           In.text(),
                           In.value<int64_t>(),
                           In.value<uint8_t>() != 0,
                           In.array<uint32_t>(),
                           In.array<uint32_t>(),
                           In.array<uint32_t>(),
                           In.value<Digest>(),
                           In.text(),
                           In.texts(),
                           In.value<uint8_t>() != 0,
                           In.array<uint32_t>(),
                           In.value<uint8_t>() != 0};
       }))
    Result.Units.emplace(One.Key, std::move(One));
  return In ? std::move(Result) : Catalog();
}

void Catalog::moveTo(const ProjectRoot &To) {
  assert(!HasMaps && "they would have the old paths");
  if (To.folder() == Root.folder())
    return;
  const ProjectRoot From = std::exchange(Root, To);
  if (From.folder().empty() || To.folder().empty())
    Units.clear();
  const auto Move = [&](StringRef &Text) {
    if (From.occursIn(Text))
      Text = StringRef(To.show(From.hide(Text))).copy(Memory);
  };
  for_each(Files, Move);
  for (Input &One : Inputs) {
    Move(One.Path);
    // A file that kept its inode may yet have another real path.
    One.Stamp = 0;
  }
  std::erase_if(Units, [&](const auto &Entry) {
    return Entry.second.IsPinned ||
           any_of(Entry.second.Trees,
                  [&](uint32_t Id) { return Trees[Id].IsPinned; });
  });
  for (UnitRecord &One : make_second_range(Units)) {
    Move(One.MainFile);
    Move(One.Problem);
    for_each(One.MissingHeaders, Move);
  }
}

void Catalog::buildMaps() {
  if (std::exchange(HasMaps, true))
    return;
  for (const auto [Id, File] : enumerate(Files))
    FileIds[File] = Id;
  for (const auto [Id, One] : enumerate(Inputs))
    InputIds[{One.Path, One.Asked, One.Answer}] = Id;
  for (const auto [Id, One] : enumerate(Trees))
    TreeIds[One.Key] = Id;
}

uint32_t Catalog::addFile(StringRef RealPath) {
  buildMaps();
  if (const auto Found = FileIds.find(RealPath); Found != FileIds.end())
    return Found->second;
  Files.push_back(RealPath.copy(Memory));
  return FileIds[Files.back()] = Files.size() - 1;
}

uint32_t Catalog::addInput(const Input &New) {
  buildMaps();
  if (const auto Found = InputIds.find({New.Path, New.Asked, New.Answer});
      Found != InputIds.end())
    return Found->second;
  Inputs.push_back(New);
  Inputs.back().Path = New.Path.copy(Memory);
  return InputIds[{Inputs.back().Path, New.Asked, New.Answer}] =
             Inputs.size() - 1;
}

uint32_t Catalog::addTree(const TreeRecord &New) {
  buildMaps();
  const auto [Entry, IsNew] = TreeIds.try_emplace(New.Key, Trees.size());
  if (IsNew)
    Trees.push_back({New.Key, Indices(New.Files).copy(Memory),
                     ArrayRef(New.Filter).copy(Memory), New.IsPinned});
  return Entry->second;
}

void Catalog::addUnit(UnitRecord New) {
  for (Indices *List : {&New.Inputs, &New.Files, &New.Trees, &New.SystemFiles})
    *List = List->copy(Memory);
  for (StringRef *Text : {&New.MainFile, &New.Problem})
    *Text = Text->copy(Memory);
  for (StringRef &Name : New.MissingHeaders)
    Name = Name.copy(Memory);
  Units[New.Key] = New;
}

namespace {

/// Turns the indices of one catalog into those of another.
class Renumbering {
public:
  Renumbering(size_t Size, std::function<uint32_t(uint32_t)> Add)
      : Known(Size, Unknown), Add(std::move(Add)) {}

  std::vector<uint32_t> operator()(Indices Old) {
    std::vector<uint32_t> New = Old;
    for (uint32_t &Id : New) {
      if (Known[Id] == Unknown)
        Known[Id] = Add(Id);
      Id = Known[Id];
    }
    return New;
  }

private:
  static constexpr uint32_t Unknown = ~0U;

  std::vector<uint32_t> Known;
  std::function<uint32_t(uint32_t)> Add;
};

} // namespace

void Catalog::addUnits(const Catalog &Other,
                       ArrayRef<const UnitRecord *> Records) {
  Renumbering NewFiles(Other.Files.size(),
                       [&](uint32_t Id) { return addFile(Other.Files[Id]); });
  Renumbering NewInputs(Other.Inputs.size(), [&](uint32_t Id) {
    return addInput(Other.Inputs[Id]);
  });
  Renumbering NewTrees(Other.Trees.size(), [&](uint32_t Id) {
    const TreeRecord &Old = Other.Trees[Id];
    return addTree({Old.Key, NewFiles(Old.Files), Old.Filter, Old.IsPinned});
  });
  for (const UnitRecord *Old : Records) {
    const std::vector<uint32_t> ItsInputs = NewInputs(Old->Inputs),
                                ItsFiles = NewFiles(Old->Files),
                                ItsTrees = NewTrees(Old->Trees),
                                ItsSystemFiles = NewFiles(Old->SystemFiles);
    UnitRecord New = *Old;
    New.Inputs = ItsInputs;
    New.Files = ItsFiles;
    New.Trees = ItsTrees;
    New.SystemFiles = ItsSystemFiles;
    addUnit(std::move(New));
  }
}

Catalog combine(const Catalog &Ours, const Catalog &Theirs) {
  // Each change of a flag leaves a record behind. A file keeps its newest few,
  // and those of the last hour, as one build may compile it in many ways.
  constexpr unsigned FewRecords = 8;
  constexpr int64_t Hour = 3600;

  std::vector<std::pair<const UnitRecord *, bool>> All;
  for (const Catalog *From : {&Ours, &Theirs})
    for (const auto &Entry : From->Units)
      if (!Entry.second.Inputs.empty() &&
          sys::fs::exists(Entry.second.MainFile))
        All.emplace_back(&Entry.second, From == &Ours);
  stable_sort(All, [](const auto &A, const auto &B) {
    return std::tie(A.first->Made, A.first->IsParsed) >
           std::tie(B.first->Made, B.first->IsParsed);
  });

  struct History {
    int64_t Newest;
    SmallVector<Digest, 1> Keys;
  };
  StringMap<History> OfFile;
  std::vector<const UnitRecord *> Kept[2];
  for (const auto &[Record, IsOurs] : All) {
    History &Seen = OfFile.try_emplace(Record->MainFile, History{Record->Made})
                        .first->second;
    if (is_contained(Seen.Keys, Record->Key) ||
        (Seen.Keys.size() >= FewRecords && Record->Made + Hour < Seen.Newest))
      continue;
    Seen.Keys.push_back(Record->Key);
    Kept[IsOurs].push_back(Record);
  }

  Catalog Result;
  Result.Root = Ours.Root;
  Result.addUnits(Ours, Kept[true]);
  Result.addUnits(Theirs, Kept[false]);
  return Result;
}

} // namespace unify
