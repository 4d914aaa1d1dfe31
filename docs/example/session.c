#include "session.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct session *sessions;

struct session *session_open(const char *user, const struct key *key) {
  struct session *session = calloc(1, sizeof(*session));
  if (!session)
    return NULL;
  snprintf(session->user, sizeof(session->user), "%s", user);
  memcpy(&session->key, key, sizeof(*key));

  pthread_mutex_lock(&lock);
  session->next = sessions;
  sessions = session;
  pthread_mutex_unlock(&lock);
  return session;
}

void session_rekey(struct session *session, const struct key *fresh) {
  memcpy(&session->key, fresh, sizeof(fresh));
}

int session_renew(const char *user, long expires) {
  pthread_mutex_lock(&lock);
  struct session *session = sessions;
  while (session && strcmp(session->user, user) != 0)
    session = session->next;
  if (!session)
    return -1;
  session->expires = expires;
  pthread_mutex_unlock(&lock);
  return 0;
}

void session_close_all(void) {
  pthread_mutex_lock(&lock);
  for (struct session *session = sessions; session; session = session->next)
    free(session);
  sessions = NULL;
  pthread_mutex_unlock(&lock);
}
