/* Makes a test of each CASE in a function `cases`, which runs once for each of them. */
#include "unity.h"

static void cases(void);
static int chosen, reached;

#define CASE(statements) \
  if (reached++ == chosen) { \
    statements; \
  }

void setUp(void) { reached = 0; }
void tearDown(void) {}

int main(void) {
  int count;
  char name[32];
  UnityBegin(__BASE_FILE__);
  chosen = -1;
  cases();
  count = reached;
  for (chosen = 0; chosen < count; ++chosen) {
    sprintf(name, "case_%d", chosen);
    UnityDefaultTestRun(cases, name, 1);
  }
  return UNITY_END();
}
