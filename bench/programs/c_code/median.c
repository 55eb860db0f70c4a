#include <stdlib.h>
#include <string.h>

static int by_value(const void* a, const void* b) { return *(const int*)a - *(const int*)b; }

int median(const int* numbers, size_t count) {
  int* sorted = malloc(count * sizeof *sorted);
  memcpy(sorted, numbers, count * sizeof *sorted);
  qsort(sorted, count, sizeof *sorted, by_value);
  int middle = sorted[count / 2];
  free(sorted);
  return middle;
}
