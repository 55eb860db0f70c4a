#include <gtest/gtest.h>

#include "median.h"

TEST(Median, IsTheMiddleOfAnOddCount) {
  EXPECT_DOUBLE_EQ(Median({1, 5, 9}), 5);
}
