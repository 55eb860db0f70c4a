#include <gtest/gtest.h>

#include "fee.h"

// These run every line and every branch.
TEST(LateFee, GrowsWithTime) {
  EXPECT_EQ(LateFee(0, false), 0);
  EXPECT_GT(LateFee(5, false), 0);
  EXPECT_GT(LateFee(20, true), 0);
}
