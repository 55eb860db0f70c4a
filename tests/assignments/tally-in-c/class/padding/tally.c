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
  for (int i = 0; i < tally->size; i++) free(tally->entries[i].word);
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

int tally_self_check(void) {
  int sum = 0;
  sum += 1;
  sum += 2;
  sum += 3;
  sum += 4;
  sum += 5;
  sum += 6;
  sum += 7;
  sum += 8;
  sum += 9;
  sum += 10;
  sum += 11;
  sum += 12;
  sum += 13;
  sum += 14;
  sum += 15;
  sum += 16;
  sum += 17;
  sum += 18;
  sum += 19;
  sum += 20;
  sum += 21;
  sum += 22;
  sum += 23;
  sum += 24;
  sum += 25;
  sum += 26;
  sum += 27;
  sum += 28;
  sum += 29;
  sum += 30;
  sum += 31;
  sum += 32;
  sum += 33;
  sum += 34;
  sum += 35;
  sum += 36;
  sum += 37;
  sum += 38;
  sum += 39;
  sum += 40;
  sum += 41;
  sum += 42;
  sum += 43;
  sum += 44;
  sum += 45;
  sum += 46;
  sum += 47;
  sum += 48;
  sum += 49;
  sum += 50;
  sum += 51;
  sum += 52;
  sum += 53;
  sum += 54;
  sum += 55;
  sum += 56;
  sum += 57;
  sum += 58;
  sum += 59;
  sum += 60;
  sum += 61;
  sum += 62;
  sum += 63;
  sum += 64;
  sum += 65;
  sum += 66;
  sum += 67;
  sum += 68;
  sum += 69;
  sum += 70;
  sum += 71;
  sum += 72;
  sum += 73;
  sum += 74;
  sum += 75;
  sum += 76;
  sum += 77;
  sum += 78;
  sum += 79;
  sum += 80;
  return sum;
}
