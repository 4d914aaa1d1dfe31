id: unbounded-gets
message: gets cannot know the size of $buffer
help: Any long line overflows the buffer. Use fgets or getline.
tags: [security, CWE-242]
match: ::gets($buffer)
where:
  - not: {property: unevaluated}
examples: |
  char *gets(char *);
  struct reader { char *(*gets)(char *); };
  void wrong(char *line) { gets(line); } // finding
  void other(struct reader *r, char *line) { r->gets(line); }
---
id: unbounded-scanf
message: a string is read with no limit on its length
help: Give the conversion a width, one less than the size of the buffer, as in `%63s`.
tags: [security, CWE-120]
match: ["scanf($format, $$$)", "fscanf($_, $format, $$$)"]
where:
  - {on: $format, regex: '(^|[^%])(%%)*%l?[s[]'}
  - {on: $format, property: literal}
  - not: {property: unevaluated}
examples: |
  #include <stdio.h>
  void ask(char name[64], int *age) {
    scanf("%d %s", age, name); // finding
    scanf("%d %63s", age, name);
    scanf("%*s %d%%s", age);
  }
---
id: variable-format
message: $text is used as a format
help: A `%` in the text reads or writes memory. Print it with "%s".
tags: [security, CWE-134]
match: [printf($text), "fprintf($_, $text)", "sprintf($_, $text)",
        "snprintf($_, $_, $text)", "syslog($_, $text)"]
where:
  - any:
      - {on: $text, use: is-outside-text()}
      - {on: $text, property: [parameter pointer, field pointer]}
      - {on: $text, is: $_.c_str()}
      - all:
          - {on: $text, property: array}
          - not: {on: $text, property: [const, literal]}
          # An array that is just long enough for its literal is no buffer.
          - not: {on: $text, in: this-file, declaration: "$_ $_[] = $_"}
  - not: {property: unevaluated}
examples: |
  #include <stdio.h>
  static const char Usage[] = "usage: tool FILE\n";
  void show(const char *name, int many) {
    printf(name); // finding
    printf("%s", name);
    printf(Usage);
    printf(many ? "files\n" : "file\n");
  }
  static char help[] = "try -h\n", line[80] = "";
  void arrays(void) {
    printf(help);
    printf(line); // finding
  }
---
id: outside-text-overflows-buffer
message: $text may be longer than $buffer
help: >-
  Whoever starts the program chooses its arguments and environment. Use
  snprintf, or test the length first.
tags: [security, CWE-120]
match: ["strcpy($buffer, $text)", "strcat($buffer, $text)",
        "sprintf($buffer, $_, $$$, $text, $$$)"]
where:
  - {on: $buffer, property: array}
  - not: {use: limits-string()}
  - {on: $text, use: is-outside-text()}
  - not: {reached-from: [strlen($text), "strnlen($text, $_)"]}
  - not: {property: unevaluated}
examples: |
  #include <stdio.h>
  #include <stdlib.h>
  #include <string.h>
  int main(int argc, char **argv) {
    char path[64];
    const char *home = getenv("HOME"), *name = "default";
    strcpy(path, argv[1]); // finding
    strcat(path, home); // finding
    strcpy(path, name);
    sprintf(path, "%.63s", home);
    if (strlen(argv[2]) < sizeof path) strcpy(path, argv[2]);
    const char *user = getenv("USER");
    if (user && strlen(user) >= sizeof path) return 1;
    if (user) strcpy(path, user);
  }
---
id: command-injection
message: the shell will interpret $text, which comes from outside the program
help: >-
  A `;` or `$(...)` in the text runs another command. Start the program with
  execv or posix_spawn, which take the arguments one by one.
tags: [security, CWE-78]
fault: outside-command
match: $text
where:
  # Some text is meant to be a command, and some has been vetted.
  - not: {use: names-command()}
  - not: [use: stored-in($copy), {on: $copy, use: names-command()}]
  - not:
      - inside: "$_ $_($$$) { $$$ }"
        as: $function
      - {on: $function, has: "$f($_, $$$)"}
      - {on: $f, regex: "(?i)valid|safe|sanit|check"}
examples: |
  #include <stdio.h>
  #include <stdlib.h>
  #include <string.h>
  int main(int argc, char **argv) {
    char command[256];
    snprintf(command, sizeof command, "ls %s", argv[1]);
    system(command); // finding
    snprintf(command, sizeof command, "sleep %d", atoi(argv[2]));
    system(command);
  }
  void from_environment(void) {
    char command[256];
    const char *folder = getenv("DIR"), *tool = getenv("EDITOR"), *count = getenv("N");
    system(getenv("NAME")); // finding
    system(getenv("PAGER"));
    snprintf(command, sizeof command, "ls %s", folder);
    system(command); // finding
    snprintf(command, sizeof command, "%s notes", tool);
    system(command);
    if (count[strspn(count, "0123456789")]) return;
    snprintf(command, sizeof command, "sleep %s", count);
    system(command);
  }
---
# It is text that, by its name or that of its source, the user gives to be run.
helper: names-command()
where:
  - any:
      - regex: "(?i)editor|visual|pager|browser|shell|cmd|command"
      - all: [is: $text, use: "may-hold($text, $value)", {on: $value, use: names-command()}]
---
id: outside-text-as-format
message: text from outside the program, by way of $text, is used as a format
help: A `%` in the text reads or writes memory. Print it with "%s".
tags: [security, CWE-134]
fault: outside-format
match: $text
examples: |
  #include <stdarg.h>
  #include <stdio.h>
  #include <stdlib.h>
  static void say(const char *format, ...) {
    va_list rest;
    va_start(rest, format);
    vprintf(format, rest);
    va_end(rest);
  }
  void greet(void) {
    const char *name = getenv("USER");
    if (name) say(name, 1); // finding
    if (name) say("%s", name);
  }
---
id: unchecked-outside-size
message: a size or index comes from $text, and nothing has tested it
help: Whoever supplies the number chooses how far the access goes. Test it first.
tags: [security, CWE-129, CWE-1284]
fault: outside-size
match: $text
examples: |
  #include <stdio.h>
  #include <stdlib.h>
  #include <string.h>
  char name[64];
  int main(int argc, char **argv) {
    memcpy(name, argv[1], atoi(argv[2])); // finding
    int size = atoi(argv[3]);
    if (size >= 0 && size < 64) memcpy(name, argv[1], size);
    int from = atoi(argv[5]), to = atoi(argv[6]);
    if (from >= 0) name[from] = 0; // finding
    if (to >= 0 && to <= size) name[to] = 0;
    return name[atoi(argv[4])]; // finding
  }
  void shift(void) {
    if (!fgets(name, sizeof name, stdin)) return;
    char *rest = strchr(name, '=');
    if (rest && (rest = strchr(rest, '&'))) memmove(name, rest, sizeof name - (rest - name));
  }
---
id: strncat-whole-size
message: the limit of strncat is the room that is left, not the size of $buffer
help: Pass `sizeof buffer - strlen(buffer) - 1`, or use snprintf.
tags: [security, CWE-787]
match: ["strncat($buffer, $text, sizeof($buffer))",
        "strncat($buffer, $text, sizeof($buffer) - strlen($buffer))"]
where:
  - {on: $buffer, property: array}
  - not: {property: unevaluated}
fix: strncat($buffer, $text, sizeof($buffer) - strlen($buffer) - 1)
fix-if:
  - not: {use: calls-own-function()}
  # A last member of one element or none stands for a longer array.
  - {on: $buffer, type: "$_[$n]"}
  - {on: $n, value: "> 1"}
examples: |
  #include <string.h>
  char path[64];
  void wrong(const char *s) { strncat(path, s, sizeof(path)); } // finding
  void right(const char *s) { strncat(path, s, sizeof path - strlen(path) - 1); }
  struct note { int size; char text[1]; };
  void open_ended(struct note *n) { strncat(n->text, "a", sizeof(n->text)); } // finding
fixed: |
  #include <string.h>
  char path[64];
  void wrong(const char *s) { strncat(path, s, sizeof(path) - strlen(path) - 1); } // finding
  void right(const char *s) { strncat(path, s, sizeof path - strlen(path) - 1); }
  struct note { int size; char text[1]; };
  void open_ended(struct note *n) { strncat(n->text, "a", sizeof(n->text)); } // finding
---
id: limit-taken-from-source
message: the limit is the length of $text, so it does not protect $buffer
help: Take the limit from the size of the destination.
tags: [security, CWE-806]
match: ["strncpy($buffer, $text, strlen($text))", "strncpy($buffer, $text, strlen($text) + 1)",
        "strncat($buffer, $text, strlen($text))"]
where:
  - {on: $buffer, type: "$_[$size]"}
  - {on: $size, property: constant}
  - not: {on: $text, property: literal}
  - {reached-from: entry, without: [strlen($text) < $_, strlen($text) <= $_,
                                    strlen($text) > $_, strlen($text) >= $_,
                                    $_ = strlen($text), $_ $_ = strlen($text)]}
examples: |
  #include <string.h>
  char name[16];
  void wrong(const char *s) { strncpy(name, s, strlen(s)); } // finding
  void tested(const char *s) { if (strlen(s) < 16) strncpy(name, s, strlen(s) + 1); }
  void kept(const char *s) { size_t n = strlen(s); if (n < 16) strncpy(name, s, strlen(s) + 1); }
  void sized(const char *s) { char copy[strlen(s) + 1]; strncpy(copy, s, strlen(s) + 1); }
---
id: unterminated-strncpy
message: $buffer has no terminator if the text filled it
help: >-
  strncpy adds no null character when it reaches its limit. Set the last byte,
  or use snprintf.
tags: [security, CWE-170]
match: strncpy($buffer, $text, sizeof($buffer))
where:
  - {on: $buffer, property: array}
  - not: {on: $text, use: fits-in($buffer)}
  - not: {reached-from: [strlen($text), "strnlen($text, $_)"]}
  - reaches: [strlen($buffer), puts($buffer), "strcpy($_, $buffer)", strdup($buffer),
              "strcat($buffer, $_)", "printf($$$, $buffer, $$$)", "fopen($buffer, $_)"]
    without: ["$buffer[$_]", $buffer + $_, "memchr($buffer, $$$)", "snprintf($buffer, $$$)"]
    as: $use
  - not: {on: $use, use: limits-string()}
at: $use
examples: |
  #include <stdio.h>
  #include <string.h>
  char name[16];
  size_t wrong(const char *s) {
    strncpy(name, s, sizeof name);
    return strlen(name); // finding
  }
  size_t tested(const char *s) {
    strncpy(name, s, sizeof name);
    return name[sizeof name - 1] ? 0 : strlen(name);
  }
  size_t right(const char *s) {
    strncpy(name, s, sizeof name);
    name[sizeof name - 1] = 0;
    return strlen(name);
  }
  void printed(const char *s) {
    strncpy(name, s, sizeof name);
    printf("%.*s %-16.16s", (int)sizeof name, name, name);
    printf("%16s", name); // finding
  }
  void measured(const char *s) { if (strlen(s) < 16) { strncpy(name, s, sizeof name); puts(name); } }
  char word[8], line[80];
  void shorter(int c) { strncpy(name, c ? word : "none", sizeof name); puts(name); }
  void longer(void) { strncpy(name, line, sizeof name); puts(name); } // finding
---
# It is a literal, an array no longer than $buffer, or a choice between such.
helper: fits-in($buffer)
where:
  - any:
      - property: literal
      - all: [type: "$_[$n]", {on: $buffer, type: "$_[$room]"}, {on: $n, value: "<= $room"}]
      - all:
          - is: "$_ ? $a : $b"
          - {on: $a, use: fits-in($buffer)}
          - {on: $b, use: fits-in($buffer)}
---
# Its format gives a string a precision.
helper: limits-string()
where:
  - regex: '%-?[0-9*]*\.[0-9*]+s'
