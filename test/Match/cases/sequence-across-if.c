// RUN: %python %S/../Inputs/marks.py %s -- -std=gnu17
// find M: if ($C) goto $L; goto $L;
// A two-statement pattern separates what is inside an if from what follows it, with or without braces on a single statement.
int step(int);
int handshake(void) {
  if (step(1)) // M
    goto undo;
  goto undo;
retry:
  step(0);
  if (step(2)) { goto retry; } // M
  goto retry;
undo:
  step(0);
  if (step(3)) { goto done; goto done; }
  if (step(4)) goto undo;
  goto done;
done:
  return 0;
}
