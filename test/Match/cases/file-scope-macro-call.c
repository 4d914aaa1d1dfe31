// RUN: %python %S/../Inputs/marks.py %s -- -std=gnu17
// find M: HANDLER($NAME, $FN)
// A macro call that expands to a file-scope declaration matches as written, and its definition does not.
struct entry { const char *name; int (*run)(void); };
#define HANDLER(name, fn) struct entry entry_##name = { #name, fn }
#define HANDLER_STUB(name, fn) struct entry stub_##name = { #fn, 0 }
int do_start(void);
int do_stop(void);
HANDLER(start, do_start); // M
HANDLER(stop, // M
        do_stop);
HANDLER_STUB(pause, do_pause);
