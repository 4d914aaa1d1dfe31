// RUN: %python %S/Inputs/marks.py %s -- -std=gnu17
// find shown: .show = $f
// find displayed: .display = $f
// find slot: [$i] = 7
// find callback: $R (*$f)($$$)
// find label: $l:
// find fallback: default:
#define display show
#define SHOWN(f) { .show = f }
struct ops {
  int (*show)(int); // callback{R=int; f=show}
  int size;
};
int print(int), run(void (*then)(void)); // callback{f=then}
struct ops plain = { .size = 1, .show = print }; // shown{f=print}
struct ops made = SHOWN(print); // shown
struct ops named = { .display = print }; // shown displayed{f=print}
int table[4] = { [1] = 7, [2] = 8 }; // slot{i=1}
int pick(int n) {
  plain.show = print;
  table[0] = 7;
  switch (n) {
  default: // fallback
    goto out;
  }
out: // label{l=out}
  return 0;
}
