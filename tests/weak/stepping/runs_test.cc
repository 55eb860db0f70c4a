#include <gtest/gtest.h>

#include "runs.h"

TEST(LongestRun, MayBeInTheMiddle) {
  EXPECT_EQ(LongestRun({5, 2, 2, 2, 7}), 3);
}

TEST(LongestRun, MayBeAtTheStart) {
  EXPECT_EQ(LongestRun({4, 4, 1}), 2);
}

TEST(LongestRun, NeedsNeighbours) {
  EXPECT_EQ(LongestRun({3, 8, 3}), 1);
}

TEST(LongestRun, IsZeroForNoValues) {
  EXPECT_EQ(LongestRun({}), 0);
}
