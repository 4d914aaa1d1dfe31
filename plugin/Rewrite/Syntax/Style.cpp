//===- Style.cpp - What clang-format's settings ask for -------------------===//

#include "Rewrite/Syntax/Style.h"

#include "clang/Format/Format.h"
#include "llvm/Support/SourceMgr.h"

using namespace llvm;
namespace format = clang::format;

namespace unify {

/// As in clang-tidy, a file with no `.clang-format` is left as it is.
static Expected<format::FormatStyle> styleOf(StringRef Style, StringRef Path,
                                             StringRef Code = "") {
  return format::getStyle(Style, Path, "none", Code, nullptr,
                          /*AllowUnknownOptions=*/true,
                          [](const SMDiagnostic &, void *) {});
}

unsigned columnLimitOf(StringRef Path) {
  const std::optional<format::FormatStyle> Style =
      expectedToOptional(styleOf("file", Path));
  return Style ? Style->ColumnLimit : format::getLLVMStyle().ColumnLimit;
}

Error checkStyle(StringRef Style) {
  if (Style == "file" || !errorToBool(styleOf(Style, "a.cpp").takeError()))
    return Error::success();
  return createStringError(
      Style.starts_with("file:") || Style.starts_with("{")
          ? "clang-format cannot read this style"
          : "expected none, file, file:PATH, {KEY: VALUE, ...} or a style of "
            "clang-format's, such as llvm");
}

Expected<std::vector<Respacing>> formatRanges(StringRef Style, StringRef Path,
                                              StringRef Code,
                                              ArrayRef<ByteRange> Ranges) {
  Expected<format::FormatStyle> Settings = styleOf(Style, Path, Code);
  if (!Settings)
    return Settings.takeError();
  std::vector<clang::tooling::Range> Changed;
  for (const ByteRange R : Ranges)
    Changed.emplace_back(R.Begin, R.End - R.Begin);
  std::vector<Respacing> Result;
  for (const clang::tooling::Replacement &R :
       format::reformat(*Settings, Code, Changed, Path))
    Result.push_back({{R.getOffset(), R.getOffset() + R.getLength()},
                      R.getReplacementText().str()});
  return Result;
}

} // namespace unify
