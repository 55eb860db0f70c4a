#include "tally.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  char* word;
  int count;
} Entry;

struct Tally {
  Entry* entries;
  int size;
  int capacity;
};

static Entry* find(const Tally* tally, const char* word) {
  for (int i = 0; i < tally->size; i++) {
    if (strcmp(tally->entries[i].word, word) == 0) return &tally->entries[i];
  }
  return NULL;
}

Tally* tally_new(void) {
  Tally* tally = malloc(sizeof *tally);
  *tally = (Tally){calloc(8, sizeof(Entry)), 0, 8};
  return tally;
}

void tally_free(Tally* tally) {
  free(tally->entries);
  free(tally);
}

void tally_add(Tally* tally, const char* word) {
  Entry* entry = find(tally, word);
  if (entry != NULL) {
    entry->count++;
    return;
  }
  if (tally->size == tally->capacity) {
    tally->capacity *= 2;
    tally->entries = realloc(tally->entries, tally->capacity * sizeof(Entry));
  }
  char* copy = strcpy(malloc(strlen(word) + 1), word);
  tally->entries[tally->size++] = (Entry){copy, 1};
}

int tally_count(const Tally* tally, const char* word) {
  const Entry* entry = find(tally, word);
  return entry == NULL ? 0 : entry->count;
}

int tally_size(const Tally* tally) { return tally->size; }

int tally_remove(Tally* tally, const char* word) {
  Entry* entry = find(tally, word);
  if (entry == NULL) return 0;
  int count = entry->count;
  free(entry->word);
  tally->size--;
  for (; entry < tally->entries + tally->size; entry++) {
    entry[0] = entry[1];
  }
  return count;
}

const char* tally_top(const Tally* tally) {
  if (tally->size == 0) return NULL;
  const Entry* top = &tally->entries[0];
  for (int i = 1; i < tally->size; i++) {
    if (tally->entries[i].count > top->count) top = &tally->entries[i];
  }
  return top->word;
}
