# RUN: clang-unify test %s
id: definition-derives
language: c++
match: struct $C { $$$ };
where: {derives: Shape}
examples: |
  struct Shape { virtual void draw(); };
  struct Circle : Shape {}; // finding
  struct Dot : Circle {}; // finding
  template <class T> struct Boxed : Shape {}; // finding
  struct Point { Shape *outline; };
---
id: defined-name-has-properties
language: c++
match: struct $C { $$$ };
where: {on: $C, property: polymorphic}
examples: |
  struct Shape { virtual void draw(); }; // finding
  struct Circle : Shape {}; // finding
  struct Point { int x; };
---
id: auto-is-what-it-deduces
language: c++
match: [$T $v = $_;, "for ($T $v : $_) $_", "$T $v() { $$$ }"]
where: {on: $T, type: Image}
examples: |
  struct Image {};
  void show(Image (&images)[2], int (&sizes)[2]) {
    for (auto i : images) {} // finding
    for (const auto &i : images) {} // finding
    for (auto n : sizes) {}
    decltype(auto) first = images[0]; // finding
    auto address = &images[0];
  }
  auto make() { return Image(); } // finding
  auto count() { return 1; }
---
id: auto-within-a-type
language: c++
match: const $T *$v = $_;
where: {on: $T, property: class}
examples: |
  struct Image {} image;
  int size;
  const auto *a = &image; // finding
  const auto *b = &size;
