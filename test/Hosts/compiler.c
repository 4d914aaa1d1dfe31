// DEFINE: %{cc} = clang -fplugin=%plugin -fno-caret-diagnostics
// DEFINE: %{search} = %{cc} -fplugin-arg-unify-pattern='$x + $x'

// The compile goes on, and yields the same object file.
// RUN: %{search} -O2 -g -c %s -o %t.with.o 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=warning:
// RUN: clang -O2 -g -c %s -o %t.without.o
// RUN: cmp %t.with.o %t.without.o

int twice(int a, int b) {
  // CHECK:      compiler.c:[[@LINE+2]]:11: warning: match [unify]
  // CHECK-NEXT: compiler.c:[[@LINE+1]]:11: note: $x is 'a' of type 'int'
  return (a + a) * (a + b);
}

// RUN: %exits 1 %{search} -Werror -fsyntax-only %s 2>&1 \
// RUN:   | FileCheck %s --check-prefix=ERROR
// ERROR: error: match [unify]

// RUN: %{search} -w -fsyntax-only %s 2>&1 | count 0

// RUN: %{search} -fplugin-arg-unify-rewrite='2 * $x' -fsyntax-only %s \
// RUN:   -fcaret-diagnostics 2>&1 | FileCheck %s --check-prefix=FIX
// FIX: | 2 * a{{$}}

// RUN: cp %s %t.c && %{search} -fplugin-arg-unify-rewrite='2 * $x' \
// RUN:   -fsyntax-only -Xclang -fixit %t.c
// RUN: FileCheck %s --check-prefix=FIXED --input-file=%t.c
// FIXED: {{^}}  return (2 * a) * (a + b);

// RUN: %exits 1 %{cc} -fplugin-arg-unify-pattern='f($x' -fsyntax-only %s 2>&1 \
// RUN:   | FileCheck %s --check-prefix=BAD
// BAD:      error: clang-unify:
// BAD-NEXT: f($x
// BAD-NEXT: ^

// RUN: %exits 1 %{cc} -fplugin-arg-unify-patern=x -fsyntax-only %s 2>&1 \
// RUN:   | FileCheck %s --check-prefix=UNKNOWN
// UNKNOWN: error: clang-unify: unknown option '-fplugin-arg-unify-patern=x'

// Source on standard input has no path.
// RUN: %{search} -fsyntax-only -xc - < %s 2>&1 \
// RUN:   | FileCheck %s --check-prefix=STDIN
// STDIN: <stdin>:13:11: warning: match [unify]

// Broken code gets only the compiler's errors.
// RUN: %exits 1 %{search} -fsyntax-only -Db=void %s 2>&1 \
// RUN:   | FileCheck %s --check-prefix=BROKEN --implicit-check-not='[unify]'
// BROKEN: error:
