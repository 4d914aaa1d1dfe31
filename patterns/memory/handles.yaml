id: stream-leak
message: $f is not closed on the way to this exit
help: >-
  The stream keeps its descriptor, and what was written may stay in its buffer.
  Close it first, or jump to common clean-up.
tags: [resources, CWE-775]
fault: stream-leak
match: $f
examples: |
  #include <stdio.h>
  int first_line(const char *path, char *line) {
    FILE *f = fopen(path, "r");
    if (f == NULL) return -1;
    if (!fgets(line, 80, f)) return -1; // finding
    return fclose(f);
  }
  int exists(const char *path) {
    FILE *f = fopen(path, "r");
    if (f) fclose(f);
    return f != NULL;
  }
  struct file { FILE *stream; long size; };
  int ask(const char *), measure(long *);
  static int look(const char *path, long *size) { long n; *size = 0; if (ask(path) || measure(&n)) return 0; *size = n; return 1; }
  static int open_as(const char *path, int mode, struct file *f) {
    if (!f) return 0;
    f->stream = 0;
    if (ask(path)) return 0;
    int found = look(path, &f->size);
    if (mode == 1 && !found) return 0;
    if (mode == 1) f->stream = fopen(path, "r");
    else if (mode == 2) f->stream = fopen(path, "w");
    else if (mode == 3) f->stream = fopen(path, "a");
    if (!found) look(path, &f->size);
    return f->stream != NULL;
  }
  int told_by_result(const char *path) { struct file f; return open_as(path, 2, &f) ? fclose(f.stream) : -1; }
  FILE *log_file(void) { FILE *f = fopen("log", "a"); return f ? f : stderr; }
---
id: descriptor-leak
message: $fd is not closed on the way to this exit
help: >-
  A process has only so many descriptors. Close it first, or jump to common
  clean-up.
tags: [resources, CWE-775]
fault: descriptor-leak
match: $fd
examples: |
  #include <fcntl.h>
  #include <unistd.h>
  int first_byte(const char *path, char *c) {
    int fd = open(path, O_RDONLY);
    if (fd < 0) return -1;
    if (read(fd, c, 1) != 1) return -1; // finding
    return close(fd);
  }
  int touch(const char *path) {
    int fd = open(path, O_WRONLY);
    if (fd == -1) return -1;
    return close(fd);
  }
---
id: use-after-close
message: $f is used after it was closed
help: >-
  A closed stream is freed memory, and the number of a closed descriptor goes to
  the next file that any thread opens. Closing twice is a use too.
tags: [resources, CWE-910]
fault: use-after-close
match: $f
where:
  # On some systems an interrupted close must be tried again.
  - not: [{inside: [while ($test) $_, do $_ while ($test);]}, {on: $test, has: EINTR}]
examples: |
  #include <errno.h>
  #include <stdio.h>
  #include <unistd.h>
  void late(FILE *f) { fclose(f); fputs("done", f); } // finding
  void twice(int fd, int failed) { if (failed) close(fd); close(fd); } // finding
  void reopened(FILE *f) { fclose(f); f = fopen("log", "a"); fputs("go", f); }
  void die(const char *);
  void gives_up(int fd, int failed) { if (failed) { close(fd); die("read"); } close(fd); }
  void logged(int fd) { close(fd); printf("closed %d", fd); }
  void noted(int fd, int done, int live) { if (done) { close(fd); live = 0; } if (live) close(fd); }
  void retried(int fd) { while (close(fd) < 0 && errno == EINTR) {} }
---
id: missing-va-end
message: $list is not ended on the way to this exit
help: C requires a va_end for each va_start and va_copy before the function returns.
tags: [resources, CWE-404]
match: ["va_start($list, $_)", "va_copy($list, $_)"]
where:
  - {on: $list, property: local}
  - {reaches: exit, without: [va_end($list), use: may-stop()], as: $exit}
  - not: {use: guard-is-retested()}
at: $exit
examples: |
  #include <stdarg.h>
  void die(const char *);
  int first(int count, ...) {
    va_list arguments;
    va_start(arguments, count);
    if (count == 0) return 0; // finding
    count = va_arg(arguments, int);
    if (count < 0) { die("negative"); return 0; }
    va_end(arguments);
    return count;
  }
