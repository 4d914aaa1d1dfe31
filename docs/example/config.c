#include "session.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *config_read(const char *path, size_t limit) {
  static const char magic[] = {'#', 'c', 'f', 'g'};
  char header[sizeof(magic)];

  char *text = calloc(limit + 1, 1);
  if (!text)
    return NULL;
  FILE *file = fopen(path, "r");
  if (!file)
    return NULL;

  if (fread(header, 1, sizeof(header), file) != sizeof(header) ||
      memcmp(header, magic, sizeof(magic)) != 0)
    goto fail;
  memcpy(text, header, sizeof(header));
  if (fread(text + sizeof(header), 1, limit - sizeof(header), file) == 0)
    goto fail;
  fclose(file);
  return text;

fail:
  fclose(file);
  free(text);
  return NULL;
}
