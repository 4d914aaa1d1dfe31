id: wait-outside-loop
message: this wait can end although nothing has changed
help: >-
  Wake-ups may be spurious, and another thread may get in first. Use `while`
  instead of `if`, or pass the condition to wait.
tags: [concurrency, CWE-662]
match: [pthread_cond_wait($$$), cnd_wait($$$), "${_: std::condition_variable}.wait($_)"]
where:
  - inside: if ($_) $_
  - not: {inside: [while ($_) $_, do $_ while ($_);, "for ($$$; $$$; $$$) $_"]}
  # A goto can make the loop too.
  - not: [is: $wait, reaches: $wait]
  - not: {property: unevaluated}
examples: |
  #include <pthread.h>
  pthread_mutex_t lock;
  pthread_cond_t changed;
  int ready;
  void wrong(void) { if (!ready) pthread_cond_wait(&changed, &lock); } // finding
  void right(void) { while (!ready) pthread_cond_wait(&changed, &lock); }
  void forever(void) { for (;;) if (!ready) pthread_cond_wait(&changed, &lock); }
  void jumps(void) { again: if (!ready) { pthread_cond_wait(&changed, &lock); goto again; } }
  void wrapper(void) { pthread_cond_wait(&changed, &lock); }
---
id: split-atomic-update
message: $a is read and written in two steps, so an update can be lost
help: Use a compound assignment or fetch_add, or a compare-and-exchange loop.
tags: [concurrency, CWE-362]
language: c++
match: [$a = $a + $_, $a = $a - $_, $a = $a | $_, $a = $a & $_,
        $a.store($a.load() + $_), $a.store($a.load() - $_)]
where:
  - {on: $a, type: std::atomic<$_>}
  # Writers that hold a lock do not race with one another.
  - not:
      - reached-from: [$guard $_($$$), "$guard $_{$$$}", $_.$guard()]
      - {on: $guard, regex: "(^|::)(lock|lock_guard|unique_lock|scoped_lock)\\b"}
  - not: {property: unevaluated}
examples: |
  #include <atomic>
  #include <mutex>
  std::atomic<int> hits, misses;
  void count(int plain) {
    hits = hits + 1; // finding
    hits += 1;
    hits = misses + 1;
    plain = plain + 1;
  }
  void locked(std::mutex &m) { std::lock_guard<std::mutex> guard(m); hits = hits + 1; }
example-flags: [-std=c++11]
---
id: thread-not-joined
message: $t is still running at this exit, which ends the program
help: >-
  The destructor of a joinable std::thread calls std::terminate. Join or detach
  it on every path, or use std::jthread.
tags: [concurrency, CWE-404]
language: c++
match: ["std::thread $t($_, $$$)", "std::thread $t{$_, $$$}"]
where:
  - {on: $t, property: local}
  - {reaches: exit, without: [$t, use: runs-lambda-on($t), use: may-stop()], as: $exit}
at: $exit
examples: |
  #include <thread>
  void work();
  bool failed();
  void wrong() {
    std::thread worker(work);
    if (failed()) return; // finding
    worker.join();
  }
  std::thread start() { std::thread worker(work); return worker; }
  void by_lambda() { std::thread worker(work); auto stop = [&] { worker.join(); }; stop(); }
example-flags: [-std=c++11]
---
id: async-result-dropped
message: the future is destroyed at once, which waits for the task
help: Nothing runs in parallel. Keep the future until the result is needed.
tags: [concurrency, CWE-252]
language: c++
match: std::async($$$)
where:
  - property: discarded
  - not: {property: unevaluated}
examples: |
  namespace std { struct future { ~future(); }; future async(void (*)()); }
  void work();
  void start() {
    std::async(work); // finding
    auto pending = std::async(work);
  }
---
id: thread-given-loop-counter
message: each thread gets the address of $i, which the loop goes on changing
help: Pass the value, or the address of an element that belongs to that thread.
tags: [concurrency, CWE-362]
match: ["pthread_create($_, $_, $_, &$i)", "pthread_create($_, $_, $_, ($_)&$i)"]
where:
  - inside: [for ($_; $_; $i++) $_, for ($_; $_; ++$i) $_]
  - reaches: [$i++, ++$i]
    without: [pthread_join($$$), sem_wait($_), pthread_barrier_wait($_), while ($_) $_]
examples: |
  #include <pthread.h>
  void *work(void *);
  pthread_t threads[4];
  int ids[4];
  void start(void) {
    for (int i = 0; i < 4; i++) pthread_create(&threads[i], 0, work, &i); // finding
    for (int i = 0; i < 4; i++) pthread_create(&threads[i], 0, work, &ids[i]);
    for (int i = 0; i < 4; i++) {
      pthread_create(&threads[i], 0, work, &i);
      pthread_join(threads[i], 0);
    }
  }
---
id: unsafe-in-signal-handler
message: $call is not safe in a signal handler
help: >-
  The signal may have interrupted the same library, which then deadlocks or is
  corrupted. Set a flag, or use write and _exit.
tags: [concurrency, CWE-479]
match: ["signal($_, $given)", $_.sa_handler = $given, $_->sa_handler = $given,
        $_.sa_sigaction = $given, $_->sa_sigaction = $given,
        "{$$$, .sa_handler = $given, $$$}", "{$$$, .sa_sigaction = $given, $$$}"]
where:
  - {on: $given, is: [$handler, "&$handler"]}
  - on: $handler
    in: this-file
    declaration: void $_($$$) $body
  - on: $body
    has: [printf($$$), fprintf($$$), puts($_), malloc($_), free($_), exit($_), syslog($$$)]
    as: $call
  - {on: $call, reached-from: entry}
at: $call
examples: |
  #include <signal.h>
  #include <stdio.h>
  #include <stdlib.h>
  static volatile sig_atomic_t stopped;
  static void loud(int number) { printf("signal %d\n", number); } // finding
  static void quiet(int number) { stopped = 1; }
  static void ordinary(int number) { printf("%d\n", number); }
  static void ends(int number) { abort(); puts("not reached"); }
  void install(void) { signal(SIGINT, loud); signal(SIGTERM, quiet); signal(SIGHUP, ends); }
  static void detailed(int number, siginfo_t *info, void *context) { exit(1); } // finding
  void describe(struct sigaction *out) { out->sa_sigaction = &detailed; }
  #ifndef __cplusplus
  static void named(int number) { puts("stop"); } // finding
  struct sigaction first = {.sa_handler = named}, second = {.sa_handler = quiet};
  struct { void (*print)(int); } other = {.print = ordinary};
  #endif
---
id: not-thread-safe
enabled: false
message: this function keeps its state in a buffer that all threads share
help: >-
  Use the variant whose name ends in _r. A program with one thread is safe, so
  the rule is opt-in.
tags: [concurrency, CWE-663]
match: [strtok($$$), localtime($_), gmtime($_), ctime($_), asctime($_),
        gethostbyname($_), getpwnam($_), getpwuid($_)]
where:
  - not: {property: unevaluated}
examples: |
  #include <string.h>
  char *shared(char *line) { return strtok(line, " "); } // finding
  char *own(char *line, char **rest) { return strtok_r(line, " ", rest); }
