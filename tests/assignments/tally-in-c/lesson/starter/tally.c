#include "tally.h"

#include <stdlib.h>

Tally* tally_new(void) {
  return NULL; /* TODO */
}

void tally_free(Tally* tally) {
  (void)tally; /* TODO */
}

void tally_add(Tally* tally, const char* word) {
  (void)tally, (void)word; /* TODO */
}

int tally_count(const Tally* tally, const char* word) {
  (void)tally, (void)word;
  return 0; /* TODO */
}

int tally_size(const Tally* tally) {
  (void)tally;
  return 0; /* TODO */
}

int tally_remove(Tally* tally, const char* word) {
  (void)tally, (void)word;
  return 0; /* TODO */
}

const char* tally_top(const Tally* tally) {
  (void)tally;
  return NULL; /* TODO */
}
