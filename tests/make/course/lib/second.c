#include <stdio.h>

int counter;

main() {
  int inline = Count();
  printf("counted %d and %d\n", inline, counter);
  return 0;
}
