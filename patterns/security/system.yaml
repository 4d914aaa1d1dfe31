id: predictable-temporary-file
message: another process can create this file between its naming and its opening
help: Use mkstemp or tmpfile, which name and create the file in one step.
tags: [security, CWE-377]
match: ["::mktemp($_)", tmpnam($_), "::tempnam($_, $_)"]
where:
  - not: {property: unevaluated}
examples: |
  #include <stdio.h>
  FILE *wrong(void) { return fopen(tmpnam(NULL), "w"); } // finding
  FILE *right(void) { return tmpfile(); }
---
id: check-then-open
message: $path may name another file by now than when access tested it
help: >-
  Between the two calls the name can be pointed elsewhere. Just open the file,
  and handle the error.
tags: [security, CWE-367]
match: ::access($path, $mode)
where:
  - not: {on: $mode, value: "0"}
  - reaches: ["::open($path, $$$)", "fopen($path, $_)"]
    without: {use: changes($path)}
    as: $use
at: $use
examples: |
  #include <stdio.h>
  #include <unistd.h>
  FILE *wrong(const char *path) {
    if (access(path, W_OK) != 0) return NULL;
    return fopen(path, "w"); // finding
  }
  FILE *other(const char *lock, const char *path) {
    return access(lock, R_OK) == 0 ? NULL : fopen(path, "w");
  }
---
id: world-writable
enabled: false
message: mode $mode lets every user change the file
help: >-
  chmod ignores the umask. Leave out the write permission for others. Terminals
  and sockets are often shared on purpose, so the rule is opt-in.
tags: [security, CWE-732]
match: ["::chmod($_, $mode)", "::fchmod($_, $mode)"]
where:
  # The sticky bit marks a folder that is meant to be shared.
  - {on: $mode, value: "($_ & 2) != 0 && ($_ & 512) == 0"}
  - not: {property: unevaluated}
examples: |
  #include <sys/stat.h>
  void share(const char *path) {
    chmod(path, 0777); // finding
    chmod(path, S_IRUSR | S_IWOTH); // finding
    chmod(path, 0644);
    chmod(path, 01777);
  }
---
id: decimal-file-mode
message: $mode is decimal, but permissions are written in octal
help: 644 is 01204, which the owner cannot read. Put a 0 in front.
tags: [security, CWE-732]
match: ["::chmod($_, $mode)", "::fchmod($_, $mode)", "::mkdir($_, $mode)",
        "::creat($_, $mode)", "::open($_, $_, $mode)"]
where:
  - {on: $mode, regex: "^[67][0-7][0-7]$"}
  - not: {property: unevaluated}
examples: |
  #include <sys/stat.h>
  void make(const char *path) {
    mkdir(path, 755); // finding
    mkdir(path, 0755);
  }
---
id: unchecked-privilege-drop
message: if this call fails, the program goes on with its privileges
help: It can fail even for root. Test the result, and stop if it is not 0.
tags: [security, CWE-273]
match: ["::setuid($_)", "::setgid($_)", "::seteuid($_)", "::setegid($_)",
        "::setreuid($$$)", "::setregid($$$)", "::setresuid($$$)", "::setresgid($$$)"]
where:
  - property: discarded
  # These calls also take privileges back.
  - not: [is: $_($id), {on: $id, regex: "(?i)^0$|e[ug]id|eff|saved|root"}]
  - not: {property: unevaluated}
examples: |
  #include <unistd.h>
  void wrong(void) { setuid(getuid()); } // finding
  void regain(uid_t saved) { seteuid(saved); }
  void right(void) { if (setuid(getuid()) != 0) _exit(1); }
---
id: group-dropped-after-user
message: after setuid the process may no longer change its group
help: Drop the group first, and the user last.
tags: [security, CWE-696]
match: ::setuid($user)
where:
  - not: {on: $user, value: "0"}
  - {reaches: ["::setgid($_)", "::setgroups($$$)"], without: "::setuid($_)", as: $late}
  - not: {reached-from: "::setgid($_)"}
  # Going back to the real group takes no privilege.
  - not: {on: $late, regex: "(?i)getgid|real|rgid"}
at: $late
examples: |
  #include <unistd.h>
  int wrong(uid_t user, gid_t group) { return setuid(user) || setgid(group); } // finding
  int right(uid_t user, gid_t group) { return setgid(group) || setuid(user); }
  int back(void) { return setuid(getuid()) || setgid(getgid()); }
---
id: chroot-without-chdir
enabled: false
message: the working folder stays outside the new root
help: >-
  Relative paths still lead out of it. Call chdir("/") as well. A caller may do
  so, which the rule cannot see, so it is opt-in.
tags: [security, CWE-243]
match: ::chroot($root)
where:
  - reaches: exit
    without: [chdir($_), fchdir($_)]
    assuming: chroot($root) == 0
  - {reached-from: entry, without: [chdir($_), fchdir($_)]}
  - not: {inside: return $_;, directly: true}
examples: |
  #include <unistd.h>
  void serve(void);
  void wrong(const char *jail) { if (chroot(jail) == 0) serve(); } // finding
  void right(const char *jail) {
    if (chroot(jail) < 0) return;
    if (chdir("/") == 0) serve();
  }
---
id: wipe-optimised-away
message: nothing reads $secret after this, so the compiler may drop the memset
help: Use explicit_bzero or memset_explicit, which are never removed.
tags: [security, CWE-14]
match: memset($secret, 0, $_)
where:
  - {on: $secret, property: local array}
  - not: {reaches: $secret}
  - not: {reached-from: [$_ = $secret, $_ $_ = $secret, "&$secret[$_]"]}
  - reached-from: $_($$$, $secret, $$$)
    as: $filled
  - not: {on: $filled, is: memset($$$)}
examples: |
  #include <string.h>
  void ask(char *), log_in(const char *);
  void wrong(void) {
    char password[32];
    ask(password);
    log_in(password);
    memset(password, 0, sizeof password); // finding
  }
  void initialises(void) {
    char name[32];
    memset(name, 0, sizeof name);
    ask(name);
  }
---
id: unchecked-user-copy
message: if the copy fails, the kernel goes on with stale or missing data
help: The result is the number of bytes left. Return -EFAULT unless it is 0.
tags: [security, CWE-252]
language: c
match: [copy_from_user($$$), copy_to_user($$$)]
where:
  - property: discarded
  - not: {property: unevaluated}
examples: |
  unsigned long copy_from_user(void *, const void *, unsigned long);
  int wrong(int *to, const int *from) { copy_from_user(to, from, 4); return 0; } // finding
  int right(int *to, const int *from) { return copy_from_user(to, from, 4) ? -14 : 0; }
