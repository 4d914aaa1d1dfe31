//===- PrecedentBytes.h - Precedents as bytes and back ----------*- C++ -*-===//

#ifndef UNIFY_REPO_STORE_PRECEDENTBYTES_H
#define UNIFY_REPO_STORE_PRECEDENTBYTES_H

#include "Lower/Reuse/Precedents.h"
#include "Repo/Store/Bytes.h"

namespace unify {

inline void writePrecedents(llvm::ArrayRef<const Precedent *> All,
                            ByteWriter &Out) {
  Out.list(All, [&](const Precedent *One) {
    Out.value(One->File);
    Out.value(One->Text);
    Out.value(One->Key);
    Out.array(llvm::ArrayRef(One->Uses));
  });
}

inline std::vector<Precedent> readPrecedents(ByteReader &In) {
  return In.list([&] {
    return Precedent{In.value<uint64_t>(), In.value<uint64_t>(),
                     In.value<TreeKey>(), In.array<Precedent::Use>()};
  });
}

} // namespace unify

#endif // UNIFY_REPO_STORE_PRECEDENTBYTES_H
