// RUN: %python %S/../Inputs/marks.py %s -- -std=c++20
// find M: stash($$$, ${P: Packet *}, $$$)
// A typed variable sees the argument's own type, through aliases and auto, before its implicit conversion to void pointer.
struct Packet {};
struct Route {};
using PacketRef = Packet *;
void stash(int slot, void *a, void *b);
void keep(Packet pk, Route rt, PacketRef ref, void *raw) {
  auto deduced = &pk;
  stash(0, &pk, raw); // M
  stash(1, raw, ref); // M
  stash(2, &rt, deduced); // M
  stash(3, &rt, raw);
  stash(4, static_cast<void *>(&pk), raw);
}
