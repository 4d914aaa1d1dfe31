//===- PreambleGroupsTest.cpp - Which units are taken to begin alike ------===//

#include "Repo/Parse/PreambleGroups.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/raw_ostream.h"
#include "gmock/gmock.h"

#include <list>

using namespace llvm;
using testing::UnorderedElementsAre;

namespace unify {
namespace {

struct Source {
  std::string Name, Flags;
  Words Includes;
};

/// Each group as its files and then its includes.
Words groupsOf(ArrayRef<Source> Sources) {
  SmallString<128> Folder;
  EXPECT_FALSE(sys::fs::createUniqueDirectory("preambles", Folder));
  std::list<CompileCommand> Commands;
  std::list<Unit> Units;
  for (const auto &[Name, Flags, Includes] : Sources) {
    const std::string File = (Folder + "/" + Name).str();
    std::error_code Failure;
    raw_fd_ostream Text(File, Failure);
    for (const std::string &Header : Includes)
      Text << "#include " << Header << '\n';
    Commands.push_back(
        {Folder.str().str(), File, Name,
         join_items(" ", "c++ -c", Name, "-o", "out/" + Name + ".o", Flags)});
    Units.push_back({File, &Commands.back()});
  }

  Words Groups;
  for (const PreambleGroup &Group :
       groupByPreamble(to_vector_of<const Unit *>(make_pointer_range(Units)))) {
    Words Parts;
    for (const size_t Index : Group.Members)
      Parts.push_back(Sources[Index].Name);
    append_range(Parts, Group.Includes);
    Groups.push_back(join(Parts, " "));
  }
  EXPECT_FALSE(sys::fs::remove_directories(Folder));
  return Groups;
}

TEST(PreambleGroups, GoByFlagsAndByTheFirstHeaderThatIsNotStandard) {
  EXPECT_THAT(groupsOf({{"a.cpp", "", {"<x/x.h>", "<map>", "<set>"}},
                        {"b.cpp", "-Wall", {"<x/x.h>", "<map>", "<list>"}},
                        {"c.cpp", "-DOTHER", {"<x/x.h>", "<map>"}},
                        {"d.cpp", "", {"<map>", "\"y.h\""}},
                        {"e.cpp", "", {"<map>", "\"z.h\""}},
                        {"f.cpp", "", {"<map>", "\"y.h\"", "\"z.h\""}},
                        {"g.c", "", {"<x/x.h>"}}}),
              UnorderedElementsAre("a.cpp b.cpp <x/x.h> <map>",
                                   "d.cpp f.cpp <map> \"y.h\""));
}

TEST(PreambleGroups, HaveWhatTheCommandIncludesInCommon) {
  EXPECT_THAT(groupsOf({{"a.cpp", "-include all.h", {"\"a.h\""}},
                        {"b.cpp", "-include all.h", {"\"b.h\""}},
                        {"c.cpp", "", {"\"c.h\""}},
                        {"d.cpp", "", {"\"d.h\""}}}),
              UnorderedElementsAre("a.cpp b.cpp"));
}

} // namespace
} // namespace unify
