//===- Summary.cpp - What a function does for its callers -----------------===//

#include "Flow/Summary.h"

#include "Support/Packing.h"

using namespace llvm;

namespace unify {

std::string Summary::pack() const {
  if (!IsKnown)
    return "";
  Packer Out;
  Out.records(Atoms);
  Out.records(Stops);
  Out.number(Endings.size());
  for (const Ending &One : Endings) {
    Out.number(One.Result.Base);
    Out.number(One.Result.Offset);
    Out.number(One.Duties);
    Out.number(One.Flags);
    Out.number(One.Where);
    Out.records(One.Known);
    Out.records(One.Cells);
    Out.records(One.Locks);
    Out.records(One.Feeds);
    Out.records(One.Events);
  }
  return std::move(Out.Bytes);
}

Summary Summary::unpack(StringRef Bytes) {
  Summary Result{!Bytes.empty()};
  Unpacker In(Bytes);
  In.records(Result.Atoms);
  In.records(Result.Stops);
  Result.Endings.resize(In.count());
  for (Ending &One : Result.Endings) {
    One.Result.Base = In.number();
    One.Result.Offset = In.number();
    One.Duties = In.number();
    One.Flags = In.number();
    One.Where = In.number();
    In.records(One.Known);
    In.records(One.Cells);
    In.records(One.Locks);
    In.records(One.Feeds);
    In.records(One.Events);
  }
  return Result;
}

std::string packFaults(ArrayRef<Fault> Faults) {
  Packer Out;
  for (const Fault &One : Faults) {
    Out.number(static_cast<int64_t>(One.Is));
    Out.number(One.Step);
    Out.number(One.Subject);
    Out.records(One.Path);
  }
  return std::move(Out.Bytes);
}

std::vector<Fault> unpackFaults(StringRef Bytes) {
  std::vector<Fault> Faults;
  for (Unpacker In(Bytes); !In.atEnd();) {
    Fault &One = Faults.emplace_back();
    One.Is = static_cast<FaultKind>(In.number());
    One.Step = In.number();
    One.Subject = In.number();
    In.records(One.Path);
  }
  return Faults;
}

} // namespace unify
