// A bad template is refused before any file is read.
// DEFINE: %{try} = %exits 2 clang-unify search 'f($name, $$$)' %s
// DEFINE: %{check} = -- 2>&1 | FileCheck --strict-whitespace %s --check-prefix

// RUN: %{try} --rewrite='g(1, $NAME)' %{check}=CASE
// CASE:      '$NAME' is not bound by the pattern; did you mean '$name'?
// CASE-NEXT: g(1, $NAME)
// CASE-NEXT:      ^

// RUN: %{try} --rewrite='$name_v2()' %{check}=LONGER
// LONGER: '$name_v2' is not bound by the pattern; to extend a name, write '${name}_v2'

// RUN: %{try} --rewrite='g($name, $$$)' %{check}=RUN_
// RUN_: '$$$' binds nothing; name it here and in the pattern, as in '$$$rest'

// RUN: %{try} --rewrite='g($name, ...)' %{check}=DOTS
// DOTS: '...' binds nothing

// RUN: %{try} --rewrite='g($name +)' %{check}=SYNTAX
// SYNTAX:      g($name +)
// SYNTAX-NEXT:          ^

// A literal or a comment holds no variables.
// RUN: clang-unify search 'f($x)' --rewrite='f("$y" /* $z */)' --diff %s -- | FileCheck %s
// CHECK: {{^}}+void g(void) { f("$y" /* $z */); }

void f(const char *);
void g(void) { f(0); }
