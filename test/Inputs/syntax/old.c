/* C as it was before prototypes. */
char *advance(text, by) char *text; int by; { return text + by; }
long mixed(a, b, c) register long c, a; { auto int d = a; return d + b + c; }
int unknown();
main() { return unknown(1, 2) + *advance("ab", 1); }
