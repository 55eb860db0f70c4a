#include "tally.h"

int main(void) {
  return 0; /* TODO */
}
