//===- QueryPlan.h - Parsing only what a query can match --------*- C++ -*-===//
//
// Each unit that the cache lacks is first probed for its sites. A site that
// several units have, with the same tokens, needs just one of them, unless the
// query asks for more than syntax. When in doubt, the unit is parsed.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_REPO_PARSE_QUERYPLAN_H
#define UNIFY_REPO_PARSE_QUERYPLAN_H

#include "Repo/Parse/CatalogKeeper.h"
#include "Repo/Sought.h"

namespace unify {

class QueryPlan {
public:
  QueryPlan(const Sought &Query, const Scope &Wanted, CatalogKeeper &Units,
            Cache &Store);

  /// As CatalogKeeper::update, but a job may get a record without trees. It is
  /// then marked as ruled out.
  llvm::Error update(llvm::MutableArrayRef<Job> Jobs);

private:
  class Batch;
  /// What a probe found, while the inputs of the unit stay as they were.
  struct Known {
    uint64_t Version;
    Probe Found;
  };

  void save();

  const Sought &Query;
  CatalogKeeper &Units;
  Cache &Store;
  Digest Key;
  std::map<Digest, Known> Probes;
};

} // namespace unify

#endif // UNIFY_REPO_PARSE_QUERYPLAN_H
