id: lock-held-at-return
message: $l is still locked at this exit, though other paths unlock it
help: >-
  The next thread to want the lock waits for ever. Unlock first, jump to common
  clean-up, or use a scope guard.
tags: [concurrency, CWE-667]
fault: lock-held
match: $l
where:
  # A guard unlocks by itself.
  - not: {on: $l, type: [std::unique_lock<$_>, std::shared_lock<$_>]}
  - not: [{on: $l, property: local class}, {on: $l, type: $T}, not: {on: $T, regex: "[mM]utex"}]
  # A function that is named for locking may be meant to.
  - not: [inside: "$_ $f($$$) { $$$ }", {on: $f, regex: "(^|[^bcn])lock|Lock"}]
examples: |
  #include <pthread.h>
  pthread_mutex_t lock;
  int count;
  int take(void) {
    pthread_mutex_lock(&lock);
    if (count == 0) return -1; // finding
    count--;
    pthread_mutex_unlock(&lock);
    return 0;
  }
  int clean_up(void) {
    int result = -1;
    pthread_mutex_lock(&lock);
    if (count == 0) goto out;
    result = count--;
  out:
    pthread_mutex_unlock(&lock);
    return result;
  }
  int in_callback(void);
  void unless_in_callback(void) {
    if (!in_callback()) pthread_mutex_lock(&lock);
    count++;
    if (!in_callback()) pthread_mutex_unlock(&lock);
  }
  void begin(void) { pthread_mutex_lock(&lock); }
  int begin_if_any(void) {
    pthread_mutex_lock(&lock);
    if (count == 0) { pthread_mutex_unlock(&lock); return 0; }
    return 1;
  }
  int lock_if_last(void) {
    pthread_mutex_lock(&lock);
    if (--count == 0) return 1;
    pthread_mutex_unlock(&lock);
    return 0;
  }
  int reserve(int *slot) {
    pthread_mutex_lock(&lock);
    if (count > 0) { *slot = count; return 0; }
    pthread_mutex_unlock(&lock);
    return -1;
  }
  void optional(int shared) {
    if (shared) pthread_mutex_lock(&lock);
    count++;
    if (shared) pthread_mutex_unlock(&lock);
  }
  void release(pthread_mutex_t *), die(const char *);
  int by_helper(void) {
    pthread_mutex_lock(&lock);
    if (count == 0) { release(&lock); return -1; }
    if (count < 0) { die("negative"); return -1; }
    return pthread_mutex_unlock(&lock);
  }
  #ifdef __cplusplus
  struct Mutex { void lock(), unlock(); };
  struct Guard { void lock(), unlock(); ~Guard(); };
  void given(Mutex &m) { m.lock(); if (count) return; m.unlock(); } // finding
  void guarded(Guard &g) { g.lock(); if (count) return; g.unlock(); }
  void by_lambda(Mutex &m) {
    auto done = [&] { m.unlock(); };
    m.lock();
    if (count) { done(); return; }
    m.unlock();
  }
  #endif
---
# It takes $l for certain, and no guard object will give it back.
helper: locks-plainly($l)
where:
  - property: discarded
  - not: {on: $l, type: [std::unique_lock<$_>, std::shared_lock<$_>]}
  - any:
      - not: {on: $l, property: [local class, local dependent]}
      - all: [{on: $l, property: reference}, {on: $l, type: $T}, {on: $T, regex: "[mM]utex$"}]
---
# It gives $l to other code, and not just to wait on it.
helper: hands-lock-over($l)
where:
  - any:
      - use: runs-lambda-on($l)
      - all: [is: "$f($$$, $l, $$$)", not: {on: $f, regex: "wait|lock|assert|check"}]
---
helper: unlocks($l)
where:
  - is: [pthread_mutex_unlock($l), mtx_unlock($l), mutex_unlock($l), spin_unlock($l),
         spin_unlock_irq($l), "spin_unlock_irqrestore($l, $_)", $l.unlock(), $l->unlock()]
---
# It unlocks $l, or passes it to a guard, or calls something named for unlocking.
helper: may-unlock($l)
where:
  - any:
      - use: unlocks($l)
      - is: std::adopt_lock
      - all: [is: $f($$$), {on: $f, regex: "[uU]nlock"}, not: {use: unlocks($_)}]
---
# This exit is an early one, past which the function goes on to unlock $l.
helper: skips-unlock($l)
where:
  - {inside: if ($_) $_, as: $test}
  - {on: $test, reaches: $_($$$), as: $unlock}
  - {on: $unlock, use: unlocks($l)}
  - not: {on: $unlock, inside: [if ($_) $_, "for ($_; $_; $_) $_", while ($_) $_]}
  - not: {use: may-pass-lock-on()}
---
# This exit may be meant to leave a lock held: the function is named for locking,
# gives back what it has found and locked, or leaves the rest to another function.
helper: may-pass-lock-on()
where:
  - any:
      - all: [inside: "$_ $f($$$) { $$$ }", {on: $f, regex: "(^|[^bc])lock|Lock"}]
      - all: [is: return $found;, {on: $found, property: variable pointer}]
      - all:
          - is: return 0;
          - {inside: if ($_) $branch, directly: true}
          - {on: $branch, has: ["*$out = $_", $out->$_ = $_]}
          - {on: $out, property: parameter}
      - all: [is: return $call;, {on: $call, use: may-reach-lock()}]
---
# It passes a pointer to a function, which may find a lock through it.
helper: may-reach-lock()
where:
  - is: "$f($$$, ${argument: $_ *}, $$$)"
  - not: {on: $argument, property: constant}
  - not: {on: $f, regex: ^(ERR_|PTR_ERR|IS_ERR)}
---
id: double-lock
message: $l is locked again while it is held
help: The thread waits for itself. Unlock on the way here, as before a `continue`.
tags: [concurrency, CWE-764]
fault: double-lock
match: $l
examples: |
  #include <pthread.h>
  pthread_mutex_t lock, each[4];
  int next(void);
  void skips_unlock(void) {
    while (next()) {
      pthread_mutex_lock(&lock); // finding
      if (!next()) continue;
      pthread_mutex_unlock(&lock);
    }
  }
  int drop(int *);
  void retries(int *item) {
    do pthread_mutex_lock(&lock); while (!drop(item));
  }
  void all(void) { for (int i = 0; i < 4; i++) pthread_mutex_lock(&each[i]); }
  void noted(int held) {
    if (next()) { pthread_mutex_lock(&lock); held = 1; }
    if (!held) pthread_mutex_lock(&lock);
  }
---
id: double-unlock
message: $l is unlocked a second time
help: This may release a lock that another thread has taken since.
tags: [concurrency, CWE-765]
fault: double-unlock
match: $l
examples: |
  #include <pthread.h>
  pthread_mutex_t lock;
  int step(void);
  void on_error(void) {
    pthread_mutex_lock(&lock);
    if (step() < 0) { pthread_mutex_unlock(&lock); goto out; }
    step();
  out:
    pthread_mutex_unlock(&lock); // finding
  }
  void breathes(void) {
    pthread_mutex_unlock(&lock);
    pthread_mutex_lock(&lock);
    pthread_mutex_unlock(&lock);
  }
  void noted(int held) {
    if (step()) { pthread_mutex_unlock(&lock); held = 0; }
    if (held) pthread_mutex_unlock(&lock);
  }
  void die(void);
  void gives_up(void) { if (step()) { pthread_mutex_unlock(&lock); die(); } pthread_mutex_unlock(&lock); }
---
helper: may-lock()
where:
  - is: $f($$$)
  - {on: $f, regex: "(^|[^n])[lL]ock"}
---
id: unnamed-lock-guard
message: this guard has no name, so it holds no lock after this statement
help: >-
  A temporary dies at the semicolon, and `std::unique_lock<M>(m);` declares an
  empty guard called m. Give it a name.
tags: [concurrency, CWE-667]
language: c++
match: ["std::lock_guard{$$$}", "std::unique_lock{$$$}", "std::scoped_lock{$$$}",
        std::lock_guard($$$), std::unique_lock($$$), std::scoped_lock($$$),
        std::unique_lock $_;, std::scoped_lock $_;]
where:
  - any:
      - all: [property: discarded, not: {has: std::adopt_lock}]
      - all: [is: $_ $name;, regex: '\( *\w+ *\) *;?$', not: {reaches: $name}]
  - not: {property: unevaluated}
examples: |
  #include <mutex>
  struct Counter {
    std::mutex lock;
    int count;
    void wrong() { std::lock_guard<std::mutex>{lock}; ++count; } // finding
    void member() { std::unique_lock<std::mutex>(this->lock); ++count; } // finding
    void kept(std::unique_lock<std::mutex> &l) { l = std::unique_lock<std::mutex>(lock); }
    void declares() { std::unique_lock<std::mutex>(lock); ++count; } // finding
    void empty() { std::unique_lock<std::mutex> later; ++count; }
    void releases() { std::lock_guard<std::mutex>{lock, std::adopt_lock}; }
    void right() { std::lock_guard<std::mutex> guard{lock}; ++count; }
  };
example-flags: [-std=c++11]
---
id: sleep-under-spinlock
message: this call may sleep while the spinlock $l is held
help: >-
  Other processors spin until the sleeper wakes, which may be never. Unlock
  first, or allocate with GFP_ATOMIC.
tags: [concurrency, CWE-833]
language: c
match: [spin_lock($l), spin_lock_irq($l), "spin_lock_irqsave($l, $_)"]
where:
  - reaches: [msleep($_), schedule(), mutex_lock($_), copy_from_user($$$),
              copy_to_user($$$), "kmalloc($_, GFP_KERNEL)", "kzalloc($_, GFP_KERNEL)"]
    without: {use: any-unlock()}
    as: $sleep
  - not: {use: guard-is-retested()}
at: $sleep
examples: |
  enum { GFP_KERNEL, GFP_ATOMIC };
  void spin_lock(int *), spin_unlock(int *), *kmalloc(unsigned long, int);
  void fill(int *lock, void **slots) {
    spin_lock(lock);
    slots[0] = kmalloc(8, GFP_ATOMIC);
    slots[1] = kmalloc(8, GFP_KERNEL); // finding
    spin_unlock(lock);
    spin_lock(lock);
    spin_unlock(lock);
    slots[2] = kmalloc(8, GFP_KERNEL);
  }
---
helper: any-unlock()
where:
  - is: $f($$$)
  - {on: $f, regex: "[uU]nlock"}
