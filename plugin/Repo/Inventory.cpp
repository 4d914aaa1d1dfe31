//===- Inventory.cpp - What the units of a run read -----------------------===//

#include "Repo/Inventory.h"

#include "Repo/Parse/CatalogKeeper.h"

#include "llvm/ADT/BitVector.h"

using namespace llvm;

namespace unify {

Inventory::Inventory(ArrayRef<Job> Jobs, const CatalogKeeper &Keeper)
    : Files(Keeper.catalog().Files) {
  const std::vector<Input> &Asked = Keeper.catalog().Inputs;
  BitVector IsUsed(Files.size()), IsRead(Asked.size());
  for (const Job &One : Jobs) {
    const UnitRecord &Record = Keeper.recordOf(One);
    Units.push_back({&One.Of, Record.Files, Record.Problem});
    for (const uint32_t File : Record.Files)
      IsUsed.set(File);
    for (const uint32_t Id : Record.Inputs)
      IsRead.set(Id);
  }
  for (const unsigned File : IsUsed.set_bits())
    UsedFiles.push_back(Files[File]);
  for (const unsigned Id : IsRead.set_bits())
    if (Asked[Id].Asked == Input::Contents)
      Inputs.push_back(Asked[Id].Path);
}

std::set<std::string>
Inventory::readersOf(function_ref<bool(StringRef)> IsWanted) const {
  const auto Wanted = to_vector(map_range(Files, IsWanted));
  std::set<std::string> MainFiles;
  for (const Entry &One : Units)
    if (any_of(One.Files, [&](uint32_t File) { return Wanted[File]; }))
      MainFiles.insert(One.Of->File);
  return MainFiles;
}

} // namespace unify
