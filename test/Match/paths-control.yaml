# Paths follow the control flow of C and C++.
# RUN: clang-unify test %s

id: c-flow
language: c
message: reached
match: start()
where:
  - {reaches: end(), without: stop(), as: $end}
at: $end
examples: |
  int start(void), end(void), stop(void), c(void);
  _Noreturn void die(void);
  void straight(void) { start(); end(); } // finding
  void reversed(void) { end(); start(); }
  void stopped(void) { start(); stop(); end(); }
  void stopped_on_one_branch(void) { start(); if (c()) stop(); end(); } // finding
  void stopped_on_both(void) { start(); if (c()) stop(); else stop(); end(); }
  void other_branch(void) { if (c()) start(); else end(); }

  void next_lap(void) { while (c()) { end(); start(); } } // finding
  void endless(void) { for (;;) { end(); start(); } } // finding
  void no_lap(void) { start(); while (c()) stop(); end(); } // finding
  void one_lap(void) { start(); do stop(); while (c()); end(); }
  void broken(void) { while (c()) { end(); start(); break; } }
  void continued(void) { for (; c(); end()) { start(); continue; stop(); } } // finding

  void once(void) { do { end(); start(); } while (0); }
  void never_left(void) { start(); while (1) c(); end(); }
  void never_taken(void) { start(); if (sizeof(char) == 2) end(); }
  void never_run(void) { if (0) { start(); end(); } }

  void jumps_back(void) { again: end(); start(); goto again; } // finding
  void jumps_over(void) { start(); goto out; end(); out:; }
  void computed(int i) {
    void *labels[] = {&&one, &&two};
    start();
    goto *labels[i];
  one: stop();
  two: end(); // finding
  }
  void assembly(void) { start(); asm goto("" :::: out); stop(); out: end(); } // finding

  void falls(int n) { switch (n) { case 0: start(); case 1: end(); } } // finding
  void breaks(int n) { switch (n) { case 0: start(); break; case 1: end(); } }
  void no_case(int n) { start(); switch (n) { case 0: stop(); } end(); } // finding
  void with_default(int n) { start(); switch (n) { default: stop(); } end(); }

  void maybe_skipped(void) { start(); c() && stop(); end(); } // finding
  void never_skipped(void) { start(); stop() || c(); end(); }
  void needed_to_enter(void) { start(); if (c() && stop()) end(); }
  void needed_to_pass(void) { start(); if (!(c() && stop())) return; end(); }
  void not_needed(void) { start(); if (!(c() || stop())) return; end(); } // finding
  void hinted(void) { start(); if (__builtin_expect(!!(c() && stop()), 0)) end(); }
  void nested(void) { start(); if (!(!(c() && stop()) || c())) end(); }
  void needed_to_leave(void) { start(); do {} while (c() || stop()); end(); }
  void defaulted(void) { start(); c() ?: stop(); end(); } // finding
  void exclusive(void) { c() ? start() : end(); }
  void in_order(void) { start(), end(); } // finding
  void operand_first(int (*f)(int)) { f(start()) ? end() : 0; } // finding
  void declarators(void) { int a = start(), b = stop(), d = end(); }
  void block_value(void) { int n = ({ start(); if (c()) return; 1; }); end(); } // finding

  void dies(void) { start(); die(); end(); }
  void unreachable(void) { start(); __builtin_unreachable(); end(); }

  void measured(void) { start(); (void)sizeof(end()); }
  void measured_start(void) { (void)sizeof(start()); end(); }
  void measured_stop(void) { start(); __typeof__(stop()) n; end(); } // finding
  void not_chosen(void) { start(); _Generic(0, int: c(), default: end()); }
  void only_asked(void) { start(); (void)__builtin_constant_p(end()); }
---
id: cxx-flow
language: c++
message: reached
match: start($$$)
where:
  - {reaches: end($$$), without: stop($$$), as: $end}
at: $end
examples: |
  int start(...), end(...), stop(...), c();
  [[noreturn]] void die(int);
  [[noreturn]] void die(const char *);
  struct Fatal { [[noreturn]] ~Fatal(); };

  void thrown() { start(); throw 1; end(); }
  void caught() { try { start(); throw 1; } catch (int) { end(); } } // finding
  void call_throws() { try { start(); c(); stop(); } catch (...) { end(); } } // finding
  void start_throws() { try { start(); } catch (...) { end(); } }
  void nothing_throws(int n) { start(); try { ++n; } catch (...) { end(); } }
  void outer() { try { try { start(); c(); } catch (int) {} } catch (...) { end(); } } // finding
  void whole() try { start(); c(); } catch (...) { end(); } // finding
  void fatal() { start(); Fatal(); end(); }
  struct Temporary { ~Temporary(); int value(); };
  void cleans_up() { start(); if (Temporary().value() && stop()) end(); }
  void unasked() { start(); (void)noexcept(end()); decltype(end()) n; }

  void in_lambda() { [] { start(); end(); }(); } // finding
  void into_lambda() { start(); auto later = [] { end(); }; }
  void out_of_lambda() { auto later = [] { start(); }; end(); }
  void captured() { auto later = [n = start()] {}; end(); } // finding
  auto generic = [](auto n) { start(n); end(n); }; // finding

  struct Members { int a, b; Members() : b(end()), a(start()) {} }; // finding
  struct Reversed { int a, b; Reversed() : b(start()), a(end()) {} };

  template <class T> void plain(T t) { start(t); if (t) stop(t); end(t); } // finding
  template <class T> void next_lap(T all) { for (auto n : all) { end(n); start(n); } } // finding
  template <class T> void no_lap(T all) { start(); for (auto n : all) stop(); end(); } // finding
  template <class T> void after(T all) { for (auto n : all) end(n); start(); }
  template <class T> void dies(T t) { start(); die(t); end(); }
  template <class T> void either() { if constexpr (sizeof(T) == 1) start(); else end(); }
  void instantiates(int (&all)[2]) { no_lap<int (&)[2]>(all); }
---
id: coroutines
language: c++
message: left
match: start()
where:
  - {reaches: exit, without: stop(), as: $exit}
at: $exit
examples: |
  #include <coroutine>
  int start(), stop(), c();
  struct Task {
    struct promise_type {
      Task get_return_object();
      std::suspend_never initial_suspend(), final_suspend() noexcept;
      void return_void(), unhandled_exception();
    };
  };
  Task early() {
    start();
    co_await std::suspend_always();
    if (c())
      co_return; // finding
    stop();
  }
  Task resumed() { start(); co_await std::suspend_always(); stop(); }
---
id: exits
message: left
match: start()
where:
  - {reaches: exit, without: stop(), as: $exit}
at: $exit
examples: |
  int start(void), stop(void), c(void);
  __attribute__((noreturn)) void die(void);
  #define BAIL_OUT() do { if (c()) return; } while (0)
  void falls_off(void) {
    start();
  } // finding
  int returns(void) {
    start();
    if (c())
      return 1; // finding
    return stop();
  }
  void in_macro(void) {
    start();
    BAIL_OUT(); // finding
    stop();
  }
  void dies(void) { start(); if (c()) die(); stop(); }
  void spins(void) { start(); for (;;) {} }
---
id: exits-by-throwing
language: c++
message: left
match: start()
where:
  - {reaches: exit, without: stop(), as: $exit}
at: $exit
examples: |
  int start(), stop() noexcept, c();
  void throws() {
    start();
    if (c())
      throw 1; // finding
    stop();
  }
  void catches() { start(); try { throw 1; } catch (int) {} stop(); }
  void calls() { start(); c(); try { c(); } catch (int) {} stop(); }
---
id: entries
message: unprepared
match: use($x)
where:
  - {reached-from: entry, without: prepare($x)}
examples: |
  int use(int), prepare(int), c(void);
  void never(int a) { use(a); } // finding
  void other(int a, int b) { prepare(b); use(a); } // finding
  void sometimes(int a) { if (c()) prepare(a); use(a); } // finding
  void too_late(int a) { while (c()) { use(a); prepare(a); } } // finding
  void local(void) { int a = c(); use(a); } // finding
  void always(int a) { prepare(a); while (c()) use(a); }
---
id: static-local
message: may not be set up
match: start()
language: c++
where:
  - {reaches: end(), without: setUp()}
examples: |
  int start(), end(), setUp();
  void once() { start(); static int n = setUp(); end(); } // finding
  void always() { start(); int n = setUp(); end(); }
