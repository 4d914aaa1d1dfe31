//===- AbsentNames.h - The names of a pattern that code lacks ---*- C++ -*-===//

#ifndef UNIFY_DRIVER_ABSENTNAMES_H
#define UNIFY_DRIVER_ABSENTNAMES_H

#include "Driver/Run.h"
#include "Driver/Workspace.h"

#include <map>

namespace unify {

/// Tells, after a search that found nothing, which of its names the code lacks.
class AbsentNames {
public:
  explicit AbsentNames(llvm::ArrayRef<Pattern> Patterns);

  /// Crosses off the names that \p Code has. Threads may call it.
  void see(const Tree &Code);

  /// Looks at the trees that the search passed over, and returns what is left.
  llvm::Expected<std::vector<AbsentName>> find(Workspace &Code, Sources &Files);

private:
  struct Sighting {
    uint32_t Hash = 0;
    Place Inactive;
  };

  llvm::Error visit(Workspace &Code,
                    bool (NameFilter::*MayHave)(uint32_t) const,
                    llvm::function_ref<void(const Tree &)> See);
  void seeInactive(const Tree &Code, Sources &Files);
  void seeUnparsed(const Workspace &Code);

  std::mutex Lock;
  std::map<std::string, Sighting, std::less<>> Absent;
};

} // namespace unify

#endif // UNIFY_DRIVER_ABSENTNAMES_H
