//===- CompilerFacts.cpp - What a compiler says of itself -----------------===//

#include "Repo/Build/CompilerFacts.h"
#include "Lower/OtherCompilers.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/TargetParser/Triple.h"

using namespace llvm;

namespace unify {

std::optional<CompilerFacts> CompilerFacts::read(StringRef Output) {
  CompilerFacts Facts;
  bool InList = false, HasList = false;
  for (StringRef Line : split(Output, '\n')) {
    Line = Line.trim();
    if (Line.starts_with("#include <...>"))
      InList = HasList = true;
    else if (Line.starts_with("End of search list"))
      InList = false;
    else if (InList && !Line.ends_with("(framework directory)"))
      Facts.Folders.emplace_back(Line);
    else if (Line.consume_front("Target: "))
      Facts.Target = Line;
    else if (Line.consume_front("ignoring nonexistent directory "))
      Facts.AbsentFolders.emplace_back(Line.trim('"'));
    else if (Line.consume_front("#define "))
      Facts.Macros.emplace(Line.split(' ').first, Line.split(' ').second);
  }
  return HasList ? std::optional(std::move(Facts)) : std::nullopt;
}

StringRef CompilerFacts::macro(StringRef Name) const {
  const auto Found = Macros.find(Name);
  return Found == Macros.end() ? StringRef() : Found->second;
}

/// Whether \p Name is one of those from which <stdint.h> is made, such as
/// `__INT32_TYPE__`. Those of `size_t` and the like are fixed in Clang.
static bool describesExactInteger(StringRef Name) {
  if (!Name.consume_front("__INT") && !Name.consume_front("__UINT"))
    return false;
  Name.consume_front("_LEAST");
  Name.consume_front("_FAST");
  return !Name.empty() && isDigit(Name.front());
}

void CompilerFacts::addTarget(Words &Flags) const {
  const bool IsUnknown =
      !Target.empty() && Triple(Target).getArch() == Triple::UnknownArch;
  if (IsUnknown) {
    // One with the same size of pointers stands in.
    const StringRef Bytes = macro("__SIZEOF_POINTER__");
    append_range(Flags, Words{Bytes == "2"   ? "--target=msp430"
                              : Bytes == "8" ? "--target=wasm64"
                                             : "--target=wasm32",
                              "-U__MSP430__", "-U__wasm__"});
  } else if (!Target.empty()) {
    Flags.push_back("--target=" + Target);
  }
  const StringRef Processor = StringRef(Target).split('-').first;
  for (const auto &[Name, Value] : Macros)
    if (describesExactInteger(Name) ||
        (IsUnknown && (StringRef(Name).contains_insensitive(Processor) ||
                       Name == "__BYTE_ORDER__")))
      Flags.push_back(("-D" + Twine(Name) + "=" + Value).str());
  if (macro("__ARM_SIZEOF_MINIMAL_ENUM") == "1")
    Flags.emplace_back("-fshort-enums");
  if (!macro("__CHAR_UNSIGNED__").empty())
    Flags.emplace_back("-funsigned-char");
}

/// The default standard differs between compilers and their versions.
void CompilerFacts::addLanguage(Words &Flags) const {
  const StringRef Cxx = macro("__cplusplus");
  const StringRef Date = Cxx.empty() ? macro("__STDC_VERSION__") : Cxx;
  // A date such as 201703L has the year of the standard, unless it is a
  // draft's.
  const StringRef Year = Date.substr(2, 2);
  if (Cxx.empty() ? is_contained({"99", "11", "17", "23"}, Year)
                  : is_contained({"11", "14", "17", "20", "23"}, Year))
    Flags.push_back(((Cxx.empty() ? "-std=gnu" : "-std=gnu++") + Year).str());
}

void CompilerFacts::applyTo(Words &Line, vfs::FileSystem &Files) const {
  Words First = {"-nostdlibinc"};
  addTarget(First);
  addLanguage(First);
  // GCC has modules in any standard, and Clang only from C++20.
  if (macro("__cplusplus").starts_with("201") && macro("__clang__").empty() &&
      (is_contained(Line, "-fmodules-ts") || is_contained(Line, "-fmodules")))
    appendFlags(Line, {"-std=gnu++20"});
  // The result depends on these too.
  for (const std::string &Folder : AbsentFolders)
    Files.exists(Folder);

  // Clang's own <stddef.h> and its like take the place of the compiler's.
  const auto Own = find_if(Folders, [&](const std::string &Folder) {
    return Files.exists(Folder + "/varargs.h");
  });
  for (auto It = Folders.begin(); It != Folders.end(); ++It)
    if (It < Own)
      appendFlags(Line, {"-isystem", *It});
    else if (It > Own && !StringRef(*It).ends_with("/include-fixed"))
      append_range(First, Words{"-idirafter", *It});
  if (Own != Folders.end() && macro("__clang__").empty())
    appendFlags(Line, {"-idirafter", *Own + GccHeadersMark.str()});
  prependFlags(Line, First);
}

Words CompilerFacts::versionFlags() const {
  Words Flags;
  if (macro("__clang__").empty())
    for (const StringRef Name : CompilerMacros)
      if (const StringRef Value = macro(Name); !Value.empty())
        Flags.push_back(("-D" + GccMacroPrefix + Name + "=" + Value).str());
  return Flags;
}

} // namespace unify
