// However a rule file was saved, it means the same or the message says why not.
//
// RUN: rm -rf %t && mkdir %t && cd %t && %python %S/Inputs/saved.py
// RUN: for f in same/*; do \
// RUN:   %exits 1 clang-unify check --rules="$f" %s -- > out || exit 1; \
// RUN:   FileCheck %s --implicit-check-not=warning: < out || exit 1; done
// RUN: for f in refused/*; do %exits 2 clang-unify test $f || exit 1; done 2> log
// RUN: FileCheck %s --check-prefix=REFUSED < log

void f(int);
void g(void) {
  // CHECK: saved.c:[[@LINE+1]]:3: warning: déjà 2 [unify-accents]
  f(2); f(2);
  f(1); f(1);
}

// REFUSED: 1-latin-1.yaml:3:11: this is not UTF-8; save the file as UTF-8
// REFUSED: 2-utf-16.yaml: the file has null bytes, as UTF-16 without a byte-order mark
// REFUSED: 3-utf-32.yaml: the file is in UTF-32
// REFUSED: 4-tabs.yaml:{{.*}}indent with spaces, not tabs
// REFUSED: 5-large.yaml: the file is larger than the limit of 4 MiB
// REFUSED: 6-deep.yaml:1:{{.*}}limit of 64 levels
// REFUSED: 7-many.yaml:209:5: a rule or helper may have at most 200 conditions
// REFUSED: 8-regex.yaml:10:{{.*}}limit of 65536 bytes
