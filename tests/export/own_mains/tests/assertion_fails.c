#include <assert.h>

int roll(void);

int main(void) {
  assert(roll() == 7);
  return 0;
}
