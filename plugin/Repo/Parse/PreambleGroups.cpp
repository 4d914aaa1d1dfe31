//===- PreambleGroups.cpp - Units that begin alike ------------------------===//

#include "Repo/Parse/PreambleGroups.h"
#include "Lower/SharedPreamble.h"

#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

#include <map>

using namespace llvm;

namespace unify {
namespace {

/// The folders and flags of \p Of, less its warnings and the words that name
/// its file or what is made of it.
Words settingOf(const Unit &Of) {
  const std::string Stem = (sys::path::stem(Of.Command->File) + ".").str();
  Words Setting = Of.Command->words();
  erase_if(Setting, [&](StringRef Word) {
    return Word.starts_with("-W") ||
           Word.substr(Word.find_last_of("/=") + 1).starts_with(Stem);
  });
  Setting.push_back(Of.Command->Folder);
  Setting.emplace_back(sys::path::parent_path(Of.File));
  return Setting;
}

bool forcesInclude(ArrayRef<std::string> Setting) {
  return any_of(Setting, [](StringRef Word) {
    return Word.starts_with("-include") || Word.starts_with("/FI");
  });
}

Words includesOf(const Unit &Of) {
  Words Names;
  if (const auto Text = MemoryBuffer::getFile(Of.File))
    for (const LeadingInclude &One : leadingIncludes((*Text)->getBuffer()))
      Names.emplace_back(One.Name);
  return Names;
}

/// Up to the first header that does not look like a standard one. To share only
/// those before it would save little.
ArrayRef<std::string> worthSharing(ArrayRef<std::string> Includes) {
  const ArrayRef<std::string> Standard =
      Includes.take_while([](StringRef Name) {
        return Name.starts_with("<") && !Name.contains('/');
      });
  return Includes.take_front(Standard.size() + 1);
}

} // namespace

std::vector<PreambleGroup> groupByPreamble(ArrayRef<const Unit *> Units) {
  std::map<Words, std::vector<size_t>> BySetting;
  for (const auto [Index, One] : enumerate(Units))
    if (kindOf(One->File) == FileKind::CxxSource && !One->Instantiates &&
        One->SystemHeader.empty())
      BySetting[settingOf(*One)].push_back(Index);

  std::vector<PreambleGroup> Groups;
  for (const auto &[Setting, Members] : BySetting) {
    if (Members.size() == 1)
      continue;
    std::map<Words, PreambleGroup> ByStart;
    for (const size_t Index : Members) {
      const Words Own = includesOf(*Units[Index]);
      if (Own.empty())
        continue;
      auto &[Alike, Common] =
          ByStart.try_emplace(worthSharing(Own), PreambleGroup{{}, Own})
              .first->second;
      Alike.push_back(Index);
      Common.erase(std::ranges::mismatch(Common, Own).in1, Common.end());
    }
    // The others still have in common what the command includes.
    PreambleGroup Others;
    for (PreambleGroup &Group : make_second_range(ByStart))
      if (Group.Members.size() > 1)
        Groups.push_back(std::move(Group));
      else
        Others.Members.push_back(Group.Members.front());
    sort(Others.Members);
    if (Others.Members.size() > 1 && forcesInclude(Setting))
      Groups.push_back(std::move(Others));
  }
  return Groups;
}

} // namespace unify
