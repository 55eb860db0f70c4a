// It prints how far it has come, so that two hosts can be seen to stop at the same step.
#include <gtest/gtest.h>
TEST(Endless, Counts) {
  for (unsigned i = 0;; ++i) if (i % 1000000 == 0) printf("%u\n", i);
}
