//===- Dialect.cpp - A language and one of its standards ------------------===//

#include "Rules/Dialect.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {

std::optional<Dialect> Dialect::parse(StringRef Name) {
  using enum Language;
  static constexpr Dialect All[] = {{C, 1989},   {C, 1999},   {C, 2011},
                                    {C, 2017},   {C, 2023},   {Cxx, 1998},
                                    {Cxx, 2011}, {Cxx, 2014}, {Cxx, 2017},
                                    {Cxx, 2020}, {Cxx, 2023}, {Cxx, 2026}};
  for (const Dialect One : All)
    if (Name.equals_insensitive(One.str()))
      return One;
  return std::nullopt;
}

std::string Dialect::str() const {
  return (Lang == Language::C ? "C" : "C++") + utostr(Standard % 100);
}

bool Dialects::has(Dialect One) const {
  return Lang.value_or(One.Lang) == One.Lang && none_of(Least, [&](Dialect D) {
           return D.Lang == One.Lang && D.Standard > One.Standard;
         });
}

} // namespace unify
