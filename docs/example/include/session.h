// The sessions of a small server. This project is for trying clang-unify on:
// its bugs are deliberate.
#ifndef SESSION_H
#define SESSION_H

#include <stddef.h>

struct key {
  unsigned char bytes[32];
};

struct session {
  struct session *next;
  struct key key;
  char user[32];
  long expires;
};

struct session *session_open(const char *user, const struct key *key);
void session_rekey(struct session *session, const struct key *fresh);
int session_renew(const char *user, long expires);
void session_close_all(void);

char *config_read(const char *path, size_t limit);

#endif
