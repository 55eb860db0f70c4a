#include "receipt.h"

#include <stdio.h>

void print_line(const char* name, int cents) {
  if (cents <= 0) {
    fprintf(stderr, "bad price\n");
    return;
  }
  printf("%-10.10s %d.%02d\n", name, cents / 100, cents % 100);
}
