//===- VersionCheck.cpp - Refusing to load into another Clang -------------===//

#include "clang/Basic/Version.h"

#include <cstdio>
#include <cstdlib>

/// Runs before the registrations, which would crash a Clang whose classes are
/// laid out otherwise. So it may use nothing else of LLVM.
[[gnu::constructor(101)]] static void checkHostVersion() {
  const std::string Host = clang::getClangFullVersion();
  const std::string Release = std::to_string(CLANG_VERSION_MAJOR) + "." +
                              std::to_string(CLANG_VERSION_MINOR);
  if (Host.find("version " + Release + ".") != std::string::npos)
    return;
  std::fprintf(stderr,
               "error: clang-unify: this plugin is for Clang %s, but was "
               "loaded into %s\n",
               Release.c_str(), Host.c_str());
  std::_Exit(1);
}
