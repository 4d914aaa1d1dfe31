// RUN: echo '{id: a, match: "Box<bool>", solve-templates: true}' > %t.yaml
// RUN: echo -e '---\n{id: plain, match: "Box<bool>"}' >> %t.yaml
// RUN: %exits 1 clang-unify check --rules=%t.yaml %s -- \
// RUN:   | FileCheck %s --implicit-check-not=warning:

template <class T> struct Box {};
// CHECK: [[@LINE+2]]:27: warning: a [unify-a]
// CHECK: note: when T = bool
template <class T> void f(Box<T>);
template <class T> void g(Box<T *>);
