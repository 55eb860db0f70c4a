#pragma once

#include <string.h>

typedef struct {
  char* word;
  int count;
} Entry;

static inline Entry* search(Entry* entries, int size, const char* word) {
  for (int i = 0; i < size; i++) {
    if (strcmp(entries[i].word, word) == 0) return &entries[i];
  }
  return NULL;
}
