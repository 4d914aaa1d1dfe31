//===- Dependencies.h - Noticing that files have changed --------*- C++ -*-===//

#ifndef UNIFY_DRIVER_EDITING_DEPENDENCIES_H
#define UNIFY_DRIVER_EDITING_DEPENDENCIES_H

#include "Repo/Store/Input.h"

#include "llvm/Support/Allocator.h"

namespace unify {

/// The files that something was made from. Add each before it is read.
class Dependencies {
public:
  /// The file need not exist.
  void addFile(llvm::StringRef Path);
  /// A rule file, or a folder with those below it.
  void addRules(llvm::StringRef Path);
  /// A question that has been answered already.
  void add(Input Asked);

  void clear();
  bool haveChanged();

private:
  Input &ask(llvm::StringRef Path, Input::Question Question);

  llvm::BumpPtrAllocator Names;
  std::vector<Input> Inputs;
};

} // namespace unify

#endif // UNIFY_DRIVER_EDITING_DEPENDENCIES_H
