#include <stdio.h>

#include "tally.h"

int main(void) {
  Tally* tally = tally_new();
  char word[64] = "";
  while (scanf("%63s", word) == 1) tally_add(tally, word);
  printf("distinct: %d\n", tally_size(tally));
  const char* top = tally_top(tally);
  if (top != NULL) printf("\ntop: %s\ncount: %d\n", top, tally_count(tally, top));
  tally_free(tally);
  return 0;
}
